"""The adjustments file, which is the instructor's own: it is read and checked here, and never rewritten."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple, get_args

from vibexam.errors import InputError, suggest
from vibexam.exams.paper import Exam, Paper, Student
from vibexam.marking.decisions.adjustments import EVERYONE, Action, Adjustment, Adjustments
from vibexam.marking.decisions.alternatives import Alternative, number
from vibexam.tables.formats.files import read_file
from vibexam.tables.formats.table import read_table
from vibexam.tables.headings import fold
from vibexam.tables.students.identity import StudentIndex
from vibexam.tables.submissions.columns import Labels
from vibexam.units import figures
from vibexam.worksheet.problem import Part

NAME = "adjustments.csv"
_ACTIONS: dict[str, Action] = {"mark": "marks", "fullmarks": "full", **{a: a for a in get_args(Action)}}
_WIDEST = 50  # per cent


class _Row(NamedTuple):
    student_id: str
    part: str
    action: str
    value: str
    reason: str


def start_adjustments(folder: Path) -> None:
    """Make the file with its headings alone, unless there is one. A read-only folder goes without."""
    with suppress(OSError), (folder / NAME).open("xb") as file:
        file.write(f"{','.join(_Row._fields)}\r\n".encode("utf-8-sig"))


def read_adjustments(folder: Path, exam: Exam, paper: Paper, students: Sequence[Student]) -> Adjustments:
    """Those of adjustments.csv, and of adjustments.xlsx if it was saved so. `paper` is any of the exam's."""
    reader = _Reader(exam, paper, students)
    found: dict[tuple[str, str, str], Adjustment] = {}
    faults = []
    for path in (folder / NAME, (folder / NAME).with_suffix(".xlsx")):
        for place, row, fault in _rows(path) if path.exists() and path.stat().st_size else ():
            try:
                if fault:
                    raise InputError(f"{fault}. Put quotes around a cell that holds a comma.")
                for each in reader.adjustments(row, f"{path}, row {place}"):
                    _add(found, each)
            except InputError as error:
                faults.append(f"{path}, row {place}: {error}")
    if faults:
        more = [f"... and {len(faults) - 10} more rows."] if faults[10:] else []
        raise InputError("\n".join([*faults[:10], *more]))
    return Adjustments(found.values())


def _rows(path: Path) -> Iterator[tuple[int | None, _Row, str]]:
    names = [fold(field) for field in _Row._fields]
    try:
        table = read_table(read_file(path), lambda cells: sum(fold(c) in names for c in cells))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    places = {fold(heading): place for place, heading in enumerate(table.headings)}
    if missing := [field for field in _Row._fields[:4] if fold(field) not in places]:
        raise InputError(f"{path}: no column is headed '{missing[0]}'. Head them {', '.join(_Row._fields)}.")
    if table.unread:
        raise InputError(f"{path}: the sheet '{table.unread[0]}' would be ignored. Keep one sheet only.")
    for place, cells, fault in table.rows:
        row = _Row(*(cells[places[name]] if name in places else "" for name in names))
        if any(row[:4]):
            yield place, row, fault


def _add(found: dict[tuple[str, str, str], Adjustment], new: Adjustment) -> None:
    """Two rows may not give one student different marks for one part."""
    kind = "marks" if new.action == "full" else new.answer.text if new.answer else new.action
    old = found.setdefault((new.student, new.part, kind), new)
    if (old.action, old.number) != (new.action, new.number):
        raise InputError(f"it contradicts {old.origin}. Delete one of the two.")


