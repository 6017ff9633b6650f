from vibexam.figures import rotors
from vibexam.kit import Worksheet, steps, template
from vibexam.mechanics.chains import EXTRA_SPRINGS

from ._method import solve, structure
from ._tables import DISCS

SUPPORTS = {
    "fixed-free": "built in at its left end and free at its right",
    "fixed-fixed": "built in at both ends",
    "free-free": "free to turn in its bearings",
}


@template(
    "holzer-torsional",
    topic="holzer",
    title="Natural frequencies of discs on a shaft",
    level=3,
    symbols={"J": "kg m^2", "k": "N m/rad"},
)
def holzer_torsional(q: Worksheet) -> None:
    ends, n = structure(q, "J")
    J = q.givens("J", "kg m^2", steps(3, 9, 0.5), n, multiples=steps(1, 4))
    k = q.givens("k", "kN m/rad", steps(80, 240, 10), n + EXTRA_SPRINGS[ends], multiples=steps(1, 4))
    q.text(
        "A light shaft, {supports}, carries discs whose mass moments of inertia are {J=}, in that order "
        "from the left. {lengths} {k=}.",
        supports=SUPPORTS[ends],
        lengths="In the same order, its lengths have the torsional stiffnesses"
        if len(k) > 1
        else "Its torsional stiffness is",
    )
    q.figure(lambda: rotors([each.label for each in J], [each.label for each in k], ends, inertias=J))
    solve(q, J, k, ends, DISCS)
