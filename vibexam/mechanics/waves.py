"""Standing waves in a uniform string, rod or shaft, all of which obey ∂²u/∂t² = c² ∂²u/∂x².

x runs from the left end, which is the fixed one if there is just one. Modes are numbered from 1, leaving
out the rigid-body motion of a free-free member.
"""

from math import pi

from .chains import Ends
from .elementary import atan2, cos, sin, sqrt


def speed(stiffness: float, inertia: float) -> float:
    """From tension and mass per unit length, or from a modulus and density.

    It is √(T/μ) or √(E/ρ), which is about 5 km/s in steel:

    >>> speed(200e9, 8000)
    5000.0
    """
    return sqrt(stiffness / inertia)


def frequency(ends: Ends, n: int, c: float, L: float) -> float:
    """In hertz.

    A rod fixed at one end holds an odd number of quarter waves:

    >>> [frequency("fixed-free", n, c=400, L=1) for n in (1, 2, 3)]
    [100.0, 300.0, 500.0]
    """
    return (2 * n - 1) * c / (4 * L) if ends == "fixed-free" else n * c / (2 * L)


def mode_shape(ends: Ends, n: int, share: float) -> float:
    """The amplitude at x = share * L.

    A string's first mode is sin(π x / L):

    >>> round(mode_shape("fixed-fixed", 1, share=1 / 6), 9)
    0.5
    """
    angle = 2 * pi * frequency(ends, n, 1, 1) * share
    return cos(angle) if ends == "free-free" else sin(angle)


def end_mass_root(ratio: float) -> float:
    """The lowest root of β tan β = ratio, the inertia of a fixed-free member over that of its end load.

    Newton's method on β = arctan(ratio / β), from Rayleigh's estimate, has converged in four steps.

    Tables give 0.8603 for equal inertias:

    >>> round(end_mass_root(1), 4)
    0.8603
    """
    beta = sqrt(ratio / (1 + ratio / 3))
    for _ in range(4):
        beta = beta - (beta - atan2(ratio, beta)) / (1 + ratio / (beta**2 + ratio**2))
    return beta
