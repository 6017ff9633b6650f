"""What one row of the adjustments file means, or what is wrong with it."""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple, get_args

from vibexam.errors import InputError, suggest
from vibexam.exams.moments import moment
from vibexam.exams.paper import Exam, Paper, Student
from vibexam.marking.decisions.adjustment import EVERYONE, Action, Adjustment
from vibexam.marking.decisions.alternatives import Alternative, number
from vibexam.tables.headings import fold
from vibexam.tables.students.identity import StudentIndex
from vibexam.tables.submissions.cells import spoiled
from vibexam.tables.submissions.columns import Labels
from vibexam.units import figures
from vibexam.worksheet.problem import Part

_ACTIONS: dict[str, Action] = {"mark": "marks", "fullmarks": "full", **{a: a for a in get_args(Action)}}
PAGE_ACTIONS = ("assign", "discard")  # these act on scanned pages, before any marking
_PAGE_TAG = re.compile(r"p[0-9a-f]{9}")
_WIDEST = 50  # per cent


class Row(NamedTuple):
    student_id: str
    part: str
    action: str
    value: str
    reason: str

    @property
    def pages(self) -> list[str]:
        """The tags in its value, if it is about scanned pages."""
        return re.findall(r"[^\s,;]+", self.value.lower()) if fold(self.action) in PAGE_ACTIONS else []


