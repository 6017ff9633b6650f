from vibexam.figures import chain
from vibexam.kit import Worksheet, steps, template
from vibexam.mechanics.chains import EXTRA_SPRINGS

from ._method import solve, structure
from ._tables import MASSES

WALLS = {
    "fixed-free": "The first spring ties the chain to a wall, and the right-hand end is free.",
    "fixed-fixed": "The first and last springs tie the chain to walls.",
    "free-free": "Both ends are free.",
}


@template(
    "holzer-chain",
    topic="holzer",
    title="Natural frequencies of a spring–mass chain",
    level=3,
    symbols={"m": "kg", "k": "N/m"},
)
def holzer_chain(q: Worksheet) -> None:
    ends, n = structure(q, "m")
    m = q.givens("m", "kg", steps(4, 12, 0.5), n, multiples=steps(1, 4))
    k = q.givens("k", "kN/m", steps(8, 24), n + EXTRA_SPRINGS[ends], multiples=steps(1, 4))
    q.text(
        "The masses {m=} slide without friction along a line, in that order from the left. "
        "They are joined, in the same order, by the {springs} {k=}. " + WALLS[ends],
        springs="springs" if len(k) > 1 else "spring",
    )
    q.figure(lambda: chain([each.label for each in m], [each.label for each in k], ends))
    solve(q, m, k, ends, MASSES)
