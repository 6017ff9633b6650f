from vibexam.figures import Figure, Sketch, text_width
from vibexam.kit import Equation, Worksheet, atan2, pi, round_between, sqrt, steps, template, ways
from vibexam.mechanics import harmonic

from .._further import further
from ._system import FORCE, forcing


@template("forced-friction", topic="forced-vibration", title="Forced vibration with dry friction", level=3)
def forced_friction(q: Worksheet) -> None:
    m, k = ways.mass_and_spring(
        q, steps(4, 40), lambda m: round_between(m * 15**2, m * 35**2), without=["delta_st"]
    )
    if q.sets("F_f"):
        F_f, rubbing = q.given("F_f", "N", round_between(m, 3 * m)), "The friction force is {F_f=}."
        label = F_f.label
    else:
        mu, rubbing = q.given("mu", "", steps(0.1, 0.3, 0.01)), "The coefficient of friction is {mu=}."
        F_f, label = q.step("F_f", mu * m * q.g, "N", "friction force"), mu.label
        q.mistake(F_f, mu * m, "The friction force is $\\mu$ times the weight, not the mass.")
    F_0 = q.given("F_0", "N", round_between(2.1 * F_f, 3 * F_f))
    natural = sqrt(float(k) / float(m))
    low, high = q.pick("side", [(0.55, 0.72), (1.35, 1.7)])
    omega, frequency = forcing(q, low * natural, high * natural)
    q.text(
        "A block of mass {m} slides on a dry level surface, tied to a wall by a spring of stiffness {k}. "
        f"{rubbing} A horizontal force {FORCE} acts on it, with {{F_0=}} and {frequency}. Take the steady "
        "motion as harmonic, and replace the friction by the viscous damper that would dissipate the same "
        "energy in each cycle."
    )
    q.figure(lambda: _figure(m.label, k.label, label))

    q.note(r"Friction takes $4F_f X$ in a cycle, and a damper $\pi c\omega X^2$. So $c\omega X = 4F_f/\pi$.")
    F_d = q.step("F_d", 4 * F_f / pi, "N", "amplitude of the equivalent damper's force")
    q.require(F_d < F_0, "'F_0' must exceed 4/π times the friction force, or this method gives no motion")
    q.require(
        harmonic.is_bounded(omega / natural, 0), "at resonance dry friction does not limit the amplitude"
    )
    q.show(Equation((r"(k - m\omega^2)^2 X^2 + F_d^2", "F_0^2"), "The forces add at right angles"))
    omega_n = q.step("omega_n", sqrt(k / m), "rad/s", "natural circular frequency")
    r = q.step("r", omega / omega_n, "", "frequency ratio")
    dynamic = k * abs(1 - r**2)
    X = q.step("X", sqrt(F_0**2 - F_d**2) / dynamic, "mm", "steady amplitude")
    c_eq = q.step("c_eq", F_d / (omega * X), "N s/m", "equivalent viscous damping coefficient")
    E = q.step("E", 4 * F_f * X, "J", "energy dissipated in each cycle", symbol=r"\Delta E")

    q.ask(X, 4)
    q.ask(c_eq)
    q.ask(E)
    further(q, [("phi", atan2(F_d, k * (1 - r**2) * X), "deg", "phase lag, between 0° and 180°")])
    q.mistake(X, F_0 / dynamic, "That is the amplitude without friction.")
    q.mistake(X, (F_0 - F_d) / dynamic, "The forces are at right angles, so subtract their squares.")
    q.mistake(E, 2 * F_f * X, "The block slides through four amplitudes in each cycle.")


def _figure(mass: str, spring: str, friction: str) -> Figure:
    s, width = Sketch(), max(56, text_width(mass) + 14)
    s.wall((0, 22), 44)
    s.ground((65 + width / 2, 0), 130 + width)
    s.spring((0, 16), (90, 16), spring, "above")
    s.block((90 + width / 2, 16), width, 32, mass)
    s.arrow((90 + width, 16), (120 + width, 16), FORCE, width=1.3)
    s.coordinate((90 + width / 2, 42), "$x$")
    s.label((90 + width / 2, -6), friction, "below")
    return s.figure("A block on a rough level surface, tied to a wall by a spring and driven by a force.")
