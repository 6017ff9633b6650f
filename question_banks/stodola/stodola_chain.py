from vibexam.figures import chain
from vibexam.kit import Worksheet, steps, template

from ._method import TASK, Words, solve


@template(
    "stodola-chain",
    topic="stodola",
    title="Fundamental mode of a spring–mass chain",
    symbols={"m": "kg", "k": "N/m"},
)
def stodola_chain(q: Worksheet) -> None:
    n = q.count("n", [3, 4], least=2, m=0, k=0)
    m = q.givens("m", "kg", steps(2, 20), n, multiples=steps(1, 4))
    k = q.givens("k", "kN/m", steps(2, 20), n, multiples=steps(1, 4))
    q.text(
        "The masses {m=} slide without friction along a line. The springs {k=} join the first to a wall "
        "and each of the others to the one before it. " + TASK,
        motion="deflection",
    )
    q.figure(lambda: chain([each.label for each in m], [each.label for each in k]))
    solve(q, m, k, Words("deflection", "force", "spring", "x"))
