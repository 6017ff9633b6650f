"""Published questions on free vibration and harmonic motion, each set with its own data."""

import numpy as np
import pytest

from tests.references.particles import G, close, lagrange, motion
from vibexam.exams.bank import Bank
from vibexam.jobs.authoring.solve import Solution
from vibexam.worksheet.draw import work
from vibexam.worksheet.request import Request


def setting(template, ask, **given):
    solution = Solution(work(Bank().get(template), Request("1", given=given, ask=ask)))
    assert [part.name for part in solution.problem.parts] == ask
    return solution


def test_the_period_of_a_weight_on_a_spring():
    """McLean, Schaum's Engineering Mechanics, 19.2. Its 0.45 s is the key to two figures."""
    solution = setting("spring-mass", ["T_n"], W="35 lb", k="18 lb/in")
    assert round(solution.values["T_n"], 2) == 0.45
    assert solution.accepts("T_n", 0.45)


def test_an_amplitude_from_a_frequency_and_a_start():
    """Bryant, Solid Mechanics II, sheet 7, question 2."""
    solution = setting("spring-mass", ["X"], m="4 kg", f_n="6 Hz", x_0="0.1 m", v_0="5 m/s")
    assert solution.accepts("X", 0.166)


def test_a_rolling_disc_that_is_set_spinning():
    """The same sheet, question 4. Its 0.075 m is 1.3 % low, so the check is by energy."""
    given = {"W": "89 N", "r": "152.4 mm", "k": "218.9 N/m", "Omega_0": "2 rad/s"}
    X = setting("rolling-body", ["X"], body="disc", above_centre=False, **given).values["X"]
    assert close(3 / 4 * 89 / G * (2 * 0.1524) ** 2) == 218.9 * X**2 / 2


def test_a_block_pushed_down_a_slope():
    """The same sheet, question 6."""
    given = {"m": "4 kg", "k": "64 N/m", "slope": "20 deg", "v_0": "2 m/s", "t": "0.8 s"}
    assert setting("spring-mass", ["x"], start="unstretched", **given).accepts("x", 0.39)


def test_two_masses_over_a_light_pulley():
    """The same sheet, question 9."""
    solution = setting("counterweight-pulley", ["omega_n", "X", "x"], m_1="4 kg", m_2="20 kg", k="785 N/m")
    assert solution.accepts("omega_n", 5.71)
    assert solution.accepts("X", 0.2)


def test_a_block_on_a_rope_over_a_solid_pulley():
    """GATE ME 2016, set 2."""
    assert setting("belt-drum", ["omega_n"], m="5 kg", m_disc="20 kg", k="1500 N/m").accepts("omega_n", 10)


def test_a_cosine_and_a_sine_added():
    """A university question bank on harmonic motion, question 1, which gives no unit and no answer."""
    key = setting("harmonic-sum", ["X_sum", "phi_sum"], X=[10, 8], phi="45, 30 deg", form_1="cos").values
    t = np.linspace(0, 6, 13)
    total = 10 * np.cos(t + np.radians(45)) + 8 * np.sin(t + np.radians(30))
    assert key["X_sum"] * np.sin(t + key["phi_sum"]) == pytest.approx(total)


@pytest.mark.parametrize(("frequency", "omega"), [("omega_n", 2), ("f_n", 4 * np.pi)])
def test_the_peak_acceleration_after_an_upward_throw(frequency, omega):
    """The same bank, question 6. Its frequency has no unit, so it is set both ways."""
    key = setting("spring-mass", ["X", "a_max"], x_0="20 mm", v_0="-8 m/s", **{frequency: 2}).values
    run = motion(lambda _, x: -(omega**2) * x, (0.02, -8), 4 / omega, events=lambda _, y: y[1])
    peak = abs(run.y_events[0][0, 0])
    assert (key["X"], key["a_max"]) == close((peak, omega**2 * peak))


def test_the_length_of_a_pendulum_from_its_period():
    """BATU M.Tech Mechanical Vibrations, December 2018, 2b."""
    length = setting("simple-pendulum", ["l"], T_n="1 s").values["l"]
    assert lagrange([1], lambda s: np.array([-1j * length * np.exp(1j * s)])) == close(2 * np.pi)
