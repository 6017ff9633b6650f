"""One decision of an instructor's, and what it does to a mark."""

from datetime import datetime, timedelta
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from vibexam.exams.moments import moment
from vibexam.exams.paper import Rules
from vibexam.marking.judging.mark import Mark, Verdict
from vibexam.marking.queries import digest
from vibexam.markup import escape
from vibexam.units import figures
from vibexam.worksheet.acceptance import WIDEST
from vibexam.worksheet.problem import Part, Problem

from .alternatives import Alternative

Action = Literal["marks", "add", "full", "void", "accept", "widen", "read", "extend", "confirm"]
EVERYONE = ""


class Adjustment(Struct, frozen=True, eq=False):
    action: Action
    student: str  # an ID, or EVERYONE
    labels: tuple[str, ...]  # one part; for `add`, a question's too; none for the total or the submission
    number: float = 0.0  # marks given or added; a band's half-width as a fraction; or days of extension
    text: str = ""  # what `read` says is written, what `accept` names, or a new deadline
    answer: Alternative | None = None  # what `accept` accepts; None for whatever the student answered
    reason: str = ""
    file: str = ""
    row: int | None = None

    @property
    def origin(self) -> str:
        return f"{self.file}, row {self.row}"

    @property
    def identity(self) -> str:
        """The same after a spreadsheet has sorted the rows, respelled the numbers or changed the encoding."""
        words = [letter for letter in self.reason if letter.isascii() and letter.isalnum()]
        return digest(self.action, self.student, self.labels, self.number, self.text, words)

    @property
    def rests_on_evidence(self) -> bool:
        """Whether it judges what one student handed in, rather than stating a rule."""
        if self.student == EVERYONE or self.action == "widen" or self.answer:
            return False
        return bool(self.labels) or self.action == "confirm"

    def reshaped(self, part: Part) -> Part:
        """The part as it is to be marked."""
        if self.action == "void":
            return replace(part, marks=0.0)
        if self.action != "widen":
            return part
        sizes = [max(map(abs, r)) if part.mode else abs(v) for r in part.rows(part.values) for v in r]
        widths = tuple(max(t, self.number * size) for t, size in zip(part.tolerances, sizes, strict=True))
        return replace(part, tolerances=widths, derived=part.derived and self.number <= WIDEST)

    def overrides(self, problem: Problem, part: Part, response: str, mark: Mark, rules: Rules) -> Mark | None:
        """The mark that it gives in place of this one, which leaves no doubt; None if it gives none."""
        match self.action:
            case "void":
                verdict = "blank" if mark.verdict == "manual" else mark.verdict
                return replace(self._decided(mark, verdict, 0.0, "This part does not count."), mistake="")
            case "marks":
                return self._decided(
                    mark, verdict_for(self.number, part), self.number, "Marked by the instructor."
                )
            case "full":
                whom = "" if self.student else " to everyone"
                return self._decided(mark, "correct", part.marks, f"Full marks were given{whom}.")
            case "accept" if self._accepts(problem, part, response, mark, rules):
                return self._decided(mark, "correct", part.marks, "The instructor accepts this answer.")
        return None

    def deadline(self, usual: datetime) -> datetime:
        """After an `extend`. A time with no zone is on the usual deadline's clock."""
        until = moment(self.text)
        return (
            until.replace(tzinfo=until.tzinfo or usual.tzinfo)
            if until
            else usual + timedelta(days=self.number)
        )

    def room(self, earned: float, most: float) -> float:
        """As much of an `add` as fits between zero and full marks."""
        return round(min(max(self.number, -max(earned, 0)), max(most - earned, 0)), 6) + 0.0

    def added(self, part: Part, mark: Mark) -> Mark:
        """The mark after an `add`."""
        change = self.room(mark.marks, part.marks)
        marks = round(mark.marks + change, 6)
        verdict = verdict_for(marks, part) if change and mark.verdict != "manual" else mark.verdict
        return replace(mark, verdict=verdict, marks=marks, note=f"{mark.note} {self.told(change)}".strip())

    def told(self, change: float) -> str:
        """An `add` that made this change, as markup for the student."""
        size = figures(abs(self.number), 6)
        words = f"The instructor {'added' if self.number > 0 else 'took off'} {size}"
        if change != self.number:
            words += ", as far as full marks" if self.number > 0 else ", as far as zero"
        return self._with_reason(f"{words}.")

    def _accepts(self, problem: Problem, part: Part, response: str, mark: Mark, rules: Rules) -> bool:
        if self.answer:
            return self.answer.fits(problem, part, response, mark, rules)
        return mark.verdict != "blank"

    def _decided(self, mark: Mark, verdict: Verdict, marks: float, note: str) -> Mark:
        mistake = "" if verdict == "correct" else mark.mistake
        return Mark(verdict, marks, self._with_reason(note), mistake, mark.reading)

    def _with_reason(self, note: str) -> str:
        return f"{note} Reason: {escape(self.reason)}" if self.reason else note


def verdict_for(marks: float, part: Part) -> Verdict:
    """The verdict that goes with marks that a person gave."""
    if marks >= part.marks:
        return "correct"
    return "partial" if marks > 0 else "wrong"
