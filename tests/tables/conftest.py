from pathlib import Path

import pytest

from vibexam.exams.paper import Exam, Slot
from vibexam.tables.students.roster import read_roster
from vibexam.tables.submissions.reading import read_submissions


@pytest.fixture(scope="session")
def samples():
    return Path(__file__).parents[1] / "data" / "lms"


@pytest.fixture(scope="session")
def exam():
    labels = [("1a", "1b"), ("2",), ("3a",)]
    slots = (
        Slot(n, "template", "topic", "Title", each, (1.0,) * len(each)) for n, each in enumerate(labels, 1)
    )
    return Exam("Midterm", tuple(slots), code="k7")


@pytest.fixture(scope="session")
def students(samples):
    return read_roster(samples / "roster_canvas.csv").students


@pytest.fixture
def save(tmp_path):
    def save(content, name="answers.csv"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


@pytest.fixture
def read(save, exam, students):
    """Read submissions from a path, or from a file's content."""

    def read(source, columns=None, exam=exam, students=students):
        path = source if isinstance(source, Path) else save(source)
        return read_submissions([path], exam, students, columns or {})

    return read
