"""From the files that a class hands in to its marks: who, which attempt, and what is no submission."""

import csv
import shutil

import openpyxl
import pytest

from vibexam.errors import InputError
from vibexam.exams.paper import Rules, Student
from vibexam.exams.record import Record
from vibexam.tables.formats.writing import csv_bytes
from vibexam.tables.results.frames import key_frame
from vibexam.tables.students.names import agree, unlike

CLASS = [Student("00101", "Mira Holt", details={"canvas_id": "481"}), Student("00102", "Tomas Reyes")]


@pytest.fixture
def sat(sit):
    return sit(("spring",), CLASS)


def outcome(sat, *files):
    """Mira's total and status, and the kinds of query."""
    results = sat.grade(*files, dry_run=True)
    return results.grades["total"][0], results.grades["status"][0], *results.review["kind"]


def rows(sat, right, wrong):
    return [sat.key("00101") | right, sat.key("00101", q1a="0.001", q1b="7e5") | wrong]


def test_a_stranger_under_a_students_id_does_not_replace_her_work(sat):
    hers, his = rows(
        sat,
        {"name": "Mira Holt", "time": "2026-03-12 10:00"},
        {"name": "Jonas Weber", "time": "2026-03-12 10:20"},
    )
    for files in ([[hers, his]], [[his], [hers]]):
        assert outcome(sat, *files) == (3, "review", "borrowed_id")
    assert outcome(sat, [hers | {"name": "Jonas Weber"}]) == (3, "review", "other_name")


@pytest.mark.parametrize(
    ("column", "one", "other", "queries"),
    [
        ("name", "Mira Holt", "Jonas Holt", ("shared_id",)),
        ("email", "mira@example.org", "jonas@example.org", ("shared_id",)),
        ("canvas_id", "481", "999", ("shared_id",)),
        ("email", "mira@example.org", "Mira@Example.org", ()),
        ("name", "HOLT, Míra", "M. Holt", ()),
        ("name", "", "Mira Hollt", ()),
    ],
)
def test_one_id_for_two_people(sat, column, one, other, queries):
    both = rows(sat, {column: one, "attempt": 2}, {column: other, "attempt": 1})
    assert outcome(sat, both) == (3, "review" if queries else "graded", *queries)


def test_one_id_under_two_names_in_sets(sit):
    sat = sit(("spring",), [Student("A"), Student("B")], sets=True)
    both = [
        sat.key("9", "A") | {"set": "A", "name": n, "attempt": len(n)} for n in ("Mira Holt", "Jonas Weber")
    ]
    assert outcome(sat, both) == (3, "review", "shared_id")


@pytest.mark.parametrize(
    ("one", "other", "same", "strangers"),
    [
        ("Søren Müller", "Soren Mueller", True, False),
        ("Mary Ann van der Berg", "Maryann Vanderberg", True, False),
        ("Wei Li", "liwei", True, False),
        ("Олена Шевченко", "Olena Shevchenko", True, False),
        ("Mira Holt", "MH", True, False),
        ("Robert Smith", "Bob Smith", False, False),
        ("Mira Holt", "M. Weber", False, True),
        ("Wei Li", "Yu Wu", False, True),
    ],
)
def test_names(one, other, same, strangers):
    assert (
        (agree(one, other), unlike(one, other))
        == (agree(other, one), unlike(other, one))
        == (same, strangers)
    )


@pytest.mark.parametrize(
    ("earlier", "later", "queries"),
    [
        ("holtmira_481_9001_answers", "holtmira_481_9002_answers-1", ()),
        ("holtmira_481_999_answers", "holtmira_481_1002_answers", ()),
        ("holtmira_481_9001_mine", "holtmira_LATE_481_9002_again", ()),
        ("answers", "answers (1)", ()),
        ("answers (9)", "answers (10)", ()),
        ("00101", "00101_v2", ()),
        ("holtmira_481_9001_draft", "holtmira_481_9002_final", ("unordered_attempts",)),
        ("holtmira_481_9002_answers", "holtmira_481_9001_answers-1", ("disputed_order",)),
    ],
)
def test_the_names_of_files_order_attempts(sat, earlier, later, queries):
    right, wrong = rows(sat, {}, {})
    files = sat.file([right], f"{later}.csv"), sat.file([wrong], f"{earlier}.csv")
    assert (
        outcome(sat, *files) == outcome(sat, *files[::-1]) == (3, "review" if queries else "graded", *queries)
    )


@pytest.mark.parametrize(
    ("column", "earlier", "later"),
    [
        ("Attempt", "9", "10"),
        ("Timestamp", "3/13/2026 12:30 AM", "3/13/2026 1:00 AM"),
        ("Timestamp", "3/13/2026 11:30 AM", "3/13/2026 12:10 PM"),
        ("Timestamp", "2026-03-13 15:00 CET", "2026-03-13 10:30 EDT"),
    ],
)
def test_columns_order_attempts_across_rows_and_files(sat, column, earlier, later):
    right, wrong = rows(sat, {column: later}, {column: earlier})
    for files in ([[right, wrong]], [[right], [wrong]]):
        assert outcome(sat, *files) == (3, "graded")


def test_a_log_of_answers_in_any_order(sat):
    key = sat.key("00101")
    log = [("1a", "0.001", 10), ("1b", key["1b"], 30), ("1a", key["1a"], 30)]
    log = [{"id": "00101", "part": p, "answer": a, "time": f"2026-03-13 10:{minute}"} for p, a, minute in log]
    assert outcome(sat, log) == outcome(sat, log[::-1]) == (3, "graded")


