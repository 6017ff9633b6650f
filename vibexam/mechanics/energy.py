"""The methods of Rayleigh, Ritz and Galerkin, and the true frequencies that they estimate from above.

A beam's trial shape is a formula in `xi` = x / L, such as "xi**2 * (1 - xi)**2". Its integrals are exact
sympy numbers, worked out once. Shapes are a template's own code: a user's text must never be passed as one.
"""

import math
from collections.abc import Sequence
from functools import cache
from typing import TYPE_CHECKING

import numpy as np

from . import beams

if TYPE_CHECKING:
    from sympy import Expr, ImmutableMatrix, Poly

# omega / sqrt(EI / (mu L^4)) for a cantilever that tapers in depth to an edge, with EI and mu at its root.
# Each is z^2 / 4, where z solves Kirchhoff's equation J_1(z) I_2(z) + J_2(z) I_1(z) = 0.
WEDGE_FREQUENCIES = (5.31510, 15.2072, 30.0198)
_GAUSS_POINTS, _GAUSS_WEIGHTS = (each.tolist() for each in np.polynomial.legendre.leggauss(10))


def extensions(z: Sequence[float]) -> list[float]:
    """Of the springs of a fixed-free chain whose masses are displaced by z.

    Stretching is positive:

    >>> extensions([1, 3, 2])
    [1, 2, -1]
    """
    return [here - before for before, here in zip([0, *z[:-1]], z, strict=True)]


def weighted_squares(weights: Sequence[float], z: Sequence[float]) -> float:
    """Twice an energy: of springs and their extensions, or of masses and their speeds.

    Rayleigh's quotient for three equal masses and springs, in the shape (1, 2, 3), is 3k / (14m):

    >>> weighted_squares([1, 1, 1], extensions([1, 2, 3])), weighted_squares([1, 1, 1], [1, 2, 3])
    (3, 14)
    """
    return sum(weight * each**2 for weight, each in zip(weights, z, strict=True))


@cache
def derivative(shape: str, order: int = 0) -> "Expr":
    """With respect to xi.

    >>> derivative("xi**3", 2)
    6*xi
    """
    import sympy

    formula = sympy.sympify(shape)
    return formula.diff("xi", order).expand() if order else formula


@cache
def samples(shape: str, count: int = 40) -> tuple[float, ...]:
    """The shape at even intervals from end to end.

    >>> samples("xi**2", 2)
    (0.0, 0.25, 1.0)
    """
    return tuple(float(derivative(shape).subs("xi", i / count)) for i in range(count + 1))


@cache
def integrals(shapes: tuple[str, ...], orders: tuple[int, int] = (0, 0), taper: int = 0) -> "ImmutableMatrix":
    """From 0 to 1, of xi^taper times one derivative of shape i times another of shape j.

    A parabola gives a cantilever ω² = 20 EI / (μ L⁴):

    >>> integrals(("xi**2",), orders=(2, 2))[0] / integrals(("xi**2",))[0]
    20
    """
    import sympy
    from sympy.simplify.fu import TR8

    xi = sympy.Symbol("xi")

    def entry(i: int, j: int) -> "Expr":
        product = xi**taper * derivative(shapes[i], orders[0]) * derivative(shapes[j], orders[1])
        if product.is_polynomial(xi):
            return sympy.Poly(product, xi).integrate().eval(1)
        # Products of sines and cosines integrate far faster as sums.
        return sympy.integrate(TR8(product.expand()).expand(), (xi, 0, 1)).expand()

    return sympy.ImmutableMatrix(len(shapes), len(shapes), entry)


@cache
def frequency_equation(K: "ImmutableMatrix", M: "ImmutableMatrix") -> tuple["Poly", tuple[float, ...]]:
    """det(K - lambda M) with whole coefficients, for matrices of fractions; and its roots, ascending.

    Ritz's method with two terms gives a cantilever ω = 3.533 and 34.81 times √(EI / (μ L⁴)):

    >>> shapes = ("xi**2", "xi**3")
    >>> _, roots = frequency_equation(integrals(shapes, orders=(2, 2)), integrals(shapes))
    >>> [f"{root**0.5:.4g}" for root in roots]
    ['3.533', '34.81']
    """
    import sympy

    unknown = sympy.Symbol("lambda")
    polynomial = sympy.Poly((K - unknown * M).det(), unknown).monic().clear_denoms()[1]
    return polynomial, tuple(sorted(np.roots([float(c) for c in polynomial.all_coeffs()]).real.tolist()))


def lumped_fundamental(a: Sequence[Sequence[float]], m: Sequence[float]) -> float:
    """The true lowest frequency of masses m with the influence coefficients a; never traced.

    Two equal masses on equal springs from a wall have ω = (√5 - 1) / 2 times √(k/m):

    >>> round(lumped_fundamental([[1, 1], [1, 2]], [1, 1]), 4)
    0.618
    """
    scale = np.sqrt(np.array(m, dtype=float))
    return float(np.linalg.eigvalsh(np.array(a, dtype=float) * np.outer(scale, scale))[-1] ** -0.5)


def shaft_fundamental(
    support: beams.Support, L: float, EI: float, x: Sequence[float], m: Sequence[float], mu: float = 0
) -> float:
    """The true lowest frequency of a shaft of mass `mu` per length with masses m at x; never traced.

    The shaft's own mass is lumped at Gauss's points. A bare cantilever has ω = 3.516 √(EI / (μ L⁴)):

    >>> round(shaft_fundamental("cantilever", L=1, EI=1, x=[], m=[], mu=1), 3)
    3.516
    """
    L, places, masses = float(L), [float(each) for each in x], [float(each) for each in m]
    if mu:
        places += [L * (1 + point) / 2 for point in _GAUSS_POINTS]
        masses += [float(mu) * L * weight / 2 for weight in _GAUSS_WEIGHTS]
    return lumped_fundamental(beams.flexibility(support, L, float(EI), places), masses)


def loaded_root(support: beams.Support, ratio: float) -> float:
    """The first βL of a beam that carries `ratio` times its own mass at its softest point; never traced.

    Tables give 1.248 for a cantilever whose tip carries its own mass:

    >>> round(loaded_root("cantilever", 1), 3)
    1.248
    """

    def residual(z: float) -> float:  # positive below the root
        u = z if support == "cantilever" else z / 2
        s, c, sh, ch = math.sin(u), math.cos(u), math.sinh(u), math.cosh(u)
        if support == "fixed-fixed":
            return s * ch + c * sh - ratio * u * (1 - c * ch)
        return (1 + c * ch if support == "cantilever" else 2 * c * ch) - ratio * u * (s * ch - c * sh)

    # The root lies above Dunkerley's estimate, and below that of the beam or the mass alone.
    ratio = float(ratio)
    alone = [beams.root(support, 1) ** -4, ratio / beams.STIFFNESS_FACTOR[support]]
    low, high = sum(alone) ** -0.25, max(alone) ** -0.25
    for _ in range(40):
        middle = (low + high) / 2
        low, high = (middle, high) if residual(middle) > 0 else (low, middle)
    return low
