"""What users stored with any release opens whole in this one."""

import shutil
from pathlib import Path

import pandas as pd
import pytest

import vibexam
from vibexam.documents.printing import paper_pdf
from vibexam.exams.record import VERSION, Record

DATA = Path(__file__).parent / "data"


@pytest.fixture(params=range(1, VERSION + 1))
def stored(request, tmp_path):
    return Path(shutil.copytree(DATA / "formats" / str(request.param), tmp_path / "stored"))


def table(path, columns=None):
    frame = pd.read_csv(path, dtype=str, keep_default_na=False)
    return frame[columns] if columns else frame


def test_a_stored_record_and_its_adjustments_give_the_same_marks(stored):
    vibexam.grade(stored, stored / "submission.csv", feedback=False)
    columns = ["student_id", "part", "response", "verdict", "marks", "max_marks"]
    assert table(stored / "results/answers.csv", columns).equals(table(stored / "marked.csv", columns))
    assert table(stored / "results/grades.csv").equals(table(stored / "grades.csv"))


def test_a_stored_record_still_prints(stored):
    record = Record.open(stored)
    assert paper_pdf(record.exam, record.paper("ME/21/008")).startswith(b"%PDF")


def test_a_stored_exam_file_gives_the_same_key(stored, tmp_path):
    vibexam.generate(stored / "exam.toml", stored / "roster.csv", out=tmp_path / "again", solutions=False)
    assert table(tmp_path / "again/instructor/key.csv").equals(table(stored / "instructor/key.csv"))


def test_a_late_student_joins_a_stored_exam(stored):
    with (stored / "roster.csv").open("a", encoding="utf-8") as roster:
        roster.write("012,Late Student\n")
    done = vibexam.generate(stored / "exam.toml", stored / "roster.csv", out=stored, solutions=False)
    assert (done.added, done.replaced) == (["012"], [])


def test_stored_templates_of_a_users_own_still_work(stored, tmp_path):
    done = vibexam.generate(stored / "own.toml", fake=2, out=tmp_path / "own")
    assert done.exam.labels == ["1a", "1b", "2a", "2b", "3", "4"]
    door = vibexam.solve("door-closer", {"m": 30, "b": 1, "k_t": 10}, banks=[stored / "questions"])
    assert door.values == pytest.approx({"J": 10, "omega_n": 1, "c_c": 20})
