"""Each design is put to the test: the mounts or the instrument that it finds must just meet the limit."""

import numpy as np
import pytest

import vibexam
from tests.references.forced_motion import receptance, transmitted
from vibexam.errors import InputError

draws = pytest.mark.parametrize("seed", range(3))
damped_or_not = pytest.mark.parametrize("damped", [False, True])


def solved(template, seed, **pins):
    solution = vibexam.solve(template, given=pins, seed=seed)
    assert solution.problem.solution
    return solution.given | solution.values


def close(value):
    return pytest.approx(value, rel=1e-6)


@draws
@damped_or_not
def test_isolator_for_speeds(seed, damped):
    v = solved("isolator-for-speeds", seed, damped=damped, m=80)
    speeds = 2 * np.pi * np.linspace(v["f_min"], v["f_max"], 50)
    found = abs(transmitted(80, v["zeta"], 80 * 9.81 / v["delta"], speeds))
    assert [found.max(), found[-1], v["k"] * v["delta"]] == close(
        [1 - v["isolation"], v["TR_top"], 80 * 9.81]
    )


@draws
@damped_or_not
def test_isolator_for_force(seed, damped):
    v = solved("isolator-for-force", seed, damped=damped, n_springs=4)
    M, k, omega, force = v["M"], 4 * v["k_each"], v["omega"], v["m"] * v["e"] * v["omega"] ** 2
    assert force * abs(transmitted(M, v["zeta"], k, omega)) == close(v["F_T"])
    assert force * abs(transmitted(M, v["zeta"], 0.99 * k, omega)) < v["F_T"]
    assert force * abs(receptance(M, 2 * v["zeta"] * (k * M) ** 0.5, k, omega)) == close(v["X"])


@draws
@damped_or_not
@pytest.mark.parametrize("limit", ["motion", "acceleration"])
def test_isolator_for_floor(seed, damped, limit):
    v = solved("isolator-for-floor", seed, damped=damped, limit=limit)
    omega = 2 * np.pi * v["f"]
    x = v["Y"] * transmitted(v["m"], v["zeta"], v["k"], omega)
    assert [abs(x), abs(x - v["Y"])] == close([v["X"] if "X" in v else v["a"] / omega**2, v["Z"]])


@pytest.mark.parametrize("zeta", [0, 0.2, 0.55, 0.6, 0.707, 1.5])
@pytest.mark.parametrize("instrument", ["vibrometer", "accelerometer"])
def test_instrument_range(instrument, zeta):
    v = solved("instrument-range", 1, instrument=instrument, zeta=zeta, error=0.06)
    beyond = np.geomspace(1, 50, 400)
    r = v["f_limit"] / v["f_n"] * (beyond if instrument == "vibrometer" else 1 / beyond)
    z = abs(transmitted(1, zeta, 1, r) - 1)
    errors = abs((z if instrument == "vibrometer" else z / r**2) - 1)
    assert [errors[0], errors.max()] == close([0.06, 0.06])


@pytest.mark.parametrize("pins", [{"c": 0}, {"damper": "to-base"}, {"damper": "to-ground", "f": 3}])
def test_the_further_results_of_base_excitation(pins):
    v = solved("base-excitation", 1, **pins)
    s = 1j * v["omega"]
    drive = v["k"] + s * v["c"] * (v["damper"] == "to-base")
    x = v["Y"] * drive * receptance(v["m"], v["c"], v["k"], v["omega"])
    assert [v["X"], v["V"], v["a"], v["Z"]] == close(list(map(abs, [x, s * x, s**2 * x, x - v["Y"]])))


@pytest.mark.parametrize(
    ("template", "ways", "plain", "result"),
    [
        ("transmissibility", {"m_as": "W", "k_as": "delta_st", "zeta_as": "c"}, "m k zeta F_0 omega", "F_T"),
        ("vehicle-on-road", {"m": 400, "k": 30e3, "c": 2000}, "delta zeta Y wavelength v", "X"),
        ("vibrometer", {"m": 0.5, "k": 300, "c": 5}, "f_n zeta f Z", "Y"),
        ("accelerometer", {"f_n": 200}, "m k zeta f Z", "a"),
    ],
)
def test_other_ways_give_the_same_answer(template, ways, plain, result):
    v = solved(template, 1, **ways)
    assert v[result] == close(solved(template, 2, **{name: v[name] for name in plain.split()})[result])


@pytest.mark.parametrize(
    ("template", "given", "cause"),
    [
        ("base-excitation", {"m": 1, "k": 100, "c": 0, "omega": 10}, "no steady state"),
        ("isolator-for-floor", {"Y": 0.001, "X": 0.002}, "with no isolator"),
        ("isolator-for-speeds", {"f_min": 30, "f_max": 20}, "below the bottom"),
        ("isolator-for-speeds", {"isolation": 75}, "under 100"),
    ],
)
def test_impossible_values_are_refused(template, given, cause):
    with pytest.raises(InputError, match=cause):
        vibexam.solve(template, given=given)
