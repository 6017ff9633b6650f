"""Options give nothing away, within a part or across parts."""

import math
from functools import cache

import pytest

from tests.worksheet import guessers
from vibexam.exams.bank import Bank
from vibexam.kit import pi, sqrt, steps, template
from vibexam.worksheet.acceptance import accepts
from vibexam.worksheet.draw import draw
from vibexam.worksheet.request import Request


@cache
def drawn(id, count, **request):
    return problems(Bank().get(id), count, **request)


def problems(template, count, **request):
    return [draw(template, Request(str(n), choice=True, **request), solution=False) for n in range(count)]


def offered(problem):
    return {part.name: [option.values for option in part.options] for part in problem.parts if part.values}


@template("bounce", topic="test")
def bounce(q):
    m = q.given("m", "kg", steps(2, 40))
    k = q.given("k", "kN/m", steps(1, 90))
    q.text("A mass of {m} on a spring of {k}.")
    omega = q.step("omega", sqrt(k / m), "rad/s")
    q.ask(q.step("f", omega / (2 * pi), "Hz"))
    q.ask(q.step("T", 2 * pi / omega, "ms"))
    q.ask(q.step("delta", 9.81 * m / k, "mm"))
    q.mistake(k, 2 * k, "There is one spring.")


@template("awkward", topic="test")
def awkward(q):
    a = q.given("a", "", steps(2, 9))
    q.text("Take {a=}.")
    q.ask(q.step("zero", a - a))
    q.ask(q.step("nearly_all", 1 - a / 1000, "%"))
    q.ask(q.step("bounded", a / 10, within=(0.15, 0.95)))
    q.ask(q.step("still", [1 + 0 * a, 0 * a], mode=True))


@pytest.fixture(scope="module")
def bounces():
    return problems(bounce, 500)


def test_no_way_of_reading_the_options_beats_chance(bounces):
    assert max(guessers.shares(bounces).values()) <= 0.30


def test_every_option_has_its_partner_in_a_part_that_is_in_a_fixed_ratio(bounces):
    for options in map(offered, bounces):
        periods = [T for (T,) in options["T"]]
        assert sorted(1000 / f for (f,) in options["f"]) == pytest.approx(sorted(periods), rel=0.011)


def test_a_named_option_is_what_that_mistake_gives_and_is_carried_into_later_parts(bounces):
    named = 0
    for problem in bounces:
        omega = math.sqrt(2 * problem.given["k"] / problem.given["m"])
        f, periods = ([o.value for o in part.options if "one spring" in o.why] for part in problem.parts[:2])
        assert f in ([], [pytest.approx(omega / math.tau, rel=0.02)])
        assert periods == pytest.approx([1000 / each for each in f], rel=0.02)
        named += len(f)
    assert named > 0.4 * len(bounces)


@pytest.mark.parametrize("id", ["holzer-chain", "stodola-chain", "matrix-iteration", "two-mass-modes"])
def test_every_shape_is_scaled_as_asked_and_has_the_same_nodes(id):
    modes = [part for problem in drawn(id, 6) for part in problem.parts if part.mode]
    assert modes
    for part in modes:
        assert {option.values[0] for option in part.options} == {1}
        assert len({tuple(value > 0 for value in option.values) for option in part.options}) == 1


def test_a_value_offered_in_two_parts_tells_nothing():
    shares = guessers.shares(drawn("two-mass-modes", 60))
    assert max(shares["repeated"], shares["partnered"], shares["starts_with_one"]) <= 0.30


def test_options_for_two_parts_in_a_fixed_ratio_pair_off_in_the_bank():
    for options in map(offered, drawn("spring-network", 20)):
        hertz = sorted(omega / math.tau for (omega,) in options["omega_n"])
        assert hertz == pytest.approx(sorted(f for (f,) in options["f_n"]), rel=0.011)


def test_a_ratio_that_holds_only_for_small_values_does_not_point_to_the_key():
    assert guessers.shares(drawn("log-decrement", 150))["partnered"] <= 0.30


def test_every_matrix_has_the_keys_symmetry_zeros_and_signs():
    for problem in drawn("stiffness-matrix", 20):
        (part,) = [part for part in problem.parts if len(part.shape) == 2]
        for option in part.options:
            rows = part.rows(option.values)
            assert rows == list(zip(*rows, strict=True))
            assert [(v > 0, v < 0) for v in option.values] == [(v > 0, v < 0) for v in part.values]


def assert_sound(part):
    assert len({option.text for option in part.options}) == 4
    for option in part.options:
        assert option.right or not accepts(part, option.values, widen=2)
        for other in part.options:
            pairs = zip(option.values, other.values, strict=True)
            assert other is option or any(abs(a - b) > 0.06 * max(abs(a), abs(b)) for a, b in pairs)
    assert [accepts(part, option.values) for option in part.options if option.right] == [True]


def test_every_template_has_four_distinct_options_clear_of_the_band():
    for each in Bank().templates():
        if each.kind == "computed":
            for part in problems(each, 1)[0].parts:
                if part.values:
                    assert_sound(part)


def test_a_part_that_no_nudge_can_serve_still_gets_believable_options():
    for problem in problems(awkward, 20):
        for part in problem.parts:
            assert_sound(part)
        options = offered(problem)
        assert all(0 < value <= 100 for (value,) in options["nearly_all"])
        assert all(0.15 <= value <= 0.95 for (value,) in options["bounded"])
