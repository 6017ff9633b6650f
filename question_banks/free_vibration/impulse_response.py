from vibexam.figures import Figure, Sketch
from vibexam.kit import Equation, Worksheet, steps, template, ways

from ._figures import block_on_spring
from ._motion import oscillate, weight_for_mass


@template("impulse-response", topic="free-vibration", title="Vibration after a blow")
def impulse_response(q: Worksheet) -> None:
    m, k = ways.mass_and_spring(q, steps(8, 60), steps(5, 60), without=["delta_st"])
    F = q.given("F", "kN", steps(1, 8, 0.2))
    t = q.given("t", "ms", steps(0.5, 3, 0.1), symbol=r"\Delta t")
    q.text(
        "A block of mass {m=} rests on a level, frictionless track, tied to a wall by a light spring of "
        "stiffness {k=}. A hammer strikes it along the line of the spring, with a constant force {F=} "
        "that lasts for {t=}. Treat the blow as an impulse, which is over before the block has moved."
    )
    q.figure(lambda: _figure(m.label, k.label, F.label))

    q.note("The spring has no time to act during the blow, so the whole impulse becomes momentum.")
    v_0 = q.step("v_0", F * t / m, "m/s", "speed of the block just after the blow")
    q.note("After the blow, only the spring acts along the track.")
    omega_n, _, _ = oscillate(q, m, k)
    # Beyond this, an impulse overestimates the amplitude by more than 1 %.
    q.require(omega_n * t < 0.48, "the blow must last less than a thirteenth of the period to be an impulse")
    q.show(Equation(("x", r"-\frac{v_0}{\omega_n}\sin\omega_n t"), "Motion after the blow"))
    X = q.step("X", v_0 / omega_n, "mm", "amplitude of the vibration that follows")
    q.step("F_s", k * X, "N", "greatest force in the spring")
    q.prefer(0.001 < X < 0.04, "the amplitude should be between 1 and 40 mm")

    q.ask(v_0)
    q.ask(omega_n)
    q.ask(X, 2)
    q.mistake(X, F / k, "That is the deflection under a steady force. The blow is too brief to cause it.")
    q.mistake(X, v_0 * t, "The block goes on moving after the blow, until the spring stops it.")
    if m != 1:
        q.mistake(v_0, F * t, "That is the momentum. Divide it by the mass.")
    weight_for_mass(q, m)


def _figure(mass: str, spring: str, force: str) -> Figure:
    s = Sketch()
    right = block_on_spring(s, mass, spring)
    s.arrow((right + 38, 0), (right + 1, 0), force, label_at="tail", width=1.3)
    return s.figure("A block on rollers is tied to a wall by a spring. A force strikes it towards the wall.")
