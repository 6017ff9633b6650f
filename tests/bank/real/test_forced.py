"""Published questions on forced vibration and isolation, each set with its own data."""

import numpy as np
import pytest

from tests.references.forced_motion import bar_motion, integrated, receptance, spectrum, transmitted
from vibexam.exams.bank import Bank
from vibexam.jobs.authoring.solve import Solution
from vibexam.worksheet.draw import work
from vibexam.worksheet.request import Request

LB, INCH, RPM = 4.4482216, 0.0254, np.pi / 30


def setting(template, ask, units="SI", **given):
    solution = Solution(work(Bank().get(template), Request("1", given=given, ask=ask, units=units)))
    assert [part.name for part in solution.problem.parts] == ask
    return solution


def close(value, rel=1e-4):
    return pytest.approx(value, rel=rel)


def test_the_lowest_frequencies_for_a_vibrometer():
    """Grover, Mechanical Vibrations, example 4.11.2."""
    given = {"instrument": "vibrometer", "f_n": "5.75 Hz", "zeta": 0.65, "error": ["1 %", "2 %"]}
    found = setting("instrument-range", ["f_limit"], **given).values["f_limit"]
    f = np.linspace(5, 40, 100_000)
    errors = abs(abs(transmitted(1, 0.65, 1, f / 5.75) - 1) - 1)
    assert found == close([f[errors > limit].max() for limit in (0.01, 0.02)])


@pytest.mark.parametrize(
    ("force", "m", "c", "k", "F_0", "rate"),
    [
        ("cosine", 10, 0, 500, 100, {"omega": 8.162}),
        ("sine", 10, 10, 100, 1, {"omega": 8.162}),
        ("sine", 10, 10, 100, 3, {"omega": 8.162}),
        ("sine", 10, 10, 100, 3, {"omega": 3.162}),
        ("sine", 1, 0.2, 2, 0.5, {"f": "1 Hz"}),
    ],
)
def test_the_two_parts_of_a_motion_from_rest(force, m, c, k, F_0, rate):
    """Downey, Vibration Mechanics, examples 3.2, 3.4 and 3.11. x(t) is asked by its constants and a value."""
    ask = [*(["X", "phi"] if c else ["C"]), "A", "B", "x_p", "x_h", "x"]
    v = setting("total-response", ask, force=force, m=m, c=c, k=k, F_0=F_0, x_0=0, v_0=0, t=2, **rate).values
    omega, turn = rate.get("omega", 2 * np.pi), 1 if force == "cosine" else -1j
    x, _ = integrated(m, c, k, lambda t: (F_0 * turn * np.exp(1j * omega * t)).real, 2)
    steady = (F_0 * turn * receptance(m, c, k, omega) * np.exp(2j * omega)).real
    assert [v["x"], v["x_p"], v["x_h"]] == close([x, steady, x - steady])


def test_a_damper_from_a_steady_amplitude():
    """The same book, example 3.6."""
    given = {"m": "100 kg", "k": "2000 N/m", "F_0": "20 N", "omega": "6.3 rad/s", "X": "10 mm"}
    assert setting("damper-from-amplitude", ["c"], **given).accepts("c", 55.7)


def test_springs_that_pass_a_twelfth():
    """McLean, Schaum's Engineering Mechanics, 19.25."""
    solution = setting("isolator-design", ["k"], "US", W="20 lb", omega="600 rpm", TR="1/12")
    assert solution.accepts("k", 15.7 * LB / INCH)


def test_an_undamped_mass_on_a_moving_support():
    """UBC WeBWorK mechanics, VIB-DY-14, with values from its ranges."""
    v = setting("base-excitation", ["X", "V"], m="2 kg", k="50 N/m", c=0, Y="3 m", omega="7 rad/s").values
    X = 3 * abs(transmitted(2, 0, 50, 7))
    assert [v["X"], v["V"]] == close([X, 7 * X])


def test_a_hanging_rod_on_two_springs_in_series():
    """The same collection, VIB-DY-17."""
    given = {
        "m": "7 kg",
        "L": "3 m",
        "k_series": "80, 80 N/m",
        "a_L": "2/3",
        "F_0": "4 N",
        "omega": "5 rad/s",
    }
    v = setting("forced-lever", ["Theta"], attitude="hanging", c=0, **given).values
    assert v["Theta"] == close(4 * 3 * abs(receptance(*bar_motion(7, 3, [], [(40, 2)], hanging=True), 5)))


def test_an_unbalanced_motor_at_the_middle_of_a_bar():
    """The same collection, VIB-DY-33. The motor has no mass but its unbalance, and the motion is steady."""
    given = {"m": 5, "m_tip": 4, "L": 2.5, "k": 25, "M": 2, "m_0": 2, "e": 0.1, "omega": 5, "t": 3}
    v = setting("motor-on-lever", ["theta"], a_L="1/2", c=0, **given).values
    system = bar_motion(5, 2.5, [(4, 2.5), (2, 1.25)], [(25, 2.5)])
    assert v["theta"] == close(2 * 0.1 * 5**2 * 1.25 * receptance(*system, 5).real * np.sin(15))


def test_an_engine_on_an_elastic_frame():
    """Dynamics of Machines 19ME5603, question bank, unit IV, B1."""
    given = {"M": "300 kg", "delta_st": "2 mm", "m": "20 kg", "stroke": "150 mm", "c": "1.5 kN s/m"}
    v = setting("rotating-unbalance", ["X", "N_r"], omega="480 rpm", **given).values
    k, omega = 300 * 9.81 / 0.002, 480 * RPM
    X = 20 * 0.075 * omega**2 * abs(receptance(300, 1500, k, omega))
    assert [v["X"], v["N_r"]] == close([X, 668.8 * RPM])


