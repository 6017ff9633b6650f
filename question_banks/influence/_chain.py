"""What the questions on a spring–mass chain have in common."""

from collections.abc import Sequence

from vibexam.figures import Figure, chain
from vibexam.kit import Quantity, Worksheet, steps, ways
from vibexam.mechanics.chains import EXTRA_SPRINGS, Ends

from .._chains import arrangement, lists
from ._coefficients import stations


def springs(q: Worksheet, ends: Ends, usual: Sequence[int], **others: int) -> tuple[int, list[Quantity]]:
    """Draws and describes the chain, and returns the number of masses and the stiffnesses."""
    extra = EXTRA_SPRINGS[ends]
    n = stations(q, usual, **lists(k=extra), **others)
    k = ways.stiffnesses(q, steps(5, 50), n + extra, multiples=steps(1, 5))
    stiffnesses = "spring stiffnesses are" if len(k) > 1 else "spring's stiffness is"
    q.text(
        f"{arrangement(n, ends)} The masses and springs are numbered from the left, and the {stiffnesses} "
        "{k=}. Forces and displacements are positive to the right."
    )
    q.figure(lambda: picture(n, k, ends))
    return n, k


def picture(n: int, k: list[Quantity], ends: Ends, loaded: int | None = None) -> Figure:
    """The chain with its values; or in symbols, with a unit force on the `loaded` mass."""
    masses = [f"$m_{i + 1}$" for i in range(n)]
    if loaded is None:
        return chain(masses, [each.label for each in k], ends, coordinates=False)
    forces = ["unit force" if i == loaded else "" for i in range(n)]
    return chain(masses, [f"${each.symbol}$" for each in k], ends, forces=forces, coordinates=False)
