"""Published questions on balancing and on systems of several masses, set with their own data."""

import numpy as np
import pytest
from scipy.linalg import eigh, expm
from scipy.optimize import brentq

from tests.references.chain_matrices import modes, stiffness
from tests.references.rotors import bearing_loads
from vibexam.exams.bank import Bank
from vibexam.jobs.authoring.solve import Solution
from vibexam.worksheet.draw import work
from vibexam.worksheet.request import Request

RPM, POUND, INCH = np.pi / 30, 4.4482216, 0.0254


def set_as(template, ask, **given):
    solution = Solution(work(Bank().get(template), Request("1", given=given, ask=tuple(ask.split()))))
    assert [part.name for part in solution.problem.parts] == ask.split()
    return solution


def released(m, k, ends, x_0, t):
    state = np.block([[np.zeros((2, 2)), np.eye(2)], [-stiffness(k, ends) / np.c_[m], np.zeros((2, 2))]])
    return expm(state * t)[:2, :2] @ x_0


def test_an_absorber_sized_from_a_trial():
    """Grover, Mechanical Vibrations, Ex 5.7.2."""
    band = {"omega": "220 rpm", "omega_low": "150 rpm", "omega_high": "310 rpm"}
    s = set_as("absorber-band", "m_2 k_2", m_trial="1 kg", omega_trial="188, 258 cycles/min", **band)

    def resonances(m_1, m_2):
        return modes([m_1, m_2], [m_1 * 220**2, m_2 * 220**2])[0]

    for place, measured in enumerate([188, 258]):
        m_1 = brentq(lambda m, place=place, measured=measured: resonances(m, 1)[place] - measured, 1, 99)
        m_2 = brentq(lambda m, m_1=m_1: resonances(m_1, m)[0] - 150, 1, 99)
        assert resonances(m_1, m_2)[1] > 310
        assert s.accepts("m_2", m_2)
        assert s.accepts("k_2", m_2 * (220 * RPM) ** 2)


def test_a_torque_on_the_second_of_four_rotors():
    """Grover, Mechanical Vibrations, Ex 7.7.2."""
    J, k = [100, 50, 10, 50], [1e4, 1e4, 2e4]
    given = {"J": J, "k": "10, 10, 20 kN m/rad", "T_0": "10 kN m", "omega": "5 rad/s", "at": 2}
    s = set_as("holzer-forced-torsional", "Theta twist T", **given)
    Theta = np.linalg.solve(stiffness(k, "free-free") - 25 * np.diag(J), [0, 1e4, 0, 0])
    assert s.accepts("Theta", Theta)
    assert s.accepts("twist", abs(np.diff(Theta)))
    assert s.accepts("T", abs(np.diff(Theta)) * k)


def test_a_heavy_and_a_light_mass_released():
    """Downey, Vibration Mechanics, Ex 5.1."""
    given = {"m": [9, 1], "k": "24, 3 N/m", "x_0": "1, 0 mm", "v_0": [0, 0], "modes": "found"}
    s = set_as("modal-free-response", "omega_1 omega_2 A", **given)
    assert s.accepts("omega_1", 1.414)
    assert s.accepts("omega_2", 2)
    assert s.accepts("A", [[0.5e-3, 0.5e-3], [1.5e-3, -1.5e-3]])


def test_the_modes_of_those_masses():
    """Downey, Vibration Mechanics, Ex 5.5."""
    s = set_as("two-mass-modes", "omega_1 omega_2 mode_1 mode_2", m=[9, 1], k="24, 3 N/m")
    assert s.accepts("omega_1", 1.41)
    assert s.accepts("omega_2", 2)
    assert s.accepts("mode_2", modes([9, 1], [24, 3])[1][1])


def test_two_masses_between_walls_by_modal_analysis():
    """Downey, Vibration Mechanics, Ex 5.11. The first column of A is the first mode's part of the motion."""
    given = {"m": [10, 1], "k": "30, 5, 1 N/m", "x_0": "1, 0 mm", "v_0": [0, 0], "modes": "found"}
    s = set_as("modal-free-response", "omega_1 omega_2 q_0 A", **given)
    omegas, shapes = modes([10, 1], [30, 5, 1], "fixed-fixed")
    assert s.accepts("q_0", np.linalg.solve(shapes.T, [1e-3, 0]))
    motion = released([10, 1], [30, 5, 1], "fixed-fixed", [1e-3, 0], 4)
    np.testing.assert_allclose(s.values["A"] @ np.cos(4 * omegas), motion)


def test_four_weights_in_one_plane():
    """Bevan, Theory of Machines, Ex 14.2."""
    given = {"W": "200, 300, 240, 260 lb", "r": "9, 7, 10, 12 in", "beta": "45, 75, 135 deg", "r_b": "24 in"}
    s = set_as("balancing-one-plane", "W_b theta_b", **given)
    assert s.accepts("W_b", 57.9 * POUND)
    total = [1800, 2100, 2400, 3120] @ np.exp(1j * np.radians([0, 45, 120, 255]))
    assert s.accepts("theta_b", np.angle(-total) % (2 * np.pi))


