"""An exam with its structure settled: all that is needed to draw anyone's paper.

The record stores these, so a field is never renamed or removed, and a new one has a default.
"""

from typing import Any, Literal

from msgspec import Struct

from vibexam.worksheet.request import Request

from .paper import Exam

# An answer sheet's `Geometry` as plain data. `documents.issued_sheets` decodes it.
StoredSheet = dict[str, Any]


class Question(Struct, frozen=True, omit_defaults=True):
    """What one slot asks of its template. The fields are those of a `Request`."""

    template: str
    place: str
    given: dict[str, Any] = {}
    ask: tuple[str, ...] | None = None
    marks: float | None = None
    choice: bool = False
    symbolic: bool = False
    tolerance: float | None = None
    repeat: int = 0
    units: Literal["SI", "US"] = "SI"
    text: tuple[str, ...] = ()
    ranges: dict[str, Any] = {}

    def request(self, seed: str, student: str) -> Request:
        return Request(
            seed,
            student,
            self.place,
            given=self.given,
            ask=self.ask,
            marks=self.marks,
            choice=self.choice,
            symbolic=self.symbolic,
            tolerance=self.tolerance,
            repeat=self.repeat,
            units=self.units,
            text=self.text,
            ranges=self.ranges,
        )


class Plan(Struct, frozen=True, omit_defaults=True):
    exam: Exam
    seed: str
    questions: tuple[Question, ...]  # one for each of the exam's slots
    banks: tuple[str, ...] = ()  # the instructor's own folders, as absolute paths
    sources: tuple[str, ...] = ()  # how the exam file named each slot's template, or what it drew it from
    invented: bool = False  # the class is a made-up one
    recomputed: tuple[int, ...] = ()  # questions whose keys were since replaced, by number
    replaced: tuple[str, ...] = ()  # IDs whose paper is not the first that was issued to them
    unlisted: tuple[str, ...] = ()  # IDs that keep their paper, but are not on the latest roster
    relative_banks: tuple[str, ...] = ()  # the same folders as `banks`, from the exam's folder
    digests: dict[str, str] = {}  # of the file of each own template, when the papers were drawn
    sheet: StoredSheet = {}  # of a scannable exam
    large_sheet: StoredSheet = {}  # kept once anyone has had it
    logo_name: str = ""  # as the exam file gave it
    logo_digest: str = ""  # of that file
