from vibexam.figures import oscillator
from vibexam.figures.response import response_curve
from vibexam.kit import Worksheet, pi, round_between, sqrt, template, ways
from vibexam.mechanics import harmonic
from vibexam.mechanics.damping import critical_damping, damped_frequency

from ._system import FORCE, mass_spring_and_force


@template("resonant-peak", topic="forced-vibration", title="The peak of the response curve", level=3)
def resonant_peak(q: Worksheet) -> None:
    m, k, F_0 = mass_spring_and_force(q)
    c_c = critical_damping(m, k)
    c = ways.damping_coefficient(q, m, k, round_between(0.26 * c_c, 0.45 * c_c))
    q.text(
        "A test rig of mass {m} has a support of stiffness {k} and viscous damping coefficient {c}. A shaker "
        "applies a vertical harmonic force of constant amplitude {F_0=}. Its frequency is adjusted until the "
        "steady displacement amplitude $X$ is greatest. Do not assume that the damping is light."
    )
    q.figure(lambda: oscillator(m.label, k.label, c.label, force=FORCE))

    omega_n = q.step("omega_n", sqrt(k / m), "rad/s", "undamped natural circular frequency")
    zeta = q.step("zeta", c / c_c, "", "damping ratio")
    q.require(2 * zeta**2 < 1, "the response has a peak only if the damping ratio is below 0.707")
    q.note(r"The amplitude is greatest where $(1 - r^2)^2 + (2\zeta r)^2$ is least: at $r^2 = 1 - 2\zeta^2$.")
    omega_r = q.step(
        "omega_r", omega_n * sqrt(1 - 2 * zeta**2), "rad/s", "circular frequency at which $X$ is greatest"
    )
    r = q.step("r", omega_r / omega_n, "", "frequency ratio at the peak")
    MF = q.step("MF", harmonic.magnification(r, zeta), "", "peak magnification factor", within=(1, 1000))
    q.note(r"In symbols, this peak value is $1/(2\zeta\sqrt{1 - \zeta^2})$.")
    X = q.step("X", MF * F_0 / k, "mm", "greatest amplitude")
    phi = q.step(
        "phi", harmonic.phase(r, zeta), "deg", "lag of the displacement behind the force at the peak"
    )
    q.note("The spring and damper forces are a quarter of a cycle apart, so they add at right angles.")
    F_T = q.step(
        "F_T", X * sqrt(k**2 + (c * omega_r) ** 2), "N", "amplitude of the force on the floor at the peak"
    )
    q.show(lambda: response_curve(harmonic.magnification, r, zeta, "MF", point="peak"))

    q.ask(omega_r, marks=2)
    q.ask(MF, 2, r"Find $\mathrm{MF} = kX/F_0$, the magnification factor when $X$ is greatest.")
    q.ask(phi, 1, r"Find $\phi$, the angle by which the displacement lags the force when $X$ is greatest.")
    q.ask(F_T, 2, "Find $F_T$, the amplitude of the force transmitted to the floor when $X$ is greatest.")
    q.mistake(F_T, X * (k + c * omega_r), "The spring and damper forces do not peak together.")
    if zeta > 0.25:  # with less damping these are fair approximations
        q.mistake(omega_r, omega_n, "With damping, the peak lies below the natural frequency.")
        q.mistake(omega_r, damped_frequency(omega_n, zeta), "That is the frequency of damped free vibration.")
        q.mistake(MF, 1 / (2 * zeta), "That is the magnification at the natural frequency, not at the peak.")
        q.mistake(phi, pi / 2, "The lag is 90° at the natural frequency, not at the peak.")
        q.mistake(F_T, k * X, "The damper also passes force to the floor.")
