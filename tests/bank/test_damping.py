"""The damping templates against characteristic roots and integrated motion."""

from math import log, pi

import numpy as np
import pytest
from scipy.integrate import quad, solve_ivp
from scipy.linalg import expm

import vibexam
from vibexam.errors import InputError
from vibexam.exams.bank import Bank
from vibexam.figures import Figure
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


@pytest.mark.parametrize("pins", [{"zeta": 0}, {"zeta": 1}, {"m": 12.5, "k": 1000, "c": 223.61}])
def test_damped_response_with_no_damping_or_critical(pins):
    g, v = solved("damped-response", 1, **pins)
    matrix = state(g["m"], g.get("c") or damper(g), g["k"])
    assert v["x"] == pytest.approx((expm(matrix * g["t"]) @ [g["x_0"], g["v_0"]])[0], rel=1e-4)


def test_damped_response_reports_its_amplitude_from_a_mass_and_a_frequency():
    _, v = solved("damped-response", 1, m=4, f_n=6, zeta=0.2, x_0=0.1, v_0=-5)
    matrix = state(1, 0.4 * 12 * pi, (12 * pi) ** 2)
    for t in (0, 0.03, 0.1):
        x = v["X"] * np.exp(matrix.trace() / 2 * t) * np.sin(v["omega_d"] * t + v["phi"])
        assert x == close((expm(matrix * t) @ [0.1, -5])[0])


@pytest.mark.parametrize("template", ["coulomb-damping", "damped-response", "damped-equation"])
def test_a_us_solution_keeps_its_plot(template):
    solutions = [vibexam.solve(template, seed=1, units=units).problem.solution for units in ("SI", "US")]
    assert [sum(isinstance(block, Figure) for block in each) for each in solutions] == [1, 1]


def test_a_critical_damper_for_a_round_bar():
    _, v = solved("critical-damper", 1, W=98.1, d=0.02, L=0.4, E=2e11)
    I = quad(lambda y: 2 * (0.01**2 - y**2) ** 0.5 * y**2, -0.01, 0.01, epsabs=0)[0]
    assert_critical(10, v["c_c"], 1 / quad(lambda x: x**2 / (2e11 * I), 0, 0.4)[0])


@draws
def test_overdamped_response(seed):
    g, v = solved("overdamped-response", seed)
    matrix, start = state(g["m"], g["c"], g["k"]), [g["x_0"], g["v_0"]]
    assert [v["s_2"], v["s_1"]] == close(sorted(np.linalg.eigvals(matrix)))
    assert v["x"] == close((expm(matrix * g["t"]) @ start)[0])
    assert v["A_1"] * np.exp(-8) == close((expm(matrix * -8 / v["s_1"]) @ start)[0])


@draws
def test_suspension_recovery(seed):
    g, v = solved("suspension-recovery", seed)
    m, c, k = g["m"], 4 * g["c_each"], 4 * g["k_each"]
    assert v["t"] == close(-3 / max(np.linalg.eigvals(state(m, c, k))))
    assert [v["zeta"], k * v["rise"]] == close([modal(m, c, k)[1], 9.81 * g["m_load"]])


@pytest.mark.parametrize("acts", ["throughout", "return"])
@pytest.mark.parametrize("pins", [{}, {"v_0": 12}, {"x_r": 0.03}])
def test_gun_recoil(acts, pins):
    g, v = solved("gun-recoil", 1, damper=acts, **pins)
    v = g | v
    assert_critical(g["m"], v["c_c"], g["k"])
    recoil = state(g["m"], v["c_c"] if acts == "throughout" else 0, g["k"])
    assert expm(recoil * v["t_max"]) @ [0, v["v_0"]] == pytest.approx([v["x_max"], 0], abs=1e-9)
    t, x = (v["t_r"], v["x_r"]) if "x_r" in pins else (v["t"], v["x"])
    assert x == close((expm(state(g["m"], v["c_c"], g["k"]) * t) @ [v["x_max"], 0])[0])


@draws
def test_damped_disc(seed):
    g, v = solved("damped-disc", seed)
    k_t = g["G"] / g["L"] * quad(lambda r: 2 * pi * r**3, 0, g["d"] / 2)[0]
    times, heights = peaks(g["J"], v["c_t"], k_t, int(g["n"]) + 1)
    assert [times[1] - times[0], heights[-1] / heights[0]] == close([v["T_d"], g["theta_n"] / g["theta_0"]])
    assert modal(g["J"], v["c_t"], k_t)[:2] == close((v["omega_n"], v["zeta"]))


def work_in_a_cycle(force, X, omega):
    """Against a force that depends on the speed."""

    def power(t):
        speed = omega * X * np.sin(omega * t)
        return force(speed) * speed

    return 2 * quad(power, 0, pi / omega)[0]


@pytest.mark.parametrize("law", ["friction", "drag"])
def test_equivalent_damping(law):
    g, v = solved("equivalent-damping", 1, law=law)
    forces = (lambda u: g["F_f"] if law == "friction" else g["b"] * u**2), (lambda u: v["c_eq"] * u)
    assert [work_in_a_cycle(force, g["X"], 2 * pi * g["f"]) for force in forces] == close([v["E"]] * 2)
    assert v["zeta_eq"] == close(modal(g["m"], v["c_eq"], g["k"])[1])


@draws
def test_hysteretic_damping(seed):
    g, v = solved("hysteretic-damping", seed)
    omega_n = modal(g["m"], v["c_eq"], g["k"])[0]
    assert work_in_a_cycle(lambda u: v["c_eq"] * u, g["X"], omega_n) == close(g["E"])
    x = g["X"] * np.exp(1j * np.linspace(0, 2 * pi, 2001))
    assert np.trapezoid((g["k"] * (1 + 1j * v["eta"]) * x).real, x.real) == close(g["E"])
    _, heights = peaks(g["m"], v["c_eq"], g["k"], int(g["n"]) + 1)
    assert v["x_n"] / g["X"] == close(heights[-1] / heights[0])


@pytest.mark.parametrize("pins", [{}, {"f_n": 3}])
def test_successive_peaks(pins):
    g, v = solved("successive-peaks", 1, **pins)
    first, second = peaks(1, 2 * (g.get("zeta") or g["c"] / g["c_c"]), 1, 2)[1]
    assert [v["peak_ratio"], v["loss"]] == close([first / second, 1 - (second / first) ** 2])
    assert (second / first) ** v["n"] == close(g["ratio"])


@draws
def test_damping_change(seed):
    g, v = solved("damping-change", seed)
    m, k = g["c_c1"] / 20, 5 * g["c_c1"]
    assert_critical(m, g["c_c1"], k)
    m_2, k_2 = g["mass_factor"] * m, g["stiffness_factor"] * k
    assert_critical(m_2, v["c_c2"], k_2)
    _, zeta_2, omega_d = modal(m_2, g["c"], k_2)
    assert [v["zeta_2"], v["ratio"]] == close([zeta_2, omega_d / modal(m, g["c"], k)[2]])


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
        ("overdamped-response", {"zeta": 1}, "more than critical"),
        ("successive-peaks", {"omega_n": 10, "zeta": 0.1, "T_d": 0.7}, "must agree"),
        ("gun-recoil", {"v_0": 10, "x_max": 0.5}, "not both"),
        ("log-decrement", {"ratio": 0.5, "x_0": 0.01}, "not both"),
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
