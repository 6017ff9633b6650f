"""One degree of freedom from first principles: a numerical Lagrangian, and integrated motion."""

from functools import partial
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import vibexam

G = 9.81
close = partial(pytest.approx, rel=1e-4)


def draws(template, **given):
    for seed in range(4):
        solution = vibexam.solve(template, given=given, seed=seed)
        yield SimpleNamespace(**solution.given), SimpleNamespace(**solution.values)


def curvature(f, at=0.0, h=1e-3):
    return (f(at + h) - 2 * f(at) + f(at - h)) / h**2


def lagrange(masses, places, stored=lambda _: 0, at=0.0, h=1e-3):
    """The frequency of particles at `places(s)`, as x + iy, under gravity and with energy `stored(s)`."""
    masses = np.asarray(masses)
    inertia = masses @ abs((places(at + h) - places(at - h)) / (2 * h)) ** 2
    return np.sqrt(curvature(lambda s: G * masses @ places(s).imag + stored(s), at, h) / inertia)


def rod(m, start, end):
    """Two particles with the mass, centre and inertia of a uniform rod: Gauss's points."""
    points, weights = np.polynomial.legendre.leggauss(2)
    return m * weights / 2, start + (end - start) * (points + 1) / 2


def motion(acceleration, start, end, **options):
    def rates(t, y):
        return y[1], acceleration(t, y[0])

    return solve_ivp(rates, (0, end), start, "DOP853", rtol=1e-9, atol=1e-12, dense_output=True, **options)


def check(key, omega):
    assert (key.omega_n, key.f_n, key.T) == close((omega, omega / (2 * np.pi), 2 * np.pi / omega))
