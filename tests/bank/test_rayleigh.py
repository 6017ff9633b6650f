"""The energy methods against beam elements, quadrature and eigenvalues."""

from itertools import product

import numpy as np
import pytest
from numpy.polynomial import Chebyshev
from numpy.testing import assert_allclose
from scipy.linalg import eigh
from scipy.optimize import brentq
from scipy.special import iv, jv

import vibexam
from tests.references.beam_elements import Beam
from vibexam.errors import InputError
from vibexam.exams.bank import Bank
from vibexam.mechanics import beams, energy
from vibexam.worksheet.draw import work
from vibexam.worksheet.request import Request

seeds = pytest.mark.parametrize("seed", range(2))


def fitted(shape, L):
    """A shape in x / L as a series in x, which numpy can differentiate and integrate."""
    return Chebyshev.interpolate(lambda x: shape(x / L), 32, [0, L])


def integral(series):
    return series.integ(lbnd=0)(series.domain[1])


def matrices(shapes, EI, mu):
    K = [[integral(EI * a.deriv(2) * b.deriv(2)) for b in shapes] for a in shapes]
    return np.array(K), np.array([[integral(mu * a * b) for b in shapes] for a in shapes])


def light_shaft(given):
    EI = given.get("EI") or given["E"] * np.pi * given["d"] ** 4 / 64
    return Beam(given["support"], given["L"], EI, given["x"], elements=4), np.array(given["m"])


def quotient(shaft, m):
    y = shaft.flexibility() @ m
    return np.sqrt(y @ np.linalg.inv(shaft.flexibility()) @ y / (m @ y**2))


@pytest.mark.parametrize(("support", "n"), list(product(beams.SUPPORTS, [1, 2, 3, 12])))
def test_shaft(support, n):
    s = vibexam.solve("rayleigh-shaft", given={"support": support, "n": n}, seed=n)
    shaft, m = light_shaft(s.given)
    assert_allclose(s.values["y"], 9.81 * shaft.flexibility() @ m, rtol=1e-6)
    assert_allclose(s.values["omega_n"], quotient(shaft, m), rtol=1e-6)
    assert 1 - 1e-6 < s.values["omega_n"] / shaft.frequencies(m)[0] < 1.03


@seeds
def test_shaft_in_symbols(seed):
    s = work(Bank().get("rayleigh-shaft"), Request(str(seed), symbolic=True))
    shaft, m = light_shaft(s.given)
    assert_allclose(s.values["y"], shaft.flexibility() @ m, rtol=1e-6)
    assert_allclose(s.values["omega_n"], quotient(shaft, m), rtol=1e-6)


@seeds
@pytest.mark.parametrize("support", beams.SUPPORTS)
def test_the_true_value_lies_between_the_estimates(support, seed):
    s = vibexam.solve("dunkerley-and-rayleigh", given={"support": support}, seed=seed)
    shaft, m = light_shaft(s.given)
    modes = shaft.frequencies(m, count=len(m))
    assert_allclose(s.values["omega_D"], np.sum(modes**-2) ** -0.5, rtol=1e-6)
    assert_allclose(s.values["omega_R"], quotient(shaft, m), rtol=1e-6)
    assert_allclose(s.values["omega_1"], modes[0], rtol=1e-6)
    assert s.values["omega_D"] < modes[0] <= s.values["omega_R"] * (1 + 1e-9)


@seeds
@pytest.mark.parametrize("pins", [{"n": 3}, {"n": 4}, {"z": [1, -1, 1]}, {"z": [0, 1]}], ids=str)
def test_quotient_is_a_mean_of_the_eigenvalues(pins, seed):
    s = vibexam.solve("rayleigh-quotient", given=pins, seed=seed)
    m, k, z = (np.array(s.given[name]) for name in "mkz")
    stretch = np.eye(len(m)) - np.eye(len(m), k=-1)
    squares, modes = eigh(stretch.T @ np.diag(k) @ stretch, np.diag(m))
    shares = (modes.T @ (m * z)) ** 2
    assert_allclose([s.values["k_eq"], s.values["m_eq"]], [shares @ squares, shares.sum()])
    assert_allclose(s.values["omega_n"] ** 2, np.average(squares, weights=shares))


SHAPES = {
    ("simply-supported", "sine"): lambda u: np.sin(np.pi * u),
    ("simply-supported", "parabola"): lambda u: 1 - (2 * u - 1) ** 2,
    ("cantilever", "cosine"): lambda u: 2 * np.sin(np.pi * u / 4) ** 2,
    ("cantilever", "parabola"): np.square,
    ("fixed-fixed", "cosine"): lambda u: np.sin(np.pi * u) ** 2,
}


