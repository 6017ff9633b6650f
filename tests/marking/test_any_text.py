"""No text crashes the reader, and every key reads back as itself."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from vibexam.exams.paper import Rules
from vibexam.marking.judging.judge import mark_problem, read_values
from vibexam.markup import plain
from vibexam.worksheet.problem import Option, Part, Problem

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=150)


def part(kind, shape, values, **more):
    tolerances = more.pop("tolerances", tuple(0.01 * abs(value) for value in values))
    return Part("x", kind, "", 1, shape=shape, values=values, tolerances=tolerances, **more)


PARTS = (
    part("number", (), (20.0,), unit="rad/s"),
    part("vector", (2,), (1.0, -2.0), mode=True),
    part("matrix", (2, 2), (1.0, 0.0, 0.0, 4.0), unit="mm"),
    part("expression", (), (2.0,), powers={"k": 0.5, "m": -0.5}, factor=r"\sqrt{k/m}"),
    part("vector", (2,), (1.0, 2.0), powers={"k": 1.0}, factor="k"),
    part("choice", (), (2.0,), options=(Option("2", True, "", 2.0), Option("9", False, "Why.", 9.0))),
)
PROBLEM = Problem("t", "T", "topic", 1, PARTS, symbols=("k", "m", "EI", "k_t", "rho"))
PIECES = [
    *"0129.,;:-+*/^()[]{}<>=' \n\\$%°√πeExkmAB²⁻½×_&|",
    *[
        "sqrt",
        "ln",
        "exp",
        "1e99",
        "1e-300",
        "10^",
        "Hz",
        "rad/s",
        "mm",
        "EI",
        "rho",
        r"\frac",
        ",000",
        " or ",
    ],
]


def check(text):
    for each, got in zip(PARTS, mark_problem(PROBLEM, [text] * len(PARTS)), strict=True):
        assert 0 <= got.marks <= 1
        assert got.doubt or got.verdict != "unreadable"
        assert "NaN" not in plain(got.reading) + got.doubt
        values = read_values(PROBLEM, each, text)
        assert values is None or len(values) == len(each.values)


@seeded
@given(st.text(max_size=60))
def test_any_characters(text):
    check(text)


@seeded
@given(st.lists(st.sampled_from(PIECES), max_size=12))
def test_anything_like_mathematics(pieces):
    check("".join(pieces))


@pytest.mark.parametrize(
    "piece", ["-", "√", "2^", "(", "1,", "1 ", "k", "1/", "a=", "m/", "\\frac{", "ﷺ", "1 m "]
)
def test_long_repeats(piece):
    for length in (198, 398, 3998, 1_000_000):
        check(piece * (length // len(piece)) + "1")


@seeded
@given(
    st.sampled_from([(), (1,), (3,), (2, 2), (2, 3), (3, 1), (8, 8)]),
    st.lists(st.floats(-1e12, 1e12).map(lambda v: v if abs(v) > 1e-15 else 0.0), min_size=1, max_size=5),
    st.sampled_from(
        [{}, {"k": -1.0}, {"EI": 0.5, "rho": -0.5, "L": -2.0}, {"k_t": 1 / 3, "m_1": 1.0, "x": 2.0}]
    ),
    st.sampled_from(".,"),
)
def test_the_key_typed_back_earns_full_marks(shape, seeds, powers, decimal_mark):
    rows, columns = (1, 1, *shape)[-2:]
    values = tuple(seeds[i % len(seeds)] for i in range(rows * columns))
    kind = ("expression" if powers else "number", "vector", "matrix")[len(shape)]
    asked = part(kind, shape, values, tolerances=tuple(1e-3 * abs(v) for v in values), powers=powers)
    problem = Problem("t", "T", "topic", 1, (asked,), symbols=tuple(powers))
    (got,) = mark_problem(problem, [asked.answer], Rules(decimal_mark=decimal_mark))
    assert (got.verdict, got.doubt) == ("correct", "")


@seeded
@given(
    st.sampled_from(PARTS[:3]),
    st.lists(
        st.sampled_from(["0", "1", "-2", "4", "20", "1.000", "-2.000", "2e1", "4.000"]),
        min_size=4,
        max_size=4,
    ),
    st.booleans(),
    st.sampled_from(".,"),
)
def test_the_short_cut_for_plain_numbers_marks_as_the_full_reader_does(
    asked, entries, with_unit, decimal_mark
):
    text = "; ".join(", ".join(row) for row in asked.rows(entries[: len(asked.values)]))
    text = (f"[{text}]" if asked.shape else text) + f" {asked.unit}" * with_unit
    problem, rules = Problem("t", "T", "topic", 1, (asked,)), Rules(decimal_mark=decimal_mark)
    assert mark_problem(problem, [text], rules) == mark_problem(problem, [f"x = {text}"], rules)


@pytest.mark.parametrize(
    ("asked", "text"),
    [
        (part("vector", (2,), (1.0, 2.0), powers={"k": -1.0}), "[1, 2] 1/k"),
        (part("vector", (2,), (1.0, 2.0), powers={"k": -1.0}), r"[1, 2]\frac{1}{k}"),
        (part("vector", (2,), (1.0, 2.0), unit="mm"), "[1, 2] 10^-3 m"),
        (part("vector", (2,), (1.0, 2.0), unit="rad/s"), "[1, 2] 1/s"),
    ],
)
def test_a_factor_may_follow_a_list_as_the_paper_prints_it(asked, text):
    (got,) = mark_problem(Problem("t", "T", "topic", 1, (asked,), symbols=tuple(asked.powers)), [text])
    assert got.verdict == "correct"
