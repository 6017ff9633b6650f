"""Dunkerley's estimates against eigenvalues, and their bands against a separate three-figure solution."""

from itertools import product
from random import Random

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.linalg import eigh

import vibexam
from tests.references.beam_elements import Beam
from tests.references.hand_dunkerley import dunkerley_shaft
from vibexam.errors import InputError
from vibexam.exams.bank import Bank
from vibexam.worksheet.draw import draw
from vibexam.worksheet.request import Request

SHAFTS = [
    {"support": support, "hollow": hollow, "self_weight": self_weight}
    for support, hollow, self_weight in product(
        ["simply-supported", "cantilever", "fixed-fixed"], [False, True], [False, True]
    )
]
shafts = pytest.mark.parametrize("structure", SHAFTS, ids=lambda each: "-".join(map(str, each.values())))
seeds = pytest.mark.parametrize("seed", range(3))


@shafts
@pytest.mark.parametrize("n", [1, 3])
def test_shaft(structure, n):
    s = vibexam.solve("dunkerley-shaft", given={**structure, "n": n}, seed=n)
    support, L, d, d_i, E, rho = (s.given[name] for name in ("support", "L", "d", "d_i", "E", "rho"))
    x, m = s.given["x"], s.given["m"]
    EI, mu = E * np.pi * (d**4 - d_i**4) / 64, rho * np.pi * (d**2 - d_i**2) / 4
    heavy, light = Beam(support, L, EI, x, mu), Beam(support, L, EI, x)
    assert_allclose(s.values["delta"], 9.81 * np.diag(light.flexibility()) * m, rtol=1e-6)
    separate = [light.frequencies(alone)[0] for alone in np.diag(m)] + (
        [heavy.frequencies()[0]] if rho else []
    )
    assert s.values["omega_n"] == pytest.approx(np.sum(np.power(separate, -2)) ** -0.5, rel=2e-4)
    assert 0.8 < 2 * np.pi * s.values["f_n"] / heavy.frequencies(m)[0] < 1 + 1e-6


@shafts
def test_three_figure_work_is_accepted(structure):
    chance, rejected = Random(0), []
    for seed in range(10):
        s = vibexam.solve("dunkerley-shaft", given=structure, seed=seed)
        for _ in range(3):
            answers = dunkerley_shaft(s.given, chance)
            rejected += [(seed, name) for name, value in answers.items() if not s.accepts(name, value)]
    assert not rejected


@shafts
def test_asking_only_for_the_frequencies(structure):
    template = Bank().get("dunkerley-shaft")
    for seed in "abc":
        problem = draw(template, Request(seed, given=structure, ask=["omega_n", "f_n"]), solution=False)
        assert not problem.warnings
        named = " ".join(mistake.why for mistake in problem.parts[0].mistakes)
        assert ("hollow" in named, "own weight" in named) == (structure["hollow"], structure["self_weight"])


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"d": 0.05, "d_i": 0.05}, "bore must be smaller"),
        ({"support": "fixed-fixed", "L": 1, "x": [0.5, 1]}, "off its bearings"),
        ({"self_weight": False, "rho": 7800}, "disagree"),
    ],
)
def test_shaft_refusals(given, message):
    with pytest.raises(InputError, match=message):
        vibexam.solve("dunkerley-shaft", given=given, seed=1)


@seeds
def test_frequencies(seed):
    # The estimate is exact when all the masses sit at one point of one spring.
    s = vibexam.solve("dunkerley-frequencies", seed=seed)
    spring = Beam("simply-supported", 1, 1 / 48, [0.5])
    omega = spring.frequencies([sum((2 * np.pi * f) ** -2 for f in s.given["f"])])[0]
    assert_allclose([2 * np.pi * s.values["f_n"], s.values["omega_c"]], omega, rtol=1e-6)


@seeds
def test_tip_mass(seed):
    s = vibexam.solve("dunkerley-tip-mass", seed=seed)
    L, b, h, E, rho, m = (s.given[name] for name in ("L", "b", "h", "E", "rho", "m"))
    heavy, light = (Beam("cantilever", L, E * b * h**3 / 12, [L], mu) for mu in (rho * b * h, 0))
    assert 2 * np.pi * s.values["f_beam"] == pytest.approx(heavy.frequencies()[0], rel=1e-4)
    assert 2 * np.pi * s.values["f_mass"] == pytest.approx(light.frequencies([m])[0])
    assert 0.99 < 2 * np.pi * s.values["f_n"] / heavy.frequencies([m])[0] < 1


@seeds
@pytest.mark.parametrize("ends", ["fixed-free", "fixed-fixed"])
def test_chain(ends, seed):
    n = 2 + seed
    s = vibexam.solve("dunkerley-chain", given={"ends": ends, "n": n}, seed=seed)
    extensions = np.diff(np.eye(len(s.given["k"]) + 1), axis=0)[:, 1 : n + 1]
    K = extensions.T @ np.diag(s.given["k"]) @ extensions
    assert_allclose(s.values["a"], np.diag(np.linalg.inv(K)))
    # Dunkerley's sum is that of 1 / omega^2 over all the modes.
    assert s.values["omega_n"] ** -2 == pytest.approx(np.sum(1 / eigh(K, np.diag(s.given["m"]))[0]))