def test_springs_for_an_instrument_on_a_floor():
    """A structural dynamics assignment, after Chopra."""
    v = setting("isolator-for-floor", ["k"], "US", W="100 lb", Y="0.1 in", f="10 Hz", X="0.01 in").values
    assert abs(transmitted(100 * LB / 9.81, 0, v["k"], 20 * np.pi)) == close(0.1, 1e-3)


def test_a_floor_under_jumping():
    """CE 9030 Structural Dynamics and Vibrations, practice question 2, with six harmonics."""
    given = {"m": "4.8 t", "f_n": "4.5 Hz", "zeta": 0.02, "F_0": "2.2 kN", "f": "2 Hz", "contact": 0.5}
    v = setting("periodic-forcing", ["x_max", "a_max"], harmonics=6, **given).values
    omegas, natural = 4 * np.pi * np.arange(7), 9 * np.pi
    forces = 2200 * spectrum(lambda u: np.maximum(0, np.cos(2 * np.pi * u)), 6)
    X = forces * receptance(4800, 0.04 * 4800 * natural, 4800 * natural**2, omegas)
    turns = np.exp(1j * np.outer(np.linspace(0, 0.5, 5000), omegas))
    assert [v["x_max"], v["a_max"]] == close([abs((turns @ each).real).max() for each in (X, omegas**2 * X)])


def test_a_force_anywhere_in_a_band():
    """The same set, question 4."""
    given = {"m": "100 kg", "f_n": "5 Hz", "zeta": 0.05, "F_0": "200 N", "f_1": "6 Hz", "f_2": "10 Hz"}
    v = setting("response-over-band", ["X_max", "a_max"], **given).values
    omega, natural = 2 * np.pi * np.linspace(6, 10, 400), 10 * np.pi
    X = 200 * abs(receptance(100, 10 * natural, 100 * natural**2, omega))
    assert [v["X_max"], v["a_max"]] == close([X.max(), (omega**2 * X).max()])


def test_the_least_sag_for_a_range_of_speeds():
    """Kelly, Schaum's Mechanical Vibrations, 8.2."""
    given = {"omega_min": "1500 rpm", "omega_max": "2000 rpm", "isolation": "75 %", "zeta": 0}
    delta = setting("isolator-for-speeds", ["delta"], **given).values["delta"]
    assert abs(transmitted(1, 0, 9.81 / delta, RPM * np.linspace(1500, 2000))).max() == close(0.25)


def test_the_stiffest_isolator_for_a_limit_on_acceleration():
    """The same book, 8.4."""
    k = setting("isolator-for-floor", ["k"], m="20 kg", omega="2000 rpm", Y="0.25 mm", a="4 m/s^2").values[
        "k"
    ]
    assert (2000 * RPM) ** 2 * 0.25e-3 * abs(transmitted(20, 0, k, 2000 * RPM)) == close(4)


def test_a_damped_flywheel_on_a_wire():
    """VTU, M.Tech Advanced Theory of Vibrations, December 2018, 1b."""
    given = {"J": "0.1 kg m^2", "k_t": "1.2 N m/rad", "T_0": "0.6 N m", "omega": "4 rad/s"}
    damper = {"T_damper": "0.8 N m", "omega_damper": "2 rad/s"}
    v = setting("forced-torsion", ["Theta", "T_c", "c_c", "phi"], **given, **damper).values
    theta = 0.6 * receptance(0.1, 0.4, 1.2, 4)
    assert [v["Theta"], v["T_c"], v["phi"]] == close([abs(theta), 1.6 * abs(theta), -np.angle(theta)])
    assert np.roots([0.1, v["c_c"], 1.2]).real == close([-(12**0.5)] * 2)


def test_a_resonance_and_then_no_damper():
    """IARE question bank, I.1b."""
    given = {"m": "2.5 kg", "F_0": "30 N", "X_r": "14 mm", "T_n": "0.22 s", "f": "4 Hz"}
    v = setting("resonance-test", ["c", "rise"], **given).values
    natural = 2 * np.pi / 0.22
    damped, free = (abs(receptance(2.5, c, 2.5 * natural**2, 8 * np.pi)) for c in (v["c"], 0))
    assert 30 * abs(receptance(2.5, v["c"], 2.5 * natural**2, natural)) == close(0.014)
    assert v["rise"] == close(free / damped - 1)


def test_a_sawtooth_force_from_rest():
    """A homework problem. It leaves the start open; here it is from rest, under twelve harmonics."""
    given = {"m": "100 kg", "c": "0.1 N s/m", "k": "1000 N/m", "F_0": "1 N", "tau": 2 * np.pi, "t": 9}
    ask = ["F_m", "F_1", "F_2", "F_3", "x"]
    v = setting("periodic-forcing", ask, shape="sawtooth", harmonics=12, **given).values
    forces = spectrum(lambda u: u, 12)
    assert [v[name] for name in ask[:4]] == close([forces[0].real, *-forces[1:4].imag])
    x, _ = integrated(100, 0.1, 1000, lambda t: (forces @ np.exp(1j * np.arange(13) * t)).real, 9)
    assert v["x"] == close(x)
