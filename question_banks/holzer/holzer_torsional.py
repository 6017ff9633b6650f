from vibexam.kit import Worksheet, steps, template, ways
from vibexam.mechanics.chains import EXTRA_SPRINGS

from .._chains import describe_discs
from ._method import solve, structure
from ._tables import DISCS


@template(
    "holzer-torsional",
    topic="holzer",
    title="Natural frequencies of discs on a shaft",
    level=3,
    symbols={"J": "kg m^2", "k": "N m/rad"},
)
def holzer_torsional(q: Worksheet) -> None:
    ends, n = structure(q, "J")
    J = ways.inertias(q, steps(3, 9, 0.5), n, multiples=steps(1, 4))
    k = ways.stiffnesses(
        q, steps(80, 240, 10), n + EXTRA_SPRINGS[ends], unit="kN m/rad", multiples=steps(1, 4)
    )
    describe_discs(q, J, k, ends)
    solve(q, J, k, ends, DISCS)
