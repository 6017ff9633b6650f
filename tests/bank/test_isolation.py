"""The isolation templates against a frequency response in state space, and against hand working."""

from math import pi
from random import Random

import numpy as np
import pytest

import vibexam
from tests.references import hand_isolation
from vibexam.errors import InputError

draws = pytest.mark.parametrize("seed", range(6))
damped_or_not = pytest.mark.parametrize("pins", [{}, {"zeta": 0}])


def solved(template, seed, **pins):
    solution = vibexam.solve(template, given=pins, seed=seed)
    return solution.given, solution.values


def close(value):
    return pytest.approx(value, rel=1e-6)


def steady(m, c, k, omega, force):
    """The complex amplitudes of the displacement and the velocity."""
    return np.linalg.solve(1j * omega * np.eye(2) - [[0, 1], [-k / m, -c / m]], [0, force / m])


def on_moving_base(m, zeta, k, omega):
    """The absolute displacement, for a unit displacement of the base."""
    c = 2 * zeta * (k * m) ** 0.5
    return steady(m, c, k, omega, k + 1j * omega * c)[0]


@draws
@damped_or_not
def test_transmissibility(seed, pins):
    g, v = solved("transmissibility", seed, **pins)
    c = 2 * g["zeta"] * (g["k"] * g["m"]) ** 0.5
    on_floor = abs(steady(g["m"], c, g["k"], g["omega"], g["F_0"]) @ [g["k"], c])
    assert [v["F_T"], v["TR"]] == close([on_floor, on_floor / g["F_0"]])


def test_transmissibility_accepts_three_figure_hand_working():
    chance, accepted = Random(1), []
    for seed in range(250):
        solution = vibexam.solve("transmissibility", seed=seed)
        for _ in range(12):
            answers = hand_isolation.transmissibility(solution.given, chance)
            accepted.append(all(solution.accepts(name, value) for name, value in answers.items()))
    assert np.mean(accepted) >= 0.999


@draws
def test_isolator_design(seed):
    g, v = solved("isolator-design", seed)

    def transmitted(k):
        return k * abs(steady(g["m"], 0, k, 2 * pi * g["f"], 1)[0])

    assert transmitted(v["k"]) == close(g["TR"])
    assert transmitted(0.99 * v["k"]) < g["TR"] < transmitted(1.01 * v["k"])
    assert 2 * pi * v["f_n"] == close((9.81 / v["delta"]) ** 0.5)


@draws
@pytest.mark.parametrize("damper", ["to-base", "to-ground"])
def test_base_excitation(seed, damper):
    g, v = solved("base-excitation", seed, damper=damper)
    force = g["Y"] * (g["k"] + 1j * g["omega"] * g["c"] * (damper == "to-base"))
    x = steady(g["m"], g["c"], g["k"], g["omega"], force)[0]
    assert [v["X"], v["phi"]] == close([abs(x), -np.angle(x)])


@draws
@damped_or_not
def test_vehicle_on_road(seed, pins):
    g, v = solved("vehicle-on-road", seed, **pins)
    m, wavenumber = 400, 2 * pi / g["wavelength"]  # any mass will do
    k = m * 9.81 / g["delta"]
    assert v["X"] == close(g["Y"] * abs(on_moving_base(m, g["zeta"], k, wavenumber * g["v"])))
    assert m * (wavenumber * v["v_c"]) ** 2 == close(k)


@draws
@damped_or_not
def test_vibrometer(seed, pins):
    g, v = solved("vibrometer", seed, **pins)
    omega = 2 * pi * g["f"]
    z = abs(on_moving_base(1, g["zeta"], (2 * pi * g["f_n"]) ** 2, omega) - 1)
    assert [v["R"], v["Y"], v["V"]] == close([z, g["Z"] / z, omega * g["Z"] / z])


@draws
def test_accelerometer(seed):
    g, v = solved("accelerometer", seed)

    def acceleration(omega):
        """Of the base, when the relative amplitude is Z."""
        return omega**2 * g["Z"] / abs(on_moving_base(g["m"], g["zeta"], g["k"], omega) - 1)

    assert [v["a"], v["a_i"]] == close([acceleration(2 * pi * g["f"]), acceleration(0.3)])


@pytest.mark.parametrize(
    ("template", "given", "cause"),
    [
        ("transmissibility", {"m": 1, "k": 100, "zeta": 0, "omega": 10}, "no steady state"),
        ("vibrometer", {"f_n": 4, "zeta": 0, "f": 4}, "no steady state"),
        ("isolator-design", {"TR": 1.5}, "less than 1"),
    ],
)
def test_impossible_values_are_refused(template, given, cause):
    with pytest.raises(InputError, match=cause):
        vibexam.solve(template, given=given)
