"""Problems in US customary units, from templates that are written in SI."""

import math
import re
from random import Random

import msgspec
import pytest

import vibexam
from vibexam import units
from vibexam.errors import InputError
from vibexam.exams.bank import Bank
from vibexam.figures import Curve, plot
from vibexam.jobs.authoring.check import check_template
from vibexam.kit import Table, round_between, sqrt, steps, template, ways
from vibexam.marking.judging.judge import mark_problem
from vibexam.markup import plain
from vibexam.worksheet.acceptance import accepts
from vibexam.worksheet.draw import draw, takes_us_units, work
from vibexam.worksheet.problem import Problem
from vibexam.worksheet.replays.recalled import Recalled
from vibexam.worksheet.replays.stated import strings
from vibexam.worksheet.request import Request


@template("mount", topic="own")
def mount(q):
    m, k = ways.mass_and_spring(q, steps(20, 90), lambda m: round_between(400 * m, 2500 * m))
    q.text("A machine of mass {m} stands on mounts of stiffness {k}.")
    omega = q.step("omega_n", sqrt(k / m), "rad/s", "natural frequency")
    q.ask(omega)
    q.ask(q.step("delta", q.g / omega**2, "mm", "static deflection"))
    q.ask(q.step("m_half", m / 2, "kg", "mass on each side"))


@template("girder", topic="own")
def girder(q):
    L = q.given("L", "m", steps(3, 6, 0.1))
    tip, middle = q.given("x", "m", [L]), q.given("a", "m", [L / 2])
    holes = q.givens("b", "mm", steps(100, 104), 3, increasing=True)
    E = q.given("E", "GPa", steps(190, 210, 5))
    d = q.given("d", "mm", steps(60, 140, 5))
    mu = q.given("mu", "kg/m", steps(20, 60))
    q.text("{L=}, {x=}, {a=}, {b=}, {E=}, {d=} and {mu=}.")
    I = q.step("I", math.pi * d**4 / 64, "cm^4")
    q.ask(q.step("omega", math.pi**2 * sqrt(E * I / (mu * L**4)), "rad/s"))
    q.mistake(I, 2 * I, "That is the polar moment.")
    q.step("span", tip + middle + holes[0], "m")


def us(chosen, seed="1", **fields):
    return draw(chosen, Request(seed, units="US", **fields))


def words(blocks):
    return " ".join(plain(" ".join(strings(tuple(blocks)))).split())


def printed(problem, pattern):
    return float(re.search(pattern.replace("#", r"([\d.]+)"), words(problem.statement))[1])


def three(value):
    return float(f"{value:.3g}")


@pytest.mark.parametrize(
    ("metric", "given", "found"),
    [
        ("kN/m", "lb/in", "lb/in"),
        ("N s/m", "lb s/in", "lb s/in"),
        ("kg", "lbm", "lb s^2/in"),
        ("kg m^2", "lb in s^2", "lb in s^2"),
        ("kg/m^3", "lbm/in^3", "lb s^2/in^4"),
        ("N m s/rad", "lb in s/rad", "lb in s/rad"),
        ("MPa", "psi", "psi"),
        ("cm^4", "in^4", "in^4"),
        ("kW", "hp", "hp"),
        ("km/h", "mph", "mph"),
        ("rpm", "rpm", "rpm"),
    ],
)
def test_each_unit_has_its_customary_one(metric, given, found):
    assert (units.customary(metric, given=True), units.customary(metric)) == (given, found)
    assert units.unit(given).dimension == units.unit(found).dimension == units.unit(metric).dimension


def test_the_key_comes_from_the_numbers_that_are_printed():
    for seed in map(str, range(10)):
        problem = us(mount, seed)
        W, k = printed(problem, "weight # lb "), printed(problem, "stiffness # lb/in")
        assert (three(W), three(k)) == (W, k)
        assert [part.unit for part in problem.parts] == ["rad/s", "in", "lb s^2/in"]
        keys = [part.values[0] for part in problem.parts]
        assert keys == pytest.approx([math.sqrt(k * 386.1 / W), W / k, W / 386.1 / 2])
    assert [plain(each).replace("\xa0", " ") for each in problem.constants] == ["g = 386.1 in/s²"]


