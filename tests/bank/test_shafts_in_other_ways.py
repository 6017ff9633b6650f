"""Shafts, beams and strings: further modes, backwards questions and other data, against other methods."""

import numpy as np
import pytest
from scipy.fft import dst
from scipy.linalg import eigh

import vibexam
from tests.references import line_elements
from tests.references.beam_elements import Beam
from tests.references.whirl import circling, overhung_speeds
from vibexam.errors import InputError
from vibexam.exams.bank import Bank
from vibexam.mechanics.shafts import free_beam_shape
from vibexam.worksheet.draw import work
from vibexam.worksheet.request import Request

seeds = pytest.mark.parametrize("seed", range(2))
SUPPORTS = ["simply-supported", "cantilever", "fixed-fixed"]


def solved(template, seed=0, **given):
    s = vibexam.solve(template, given, seed)
    return s.given | s.values


def near(value):
    return pytest.approx(value, rel=5e-4)


def bending(v):
    return v["b"] * v["h"] ** 3 / 12 if "b" in v else np.pi * (v["d"] ** 4 - v.get("d_i", 0) ** 4) / 64


@pytest.mark.parametrize("support", SUPPORTS[1:])
def test_three_frequencies(support):
    v = solved("shaft-three-frequencies", support=support, section_as="d+d_i", J_as="d_disc")
    L = np.atleast_1d(v["L"])

    def on_a_line(rigidity, inertia):
        ends = "fixed-free" if len(L) == 1 else support
        return line_elements.modes(rigidity / L, ends, [0, inertia, 0][: len(L) + 1])[0][0]

    assert v["f_long"] == near(on_a_line(v["E"] * np.pi * (v["d"] ** 2 - v["d_i"] ** 2) / 4, v["m"]))
    assert v["f_tors"] == near(on_a_line(2 * v["G"] * bending(v), v["m"] * (v["d_disc"] / 2) ** 2 / 2))
    model = Beam(support, L.sum(), v["E"] * bending(v), L[:1])
    assert 2 * np.pi * v["f_trans"] == near(model.frequencies([v["m"]])[0])


@pytest.mark.parametrize("find", "mLdE")
@pytest.mark.parametrize("support", SUPPORTS)
def test_what_is_found_gives_the_frequency(support, find):
    v = solved("beam-from-frequency", support=support, find=find)
    model = Beam(support, v["L"], v["E"] * bending(v), [v["L"] / (1 if support == "cantilever" else 2)])
    assert model.frequencies([v["m"]])[0] == near(2 * np.pi * v["f_n"])


def test_something_must_be_left_to_find():
    with pytest.raises(InputError, match="must be left to find"):
        solved("beam-from-frequency", m=5, L=1, d=0.02, E=2e11)


@pytest.mark.parametrize("pins", [{}, {"J": 1e-4}, {"J": 500}])
def test_shaft_with_an_end_disc(pins):
    v = solved("shaft-end-disc", modes=4, **pins)
    I_p = 2 * bending(v)
    assert v["f"] == near(
        line_elements.uniform(v["G"] * I_p, v["rho"] * I_p, v["L"], "fixed-free", v["J"])[0][:4]
    )


@pytest.mark.parametrize("pins", [{}, {"L": 1, "a": 0.5}, {"L": 1, "a": 0.8}])
def test_plucked_string(pins):
    v = solved("plucked-string", **pins)
    x = np.linspace(0, v["L"], 2001)
    y = np.interp(x, [0, v["a"], v["L"]], [0, v["h"], 0])
    B = dst(y[1:-1], type=1) / 2000
    assert v["B"] == pytest.approx(B[:3], rel=1e-4, abs=1e-12)
    assert v["U"] == near(v["T"] * (np.hypot(np.diff(x), np.diff(y)).sum() - v["L"]))
    assert v["f_1"] == near(line_elements.uniform(v["T"], v["mu"], v["L"], "fixed-fixed")[0][0])
    peak_kinetic = v["mu"] * v["L"] * (2 * np.pi * v["f_1"] * B[0]) ** 2 / 4
    assert v["share_1"] == near(peak_kinetic / v["U"])


@pytest.mark.parametrize("pins", [{}, {"support": "fixed-fixed", "omega": 60}])
def test_damped_whirl(pins):
    v = solved("whirl-damped", **pins)
    model = Beam(v["support"], v["L"], v["E"] * bending(v), [v["L"] / 2])
    k = 1 / model.flexibility().item()
    X, lag, power = circling(v["m"], k, v["c"], v["e"], v["omega"])
    stress = abs(model.moments([9.81 * v["m"] + k * X])).max() * v["d"] / 2 / bending(v)
    assert [v["X"], v["phi"], v["P"], v["sigma"]] == near([X, lag, power, stress])


