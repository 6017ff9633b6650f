"""One worksheet, replayed for its key, its band, its mistakes and its solution."""

import math
from collections import Counter
from random import Random

import pytest

from vibexam.errors import InputError
from vibexam.kit import Equation, exp, log, pi, round_between, sqrt, steps, template
from vibexam.markup import plain
from vibexam.units import figures, rounded
from vibexam.worksheet.acceptance import accepts
from vibexam.worksheet.draw import draw, share_marks, work
from vibexam.worksheet.request import Request
from vibexam.worksheet.tape.formula import Impossible, carry
from vibexam.worksheet.tape.notation import Notation


@template("spring", topic="test", symbols={"m": "kg", "k": "N/m"})
def spring(q):
    m = q.given("m", "kg", steps(2, 40))
    k = q.given("k", "kN/m", steps(1, 90), multiples=steps(1, 9))
    q.text("A mass of {m} on a spring with {k=}.")
    omega_n = q.step("omega_n", sqrt(k / m), "rad/s", "natural frequency")
    f_n = q.step("f_n", omega_n / (2 * pi), "Hz")
    T = q.step("T", 1 / f_n, "ms")
    q.ask(omega_n, 2)
    q.ask(f_n)
    q.ask(T)
    q.mistake(omega_n, sqrt(k / (m * 9.81)), "Weight for mass.")


@template("near-resonance", topic="test")
def near_resonance(q):
    a = q.given("a", "", steps(1301, 1700))
    r = q.step("r", sqrt(a / 997))
    q.ask(q.step("MF", 1 / (r**2 - 1)))


def pinned(template=spring, **given):
    return draw(template, Request("1", given=given))


def test_the_key_comes_from_the_printed_values():
    problem = pinned(m=5, k="2 kN/m")
    assert plain(problem.statement[0].text) == "A mass of 5 kg on a spring with k = 2 kN/m."
    assert [part.values[0] for part in problem.parts] == pytest.approx([20, 10 / math.pi, 100 * math.pi])
    assert (problem.parts[0].low, problem.parts[0].high) == ((19.8,), (20.2,))


def test_the_solution_gives_the_formula_the_numbers_and_the_result():
    first, _, last = [block for block in pinned(m=5, k=2000).solution if isinstance(block, Equation)]
    assert first.sides == (
        r"\omega_{n}",
        r"\sqrt{\frac{k}{m}}",
        r"\sqrt{\frac{2000}{5}}",
        r"20\ \mathrm{rad/s}",
    )
    assert first.caption == "Natural frequency"
    assert last.sides[-2:] == (r"0.3142\ \mathrm{s}", r"314.2\ \mathrm{ms}")


@pytest.mark.parametrize(
    ("formula", "printed"),
    [
        (lambda a, b: a - (b - a), r"a - \left(b - a\right)"),
        (lambda a, b: (a + b) * b, r"\left(a + b\right)\,b"),
        (lambda a, b: (a / b) ** 2, r"\left(\frac{a}{b}\right)^{2}"),
        (lambda a, b: (-a) ** 2 + b, r"\left(-a\right)^{2} + b"),
        (lambda a, b: a * -b, r"a\,\left(-b\right)"),
        (lambda a, b: -(a + b) * b, r"\left(-\left(a + b\right)\right)\,b"),
        (lambda a, b: 2 * (a / b), r"2 \times \frac{a}{b}"),
        (lambda a, b: sum([a, b]), "a + b"),
        (lambda a, b: 4 * pi**2 * a / 3, r"\frac{4\pi^2\,a}{3}"),
        (lambda a, b: 1 / (2 * pi) * sqrt(a), r"\frac{1}{2\pi}\,\sqrt{a}"),
        (lambda a, b: log(a) * exp(b), r"\ln\left(a\right)\,\exp\left(b\right)"),
    ],
)
def test_formulas_keep_their_meaning_in_print(formula, printed):
    @template("printed", topic="test")
    def printed_as(q):
        q.ask(q.step("y", formula(q.given("a", "", [3]), q.given("b", "", [2]))))

    assert pinned(printed_as).solution[0].sides[1] == printed


def test_a_band_widens_where_rounding_is_amplified_and_covers_it():
    chance = Random(1)
    for seed in range(200):
        problem = draw(near_resonance, Request(str(seed)))
        (part,) = problem.parts
        assert 0.02 < part.tolerances[0] / part.values[0] <= 0.05
        r = round(math.sqrt(problem.given["a"] / 997), chance.choice([2, 3]))
        assert accepts(part, [1 / (r * r - 1)])


def test_pinned_values_are_kept_with_a_warning():
    problem = pinned(near_resonance, a=1010)
    assert problem.given == {"a": 1010}
    assert "more than 5 %" in problem.warnings[0]


def test_a_mistake_is_carried_into_later_parts():
    found = [{m.why: m.values[0] for m in part.mistakes} for part in pinned(m=5, k=2000).parts]
    assert found[0]["The square root is missing."] == pytest.approx(400)
    assert found[2]["From a slip earlier in the working: Weight for mass."] == pytest.approx(
        100 * math.pi * math.sqrt(9.81)
    )


def test_a_draw_is_redrawn_where_a_mistake_would_pass():
    for seed in range(100):
        given = draw(spring, Request(str(seed), symbolic=True)).given
        assert given["k"] != given["m"]  # where the square root would change nothing


