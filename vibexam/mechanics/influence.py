"""Flexibility influence coefficients: a_ij is the deflection at station i under a unit force at station j.

Stations are counted from 0 here, and from the fixed end. Those of beams are in `beams`.
"""

from collections.abc import Sequence

from .chains import Ends


def series(k: Sequence[float]) -> float:
    """The flexibility of springs joined end to end.

    >>> series([2, 4, 4])
    1.0
    """
    return sum(1 / each for each in k)


def chain(k: Sequence[float], ends: Ends, i: int, j: int) -> float:
    """For masses joined by springs. A free-free chain has none, since a force would carry it away.

    Two masses between walls, on equal springs, have a₁₁ = 2 / (3k) and a₁₂ = 1 / (3k):

    >>> [round(3 * chain([1, 1, 1], "fixed-fixed", 0, j), 9) for j in (0, 1)]
    [2.0, 1.0]
    """
    if ends == "free-free":
        raise ValueError("a free-free chain has no flexibility coefficients")
    left = series(k[: min(i, j) + 1])
    return left if ends == "fixed-free" else left * series(k[max(i, j) + 1 :]) / series(k)


def pendulum(lengths: Sequence[float], tensions: Sequence[float], i: int, j: int) -> float:
    """For bobs hung one from another and pushed sideways, through small angles.

    The lowest of three equal bobs on equal strings has a₃₃ = 11 l / (6 m g):

    >>> round(6 * pendulum([1, 1, 1], tensions=[3, 2, 1], i=2, j=2), 9)
    11.0
    """
    return sum(lengths[s] / tensions[s] for s in range(min(i, j) + 1))
