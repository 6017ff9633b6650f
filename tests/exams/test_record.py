import sqlite3
from contextlib import closing

import pytest
from msgspec.structs import replace

from vibexam import InputError
from vibexam.exams.bank import Bank
from vibexam.exams.folder import Folder
from vibexam.exams.paper import Exam, Paper, Student
from vibexam.exams.plan import Plan
from vibexam.exams.record import Packed, Record, write_record
from vibexam.worksheet.draw import draw
from vibexam.worksheet.request import Request

PLAN = Plan(Exam("Quiz", ()), "seed", ())


@pytest.fixture
def path(tmp_path):
    folder = Folder(tmp_path / "a #1 exam%20é")
    folder.instructor.mkdir(parents=True)
    problem = draw(Bank().get("transmissibility"), Request("1"))
    write_record(folder.record, PLAN, [Packed.of(Paper(Student(id), (problem,))) for id in ("007", "7")])
    return folder.record


@pytest.mark.parametrize("template", Bank().templates(), ids=lambda template: template.id)
def test_every_template_is_stored_as_it_was_drawn(template):
    paper = Paper(Student("1"), (draw(template, Request("1"), solution=False),))
    assert Packed.of(paper).paper() == paper


def test_reading_changes_nothing(path):
    before = path.read_bytes(), path.stat().st_mtime_ns
    record = Record.open(path.parents[1])
    (printed,), (bare,) = record.paper("007").problems, next(record.papers(printed=False)).problems
    assert [student.id for student in record.students] == ["007", "7"]
    assert printed.statement and bare == replace(printed, statement=())
    assert (path.read_bytes(), path.stat().st_mtime_ns) == before and list(path.parent.iterdir()) == [path]


def test_damage_anywhere_is_refused_by_name_or_harmless(path):
    whole, papers = path.read_bytes(), list(Record(path).papers())
    flipped = [whole[:i] + bytes([whole[i] ^ 0x55]) + whole[i + 1 :] for i in range(0, len(whole), 67)]
    refused = 0
    for data in (b"", b"text", whole[: len(whole) // 2], *flipped):
        path.write_bytes(data)
        try:
            assert list(Record(path).papers()) == papers
        except InputError as error:
            assert str(path) in str(error)
            refused += 1
    assert refused > 20


def test_a_newer_record_is_refused(path):
    with closing(sqlite3.connect(path)) as db:
        db.execute("PRAGMA user_version = 99")
    with pytest.raises(InputError, match=r"exam\.sqlite: this record is from a newer version"):
        Record(path)


def test_a_folder_near_the_exam_is_pointed_to_it(path):
    for near in (path.parent, path.parents[2]):
        with pytest.raises(InputError, match=r"no exam here.*Did you mean .*a #1 exam"):
            Record.open(near)
