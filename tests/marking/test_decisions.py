"""Decisions, doubts and lateness on a paper made by hand: what each earns, and what is left to ask."""

from datetime import UTC, datetime, timedelta, timezone

import pytest

from vibexam import InputError
from vibexam.exams.paper import Exam, Paper, Rules, Slot, Student
from vibexam.marking.attempts import Attempt
from vibexam.marking.cohort import Cohort
from vibexam.marking.decisions.adjustment import EVERYONE, Adjustment
from vibexam.marking.decisions.adjustments import Adjustments
from vibexam.marking.decisions.alternatives import Alternative
from vibexam.marking.decisions.evidence import Evidence
from vibexam.marking.handwriting import Entry, Handwritten
from vibexam.marking.queries import Kind, Query, Remedy
from vibexam.worksheet.problem import Mistake, Option, Part, Problem

ASHA, BO = Student("7", "Asha"), Student("8", "Bo")
MISTAKES = Mistake("Use the mass, not the weight.", (7,)), Mistake("Use the radius.", (33,))
OPTIONS = Option("up", True), Option("down", False), Option("left", False)
PARTS = {
    "1a": Part("a", "number", "", 2, values=(20,), tolerances=(0.2,), mistakes=MISTAKES),
    "1b": Part("b", "vector", "", 4, shape=(2,), values=(1, 0.1), tolerances=(0.01, 0.01), mode=True),
    "1c": Part("c", "choice", "", 1, options=OPTIONS),
    "1d": Part("d", "choice", "", 3, options=OPTIONS, select_all=True),
}
SLOT = Slot(1, "t", "T", "T", tuple(PARTS), tuple(part.marks for part in PARTS.values()))
ODD = Kind("odd", Remedy.FILE, "Something is odd.")
NOON = datetime(2027, 3, 1, 12)


def labels(letters):
    return tuple(f"1{letter}" for letter in letters)


def attempt(hours=None, more=None, **typed):
    """Made so many hours after noon. `a="7"` answers 1a."""
    responses = dict(zip(labels(typed), typed.values(), strict=True))
    time = None if hours is None else NOON + timedelta(hours=hours)
    return Attempt(ASHA, ASHA.id, responses, "in.csv", 2 + (hours or 0) % 90, time, **more or {})


def row(action, parts="", number=0.0, text="", student=ASHA.id):
    answer = Alternative(text) if action == "accept" and text else None
    return Adjustment(action, student, labels(parts), number, text, answer)


def marked(attempts, *rows, queries=(), adjustments=None, **rules):
    adjustments = adjustments or Adjustments(rows)
    cohort = Cohort(Exam("Quiz", (SLOT,), rules=Rules(**rules)), adjustments, attempts, queries)
    for student in (ASHA, BO):
        cohort.mark(student, [Paper(student, (Problem("t", "T", "T", 1, tuple(PARTS.values())),))])
    cohort.finish()
    adjustments.check()
    return cohort


def outcome(*args, **settings):
    """Asha's total, and the kinds of query."""
    cohort = marked(*args, **settings)
    return cohort.scripts[0].total, *(query.kind.name for query in cohort.queries)


@pytest.mark.parametrize(
    ("label", "accepted", "typed", "total"),
    [
        *[("a", "", typed, total) for typed, total in [("9", 2), ("what", 2), ("20", 2)]],
        *[("a", "key/2", typed, total) for typed, total in [("10.05", 2), ("10.3", 0), ("", 0), ("20", 2)]],
        *[("a", "25", typed, total) for typed, total in [("25.2", 2), ("26", 0), ("", 0)]],
        *[("a", "the weight", typed, total) for typed, total in [("7", 2), ("33", 0), ("20", 2), ("", 0)]],
        ("a", "no  IDEA", "No idea", 2),
        *[("c", "down", typed, total) for typed, total in [("B", 1), ("C", 0), ("BC", 0), ("", 0)]],
        *[("c", "b", typed, total) for typed, total in [("B", 1), ("C", 0)]],
        *[("d", "down", typed, total) for typed, total in [("AB", 3), ("B", 0), ("ABC", 0), ("", 0)]],
    ],
)
def test_what_is_accepted_earns_and_nothing_else(label, accepted, typed, total):
    assert outcome([attempt(**{label: typed})], row("accept", label, text=accepted)) == (total,)


