import shutil
from pathlib import Path

import pandas as pd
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
        ("001,2,marks,+1,why", "use the action 'add'"),
        ("001,2,add,4,why", "up to 3"),
        ("001,1,add,-3.5,why", "up to 3"),
        ("001,total,add,9,why", "up to 8"),
        ("001,2,add,0,why", "cannot be added"),
        ("001,2,add,1,", "Give a reason"),
        (",2,add,1,why", "needs a student_id"),
        ("all,2,read,7,", "one student"),
        ("all,,confirm,,", "one student"),
        ("001,2,confirm,yes,", "takes no value"),
        ("001,2,read,,", "what the student wrote"),
        ("001,1,read,7,", "Name one"),
        ("001,2,read,03-May,", "a spreadsheet has turned"),
        ("all,2,widen,51%,", "up to 50"),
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


@pytest.mark.parametrize(
    ("rows", "earned", "total"),
    [
        (["001,1a,add,+0.5,Neat"], [0.5, 3, 2], 5.5),
        (["001,2,add,-1,No units"], [0, 2, 2], 4),
        (["001,2,add,1,Neat"], [0, 3, 2], 5),
        (["001,1a,add,-1,Untidy"], [0, 3, 2], 5),
        (["001,1a,add,-1,Untidy", "001,1a,add,1.5,Method"], [0.5, 3, 2], 5.5),
        (["001,1a,marks,1,Method", "all,1a,add,0.5,Hard"], [1.5, 3, 2], 6.5),
        (["001,1,add,2.5,Method"], [2.5, 3, 2], 7.5),
        (["001,total,add,-2,Late", "all,,add,1,Fire alarm"], [0, 3, 2], 4),
        (["001,total,add,5,Bonus"], [0, 3, 2], 8),
        (["001,total,add,-8,Late"], [0, 3, 2], 0),
        (["all,2,void,,", "001,2,add,1,Neat"], [0, 0, 2], 2),
    ],
)
def test_add_moves_a_part_a_question_or_the_total_between_zero_and_full_marks(sat, rows, earned, total):
    sat.adjust(*rows)
    results = sat.grade([sat.key("001", q1a="", q1b="")], dry_run=True)
    assert list(results.grades.loc[0, ["Q1", "Q2", "Q3", "total"]]) == [*earned, total]
    assert list(results.grades["status"]) == ["graded", "absent", "absent"]
    assert sum(earned) + results.grades.get("added", [0])[0] == total


def test_an_addition_is_told_to_the_student_and_listed_as_a_change(sat):
    rows = [sat.key("001", q1a="", q1b="")]
    sat.grade(rows)
    sat.adjust("001,total,add,1,Bonus")
    assert list(sat.grade(rows).changes["details"]) == ["total: 5 to 6"]
    sat.adjust("001,1b,add,1,Neat", "001,2,add,-1,No units", "001,3,add,1,Bold", "002,total,add,1,Bonus")
    results = sat.grade(rows)
    assert list(results.answers["verdict"]) == ["blank", "correct", "partial", "correct"]
    assert results.answers["note"][2] == "The instructor took off 1. Reason: No units"
    assert results.answers["note"][3].endswith("added 1, as far as full marks. Reason: Bold")
    assert list(results.review["kind"]) == ["nothing_to_add_to"]


def test_a_blank_cannot_be_accepted(sat):
    sat.adjust("001,1a,accept,,Fair reading", "002,1a,accept,,")
    results = sat.grade([sat.key("001", q1a="")], dry_run=True)
    assert results.grades["total"][0] == 6 and results.grades["total"].isna()[1]
    assert list(results.review["kind"]) == ["nothing_to_accept"] * 2


def test_negative_marks_for_a_right_option_stand_but_are_queried(sat):
    sat.adjust("001,3,marks,-1,Guessed", "002,3,marks,-1,Guessed")
    results = sat.grade([sat.key("001"), sat.key("002", q3="")], dry_run=True)
    assert list(results.grades["Q3"][:2]) == [-1, -1] and list(results.review["student_id"]) == ["001"]


def test_what_is_read_is_marked_as_if_typed_and_followed_through(sat):
    sat.adjust(f"001,1a,read,{times(sat, '001', '1a', 1.4)},", f"001,2,read,{times(sat, '001', '2', 1)},")
    results = sat.grade([sat.key("001", q1a="huh", q1b=times(sat, "001", "1b", 1.4), q2="03-May")])
    assert list(results.answers["verdict"]) == ["wrong", "follow_through", "correct", "correct"]
    assert results.review.empty and results.answers["response"][2] == times(sat, "001", "2", 1)
    assert list(sat.grade([sat.key("001", q1a="huh", q2="9")]).review["kind"]) == ["outdated_decision"]


def test_an_unreadable_reading_is_queried_and_a_dash_is_a_blank(sat):
    sat.adjust("001,1a,read,huh,", "001,2,read,-,")
    results = sat.grade([sat.key("001", q1a="what", q2="what")], dry_run=True)
    assert list(results.review["response"]) == ["huh"] and results.answers["verdict"][2] == "blank"


@pytest.mark.parametrize("share", [1, 0.5])
def test_widening_keeps_the_follow_through_that_the_slip_had_earned(sit, share):
    sat = sit(rules=Rules(follow_through=share))
    row = sat.key("001", q1a=times(sat, "001", "1a", 1.025), q1b=times(sat, "001", "1b", 1.025))
    assert sat.totals([row])[0] == 5 + share
    sat.adjust("all,1a,widen,3%,")
    assert sat.totals([row])[0] >= 7 + share


@pytest.mark.parametrize(("factor", "total"), [(1.029, 8), (0.971, 8), (1.031, 5), (0.969, 5)])
def test_a_widened_band_ends_where_it_says_and_is_one_students_alone(sat, factor, total):
    sat.adjust("001,2,widen,3%,", "002,2,widen,0.1%,")
    rows = [
        sat.key(id, q2=times(sat, id, "2", f)) for id, f in zip(sat.ids, (factor, 1.005, factor), strict=True)
    ]
    assert sat.totals(rows) == [total, 8, 5]


def test_a_workbook_beside_the_csv_is_read_and_its_copied_rows_count_once(sat):
    rows = [["001", "2", "add", "-1", "No units"], ["001", "3", "marks", "1", "Guessed"]]
    sat.adjust(",".join(rows[0]))
    frame = pd.DataFrame(rows, columns=["student_id", "part", "action", "value", "reason"])
    frame.to_excel(sat.folder / "instructor" / "Adjustments.xlsx", index=False)
    assert sat.totals([sat.key("001")])[0] == 6


@pytest.mark.parametrize("name", ["adjustments (1).csv", "adjustments.numbers", "adjustments.csv.txt"])
def test_a_file_of_adjustments_that_is_not_read_is_named(sat, name):
    (sat.folder / "instructor" / name).write_text("student_id,part,action,value,reason\n001,2,full,,")
    (sat.folder / "instructor" / "~$adjustments.xlsx").write_text("Excel's lock")
    (warning,) = sat.grade([sat.key("001")], dry_run=True).warnings
    assert f"{name} was not read" in warning
