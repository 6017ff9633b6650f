"""Answers typed from paper: one more file among the submissions."""

from collections.abc import Mapping
from pathlib import Path

from vibexam.errors import InputError
from vibexam.exams.folder import Folder
from vibexam.exams.record import Record
from vibexam.files import locked, write_atomic
from vibexam.tables.students.identity import OpenIndex, StudentIndex, id_key

from .csv_file import CsvFile, one_line
from .uploads import submissions

NAME = "typed-answers.csv"


class TypedAnswers:
    """A student has a row only while something is typed for them, since an empty row would earn 0."""

    def __init__(self, home: Folder, record: Record) -> None:
        self._home, self._record = home, record
        self._path: Path = submissions(home) / NAME
        self._who = ["student_id", "name", *(["set"] if record.exam.sets else [])]

    def rows(self) -> dict[str, dict[str, str]]:
        """Each student's cells by their headings, by ID."""
        return {id: cells for id, (_, cells) in self._numbered(self._file()).items()}

    def enter(self, id: str, label: str, was: str, text: str) -> str:
        """Change one answer, unless it is no longer what the typist saw. Returns it as it is kept."""
        record, text = self._record, one_line(text)
        with locked(self._home.root):
            file = self._file()
            number, cells = self._numbered(file).get(id, (0, {}))
            student = next((each for each in record.students if each.id == id), None)
            if label not in record.exam.labels or not (number if record.exam.sets else student):
                raise InputError("There is no such student or part. Reload the page.")
            if cells.get(label, "") not in (was, text):
                now = f"'{cells[label]}'" if cells.get(label) else "blank"
                raise InputError(f"{id}, {label} was changed elsewhere, and is now {now}. Reload the page.")
            if number:
                left = record.exam.sets or any((cells | {label: text})[k] for k in record.exam.labels)
                self._save(file, {number: {label: text} if left else None}, [])
            elif student and text:
                self._save(file, {}, [{"student_id": id, "name": student.name, label: text}])
        return text

    def enrol(self, id: str, name: str, letter: str) -> str:
        """In an exam in sets, give a student a row, or correct their name and set. Returns their ID."""
        id = one_line(id)
        if not id:
            raise InputError("Give the student's ID.")
        if not self._record.exam.sets or letter not in (each.id for each in self._record.students):
            raise InputError("Choose one of the exam's sets.")
        with locked(self._home.root):
            file = self._file()
            for known, (number, cells) in self._numbered(file).items():
                if id_key(known) == id_key(id):
                    self._save(file, {number: {"name": name or cells["name"], "set": letter}}, [])
                    return known
            self._save(file, {}, [{"student_id": id, "name": name, "set": letter}])
        return id

    def _file(self) -> CsvFile:
        return CsvFile(self._path, [*self._who, *self._record.exam.labels])

    def _numbered(self, file: CsvFile) -> dict[str, tuple[int, dict[str, str]]]:
        """A spreadsheet may have dropped the zeros of an ID."""
        index = OpenIndex() if self._record.exam.sets else StudentIndex(self._record.students)
        found = {}
        for number, cells in file.rows.items():
            fits = index.with_id(cells["student_id"])
            found[fits[0].id if len(fits) == 1 else cells["student_id"]] = number, cells
        return found

    def _save(
        self, file: CsvFile, edits: Mapping[int, dict[str, str] | None], added: list[dict[str, str]]
    ) -> None:
        data, _ = file.changed(edits, added)
        write_atomic(self._path, data)
        if not added and len(file.rows) == 1 and None in edits.values():
            self._path.unlink()  # headings alone would be queried
