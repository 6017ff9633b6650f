"""The questions on strings, rods and shafts, against finite elements."""

import numpy as np
import pytest
from pytest import approx

import vibexam
from tests.references.line_elements import nodes, uniform
from vibexam.mechanics import waves

seeds = pytest.mark.parametrize("seed", range(3))
every_end = pytest.mark.parametrize("ends", ["fixed-free", "fixed-fixed", "free-free"])


def solved(template, seed, names, **given):
    s = vibexam.solve(template, given=given, seed=seed)
    return s.values, *(s.given[name] for name in names.split())


@seeds
def test_taut_string(seed):
    values, L, d, rho, T = solved("taut-string", seed, "L d rho T")
    assert values["f"] == approx(uniform(T, rho * np.pi * (d / 2) ** 2, L, "fixed-fixed")[0][:3], rel=1e-5)


@seeds
@pytest.mark.parametrize("count", [1, 2, 3])
def test_cable_tension(seed, count):
    values, L, mu, measured = solved("cable-tension", seed, "L mu f", nodes=count)
    f, shapes = uniform(values["T"], mu, L, "fixed-fixed")
    mode = np.abs(f - measured).argmin()
    assert [f[0], f[mode]] == approx([values["f_1"], measured], rel=1e-4)
    assert len(nodes(shapes[mode], [L / 60] * 60)) == count


@seeds
@every_end
@pytest.mark.parametrize(("template", "modulus"), [("rod-longitudinal", "E"), ("uniform-shaft-torsion", "G")])
def test_rod_and_shaft(seed, ends, template, modulus):
    values, L, stiffness, rho = solved(template, seed, f"L {modulus} rho", ends=ends)
    f, shapes = uniform(stiffness, rho, L, ends)
    assert values["f"] == approx(f[:3], rel=1e-5)
    assert values["node"] == approx(nodes(shapes[1], [L / 60] * 60)[0])


@every_end
def test_drawn_mode_shapes(ends):
    for n, shape in enumerate(uniform(1, 1, 1, ends)[1][:3], 1):
        drawn = np.array([waves.mode_shape(ends, n, i / 60) for i in range(61)])
        assert drawn == approx(shape * (drawn @ shape) / (shape @ shape), abs=1e-8)


@seeds
@pytest.mark.parametrize("given", [{}, {"m": 0.001}, {"m": 2000}])
def test_rod_with_end_mass(seed, given):
    values, L, d, E, rho, m = solved("rod-end-mass", seed, "L d E rho m", **given)
    area = np.pi * (d / 2) ** 2
    assert values["f_1"] == approx(uniform(E * area, rho * area, L, "fixed-free", m)[0][0], rel=1e-5)


@pytest.mark.parametrize("ratio", np.logspace(-6, 6, 13))
def test_end_mass_root_converges(ratio):
    beta = waves.end_mass_root(ratio)
    assert 0 < beta < np.pi / 2
    assert beta * np.tan(beta) == approx(ratio, rel=1e-8)
