from vibexam.kit import Worksheet, steps, template

from .._chains import describe_masses
from ._method import Words, screen, solve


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
    screen(q, "m", m, k)
    describe_masses(q, m, k)
    solve(q, m, k, Words("deflection", "force", "spring", "x"))
