"""What a row for the whole class would do to each total, found by marking its question alone."""

from collections.abc import Sequence
from typing import NamedTuple

from msgspec.structs import replace

from vibexam.exams.paper import Exam, Paper, Slot
from vibexam.jobs.grading.adjustment_rows import Row
from vibexam.marking.attempts import Attempt, Selection
from vibexam.marking.decisions.adjustment import EVERYONE, Adjustment
from vibexam.marking.decisions.adjustments import Adjustments
from vibexam.marking.judging.mark import Mark
from vibexam.marking.marker import Marker
from vibexam.marking.script import Script
from vibexam.marking.totals import totalled

from .live import LiveMarking


class Preview(NamedTuple):
    scripts: list[tuple[Script, Script]]  # before and after, of each student who has marks
    max_total: float  # after

    @property
    def changed(self) -> list[tuple[Script, Script]]:
        return [(old, new) for old, new in self.scripts if old.total != new.total]


def preview(live: LiveMarking, row: Row) -> Preview:
    """`row` is for `all`, and names one question or a part of it. Nothing is written."""
    new = list(live.reader.adjustments(row, "this change", None))
    slot = next(slot for slot in live.exam.slots if new[0].labels[0] in slot.labels)
    own: dict[str, list[Adjustment]] = {}
    for each in live.rows:
        own.setdefault(each.student, []).append(each)
    common = [*own.get(EVERYONE, ()), *new]
    question = _Question(live, slot, common)
    found = []
    for id, (old, _) in live.outcomes.items():
        attempts = live.attempts.get(id, [])
        if old.total is None:
            continue
        if len(attempts) != 1:  # which of them counts may change too
            script = live.alone(id, [*common, *own.get(id, ())], live.ledger.judged).scripts[0]
        elif row.action != "widen":
            script = question.overridden(old, new, attempts[0], own.get(id, ()))
        elif all(old.marks[each.labels[0]].verdict in ("correct", "blank") for each in new):
            script = old
        else:
            script = question.redone(old, attempts[0], own.get(id, ()))
        found.append((old, script))
    return Preview(found, question.exam.total)


class _Question:
    """The exam with its other questions emptied of parts, so that marking passes over them."""

    def __init__(self, live: LiveMarking, slot: Slot, common: list[Adjustment]) -> None:
        self._live, self._slot, self._common = live, slot, common
        self._adjustments = Adjustments(common)
        self.exam = self._adjustments.exam(live.record.exam)
        self._total = self.exam.total
        self._parts = {label: (problem, part) for label, problem, part in live.model.parts()}
        self._marker = Marker(self._alone(), self._adjustments)

    def overridden(
        self, old: Script, new: Sequence[Adjustment], attempt: Attempt, own: Sequence[Adjustment]
    ) -> Script:
        """`void` and `full` need no answer judged again, unless another row bears on the same part."""
        labels = {row.labels for row in new}
        if any(row.labels in labels and row not in new for row in (*self._common, *own)):
            return self.redone(old, attempt, own)
        marks = {}
        for row in new:
            (label,) = row.labels
            mark = old.marks[label]
            marks[label] = row.overrides(*self._parts[label], "", mark, self.exam.rules) or mark
        return self._totalled(old, marks, own)

    def redone(self, old: Script, attempt: Attempt, own: Sequence[Adjustment]) -> Script:
        live, slot, marker = self._live, self._slot, self._marker
        if here := [row for row in own if row.labels and set(row.labels) <= set(slot.labels)]:
            marker = Marker(self._alone(), Adjustments([*self._common, *here], live.ledger.judged))
        whole = live.paper(old.student.id)
        problems = (p if n == slot.number else replace(p, parts=()) for n, p in enumerate(whole.problems, 1))
        selection = Selection(dict.fromkeys(attempt.responses, attempt), attempt, [], [])
        script = marker.script(old.student, Paper(whole.student, tuple(problems)), selection)
        return self._totalled(old, script.marks, own)

    def _totalled(self, old: Script, marks: dict[str, Mark], own: Sequence[Adjustment]) -> Script:
        live, id, rows = self._live, old.student.id, self._common
        if sums := [row for row in own if row.action == "add" and len(row.labels) != 1]:
            given = live.evidence(id, self.exam.labels).answers
            rows = Adjustments([*rows, *sums], live.ledger.judged).in_force(id, given)
        return totalled(self.exam, replace(old, marks=old.marks | marks, max_total=self._total), rows)

    def _alone(self) -> Exam:
        exam = self._live.record.exam
        slots = (
            each if each.number == self._slot.number else replace(each, labels=(), marks=())
            for each in exam.slots
        )
        return replace(exam, slots=tuple(slots))
