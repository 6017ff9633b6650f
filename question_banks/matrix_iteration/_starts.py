"""The vectors that matrix iteration starts from, chosen so that every paper takes as many iterations."""

from collections.abc import Sequence
from itertools import accumulate

from vibexam.kit import Worksheet
from vibexam.mechanics import iteration
from vibexam.mechanics.iteration import Matrix, Vector

from .._chains import sources
from .._screening import Screen, plain

CHANGE = 0.01
# The second and last entries of a start, the plainest first.
_FIRST = ((1, 1), (2, 2), (2, 3), (1, 2), (3, 3), (1, 3), (3, 5), (1, 0), (0, 0))
_SECOND = ((0, -1), (1, -1), (1, -2), (2, -1), (-1, -1), (1, 0), (2, -3), (-1, -2), (1, -3), (3, -2), (3, -1))


def flexibility(k: Vector) -> list[list[float]]:
    """The flexibility matrix of a fixed-free chain."""
    sums = list(accumulate(1 / spring for spring in k))
    return [[sums[min(i, j)] for j in range(len(k))] for i in range(len(k))]


def dynamic(a: Matrix, m: Vector) -> list[list[float]]:
    """The dynamic matrix [a][M]."""
    return [[entry * mass for entry, mass in zip(row, m, strict=True)] for row in a]


def starts(
    q: Worksheet, m: Vector, k: Vector, roots: Vector, shapes: Matrix, sweeps: bool
) -> list[list[int]]:
    """A start for each mode that is iterated for. Unless the exam `sweeps`, only the first matters."""
    data, m, n = Screen(q, *sources(q, "m", "k")), plain(m), len(m)
    if sweeps:
        data.prefer(
            roots[1] < 2.9 * roots[0], "with modes so far apart, sweeping magnifies rounding too much"
        )
    D = dynamic(flexibility(plain(k)), m)
    rising = [[1, *[second] * (n - 2), last] for second, last in _FIRST]
    first = _chosen(data, 1, D, rising, shapes[0], usual=4, asked=True)
    swept = iteration.times(D, iteration.sweeping(m, shapes[0]))
    turning = [[1, *[second, 0][: n - 2], last] for second, last in _SECOND]
    second = _chosen(data, 2, swept, turning, shapes[1], usual={2: 2, 3: 4, 4: 5}[n], asked=sweeps)
    return [first, second, [1, -1, -1, 1]][: max(2, n - 1)]


def _chosen(
    data: Screen, number: int, D: Matrix, every: list[list[int]], shape: Vector, usual: int, asked: bool
) -> list[int]:
    """The plainest start that is unlike the mode, and that leads to it in as many iterations as wanted."""
    fit = [start for start in every if _unlike(start, shape)]
    offered = fit or every[:1]
    wanted = data.trials(f"iterations_{number}", usual, len(iteration.iterate(D, offered[0], CHANGE)))
    found = next((start for start in offered if len(iteration.iterate(D, start, CHANGE)) == wanted), None)
    if asked:
        data.prefer(bool(fit), f"mode {number} should not resemble its starting vector")
        data.prefer(found is not None, f"mode {number} should take {wanted} iterations")
    return found or offered[0]


def _unlike(start: Sequence[int], shape: Vector) -> bool:
    """Whether no entry but the first could pass for the mode's, in the widest band."""
    room = 0.12 * max(map(abs, shape))
    return all(abs(a - b) > room for a, b in zip(start[1:], shape[1:], strict=True))
