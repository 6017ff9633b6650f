"""The damping templates against characteristic roots and integrated motion."""

from math import log, pi

import numpy as np
import pytest
from scipy.integrate import quad, solve_ivp
from scipy.linalg import expm

import vibexam
from vibexam.errors import InputError
from vibexam.exams.bank import Bank
from vibexam.mechanics.damping import free_response
from vibexam.worksheet.draw import draw, work
from vibexam.worksheet.request import Request

draws = pytest.mark.parametrize("seed", range(4))


def solved(template, seed, **pins):
    solution = vibexam.solve(template, given=pins, seed=seed)
    return solution.given, solution.values


def close(value):
    return pytest.approx(value, rel=1e-5)


def state(m, c, k):
    return np.array([[0, 1], [-k / m, -c / m]])


def modal(m, c, k):
    """omega_n and zeta from the product and the sum of the eigenvalues, and omega_d."""
    roots = np.linalg.eigvals(state(m, c, k))
    omega_n = np.sqrt(roots.prod().real)
    return omega_n, -roots.sum().real / (2 * omega_n), abs(roots[0].imag)


def peaks(m, c, k, count):
    """The times and heights of the first peaks after a blow."""
    matrix = state(m, c, k)

    def turning(t, y):
        return y[1]

    turning.direction, turning.terminal = -1, count
    motion = solve_ivp(
        lambda t, y: matrix @ y, (0, 1e3), [0, 1], "DOP853", events=turning, rtol=1e-9, atol=1e-13
    )
    return motion.t_events[0], motion.y_events[0][:, 0]


def damper(given):
    return 2 * given["zeta"] * (given["k"] * given["m"]) ** 0.5


def assert_critical(m, c, k):
    assert modal(m, 0.9999 * c, k)[2] > 0
    assert modal(m, 1.0001 * c, k)[2] == 0


@draws
def test_damping_ratio(seed):
    g, v = solved("damping-ratio", seed)
    assert_critical(g["m"], v["c_c"], g["k"])
    assert v["zeta"] == close(modal(g["m"], g["c"], g["k"])[1])


@pytest.mark.parametrize(("c", "kind"), [(5, "Underdamped"), (20, "Critically damped"), (25, "Overdamped")])
def test_damping_ratio_names_the_motion(c, kind):
    part = vibexam.solve("damping-ratio", given={"m": 1, "k": 100, "c": c}).problem.parts[-1]
    assert [option.text for option in part.options if option.right] == [kind]


@draws
def test_damped_frequency(seed):
    g, v = solved("damped-frequency", seed)
    times, heights = peaks(g["m"], g["c"], g["k"], 2)
    assert [v["T_d"], 1 / v["f_d"]] == close([times[1] - times[0]] * 2)
    assert v["delta"] == close(log(heights[0] / heights[1]))


@draws
def test_log_decrement(seed):
    g, v = solved("log-decrement", seed)
    _, heights = peaks(1, 2 * v["zeta"], 1, int(g["n"]) + 1)
    assert heights[-1] / heights[0] == close(g["x_n"] / g["x_0"])
    assert v["delta"] == close(log(heights[0] / heights[1]))


@draws
def test_damper_from_frequency(seed):
    g, v = solved("damper-from-frequency", seed)
    omega_n, zeta, omega_d = modal(g["m"], v["c"], g["k"])
    assert [omega_d / omega_n, zeta] == close([g["ratio"], v["zeta"]])


@draws
def test_decay_test(seed):
    g, v = solved("decay-test", seed)
    times, heights = peaks(g["m"], v["c"], v["k"], int(g["n"]) + 1)
    assert [times[-1] - times[0], heights[-1] / heights[0]] == close([g["t"], g["ratio"]])
    assert modal(g["m"], v["c"], v["k"]) == close((2 * pi * v["f_n"], v["zeta"], 2 * pi * v["f_d"]))


@draws
def test_settling_time(seed):
    g, v = solved("settling-time", seed)
    times, heights = peaks(g["m"], damper(g), g["k"], 2)
    assert v["n"] == close(v["t"] / (times[1] - times[0]))
    assert (heights[1] / heights[0]) ** v["n"] == close(g["ratio"])


@draws
def test_critical_damper(seed):
    g, v = solved("critical-damper", seed)
    I = quad(lambda y: g["b"] * y**2, -g["h"] / 2, g["h"] / 2)[0]
    flexibility = quad(lambda x: x**2 / (g["E"] * I), 0, g["L"])[0]  # by the unit-load method
    assert v["k"] == close(1 / flexibility)
    assert_critical(g["m"], v["c_c"], 1 / flexibility)


