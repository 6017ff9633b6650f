"""The questions on beams and bars, against finite elements."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.integrate import simpson, solve_ivp

import vibexam
from tests.references.beam_elements import Beam
from vibexam.errors import InputError

seeds = pytest.mark.parametrize("seed", range(3))
supports = pytest.mark.parametrize("support", ["simply-supported", "cantilever", "fixed-fixed"])


def solved(template, support, seed, *names):
    s = vibexam.solve(template, given={"support": support}, seed=seed)
    return s.values, *(s.given[name] for name in names)


@seeds
@supports
def test_single_mass(support, seed):
    values, L, d, E, x, m = solved("shaft-single-mass", support, seed, "L", "d", "E", "x", "m")
    model = Beam(support, L, E * np.pi * d**4 / 64, [x])
    assert values["delta"] == pytest.approx(9.81 * m * model.flexibility().item())
    assert_allclose([values["omega_n"], 2 * np.pi * values["f_n"]], model.frequencies([m])[0], rtol=1e-6)


@seeds
@supports
def test_mass_correction(support, seed):
    values, L, d, E, rho, m = solved("shaft-mass-correction", support, seed, "L", "d", "E", "rho", "m")
    mu = rho * np.pi * d**2 / 4
    model = Beam(support, L, E * np.pi * d**4 / 64, [L if support == "cantilever" else L / 2], mu, 60)
    y = model.deflections([1])
    assert values["k"] == pytest.approx(1 / y.max())
    assert values["m_e"] == pytest.approx(m + mu * simpson((y / y.max()) ** 2, x=model.x), rel=1e-5)
    assert 1 < 2 * np.pi * values["f_n"] / model.frequencies([m])[0] < 1.005


@seeds
@supports
def test_rigidity(support, seed):
    values, L, m, f_n = solved("beam-rigidity", support, seed, "L", "m", "f_n")
    model = Beam(support, L, values["EI"], [L if support == "cantilever" else L / 2])
    assert model.frequencies([m])[0] == pytest.approx(2 * np.pi * f_n)
    assert values["k"] == pytest.approx(1 / model.flexibility().item())


@seeds
@supports
def test_uniform_beam(support, seed):
    values, L, EI, mu = solved("uniform-beam", support, seed, "L", "EI", "mu")
    omega = Beam(support, L, EI, mu=mu).frequencies(count=3)
    assert_allclose(values["f"], omega / (2 * np.pi), rtol=3e-4)
    assert values["omega_1"] == pytest.approx(omega[0], rel=3e-4)


@seeds
def test_bar_in_tension(seed):
    s = vibexam.solve("bar-in-tension", seed=seed)
    L, d, E, m = (s.given[name] for name in ("L", "d", "E", "m"))

    def falling(t, state):
        stress = E * state[0] / L
        return state[1], 9.81 - stress * np.pi * (d / 2) ** 2 / m

    # Let go with the bar unstretched, the load stops after half a cycle at twice the static extension.
    half = solve_ivp(falling, (0, 0.5 / s.values["f_n"]), [0, 0], rtol=1e-9, atol=1e-13).y[:, -1]
    assert_allclose(half, [2 * s.values["delta"], 0], atol=1e-8)


def test_a_disc_on_a_support_is_refused():
    with pytest.raises(InputError, match="off its supports"):
        vibexam.solve("shaft-single-mass", given={"support": "simply-supported", "L": 1, "x": 1}, seed=1)
