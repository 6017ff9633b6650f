"""A marked paper, as plain data."""

from typing import Literal

from msgspec import Struct

from vibexam.exams.paper import Student

from .judging.mark import Mark
from .queries import Query

Status = Literal["graded", "review", "absent"]


class Added(Struct, frozen=True):
    """Marks added to a question or to the total; or, if negative, taken off."""

    question: int | None  # None for the total
    marks: float  # as far as there was room for them
    reason: str  # markup, to the student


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
    added: tuple[Added, ...] = ()  # already counted in `questions` and `total`
    days_late: int = 0
    queries: tuple[Query, ...] = ()  # about its answers, whether or not they have been settled
    pictures: dict[str, str] = {}  # by part label: each handwritten answer's, as a path within the results
