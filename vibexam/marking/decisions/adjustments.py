"""An instructor's decisions, laid over the automatic marks."""

from collections.abc import Iterable
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from vibexam.errors import InputError
from vibexam.exams.paper import Exam, Paper, Rules
from vibexam.marking.judging.mark import Mark, Verdict
from vibexam.markup import escape
from vibexam.worksheet.acceptance import WIDEST
from vibexam.worksheet.problem import Part, Problem

from .alternatives import Alternative

Action = Literal["marks", "full", "void", "accept", "widen", "confirm"]
EVERYONE = ""


class Adjustment(Struct, frozen=True):
    action: Action
    student: str  # an ID, or EVERYONE
    part: str  # a label; empty where `confirm` speaks of the whole submission
    number: float = 0.0  # the marks given, or the band's half-width as a fraction
    answer: Alternative | None = None  # what `accept` accepts
    reason: str = ""
    origin: str = ""  # its file and row


class Adjustments:
    """`void` prevails, then `full`. Of the rest, a student's own prevail over the class's."""

    def __init__(self, rows: Iterable[Adjustment] = ()) -> None:
        self.rows = list(rows)
        self.void = {row.part for row in self.rows if row.action == "void"}
        self._by_student: dict[str, dict[str, list[Adjustment]]] = {}
        for row in self.rows:
            self._by_student.setdefault(row.student, {}).setdefault(row.part, []).append(row)
        self._reshaping = any(row.action in ("void", "widen") for row in self.rows)

    def of(self, student: str, label: str) -> list[Adjustment]:
        return [row for who in (EVERYONE, student) for row in self._by_student.get(who, {}).get(label, ())]

    def gives_marks(self, student: str) -> bool:
        """Whether this student has marks of their own here, and so is not absent."""
        own = self._by_student.get(student, {}).values()
        return any(row.action in ("marks", "full") for rows in own for row in rows)

    def settles(self, student: str, label: str) -> bool:
        """Whether a person has decided this part; with no label, the student's submission as a whole."""
        return any(row.action not in ("accept", "widen") for row in self.of(student, label))

    def exam(self, exam: Exam) -> Exam:
        """The exam with its void parts worth nothing."""
        slots = (
            replace(s, marks=tuple(m * (k not in self.void) for k, m in zip(s.labels, s.marks, strict=True)))
            for s in exam.slots
        )
        return replace(exam, slots=tuple(slots))

    def paper(self, exam: Exam, paper: Paper, student: str) -> Paper:
        """The paper as it is marked: bands widened, and void parts worth nothing."""
        if not self._reshaping:
            return paper
        problems = []
        for slot, problem in zip(exam.slots, paper.problems, strict=True):
            parts = map(_reshaped, problem.parts, (self.of(student, label) for label in slot.labels))
            problems.append(replace(problem, parts=tuple(parts)))
        return replace(paper, problems=tuple(problems))

    def mark(
        self, student: str, label: str, problem: Problem, part: Part, response: str, mark: Mark, rules: Rules
    ) -> Mark:
        """The mark after adjustment. One that has been decided has no doubt left."""
        rows = self.of(student, label)
        for row in sorted(rows, key=lambda row: (row.action == "void", row.action == "full")):
            if row.action == "void":
                verdict = "blank" if mark.verdict == "manual" else mark.verdict
                mark = replace(_decided(mark, verdict, 0.0, "This part does not count.", row), mistake="")
            elif row.action == "marks":
                earned: Verdict = "partial" if row.number > 0 else "wrong"
                earned = "correct" if row.number >= part.marks else earned
                mark = _decided(mark, earned, row.number, "Marked by the instructor.", row)
            elif row.action == "full":
                whom = "" if row.student else " to everyone"
                mark = _decided(mark, "correct", part.marks, f"Full marks were given{whom}.", row)
            elif row.answer and row.answer.fits(problem, part, response, mark, rules):
                mark = _decided(mark, "correct", part.marks, "The instructor accepts this answer.", row)
            elif row.action == "confirm" and mark.verdict != "manual":
                mark = replace(mark, doubt="")
        return mark

    def survey(self, paper: Paper, student: str) -> None:
        """Show each accepted answer a paper, so that `check` can tell whether it names anything."""
        for label, problem, part in paper.parts() if self.rows else ():
            for row in self.of(student, label):
                if row.answer:
                    row.answer.survey(problem, part)

    def check(self) -> None:
        """Once every paper is surveyed and marked, refuse an accepted answer that names nothing."""
        for row in self.rows:
            if row.answer and (fault := row.answer.fault()):
                raise InputError(f"{row.origin}: {fault}")


def _decided(mark: Mark, verdict: Verdict, marks: float, note: str, row: Adjustment) -> Mark:
    mistake = "" if verdict == "correct" else mark.mistake
    return Mark(
        verdict, marks, f"{note} Reason: {escape(row.reason)}" if row.reason else note, mistake, mark.reading
    )


def _reshaped(part: Part, rows: list[Adjustment]) -> Part:
    for row in rows:
        if row.action == "void":
            part = replace(part, marks=0.0)
        elif row.action == "widen":
            sizes = [max(map(abs, r)) if part.mode else abs(v) for r in part.rows(part.values) for v in r]
            widths = tuple(max(t, row.number * size) for t, size in zip(part.tolerances, sizes, strict=True))
            part = replace(part, tolerances=widths, derived=part.derived and row.number <= WIDEST)
    return part
