"""What is written: results, workbooks and gradebooks."""

import csv
import io
import re

import openpyxl
import pandas as pd
import pytest
from msgspec.structs import replace

from vibexam.exams.paper import Paper, Student
from vibexam.marking.judging.mark import Mark
from vibexam.marking.queries import Kind, Query, Remedy
from vibexam.marking.script import Script
from vibexam.tables.formats import writing
from vibexam.tables.formats.writing import csv_bytes, workbook_bytes
from vibexam.tables.results.frames import (
    answer_sheet_frame,
    answers_frame,
    grades_frame,
    key_frame,
    review_frame,
)
from vibexam.tables.results.gradebooks import gradebooks
from vibexam.worksheet.problem import Option, Part, Problem

TYPED = {"1a": "=1+1", "1b": "-1, 2", "2": "B", "3a": "-0.35 mm"}
PARTS = [
    Part("f", "number", "", 1, unit="Hz", values=(12.3456789,), tolerances=(0.123456789,)),
    Part("x", "vector", "", 1, shape=(2,), values=(1.0, -2 / 3), tolerances=(0.0, 0.01)),
    Part("c", "choice", "", 1, options=(Option("no", False), Option("yes", True))),
    Part("a", "expression", "", 1, values=(-1 / 3,), tolerances=(0.004,), powers={"l": 3}),
]


def rows(data):
    return list(csv.reader(io.StringIO(data.decode("utf-8-sig"))))


def paper(student):
    groups = (PARTS[:2], PARTS[2:3], PARTS[3:])
    return Paper(student, tuple(Problem("template", "Title", "topic", 1, tuple(each)) for each in groups))


@pytest.fixture
def scripts(exam, students):
    marks = dict.fromkeys(exam.labels, Mark("wrong", 0.0, r"Use $\omega$."))
    present = Script(students[0], students[0].id, "graded", TYPED, marks, {1: 0, 2: -0.5, 3: 0}, (), -0.5, 4)
    return [present, Script(students[1], students[1].id, "absent", max_total=4)]


def test_text_stays_text_and_numbers_stay_numbers():
    risky = ["=1+1", "@a", "+a", "-1+1", " =1", "'=1", "\t1"]
    safe = ["-0.5", "-1, 2", "-2e-3; 4", "-", "007", "<b>", "<r>a</r>", "Олена"]
    frame = pd.DataFrame({"=text": risky + safe, "number": -0.5})
    again = pd.read_csv(io.BytesIO(csv_bytes(frame)))
    assert list(again["'=text"]) == ["'" + text for text in risky] + safe
    assert set(again["number"]) == {-0.5}
    sheet = openpyxl.load_workbook(io.BytesIO(workbook_bytes({"Marks": frame})))["Marks"]
    assert [(cell.value, cell.data_type) for cell in sheet["A"]] == [
        (t, "s") for t in ["=text", *risky, *safe]
    ]
    assert (sheet["B2"].value, sheet.freeze_panes) == (-0.5, "A2")


def test_a_long_table_goes_on_in_further_sheets(monkeypatch):
    monkeypatch.setattr(writing, "_SHEET_ROWS", 2)
    book = openpyxl.load_workbook(io.BytesIO(workbook_bytes({"A": pd.DataFrame({"n": [1, 2, 3]})})))
    assert {sheet.title: list(sheet.values) for sheet in book} == {
        "A": [("n",), (1,), (2,)],
        "A 2": [("n",), (3,)],
    }


def test_the_edges_in_the_key_lie_inside_the_band(exam):
    key = key_frame(exam, [paper(Student("007"))])
    assert (key.low[2], key.high[2]) == ("", "")
    for index in (0, 1, 3):
        part = PARTS[index]
        for text, edges in ((key.low[index], part.low), (key.high[index], part.high)):
            values = [float(number) for number in re.findall(r"-?[\d.]+", text.split("*")[0])]
            assert values == pytest.approx(edges, rel=1e-5)
            assert all(low <= v <= high for low, v, high in zip(part.low, values, part.high, strict=True))


@pytest.mark.parametrize("sets", [False, True])
def test_the_key_can_be_graded_as_it_stands(exam, read, sets):
    exam, students = replace(exam, sets=sets, slots=exam.slots), [Student("A"), Student("B")]
    found = read(csv_bytes(key_frame(exam, map(paper, students))), exam=exam, students=students)
    assert [(a.student, a.paper, list(a.responses.values())) for a in found.attempts] == [
        (student, student.id, [part.answer for part in PARTS]) for student in students
    ]
    assert not found.queries


def test_answers_and_the_blank_sheet_can_be_graded_as_they_stand(exam, students, scripts, read):
    frame = answers_frame(exam, scripts)
    assert set(frame.note) == {"Use omega."}
    found = read(csv_bytes(frame))
    assert ([attempt.responses for attempt in found.attempts], found.queries) == ([TYPED], [])
    found = read(csv_bytes(answer_sheet_frame(exam, students)))
    assert ([attempt.student for attempt in found.attempts], found.queries) == (students, [])


def test_grades_and_review(exam, scripts):
    assert rows(csv_bytes(grades_frame(exam, scripts))) == [
        ["student_id", "name", "Q1", "Q2", "Q3", "total", "max_total", "percent", "status"],
        ["001235", "José Núñez", "0", "-0.5", "0", "-0.5", "4", "-12.5", "graded"],
        ["001236", "Zoë O'Brien", "", "", "", "", "4", "", "absent"],
    ]
    why = Kind("why", Remedy.FILE, "Why")
    review = rows(csv_bytes(review_frame([Query(why, "a.csv", 3), Query(why)])))
    assert [row[1] for row in review] == ["row", "3", ""]
    assert rows(csv_bytes(review_frame([]))) == [
        ["file", "row", "student_id", "part", "response", "reason", "kind", "image"]
    ]


def test_gradebooks(exam, scripts):
    files, notes = gradebooks(replace(exam, title="Final Score"), scripts)
    assert rows(files["canvas.csv"])[:3] == [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Final-Score"],
        ["Points Possible", "", "", "", "", "4"],
        ["Núñez, José", "48212", "001235", "jnunez@example.edu", "ME 340 A", "-0.5"],
    ]
    assert files["blackboard.csv"].decode().endswith('"O\'Brien","Zoë","zobrien@example.edu","001236",""\r\n')
    assert rows(files["brightspace.csv"])[::2] == [
        ["OrgDefinedId", "Username", "Final Score Points Grade", "End-of-Line Indicator"],
        ["001236", "zobrien@example.edu", "", "#"],
    ]
    assert [row[-1] for row in rows(files["moodle.csv"])] == ["Final Score", "-0.5", ""]
    assert [note[:42] for note in notes] == ["The totals of 1 of 2 students are negative"]
    assert gradebooks(exam, [replace(scripts[0], total=0.0)])[1] == []


def test_gradebooks_say_what_the_roster_lacked(exam, scripts):
    files, notes = gradebooks(exam, [replace(scripts[0], student=Student("48212", "A"))])
    assert rows(files["canvas.csv"])[2][:3] == ["A", "", "48212"]
    assert notes[0].startswith("Blackboard") and len(notes) == 3
    assert "grade item out of 4" in notes[1] and "'Map to' to ID number" in notes[1]
