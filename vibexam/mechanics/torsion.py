"""Rotors on light circular shafts.

`J` is a mass moment of inertia and `I_p` a polar second moment of area. Rotors and shafts are numbered from
the left, and every twist is positive in the same sense.
"""

from collections.abc import Sequence
from math import pi

from .elementary import sqrt


def polar_moment(d: float) -> float:
    return pi * d**4 / 32


def stiffness(G: float, I_p: float, L: float) -> float:
    """The torque for each radian of twist."""
    return G * I_p / L


def equivalent_length(L: float, d: float, d_eq: float) -> float:
    """The length of diameter `d_eq` that is as stiff as a length `L` of diameter `d`."""
    return L * (d_eq / d) ** 4


def node(J: Sequence[float], L: float) -> float:
    """Its distance from the first of two rotors on a free uniform shaft."""
    return J[1] * L / (J[0] + J[1])


def three_rotor_coefficients(J: Sequence[float], k: Sequence[float]) -> tuple[float, float]:
    """b and c in the frequency equation ω⁴ - bω² + c = 0 of a free shaft."""
    b = k[0] / J[0] + (k[0] + k[1]) / J[1] + k[1] / J[2]
    return b, k[0] * k[1] * (J[0] + J[1] + J[2]) / (J[0] * J[1] * J[2])


def squared_frequencies(J: Sequence[float], k: Sequence[float], b: float, c: float) -> list[float]:
    """The roots of that equation, ascending.

    The usual formula cancels where they lie close together or far apart, and is rearranged for each case.
    """
    if 4 * c > 0.9 * b**2:
        left, right = k[0] / J[0] + k[0] / J[1], k[1] / J[1] + k[1] / J[2]
        root = sqrt((left - right) ** 2 + 4 * k[0] * k[1] / J[1] ** 2)
    else:
        root = sqrt(b**2 - 4 * c)
    return [(b - root) / 2 if root < 0.8 * b else 2 * c / (b + root), (b + root) / 2]
