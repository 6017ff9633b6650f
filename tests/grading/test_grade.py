import csv
import json
import shutil

import openpyxl
import pandas as pd
import pytest
from pypdf import PdfReader
from typer.testing import CliRunner

import vibexam
from vibexam import InputError
from vibexam.cli import app
from vibexam.exams.paper import Rules, Section, Student


def rows_of(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def test_in_a_class_of_sixty_the_key_earns_all_blanks_nothing_and_the_absent_no_total(sit):
    sat = sit(("spring", "wire", "concept", "spring?"), 60)
    blank = dict.fromkeys(sat.exam.labels, "") | {"student_id": "059"}
    results = sat.grade([*map(sat.key, sat.ids[:58]), blank])
    grades = rows_of(sat.results / "grades.csv")
    assert {(row["percent"], row["status"]) for row in grades[:58]} == {("100", "graded")}
    assert [(row["total"], row["status"]) for row in grades[58:]] == [("0", "graded"), ("", "absent")]
    assert results.review.empty and results.changes.empty and len(results.answers) == 59 * 6


@pytest.mark.parametrize("harm", [lambda sat: sat.edit("sqrt(k / m)", "k"), lambda s: shutil.rmtree(s.bank)])
def test_editing_or_deleting_a_template_changes_no_mark(sat, harm):
    harm(sat)
    assert sat.totals([sat.key(id) for id in sat.ids]) == [8, 8, 8]


def test_only_the_best_questions_of_a_section_count(sit):
    sat = sit(("spring", "wire", "wire"), sections=(Section(answer_any=2),))
    rows = [sat.key("001"), sat.key("002", q1a="", q1b=""), sat.key("003", q1b="", q3="1")]
    grades = sat.grade(rows, dry_run=True).grades
    assert list(grades["total"]) == [6, 6, 5] and set(grades["max_total"]) == {6}


def test_a_slot_may_have_its_own_negative_marking(sit):
    sat = sit(("concept",) * 3, rules=Rules(negative=0.25), slots={2: {"negative": 0.5}, 3: {"negative": 0}})
    row = {"student_id": "001"} | {k: sat.letter("001", k, "Gravity") for k in "123"}
    assert list(sat.grade([row], dry_run=True).answers["marks"]) == [-0.5, -1, 0]


@pytest.mark.parametrize(("rule", "total"), [("latest", 6), ("first", 5), ("best", 8)])
def test_attempts_count_by_their_time_and_not_their_place(sit, rule, total):
    sat = sit(rules=Rules(attempt=rule))
    rows = [
        sat.key("001", q3="", Timestamp="2026-03-01 11:00", State="Finished"),
        sat.key("001", q2="", Timestamp="2026-03-01 09:00", State="Finished"),
        sat.key("001", Timestamp="2026-03-01 10:00", State="Finished"),
        sat.key("001", q1a="", Timestamp="2026-03-01 12:00", State="In progress"),
    ]
    results = sat.grade(rows, dry_run=True)
    assert results.grades["total"][0] == total and results.review.empty and len(results.superseded) == 3


def test_files_that_hold_different_parts_combine(sat):
    key = sat.key("001")
    halves = [[{k: key[k] for k in ("student_id", *part)}] for part in (("1a", "1b"), ("2", "3"))]
    blanked = [[key | {"1a": "", "1b": ""}], [key | {"2": "", "3": ""}]]
    for files in (halves, blanked):
        results = sat.grade(*files, dry_run=True)
        assert results.grades["total"][0] == 8 and results.review.empty and results.superseded.empty


def test_attempts_in_no_known_order_go_to_a_person_until_confirmed(sat):
    rows = [sat.key("001"), sat.key("001", q2="1")]
    results = sat.grade(rows, dry_run=True)
    assert results.grades["status"][0] == "review" and "row 2" in results.review["reason"][0]
    sat.adjust("001,,confirm,,")
    assert sat.grade(rows, dry_run=True).grades["status"][0] == "graded"


def test_an_unfinished_attempt_alone_is_marked_and_queried(sat):
    results = sat.grade([sat.key("001", State="In progress")], dry_run=True)
    assert tuple(results.grades.loc[0, ["total", "status"]]) == (8, "review")
    assert "never finished" in results.review["reason"][0]


def test_in_sets_students_come_from_the_submissions_and_a_wrong_set_is_queried(sit):
    sat = sit(students=[Student("A"), Student("B")], sets=True)
    rows = [sat.key("x1", "B", set="B"), sat.key("x2", "B", set="A")]
    results = sat.grade(rows, feedback=True)
    assert list(results.grades["status"]) == ["graded", "review"] and results.grades["total"][0] == 8
    assert "right for set B" in results.review["reason"][0]
    assert (sat.results / "feedback" / "x1.pdf").exists()


def test_a_regrade_lists_changes_and_is_loud_about_a_student_who_has_gone(sat):
    sat.grade([sat.key(id) for id in sat.ids], feedback=True)
    results = sat.grade([sat.key("001"), sat.key("002", q2="1")], feedback=True)
    assert list(results.changes["details"]) == ["2: 3 to 0", "has no answers now"]
    assert "003" in results.warnings[0] and list(results.review["student_id"]) == ["003"]
    assert sorted(f.name for f in (sat.results / "feedback").iterdir()) == ["001.pdf", "002.pdf"]
    gone = rows_of(sat.results / "changes.csv")[1]
    assert (gone["student_id"], gone["old_total"], gone["new_total"]) == ("003", "8", "")


def test_a_dry_run_shows_the_changes_and_writes_nothing(sat):
    sat.grade([sat.key("001")])
    before = sat.snapshot(sat.folder)
    assert list(sat.grade([sat.key("001", q2="")], dry_run=True, recompute=True).changes["change"]) == [-3]
    assert sat.snapshot(sat.folder) == before


def test_formulas_and_tags_stay_text_in_every_output(sit):
    students = [Student("001", "=1+1"), Student("002", "<b>")]
    sat = sit(students=students, title="<b>Quiz", slots={1: {"outcome": "<b>"}}, rules=Rules(negative=0.25))
    sat.adjust("002,2,marks,1,=1+1 <b> $x")
    wrong = sat.letter("001", "3", "Gravity")
    sat.grade([sat.key("001", q1a="=1+1", q1b="<b>x", q3=wrong), sat.key("002")], feedback=True)
    cells = {c for f in sat.results.rglob("*.csv") for row in rows_of(f) for c in row.values()}
    assert {"'=1+1", "<b>", "-0.5"} <= cells and not any(cell.startswith("=") for cell in cells)
    book = openpyxl.load_workbook(sat.results / "results.xlsx")
    kinds = {(c.value, c.data_type) for sheet in book for row in sheet for c in row}
    assert {("=1+1", "s"), (-0.5, "n")} <= kinds and "f" not in {kind for _, kind in kinds}
    page = (sat.results / "report.html").read_text(encoding="utf-8")
    assert "<b>" not in page and "&lt;b&gt;Quiz" in page
    assert "=1+1 <b> $x" in PdfReader(sat.results / "feedback" / "002.pdf").pages[0].extract_text()


def test_the_command_has_its_exit_statuses_and_plain_json(sat):
    def run(rows, *flags):
        command = ["grade", str(sat.folder), str(sat.file(rows)), "--no-feedback", *flags]
        return CliRunner().invoke(app, command)

    assert run([sat.key("001")], "--strict").exit_code == 0
    doubtful = [sat.key("001", q2="about two")]
    summary = run(doubtful)
    assert summary.exit_code == 0 and "review.csv" in summary.stdout and "2: 3 to 0" in summary.stdout
    strict = run(doubtful, "--strict", "--json")
    assert strict.exit_code == 1
    assert json.loads(strict.stdout)["status"] == {"graded": 0, "review": 1, "absent": 2}
    assert run(doubtful, "--jobs", "0").exit_code == 2


def test_samples_are_seeded_varied_readable_and_never_replace_other_work(sit, tmp_path):
    sat = sit(("spring", "wire", "concept", "spring?"), 40, rules=Rules(decimal_mark=","))
    path = tmp_path / "sample.csv"
    first = vibexam.simulate(sat.folder, path, seed=1)
    assert not vibexam.simulate(sat.folder, path, seed=2).equals(first)
    pd.testing.assert_frame_equal(vibexam.simulate(sat.folder, path, seed=1), first)
    results = sat.grade(path, dry_run=True)
    assert set(results.answers["verdict"]) == {"correct", "follow_through", "wrong", "blank"}
    assert list(results.grades["status"]).count("absent") == 1 and results.review.empty
    assert results.answers["note"].str.contains("not the weight").any()
    path.write_text("real answers")
    with pytest.raises(InputError, match="--force"):
        vibexam.simulate(sat.folder, path)
    assert path.read_text() == "real answers"


def test_samples_for_sets_can_be_graded(sit, tmp_path):
    sat = sit(students=[Student("A"), Student("B")], sets=True)
    vibexam.simulate(sat.folder, tmp_path / "sample.xlsx")
    grades = sat.grade(tmp_path / "sample.xlsx", dry_run=True).grades
    assert set(grades["set"]) == {"A", "B"} and set(grades["status"]) == {"graded"}


def test_a_character_that_feedback_cannot_print_gets_a_warning(sit):
    sat = sit(students=[Student("001", "Zoë"), Student("002", "\U00013000")])
    (warning,) = sat.grade([sat.key("001"), sat.key("002")], feedback=True).warnings
    assert "feedback of 002." in warning


def renamed(row, **headings):
    return {headings.get(f"q{key}", key): value for key, value in row.items()}


def test_under_a_heading_in_another_unit_a_bare_number_may_be_in_either(sat):
    hertz = sat.part("001", "1b").answer
    rpm = str(60 * float(hertz))
    rows = [sat.key("001", q1a=hertz, q1b=rpm), sat.key("002"), sat.key("003", q1a="7 rad/s", q1b="5")]
    results = sat.grade([renamed(row, q1a="1a (Hz)", q1b="1b [rpm]", q2="2 (kN/m)") for row in rows])
    assert list(results.grades["total"]) == [8, 8, 5]
    assert list(results.answers.query("part == '1a'")["response"]) == [
        f"{hertz} Hz",
        rows[1]["1a"],
        "7 rad/s",
    ]
    assert list(results.review["part"]) == ["1a", "1b"] and "either way" in results.review["reason"][0]
    assert sat.totals(sat.results / "answers.csv") == [8, 8, 5]


def test_a_heading_in_another_dimension_is_queried(sat):
    results = sat.grade([renamed(sat.key("001"), q1a="1a (mm)", q1b="1b (mass)", q3="3 (Hz)")], dry_run=True)
    (reason,) = results.review["reason"]
    assert results.grades["total"][0] == 8 and "says mm, but the paper asks for rad/s" in reason


def test_a_script_reads_the_results_with_no_byte_order_mark_in_its_way(sat):
    sat.grade([sat.key("001", q1a=sat.part("001", "1b").answer, q2="2*10e3 x")])
    assert "2 pi" in rows_of(sat.results / "answers.csv")[0]["note"]
    assert all(file.read_bytes().isascii() for file in sat.results.glob("*.csv"))


def test_excel_gets_its_byte_order_mark_where_a_name_needs_it(sit):
    sat = sit(students=[Student("001", "Zoë")])
    sat.grade([sat.key("001")])
    assert (sat.results / "grades.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    assert tuple(pd.read_csv(sat.results / "grades.csv").loc[0, ["student_id", "name"]]) == (1, "Zoë")


def test_a_sheet_with_no_answers_at_all_is_not_taken_for_absence(sit):
    sat = sit(students=1)
    (note,) = sat.grade([dict.fromkeys(sat.exam.labels, "") | {"student_id": "001"}], dry_run=True).notes
    assert "Type the answers in" in note and "absent" not in note
