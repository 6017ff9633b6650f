from types import SimpleNamespace

import mpmath
import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.linalg import eigh

import vibexam
from tests.references.chain_matrices import modes, stiffness
from vibexam.errors import InputError

pytestmark = pytest.mark.parametrize("seed", range(4))


def solved(template, seed, **given):
    solution = vibexam.solve(template, given=given, seed=seed)
    return SimpleNamespace(**solution.given, **solution.values)


@pytest.mark.parametrize("ends", ["fixed-free", "fixed-fixed"])
def test_two_masses_against_eigenvalues(seed, ends):
    s = solved("two-mass-modes", seed, ends=ends)
    omegas, shapes = modes(s.m, s.k, ends)
    np.testing.assert_allclose([s.omega_1, s.omega_2], omegas)
    np.testing.assert_allclose([s.mode_1, s.mode_2], shapes)


def test_a_vehicle_in_the_coordinates_of_its_axles(seed):
    """There the coupling is all in the mass matrix."""
    s = solved("bounce-and-pitch", seed)
    to_body = np.linalg.inv([[1, s.l_1], [1, -s.l_2]])
    squares, vectors = eigh(np.diag([s.k_1, s.k_2]), to_body.T @ np.diag([s.m, s.m * s.r**2]) @ to_body)
    np.testing.assert_allclose([s.omega_1, s.omega_2], np.sqrt(squares))
    rise, pitch = to_body @ vectors
    assert s.s == pytest.approx(min(-rise / pitch, key=abs))
    K = to_body.T @ [[s.K_11, s.K_12], [s.K_12, s.K_22]] @ to_body
    np.testing.assert_allclose(K, np.diag([s.k_1, s.k_2]), atol=1e-6)


def test_the_absorber_stills_the_machine(seed):
    s = solved("tuned-absorber", seed)
    m, k = [s.m_1, s.m_2], [s.k_1, s.k_2]
    X = np.linalg.solve(stiffness(k, "fixed-free") - s.omega**2 * np.diag(m), [s.F_0, 0])
    np.testing.assert_allclose(X, [0, -s.X_2], atol=1e-12)
    np.testing.assert_allclose([s.omega_1, s.omega_2], modes(m, k)[0])


def test_pendulums_against_their_integrated_motion(seed):
    s = solved("coupled-pendulums", seed)

    def rates(_, state):
        angles = state[:2]
        moments = -s.m * 9.81 * s.L * angles - s.k * s.a**2 * (angles - angles[::-1])
        return [*state[2:], *moments / (s.m * s.L**2)]

    times = np.linspace(0, s.t, 30)
    first = solve_ivp(rates, (0, s.t), [1, 0, 0, 0], t_eval=times, rtol=1e-8, atol=1e-10).y[0]
    carrier = np.cos((s.omega_1 + s.omega_2) / 2 * times)
    np.testing.assert_allclose(first, np.cos(np.pi / 2 * times / s.t) * carrier, atol=1e-5)


def test_extreme_pins_give_right_keys_or_a_refusal(seed):
    kept = 0
    for powers in np.random.default_rng(seed).integers(-6, 7, (25, 4)):
        m, k = (10.0 ** powers.reshape(2, 2)).tolist()
        try:
            s = solved("two-mass-modes", seed, m=m, k=k)
        except InputError:
            continue
        kept += 1
        with mpmath.workdps(60):
            dynamic = mpmath.diag(m) ** -1 * (
                mpmath.diag([k[0], 0]) + k[1] * mpmath.matrix([[1, -1], [-1, 1]])
            )
            roots, shapes = mpmath.eig(dynamic)
            exact = sorted(
                (float(abs(roots[i]) ** 0.5), float((shapes[1, i] / shapes[0, i]).real)) for i in (0, 1)
            )
        omegas, ratios = zip(*exact, strict=True)
        assert [s.omega_1, s.omega_2] == pytest.approx(omegas, rel=1e-5, abs=0)
        assert [s.r_1, s.r_2] == pytest.approx(ratios, rel=1e-4, abs=1e-4)
    assert kept >= 5