class _Reader:
    def __init__(self, exam: Exam, paper: Paper, students: Sequence[Student]) -> None:
        self._exam, self._labels, self._index = exam, Labels(exam), StudentIndex(students)
        self._parts = {label: part for label, _, part in paper.parts()}

    def adjustments(self, row: _Row, origin: str) -> Iterator[Adjustment]:
        """One for each part that the row names."""
        action = _ACTIONS.get(fold(row.action))
        if not action:
            raise InputError(f"'{row.action}' is not an action. {suggest(row.action, get_args(Action))}")
        student, labels = self._student(row, action), self._named(row, action)
        if row.value and action in ("full", "void", "confirm"):
            raise InputError(f"'{action}' takes no value. Clear it, or use the action 'marks'.")
        for label in labels:
            amount, answer = 0.0, None
            if action == "marks":
                if not row.value and self._parts[label].kind == "written":
                    continue  # listed, but still to be marked
                amount = self._marks(row, label)
            elif action == "widen":
                amount = self._width(row, self._parts[label], label)
            elif action == "accept" and (row.value or not student):
                answer = self._answer(row, self._parts[label], label)
            meant: Action = "full" if action == "accept" and not answer else action
            yield Adjustment(meant, student, label, amount, answer, row.reason, origin)

    def _student(self, row: _Row, action: Action) -> str:
        found = self._index.with_id(row.student_id) if row.student_id else []
        if not found and row.student_id.lower() in ("", "all", "*"):
            if action == "confirm":
                raise InputError("'confirm' settles one student's query. Give their student_id.")
            if action == "marks" and not row.student_id:
                raise InputError("'marks' needs a student_id. For the whole class, write all.")
            return EVERYONE
        if action == "void":
            raise InputError("a part is void for the whole class. Write all, or give one student 'full'.")
        if len(found) > 1:
            raise InputError(f"'{row.student_id}' fits {found[0].id} and {found[1].id}. Type the ID in full.")
        if not found and self._exam.sets:
            raise InputError(
                f"no submission has the ID '{row.student_id}'. Correct it, or give the student a row "
                "in the submissions, with their set."
            )
        if not found:
            raise InputError(f"'{row.student_id}' is not on the roster. Correct the ID.")
        return found[0].id

    def _named(self, row: _Row, action: Action) -> Sequence[str]:
        if action == "confirm" and not row.part:
            return [""]
        labels = self._labels.named(row.part) if row.part else ()
        if not labels:
            raise InputError(f"the exam has no part '{row.part}'. {suggest(row.part, self._parts)}")
        if labels[1:] and action in ("marks", "accept"):
            raise InputError(f"question {row.part} has the parts {', '.join(labels)}. Name one of them.")
        return labels

    def _marks(self, row: _Row, label: str) -> float:
        part = self._parts[label]
        least = -part.marks if part.options else 0
        plain = re.fullmatch(r"[-+−]?\d*[.,]?\d+", row.value)  # "3/5" may mean three marks, or 0.6
        marks = float(row.value.replace(",", ".").replace("−", "-")) if plain else None
        if marks is None or not least <= marks <= part.marks + 1e-9:
            span = f"{figures(least)} to {figures(part.marks)}"
            raise InputError(f"'{row.value}' cannot be the marks for {label}. Give a number from {span}.")
        if part.kind != "written" and not row.reason:
            raise InputError(f"this overrides the automatic marks for {label}. Give a reason.")
        return marks + 0.0

    def _width(self, row: _Row, part: Part, label: str) -> float:
        if part.options or not part.values:
            raise InputError(f"{label} has no band to widen. Use 'accept' or 'marks'.")
        text = row.value.lstrip("±").removesuffix("%")
        percent = number(text, self._exam.rules.decimal_mark)
        # A bare 0.03 may be what a workbook made of 3 %.
        if percent is None or not (0 if "%" in row.value else 0.999) < percent <= _WIDEST:
            raise InputError(f"'{row.value}' is not a width. Give a percentage up to {_WIDEST}, such as 3%.")
        return percent / 100

    def _answer(self, row: _Row, part: Part, label: str) -> Alternative:
        if part.kind == "written":
            raise InputError(f"{label} is a written part. Use the action 'marks'.")
        if not row.value:
            raise InputError("say what to accept: an option's text, a multiple such as key*2, or a mistake.")
        return Alternative(row.value, self._exam.rules.decimal_mark)
