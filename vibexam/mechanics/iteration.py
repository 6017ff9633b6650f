"""Matrix iteration for lumped masses, with sweeping matrices for the higher modes of three of them.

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
    return sum(x * y for x, y in zip(a, b, strict=True))


def times(A: Matrix, B: Matrix) -> list[list[float]]:
    return [[dot(row, column) for column in zip(*B, strict=True)] for row in A]


def iterate(D: Matrix, start: Vector, change: float) -> list[Iterate]:
    """Products with D, until no entry of the shape changes by more than that fraction of the largest."""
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
    """The matrix that resets the first entry of a vector, to make it orthogonal to the mode."""
    first, *others = (mass * x for mass, x in zip(m, mode, strict=True))
    identity = [[float(i == j) for j in range(len(m))] for i in range(1, len(m))]
    return [[0.0, *(-other / first for other in others)], *identity]


def third_mode(m: Vector, first: Vector, second: Vector) -> list[float]:
    """The shape of three masses that is orthogonal to both modes, with its last entry 1."""
    a, b = ([mass * x for mass, x in zip(m, mode, strict=True)] for mode in (first, second))
    determinant = a[0] * b[1] - a[1] * b[0]
    return [(a[1] * b[2] - a[2] * b[1]) / determinant, (a[2] * b[0] - a[0] * b[2]) / determinant, 1.0]