@pytest.mark.parametrize(("word", "blank"), [("", ""), ("Response ", "-")])
def test_a_withdrawn_option_is_not_penalised_in_silence(sit, word, blank):
    sat = sit(("concept", "concept"), CLASS, rules=Rules(negative=0.5))
    first = {"student_id": "00101", f"{word}1": sat.letter("00101", "1", "The damper")}
    both = [first | {f"{word}2": text} for text in (sat.letter("00101", "2", "Gravity"), blank)]
    assert outcome(sat, both) == (1, "review", "withdrawn_answer")


@pytest.mark.parametrize(
    ("headings", "cells", "cause"),
    [
        ("ID number,Grade/10.00,Q. 1 /5.00,Q. 2 /5.00", "10.00,5.00,5.00", "Responses instead"),
        ("SIS User ID,Q1 (7001),Q2 (7002),Current Score", "3,2,100", "Canvas gradebook"),
        ("Student ID,Q1 [Total Pts: 3 Score] |7", "3", "Blackboard gradebook"),
        ("OrgDefinedId,Q1 Points Grade <Numeric MaxPoints:3>", "3", "Brightspace gradebook"),
        ("SID,1: Wire (3.0 pts),2: Loss (2.0 pts)", "3,2", "Gradescope"),
        ("student_id,1,2,Total", "3,2,5", "table of marks"),
        ("student_id,part,action,value,reason", "1,marks,1,Why", "adjustments file"),
        ("student_id,name", "Mira Holt", "list of students"),
        ("student_id,part,template,kind,answer", "1,other,number,4", "key of another exam"),
        (
            "student_id,part,response,verdict,marks,max_marks",
            "1,4,correct,7,7",
            "answers.csv of another exam",
        ),
    ],
)
def test_what_is_no_submission_is_refused_by_name(sit, tmp_path, headings, cells, cause):
    sat, stray = sit(("wire", "concept"), CLASS), tmp_path / "stray.csv"
    stray.write_text(f"{headings}\n00101,{cells}\n")
    with pytest.raises(InputError, match=rf"stray\.csv: this is .*{cause}"):
        sat.grade(stray)
    assert outcome(sat, stray, [sat.key("00101")]) == (5, "graded", "not_answers")


def test_our_own_files_among_the_submissions_change_no_mark(sat, tmp_path):
    handed = [sat.key("00101", q1b="what")]
    before = sat.grade(handed)
    copy = shutil.copytree(sat.results, tmp_path / "copy")
    (copy / "answers.csv").unlink()
    record = Record.open(sat.folder)
    (copy / "key.csv").write_bytes(csv_bytes(key_frame(record.exam, record.papers())))
    after = sat.grade(handed, copy, dry_run=True)
    assert after.grades.equals(before.grades)
    kinds = {query.file.rpartition("/")[2]: query.kind.name for query in after.queries}
    assert kinds["key.csv"] == "stray_key"
    assert {kinds[name] for name in ("grades.csv", "review.csv", "changes.csv", "results.xlsx")} == {
        "not_answers"
    }
    assert sat.totals(copy / "key.csv") == [3, 3]


def test_whatever_may_cost_marks_puts_its_students_in_review(sat, tmp_path):
    unnamed = [{"student_id": id, "1a": sat.key(id)["1a"], "1b": "", "Hertz": "3"} for id in sat.ids]
    (tmp_path / "odd.csv").write_text("student_id,First answer\n00101,80\n00102,80\n")
    lacking = [{"student_id": id, "1a": sat.key(id)["1a"]} for id in sat.ids]
    for files in ([unnamed], [lacking], [tmp_path / "odd.csv", [sat.key("00102")]]):
        results = sat.grade(*files, dry_run=True)
        assert list(results.grades["status"]) == ["review", "review"]
        assert all(query.seen for query in results.queries)
    assert outcome(sat, [sat.key("00101") | {"Remarks": "Hard"}]) == (3, "graded", "unread_column")


def test_gradebooks_leave_out_totals_that_lack_a_written_part(sit):
    sat = sit(("wire", "essay"), CLASS)
    sat.adjust("00101,2,marks,4,")
    sat.grade([sat.key(id) for id in sat.ids])
    with (sat.results / "gradebooks" / "moodle.csv").open(newline="") as file:
        assert [row["Midterm"] for row in csv.DictReader(file)] == ["7", ""]
    assert "written parts are unmarked" in (sat.results / "gradebooks" / "before-importing.txt").read_text()


def test_a_rewritten_cell_is_queried_only_if_the_other_reading_earns_more(sit, tmp_path):
    sat = sit(("lever",), CLASS)
    force = float(sat.key("00101")["1"])

    def graded(value):
        book = openpyxl.Workbook()
        book.active.append(["student_id", "1"])
        book.active.append(["00101", value])
        book.active["B2"].number_format = "#,##0_);(#,##0)"
        book.save(tmp_path / "in.xlsx")
        return outcome(sat, tmp_path / "in.xlsx")

    assert graded(-force) == graded(1000 * force) == (0, "review", "other_reading")
    assert (graded(force), graded(-5949)) == ((1, "graded"), (0, "graded"))


def test_a_decimal_comma_in_one_cell_settles_the_next(sat):
    key = sat.key("00101")
    typed = {"q1a": f"{float(key['1a']):.3f}", "q1b": f"{float(key['1b']):.4f}"}
    row = sat.key("00101", **{label: text.replace(".", ",") for label, text in typed.items()})
    assert outcome(sat, [row]) == (3, "graded")
