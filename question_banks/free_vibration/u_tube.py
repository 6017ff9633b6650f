from vibexam.figures import Figure, Point, Sketch, polar
from vibexam.kit import Equation, Worksheet, round_between, sqrt, steps, template

from ._motion import frequencies


@template("u-tube", topic="free-vibration", title="Liquid in a U-tube", symbols={"l": "m", "g": "m/s^2"})
def u_tube(q: Worksheet) -> None:
    length = q.given("l", "mm", steps(350, 1600, 2))
    shares = 1 / 20, 1 / 16, 1 / 15, 1 / 12, 1 / 10
    X = q.given("X", "mm", round_between(0.03 * length, 0.1 * length), multiples=shares)
    q.require(length > 2 * X, "'X' must be less than half the length of the column")
    q.text(
        "A U-tube of uniform bore stands with its limbs vertical and open. It holds a column of liquid "
        "whose whole length, measured along the tube, is {l=}. The surface in one limb is pushed {X=} below "
        "its equilibrium level and released. Neglect viscosity and surface tension. Both surfaces stay in "
        "the straight limbs."
    )
    q.figure(lambda: _figure(length.label, X.label))

    q.note(
        r"Let $A$ be the area of the bore and $\rho$ the density of the liquid. When one surface falls by "
        "$x$, the other rises by $x$. The unbalanced head is $2x$, and its weight drives the whole column, "
        r"of mass $\rho A l$."
    )
    q.show(Equation((r"\rho A l\,\ddot{x} + 2\rho A g\,x", "0"), "Equation of motion"))
    omega_n, _, T = frequencies(q, 2 * q.g / length)
    v_max = q.step("v_max", omega_n * X, "m/s", "greatest speed of the liquid")

    q.ask(omega_n, 2)
    q.ask(T)
    q.ask(v_max)
    q.mistake(omega_n, sqrt(q.g / length), "One surface rises as the other falls, so the head is doubled.")
    q.mistake(omega_n, sqrt(4 * q.g / length), "The whole column moves, not just the liquid in one limb.")
    q.mistake(v_max, 2 * omega_n * X, "The amplitude is one surface's movement, not the difference in level.")


def _figure(length: str, drop: str) -> Figure:
    s, inner, middle, outer = Sketch(), 20, 27, 34
    level, shift, top = 48, 18, 82

    def wall(radius: float, left: float, right: float) -> list[Point]:
        bend = [polar((0, 0), radius, angle) for angle in range(180, 361, 10)]
        return [(-radius, left), *bend, (radius, right)]

    low, high = level - shift, level + shift
    s.polygon(*wall(outer, low, high), *reversed(wall(inner, low, high)), width=0.45)
    for radius in inner, outer:
        s.line(*wall(radius, top, top), width=1.1)
    s.line(*wall(middle, low, high), width=0.45, dashed=True)
    s.centre_line((-outer - 16, level), (outer + 12, level))
    s.label((outer + 12, level), "equilibrium level", "right")
    s.dimension((-outer, low), (-outer, level), drop, "left", 12)
    s.line(polar((0, 0), middle, -30), polar((0, 0), outer + 14, -30), width=0.45)
    s.label(polar((0, 0), outer + 14, -30), f"column of length {length}", "right")
    return s.figure("A U-tube of liquid, with one surface below the equilibrium level and one above it.")
