"""A marked paper, as plain data."""

from typing import Literal

from msgspec import Struct

from vibexam.exams.paper import Student

from .judging.mark import Mark

Status = Literal["graded", "review", "absent"]


class Script(Struct, frozen=True):
    """One student's marked paper."""

    student: Student
    paper: str
    status: Status
    responses: dict[str, str] = {}  # by part label
    marks: dict[str, Mark] = {}  # by part label; empty if absent
    questions: dict[int, float] = {}  # what each question earned, by number
    dropped: tuple[int, ...] = ()  # questions left out of the total by "answer any N"
    total: float | None = None  # None if absent
    max_total: float = 0.0
