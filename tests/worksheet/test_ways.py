"""One system gives the same keys however it is stated, and the question says what was stated."""

from math import pi, sqrt

import pytest

from vibexam import InputError, kit
from vibexam.figures import Figure, collisions, oscillator
from vibexam.jobs.authoring.check import check_template
from vibexam.kit import steps, template, ways
from vibexam.markup import plain
from vibexam.worksheet.blocks import Equation, Text
from vibexam.worksheet.draw import work
from vibexam.worksheet.request import Request


@template("mount", topic="damping")
def mount(q):
    m, k = ways.mass_and_spring(q, steps(20, 90), lambda m: kit.round_between(m * 20**2, m * 50**2))
    c = ways.damping_coefficient(q, m, k, kit.round_between(0.5 * sqrt(k * m), 0.9 * sqrt(k * m)))
    q.text("A machine of mass {m} stands on a spring of stiffness {k}, with a damper of coefficient {c}.")
    q.figure(lambda: oscillator(m.label, k.label, c.label))
    omega_n = q.step("omega_n", kit.sqrt(k / m), "rad/s", "natural frequency")
    zeta = q.step("zeta", c / (2 * m * omega_n), "", "damping ratio")
    q.ask(omega_n)
    q.ask(zeta)
    q.ask(q.step("omega_d", omega_n * kit.sqrt(1 - zeta**2), "rad/s"))
    q.mistake(omega_n, kit.sqrt(m / k), "Upside down.")


@template("flywheels", topic="torsion")
def flywheels(q):
    J, shaft = ways.inertias(q, steps(2, 9), 2), ways.section(q, steps(40, 60), shapes=["solid", "hollow"])
    q.text(f"A shaft with {shaft.words} joins rotors of inertias {{J=}}.")
    q.ask(q.step("ratio", shaft.polar_moment() * (1 / J[0] + 1 / J[1]), "m^2/kg", "ratio"))


@template("strip", topic="beams")
def strip(q):
    section, m = ways.section(q, steps(20, 40)), ways.masses(q, steps(2, 9), 2)
    q.text(f"A beam with {section.words} carries masses of {{m=}}.")
    W = q.step("W", [each * q.g for each in m], "N", "weights")
    q.ask(I := section.second_moment())
    q.ask(q.step("load", sum(W) / I, "MN/m^4"))


@template("meter", topic="isolation")
def meter(q):
    f_n = ways.natural_frequency(q, steps(3, 9), "f_n")
    q.text("An instrument has a natural frequency of {f_n}.")
    q.ask(q.step("lowest", 3 * f_n, "Hz"))


@template("sag", topic="whirling")
def sag(q):
    delta = ways.static_deflection(q, steps(1, 9), "delta")
    q.text("A shaft sags by {delta}.")
    q.ask(q.step("speed", kit.sqrt(q.g / delta), "rad/s"))


@template("fan", topic="isolation")
def fan(q):
    J, k = ways.inertia(q, steps(2, 9)), ways.stiffness(q, steps(2, 9), unit="kN m/rad")
    zeta = ways.damping_ratio(q, J, k, steps(0.2, 0.4, 0.05), torsional=True)
    q.text("A fan of inertia {J} has a shaft of stiffness {k} and a damping ratio of {zeta}.")
    q.ask(q.step("rate", zeta * kit.sqrt(k / J), "rad/s"))


def worked(of, **given):
    return work(of, Request("seed", given=given))


def words(blocks):
    return plain(" ".join(block.text for block in blocks if isinstance(block, Text)))


