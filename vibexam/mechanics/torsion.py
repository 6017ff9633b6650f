"""Rotors on light circular shafts.

`J` is a mass moment of inertia and `I_p` a polar second moment of area. Rotors and shafts are numbered from
the left, and every twist is positive in the same sense.
"""

from collections.abc import Sequence
from math import pi

from .elementary import sqrt


def polar_moment(d: float) -> float:
    """π d⁴ / 32, for a solid shaft.

    A radius of 1 gives π/2:

    >>> round(polar_moment(d=2), 4)
    1.5708
    """
    return pi * d**4 / 32


def stiffness(G: float, I_p: float, L: float) -> float:
    """The torque for each radian of twist.

    It is G I_p / L:

    >>> stiffness(G=80, I_p=3, L=2)
    120.0
    """
    return G * I_p / L


def equivalent_length(L: float, d: float, d_eq: float) -> float:
    """The length of diameter `d_eq` that is as stiff as a length `L` of diameter `d`.

    Twice the diameter is 16 times as stiff:

    >>> equivalent_length(L=1, d=1, d_eq=2)
    16.0
    """
    return L * (d_eq / d) ** 4


def node(J: Sequence[float], L: float) -> float:
    """Its distance from the first of two rotors on a free uniform shaft.

    It divides the shaft so that J₁ l₁ = J₂ l₂:

    >>> node(J=[3, 1], L=2)
    0.5
    """
    return J[1] * L / (J[0] + J[1])


def three_rotor_coefficients(J: Sequence[float], k: Sequence[float]) -> tuple[float, float]:
    """b and c in the frequency equation ω⁴ - bω² + c = 0 of a free shaft.

    Equal rotors and shafts have ω² = k/J and 3k/J, whose sum is b and whose product is c:

    >>> three_rotor_coefficients([1, 1, 1], [1, 1])
    (4.0, 3.0)
    """
    b = k[0] / J[0] + (k[0] + k[1]) / J[1] + k[1] / J[2]
    return b, k[0] * k[1] * (J[0] + J[1] + J[2]) / (J[0] * J[1] * J[2])


def squared_frequencies(J: Sequence[float], k: Sequence[float], b: float, c: float) -> list[float]:
    """The roots of that equation, ascending.

    The usual formula cancels where they lie close together or far apart, and is rearranged for each case.

    Equal rotors and shafts have ω² = k/J and 3k/J:

    >>> squared_frequencies([1, 1, 1], [1, 1], b=4, c=3)
    [1.0, 3.0]
    """
    if 4 * c > 0.9 * b**2:
        left, right = k[0] / J[0] + k[0] / J[1], k[1] / J[1] + k[1] / J[2]
        root = sqrt((left - right) ** 2 + 4 * k[0] * k[1] / J[1] ** 2)
    else:
        root = sqrt(b**2 - 4 * c)
    return [(b - root) / 2 if root < 0.8 * b else 2 * c / (b + root), (b + root) / 2]
