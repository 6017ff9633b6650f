from types import SimpleNamespace

import numpy as np
import pytest
from scipy.linalg import eigh, expm

import vibexam
from tests.references.chain_matrices import modes, stiffness

pytestmark = pytest.mark.parametrize("seed", range(2))


def solved(template, seed, **given):
    solution = vibexam.solve(template, given=given, seed=seed)
    return SimpleNamespace(**solution.given | solution.values)


def state_matrix(M, K, C=None):
    C = 0 * M if C is None else C
    return np.block([[0 * M, np.eye(len(M))], [-np.linalg.solve(M, K), -np.linalg.solve(M, C)]])


@pytest.mark.parametrize(
    "given",
    [
        {},
        {"modes": "found"},
        {"m": [2], "k": [50], "x_0": [0.01], "t": 0},
        {"m": [1, 2, 3, 4], "k": [9, 8, 7, 6, 5], "x_0": [0, 0, 1, 0], "t": 20},
        {"m": [1, 2, 3], "k": [9, 8], "x_0": [1, 0, 0], "v_0": [0, 2, 0], "t": 3},
        {"m": [1, 1], "k": [1, 1, 1], "x_0": [1, 1], "t": 2},
        {"m": [1, 1], "k": [1, 1], "x_0": [0, 0], "t": 2},
    ],
)
def test_free_response_against_the_matrix_exponential(seed, given):
    s = solved("modal-free-response", seed, **given)
    start = [*s.x_0, *given.get("v_0", [0] * s.n)]
    state = expm(state_matrix(np.diag(s.m), stiffness(s.k, s.ends)) * s.t) @ start
    np.testing.assert_allclose(s.x, state[: s.n], atol=1e-10)


@pytest.mark.parametrize("given", [{}, {"n": 4, "mode": 1}])
def test_normalised_modes_against_eigenvectors(seed, given):
    s = solved("normalised-modes", seed, **given)
    squares, vectors = eigh(stiffness(s.k, s.ends), np.diag(s.m))
    vectors, j = vectors * np.sign(vectors[0]), s.mode - 1
    np.testing.assert_allclose(s.Phi, vectors.T, atol=1e-12)
    np.testing.assert_allclose(s.phi, vectors[:, j], atol=1e-12)
    assert [s.omega**2, s.q] == pytest.approx([squares[j], np.linalg.solve(vectors, s.x)[j]])
    assert pytest.approx([1, squares[j]]) == [s.M * vectors[0, j] ** 2, s.K * vectors[0, j] ** 2]


def test_us_modes_are_normalised_in_the_unit_of_the_working(seed):
    s = vibexam.solve("normalised-modes", seed=seed, units="US")
    masses = np.array(s.given["W"]) / 4.448222 / 386.1  # lb·s²/in
    assert masses @ np.square(s.values["phi"]) == pytest.approx(1, rel=1e-4)


@pytest.mark.parametrize("given", [{}, {"ends": "free-free", "at": 2}, {"ends": "fixed-fixed", "n": 4}])
def test_superposition_against_a_direct_solution(seed, given):
    s = solved("modal-superposition", seed, **given)
    X = np.linalg.solve(stiffness(s.k, s.ends) - s.omega**2 * np.diag(s.m), s.F_0 * np.eye(s.n)[s.at - 1])
    np.testing.assert_allclose([*s.X, s.X_last], [*X, X[-1]])


@pytest.mark.parametrize("n", [2, 4])
def test_a_building_against_eigenvalues(seed, n):
    s = solved("shear-building", seed, n=n)
    # A column is two cantilevers of half its height, tip to tip.
    k = [s.n_columns / (2 * (h / 2) ** 3 / (3 * EI)) for h, EI in zip(s.h, s.EI, strict=True)]
    omegas, shapes = modes(s.m, k)
    np.testing.assert_allclose([s.omega_1, s.omega_2, *s.mode_1], [*omegas[:2], *shapes[0]])
    assert s.Gamma_1 == pytest.approx(np.linalg.solve(shapes.T, np.ones(n))[0])


def test_proportional_damping_against_the_damped_roots(seed):
    s = solved("proportional-damping", seed)
    mixing = np.random.default_rng(seed).normal(size=(3, 3))
    M, K = mixing.T @ mixing, mixing.T @ np.diag((2 * np.pi * np.array([s.f_1, s.f_2, s.f_3])) ** 2) @ mixing
    roots = sorted(np.linalg.eigvals(state_matrix(M, K, s.alpha * M + s.beta * K)), key=abs)[::2]
    np.testing.assert_allclose(-np.real(roots) / np.abs(roots), [s.zeta_1, s.zeta_2, s.zeta_3])