@pytest.mark.parametrize(
    ("label", "accepted", "fault"),
    [
        ("a", "Use the", "several"),
        ("a", "key+1", "no answer"),
        ("a", "the", "no answer"),
        ("c", "key*2", "no"),
    ],
)
def test_an_accepted_answer_must_name_one_thing(label, accepted, fault):
    with pytest.raises(InputError, match=fault):
        marked([attempt(a="20")], row("accept", label, text=accepted))


@pytest.mark.parametrize(("typed", "total"), [("1, 0.14", 4), ("-2, -0.28", 4), ("1, 0.17", 0)])
def test_a_mode_shape_is_widened_by_its_largest_entry(typed, total):
    assert outcome([attempt(b=typed)], row("widen", "b", 0.05)) == (total,)


@pytest.mark.parametrize(
    ("typed", "number", "verdict", "marks", "told"),
    [
        ("9", 0.5, "partial", 0.5, "The instructor added 0.5."),
        ("9", 3, "correct", 2, "The instructor added 3, as far as full marks."),
        ("20", 0.5, "correct", 2, "The instructor added 0.5, as far as full marks."),
        ("20", -0.5, "partial", 1.5, "The instructor took off 0.5."),
        ("20", -3, "wrong", 0, "The instructor took off 3, as far as zero."),
        ("", -1, "blank", 0, "The instructor took off 1, as far as zero."),
    ],
)
def test_an_addition_moves_the_verdict_and_says_what_it_did(typed, number, verdict, marks, told):
    mark = marked([attempt(a=typed)], row("add", "a", number)).scripts[0].marks["1a"]
    assert (mark.verdict, mark.marks, mark.note) == (verdict, marks, told)


def test_void_prevails_over_full_marks_and_those_over_a_students_own():
    own, full, void = (
        row("marks", "a", 1),
        row("full", "a", student=EVERYONE),
        row("void", "a", student=EVERYONE),
    )
    assert outcome([attempt(a="what")], own, full) == (2,)
    script = marked([attempt(a="7")], void, own, full).scripts[0]
    assert (script.total, script.max_total, script.marks["1a"].mistake) == (0, 8, "")


@pytest.mark.parametrize(
    ("typed", "verdict", "marks"), [("45000", "unreadable", 0), ("20", "correct", 2), ("", "blank", 0)]
)
def test_a_spoiled_cell_is_queried_and_never_called_wrong(typed, verdict, marks):
    cohort = marked([attempt(a=typed, more={"doubts": {"1a": Query(ODD)}})])
    mark, (query,) = cohort.scripts[0].marks["1a"], cohort.queries
    assert (mark.verdict, mark.marks) == (verdict, marks)
    assert (query.kind, query.file, query.row, query.part, query.response) == (ODD, "in.csv", 2, "1a", typed)


def test_a_spoiled_choice_takes_no_penalty():
    assert outcome([attempt(c="B")], negative=0.5) == (-0.5,)
    assert outcome([attempt(c="B", more={"doubts": {"1c": Query(ODD)}})], negative=0.5) == (0, "odd")


@pytest.mark.parametrize(
    ("parts", "rows", "open"),
    [
        ("a", [row("marks", "a", 1)], False),
        ("a", [row("full", "a")], False),
        ("a", [row("read", "a", text="20")], False),
        ("a", [row("void", "a", student=EVERYONE)], False),
        ("a", [row("confirm", "a")], False),
        ("a", [row("marks", "b", 1)], True),
        ("a", [row("widen", "a", 0.05)], True),
        ("a", [row("full", "a", student=BO.id)], True),
        ("a", [row("confirm")], True),
        ("ab", [row("full", "a")], True),
        ("abcd", [row("full", label) for label in "abcd"], False),
        ("", [row("full", "a")], True),
        ("", [row("confirm", "a")], True),
        ("", [row("confirm")], False),
        ("z", [row("confirm")], False),
    ],
)
def test_a_query_about_a_file_stays_until_all_that_it_touches_is_decided(parts, rows, open):
    cohort = marked([attempt(a="9")], *rows, queries=[Query(ODD, student_id=ASHA.id, parts=labels(parts))])
    assert cohort.scripts[0].status == ("review" if open else "graded")


