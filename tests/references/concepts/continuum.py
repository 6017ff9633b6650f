"""Beams, rods and strings as finite elements. Unless given, every property is 1."""

from functools import cache

import numpy as np
from scipy.linalg import eigh_tridiagonal

from tests.references.beam_elements import Beam

SIMPLE, CANTILEVER, CLAMPED = SUPPORTS = ("simply-supported", "cantilever", "fixed-fixed")


def beam(support=SIMPLE, L=1.0, EI=1.0, mu=1.0):
    """The first four frequencies of a uniform beam."""
    return Beam(support, L, EI, mu=mu).frequencies(count=4)


def beam_nodes(support, mode):
    """How many there are between the ends."""
    shape = Beam(support, 1, 1, mu=1, elements=23).modes(count=mode)[1][-1][1:-1]
    return int(np.sum(np.diff(np.sign(shape)) != 0))


def loaded(support=SIMPLE, at=(0.5,), masses=(1.0,), L=1.0, EI=1.0, mu=0.0):
    """The fundamental frequency with masses at those shares of the span."""
    return Beam(support, L, EI, [share * L for share in at], mu).frequencies(masses)[0]


def flexibility(support=SIMPLE, at=(0.5,), L=1.0, EI=1.0):
    return Beam(support, L, EI, [share * L for share in at]).flexibility()


def sag(support=SIMPLE):
    return Beam(support, 1, 1).deflections(w=1.0).max()


def rectangle(width=1.0, depth=1.0):
    return {"EI": width * depth**3 / 12, "mu": width * depth}


def circle(d=1.0, bore=0.0):
    return {"EI": np.pi * (d**4 - bore**4) / 64, "mu": np.pi * (d**2 - bore**2) / 4}


def dunkerley(at=(0.25, 0.5), masses=(1.0, 2.0), **shaft):
    return sum(loaded(at=[x], masses=[m], **shaft) ** -2 for x, m in zip(at, masses, strict=True)) ** -0.5


def rayleigh(shape):
    """The quotient's frequency for a polynomial, by its coefficients from the constant up."""
    y = np.polynomial.Polynomial(shape)
    return np.sqrt((y.deriv(2) ** 2).integ()(1) / (y**2).integ()(1))


@cache
def rod(ends="fixed-fixed", L=1.0, stiffness=1.0, mu=1.0, tip=0.0):
    """The first four frequencies of a rod (stiffness EA), a shaft (GJ) or a string (its tension)."""
    return _rod(ends, L, stiffness, mu, tip)[0]


def rod_nodes(mode):
    return int(np.sum(np.diff(np.sign(_rod("fixed-fixed", 1, 1, 1, 0)[1][:, mode - 1])) != 0))


def _rod(ends, L, stiffness, mu, tip, cells=301):
    share = np.array([0.5, *[1] * (cells - 1), 0.5])
    m, k = share * mu * L / cells, stiffness * cells / L
    m[-1] += tip
    moving = slice(ends.startswith("fixed"), cells + ends.endswith("free"))
    m, diagonal = m[moving], 2 * k * share[moving]
    squares, shapes = eigh_tridiagonal(diagonal / m, -k / np.sqrt(m[1:] * m[:-1]), False, "i", (0, 3))
    return np.sqrt(abs(squares)), shapes
