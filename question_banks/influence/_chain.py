"""What the questions on a spring–mass chain have in common."""

from collections.abc import Sequence

from vibexam.figures import Figure, chain
from vibexam.kit import Quantity, Worksheet, steps
from vibexam.mechanics.chains import EXTRA_SPRINGS, Ends

from ._coefficients import stations

_JOINED = {
    "fixed-free": "join the first mass to a wall and each of the others to the one before it",
    "fixed-fixed": "join the first mass to a wall, each mass to the next, and the last to a second wall",
    "free-free": "join each mass to the next, and nothing ties the chain to the ground",
}


def springs(q: Worksheet, ends: Ends, usual: Sequence[int], **lists: int) -> tuple[int, list[Quantity]]:
    """Draws and describes the chain, and returns the number of masses and the stiffnesses."""
    extra = EXTRA_SPRINGS[ends]
    n = stations(q, usual, k=extra, **lists)
    k = q.givens("k", "kN/m", steps(5, 50), n + extra, multiples=steps(1, 5))
    subject = "In order, the springs" if len(k) > 1 else "The spring"
    joined = _JOINED[ends] if len(k) > 1 else "joins them, and nothing ties them to the ground"
    q.text(
        f"A chain of {n} masses, numbered from the left, slides along a line without friction. "
        f"{subject} {{k=}} {joined}. Forces and displacements are positive to the right."
    )
    q.figure(lambda: picture(n, k, ends))
    return n, k


def picture(n: int, k: list[Quantity], ends: Ends, loaded: int | None = None) -> Figure:
    masses = [f"$m_{i + 1}$" for i in range(n)]
    if loaded is None:
        return chain(masses, [each.label for each in k], ends, coordinates=False)
    forces = ["1" * (i == loaded) for i in range(n)]
    return chain(masses, [f"${each.symbol}$" for each in k], ends, forces=forces, coordinates=False)