def test_students_who_read_the_page_and_round_in_inches_or_feet_are_accepted():
    chance = Random(1)
    for seed in map(str, range(60)):
        problem = us(girder, seed)
        L, E, d, mu = (printed(problem, each) for each in ("L = # ft", "E = # ×", "d = # in", "μ = # lbm/ft"))
        inches = three(12 * L), E * 1e6, d, three(three(mu / 12) / chance.choice([386, 386.1]))
        feet = L, three(144e6 * E), three(d / 12), three(mu / 32.2)
        for L, E, d, mu in (inches, feet):
            EI = three(E * three(math.pi * three(d**4) / 64))
            omega = three(9.87 * three(math.sqrt(three(EI / three(mu * three(L**4))))))
            assert accepts(problem.parts[0], [omega])


def test_rounding_keeps_what_is_equal_and_what_differs():
    for seed in map(str, range(10)):
        given = work(girder, Request(seed, units="US")).given
        assert given["x"] == pytest.approx(given["L"], rel=1e-14) == 2 * given["a"]
        assert given["b"] == sorted(set(given["b"]))


def test_the_working_is_in_inches_and_pounds_and_is_recalled_so():
    problem = us(girder, given={"L": "10 ft", "E": "30e6 psi", "d": "2 in", "mu": "12 lb/ft"})
    stored = msgspec.msgpack.decode(msgspec.msgpack.encode(problem), type=Problem)
    for blocks in (problem.solution, Recalled(stored).working(stored.parts[0])):
        assert "In inch-pound-second units" in words(blocks) and "L = 120 in" in words(blocks)
        assert "(3 × 10^7 × 0.7854)/(0.002590 × 120^4)" in words(blocks)


@pytest.mark.parametrize(
    "typed", ["0.3238", "125 lb", "125 lbm", "3.885 slugs", "0.324 lb-sec^2/in", "56.7 kg"]
)
def test_a_mass_is_taken_in_any_unit(typed):
    problem = us(mount, given={"W": "250 lb", "k": "100 lb/in"})
    assert mark_problem(problem, ["", "", typed])[2].verdict == "correct"


@pytest.mark.parametrize(
    ("answers", "note"),
    [
        (["0.632", "", ""], "That is a weight"),
        (["3.59", "", ""], "feet and inches are mixed up"),
        (["", "0.2083", ""], "right in ft, but the question asks for in"),
        (["", "", "125"], "right in lbm"),
        (["", "30", ""], "factor of 12"),
    ],
)
def test_slips_of_us_units_are_named(answers, note):
    marks = mark_problem(us(mount, given={"W": "250 lb", "k": "100 lb/in"}), answers)
    (mark,) = (mark for mark, answer in zip(marks, answers, strict=True) if answer)
    assert mark.verdict != "correct" and note in plain(mark.note)


@pytest.mark.parametrize("system", ["SI", "US"])
def test_pins_and_ranges_print_as_they_were_written(system):
    ranges = {"delta_st": {"from": "0.5 in", "to": "0.9 in", "step": "0.2 in"}}
    problem = draw(mount, Request("1", units=system, given={"W": "250 lbs"}, ranges=ranges, ask=["omega_n"]))
    assert re.search(r"weight 250 lb .* 0\.[579] in\.", words(problem.statement))
    assert not problem.warnings


def test_an_exams_own_text_keeps_its_mass_or_its_weight():
    assert " lbm pump" in words(us(mount, text=["A {m} pump stands on {k}."]).statement)
    assert " lb pump" in words(us(mount, text=["A {W} pump stands on {k}."]).statement)


def test_a_bare_number_is_si_and_says_so():
    problem = us(mount, given={"m": 50})
    assert "110.23 lbm" in words(problem.statement) and "taken in kg" in problem.warnings[0]


def test_only_a_bare_pin_is_told_about_bare_numbers():
    assert "bare" in draw(mount, Request("1", given={"k": 20})).warnings[0]
    assert "bare" not in draw(mount, Request("1", given={"k": "20 N/m"})).warnings[0]


