"""When a handwritten answer's readings send it to a person."""

from functools import cache

import pytest
from msgspec.structs import replace

from vibexam.exams.paper import Exam, Paper, Rules, Slot, Student
from vibexam.marking.attempts import Attempt
from vibexam.marking.cohort import Cohort
from vibexam.marking.decisions.adjustment import Adjustment
from vibexam.marking.decisions.adjustments import Adjustments
from vibexam.marking.handwriting import Entry, Handwritten, on_the_sheet
from vibexam.worksheet.problem import Node, Option, Part, Problem

ASHA = Student("007", "Asha")
PARTS = {  # 1b is twice 1a
    "1a": Part("a", "number", "", 1, values=(20,), tolerances=(0.3,), nodes=(2,)),
    "1b": Part("b", "number", "", 1, values=(40,), tolerances=(0.6,), nodes=(3,)),
    "1c": Part("c", "vector", "", 3, shape=(3,), values=(1, 0, 3), tolerances=(0.05,) * 3),
    "1d": Part("d", "choice", "", 1, options=(Option("up", True), Option("down", False))),
    "1e": Part("e", "written", "", 20 / 3),
    "1f": Part("f", "expression", "", 1, values=(0.5,), tolerances=(0.01,), powers={"k": 1}, factor="k"),
}
FORMULA = (Node("given", 10), Node("const", 2), Node("mul", 20, (0, 1)), Node("mul", 40, (2, 1)))
PAPER = Paper(
    ASHA, (Problem("t", "T", "damping", 1, tuple(PARTS.values()), formula=FORMULA, symbols=("k",)),)
)


@cache
def exam(**rules):
    slot = Slot(1, "t", "T", "damping", tuple(PARTS), tuple(part.marks for part in PARTS.values()))
    return Exam("Quiz", (slot,), rules=Rules(**rules))


def ink(*entries, faults=(), seen="ink"):
    """Each entry is a sure text, or the chance of each reading."""
    chances = ({each: 1} if isinstance(each, str) else each for each in entries)
    return Handwritten(
        tuple(Entry(tuple(each.items()), faults) for each in chances), "s.pdf", 4, "x.png", seen
    )


def marked(written, *rows, adjustments=None, typed=None, **rules):
    responses = {label: each.response(PARTS[label]) for label, each in written.items()}
    attempts = [Attempt(ASHA, ASHA.id, responses, written=written)]
    attempts += [Attempt(ASHA, ASHA.id, typed, "typed.csv", 2)] if typed else []
    cohort = Cohort(exam(**rules), adjustments or Adjustments(rows), attempts, [])
    cohort.mark(ASHA, [PAPER])
    cohort.finish()
    return cohort.scripts[0], {q.part: q for q in cohort.queries if q.kind.name != "written"}


def read(label, text):
    return Adjustment("read", ASHA.id, (label,), text=text)


@pytest.mark.parametrize(
    ("readings", "marks", "asked"),
    [
        ({"20": 0.6, "70": 0.4}, 1, False),
        ({"20": 0.4, "70": 0.3, "90": 0.3}, 1, True),
        ({"20.1": 0.4, "70": 0.3, "20.2": 0.3}, 1, False),
        ({"70": 0.995, "20": 0.005}, 0, True),
        ({"70": 0.9985, "20": 0.0005, "20.1": 0.0005, "20.2": 0.0005}, 0, True),
        ({"70": 0.99999, "20": 0.00001}, 0, False),
        ({"70": 0.6, "90": 0.4}, 0, False),
        ({"70": 0.9}, 0, True),
    ],
)
def test_marks_are_given_on_an_even_chance_and_withheld_only_on_a_tiny_one(readings, marks, asked):
    script, queries = marked({"1a": ink(readings)})
    assert (script.marks["1a"].marks, bool(queries)) == (marks, asked)


def test_a_query_has_its_page_its_picture_and_its_readings_and_read_settles_it():
    written = {"1a": ink({"70": 0.9, "20": 0.1})}
    query = marked(written)[1]["1a"]
    assert (query.file, query.row, query.image, query.readings) == ("s.pdf", 4, "x.png", ("70", "20"))
    assert query.reason.startswith("Page 4: Read as '70', but it may be '20'")
    script, queries = marked(written, read("1a", "20"))
    assert (script.marks["1a"].verdict, queries) == ("correct", {})


