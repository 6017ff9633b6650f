from vibexam.kit import Worksheet, steps, template, ways
from vibexam.mechanics.chains import EXTRA_SPRINGS

from .._chains import describe_masses
from ._method import solve, structure
from ._tables import MASSES


@template(
    "holzer-chain",
    topic="holzer",
    title="Natural frequencies of a spring–mass chain",
    level=3,
    symbols={"m": "kg", "k": "N/m"},
)
def holzer_chain(q: Worksheet) -> None:
    ends, n = structure(q, "m")
    m = ways.masses(q, steps(4, 12, 0.5), n, multiples=steps(1, 4))
    k = ways.stiffnesses(q, steps(8, 24), n + EXTRA_SPRINGS[ends], multiples=steps(1, 4))
    describe_masses(q, m, k, ends)
    solve(q, m, k, ends, MASSES)
