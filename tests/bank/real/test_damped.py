"""Published questions on damping and transient vibration, each set with its own data."""

from math import log, pi

import numpy as np
import pytest

from tests.bank.test_damping import assert_critical, close, modal, peaks, state
from tests.bank.test_transient import greatest, motion
from vibexam.exams.bank import Bank
from vibexam.jobs.authoring.solve import Solution
from vibexam.worksheet.draw import work
from vibexam.worksheet.request import Request


def setting(template, ask, units="SI", **given):
    solution = Solution(work(Bank().get(template), Request("1", given=given, ask=ask, units=units)))
    assert [part.name for part in solution.problem.parts] == ask
    return solution


def test_a_decrement_from_a_frequency_a_period_and_a_ratio():
    """McLean, Schaum's Engineering Mechanics, 19.20."""
    solution = setting("successive-peaks", ["delta"], omega_n="25.4 rad/s", T_d="0.261 s", zeta=0.316)
    assert solution.accepts("delta", 2.095)


@pytest.mark.parametrize(("m", "k"), [(14, 9), (1.5, 4900)])
def test_critical_damping(m, k):
    """UBC WeBWorK, VIB-DY-21, with values from its ranges; and BATU M.Tech, December 2018, 5b."""
    assert_critical(m, setting("damping-ratio", ["c_c"], m=f"{m} kg", k=f"{k} N/m").values["c_c"], k)


def test_an_overdamped_car_whose_driver_gets_out():
    """UBC WeBWorK, VIB-DY-27, with values from its ranges."""
    given = {"m": "450 kg", "m_load": "80 kg", "k_each": "10 kN/m", "c_each": "3000 N s/m", "n_springs": 4}
    t = setting("suspension-recovery", ["t"], **given).values["t"]
    assert t == close(-3 / max(np.linalg.eigvals(state(450, 12_000, 40_000))))


def test_a_damper_from_two_peaks():
    """GATE ME 2024."""
    c = setting("log-decrement", ["c"], m="2 kg", f_n="15 Hz", x_0="7.75 mm", x_n="7.20 mm", n=1).values["c"]
    first, second = peaks(2, c, 2 * (30 * pi) ** 2, 2)[1]
    assert first / second == close(7.75 / 7.20)


def test_critical_damping_of_a_heavier_and_stiffer_system():
    """GATE ME 2015, set 2."""
    solution = setting("damping-change", ["c_c2"], c_c1="0.1 kg/s", mass_factor=2, stiffness_factor=8)
    assert solution.accepts("c_c2", 0.4)


def test_a_decrement_from_two_coefficients():
    """GATE ME."""
    delta = setting("successive-peaks", ["delta"], c_c="350 N s/m", c="35 N s/m").values["delta"]
    assert_critical(175, 350, 175)
    first, second = peaks(175, 35, 175, 2)[1]
    assert delta == close(log(first / second))


def test_a_machine_whose_swing_falls_to_an_eighth():
    """A structural dynamics assignment after Chopra, question 1."""
    given = {"W": "250 lb", "delta_st": "0.8 in", "ratio": 1 / 8, "n": 2}
    key = setting("log-decrement", ["omega_n", "zeta", "omega_d"], "US", **given).values
    k = 386.1 / 0.8  # for a unit mass
    c = 2 * key["zeta"] * k**0.5
    heights = peaks(1, c, k, 3)[1]
    assert heights[2] / heights[0] == close(1 / 8)
    assert modal(1, c, k) == close((key["omega_n"], key["zeta"], key["omega_d"]))


def test_the_decay_of_a_weight_in_pounds():
    """Thomson, Theory of Vibration, example 2.7-1."""
    given = {"W": "10 lb", "k": "30 lb/in", "c": "0.12 lb s/in"}
    solution = setting("damped-frequency", ["delta", "peak_ratio"], "US", **given)
    first, second = peaks(10 / 386.1, 0.12, 30, 2)[1]
    assert solution.accepts("delta", 0.429)
    assert solution.values["peak_ratio"] == close(first / second)


@pytest.mark.parametrize("t", [0.1, 0.5])
def test_a_damped_frame_under_a_half_sine(t):
    """NUST CE 809, practice problem 1. Its x(t) is asked at a time during the pulse, or after it."""
    given = {"m": "2000 kg", "k": "800 kN/m", "zeta": 0.027, "F_0": "5000 N", "t_d": "0.3 s", "t": t}
    key = setting("pulse-response", ["x", "x_max"], shape="half-sine", **given).values
    x, turns = motion(2000, 8e5, lambda t: 5000 * np.sin(pi * t / 0.3) if t < 0.3 else 0, [0.3, 1], 0.027)
    assert [key["x"], key["x_max"]] == close([x(t), greatest(turns)])
