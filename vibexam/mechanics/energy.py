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


def extensions(z: Sequence[float]) -> list[float]:
    """Of the springs of a fixed-free chain whose masses are displaced by z."""
    return [here - before for before, here in zip([0, *z[:-1]], z, strict=True)]


def weighted_squares(weights: Sequence[float], z: Sequence[float]) -> float:
    """Twice an energy: of springs and their extensions, or of masses and their speeds."""
    return sum(weight * each**2 for weight, each in zip(weights, z, strict=True))


@cache
def derivative(shape: str, order: int = 0) -> "Expr":
    """With respect to xi."""
    import sympy

    formula = sympy.sympify(shape)
    return formula.diff("xi", order).expand() if order else formula


@cache
def samples(shape: str, count: int = 40) -> tuple[float, ...]:
    """The shape at even intervals from end to end."""
    return tuple(float(derivative(shape).subs("xi", i / count)) for i in range(count + 1))


@cache
def integrals(shapes: tuple[str, ...], orders: tuple[int, int] = (0, 0), taper: int = 0) -> "ImmutableMatrix":
    """From 0 to 1, of xi^taper times one derivative of shape i times another of shape j."""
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
    """det(K - lambda M) with whole coefficients, for matrices of fractions; and its roots, ascending."""
    import sympy

    unknown = sympy.Symbol("lambda")
    polynomial = sympy.Poly((K - unknown * M).det(), unknown).monic().clear_denoms()[1]
    return polynomial, tuple(sorted(np.roots([float(c) for c in polynomial.all_coeffs()]).real.tolist()))


def lumped_fundamental(a: Sequence[Sequence[float]], m: Sequence[float]) -> float:
    """The true lowest frequency of masses m with the influence coefficients a; never traced."""
    scale = np.sqrt(np.array(m, dtype=float))
    return float(np.linalg.eigvalsh(np.array(a, dtype=float) * np.outer(scale, scale))[-1] ** -0.5)


def loaded_root(support: beams.Support, ratio: float) -> float:
    """The first βL of a beam that carries `ratio` times its own mass at its softest point; never traced."""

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