# 50 kg on 20 kN/m, with 400 N s/m: 20 rad/s, and a damping ratio of 0.2.
@pytest.mark.parametrize(
    "system",
    [
        {"m": 50, "k": 20e3},
        {"W": 490.5, "k": "114.203 lb/in"},
        {"W": "110.269 lb", "delta_st": "24.525 mm"},
        {"m": "110.231 lb", "k_each": 5e3, "n_springs": 4},
        {"m": 50, "omega_n": 20},
        {"m": 50, "f_n": 10 / pi},
        {"W": 490.5, "T_n": pi / 10},
        {"k": 20e3, "omega_n": 20},
        {"k": 20e3, "delta_st": 0.024525},
        {"k_each": 10e3, "n_springs": 2, "T_n": pi / 10},
    ],
)
@pytest.mark.parametrize("damping", [{"c": 400}, {"zeta": 0.2}, {"F_damper": 100, "v_damper": 0.25}])
def test_a_mount_is_the_same_however_it_is_stated(system, damping):
    found = worked(mount, **system, **damping)
    everything = found.given | found.values
    expected = {"m": 50, "k": 20e3, "c": 400, "omega_n": 20, "zeta": 0.2, "omega_d": 20 * sqrt(0.96)}
    assert {name: everything[name] for name in expected} == pytest.approx(expected, rel=1e-5)
    assert set(found.given) == {*system, *damping}
    assert list(found.keys) == [name for name in ("omega_n", "zeta", "omega_d") if name not in found.given]


@pytest.mark.parametrize(
    ("of", "given", "name", "value"),
    [
        (flywheels, {"m_disc": [100, 50], "r_gyration": [0.2, 0.4], "d": 0.05}, "J", [4, 8]),
        (flywheels, {"W_disc": [981, 1962], "d_disc": [0.4, 0.8], "d": 0.05}, "J", [2, 16]),
        (flywheels, {"d": 0.04, "d_i": 0.02}, "I_p", 23.562e-8),
        (strip, {"b": 0.03, "h": 0.02}, "I", 2e-8),
        (strip, {"d": 0.04, "d_i": 0.02}, "I", 11.781e-8),
        (strip, {"I": 1e-8, "W": [10, 20]}, "load", 3e9),
        (meter, {"m": 50, "k": 20e3}, "f_n", 10 / pi),
        (meter, {"delta_st": 0.024525}, "f_n", 10 / pi),
        (meter, {"T_n": 0.25}, "f_n", 4),
        (sag, {"W": 490.5, "k": 20e3}, "speed", 20),
        (sag, {"f_n": 10 / pi}, "speed", 20),
        (fan, {"J": 4, "k": 1600, "T_damper": 64, "omega_damper": 2}, "rate", 4),
        (fan, {"m_disc": 100, "r_gyration": 0.2, "k": 1600, "c_t": 32}, "zeta", 0.2),
    ],
)
def test_the_other_families(of, given, name, value):
    assert worked(of, **given).values[name] == pytest.approx(value, rel=1e-4)


EVERY_WAY = [
    (of, f"{name}_as", "+".join(way))
    for of in (mount, flywheels, strip, meter, sag, fan)
    for name, each in worked(of).sheet.ways.items()
    for way in each[1:]
]


@pytest.mark.parametrize(("of", "switch", "way"), EVERY_WAY, ids=lambda each: getattr(each, "id", each))
def test_every_way_can_be_drawn_and_states_its_own_givens_alone(of, switch, way):
    found = worked(of, **{switch: way})
    problem, sheet = found.problem(), found.sheet
    assert set(way.split("+")) <= set(found.given) and not problem.warnings
    said = words(problem.statement)
    assert all(plain(entry.text) in said for given in sheet.givens.values() for entry in given.entries)
    figures = [block for block in problem.statement if isinstance(block, Figure)]
    shown = said + plain(" ".join(getattr(shape, "text", "") for each in figures for shape in each.shapes))
    hidden = [entry for name in sheet.indirect for entry in sheet.results[name].entries if entry.unit]
    assert not any(plain(entry.text) in shown for entry in hidden)
    assert not any(list(collisions(figure)) for figure in figures)
    assert worked(of, **found.given).problem().statement == problem.statement


def test_the_wording_and_the_solution_follow_the_way():
    problem = worked(mount, W=490.5, delta_st=0.025, zeta=0.2).problem()
    assert words(problem.statement) == (
        "A machine of weight 490.5 N stands on a spring of stiffness k, with a damper of coefficient c. "
        "The static deflection under the weight is δ_st = 25 mm. The damping ratio is ζ = 0.2."
    )
    steps = [block.sides[:2] for block in problem.solution if isinstance(block, Equation)]
    assert steps[:2] == [("m", r"\frac{W}{g}"), ("k", r"\frac{W}{\delta_{\mathrm{st}}}")]
    assert "Divide it by $g$" in "".join(each.why for each in problem.parts[0].mistakes)


