from vibexam.kit import Worksheet, steps, template, ways

from .._chains import describe_masses, lists
from ._method import screen, solve
from ._tables import Words


@template(
    "stodola-chain",
    topic="stodola",
    title="Fundamental mode of a spring–mass chain",
    symbols={"m": "kg", "k": "N/m"},
)
def stodola_chain(q: Worksheet) -> None:
    n = q.count("n", [3, 4], least=2, **lists(m=0, k=0))
    m = ways.masses(q, steps(2, 20), n, multiples=steps(1, 4))
    k = ways.stiffnesses(q, steps(2, 20), n, multiples=steps(1, 4))
    screen(q, "m", m, k)
    describe_masses(q, m, k)
    solve(q, m, k, Words("deflection", "force", "spring", "x"))
