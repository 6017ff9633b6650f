"""Questions on shafts and beams from books and papers, each set from its own data in its own units."""

import numpy as np
import pytest

from tests.references import line_elements
from tests.references.beam_elements import Beam
from tests.references.whirl import circling, overhung_speeds
from vibexam.exams.bank import Bank
from vibexam.jobs.authoring.solve import Solution
from vibexam.worksheet.draw import work
from vibexam.worksheet.request import Request

BANK = Bank()
INCH, LBF, LBM, RPM = 0.0254, 4.4482216, 0.45359237, np.pi / 30


def posed(template, ask, units="SI", **given):
    """As an exam sets it: a paper that asks for just these results."""
    s = Solution(work(BANK.get(template), Request("1", given=given, ask=ask.split(), units=units)))
    assert [part.name for part in s.problem.parts] == ask.split()
    return s


def near(value):
    return pytest.approx(value, rel=1e-3)


def bending(d):
    return np.pi * d**4 / 64


def free_rotors(J, G, d, L):
    """In hertz, for two rotors on a light stepped shaft."""
    k = [G * 2 * bending(across) / along for across, along in zip(d, L, strict=True)]
    return line_elements.modes(k, "free-free", [J[0], *[1e-7 * J[0]] * (len(k) - 1), J[1]])[0][0]


def test_reed_tachometer():
    """Grover, Mechanical Vibrations, Ex 4.11.4."""
    reed = {"L": "50 mm", "b": "6 mm", "h": "0.75 mm", "E": "196 GPa"}
    s = posed("beam-from-frequency", "m", support="cantilever", f_n="1800 cycles/min", **reed)
    model = Beam("cantilever", 0.05, 196e9 * 0.006 * 0.00075**3 / 12, [0.05])
    assert model.frequencies([s.values["m"]])[0] == near(1800 * RPM)


def test_two_solid_discs_and_a_thickened_shaft():
    """Grover, Ex 5.3.3."""
    shaft = {"L": "3 m", "d": "100 mm", "G": "83 GPa", "d_factor": 2, "share": 0.5}
    s = posed("two-rotors", "f_n f_ratio", m_disc="500, 1000 kg", d_disc="1.25, 1.9 m", **shaft)
    J = [500 * 0.625**2 / 2, 1000 * 0.95**2 / 2]
    old, new = (free_rotors(J, 83e9, [0.1, d], [1.5, 1.5]) for d in (0.1, 0.2))
    assert [s.values["f_n"], s.values["f_ratio"]] == near([old, new / old])


def test_two_masses_on_a_cantilever_by_dunkerley():
    """Grover, Ex 7.3.1."""
    beam = {"support": "cantilever", "L": "0.30 m", "E": "196 GPa", "I": "4e-7 m^4"}
    s = posed("dunkerley-shaft", "omega_n", m="100, 50 kg", x="0.18, 0.30 m", **beam)
    modes = Beam("cantilever", 0.3, 196e9 * 4e-7, [0.18, 0.3]).frequencies([100, 50], 2)
    assert s.values["omega_n"] == near(sum(modes**-2) ** -0.5)


def test_damped_whirl():
    """Grover, Ex 8.3.1."""
    rotor = {"m": "4 kg", "d": "9 mm", "L": "0.48 m", "E": "196 GPa", "e": "3 mm"}
    s = posed("whirl-damped", "sigma sigma_st P", c="49 N s/m", omega="760 rpm", **rotor)
    model = Beam("simply-supported", 0.48, 196e9 * bending(0.009), [0.24])
    k = 1 / model.flexibility().item()
    X, _, power = circling(4, k, 49, 0.003, 760 * RPM)
    stresses = [model.moments([F]).max() * 0.0045 / bending(0.009) for F in (4 * 9.81 + k * X, 4 * 9.81)]
    assert [s.values[name] for name in ("sigma", "sigma_st", "P")] == near([*stresses, power])


