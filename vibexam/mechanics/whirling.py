"""Undamped whirl of a disc whose centre of mass is `e` from the shaft's centre line.

The whirl radius X is the size of the shaft's deflection at the disc, and r = omega / omega_c.
"""

from .beams import Support
from .elementary import sqrt

# A load F at midspan causes a greatest bending moment of F L / this.
MOMENT_DIVISOR: dict[Support, int] = {"simply-supported": 4, "fixed-fixed": 8}


def radius(e: float, r: float) -> float:
    return e * r**2 / abs(1 - r**2)


def speed_below(omega_c: float, e: float, X: float) -> float:
    """The speed below the critical one at which the whirl radius is X."""
    return omega_c / sqrt(1 + e / X)


def speed_above(omega_c: float, e: float, X: float) -> float:
    """The same above it. There the radius always exceeds e, so X must too."""
    return omega_c / sqrt(1 - e / X)
