"""What was handed in and what it earned, as plain data. Strings are plain text unless marked as markup."""

from datetime import datetime
from typing import Literal

from msgspec import Struct

from vibexam.exams.paper import Student

Verdict = Literal["correct", "follow_through", "partial", "wrong", "blank", "unreadable", "manual"]
Status = Literal["graded", "review", "absent"]
# How a query begins if its remedy is in the submitted file, even though it names a student.
FILE_FAULTS = ("Not graded", "Probably the wrong ID", "Possibly the wrong ID")


class Attempt(Struct, frozen=True):
    """One student's answers at one sitting, as typed."""

    student: Student
    paper: str  # the ID of the paper answered: the student's own, or a set's letter
    responses: dict[str, str]  # by part label; a part that the file does not hold is left out
    file: str = ""
    row: int | None = None  # as a spreadsheet numbers it
    time: datetime | None = None
    finished: bool = True
    doubts: dict[str, str] = {}  # by part label: why the cell cannot be trusted, such as a date from Excel
    units: dict[str, str] = {}  # by part label: what its heading gives as the unit, as in "1a (Hz)"


class Query(Struct, frozen=True):
    """A thing for a person to decide: one row of review.csv."""

    reason: str
    file: str = ""
    row: int | None = None
    student_id: str = ""
    part: str = ""
    response: str = ""
    owners: tuple[str, ...] = ()  # the IDs of students whose answers these may really be


class Mark(Struct, frozen=True):
    """The judgement of one answer."""

    verdict: Verdict
    marks: float
    note: str = ""  # markup, to the student
    mistake: str = ""  # markup: the named mistake alone, where there is one
    reading: str = ""  # markup: how the answer was read
    doubt: str = ""  # why a person should look at it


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
