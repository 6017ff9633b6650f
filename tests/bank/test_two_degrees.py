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
    return SimpleNamespace(**solution.given | solution.values)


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


def test_forced_masses_against_a_matrix_solution(seed):
    s = solved("two-mass-forced", seed)

    def amplitudes(omega):
        return np.linalg.solve(stiffness(s.k, s.ends) - omega**2 * np.diag(s.m), s.F_0 * np.eye(2)[s.at - 1])

    np.testing.assert_allclose([s.X_1, s.X_2], amplitudes(s.omega))
    assert abs(amplitudes(s.omega_a)[s.at - 1]) < 1e-12


@pytest.mark.parametrize("n", [2, 3])
def test_beads_against_the_deflections_of_a_string(seed, n):
    s = solved("masses-on-string", seed, n=n)
    x, span = np.cumsum(s.l)[:-1], sum(s.l)
    a = np.minimum.outer(x, x) * (span - np.maximum.outer(x, x)) / (s.T * span)
    squares, vectors = eigh(np.linalg.inv(a), np.diag(s.m))
    np.testing.assert_allclose([s.omega_1, s.omega_2], np.sqrt(squares[:2]))
    np.testing.assert_allclose(s.mode_1, vectors[:, 0] / vectors[0, 0])


@pytest.mark.parametrize("support", ["simply-supported", "cantilever"])
def test_masses_on_a_beam_against_strain_energy(seed, support):
    s = solved("masses-on-beam", seed, support=support, EI_as="E" if seed % 2 else "EI")
    x, at = (np.arange(4000) + 0.5) * s.L / 4000, np.array([[s.x_1], [getattr(s, "x_2", s.L)]])
    moments = np.maximum(at - x, 0) - (0 if support == "cantilever" else at * (1 - x / s.L))
    a = moments @ moments.T * s.L / 4000 / s.EI
    squares, vectors = eigh(np.linalg.inv(a), np.diag(s.m))
    np.testing.assert_allclose(s.a, a, rtol=1e-5)
    found = [s.omega_1, s.omega_2, s.r_1, s.r_2]
    np.testing.assert_allclose(found, [*np.sqrt(squares), *vectors[1] / vectors[0]], rtol=1e-4)


def test_a_double_pendulum_in_the_coordinates_of_its_angles(seed):
    s = solved("double-pendulum", seed)
    to_bobs = np.tril([s.l, s.l])
    K = 9.81 * np.diag([sum(s.m) * s.l[0], s.m[1] * s.l[1]])
    squares, angles = eigh(K, to_bobs.T @ np.diag(s.m) @ to_bobs)
    upper, lower = to_bobs @ angles
    np.testing.assert_allclose([s.omega_1, s.omega_2, s.r_1, s.r_2], [*np.sqrt(squares), *lower / upper])
    np.testing.assert_allclose([s.angle_ratio_1, s.angle_ratio_2], angles[1] / angles[0])


@pytest.mark.parametrize("given", [{"machine": "trial"}, {"omega": 60, "omega_low": 55, "omega_high": 90}])
def test_an_absorber_just_clears_its_band(seed, given):
    s = solved("absorber-band", seed, **given)
    k_1 = s.m_1 * s.omega**2
    lower, higher = modes([s.m_1, s.m_2], [k_1, s.k_2])[0]
    assert min(s.omega_low - lower, higher - s.omega_high) == pytest.approx(0, abs=1e-8)
    assert s.omega_far == pytest.approx(lower if "omega" in given else higher)
    if s.machine == "trial":
        assert modes([s.m_1, s.m_trial], [k_1, s.m_trial * s.omega**2])[0][0] == pytest.approx(
            s.omega_trial[0]
        )
