"""What the questions on modal analysis share: modes that the question states, and their weighted sums."""

from collections.abc import Sequence

from vibexam.figures import mode_shapes
from vibexam.kit import Quantity, Table, Worksheet
from vibexam.mechanics.chains import Ends

from .._chains import vector

UNWEIGHTED = "Weight each term by its mass: the modes are orthogonal with respect to $[M]$."
NOT_SQUARED = "In a generalised mass, each amplitude is squared."


def state_modes(q: Worksheet, modes: Sequence[Sequence[float]], omegas: Sequence[Quantity] = ()) -> None:
    """A table in the question, of the mode shapes and any frequencies."""

    def table() -> Table:
        header = ["Mode", "Amplitudes, from left to right"]
        rows = [[str(i), vector(q, mode)] for i, mode in enumerate(modes, 1)]
        if omegas:
            header.append("Natural frequency")
            rows = [[*row, omega.text] for row, omega in zip(rows, omegas, strict=True)]
        return Table(tuple(header), tuple(map(tuple, rows)), row_headings=True)

    q.figure(table)
    if omegas:
        q.note("$X_{j,i}$ is the amplitude of mass $i$ in mode $j$.")


def weighted(m: Sequence[float], a: Sequence[float], b: Sequence[float]) -> float:
    """The product of two vectors through a diagonal mass matrix."""
    return sum(mass * x * y for mass, x, y in zip(m, a, b, strict=True))


def generalised(m: Sequence[float], mode: Sequence[float]) -> float:
    """A mode's generalised mass."""
    return sum(mass * x**2 for mass, x in zip(m, mode, strict=True))


def show_modes(q: Worksheet, m: Sequence[Quantity], modes: Sequence[Sequence[float]], ends: Ends) -> None:
    """The lowest three, drawn in the solution."""
    titles = [f"Mode {i}" for i in range(1, len(modes[:3]) + 1)]
    q.show(lambda: mode_shapes(modes[:3], ends, titles=titles, stations=[f"${each.symbol}$" for each in m]))
