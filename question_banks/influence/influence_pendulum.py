from functools import partial

from vibexam.figures import Figure, Sketch, pendulum_chain
from vibexam.kit import Worksheet, steps, template, ways
from vibexam.mechanics import influence

from .._chains import lists
from ._coefficients import ask_flexibility, by_columns, square, stations


@template(
    "influence-pendulum",
    topic="influence",
    title="Influence coefficients of a multiple pendulum",
    symbols={"m": "kg", "l": "m", "g": "m/s^2"},
)
def influence_pendulum(q: Worksheet) -> None:
    n = stations(q, [3], **lists(m=0), l=0)
    m = ways.masses(q, steps(0.5, 6, 0.5), n, multiples=steps(1, 4))
    lengths = q.givens("l", "m", steps(0.2, 1, 0.05), n, multiples=steps(1, 3))
    q.text(
        "Small bobs hang one below another from a fixed point, on light strings. From the top down, the "
        "masses are {m=}, and the lengths of the strings are {l=}. The coefficient $a_{ij}$ is the "
        "horizontal deflection of bob $i$ per unit horizontal force on bob $j$ alone. All angles stay small."
    )
    q.figure(lambda: pendulum_chain([each.label for each in m], [each.label for each in lengths], lengths))

    q.note("At small angles, each string carries the weight of all the bobs below it.")
    T = q.step("T", [sum(m[i:]) * q.g for i in range(n)], "N", "tensions in the strings")
    q.ask(T, marks=2, prompt="Find $T$, the tension in each string, from the top down.")
    q.note(
        r"Each string above a unit force leans until its tension balances that force: $T\theta = 1$. Its "
        r"lower end then lies $l\theta = l/T$ to the side of its upper end. The strings below the force "
        "stay vertical, so the bobs on them move with the loaded one."
    )
    q.show(partial(_leaning, n))

    def explain(j: int) -> None:
        q.heading(f"A unit force on bob {j + 1}")

    columns = by_columns(q, n, "a", "mm/N", explain, partial(influence.pendulum, lengths, T))
    a = ask_flexibility(q, columns, "mm/N")

    q.mistake(T, [each * q.g for each in m], "A string carries every bob below it, not just its own.")
    if not q.symbolic:
        q.mistake(T, [each / q.g for each in T], "A tension balances a weight: multiply the mass by $g$.")
    own = square(n, lambda i, j: lengths[min(i, j)] / T[min(i, j)])
    q.mistake(a, own, "Every string above the force leans, and their sideways offsets add.")


def _leaning(n: int) -> Figure:
    """The pendulum under each unit force in turn; not to scale."""
    s = Sketch()
    for j in range(n):
        top = 400 / max(n, 4) * j
        points = [(top + 7 * min(i, j + 1), -26.0 * i) for i in range(n + 1)]
        s.ceiling(points[0], 30)
        s.centre_line(points[0], (top, points[-1][1] - 6))
        s.line(*points)
        for point in points[1:]:
            s.bob(point, radius=4)
        x, y = points[j + 1]
        s.arrow((x + 4, y), (x + 24, y), "1", "right")
    return s.figure("A unit force on each bob in turn: the strings above it lean, and those below it do not.")
