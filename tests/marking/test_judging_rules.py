"""The judge's rules one at a time, on questions small enough to work by eye."""

from math import pi

import pytest
from msgspec.structs import replace

from vibexam.exams.paper import Rules
from vibexam.marking.judging.answer import Answer
from vibexam.marking.judging.judge import mark_problem
from vibexam.marking.judging.junk import is_junk
from vibexam.marking.reading.reader import Reading
from vibexam.worksheet.problem import Mistake, Node, Option, Part, Problem


def part(*values, nodes=(), **more):
    """Worth 6 marks, with a band of 1%."""
    kind, shape = ("vector", (len(values),)) if values[1:] else ("number", ())
    bands = tuple(0.01 * abs(value) for value in values)
    return Part("x", kind, "", 6, shape=shape, values=values, tolerances=bands, nodes=nodes, **more)


def problem(*parts, formula=(), **more):
    return Problem("t", "T", "topic", 1, parts, formula=formula, **more)


def earned(problem, *typed, **rules):
    return [mark.marks for mark in mark_problem(problem, typed, Rules(**rules))]


@pytest.mark.parametrize(
    ("asked", "values", "junk"),
    [
        (part(37.3), (0,), True),
        (part(37.3), (1,), True),
        (part(37.3), (10,), True),
        (part(37.3), (11,), False),
        (part(37.3), (4.5,), False),
        (part(37.3), (250,), True),  # a given
        (part(37.3), (0.25,), True),  # and in thousands
        (part(1.015), (1,), False),
        (part(4.4), (4,), False),
        (part(4.4), (3,), True),
        (part(4), (3,), False),
        (part(37.3, mistakes=(Mistake("Why.", (2,)),)), (2,), False),
        (part(3.3, 7.7, 9.1), (5.5, 5.5, 5.5), True),
        (part(3.3, 7.7), (3.3, 3.3), False),
        (part(2, 7.7), (2, 2), True),
        (part(3.3, 3.3), (5.5, 5.5), False),
        (part(2, 7.7), (2, 5), False),
        (part(2, 7.7, 9.1), (2, 5, 6), True),
        (part(1, 1.8, 2.9, mode=True), (1, 2, 3), True),
        (part(1, 1.8, 2.9, mode=True), (1, 2.1, 3), False),
        (part(1, 1.8, 2.9, mode=True, mistakes=(Mistake("Why.", (1, 2, 3)),)), (1, 2, 3), True),
    ],
)
def test_what_shows_no_working(asked, values, junk):
    answer = Answer.of(asked, Reading(values, values))
    if asked.mistakes:
        answer.known, answer.named = list(asked.mistakes), asked.mistakes[0]
    assert is_junk(problem(asked, given={"m": 250.0}), answer) == junk


@pytest.mark.parametrize(
    ("typed", "marks"),
    [("2, 3.6, 5.8, 7", 6), ("1, 1.8, 2.9, 4.4", 4), ("1, 1.8, 2.2, 4.4", 2), ("1, 1.3, 4.2, 2.6", 0)],
)
def test_a_mode_shape_earns_by_its_free_entries(typed, marks):
    assert earned(problem(part(1, 1.8, 2.9, 3.5, mode=True)), typed) == [marks]


@pytest.mark.parametrize(
    ("unit", "key", "typed", "doubted"),
    [("deg", 40, 400, True), ("deg", 40, -320, True), ("deg", 40, 220, False), ("rad", 2, 2 - 2 * pi, True)],
)
def test_only_an_angle_that_is_out_by_a_whole_turn_goes_to_a_person(unit, key, typed, doubted):
    (mark,) = mark_problem(problem(part(key, unit=unit)), [f"{typed:.4f}"])
    assert (mark.marks, bool(mark.doubt)) == (0, doubted)


# x = 12 and y = 30 are given; a = x y = 360, b = a + y = 390, and c = a + x = 372, which is also b - y + x.
SUMS = (
    *(Node("given", 12), Node("given", 30), Node("mul", 360, (0, 1)), Node("add", 390, (2, 1))),
    *(Node("sub", 360, (3, 1)), Node("add", 372, (4, 0)), Node("add", 372, (2, 0))),
)
A, B, C = part(360, nodes=(2,)), part(390, nodes=(3,)), part(372, nodes=(6,))


def test_a_part_follows_by_either_of_its_routes():
    direct, either = (problem(A, B, c, formula=SUMS) for c in (C, replace(C, routes=((6, 5),))))
    assert earned(direct, "360", "500", "482") == [6, 0, 0]
    assert earned(either, "360", "500", "482") == [6, 0, 6]
    assert earned(either, "200", "500", "212") == [0, 0, 6]
    assert earned(either, "360", "500", "450") == [6, 0, 0]


def test_a_reading_that_would_earn_a_later_part_more_goes_to_a_person():
    marks = mark_problem(problem(A, B, C, formula=SUMS), ["1,500", "31.5", ""])
    assert [mark.marks for mark in marks] == [0, 0, 0] and "earns more" in marks[0].doubt


