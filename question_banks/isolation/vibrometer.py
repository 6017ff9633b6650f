from vibexam.figures.response import response_curve
from vibexam.kit import Worksheet, pi, round_between, steps, template, ways
from vibexam.mechanics import harmonic

from .._further import further
from ._seismic import instrument, relative_motion
from ._system import damping_ratio


@template("vibrometer", topic="isolation", title="Correcting a vibrometer's reading", level=2)
def vibrometer(q: Worksheet) -> None:
    f_n = ways.natural_frequency(q, steps(2, 8, 0.5), "f_n")
    zeta = damping_ratio(q, steps(0.1, 0.4, 0.05), "zero")
    f = q.given("f", "Hz", round_between(1.5 * f_n, 3 * f_n))
    Z = q.given("Z", "mm", steps(0.2, 1.5, 0.05))
    damping = "a viscous damping ratio of {zeta}" if zeta else "negligible damping"
    q.text(
        "A vibrometer has an undamped natural frequency of {f_n} and " + damping + ". It records the "
        "displacement $z$ of its mass relative to its case. Fixed to a deck that vibrates harmonically at "
        "{f}, it records an amplitude {Z=}. The true amplitude of the deck's displacement $y$ is $Y$."
    )
    q.figure(lambda: instrument("$m$", "$k$", "$c$" if zeta else ""))

    relative_motion(q, damped=bool(zeta))
    r = q.step("r", f / f_n, "", "frequency ratio")
    q.require(harmonic.is_bounded(r, zeta), "without damping there is no steady state at resonance")
    R = q.step(
        "R", harmonic.relative_amplitude(r, zeta), "", "ratio of the recorded amplitude to the true one"
    )
    Y = q.step("Y", Z / R, "mm", "true amplitude of the deck")
    V = q.step("V", 2 * pi * f * Y, "mm/s", "amplitude of the deck's velocity")
    q.note("Only far above the natural frequency does the mass stand still, so that $Z$ equals $Y$.")
    q.show(lambda: response_curve(harmonic.relative_amplitude, r, zeta, "$Z/Y$"))

    q.ask(R, 2, "Find $R = Z/Y$, the ratio of the recorded amplitude to the true one.")
    q.ask(Y, marks=1)
    q.ask(V, marks=1)
    further(q, [("a", 2 * pi * f * V, "m/s^2", "amplitude of the deck's acceleration")])
    q.mistake(R, harmonic.transmissibility(r, zeta), "That is the mass's absolute motion, not the relative.")
    q.mistake(R, harmonic.magnification(r, zeta), "The factor $r^2$ is missing from the numerator.")
    q.mistake(Y, Z * R, "Divide the reading by $Z/Y$, rather than multiplying.")
    q.mistake(V, f * Y, r"In $V = \omega Y$ the frequency must be in rad/s, not Hz.")