def test_overhung_rotor():
    """Grover, Ex 8.6.1."""
    rotor = {"m": "10 kg", "r_gyration": "0.12 m", "t": "60 mm", "omega": "10000 rpm"}
    s = posed(
        "whirl-overhung-disc",
        "omega_0 omega_c omega_back safe",
        L="0.3 m",
        E="196 GPa",
        I="1e-7 m^4",
        **rotor,
    )
    speeds = [overhung_speeds(0.3, 196e2, 10, *J)[0] for J in [(0, 0), (0.144, 0.075)]]
    assert [s.values["omega_0"], s.values["omega_c"]] == near(speeds)
    assert s.values["omega_back"] == near(overhung_speeds(0.3, 196e2, 10, -0.144, 0.075))
    assert [option.text[:3] for option in s.problem.parts[-1].options if option.right] == ["Yes"]


def test_flywheel_on_a_cantilever_in_inches():
    """Bevan, Theory of Machines, Ex 15.1."""
    shaft = {"L": "36 in", "d": "3 in", "E": "30e6 psi", "G": "12e6 psi"}
    s = posed(
        "shaft-three-frequencies", "f_long f_trans f_tors", "US", W="672 lb", r_gyration="15 in", **shaft
    )
    for name, per_minute in {"f_long": 17583, "f_trans": 634, "f_tors": 786}.items():
        assert s.accepts(name, per_minute / 60)


def test_two_rotors_on_five_steps():
    """Bevan, Ex 15.8."""
    shaft = {"L": "11, 10, 15, 4, 10 in", "d": "3, 5, 3.5, 7, 5 in", "G": "12e6 psi"}
    s = posed("equivalent-shaft", "f_n", "US", J="1500, 1000 lb ft^2", **shaft)
    J = np.array([1500, 1000]) * LBM * (12 * INCH) ** 2
    d, L = INCH * np.array([[3, 5, 3.5, 7, 5], [11, 10, 15, 4, 10]])
    assert s.values["f_n"] == near(free_rotors(J, 12e6 * LBF / INCH**2, d, L))


def test_two_equal_flywheels():
    """McLean, Schaum's Engineering Mechanics, 19.13."""
    shaft = {"L": "0.6 m", "d": "50 mm", "G": "80 GPa"}
    assert posed("two-rotors", "f_n", m_disc="120, 120 kg", r_gyration="0.3, 0.3 m", **shaft).accepts(
        "f_n", 19.6
    )


def test_tip_weight_of_a_strip():
    """McLean, 19.16."""
    strip = {"L": "4 in", "E": "30e6 psi", "I": "2.08e-6 in^4"}
    s = posed("beam-from-frequency", "W", "US", support="cantilever", f_n="50 Hz", **strip)
    model = Beam("cantilever", 4 * INCH, 30 * 2.08 * LBF * INCH**2, [4 * INCH])
    assert model.frequencies([s.values["W"] / 9.807])[0] == near(100 * np.pi)


def test_weight_on_a_cantilever_shaft():
    """Sarkar, Theory of Machines, Ex 11.1."""
    s = posed("shaft-three-frequencies", "f_long f_trans", W="450 N", d="100 mm", L="1.1 m", E="200 GPa")
    assert s.accepts("f_long", 888.78) and s.accepts("f_trans", 34.99)
    assert "G" not in s.given


def test_flywheel_between_built_in_ends():
    """Sarkar, Ex 11.3."""
    shaft = {"L": "0.9, 0.6 m", "d": "50 mm", "E": "200 GPa", "G": "84 GPa"}
    s = posed("shaft-three-frequencies", "f_long f_trans f_tors", m="450 kg", r_gyration="0.5 m", **shaft)
    assert s.accepts("f_long", 248.0) and s.accepts("f_trans", 14.916) and s.accepts("f_tors", 5.673)


def test_heavy_shaft_with_a_central_weight():
    """Sarkar, Ex 11.10."""
    shaft = {"d": "30 mm", "L": "0.8 m", "rho": "40000 kg/m^3", "E": "200 GPa"}
    assert posed("shaft-mass-correction", "f_n", support="simply-supported", W="10 N", **shaft).accepts(
        "f_n", 39.426
    )


def test_motor_geared_to_a_pump():
    """Sarkar, Ex 11.12."""
    rotors = {"J_1": "400 kg m^2", "J_2": "1400 kg m^2", "omega_motor": "1500 rpm", "omega_drum": "500 rpm"}
    s = posed("geared-rotors", "f_n", L="0.18, 0.45 m", d="45, 90 mm", G="84 GPa", **rotors)
    assert s.accepts("f_n", 4.20)