def test_a_named_mistake_in_a_step_that_is_not_asked_is_charged_once():
    """The later part need not list the mistake, nor lie downstream of the first."""
    slip = Mistake("Halve it.", (750,), ((2, 720),))
    asked = problem(replace(B, mistakes=(slip,)), C, formula=SUMS)
    first, second = mark_problem(asked, ["750", "732"])
    assert (first.marks, first.mistake, first.slip, second.marks) == (0, "Halve it.", 2, 6)
    assert earned(asked, "750", "600") == [0, 0]


def mistaken(asked, value):
    return replace(asked, mistakes=(Mistake("Halve it.", (value,), ((1, 60),)),))


@pytest.mark.parametrize(
    ("typed", "named"),
    [
        (("720", "390", ""), ["Halve it.", "", ""]),  # b may have been worked afresh
        (("360", "780", ""), ["", "", ""]),  # the mistake would have spoiled a
        (("555", "780", ""), ["", "", ""]),
        (("720", "780", ""), ["Halve it.", "", ""]),
        (("", "780", ""), ["", "Halve it.", ""]),
        (("", "780", "372"), ["", "", ""]),
        (("", "780", "555"), ["", "Halve it.", ""]),  # a wrong answer beside it proves nothing
    ],
)
def test_a_mistake_is_named_only_if_the_other_answers_agree(typed, named):
    asked = problem(mistaken(A, 720), mistaken(B, 780), mistaken(C, 732), formula=SUMS)
    assert [mark.mistake for mark in mark_problem(asked, typed)] == named


def test_a_part_without_the_mistake_hides_no_part_that_contradicts_it():
    asked = problem(A, mistaken(B, 780), mistaken(C, 732), formula=SUMS)
    assert mark_problem(asked, ["360", "780", "372"])[1].mistake == ""


@pytest.mark.parametrize(
    ("typed", "marks", "note"),
    [
        ("A", 6, ""),
        ("B", 1.5, "Halve it."),
        ("C", -3, ""),
        ("BC", -3, "Choose one option only. (B) Halve it."),
    ],
)
def test_the_share_for_a_mistake_is_for_its_option_alone(typed, marks, note):
    options = (
        Option("361", True, "", 361),
        Option("722", False, "Halve it.", 722),
        Option("5.11", False, "", 5.11),
    )
    asked = problem(replace(part(361), kind="choice", options=options))
    (mark,) = mark_problem(asked, [typed], Rules(mistake_credit=0.25, negative=0.5))
    assert (mark.marks, mark.note) == (marks, note)
    assert mark.verdict == {"A": "correct", "B": "partial"}.get(typed, "wrong")


def test_one_slip_behind_a_mode_shape_costs_one_entry():
    """The shape is 1, s + 1.5, 2 s, s - 1.5 and the next part is s², where s = 2.3 was miscopied."""
    formula = (Node("number", 1), Node("number", 1.5), Node("given", 2.3), Node("add", 3.8, (2, 1)))
    formula += (Node("add", 4.6, (2, 2)), Node("sub", 0.8, (2, 1)), Node("mul", 5.29, (2, 2)))
    shape = part(1, 3.8, 4.6, 0.8, nodes=(0, 3, 4, 5), mode=True)
    asked = problem(shape, part(5.29, nodes=(6,)), formula=formula)
    for s in (23, 3.1):
        for scale in (1, -2):
            typed = ", ".join(f"{scale * entry:.4g}" for entry in (1, s + 1.5, 2 * s, s - 1.5))
            assert earned(asked, typed, f"{s * s:.4g}") == [4, 6]
            assert earned(asked, typed, f"{1.4 * s * s:.4g}") == [0, 0]


def test_an_impossible_step_is_told():
    formula = Node("given", 9), Node("sqrt", 3, (0,))
    marks = mark_problem(
        problem(part(9, nodes=(0,)), part(3, nodes=(1,)), formula=formula), ["-16.5", "4.06"]
    )
    assert marks[1].marks == 0 and "impossible" in marks[1].note


def choice(asked, *wrong, why=""):
    values = (*asked.values, *wrong)
    options = (Option(str(v), v not in wrong, why if v in wrong else "", v) for v in values)
    return replace(asked, kind="choice", options=tuple(options))


@pytest.mark.parametrize(
    ("why", "typed", "marks"),
    [("", "BB", [-1.5, 3]), ("", "BC", [-1.5, -1.5]), ("", "AB", [6, -1.5]), ("Why.", "BB", [4.5, 4.5])],
)
def test_an_option_that_follows_earns_the_share_or_its_mistakes_if_that_is_more(why, typed, marks):
    asked = problem(choice(A, 721, 181, why=why), choice(B, 751, 613, why=why), formula=SUMS)
    assert earned(asked, *typed, follow_through=0.5, negative=0.25, mistake_credit=0.75) == marks


def test_a_wrong_option_is_told_its_mistake():
    asked = problem(choice(A, 721, why="Halve it."), formula=SUMS)
    assert mark_problem(asked, ["B"])[0].note == "Halve it."


