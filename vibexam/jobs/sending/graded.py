"""The results of the last grading, believed only if they are this exam's, up to date and unedited."""

import csv
import io
import zlib
from pathlib import Path

from vibexam.delivery.moodle import Total
from vibexam.errors import InputError
from vibexam.exams.folder import Folder
from vibexam.exams.paper import Exam, Student
from vibexam.files import file_name
from vibexam.jobs.grading.results_folder import ResultsFolder
from vibexam.jobs.grading.sources import changed_since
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
        for changed in changed_since(home, memory.sources):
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
