"""Matrix iteration for lumped masses, with sweeping matrices for the higher modes.

With the dynamic matrix D = flexibility × mass, a mode satisfies D x = x / omega^2.
"""

from collections.abc import Sequence
from typing import NamedTuple

Vector = Sequence[float]
Matrix = Sequence[Sequence[float]]

MOST_ITERATIONS = 30


class Iterate(NamedTuple):
    assumed: Vector
    product: list[float]
    shape: list[float]  # the product, scaled so that its first entry is 1


def dot(a: Vector, b: Vector) -> float:
    """The sum of the products of like entries.

    >>> dot([1, 2, 3], [4, 5, 6])
    32
    """
    return sum(x * y for x, y in zip(a, b, strict=True))


def times(A: Matrix, B: Matrix) -> list[list[float]]:
    """The matrix product A B.

    >>> times([[1, 1], [1, 2]], [[2, 0], [0, 3]])
    [[2, 3], [2, 6]]
    """
    return [[dot(row, column) for column in zip(*B, strict=True)] for row in A]


def iterate(D: Matrix, start: Vector, change: float) -> list[Iterate]:
    """Products with D, until no entry of the shape changes by more than that fraction of the largest.

    Two equal masses on equal springs from a wall move in the golden ratio:

    >>> round(iterate([[1, 1], [1, 2]], start=[1, 1], change=1e-6)[-1].shape[1], 3)
    1.618
    """
    iterates: list[Iterate] = []
    assumed = start
    while len(iterates) < MOST_ITERATIONS:
        product = [dot(row, assumed) for row in D]
        shape = [1.0, *(entry / product[0] for entry in product[1:])]
        iterates.append(Iterate(assumed, product, shape))
        limit = change * max(abs(float(entry)) for entry in shape)
        if all(abs(float(new) - float(old)) <= limit for old, new in zip(assumed, shape, strict=True)):
            break
        assumed = shape
    return iterates


def sweeping(m: Vector, mode: Vector) -> list[list[float]]:
    """The matrix that resets the first entry of a vector, to make it orthogonal to the mode.

    Orthogonality is Σ m_i u_i x_i = 0, so for masses (2, 1) and the mode (1, 3), x₁ = -1.5 x₂:

    >>> sweeping([2, 1], [1, 3])
    [[0.0, -1.5], [0.0, 1.0]]
    """
    first, *others = (mass * x for mass, x in zip(m, mode, strict=True))
    identity = [[float(i == j) for j in range(len(m))] for i in range(1, len(m))]
    return [[0.0, *(-other / first for other in others)], *identity]


def third_mode(m: Vector, first: Vector, second: Vector) -> list[float]:
    """The shape of three masses that is orthogonal to both modes, with its last entry 1.

    Three equal free masses have the modes (1, 1, 1), (1, 0, -1) and (1, -2, 1):

    >>> third_mode([1, 1, 1], [1, 1, 1], [1, 0, -1])
    [1.0, -2.0, 1.0]
    """
    a, b = ([mass * x for mass, x in zip(m, mode, strict=True)] for mode in (first, second))
    determinant = a[0] * b[1] - a[1] * b[0]
    return [(a[1] * b[2] - a[2] * b[1]) / determinant, (a[2] * b[0] - a[0] * b[2]) / determinant, 1.0]


def sweeping_all(m: Vector, modes: Matrix) -> list[list[float]]:
    """The matrix that resets one leading entry of a vector for each mode, to make it orthogonal to them all.

    Of three equal free masses, sweeping out (1, 1, 1) and (1, 0, -1) leaves the mode (1, -2, 1):

    >>> [row[-1] for row in sweeping_all([1, 1, 1], [[1, 1, 1], [1, 0, -1]])]
    [1.0, -2.0, 1.0]
    """
    count = len(modes)
    rows = [[mass * x for mass, x in zip(m, mode, strict=True)] for mode in modes]
    for i in range(count):  # Gauss–Jordan elimination; the lowest modes of a chain leave no pivot zero
        pivot = rows[i] = [entry / rows[i][i] for entry in rows[i]]
        for j in range(count):
            if j != i:
                rows[j] = [entry - rows[j][i] * p for entry, p in zip(rows[j], pivot, strict=True)]
    identity = [[float(i == j) for j in range(len(m))] for i in range(count, len(m))]
    return [*([*[0.0] * count, *(-entry for entry in row[count:])] for row in rows), *identity]
