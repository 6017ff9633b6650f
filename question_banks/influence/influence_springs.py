from functools import partial

from vibexam.kit import Worksheet, steps, template
from vibexam.mechanics import influence
from vibexam.mechanics.chains import Ends

from .._chains import IN_PARALLEL, ONE_WALL
from ._chain import picture, springs
from ._coefficients import ask_deflection, ask_flexibility, by_columns, square

ENDS: list[Ends] = ["fixed-free", "fixed-fixed"]
REASONING = {
    "fixed-free": "A unit force passes through every spring between it and the wall, and stretches each by "
    "the reciprocal of its stiffness. The springs beyond it carry nothing, so the masses there move with "
    "the loaded one.",
    "fixed-fixed": "The flexibilities of springs in series add. Let $c_L$ be their sum to the left of the "
    "loaded mass and $c_R$ their sum to its right. Both sides deflect equally, so the right side carries the "
    "share $c_L/(c_L + c_R)$ of a unit force. The loaded mass, or any to its right, moves by that share "
    "times the flexibility between itself and the right wall.",
}


@template(
    "influence-springs",
    topic="influence",
    title="Influence coefficients of a spring–mass chain",
    symbols={"k": "N/m", "F": "N"},
)
def influence_springs(q: Worksheet) -> None:
    ends = q.choice("ends", ENDS)
    n, k = springs(q, ends, [3], F=0)
    F = q.givens("F", "N", steps(20, 150, 10), n, multiples=steps(1, 4), allow="any")
    q.text("The coefficient $a_{ij}$ is the deflection of mass $i$ per unit force on mass $j$ alone.")

    def explain(j: int) -> None:
        q.heading(f"A unit force on mass {j + 1}")
        q.show(partial(picture, n, k, ends, j))

    q.note(REASONING[ends])
    a = ask_flexibility(q, by_columns(q, n, "a", "mm/N", explain, partial(influence.chain, k, ends)), "mm/N")
    ask_deflection(q, a, F, "mass", "to the right")

    if ends == "fixed-fixed":
        one_wall = square(n, partial(influence.chain, k, "fixed-free"))
        q.mistake(a, one_wall, ONE_WALL)
        held = square(n, lambda i, j: 1 / (k[i] + k[i + 1]) if i == j else a[i][j])
        q.mistake(a, held, "The other masses are free to move, so the further springs give way too.")
    else:
        parallel = square(n, lambda i, j: 1 / sum(k[: min(i, j) + 1]))
        q.mistake(a, parallel, IN_PARALLEL)
        nearest = square(n, lambda i, j: 1 / k[min(i, j)])
        q.mistake(a, nearest, "Every spring between the force and the wall stretches, not just the nearest.")