@pytest.mark.parametrize(
    ("rows", "total"), [([], None), ([row("full", "a")], 2), ([row("marks", "a", 1)], 1)]
)
def test_a_student_whose_answers_may_be_elsewhere_waits_with_only_what_was_given(rows, total):
    stray = Query(ODD, parts=("1a",), owners=(ASHA.id,))
    script = marked([attempt(a="")], *rows, queries=[stray]).scripts[0]
    assert (script.status, script.total) == ("review", total)
    assert marked([attempt(a="")], row("confirm"), queries=[stray]).scripts[0].status == "graded"


def test_a_decision_rests_on_the_queries_about_its_own_parts():
    shown = Evidence(queries={"whole": (), "one": ("a",), "two": ("a", "b")})
    found = [list(shown.about(parts).queries) for parts in ("", "a", "b", "c")]
    assert found == [["whole"], ["one", "two"], ["two"], []]


def test_a_confirmation_of_an_answer_since_put_right_raises_nothing():
    first = Adjustments([row("confirm", "a")])
    assert outcome([attempt(a="what")], adjustments=first) == (0,)
    assert outcome([attempt(a="20")], adjustments=Adjustments(first.rows, first.judged)) == (2,)


def ink(**chances):
    return Handwritten((Entry(tuple((text[1:], chance) for text, chance in chances.items())),), ink="x")


@pytest.mark.parametrize(
    ("rows", "queries"), [([], ()), ([row("accept", "a", text="25")], ("doubtful_writing",))]
)
def test_writing_that_may_be_an_accepted_answer_is_queried(rows, queries):
    sheet = attempt(a="75", more={"written": {"1a": ink(_75=0.7, _25=0.3)}})
    assert outcome([sheet], *rows) == (0, *queries)


def test_an_earlier_sheet_does_not_replace_a_later_typed_answer_or_blank():
    sheet = attempt(1, a="9", more={"written": {"1a": ink(_9=1)}})
    assert outcome([sheet, attempt(2, a="20")]) == (2,)
    assert outcome([sheet, attempt(2, a="", c="A")]) == (1,)
    blank = attempt(1, a="", more={"written": {"1a": Handwritten((Entry(),), image="x.png")}})
    assert marked([blank, attempt(2, a="", c="A")]).scripts[0].pictures == {}


# Lateness


@pytest.mark.parametrize(
    ("rows", "days"),
    [
        ([], 2),
        ([row("extend", number=1)], 1),
        ([row("extend", number=1), row("extend", number=2)], 0),
        ([row("add", number=2)], 2),
        ([row("extend", text="2027-03-02T13:00:00")], 0),  # on the deadline's clock, five hours behind
        ([row("extend", text="2027-03-02T13:00:00+00:00")], 1),
        ([row("extend", text="2027-03-02T19:00:00+01:00")], 0),
    ],
)
def test_an_extension_and_its_zone(rows, days):
    deadline = NOON.replace(tzinfo=timezone(timedelta(hours=-5)))
    late = attempt(30, a="20", more={"zoned": True})  # at 18:00 UTC on the 2nd
    assert marked([late], *rows, deadline=deadline).scripts[0].days_late == days


@pytest.mark.parametrize(
    ("attempts", "expected"),
    [
        ([attempt(-1, a="20"), attempt(1, a="9")], (0, "late_attempt")),
        ([attempt(1, a="20"), attempt(2, a="9")], (0,)),
        ([attempt(-1, a="9"), attempt(1, a="20")], (1.5,)),
        ([attempt(-1, a="9"), attempt(1, a="8")], (0,)),
        ([attempt(-1, a="20"), attempt(25, c="A")], (1.5,)),
        ([attempt(1, c="B")], (-0.5,)),
        ([attempt(200, a="20")], (0,)),
        ([attempt(a="20", more={"late": True})], (2, "late_untimed")),
    ],
)
def test_what_lateness_costs(attempts, expected):
    assert outcome(attempts, deadline=NOON.replace(tzinfo=UTC), late_penalty=0.25, negative=0.5) == expected


def test_the_query_names_the_row_of_the_earlier_attempt():
    (query,) = marked([attempt(0, a="20"), attempt(1, a="9")], deadline=NOON, late_penalty=0.1).queries
    assert (query.row, query.facts) == (3, {"other": "in.csv, row 2,"})
