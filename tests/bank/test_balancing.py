from types import SimpleNamespace

import numpy as np
import pytest

import vibexam
from tests.references.rotors import bearing_loads, engine_force
from vibexam.errors import InputError

each_seed = pytest.mark.parametrize("seed", range(2))


def solved(template, seed=0, **given):
    solution = vibexam.solve(template, given=given, seed=seed)
    return SimpleNamespace(**solution.given | solution.values)


def vectors(m, r, theta):
    return np.multiply(m, r) * np.exp(1j * np.array(theta))


@each_seed
@pytest.mark.parametrize("given", [{}, {"n": 1}, {"n": 7}, {"theta_as": "beta"}, {"theta": [-1, 9, 0]}])
def test_one_mass_brings_the_centre_of_mass_to_the_axis(seed, given):
    s = solved("balancing-one-plane", seed, **given)
    assert abs(sum(vectors([*s.m, s.m_b], [*s.r, s.r_b], [*s.theta, s.theta_b]))) < 1e-12
    assert 0 <= s.theta_b <= 2 * np.pi


def test_a_rotor_that_is_in_balance_is_refused():
    with pytest.raises(InputError, match="in balance already"):
        solved("balancing-one-plane", m=[2, 2], r=[1, 1], theta="0, 180 deg")


@each_seed
@pytest.mark.parametrize("given", [{}, {"z": [-0.3, 1.9, 0, 0.4]}])
def test_two_masses_unload_both_bearings(seed, given):
    s = solved("balancing-two-planes", seed, **given)
    every = vectors([*s.m, s.m_A, s.m_B], [*s.r, s.r_A, s.r_B], [*s.theta, s.theta_A, s.theta_B])
    np.testing.assert_allclose(bearing_loads(every, [*s.z, 0, s.d]), 0, atol=1e-12)


@each_seed
@pytest.mark.parametrize("given", [{}, {"z": [-0.3, 2.9]}, {"n": 1}])
def test_bearing_forces_against_the_equations_of_equilibrium(seed, given):
    s = solved("bearing-forces", seed, **given)
    A, B = bearing_loads(vectors(s.m, s.e, s.theta), s.z, s.omega, s.L)
    assert [s.F_A, s.F_B * np.exp(1j * s.theta_B)] == pytest.approx([abs(A), B])


@each_seed
def test_the_angles_unload_the_bearings(seed):
    s = solved("balancing-angles", seed, plane_A="mass")
    every = vectors([*s.m, s.m_A], [*s.r, s.r_A], [0, s.theta_2, s.theta_3, s.theta_A])
    np.testing.assert_allclose(bearing_loads(every, [*s.z, 0]), 0, atol=1e-12)
    assert s.theta_2 < np.pi
    s = solved("balancing-angles", seed, plane_A="bearing")
    loads = bearing_loads(vectors(s.m, s.r, [0, s.theta_2, s.theta_3]), s.z, s.omega, s.L)
    np.testing.assert_allclose(abs(loads), [s.F_A, 0], atol=1e-8)


@each_seed
def test_a_trial_mass_finds_a_hidden_unbalance(seed):
    chance = np.random.default_rng(seed)
    hidden, response, trial = chance.normal(size=(3, 2)) @ [0.03, 0.03j]
    first, second = 0.05 * response * hidden, 0.05 * response * (hidden + trial)
    given = {}
    for size, angle, vector in ("X_0", "phi_0", first), ("X_1", "phi_1", second), ("m_t", "theta_t", trial):
        given |= {size: abs(vector), angle: np.angle(vector)}
    s = solved("balancing-trial-mass", **given)
    assert s.m_b * np.exp(1j * s.theta_b) == pytest.approx(-hidden)


@each_seed
def test_an_engine_against_the_accelerations_of_its_parts(seed):
    s = solved("balancing-reciprocating", seed)
    piston = s.m_rec * s.stroke / 2
    share = (s.m_b * s.r_b - s.m_rev * s.r_rev) / piston
    force = abs(engine_force(share, rod=1e5)) * piston * s.omega**2
    assert share == pytest.approx(s.c)
    assert [s.F, s.F_max] == pytest.approx([force[round(2 * np.degrees(s.theta))], force.max()], rel=1e-3)
