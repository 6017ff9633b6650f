from math import degrees

from vibexam.figures import Figure, Sketch, between, polar
from vibexam.kit import Worksheet, atan2, cos, pi, round_between, sin, sqrt, steps, template, ways

from ._figures import end_view
from ._vectors import IN_A_TURN, QUADRANT, SAME_SIDE, angle_step, ask_mass, direction, turned


@template("balancing-trial-mass", topic="balancing", title="Field balancing with a trial mass")
def balancing_trial_mass(q: Worksheet) -> None:
    X_0 = q.given("X_0", "um", steps(60, 160, 5))
    phi_0 = q.given("phi_0", "deg", steps(10, 350, 5), allow="any")
    m_t = ways.mass(q, steps(20, 80, 5), "m_t", unit="g")
    theta_t = q.given("theta_t", "deg", steps(0, 315, 45), allow="any")
    X_1 = q.given("X_1", "um", round_between(0.7 * X_0, 1.6 * X_0), allow="zero")
    shifted = [(round(degrees(phi_0)) + side * by) % 360 for side in (-1, 1) for by in range(50, 105, 5)]
    phi_1 = q.given("phi_1", "deg", shifted, allow="any")
    q.text(
        "A fan is to be balanced in one plane. At its running speed, a bearing vibrates with an amplitude of "
        "{X_0=} at a phase of {phi_0=}. A trial mass {m_t=} is fixed to the rim at {theta_t=}, and at the "
        "same speed the reading becomes {X_1=} at {phi_1=}. The trial mass is then taken off, and a balance "
        "mass is fixed at the same radius."
    )
    q.text(
        "The vibration is proportional to the unbalance. Phases and angles on the rotor are counted in the "
        r"same sense: moving an unbalance to a larger $\theta$ increases its vibration's phase by as much."
    )
    q.figure(lambda: end_view(["$m_t$"], [1], [theta_t]))

    q.note("The trial mass alone causes the change in the reading: subtract the two as vectors.")
    x = q.step("V_x", X_1 * cos(phi_1) - X_0 * cos(phi_0), "um", "change along 0°")
    y = q.step("V_y", X_1 * sin(phi_1) - X_0 * sin(phi_0), "um", "change along 90°")
    V = q.step("V", sqrt(x**2 + y**2), "um", "amplitude due to the trial mass alone")
    q.require(V > 1e-9 * X_0, "the trial mass must change the reading")
    q.show(lambda: _readings(*map(float, (X_0, phi_0, X_1, phi_1))))
    q.note(QUADRANT)
    phi_V = angle_step(q, "phi_V", direction(x, y), "phase of that change", r"\tan^{-1}(V_y/V_x)")
    q.ask(V, marks=2)
    q.ask(phi_V, 1, rf"Find $\phi_V$, the phase of the vibration due to the trial mass alone, {IN_A_TURN}.")
    q.note("Scale the trial mass, and turn it, until its effect is equal and opposite to the first reading.")
    m_b = q.step("m_b", m_t * X_0 / V, "g", "balance mass")
    ask_mass(q, m_b, "b", 1, "balance mass")
    heavy = theta_t + phi_0 - phi_V
    theta_b = angle_step(
        q,
        "theta_b",
        pi + atan2(sin(heavy), cos(heavy)),
        "angle of the balance mass, less any whole turns",
        r"\theta_t + (\phi_0 + 180^\circ) - \phi_V",
    )

    q.ask(theta_b, 2, rf"Find $\theta_b$, the angle of the balance mass on the rotor, {IN_A_TURN}.")
    q.mistake(theta_b, turned(theta_b), SAME_SIDE)
    if X_1 != X_0:
        q.mistake(V, abs(X_1 - X_0), "The readings are vectors: subtract their components, not their sizes.")
    if abs(float(X_0) / float(V) - 1) > 0.05:
        q.mistake(m_b, m_t * V / X_0, "The ratio is upside down: a strong trial effect needs a small mass.")


def _readings(X_0: float, phi_0: float, X_1: float, phi_1: float) -> Figure:
    origin, scale = (0.0, 0.0), 75 / max(X_0, X_1)
    first, second = polar(origin, scale * X_0, degrees(phi_0)), polar(origin, scale * X_1, degrees(phi_1))
    sides = [(origin, first, "$X_0$"), (origin, second, "$X_1$"), (first, second, "$V$")]
    sides = [side for side in sides if side[0] != side[1]]
    s = Sketch()
    s.centre_line(origin, (85, 0))
    for tail, tip, _ in sides:
        s.arrow(tail, tip, colour="accent" if tail == origin else "contrast")
    s.callout((85, 0), "0°", ["right"])
    for tail, tip, label in sides:
        s.callout(between(tail, tip), label)
    return s.figure("The two readings as vectors from one point. The trial mass's effect joins their tips.")
