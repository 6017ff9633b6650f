"""Equivalent stiffness. Springs in parallel share a displacement, and their stiffnesses simply add."""

from collections.abc import Sequence

from .influence import series


def in_series(k: Sequence[float]) -> float:
    """The stiffness of springs that all carry the same force.

    Their flexibilities add, so two equal springs are half as stiff as one:

    >>> in_series([10, 10])
    5.0
    """
    return k[0] * k[1] / (k[0] + k[1]) if len(k) == 2 else 1 / series(k)