def test_a_reading_that_earns_only_follow_through_is_asked_about():
    assert list(marked({"1a": ink({"28": 0.9, "23": 0.1}), "1b": ink("46")})[1]) == ["1a"]
    assert list(marked({"1a": ink("23"), "1b": ink({"96": 0.9, "46": 0.1})})[1]) == ["1b"]
    assert not marked({"1a": ink({"28": 0.9, "23": 0.1}), "1b": ink("56")})[1]


def test_a_list_is_weighed_entry_by_entry_and_an_empty_entry_is_asked_about():
    query = marked({"1c": ink("5", "0", {"8": 0.9, "3": 0.1})})[1]["1c"]
    assert (query.entries, query.readings) == ((3,), ("[5, 0, 8]", "[5, 0, 3]"))
    query = marked({"1c": ink("1", "", "3")})[1]["1c"]
    assert (query.response, query.readings) == ("[1, ?, 3]", ("[1, 0, 3]",))


def test_a_mark_that_may_be_no_answer_is_asked_about_only_if_it_costs_marks():
    written = {"1d": ink({"B": 0.9, "": 0.1})}
    assert not marked(written)[1]
    assert marked(written, negative=0.25)[1]["1d"].readings == ("B", "-")


@pytest.mark.parametrize(("text", "verdict"), [("", "unreadable"), ("20", "correct"), ("70", "wrong")])
def test_a_fault_is_never_a_blank_or_a_sure_answer(text, verdict):
    script, queries = marked({"1a": ink(text, faults=("the ink is faint",))})
    assert (script.status, script.marks["1a"].verdict) == ("review", verdict)
    assert "the ink is faint" in queries["1a"].reason


def test_a_printed_point_never_groups_thousands():
    script, queries = marked({"1c": ink("1", "0", "3"), "1a": ink("1.023"), "1b": ink("2046")})
    assert (script.marks["1b"].verdict, queries) == ("wrong", {})


def test_the_printed_point_and_the_printed_factor_count():
    assert marked({"1a": ink("20.000")}, decimal_mark=",")[0].marks["1a"].marks == 1
    assert marked({"1f": ink("0.5")})[0].marks["1f"].marks == 1
    assert marked({"1f": ink("0.8")}, read("1f", "0.5"))[0].marks["1f"].marks == 1


def test_a_persons_reading_of_a_printed_point_raises_no_second_query():
    part = Part("a", "number", "", 1, values=(1554,), tolerances=(20,))
    assert [on_the_sheet(part, text) for text in ("1.554", "1,554")] == ["1.5540", "1,554"]
    script, queries = marked({"1a": ink("70")}, read("1a", "20.000"))
    assert (script.responses["1a"], script.marks["1a"].marks, queries) == ("20.0000", 1, {})


@pytest.mark.parametrize(
    ("box", "marks", "kind"),
    [
        ("3.5", 3.5, None),
        ("6.67", 20 / 3, None),
        ({"1": 0.8, "7": 0.2}, 1, None),
        ({"1": 0.9, "4": 0.1}, 1, "doubtful_mark"),
        ("7", 0, "impossible_mark"),
    ],
)
def test_the_markers_box_gives_a_written_parts_marks(box, marks, kind):
    script, queries = marked({"1e": ink(box)}, typed={"1a": "20", "1e": ""})
    assert script.marks["1e"].marks == marks
    assert [query.kind.name for query in queries.values()] == ([kind] if kind else [])
    script, queries = marked({"1e": ink(box)}, read("1e", "2"))
    assert (script.marks["1e"].marks, script.status) == (2, "graded")


def test_a_decision_holds_for_the_same_writing_and_no_other():
    first, rows = ink({"70": 0.9, "20": 0.1}), [read("1a", "20")]
    marked({"1a": first}, adjustments=(made := Adjustments(rows)))
    moved = replace(first, file="renamed.pdf", page=9)
    assert marked({"1a": moved}, adjustments=Adjustments(rows, made.judged))[0].marks["1a"].marks == 1
    script, queries = marked({"1a": ink("70", seen="new")}, adjustments=Adjustments(rows, made.judged))
    assert script.marks["1a"].marks == 0 and "another scan" in queries["1a"].reason
