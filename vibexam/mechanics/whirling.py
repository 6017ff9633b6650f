"""Undamped whirl of a disc whose centre of mass is `e` from the shaft's centre line.

The whirl radius X is the size of the shaft's deflection at the disc, and r = omega / omega_c.
"""

from .beams import Support
from .elementary import sqrt

# A load F at midspan causes a greatest bending moment of F L / this.
MOMENT_DIVISOR: dict[Support, int] = {"simply-supported": 4, "fixed-fixed": 8}


def radius(e: float, r: float) -> float:
    """X = e r² / |1 - r²|, on either side of the critical speed.

    At r = 1/√2 it equals e:

    >>> round(radius(e=2, r=sqrt(0.5)), 9)
    2.0
    """
    return e * r**2 / abs(1 - r**2)


def speed_below(omega_c: float, e: float, X: float) -> float:
    """The speed below the critical one at which the whirl radius is X.

    At half the critical speed, X = e/3:

    >>> speed_below(omega_c=100, e=3, X=1)
    50.0
    """
    return omega_c / sqrt(1 + e / X)


def speed_above(omega_c: float, e: float, X: float) -> float:
    """The same above it. There the radius always exceeds e, so X must too.

    At twice the critical speed, X = 4e/3:

    >>> speed_above(omega_c=100, e=3, X=4)
    200.0
    """
    return omega_c / sqrt(1 - e / X)