def bent(support, loads, w):
    """The elements' static curve, scaled to a greatest deflection of 1."""
    beam = Beam(support, 1, 1, [1.0], elements=8)
    y = beam.deflections(loads, w)
    return Chebyshev.fit(beam.x, y / y.max(), 4)


SHAPES |= {(support, "static-deflection"): bent(support, [], 1) for support in beams.SUPPORTS}
SHAPES["cantilever", "tip-load"] = bent("cantilever", [1], 0)


@pytest.mark.parametrize("loaded", [False, True])
@pytest.mark.parametrize(("support", "shape"), SHAPES)
def test_beam(support, shape, loaded):
    s = vibexam.solve("rayleigh-beam", given={"support": support, "shape": shape, "loaded": loaded}, seed=1)
    L, EI, mu, m_tip = (s.given[name] for name in ("L", "EI", "mu", "m_tip"))
    phi, place = fitted(SHAPES[support, shape], L), L if support == "cantilever" else L / 2
    K, M = (each.item() for each in matrices([phi], EI, mu))
    M += m_tip * phi(place) ** 2
    assert_allclose(
        [s.values[name] for name in ("k_eq", "m_eq", "omega_n")], [K, M, np.sqrt(K / M)], rtol=1e-6
    )
    assert 1 - 1e-6 < s.values["omega_n"] / Beam(support, L, EI, [place], mu).frequencies([m_tip])[0] < 1.3


@seeds
def test_a_pinned_shape_finds_supports_that_suit_it(seed):
    assert (
        vibexam.solve("rayleigh-beam", given={"shape": "sine"}, seed=seed).given["support"]
        == "simply-supported"
    )
    with pytest.raises(InputError, match="shape"):
        vibexam.solve("rayleigh-beam", given={"shape": "sine", "support": "cantilever"}, seed=seed)


@pytest.mark.parametrize("ratio", [0, 0.3, 2, 1e3, 1e15])
@pytest.mark.parametrize("support", beams.SUPPORTS)
def test_exact_root_with_a_point_mass(support, ratio):
    beam = Beam(support, 1, 1, [beams.softest_point(support, 1.0)], 1)
    assert_allclose(energy.loaded_root(support, ratio) ** 2, beam.frequencies([ratio])[0], rtol=1e-5)


def check_series(s, K, M):
    assert_allclose(s.values["K"], K.squeeze(), rtol=1e-6, atol=1e-7 * K.max())
    assert_allclose(s.values["M"], M.squeeze(), rtol=1e-6)
    assert_allclose(s.values["omega"], np.sqrt(eigh(K, M)[0]), rtol=1e-6)


@seeds
@pytest.mark.parametrize("terms", [2, 3])
def test_wedge(terms, seed):
    s = vibexam.solve("ritz-tapered-beam", given={"terms": terms}, seed=seed)
    L, h, b, E, rho = (s.given[name] for name in ("L", "h", "b", "E", "rho"))
    xi = Chebyshev.identity([0, L]) / L
    shapes = [xi**n * (1 - xi) ** 2 for n in range(terms)]
    check_series(s, *matrices(shapes, E * b * (h * xi) ** 3 / 12, rho * b * h * xi))


def test_exact_wedge_frequencies():
    xi = Chebyshev.identity([0, 1])
    shapes = [Chebyshev.basis(n, [0, 1]) * (1 - xi) ** 2 for n in range(10)]
    assert_allclose(energy.WEDGE_FREQUENCIES, np.sqrt(eigh(*matrices(shapes, xi**3, xi))[0][:3]), rtol=1e-5)
    for omega in energy.WEDGE_FREQUENCIES:
        near = 2 * np.sqrt(omega)
        root = brentq(lambda z: jv(1, z) * iv(2, z) + jv(2, z) * iv(1, z), near - 0.1, near + 0.1)
        assert_allclose(omega, root**2 / 4, rtol=1e-5)


BASES = {
    "polynomial": [lambda u: (u - u**2) ** 2],
    "cosine": [lambda u: 2 * np.sin(np.pi * u) ** 2, lambda u: 2 * np.sin(2 * np.pi * u) ** 2],
}


@seeds
@pytest.mark.parametrize("basis", BASES)
def test_galerkin_agrees_with_the_energies(basis, seed):
    s = vibexam.solve("galerkin-beam", given={"basis": basis}, seed=seed)
    L, EI, mu = (s.given[name] for name in ("L", "EI", "mu"))
    check_series(s, *matrices([fitted(shape, L) for shape in BASES[basis]], EI, mu))
    symmetric = Beam("fixed-fixed", L, EI, mu=mu).frequencies(count=3)[::2]
    assert all(1 < a / b < 1.03 for a, b in zip(s.values["omega"], symmetric, strict=False))
