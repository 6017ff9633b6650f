"""The results of the last grading, believed only if they are this exam's, up to date and unedited."""

import csv
import io
import zlib
from collections.abc import Iterator
from pathlib import Path

from vibexam.delivery.moodle import Total
from vibexam.errors import InputError
from vibexam.exams.folder import Folder
from vibexam.exams.paper import Exam, Student
from vibexam.files import file_name
from vibexam.jobs.grading.ledger import NAME as LEDGER
from vibexam.jobs.grading.results_folder import ResultsFolder
from vibexam.tables.formats.guard import unguard


class Graded:
    def __init__(self, path: Path, home: Folder, exam: Exam) -> None:
        memory = ResultsFolder(path).memory()
        self._path, self._checksums = path, memory.files
        if not memory.files:
            raise InputError(
                f"{path}: there are no results here. Run 'vibexam grade' first; "
                "or, if you gave it --out, name that folder with --results."
            )
        if memory.exam != exam.code:
            raise InputError(f"{path} holds the results of another exam. Grade this one, or check --results.")
        self.rows = {row["student_id"]: row for row in self._table("grades.csv")}
        for changed in _changed_since(home, path / "grades.csv"):
            raise InputError(f"{changed} has changed since these results were made. Grade again, then send.")
        self._unmarked = {
            row["student_id"] for row in self._table("answers.csv") if row["verdict"] == "manual"
        }
        self.unowned_queries = sum(row["student_id"] not in self.rows for row in self._table("review.csv"))

    def total(self, id: str) -> Total:
        """Of a student who has one."""
        row = self.rows[id]
        return Total(float(row["total"]), float(row["max_total"]), id in self._unmarked)

    def feedback(self, id: str) -> Path:
        return self._path / "feedback" / f"{file_name(id)}.pdf"

    def is_intact(self, file: Path) -> bool:
        """Whether it is as grading wrote it."""
        checksum = self._checksums.get(file.relative_to(self._path).as_posix())
        return file.is_file() and zlib.crc32(file.read_bytes()) == checksum

    def students(self) -> list[Student]:
        """For an exam in sets: who the submissions said they were, as the gradebooks have kept it."""
        moodle = {row["ID number"]: row for row in self._table("gradebooks/moodle.csv")}
        canvas = {row["SIS User ID"]: row["ID"] for row in self._table("gradebooks/canvas.csv")}
        students = []
        for id, row in self.rows.items():
            if id in moodle:
                details = {"username": moodle[id]["Username"], "canvas_id": canvas.get(id, "")}
                students.append(Student(id, row["name"], moodle[id]["Email address"], details))
            else:
                students.append(Student(id, row["name"], id if "@" in id else "", {"no_id": "yes"}))
        return students

    def _table(self, name: str) -> list[dict[str, str]]:
        file = self._path / name
        if not self.is_intact(file):
            raise InputError(
                f"{file} has been edited or removed since grading. Grade again, then send. "
                "To change a mark, use the adjustments file."
            )
        rows = csv.DictReader(io.StringIO(file.read_bytes().decode("utf-8-sig"), newline=""))
        return [{heading: unguard(cell) for heading, cell in row.items()} for row in rows]


def _changed_since(home: Folder, grades: Path) -> Iterator[Path]:
    """What marks depend on, and was saved after them."""
    ledger = home.instructor / LEDGER
    for path in (home.record, *home.instructor.glob("[Aa]djustments.*")):
        if _saved(path) > _saved(grades):
            # The first grading leaves an adjustments file of headings alone, just before its ledger.
            blank = path.suffix == ".csv" and len(path.read_bytes().splitlines()) < 2
            if not (blank and ledger.exists() and _saved(path) <= _saved(ledger)):
                yield path


def _saved(path: Path) -> int:
    return path.stat().st_mtime_ns
