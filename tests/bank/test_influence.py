"""Influence coefficients against assembled matrices, an exact equilibrium and beam elements."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import fsolve

import vibexam
from tests.references.beam_elements import Beam
from vibexam.errors import InputError

seeds = pytest.mark.parametrize("seed", range(3))


def assembled(k, ends):
    """The stiffness matrix, from each spring's extension in terms of the displacements."""
    extensions = np.diff(np.eye(len(k) + 1), axis=0)
    extensions = extensions[:, int(ends != "free-free") : -1 if ends == "fixed-fixed" else None]
    return extensions.T @ np.diag(k) @ extensions


@seeds
@pytest.mark.parametrize("ends", ["fixed-free", "fixed-fixed"])
def test_springs(ends, seed):
    s = vibexam.solve("influence-springs", given={"ends": ends, "n": 2 + 2 * seed}, seed=seed)
    K = assembled(s.given["k"], ends)
    assert_allclose(s.values["a"], np.linalg.inv(K))
    assert s.values["y"] == pytest.approx(np.linalg.solve(K, s.given["F"])[-1])


@seeds
@pytest.mark.parametrize("ends", ["fixed-free", "fixed-fixed", "free-free"])
def test_stiffness_matrix(ends, seed):
    s = vibexam.solve("stiffness-matrix", given={"ends": ends, "n": 2 + seed}, seed=seed)
    K = assembled(s.given["k"], ends)
    assert_allclose(s.values["K"], K)
    assert_allclose(s.values["F"], K @ s.given["x"], atol=1e-9)


@seeds
def test_pendulum(seed):
    s = vibexam.solve("influence-pendulum", given={"n": 2 + seed}, seed=seed)
    m, l = np.array(s.given["m"]), np.array(s.given["l"])

    def slopes(angles, forces):
        """Of the exact potential energy, by a complex step in each angle."""
        nudged = angles + 1e-20j * np.eye(len(m))
        sideways, down = np.cumsum(l * np.sin(nudged), axis=1), np.cumsum(l * np.cos(nudged), axis=1)
        return (-9.81 * down @ m - sideways @ forces).imag / 1e-20

    for column, forces in zip(np.transpose(s.values["a"]), 1e-3 * np.eye(len(m)), strict=True):
        angles = fsolve(slopes, np.zeros(len(m)), forces)
        assert_allclose(column, np.cumsum(l * np.sin(angles)) / 1e-3, rtol=1e-5)


@seeds
@pytest.mark.parametrize("support", ["simply-supported", "cantilever", "fixed-fixed"])
def test_beam(support, seed):
    s = vibexam.solve("influence-beam", given={"support": support, "n": 2 + seed}, seed=seed)
    a = Beam(support, s.given["L"], s.given["EI"], s.given["x"]).flexibility()
    assert_allclose(s.values["a"], a, rtol=1e-6)
    assert s.values["y"] == pytest.approx(a[-1] @ s.given["F"])


@pytest.mark.parametrize(
    ("template", "given", "message"),
    [
        ("influence-beam", {"support": "simply-supported", "L": 2, "x": [1, 2]}, "off its supports"),
        ("influence-beam", {"support": "cantilever", "L": 2, "x": [1, 2.5]}, "on the beam"),
        ("influence-springs", {"ends": "free-free"}, "'ends' cannot be"),
        ("influence-pendulum", {"n": 12}, "at most 6"),
    ],
)
def test_refusals(template, given, message):
    with pytest.raises(InputError, match=message):
        vibexam.solve(template, given=given, seed=1)
