"""Answers under an ID that is unknown, spoiled by a spreadsheet or a classmate's."""

import pytest
from typer.testing import CliRunner

from vibexam.cli import app
from vibexam.exams.paper import Student


def standing(results):
    rows = results.grades.itertuples()
    return {row.student_id: (row.status, None if row.total != row.total else row.total) for row in rows}


def blank(sat, id):
    return {"student_id": id} | dict.fromkeys(sat.exam.labels, "")


def test_a_row_that_may_have_lost_its_zeros_is_queried_until_confirmed(sit):
    sat = sit(("concept",), [Student("007"), Student("7")])
    short, padded = sat.key("7"), sat.key("007")
    for files in ([[short]], [[short], [blank(sat, "007"), blank(sat, "7")]], [[short, short]]):
        results = sat.grade(*files, dry_run=True)
        assert "turns 007 into 7" in results.review["reason"][0]
        assert standing(results) == {"007": ("review", None), "7": ("review", 2)}
    assert len(sat.grade([padded, short, short], dry_run=True).review) == 2
    for rows in ([padded, short], [padded], [blank(sat, "007"), short]):
        assert sat.grade(rows, dry_run=True).review.empty
    sat.adjust("7,,confirm,,")
    assert standing(sat.grade([short])) == {"007": ("absent", None), "7": ("graded", 2)}


@pytest.mark.parametrize(("questions", "size"), [(("spring", "wire") * 2, 40), (("spring", "wire"), 4)])
def test_answers_under_a_classmates_id_are_queried_and_are_not_copying(sit, questions, size):
    sat = sit(questions, size)
    rows = [sat.key("001", "002"), *map(sat.key, sat.ids[2:])]
    for more in ([], [blank(sat, "002")]):
        results = sat.grade(rows + more, dry_run=True)
        (query,) = results.review.itertuples()
        assert (query.student_id, query.row) == ("001", 2)
        assert query.reason.startswith("Probably the wrong ID") and "002" in query.reason
        assert results.copying.empty
        assert standing(results)["001"][0] == "review" and standing(results)["002"] == ("review", None)
    sat.adjust("001,,confirm,,")
    assert list(sat.grade(rows).grades["status"][:2]) == ["graded", "absent"]


@pytest.mark.parametrize("hour", [9, 11])
def test_the_wrong_id_is_found_whether_or_not_its_attempt_counts(sit, hour):
    sat = sit(("spring", "wire") * 2, 4)
    own = sat.key("001") | {"timestamp": "2027-03-15 10:00"}
    results = sat.grade([own, sat.key("001", "002") | {"timestamp": f"2027-03-15 {hour:02}:00"}])
    (query,) = results.review.itertuples()
    assert query.row == 3 and "paper of 002" in query.reason
    assert standing(results)["002"] == ("review", None)


@pytest.mark.parametrize(
    ("id", "name"),
    [("ME-21-008", ""), ("ME/21/8", ""), ("me21008", ""), ("me 021 08", ""), ("x", "Rao, Asha")],
)
def test_a_near_match_is_suggested_and_waits_with_no_total(sit, id, name):
    sat = sit(students=[Student("me/21/008", "Asha Rao"), Student("me/2/1008x"), Student("me/21/080")])
    row = sat.key(id, "me/21/008") | {"name": name}
    for sheet in ([], [[blank(sat, "me/21/008")]]):
        results = sat.grade([row], *sheet)
        assert "If this is me/21/008 (Asha Rao), put" in results.review["reason"][0]
        assert list(standing(results).values()) == [("review", None), ("absent", None), ("absent", None)]
    sat.adjust("me/21/008,,confirm,,")
    assert standing(sat.grade([row]))["me/21/008"] == ("absent", None)


def test_the_summary_sends_only_marks_to_the_adjustments(sat):
    def summary(*rows):
        words = ["grade", str(sat.folder), str(sat.file(rows)), "--dry-run"]
        return CliRunner().invoke(app, words).output

    said = summary(sat.key("1", "001"), sat.key("stranger", "002"))
    assert "1 graded, 0 for review, 2 absent. Also 2 things to check in the files." in said
    assert "adjustments" not in said
    said = summary(sat.key("001", q1a="what", q2="what"))
    assert "1 for review" in said and "2 things to decide for 1 student" in said
    assert "adjustments.csv" in said and "in the files" not in said