@pytest.mark.parametrize(
    ("asked", "typed", "words"),
    [
        (part(80.3, unit="rad/s"), "80.3 Hz", r"2\pi"),
        (part(12.7, unit="Hz"), "12.7 rad/s", r"2\pi"),
        (part(80.3), "8030", "10^{2}"),
        (part(80.3), "-80.3", "sign"),
    ],
)
def test_a_factor_is_named(asked, typed, words):
    assert words in mark_problem(problem(asked), [typed])[0].mistake


@pytest.mark.parametrize("typed", ["70.1", "8500", "81.5"])
def test_no_mistake_is_invented_and_none_earns_credit(typed):
    (mark,) = mark_problem(problem(part(80.3)), [typed], Rules(mistake_credit=0.5))
    assert (mark.marks, mark.mistake) == (0, "")


# x = 12.5 and y = 31 are given. No part is worked from another: x y, x + y and y / x.
FAN = Node("given", 12.5), Node("given", 31), Node("mul", 387.5, (0, 1))
FAN += Node("add", 43.5, (0, 1)), Node("div", 2.48, (1, 0))
SHARED = problem(*(part(FAN[n].value, nodes=(n,)) for n in (2, 3, 4)), formula=FAN)


@pytest.mark.parametrize(("x", "y"), [(125, 31), (21.5, 31), (-12.5, 31), (12.5, 13), (12.5, 0.031)])
def test_a_miscopied_given_costs_the_first_part_alone(x, y):
    first, second, third = (f"{value:.4g}" for value in (x * y, x + y, y / x))
    assert earned(SHARED, first, second, third) == [0, 6, 6]
    assert earned(SHARED, "", second, third) == [0, 0, 6]
    assert earned(SHARED, first, second, third, follow_through=0) == [0, 0, 0]
    assert earned(SHARED, first, second, "2.48") == [0, 0, 6]  # that slip would have spoiled the third
    assert earned(SHARED, "1777", second, third) == [0, 0, 0]  # and would have shown in the first


@pytest.mark.parametrize("off", [0.9, 0.97, 1.03, 1.1])
def test_an_answer_that_only_nearly_agrees_with_a_slip_earns_nothing(off):
    assert earned(SHARED, f"{21.5 * 31:.4g}", f"{off * 52.5:.4g}", "") == [0, 0, 0]


def test_an_answer_is_carried_in_si_whatever_unit_it_was_asked_in():
    asked = problem(part(0.36, nodes=(2,), unit="kN"), part(390, nodes=(3,), unit="N"), formula=SUMS)
    assert [earned(asked, "0.555", second)[1] for second in ("585", "30.555")] == [6, 0]


def test_of_two_routes_the_one_that_earns_more_entries_counts():
    formula = (*SUMS, Node("add", 402, (3, 0)), Node("add", 384, (6, 0)), Node("add", 402, (6, 1)))
    three = part(372, 384, 402, nodes=(6, 8, 9), routes=((6, 5),))
    assert earned(problem(A, B, three, formula=formula), "200", "500", "212, 494, 512") == [0, 0, 4]


@pytest.mark.parametrize(
    ("asked", "typed"),
    [(part(1, 1.8, 2.9, mode=True), "-1, -1.8, -3.3"), (replace(part(0.02), tolerances=(0.05,)), "20")],
)
def test_no_factor_is_named_where_any_would_fit(asked, typed):
    (mark,) = mark_problem(problem(asked), [typed])
    assert mark.verdict != "correct" and mark.mistake == ""


@pytest.mark.parametrize(("unit", "size"), [("m", 1), ("mm", 1e-3), ("km", 1e3)])
def test_the_carried_band_allows_for_rounding_in_the_unit_asked(unit, size):
    """A length is the root of 1 - ζ², where the square of the student's ζ may be kept to three figures."""
    formula = Node("number", 0.2), Node("number", 1), Node("mul", 0.04, (0, 0)), Node("sub", 0.96, (1, 2))
    formula += (Node("sqrt", 0.96**0.5, (3,)),)
    asked = problem(part(0.2, nodes=(0,)), part(0.96**0.5 / size, nodes=(4,), unit=unit), formula=formula)
    exact = (1 - 0.9931**2) ** 0.5 / size
    assert [earned(asked, "0.9931", str(off * exact))[1] for off in (1.017, 1.06)] == [6, 0]


@pytest.mark.parametrize(("typed", "marks"), [("-30.02", 6), ("-32", 0)])
def test_a_key_of_zero_follows_to_a_negative_value(typed, marks):
    formula = Node("given", 50), Node("given", 50), Node("sub", 0, (0, 1))
    zero = replace(part(0, nodes=(2,)), tolerances=(0.001,), derived=False)
    assert earned(problem(part(50, nodes=(1,)), zero, formula=formula), "80", typed) == [0, marks]


def test_an_answer_that_follows_is_told_so_once_and_shown_as_read():
    both = part(390, 372, nodes=(3, 6))
    whole, half = (
        mark_problem(problem(A, both, formula=SUMS), ["200", t])[1] for t in ("230, 212", "230, 99")
    )
    assert (whole.verdict, whole.marks) == ("follow_through", 6) and "212" in whole.reading
    assert (half.marks, half.note) == (
        3,
        "1 of the 2 entries is right or follows from your own earlier work.",
    )