class RowReader:
    def __init__(self, exam: Exam, paper: Paper, students: Sequence[Student]) -> None:
        self._exam, self._labels, self._index = exam, Labels(exam), StudentIndex(students)
        self._parts = {label: part for label, _, part in paper.parts()}

    def adjustments(self, row: Row, file: str, place: int | None) -> Iterator[Adjustment]:
        """One for each part that the row names; but one `add` for all of them."""
        if fold(row.action) in PAGE_ACTIONS:
            self._check_pages(row)
            return
        action = _ACTIONS.get(fold(row.action))
        if not action:
            known = (*get_args(Action), *PAGE_ACTIONS)
            raise InputError(f"'{row.action}' is not an action. {suggest(row.action, known)}")
        student, labels = self._student(row, action), self._named(row, action)
        made = partial(Adjustment, action, student, reason=row.reason, file=file, row=place)
        if row.value and action in ("full", "void", "confirm"):
            raise InputError(f"'{action}' takes no value. Clear it, or use the action 'marks'.")
        if action == "add":
            yield made(labels, self._addition(row, labels))
            return
        if action == "extend":
            yield made((), *self._extension(row))
        elif not labels:
            yield made(())
        for label in labels:
            part = self._parts[label]
            if action == "marks":
                if row.value or part.kind != "written":  # a written part may be listed before it is marked
                    yield made((label,), self._marks(row, label))
            elif action == "widen":
                yield made((label,), self._width(row, part, label))
            elif action == "accept" and (row.value or not student):
                yield made((label,), text=row.value, answer=self._answer(row, part, label))
            elif action == "read":
                yield made((label,), text=self._reading(row, label))
            else:
                yield made((label,))

    def _check_pages(self, row: Row) -> None:
        if not row.pages or not all(map(_PAGE_TAG.fullmatch, row.pages)):
            raise InputError(f"'{row.value}' is not a page. Copy its tag from review.csv, like p03fa9c1b7.")
        if fold(row.action) == "assign" and row.student_id.lower() in ("", "all", "*"):
            raise InputError("'assign' says whose a page is. Give their student_id.")
        if fold(row.action) == "assign" and not self._exam.sets:
            self._student(row, "read")

    def _student(self, row: Row, action: Action) -> str:
        found = self._index.with_id(row.student_id) if row.student_id else []
        if not found and row.student_id.lower() in ("", "all", "*"):
            if action in ("confirm", "read"):
                raise InputError(f"'{action}' settles one student's query. Give their student_id.")
            if action in ("marks", "add", "extend") and not row.student_id:
                raise InputError(f"'{action}' needs a student_id. For the whole class, write all.")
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

    def _named(self, row: Row, action: Action) -> tuple[str, ...]:
        if action == "extend" and row.part:
            raise InputError("an extension is for the whole exam. Clear the part.")
        if (action in ("confirm", "extend") and not row.part) or (
            action == "add" and fold(row.part) in ("", "total")
        ):
            return ()
        labels = self._labels.named(row.part) if row.part else ()
        if not labels:
            raise InputError(f"the exam has no part '{row.part}'. {suggest(row.part, self._parts)}")
        if labels[1:] and action in ("marks", "accept", "read"):
            raise InputError(f"question {row.part} has the parts {', '.join(labels)}. Name one of them.")
        return labels

    def _marks(self, row: Row, label: str) -> float:
        part = self._parts[label]
        least = -part.marks if part.options else 0
        if (marks := _plain_number(row.value)) is not None and row.value.startswith("+"):
            raise InputError(
                f"'{row.value}' could be the marks, or marks to add. Drop the +, or use the action 'add'."
            )
        if marks is None or not least <= marks <= part.marks + 1e-9:
            span = f"{figures(least)} to {figures(part.marks)}"
            raise InputError(f"'{row.value}' cannot be the marks for {label}. Give a number from {span}.")
        if part.kind != "written" and not row.reason:
            raise InputError(f"this overrides the automatic marks for {label}. Give a reason.")
        return marks + 0.0

    def _addition(self, row: Row, labels: tuple[str, ...]) -> float:
        most = sum(self._parts[label].marks for label in labels) or self._exam.total
        marks = _plain_number(row.value)
        if not marks or abs(marks) > most + 1e-9:
            raise InputError(
                f"'{row.value}' cannot be added to {row.part or 'the total'}. "
                f"Give marks up to {figures(most)}, with a minus sign to take them off."
            )
        if not row.reason:
            raise InputError("this changes the marks. Give a reason.")
        return marks

    def _extension(self, row: Row) -> tuple[float, str]:
        """So many days more, or a new deadline."""
        if not self._exam.rules.deadline:
            raise InputError("the exam has no deadline. Add one to the exam file, and run 'generate' again.")
        if span := re.fullmatch(r"(\d{1,3}(?:[.,]\d+)?) ?(?:(d|days?)|h|hours?)", row.value.lower()):
            return float(span[1].replace(",", ".")) / (1 if span[2] else 24), ""
        if not moment(row.value):
            raise InputError(
                f"'{row.value}' is not an extension. Write it like 2 days, 36 hours or 2027-03-04 12:00."
            )
        return 0.0, row.value

    def _reading(self, row: Row, label: str) -> str:
        if not row.value:
            raise InputError(f"say what the student wrote for {label}; or put -, if they wrote nothing.")
        if spoiled(row.value):
            raise InputError(
                f"a spreadsheet has turned the value into '{row.value}'. Type it again with ' before it."
            )
        return row.value

    def _width(self, row: Row, part: Part, label: str) -> float:
        if part.options or not part.values:
            raise InputError(f"{label} has no band to widen. Use 'accept' or 'marks'.")
        text = row.value.lstrip("±").removesuffix("%")
        percent = number(text, self._exam.rules.decimal_mark)
        # A bare 0.03 may be what a workbook made of 3 %.
        if percent is None or not (0 if "%" in row.value else 0.999) < percent <= _WIDEST:
            raise InputError(f"'{row.value}' is not a width. Give a percentage up to {_WIDEST}, such as 3%.")
        return percent / 100

    def _answer(self, row: Row, part: Part, label: str) -> Alternative:
        if part.kind == "written":
            raise InputError(f"{label} is a written part. Use the action 'marks'.")
        if not row.value:
            raise InputError("say what to accept: an option's text, a multiple such as key*2, or a mistake.")
        return Alternative(row.value, self._exam.rules.decimal_mark)


def _plain_number(text: str) -> float | None:
    """No fractions: "3/5" may mean three marks, or 0.6."""
    plain = re.fullmatch(r"[-+−]?\d*[.,]?\d+", text)
    return float(text.replace(",", ".").replace("−", "-")) if plain else None
