from vibexam.figures import oscillator
from vibexam.figures.response import response_curve
from vibexam.kit import Equation, Worksheet, pi, sqrt, template
from vibexam.mechanics import harmonic
from vibexam.mechanics.damping import critical_damping

from .._further import further
from ._system import FORCE, damper, forcing, frequency_ratio, mass_spring_and_force


@template("forced-response", topic="forced-vibration", title="Steady response to a harmonic force", level=2)
def forced_response(q: Worksheet) -> None:
    m, k, F_0 = mass_spring_and_force(q)
    c_c, natural = critical_damping(m, k), sqrt(k / m)
    c = damper(q, m, k, 0.2, 0.45)
    omega, frequency = forcing(q, 0.55 * natural, 1.45 * natural)
    damping = "viscous damping coefficient {c}" if c else "negligible damping"
    q.text(
        "A machine of mass {m} stands on a support of stiffness {k} and "
        + damping
        + ". A vertical force "
        + FORCE
        + f" acts on it, with {{F_0=}} and {frequency}. In the steady state, its "
        r"displacement is $x = X\sin(\omega t - \phi)$."
    )
    q.figure(lambda: oscillator(m.label, k.label, c.label if c else "", force=FORCE))

    q.show(
        Equation(
            (r"m\ddot{x} + c\dot{x} + kx" if c else r"m\ddot{x} + kx", r"F_0\sin\omega t"),
            "Equation of motion",
        )
    )
    omega_n = q.step("omega_n", natural, "rad/s", "undamped natural circular frequency")
    zeta = q.step("zeta", c / c_c, "", "damping ratio")
    r = frequency_ratio(q, omega, omega_n, zeta)
    MF = q.step("MF", harmonic.magnification(r, zeta), "", "magnification factor")
    X = q.step("X", MF * F_0 / k, "mm", "steady amplitude")
    if r > 1:
        q.note("Above resonance $1 - r^2$ is negative, so the lag is more than 90°.")
    phi = q.step("phi", harmonic.phase(r, zeta), "deg", "phase lag")
    q.show(lambda: response_curve(harmonic.magnification, r, zeta, "MF"))

    q.ask(
        MF,
        2,
        r"Find $\mathrm{MF}$, the magnification factor: $X$ divided by the static deflection under $F_0$.",
    )
    q.ask(X, marks=1)
    q.ask(phi, 1, r"Find $\phi$, the phase lag, between 0° and 180°.")
    further(
        q,
        [
            ("V", omega * X, "m/s", "amplitude of the velocity"),
            ("a", omega**2 * X, "m/s^2", "amplitude of the acceleration"),
            ("F_c", c * omega * X, "N", "amplitude of the damper force"),
            ("F_T", X * sqrt(k**2 + (c * omega) ** 2), "N", "amplitude of the force on the floor"),
        ],
    )
    q.mistake(MF, MF**2, "The square root is missing from the magnification factor.")
    q.mistake(X, F_0 / k, "That is the static deflection. Multiply it by the magnification factor.")
    if c:
        q.mistake(zeta, 2 * zeta, r"The factor 2 is missing from $c_c = 2\sqrt{km}$.")
    if c and harmonic.is_bounded(r, 0):
        q.mistake(MF, 1 / abs(1 - r**2), "The damping term is missing from the magnification factor.")
    if r > 1.02:
        q.mistake(phi, pi - phi, "Above resonance the lag is more than 90°.")
        q.mistake(phi, phi - pi, "A calculator gives the wrong quadrant here. Add 180°.")
