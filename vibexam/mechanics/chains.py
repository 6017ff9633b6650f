"""Masses joined by springs in a line; equally, discs joined by shafts.

Bodies are numbered from the left, which is the fixed end if there is just one. For n bodies,
a fixed-free chain has n springs, a fixed-fixed one n + 1 and a free-free one n - 1.
"""

from collections.abc import Sequence
from typing import Literal

import numpy as np

Ends = Literal["fixed-free", "fixed-fixed", "free-free"]
EXTRA_SPRINGS: dict[Ends, int] = {"fixed-free": 0, "fixed-fixed": 1, "free-free": -1}
Matrix = list[list[float]]


def padded(k: Sequence[float], ends: Ends) -> list[float]:
    """The spring to the left of each body and to the right of the last, with 0 at a free end.

    >>> padded([3.0, 2.0], "fixed-free")
    [3.0, 2.0, 0.0]
    """
    return [*([0.0] if ends == "free-free" else []), *k, *([0.0] if ends != "fixed-fixed" else [])]


def stiffness(k: Sequence[float], ends: Ends = "fixed-free") -> Matrix:
    """The matrix K for which the forces K x hold the bodies at the displacements x.

    Two springs from a wall give [[k₁ + k₂, -k₂], [-k₂, k₂]]:

    >>> stiffness([3.0, 2.0])
    [[5.0, -2.0], [-2.0, 2.0]]
    """
    springs = padded(k, ends)
    bodies = range(len(springs) - 1)

    def entry(i: int, j: int) -> float:
        if i == j:
            return springs[i] + springs[i + 1]
        return -springs[max(i, j)] if abs(i - j) == 1 else 0.0

    return [[entry(i, j) for j in bodies] for i in bodies]


def natural_modes(
    m: Sequence[float], k: Sequence[float], ends: Ends = "fixed-free"
) -> tuple[list[float], Matrix]:
    """The frequencies, ascending and without a rigid-body zero, and their modes with first entry 1.

    They solve K x = ω² M x. Two equal masses between walls have ω² = k/m in phase, and 3k/m in antiphase:

    >>> omegas, modes = natural_modes([1, 1], [1, 1, 1], "fixed-fixed")
    >>> [round(omega**2, 9) for omega in omegas], [round(mode[1], 9) for mode in modes]
    ([1.0, 3.0], [1.0, -1.0])
    """
    scale = 1 / np.sqrt(np.array(m, dtype=float))
    K = np.array(stiffness([float(each) for each in k], ends))
    squares, vectors = np.linalg.eigh(K * np.outer(scale, scale))
    modes = vectors.T * scale
    first = int(ends == "free-free")
    if first < len(squares) and squares[first] < 1e-11 * squares[-1]:
        raise ArithmeticError("the natural frequencies are too far apart for the lowest to be found")
    with np.errstate(all="ignore"):  # a high mode of a long chain may leave the first body all but still
        return np.sqrt(squares[first:]).tolist(), (modes / modes[:, :1])[first:].tolist()


def rescaled(shape: Sequence[float], like: Sequence[float]) -> list[float]:
    """A mode shape on the scale of another. Their ranges are matched, which shares out any error.

    >>> rescaled([-2, 0, 2], like=[1, 0, -1]) == [1, 0, -1]
    True
    """
    low, high = (like.index(extreme(like)) for extreme in (min, max))
    if like[low] < 0:
        scale = (shape[high] - shape[low]) / (like[high] - like[low])
    else:  # with no node, the range starts from rest
        scale = shape[high] / like[high]
    return [x / scale for x in shape]
