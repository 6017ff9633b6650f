"""Shafts, beams and strings beyond their first mode, and discs that tilt as they whirl."""

import math
from math import pi

from . import beams
from .elementary import atan2, sin, sqrt


def higher_end_load_root(ratio: float, n: int) -> float:
    """Root n = 2, 3, ... of β tan β = ratio, by Newton's method on β = (n - 1)π + arctan(ratio / β).

    Tables give 3.4256 and 6.4373 for equal inertias:

    >>> [round(higher_end_load_root(1, n), 4) for n in (2, 3)]
    [3.4256, 6.4373]
    """
    start = (n - 1) * pi
    beta = start + atan2(ratio, start + 1)
    for _ in range(2):
        beta = beta - (beta - start - atan2(ratio, beta)) / (1 + ratio / (beta**2 + ratio**2))
    return beta


def free_beam_shape(n: int, share: float) -> float:
    """Bending mode n of a free-free beam at `share` = x / L. It has the frequency of a fixed-fixed beam.

    The first has a node at 0.224 L:

    >>> free_beam_shape(1, 0.22) * free_beam_shape(1, 0.23) < 0
    True
    """
    z = beams.root("fixed-fixed", n)
    sigma = (math.cosh(z) - math.cos(z)) / (math.sinh(z) - math.sin(z))
    return beams.mode_shape("fixed-fixed", n, share) + 2 * (math.cos(z * share) - sigma * math.sin(z * share))


def plucked_amplitude(n: int, h: float, a: float, L: float) -> float:
    """The coefficient of sin(nπx/L) in a string that is pulled aside by h at x = a.

    Plucked at its middle, a string has 8h/π² of the first mode and none of the second:

    >>> [round(plucked_amplitude(n, h=1, a=1, L=2), 4) for n in (1, 2)]
    [0.8106, 0.0]
    """
    half_waves = n * float(a) / float(L)
    if math.isclose(half_waves, round(half_waves)):  # it is plucked at a node
        return 0.0
    if n == 1:
        return 2 * h * L**2 * sin(pi * a / L) / (pi**2 * a * (L - a))
    return 2 * h * L**2 * sin(n * pi * a / L) / (n**2 * pi**2 * a * (L - a))


def overhung_root(D: float) -> float:
    """λ = mω²L³/EI at the lowest critical speed of a disc on a light cantilever.

    It solves Dλ² + (4 - 12D)λ - 12 = 0, where D m L² is the polar less the diametral inertia.
    A point mass has the stiffness 3EI/L³:

    >>> overhung_root(0)
    3.0
    """
    return 6 / (1 - 3 * D + sqrt(1 - 3 * D + 9 * D**2))
