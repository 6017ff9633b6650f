"""A mass on a spring, against its integrated motion with gravity left in."""

import numpy as np
import pytest

import vibexam
from tests.references.particles import G, close, draws, motion
from vibexam.errors import InputError


@pytest.mark.parametrize(
    "given",
    [
        {},
        {"setting": "level", "x_0": -0.03},
        {"setting": "incline", "v_0": 0},
        {"start": "unstretched"},
        {"slope": "35 deg", "start": "unstretched", "v_0": -0.7},
    ],
)
def test_its_motion(given):
    for d, key in draws("spring-mass", **given):
        pull = G * np.sin(getattr(d, "slope", np.pi / 2)) * (d.setting != "level")
        datum = pull * d.m / d.k if d.start == "displaced" else 0
        start = datum + getattr(d, "x_0", 0), d.v_0
        run = motion(lambda _, x, d=d, pull=pull: pull - d.k * x / d.m, start, key.T_n)
        t = np.linspace(0, key.T_n, 2001)
        x, v = run.sol(t)
        assert (x[-1], v[-1]) == pytest.approx(start, abs=1e-7)
        assert (key.x + datum, key.v) == close(run.sol(d.t))
        assert (key.X, key.x_max + datum, key.v_max) == close((np.ptp(x) / 2, x.max(), v.max()))
        assert key.a_max == close(np.gradient(v, t).max())
        assert key.X * np.sin(2 * np.pi * key.f_n * t + key.phi) == pytest.approx(x - x[1:].mean(), abs=1e-6)


@pytest.mark.parametrize(
    "given",
    [
        {"W": 2 * G, "k": 800},
        {"m": 2, "k_each": 200, "n_springs": 4},
        {"m": 2, "delta_st": G / 400},
        {"k": 800, "delta_st": G / 400},
        {"m": 2, "omega_n": 20},
        {"k": 800, "f_n": 10 / np.pi},
        {"W": 2 * G, "T_n": np.pi / 10},
    ],
)
def test_every_way_states_the_same_system(given):
    values = vibexam.solve("spring-mass", given | {"x_0": 0.03, "v_0": 0.8, "t": np.pi / 40}).values
    assert (values["omega_n"], values["X"], values["x"]) == close((20, 0.05, 0.04))


def test_a_block_at_rest_stays_there():
    values = vibexam.solve("spring-mass", {"x_0": 0, "v_0": 0, "t": 0}).values
    assert (values["X"], values["x"]) == (0, 0)


def test_a_level_spring_is_unstretched_in_equilibrium():
    with pytest.raises(InputError, match="level track"):
        vibexam.solve("spring-mass", {"setting": "level", "start": "unstretched"})
