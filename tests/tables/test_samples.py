"""The platforms' exports, and clean files saved again in every way that spreadsheets save them."""

import csv
import io
import re
from datetime import datetime

import openpyxl
import pytest

from vibexam.errors import InputError
from vibexam.tables.students.roster import read_roster

NAMES = {
    "001234": "Asha Rao",
    "001235": "José Núñez",
    "001236": "Zoë O'Brien",
    "001237": "Wei Zhang",
    "001238": "Олена Шевченко",
}
ANSWERS = {
    "001234": ["12.57", "2.00", "B", "0.0125"],
    "001235": ["12,6", "2,01", "C", "1,25e-2"],
    "001236": ["12.57 rad/s", "", "B", "-0.35"],
    "001237": ["12.57", "2.0", "B", "1.25E-02"],
    "001238": ["12.566", "2", "D", ""],
}
LABELS = ["1a", "1b", "2", "3a"]
CLEAN = {student: dict(zip(LABELS, answers, strict=True)) for student, answers in ANSWERS.items()}
ROSTERS = """blackboard.csv blackboard_utf16.xls brightspace.csv canvas.csv gradescope.csv moodle_grades.csv
    moodle_participants.csv"""
SUBMISSIONS = """answers_canvas_new_quizzes.csv answers_canvas_student_analysis.csv answers_google_forms.csv
    answers_google_forms_quiz.csv answers_google_sheets.csv answers_microsoft_forms.xlsx
    answers_moodle_cloze.csv answers_moodle_numbered.csv uploads_canvas.zip uploads_moodle_flat.zip
    uploads_moodle_folders.zip"""


def latest(found):
    finished = [attempt for attempt in found.attempts if attempt.finished]
    return {a.student.id: a.responses for a in sorted(finished, key=lambda a: a.time or datetime.min)}


@pytest.mark.parametrize("name", ROSTERS.split())
def test_every_roster_gives_the_same_students(samples, name):
    students = read_roster(samples / f"roster_{name}").students
    assert sorted((student.id, student.name) for student in students) == list(NAMES.items())


@pytest.mark.parametrize("name", ["answers_google_forms.csv", "answers_microsoft_forms.xlsx"])
def test_a_roster_without_ids_goes_by_email(samples, read, name):
    students = read_roster(samples / "roster_google_classroom.csv").students
    assert {student.name for student in students} == set(NAMES.values())
    assert all(student.id == student.email and student.details["no_id"] for student in students)
    found = read(samples / name, students=students)
    assert (len(found.attempts), found.queries) == (6, [])
    assert latest(found)["arao@example.edu"] == CLEAN["001234"]


@pytest.mark.parametrize("roster", ["canvas", "gradescope"])
@pytest.mark.parametrize("name", SUBMISSIONS.split())
def test_every_submission_gives_the_clean_responses(samples, read, name, roster):
    found = read(samples / name, students=read_roster(samples / f"roster_{roster}.csv").students)
    assert latest(found) == CLEAN
    assert found.queries == []
    assert not any(attempt.doubts for attempt in found.attempts)


@pytest.mark.parametrize("name", ["answers_zipgrade_phone.csv", "answers_zipgrade_web.csv"])
def test_numbered_bubbles_need_the_options_that_the_message_gives(samples, read, name):
    with pytest.raises(InputError, match="which column holds which part") as refusal:
        read(samples / name)
    found = read(samples / name, dict(re.findall(r'--column "(.*?)=(.*?)"', str(refusal.value))))
    assert latest(found)["001237"] == {"1a": "B", "1b": "D", "2": "B", "3a": "AC"}
    assert (len(found.attempts), found.queries) == (5, [])


def text(rows, **dialect):
    out = io.StringIO()
    csv.writer(out, **dialect).writerows(rows)
    return out.getvalue()


def workbook(rows):
    book, out = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(out)
    return out.getvalue()


WAYS = {
    "plain": text,
    "bom": lambda rows: text(rows).encode("utf-8-sig"),
    "utf-16": lambda rows: text(rows, delimiter="\t").encode("utf-16"),
    "utf-16 unmarked": lambda rows: text(rows).encode("utf-16-be"),
    "tabs": lambda rows: text(rows, delimiter="\t"),
    "semicolons": lambda rows: text(rows, delimiter=";"),
    "sep line": lambda rows: "sep=;\n" + text(rows, delimiter=";"),
    "old mac": lambda rows: text(rows, lineterminator="\r"),
    "quoted": lambda rows: text(rows, quoting=csv.QUOTE_ALL),
    "titles": lambda rows: "ME 340, Midterm, 2026\nDate, 12 March\n\n" + text(rows, delimiter=";"),
    "empty rows": lambda rows: text([each for row in rows for each in (row, [], [""] * 6)]),
    "spaces": lambda rows: text([[f" {cell}\u00a0" for cell in row] for row in rows]),
    "capitals": lambda rows: text([[cell.upper() for cell in rows[0]], *rows[1:]]),
    "trailing separator": lambda rows: text([rows[0], *([*row, ""] for row in rows[1:])]),
    "kept as text": lambda rows: text([rows[0], *([f'="{row[0]}"', *row[1:]] for row in rows[1:])]),
    "xlsx": workbook,
    "xlsx offset": lambda rows: workbook([["Midterm"], [], *([None, *row] for row in rows)]),
}


@pytest.mark.parametrize("way", WAYS.values(), ids=WAYS)
def test_saving_again_changes_nothing(save, read, way):
    students = read_roster(
        save(way([["student_id", "name"], *map(list, NAMES.items())]), "class.csv")
    ).students
    assert {student.id: student.name for student in students} == NAMES
    wide = [["Roll No", "Q1(a)", "1b (Hz)", "Question 2", "3 a"], *([s, *row] for s, row in ANSWERS.items())]
    long = [["USN", "part", "answer"], *([s, *pair] for s, row in CLEAN.items() for pair in row.items())]
    for rows in (wide, long):
        found = read(way(rows), students=students)
        assert (latest(found), found.queries) == (CLEAN, [])


@pytest.mark.parametrize(
    ("codec", "names"),
    [
        ("cp1252", ["José Núñez", "Zoë O’Brien"]),
        ("cp1252", ["Søren Müller"]),
        ("cp1250", ["Łukasz Wiśniewski", "Jiří Dvořák"]),
        ("cp1254", ["Ayşe Yılmaz", "Çağrı Öztürk"]),
        ("cp1251", ["Олена Шевченко", "Asha Rao"]),
        ("cp1253", ["Γιώργος Παπαδόπουλος"]),
        ("cp1256", ["محمد عبد الله", "فاطمة الحسن"]),
        ("gbk", ["张伟", "王芳"]),
        ("cp932", ["山田 太郎", "鈴木 花子"]),
        ("cp949", ["김민수", "이지은"]),
    ],
)
def test_windows_code_pages(save, codec, names):
    roster = read_roster(save(text([("id", "name"), *enumerate(names)]).encode(codec)))
    assert [student.name for student in roster.students] == names
    assert f"guessed as {codec}" in roster.notes[0]