def test_damped_whirl_at_its_limits():
    rotor = {"m": 4, "d": 0.009, "L": 0.48, "E": 196e9, "e": 1e-4}
    assert solved("whirl-damped", c=0, omega=50, **rotor)["P"] == 0
    critical = solved("whirl-damped", **rotor)["omega_c"]
    assert solved("whirl-damped", zeta=0.1, omega=critical, **rotor)["X"] == near(5e-4)


@pytest.mark.parametrize("support", SUPPORTS)
def test_two_discs(support):
    v = solved("whirl-two-discs", support=support)
    model = Beam(support, v["L"], v["E"] * bending(v), v["x"])
    assert [v["omega_1"], v["omega_2"]] == near(model.frequencies(v["m"], 2))


@pytest.mark.parametrize("t", [0, 0.03, 0.5])  # the last is a drum, whose couple lowers the speed
def test_overhung_disc(t):
    v = solved("whirl-overhung-disc", t=t, J_as="d_disc")
    m, R = v["m"], v["d_disc"] / 2
    speeds = overhung_speeds(v["L"], v["E"] * bending(v), m, m * R**2 / 2, m * (3 * R**2 + t**2) / 12)
    assert v["omega_c"] == near(speeds[0])


@seeds
def test_the_node_lies_at_the_coupling(seed):
    v = solved("shaft-for-node", seed)
    k = v["G"] * np.pi * np.array([v["d"], v["d_2"]]) ** 4 / 32 / v["L"]
    f, shapes = line_elements.modes(k, "free-free", [v["J"][0], 1e-6, v["J"][1]])
    assert v["f_n"] == near(f[0])
    assert abs(shapes[0][1] / shapes[0][0]) < 1e-6


def test_a_free_beam():
    v = solved("uniform-beam", support="free-free", modes=5)
    model = Beam("cantilever", v["L"], v["EI"], mu=v["mu"], elements=40)  # its matrices hold no support
    squares, shapes = eigh(model.K, model.M)
    assert v["f"] == near(np.sqrt(squares[2:7]) / (2 * np.pi))
    drawn = np.array([free_beam_shape(2, x / v["L"]) for x in model.x])
    assert drawn / drawn[0] == pytest.approx(shapes[::2, 3] / shapes[0, 3], abs=1e-3)


def test_the_heavy_shaft_warns_of_a_light_disc():
    shaft = {"d": 0.02, "L": 0.6, "rho": 7800, "E": 2e11}
    light, heavy = (
        " ".join(vibexam.solve("whirl-heavy-shaft", {"m": m, **shaft}, 1).warnings) for m in (0.2, 4)
    )
    assert "9% low" in light
    assert "low here" not in heavy


@pytest.mark.parametrize(
    ("template", "result"),
    [
        ("shaft-single-mass", "f_n"),
        ("shaft-mass-correction", "f_n"),
        ("bar-in-tension", "f_n"),
        ("dunkerley-tip-mass", "f_n"),
        ("dunkerley-shaft", "f_n"),
        ("rayleigh-shaft", "f_n"),
        ("whirl-response", "sigma"),
        ("rod-end-mass", "f_1"),
    ],
)
def test_a_weight_on_a_hollow_shaft_is_its_mass(template, result):
    weighed = vibexam.solve(template, {"m_as": "W", "section_as": "d+d_i"}, 1)
    pins = {name: value for name, value in weighed.given.items() if name not in ("W", "m_as")}
    assert solved(template, m=np.divide(weighed.given["W"], 9.81).tolist(), **pins)[result] == near(
        weighed.values[result]
    )


def test_a_hollow_shaft_in_torsion_with_a_solid_disc():
    v = solved("shaft-inertia-correction", section_as="d+d_i", J_as="W_disc+d_disc")
    I_p, J = 2 * bending(v), v["W_disc"] / 9.81 * v["d_disc"] ** 2 / 8
    exact = line_elements.uniform(v["G"] * I_p, v["rho"] * I_p, v["L"], "fixed-free", J)[0][0]
    assert 1 < v["f_n"] / exact < 1.01


@pytest.mark.parametrize(
    ("template", "name", "values"),
    [
        ("taut-string", "d", ["1 mm", "1.2 mm"]),
        ("beam-from-frequency", "L", ["0.8 m", "0.9 m"]),
        ("shaft-end-disc", "R", ["60 mm", "70 mm"]),
        ("absorber-band", "margin", ["25 %", "30 %"]),
    ],
)
def test_a_range_chooses_the_form_that_has_its_given(template, name, values):
    for seed in "1234":
        assert name in work(Bank().get(template), Request(seed, ranges={name: values})).givens
