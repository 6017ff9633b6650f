from vibexam.kit import Worksheet, steps, template
from vibexam.mechanics import chains

from ._chain import springs
from ._coefficients import by_columns, square


@template(
    "stiffness-matrix",
    topic="influence",
    title="Stiffness coefficients of a spring–mass chain",
    level=1,
    symbols={"k": "N/m", "x": "m"},
)
def stiffness_matrix(q: Worksheet) -> None:
    ends = q.choice("ends", list(chains.EXTRA_SPRINGS))
    n, k = springs(q, ends, [4] if ends == "free-free" else [3], x=0)
    x = q.givens("x", "mm", steps(1, 9), n, multiples=steps(1, 4), allow="any")
    q.prefer(len(set(x)) > 1, "the displacements should differ")
    q.text(
        "The coefficient $K_{ij}$ is the force needed on mass $i$ per unit displacement of mass $j$, "
        "while all the other masses are held still."
    )

    def explain(j: int) -> None:
        q.heading(f"A unit displacement of mass {j + 1}")

    q.note(
        "With the other masses held, only the springs that touch the displaced mass change length. It must "
        "be pushed against them all. They drag each neighbour to the right, so the force that holds a "
        "neighbour is negative. Masses further off need no force."
    )
    matrix = chains.stiffness(k, ends)
    columns = by_columns(q, n, "K", "kN/m", explain, lambda i, j: matrix[i][j])
    q.heading("The columns together")
    K = q.step("K", columns, "kN/m", "matrix of stiffness influence coefficients")
    q.note("The system is linear, so add the forces needed for the displacements {x=}.")
    sums = [sum(K[i][j] * x[j] for j in range(n) if abs(i - j) < 2) for i in range(n)]
    F = q.step("F", sums, "N", "forces on the masses")

    q.ask(K, marks=4)
    q.ask(
        F,
        marks=2,
        prompt="The masses are held at the displacements {x=}. Find $F$, the force needed on each.",
    )
    positive = square(n, lambda i, j: abs(K[i][j]))
    q.mistake(K, positive, "A neighbour must be held back, so the entries beside the diagonal are negative.")
    if len(k) > 1:
        beside = chains.padded(k, ends)
        one_side = square(n, lambda i, j: (beside[i] or beside[i + 1]) if i == j else K[i][j])
        q.mistake(K, one_side, "A displaced mass strains the springs on both its sides.")
    own = [K[i][i] * x[i] for i in range(n)]
    q.mistake(F, own, "The displacements of its neighbours also change the force on a mass.")