def test_redrawing_is_bounded_and_fails_by_name():
    @template("hopeless", topic="test")
    def hopeless(q):
        x = q.step("x", 2 * q.given("a", "", steps(1, 9)))
        q.ask(x)
        q.mistake(x, 1.001 * x, "Barely wrong.")

    with pytest.raises(InputError, match=r"'hopeless' gave no valid draw.*Barely wrong"):
        draw(hopeless, Request("1"))


def test_the_stored_formula_carries_an_answer_forward():
    problem = pinned(m=5, k=2000)
    omega, f, T = (part.nodes[0] for part in problem.parts)
    values, spreads = carry(problem.formula, {omega: 25}, [f, T])
    assert values == pytest.approx([3.979, 0.2513], rel=2e-4)
    assert all(0 < spread < 0.01 * value for spread, value in zip(spreads, values, strict=True))
    with pytest.raises(Impossible):
        carry(problem.formula, {omega: 0}, [T])


def test_a_key_of_zero_is_judged_against_the_problem():
    @template("node", topic="test")
    def node(q):
        X = q.given("X", "mm", [5])
        q.ask(q.step("Y", X / 3 * 3 - X, "mm"))

    (part,) = pinned(node).parts
    assert (part.values, part.tolerances) == ((0,), (0.05,))


def test_what_cancels_exactly_is_zero():
    @template("cancelling", topic="test")
    def cancelling(q):
        a = q.given("a", "", [0.1])
        q.ask(q.step("b", (a + 0.2 - 0.3) * 7))

    assert work(cancelling, Request("1")).values == {"b": 0}


def test_the_symbolic_form_is_a_coefficient_of_its_symbols():
    problem = draw(spring, Request("1", given={"k": 4}, symbolic=True))
    assert problem.parts[0].answer == "2*sqrt(k/m)"
    assert (problem.parts[0].kind, problem.parts[0].factor) == ("expression", r"\sqrt{\frac{k}{m}}")
    assert problem.parts[2].values == pytest.approx((math.pi,))


def test_an_exam_may_set_its_own_tolerance_and_parts():
    request = Request("1", given={"m": 5, "k": 2000}, ask=["T", "omega_n"], tolerance=0.03, marks=6)
    T, omega = draw(spring, request).parts
    assert (T.name, T.marks, omega.marks, omega.tolerances) == ("T", 2, 4, (0.6,))


def test_pinning_one_given_leaves_the_others_as_drawn():
    assert work(spring, Request("7", given={"m": 3})).given["k"] == work(spring, Request("7")).given["k"]


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"mass": 1}, "no given 'mass'"),
        ({"m": -1}, "more than zero"),
        ({"m": "3 m"}, "cannot be measured in 'm'"),
        ({"m": "1,5"}, "no comma"),
        ({"m": [1, 2]}, "must be one number"),
        ({"m": True}, "must be one number"),
        ({"m": math.nan}, "Give a size"),
        ({"m": 10**400}, "Give a size"),
    ],
)
def test_bad_pins_are_named(given, message):
    with pytest.raises(InputError, match=message):
        pinned(**given)


@pytest.mark.parametrize(
    ("weights", "total", "shares"),
    [
        ([1, 2], 10, [3.5, 6.5]),
        ([1, 1, 1], 1, [0.25, 0.25, 0.5]),
        ([1, 3], 1, [0.25, 0.75]),
        ([2, 1], None, [2, 1]),
    ],
)
def test_marks_are_shared_in_round_amounts(weights, total, shares):
    assert share_marks(weights, total) == shares


def test_ranges_hold_round_numbers():
    assert steps(0.1, 0.4, 0.1) == (0.1, 0.2, 0.3, 0.4)
    assert round_between(9700, 12_500).shown(1000) == [9.7, 9.8, 9.9, 10, 11, 12]


def test_nothing_but_the_working_gives_a_choice_away():
    letters, ranks, named = Counter(), Counter(), 0
    for seed in range(700):
        for part in draw(spring, Request(str(seed), choice=True), solution=False).parts:
            letters[part.answer] += 1
            ranks[[o.right for o in sorted(part.options, key=lambda o: o.value)].index(True)] += 1
            named += any(option.why for option in part.options)
            digits = 2 if rounded(part.values[0], 2) == part.values[0] else 3
            assert [o.text.split()[0] for o in part.options] == [
                figures(o.value, digits, True) for o in part.options
            ]
            assert all(rounded(o.value, digits) == o.value for o in part.options)
    assert max(*letters.values(), *ranks.values()) <= 0.28 * 2100
    assert named > 0.7 * 2100


@pytest.mark.parametrize(
    ("value", "unit", "printed"),
    [
        (0.75, "m/N", r"\frac{3}{4 k}"),
        (-2, "kg", "-2 m"),
        (0, "kg", "0"),
        (11 / 30, "s^2", r"\frac{11 m}{30 k}"),
        (0.5, "rad/s", r"\frac{1}{2}\,\sqrt{\frac{k}{m}}"),
        (0.3932222, "rad/s", r"0.3932\,\sqrt{\frac{k}{m}}"),
    ],
)
def test_symbolic_values_print_as_in_a_textbook(value, unit, printed):
    assert Notation({"m": "kg", "k": "N/m"}).tex(value, unit) == printed


def test_a_pin_that_was_meant_in_the_printed_unit_gets_a_warning():
    assert pinned(k=12).warnings[0] == (
        "'k' is 0.012 kN/m, far from the usual 1 kN/m to 90 kN/m; "
        'a bare number is SI, so you may mean "12 kN/m"'
    )
    assert not pinned(k="12 kN/m").warnings
