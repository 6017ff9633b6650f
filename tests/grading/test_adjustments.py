import shutil
from pathlib import Path

import pytest

from vibexam import InputError
from vibexam.exams.paper import Rules, Section

STORED = Path(__file__).parents[1] / "data" / "grading" / "adjustments.csv"


def times(sat, id, label, factor):
    return str(sat.part(id, label).values[0] * factor)


def test_the_file_is_made_once_and_never_rewritten(sat):
    path = sat.folder / "instructor" / "adjustments.csv"
    sat.grade([sat.key("001")])
    assert path.read_text(encoding="utf-8-sig") == "student_id,part,action,value,reason\n"
    assert sat.totals([sat.key("001")]) == [8, None, None]
    path.write_bytes(
        saved := "Student ID;Part;Action;Value;Reason\n1;Q2;Marks;1,5;Überprüft".encode("cp1252")
    )
    assert list(sat.grade([sat.key("001")]).changes["details"]) == ["2: 3 to 1.5"]
    assert path.read_bytes() == saved


def test_a_stored_file_with_every_action_keeps_its_meaning(sit):
    sat = sit(("spring", "wire", "concept", "essay"))
    shutil.copyfile(STORED, sat.folder / "instructor" / "adjustments.csv")
    rows = [
        sat.key("001", q2=times(sat, "001", "2", 1.035), q3=sat.letter("001", "3", "Gravity")),
        sat.key("002", q1a=times(sat, "002", "1a", 2), q2="no idea"),
        sat.key("003", q1a="1", q2=""),
    ]
    grades = sat.grade(rows, dry_run=True).grades
    assert list(grades["total"]) == [11.5, 4, 5.5] and set(grades["max_total"]) == {12}
    assert set(grades["status"]) == {"graded"}


def test_a_written_part_awaits_its_marks_and_they_are_not_lost_with_the_absent(sit):
    sat = sit(("wire", "essay"))
    sat.adjust("001,2,marks,4,", "002,2,marks,,", "003,2,marks,5,")
    results = sat.grade([sat.key("001"), sat.key("002")], dry_run=True)
    assert list(results.grades["total"]) == [7, 3, 5]
    assert list(results.grades["status"]) == ["graded", "review", "review"]
    assert list(results.review["part"]) == ["2", ""]


def test_what_is_given_to_everyone_leaves_the_absent_absent(sat):
    sat.adjust(",2,full,,Misprint")
    assert sat.totals([sat.key("001", q2="")]) == [8, None, None]


def test_a_void_part_leaves_the_most_that_can_be_earned_under_any_n(sit):
    sat = sit(sections=(Section(answer_any=2),))
    sat.adjust("all,1a,void,,")
    results = sat.grade([sat.key("001")], dry_run=True)
    assert tuple(results.grades.loc[0, ["total", "max_total"]]) == (5, 5)
    assert results.answers["max_marks"][0] == 0 and "Question 1" in results.warnings[0]


def test_a_named_mistake_can_be_accepted_for_the_class(sit):
    sat = sit(("spring", "spring?"), rules=Rules(negative=0.5))
    sat.adjust("all,1a,accept,not the weight,", "all,2a,accept,not the weight,")
    whys = {id: [option.why for option in sat.part(id, "2a").options] for id in sat.ids}
    id = next(id for id in sat.ids if "Use the mass, not the weight." in whys[id])
    letter = "ABCD"[whys[id].index("Use the mass, not the weight.")]
    row = sat.key(id, q1a=times(sat, id, "1a", 9.81**-0.5), q2a=letter)
    assert 6 in sat.totals([row])


def test_one_students_answer_is_accepted_for_them_alone(sat):
    sat.adjust("001,2,accept,7,", "002,2,accept,,")
    assert sat.totals([sat.key(id, q2="7") for id in sat.ids]) == [8, 8, 5]


@pytest.mark.parametrize(
    ("row", "fix"),
    [
        ("009,2,marks,1,why", "not on the roster"),
        ("001,9,marks,1,why", "no part '9'"),
        ("001,1,marks,1,why", "Name one"),
        ("001,2,makrs,1,why", "Did you mean 'marks'"),
        ("001,2,marks,4,why", "from 0 to 3"),
        ("001,2,marks,2/3,why", "from 0 to 3"),
        ("001,2,marks,1,", "Give a reason"),
        (",2,marks,1,why", "needs a student_id"),
        ("001,2,void,,", "whole class"),
        ("all,2,widen,0.03,", "such as 3%"),
        ("all,3,widen,3%,", "no band"),
        ("all,3,accept,B,", "something else on each paper"),
        ("all,2,accept,48.3,", "something else on each paper"),
        ("all,3,accept,The sprung,", "Did you mean 'The spring'"),
        ("002,1a,marks,1,why", "contradicts"),
    ],
)
def test_a_bad_row_is_named_with_its_fix_before_anything_is_written(sat, row, fix):
    sat.adjust("002,1a,full,,", row)
    with pytest.raises(InputError, match=f"adjustments.csv, row 3: .*{fix}"):
        sat.grade([sat.key("001")])
    assert not sat.snapshot()


def test_full_marks_for_everyone_prevail_over_marks_given_before(sit):
    sat = sit(("wire", "essay"))
    sat.adjust("001,2,marks,1,", "all,2,full,,Not taught", "001,1,accept,very stiff,")
    results = sat.grade([sat.key("001", q1="Very stiff")], dry_run=True)
    assert results.grades["total"][0] == 8 and results.review.empty


def test_a_reason_is_labelled(sat):
    sat.adjust("all,2,void,,Misprint", "all,3,full,,")
    notes = sat.grade([sat.key("001")]).answers["note"]
    assert list(notes[2:]) == [
        "This part does not count. Reason: Misprint",
        "Full marks were given to everyone.",
    ]