def test_a_step_of_a_way_that_nothing_needs_is_not_printed():
    problem = worked(strip, W=[10, 20], I=1e-8).problem()
    assert [block.sides[0] for block in problem.solution if isinstance(block, Equation)] == [r"\mathrm{load}"]


def test_a_template_has_no_mistake_in_a_step_that_is_given():
    assert not any("Upside" in each.why for each in worked(mount, m=50, f_n=3).keys["omega_n"].mistakes)


def test_a_template_that_usually_takes_other_ways_passes_its_check():
    @template("varied", topic="damping")
    def varied(q):
        m, k = ways.mass_and_spring(q, steps(20, 90), steps(20, 90), usual=["delta_st", "k_each+n_springs"])
        q.text("A mass of {m} hangs from a spring of stiffness {k}.")
        q.ask(q.step("omega_n", kit.sqrt(k / m), "rad/s"))

    assert not check_template(varied, 8).faults


@pytest.mark.parametrize(
    ("given", "error"),
    [
        ({"m": 1, "W": 10}, "'m' and 'W' state 'm' in more than one way. Give one of: m; W"),
        ({"m": 1, "k": 10, "f_n": 3}, "more than one way"),
        ({"m": 1, "f_n": 3, "T_n": 2}, "more than one way"),
        ({"c": 1, "zeta": 0.1}, "c; zeta; F_damper with v_damper"),
        ({"k": 10, "k_as": "f_n"}, "more than one way"),
        ({"k_as": "weight"}, "'k_as' cannot be"),
        ({"k_each": 10, "n_springs": 2.5}, "whole number"),
        ({"weight": 10}, "It takes: m, k, c. For m, give m or W. For k, give k or k_each with n_springs or"),
    ],
)
def test_too_much_or_unknown_data_is_refused_with_what_can_be_given(given, error):
    with pytest.raises(InputError, match=error):
        worked(mount, **given)


def test_what_is_given_cannot_be_asked():
    with pytest.raises(InputError, match="'zeta' is given here"):
        work(mount, Request("seed", given={"zeta": 0.2}, ask=["zeta"]))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("It has {m} on {k}. It moves as", "It has 20 kg on k. ADDED It moves as"),
        ("It has {m} on {k}. At $t = 0. 5$ it obeys:", "It has 20 kg on k. ADDED At"),
        ("It has {m} on {k}. It obeys, e.g. at first,", "It has 20 kg on k. ADDED It obeys, e.g. at first,"),
        ("With {m} on {k} it moves as", "ADDED With 20 kg on k it moves as"),
        ("It has {m} on {k}. (It is light.)", "It has 20 kg on k. (It is light.) ADDED"),
        ("It has {m} and a stiffness of {k}.", "It has 20 kg and a stiffness k. ADDED"),
    ],
)
def test_a_ways_sentence_leaves_the_lead_into_an_equation_last(text, expected):
    @template("lead", topic="damping")
    def lead(q):
        m, k = ways.mass_and_spring(q, steps(20, 90), steps(2, 9))
        q.text(text)
        q.ask(q.step("x", m * k, "kg^2/s^2"))

    said = " ".join(words(worked(lead, m=20, f_n=3).problem().statement).split())
    assert said.startswith(expected.replace("ADDED", "The undamped natural frequency is f_n = 3 Hz."))


def test_a_list_of_angles_has_a_degree_sign_on_each():
    @template("angles", topic="balancing")
    def angles(q):
        a = q.givens("a", "deg", steps(10, 40), 2)
        q.text("Double {a}.")
        q.ask(q.step("b", [2 * each for each in a], "deg", "doubles", formula=""))

    (shown,) = (b for b in worked(angles, a="10, 20 deg").problem().solution if isinstance(b, Equation))
    assert shown.sides[-1] == r"\left[{{20}^{\circ}},\ {{40}^{\circ}}\right]^{T}"
