"""Marking a question by hand across the class: a written answer by its scheme, or a calculation's method."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import NamedTuple

from vibexam.errors import InputError
from vibexam.exams.bank import Bank
from vibexam.exams.issued.comparison import same_key
from vibexam.exams.issued.corrections import corrected
from vibexam.exams.own.banks import find_banks
from vibexam.exams.paper import Slot
from vibexam.jobs.collecting.csv_file import one_line
from vibexam.jobs.grading.adjustment_rows import Row
from vibexam.marking.decisions.adjustment import Adjustment
from vibexam.marking.doubts import WRITTEN
from vibexam.marking.queries import digest
from vibexam.worksheet.blocks import Block
from vibexam.worksheet.problem import Problem
from vibexam.worksheet.replays.recalled import Recalled

from .deciding import STALE, Decider
from .live import LiveMarking

# The ticks are kept in the reason, where the student sees them too.
_TICKS = re.compile(r"Points of the scheme met: (\d+(?:, \d+)*)\. ?")
_METHOD = "Marked on the working."


class Marks(NamedTuple):
    """What a person gives one part."""

    marks: str = ""
    ticks: tuple[int, ...] = ()  # the scheme's points, from 1
    comment: str = ""

    @classmethod
    def of(cls, row: Adjustment) -> "Marks":
        found = _TICKS.match(row.reason)
        ticks = tuple(map(int, found[1].split(", "))) if found else ()
        return cls(f"{row.number:g}", ticks, row.reason[found.end() if found else 0 :])

    @property
    def reason(self) -> str:
        ticks = f"Points of the scheme met: {', '.join(map(str, self.ticks))}. " if self.ticks else ""
        return one_line(ticks + self.comment)


class Pile:
    """The scripts to mark for one question."""

    def __init__(self, decider: Decider, slot: Slot) -> None:
        self._decider, self._live, self.slot = decider, decider.live, slot
        self._parts = dict(zip(slot.labels, self._live.model.problems[slot.number - 1].parts, strict=True))
        self.is_written = any(part.kind == "written" for part in self._parts.values())
        labels = set(slot.labels)
        self._rows = [
            r for r in self._live.rows if r.action == "marks" and r.student and r.labels[0] in labels
        ]
        self.marked = {row.student for row in self._rows}
        self.waiting = unmarked(self._live, labels)

    def students(self) -> list[str]:
        """All who sat a written question; for a calculation, those who lost marks or were given some."""
        return [
            id
            for id, (script, _) in self._live.outcomes.items()
            if script.marks
            and (
                self.is_written
                or id in self.marked
                or any(script.marks[k].verdict != "correct" for k in self._parts)
            )
        ]

    def given(self, id: str) -> dict[str, Marks]:
        """What the student has been given by hand for their present answers, by part."""
        return {row.labels[0]: Marks.of(row) for row in self._decider.in_force(id) if row in self._rows}

    def seen(self, id: str) -> str:
        """Changes with the student's answers, their key and their marks by hand."""
        return digest(id, self._live.evidence(id, self.slot.labels).answers, self.given(id))

    def comments(self) -> list[str]:
        """Those given on this question, in the order that they were first used."""
        used = Counter(Marks.of(row).comment for row in self._rows)
        return [comment for comment in used if comment not in ("", _METHOD)]

    def give(self, id: str, seen: str, wanted: Mapping[str, Marks]) -> None:
        """Record what differs from the marks that the student has."""
        if seen != self.seen(id):
            raise InputError(STALE)
        before, script, rows = self.given(id), self._live.outcomes[id].script, []
        for label, part in self._parts.items():
            new, mark = wanted[label], script.marks.get(label)
            if not all(1 <= tick <= len(part.scheme) for tick in new.ticks):
                raise InputError(STALE)
            if new.ticks and not new.marks:
                new = new._replace(
                    marks=f"{min(sum(part.scheme[n - 1][1] for n in set(new.ticks)), part.marks):g}"
                )
            if not new.marks and label in before:
                raise InputError(
                    f"{label} was given {before[label].marks} by hand, and an empty box would keep that. "
                    "For no marks, type 0; or undo that decision in Review."
                )
            if not new.marks and (new.comment or (mark and mark.verdict == "manual")):
                raise InputError(
                    f"Give the marks for {label}: tick the points that were met, or type a number."
                )
            if new.marks and new != before.get(label):
                reason = new.reason or ("" if part.kind == "written" else _METHOD)
                rows.append(Row(id, label, "marks", new.marks, reason))
        if rows:
            given = ", ".join(f"{row.value} for {row.part}" for row in rows)
            self._decider.decide(rows, f"{script.student.name or id}: {given}")

    def solution(self, id: str, printed: Problem) -> list[Block]:
        """The working with this student's numbers: the template's, or the record's if that has changed."""
        record = self._live.record
        question = record.plan.questions[self.slot.number - 1]
        with suppress(InputError):
            template = Bank(find_banks(record.plan, self._live.home.root)).get(question.template)
            request = question.request(record.seed, self._live.outcomes[id].script.paper)
            if template.kind != "concept" and same_key(
                printed, fresh := corrected(template, request, printed)
            ):
                return list(fresh.solution)
        recalled = Recalled(printed)
        return [block for part in printed.parts for block in recalled.working(part)]


def unmarked(live: LiveMarking, labels: Iterable[str]) -> set[str]:
    """The students who have a written answer to one of these parts that awaits its marks."""
    wanted = set(labels)
    return {
        id
        for id, outcome in live.outcomes.items()
        for query in outcome.queries
        if query.kind is WRITTEN and query.parts[0] in wanted
    }