@pytest.mark.parametrize(
    ("pin", "message"),
    [
        ("3 lb", '"2.5 lb/in"'),
        ("3 furlong", "not a known unit"),
        ("1,500 lb/in", "no comma"),
        ("-2 lb/in", "-2 lb/in"),
    ],
)
def test_a_refused_pin_says_what_is_wrong(pin, message):
    with pytest.raises(InputError, match=message):
        us(mount, given={"k": pin})


@pytest.mark.parametrize(("pin", "inches"), [("3/4 in", 0.75), ("1 1/2 in", 1.5), ("2-3/8 in", 2.375)])
def test_inches_may_be_fractions(pin, inches):
    assert us(girder, given={"d": pin}).given["d"] == pytest.approx(0.0254 * inches)


def with_extra(extra):
    @template("odd", topic="own")
    def odd(q):
        x = q.given("x", "mm", steps(10, 90))
        q.text("A body moves by {x}.")
        q.ask(q.step("y", 2 * x, "mm"))
        extra(q, x)

    return odd


@pytest.mark.parametrize(
    ("extra", "cause"),
    [
        (lambda q, x: q.text("Answer in millimetres."), "question says 'millimetres'"),
        (lambda q, x: q.note(r"The gap is $3\ \mathrm{m}$."), "solution says 'm'"),
        (lambda q, x: q.step("z", x + 0.002, "mm"), "formula of 'z'"),
        (lambda q, x: q.step("f", 0.4985 / sqrt(x), "Hz"), "formula of 'f'"),
        (lambda q, x: q.show(Table((f"x ({q.unit('mm')})",), ((f"{1000 * x:g}",),))), "column 'x .in.'"),
    ],
)
def test_a_template_that_writes_si_itself_is_refused_by_name(extra, cause):
    with pytest.raises(InputError, match=f"'odd' cannot be set in US units: .*{cause}"):
        us(with_extra(extra))
    assert not takes_us_units(with_extra(extra))


def test_tables_and_plots_follow_the_paper():
    def extra(q, x):
        q.show(Table((f"x ({q.unit('mm')})",), ((q.number(x, "mm"),),)))
        q.show(plot([Curve([0, 1], [0, x / q.size("mm")])], "t", f"y ({q.unit('mm')})"))
        q.show(plot([Curve([0, 1], [0, 1000 * x])], "t", "z (mm)"))

    solution = words(us(with_extra(extra), given={"x": "2 in"}).solution)
    assert "x (in) 2 " in solution and "y (in)" in solution and "(mm)" not in solution


def test_a_step_in_g_is_told_of_gn():
    odd = with_extra(lambda q, x: q.step("a", 2 * q.g, "g"))
    assert "'g' is grams: write 'gn'" in " ".join(check_template(odd, 1).faults)


def test_solve_follows_the_units_of_its_pins_and_keeps_si_values():
    # Thomson, Theory of Vibration, example 2.7-1, has a decrement of 0.429 for these.
    pins = {"m": "10 lb", "k": "30 lb/in", "c": "0.12 lb s/in"}
    solution = vibexam.solve("damped-frequency", pins)
    assert solution.problem.units == "US" and solution.given["m"] == pytest.approx(4.5359237)
    assert solution.accepts("zeta", 0.429 / math.hypot(2 * math.pi, 0.429))
    assert vibexam.solve("damped-frequency", pins, units="SI").problem.units == "SI"
    with pytest.raises(InputError, match='"SI" or "US"'):
        vibexam.solve("damped-frequency", units="imperial")


def test_nine_templates_in_ten_can_be_set_with_the_same_units_for_all_students():
    computed, refused = [each for each in Bank().templates() if each.kind == "computed"], []
    for each in computed:
        try:
            problems = [draw(each, Request("1", name, units="US"), solution=name == "a") for name in "ab"]
        except InputError as error:
            refused.append(str(error))
            continue
        first, second = ([part.unit for part in problem.parts] for problem in problems)
        assert first == second, each.id
        assert all(units.is_customary(unit) or not units.has_system(unit) for unit in first), each.id
    assert all("cannot be set in US units" in error for error in refused), refused
    assert len(refused) <= len(computed) / 10, refused