def test_a_single_cylinder_partly_balanced():
    """Sarkar, Theory of Machines, Ex 12.1."""
    parts = {"m_rec": "120 kg", "m_rev": "70 kg", "r_rev": "90 mm", "c": 2 / 3, "r_b": "150 mm"}
    s = set_as("balancing-reciprocating", "m_b F", omega="250 rpm", stroke="180 mm", theta="30 deg", **parts)
    assert s.accepts("m_b", 90)
    assert s.accepts("F", 3264)


def test_an_unknown_mass_and_the_angles_of_four():
    """Gujarat Technological University, Dynamics of Machinery, Winter 2018, Q4."""
    given = {"m": [10, 5, 4], "r_A": "100 mm", "r": "125, 200, 150 mm", "s": "600 mm"}
    v = set_as("balancing-angles", "m_A theta_2 theta_3 theta_A", **given).values
    angles = np.array([v["theta_A"], 0, v["theta_2"], v["theta_3"]])
    unbalances = [0.1 * v["m_A"], 1.25, 1, 0.6] * np.exp(1j * angles)
    np.testing.assert_allclose(bearing_loads(unbalances, [0, 0.6, 1.2, 1.8]), 0, atol=1e-12)


def test_three_eccentric_masses_that_spare_one_bearing():
    """Gujarat Technological University, Dynamics of Machinery, Winter 2021, Q2c."""
    given = {"m": [160, 170, 85], "r": "5, 3, 6 mm", "z": [1.3, 3, 4], "L": 5, "omega": "100 rpm"}
    v = set_as("balancing-angles", "theta_2 theta_3 F_A", **given).values
    unbalances = [0.8, 0.51, 0.51] * np.exp(1j * np.array([0, v["theta_2"], v["theta_3"]]))
    assert abs(bearing_loads(unbalances, [1.3, 3, 4], 100 * RPM, 5)) == pytest.approx([v["F_A"], 0])


def test_the_modes_of_two_masses_on_soft_springs():
    """Virtual Labs (NITK), post-test on two degrees of freedom, Q1 and Q2."""
    s = set_as("two-mass-modes", "omega_1 omega_2 mode_1 mode_2", m=[22, 18], k="7, 11 N/m")
    for i, (omega, shape) in enumerate(zip(*modes([22, 18], [7, 11]), strict=True), 1):
        assert s.accepts(f"omega_{i}", omega)
        assert s.accepts(f"mode_{i}", shape)


def test_two_equal_masses_released():
    """Virtual Labs (NITK), post-test on two degrees of freedom, Q4 and Q5."""
    s = set_as(
        "modal-free-response", "omega_1 omega_2 A", m=[20, 20], k=[15, 15], x_0="2, 9 m", modes="found"
    )
    found = s.values["A"] @ np.cos(4 * np.array([s.values["omega_1"], s.values["omega_2"]]))
    np.testing.assert_allclose(found, released([20, 20], [15, 15], "fixed-free", [2, 9], 4))


def test_an_absorber_with_a_margin_either_side():
    """A question list on vibration and noise control, part C, Q9."""
    v = set_as("absorber-band", "m_2 k_2", m_1="30 kg", omega="5500 rpm", margin="20 %").values
    lower, higher = modes([30, v["m_2"]], [30 * (5500 * RPM) ** 2, v["k_2"]])[0] / (5500 * RPM)
    assert lower == pytest.approx(0.8)
    assert higher > 1.2


def test_an_absorber_of_known_weight_on_an_unbalanced_machine():
    """A homework set on isolation and absorbers, Problem 3."""
    s = set_as("tuned-absorber", "k_2 X_2", W_1="200 lb", W_2="50 lb", me="2 lb in", omega="1800 rpm")
    assert s.accepts("k_2", 50 / 386.1 * (1800 * RPM) ** 2 * POUND / INCH)
    assert s.accepts("X_2", 2 / 50 * INCH)
    assert "stiffness" not in s.problem.statement[0].text


def test_the_centres_of_oscillation_of_a_car():
    """A homework problem on a car's suspension."""
    springs = {"k_1_each": "19 kN/m", "n_k_1": 2, "k_2_each": "17 kN/m", "n_k_2": 2}
    s = set_as("bounce-and-pitch", "omega_1 omega_2 s s_far", m=1600, L=2.9, l_2=1.6, r=0.95, **springs)
    axles = np.array([[1, 1.3], [1, -1.6]])
    squares, (rise, pitch) = eigh(axles.T @ np.diag([38e3, 34e3]) @ axles, 1600 * np.diag([1, 0.95**2]))
    expected = [*np.sqrt(squares), *sorted(-rise / pitch, key=abs)]
    assert [s.values[name] for name in ("omega_1", "omega_2", "s", "s_far")] == pytest.approx(expected)
