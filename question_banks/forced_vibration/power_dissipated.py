from vibexam.figures import oscillator
from vibexam.figures.response import force_polygon
from vibexam.kit import Worksheet, pi, sin, sqrt, template
from vibexam.mechanics import harmonic

from .._further import further
from ._system import FORCE, damper, forcing, frequency_ratio, mass_spring_and_force, tuning


@template("power-dissipated", topic="forced-vibration", title="Power to sustain a vibration", level=2)
def power_dissipated(q: Worksheet) -> None:
    m, k, F_0 = mass_spring_and_force(q)
    c = damper(q, m, k, 0.22, 0.4)
    q.require(c > 0, "without damping no power is dissipated")
    natural = sqrt(float(k) / float(m))
    omega, frequency = forcing(q, 0.5 * natural, 0.78 * natural)
    q.text(
        "A shaking screen of mass {m} stands on springs of total stiffness {k}. Its losses are those of a "
        f"viscous damper of coefficient {{c}}. A vertical force {FORCE} keeps it in steady vibration, with "
        f"{{F_0=}} and {frequency}."
    )
    q.figure(lambda: oscillator(m.label, k.label, c.label, force=FORCE))

    omega_n, zeta = tuning(q, m, k, c)
    r = frequency_ratio(q, omega, omega_n, zeta)
    X = q.step("X", F_0 / k * harmonic.magnification(r, zeta), "mm", "steady amplitude")
    q.note(
        r"Over a cycle the spring and the mass give back what they take. The damper "
        r"takes $\oint c\dot{x}\,dx$."
    )
    E = q.step("E", pi * c * omega * X**2, "J", "energy dissipated in each cycle", symbol=r"\Delta E")
    q.route(E, pi * F_0 * X * sin(harmonic.phase(r, zeta)))
    P = q.step("P", E * omega / (2 * pi), "W", "mean power that the force supplies")
    q.note(r"At $\omega_n$ the force balances the damper alone, so the velocity amplitude is $F_0/c$.")
    P_max = q.step("P_max", F_0**2 / (2 * c), "W", "greatest mean power at any frequency")
    q.show(lambda: force_polygon(r, zeta))

    q.ask(X, 2)
    q.ask(E, 2)
    q.ask(P)
    q.ask(
        P_max,
        1,
        r"Find $P_{\mathrm{max}}$, the greatest mean power that this $F_0$ supplies at any frequency.",
    )
    further(q, [("phi", harmonic.phase(r, zeta), "deg", "phase lag, between 0° and 180°")])
    q.mistake(X, F_0 / k, "That is the static deflection. Multiply it by the magnification factor.")
    q.mistake(P, 2 * P, "That is the damper's peak power. The mean is half of it.")
    q.mistake(P_max, 2 * P_max, "That is the peak power at resonance. The mean is half of it.")
    if abs(r - 1) > 0.15:
        q.mistake(E, pi * F_0 * X, r"The force does work $\pi F_0 X\sin\phi$, and $\phi$ is not 90° here.")
