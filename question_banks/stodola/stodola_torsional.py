from vibexam.kit import Worksheet, steps, template, ways

from .._chains import describe_discs, lists
from ._method import screen, solve
from ._tables import Words


@template(
    "stodola-torsional",
    topic="stodola",
    title="Fundamental mode of discs on a shaft",
    symbols={"J": "kg m^2", "k": "N m/rad"},
)
def stodola_torsional(q: Worksheet) -> None:
    n = q.count("n", [3, 4], least=2, **lists(J=0, k=0))
    J = ways.inertias(q, steps(1, 12, 0.5), n, multiples=steps(1, 4))
    k = ways.stiffnesses(q, steps(20, 200, 10), n, unit="kN m/rad", multiples=steps(1, 4))
    screen(q, "J", J, k)
    describe_discs(q, J, k)
    solve(q, J, k, Words("twist", "torque", "segment", r"\theta"))
