"""The forced-vibration templates against complex amplitudes."""

from cmath import phase

import pytest
from scipy.optimize import minimize_scalar

import vibexam
from vibexam.errors import InputError

draws = pytest.mark.parametrize("seed", range(6))


def solved(template, seed, **pins):
    solution = vibexam.solve(template, given=pins, seed=seed)
    return solution.given, solution.values


def close(value):
    return pytest.approx(value, rel=1e-5)


def receptance(m, c, k, omega):
    s = 1j * omega
    return 1 / (m * s**2 + c * s + k)


@draws
@pytest.mark.parametrize("pins", [{}, {"c": 0}])
def test_forced_response(seed, pins):
    g, v = solved("forced-response", seed, **pins)
    x = g["F_0"] * receptance(g["m"], g["c"], g["k"], g["omega"])
    assert [v["X"], v["MF"], v["phi"]] == close([abs(x), abs(x) * g["k"] / g["F_0"], abs(phase(x))])


@draws
def test_resonant_peak(seed):
    g, v = solved("resonant-peak", seed)
    m, c, k = g["m"], g["c"], g["k"]
    omega = minimize_scalar(lambda w: -k * abs(receptance(m, c, k, w)), bounds=(0, 100)).x
    x = g["F_0"] * receptance(m, c, k, omega)
    expected = [omega, abs(x) * k / g["F_0"], -phase(x), abs((k + 1j * omega * c) * x)]
    assert [v["omega_r"], v["MF"], v["phi"], v["F_T"]] == close(expected)


@draws
def test_damper_from_amplitude(seed):
    g, v = solved("damper-from-amplitude", seed)
    assert abs(g["F_0"] * receptance(g["m"], v["c"], g["k"], g["omega"])) == close(g["X"])
    at_resonance = receptance(g["m"], v["c"], g["k"], (g["k"] / g["m"]) ** 0.5)
    assert abs(at_resonance) * g["k"] == close(1 / (2 * v["zeta"]))


@draws
@pytest.mark.parametrize("pins", [{}, {"zeta": 0}])
def test_rotating_unbalance(seed, pins):
    g, v = solved("rotating-unbalance", seed, **pins)
    s, c = 1j * g["omega"], 2 * g["zeta"] * (g["k"] * g["M"]) ** 0.5
    force = -g["m"] * s**2 * g["e"]
    x = force * receptance(g["M"], c, g["k"], g["omega"])
    on_floor = force - g["M"] * s**2 * x  # whatever does not accelerate the machine
    assert [v["F_0"], v["X"], v["F_T"]] == close([abs(force), abs(x), abs(on_floor)])


@pytest.mark.parametrize(
    ("template", "given", "cause"),
    [
        ("forced-response", {"m": 1, "k": 100, "c": 0, "omega": 10}, "no steady state"),
        ("resonant-peak", {"m": 1, "k": 100, "c": 15}, "has a peak only"),
        ("damper-from-amplitude", {"m": 1, "k": 100, "omega": 5, "F_0": 1, "X": 1}, "without damping"),
        ("rotating-unbalance", {"M": 10, "m": 20}, "includes"),
    ],
)
def test_impossible_values_are_refused(template, given, cause):
    with pytest.raises(InputError, match=cause):
        vibexam.solve(template, given=given)