@draws
@pytest.mark.parametrize("pins", [{}, {"k_t": 0}])
def test_hinged_bar(seed, pins):
    g, v = solved("hinged-bar", seed, **pins)
    L = g["L"]  # everything is referred to the tip's displacement
    mass = quad(lambda x: g["m"] / L * (x / L) ** 2, 0, L)[0]
    c = g["c"] * (g["a"] / L) ** 2
    assert modal(mass, c, g["k"] + g["k_t"] / L**2)[:2] == close((v["omega_n"], v["zeta"]))
    assert v["c_t"] == close(c * L**2)


@draws
def test_damped_equation(seed):
    g, v = solved("damped-equation", seed)
    assert modal(g["A"], g["B"], g["C"]) == close((v["omega_n"], v["zeta"], v["omega_d"]))


@draws
@pytest.mark.parametrize("pins", [{}, {"x_0": 0}, {"x_0": -0.01, "v_0": 0}])
def test_damped_response(seed, pins):
    g, v = solved("damped-response", seed, **pins)
    matrix, start = state(g["m"], damper(g), g["k"]), [g["x_0"], g["v_0"]]
    assert v["x"] == close((expm(matrix * g["t"]) @ start)[0])
    quarter = pi / 2 / modal(g["m"], damper(g), g["k"])[2]  # when only the sine term is left
    assert v["B"] * np.exp(matrix.trace() / 2 * quarter) == close((expm(matrix * quarter) @ start)[0])


@draws
def test_coulomb_damping(seed):
    g, v = solved("coulomb-damping", seed)
    friction, time, turns = g["mu"] * g["m"] * 9.81, 0, [g["x_0"]]

    def slide(t, y, side):
        return y[1], (side * friction - g["k"] * y[0]) / g["m"]

    def stopped(t, y, side):
        return side * y[1]

    stopped.direction, stopped.terminal = 1, True
    while g["k"] * abs(turns[-1]) > friction:
        side = np.sign(turns[-1])
        swing = solve_ivp(
            slide, (0, 9), [turns[-1], 0], "DOP853", events=stopped, args=[side], rtol=1e-9, atol=1e-12
        )
        time += swing.t[-1]
        turns.append(swing.y[0, -1])
    assert [v["Delta"], v["x_n"], v["t"]] == close([turns[0] - turns[2], turns[2 * int(g["n"])], time])


@pytest.mark.parametrize("zeta", [0, 0.3, 1, 1.001, 4])
def test_free_response_for_any_damping(zeta):
    expected = (expm(state(1, 10 * zeta, 25) * 0.7) @ [0.2, -3])[0]
    assert free_response(0.7, 5, zeta, 0.2, -3) == close(expected)


@pytest.mark.parametrize(
    ("template", "given", "cause"),
    [
        ("damped-frequency", {"m": 1, "k": 100, "c": 20}, "less than critical"),
        ("damped-equation", {"A": 1, "B": 30, "C": 100}, "less than critical"),
        ("damped-response", {"zeta": 1.5}, "less than critical"),
        ("settling-time", {"zeta": 1}, "less than critical"),
        ("log-decrement", {"x_0": 0.01, "x_n": 0.02}, "must be smaller"),
        ("decay-test", {"n": 2.5}, "whole number"),
        ("damper-from-frequency", {"ratio": 1.1}, "less than 1"),
        ("hinged-bar", {"L": 1, "a": 1.2}, "on the bar"),
        ("coulomb-damping", {"x_0": 1e-4}, "large enough"),
    ],
)
def test_impossible_values_are_refused(template, given, cause):
    with pytest.raises(InputError, match=cause):
        vibexam.solve(template, given=given)


@pytest.mark.parametrize("template", ["log-decrement", "damping-ratio", "damped-frequency"])
def test_the_most_used_templates_have_tens_of_millions_of_variants(template):
    found = Bank().get(template)
    assert np.median([work(found, Request(str(seed))).variants for seed in range(40)]) > 2e7


def test_a_rounded_critical_damper_counts_as_critical_when_pinned():
    problem = draw(Bank().get("damping-ratio"), Request("1", given={"m": 12.5, "k": 1000, "c": 223.6}))
    assert [option.text for option in problem.parts[-1].options if option.right] == ["Critically damped"]
