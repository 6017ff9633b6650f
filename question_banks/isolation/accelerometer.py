from vibexam.figures.response import response_curve
from vibexam.kit import Worksheet, pi, round_between, sqrt, steps, template, ways
from vibexam.mechanics import harmonic

from .._further import further
from ._seismic import instrument, relative_motion


@template("accelerometer", topic="isolation", title="Correcting an accelerometer's reading", level=3)
def accelerometer(q: Worksheet) -> None:
    def springs(m: float) -> round_between:
        return round_between(m * 600**2, m * 1800**2)

    if q.sets("omega_n", "f_n", "T_n", "delta_st", "k_as"):
        m, k = ways.mass_and_spring(q, steps(0.01, 0.06, 0.002), springs)
    else:  # which states the mass in grams
        m = ways.mass(q, steps(10, 60, 2), unit="g")
        k = ways.stiffness(q, springs(m))
    zeta = ways.damping_ratio(q, m, k, steps(0.1, 0.4, 0.05))
    natural = sqrt(k / m) / (2 * pi)
    f = q.given("f", "Hz", round_between(0.3 * natural, 0.6 * natural))
    Z = q.given("Z", "um", round_between(5 * m / k, 40 * m / k))
    q.text(
        "An accelerometer contains a mass of {m} on a spring of stiffness {k}, with a viscous damping ratio "
        "of {zeta}. It senses the displacement $z$ of this mass relative to its case, and is calibrated to "
        "read a constant acceleration correctly. It is fixed to a gearbox, whose displacement $y$ is "
        "harmonic at {f}. The amplitude of $z$ is then {Z=}."
    )
    q.figure(lambda: instrument(m.label, "$k$", "$c$"))

    relative_motion(q)
    omega_n = q.step("omega_n", sqrt(k / m), "rad/s", "undamped natural circular frequency")
    q.note(r"A constant acceleration gives $kz = -m\ddot{y}$, so the scale reads $\omega_n^2$ times $Z$.")
    a_i = q.step("a_i", omega_n**2 * Z, "m/s^2", "amplitude of acceleration that the instrument indicates")
    r = q.step("r", 2 * pi * f / omega_n, "", "frequency ratio")
    q.note(
        r"The true amplitude is $a = \omega^2 Y$. The equation of motion is that for a force of amplitude "
        "$ma$, so $Z$, and with it the reading, is multiplied by the usual magnification factor."
    )
    MF = q.step(
        "MF", harmonic.magnification(r, zeta), "", "ratio of the indicated acceleration to the true one"
    )
    a = q.step("a", a_i / MF, "m/s^2", "true amplitude of the gearbox's acceleration")
    q.show(lambda: response_curve(harmonic.magnification, r, zeta, "$a_i/a$"))

    q.ask(a_i, marks=2)
    q.ask(a, marks=3)
    further(q, [("Y", a / (2 * pi * f) ** 2, "um", "true amplitude of the gearbox's displacement")])
    q.mistake(a_i, (2 * pi * f) ** 2 * Z, "The scale depends on the natural frequency, not the gearbox's.")
    q.mistake(a, a_i * MF, "Divide the reading by the magnification, rather than multiplying.")
    q.mistake(r, f / omega_n, "Both frequencies in the ratio must be in the same unit.")
    q.mistake(MF, harmonic.relative_amplitude(r, zeta), "That ratio is for a vibrometer's displacement.")