def test_first_critical_speed_from_the_nodes():
    """GATE ME 2013, Q22."""
    s = posed("whirl-nodes", "omega_c", nodes=2, omega="1800 rpm")
    first, _, third = Beam("simply-supported", 1, 1, mu=1).frequencies(count=3)
    assert s.values["omega_c"] == near(1800 * RPM * first / third)


def test_critical_speed_from_the_sag():
    """GATE ME 2009, Q13."""
    s = posed("critical-speed", "omega_c", delta="1.8 mm")
    model = Beam("simply-supported", 1, 1, [0.5])
    assert s.values["omega_c"] == near(model.frequencies([0.0018 / (9.81 * model.flexibility().item())])[0])


def test_modulus_of_a_square_beam():
    """A university question bank on free vibration, Q4."""
    beam = {"support": "simply-supported", "b": "5 mm", "h": "5 mm", "L": "1 m"}
    s = posed("beam-from-frequency", "E", m="2.3 kg", omega_n="30 rad/s", **beam)
    assert Beam("simply-supported", 1, s.values["E"] * 0.005**4 / 12, [0.5]).frequencies([2.3])[0] == near(30)


def test_disc_on_a_short_cantilever():
    """The same bank, Q10."""
    s = posed("shaft-three-frequencies", "f_long f_trans", m="100 kg", d="50 mm", L="300 mm", E="200 GPa")
    along = line_elements.uniform(200e9 * np.pi * 0.025**2, 1e-3, 0.3, "fixed-free", 100, n=4)[0][0]
    across = Beam("cantilever", 0.3, 200e9 * bending(0.05), [0.3]).frequencies([100])[0] / (2 * np.pi)
    assert [s.values["f_long"], s.values["f_trans"]] == near([along, across])


def test_whirling_speed_of_a_heavy_shaft_with_a_light_disc():
    """KTU ME 304, May 2019, Q13b."""
    shaft = {"d": "20 mm", "L": "0.6 m", "rho": "40000 kg/m^3", "E": "200 GPa"}
    s = posed("shaft-mass-correction", "omega_c", support="simply-supported", m="1 kg", **shaft)
    model = Beam("simply-supported", 0.6, 200e9 * bending(0.02), [0.3], 40000 * np.pi * 0.01**2)
    assert s.accepts("omega_c", model.frequencies([1])[0])


def test_wave_speed_in_a_cable():
    """Rao, Mechanical Vibrations, 8.1."""
    assert posed("taut-string", "c", mu="5 kg/m", T="4000 N").accepts("c", 28.28)


def test_rotor_on_a_thick_shaft():
    """Kelly, Mechanical Vibrations: Theory and Applications, chapter 10."""
    shaft = {"R": "0.2 m", "L": "1.5 m", "G": "80 GPa", "rho": "7500 kg/m^3"}
    s = posed("shaft-end-disc", "f f_est", J="85 kg m^2", **shaft)
    I_p = 2 * bending(0.4)
    assert s.values["f"] == near(line_elements.uniform(80e9 * I_p, 7500 * I_p, 1.5, "fixed-free", 85)[0][:3])
    assert 1 < s.values["f_est"] / s.values["f"][0] < 1.005


def test_heavy_disc_on_a_thin_shaft():
    """A homework problem."""
    s = posed("shaft-end-disc", "f", d="20 mm", L="1 m", G="80 GPa", rho="7800 kg/m^3", J="20 kg m^2")
    I_p = 2 * bending(0.02)
    assert s.values["f"] == near(line_elements.uniform(80e9 * I_p, 7800 * I_p, 1, "fixed-free", 20)[0][:3])


def test_rectangular_beam():
    """A homework problem."""
    beam = {"L": "3 m", "b": "185 mm", "h": "100 mm", "E": "210 GPa", "rho": "7850 kg/m^3"}
    s = posed("uniform-beam", "f", support="simply-supported", modes=2, **beam)
    model = Beam("simply-supported", 3, 210e9 * 0.185 * 0.1**3 / 12, mu=7850 * 0.0185)
    assert s.values["f"] == near(model.frequencies(count=2) / (2 * np.pi))
