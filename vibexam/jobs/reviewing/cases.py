"""The open queries in the order of review, the likely decisions on each, and the cases that are alike."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from vibexam.errors import InputError
from vibexam.exams.paper import Paper
from vibexam.jobs.grading.adjustment_rows import PAGE_ACTIONS, Row
from vibexam.marking.doubts import NO_OPTION, OUTDATED, WRITTEN
from vibexam.marking.queries import Query, Remedy, digest
from vibexam.marking.script import Script
from vibexam.worksheet.problem import Part

from .deciding import Decider
from .live import LiveMarking

MOST_ALIKE = 30


class Choice(NamedTuple):
    title: str
    action: str
    value: str = ""
    reason: str = ""


def queue(live: LiveMarking) -> list[Query]:
    """A part at a time across the class; last, what is mended in a file. Written parts are marked apart."""
    order = {label: place for place, label in enumerate(live.exam.labels)}
    own = (query for outcome in live.outcomes.values() for query in outcome.queries)
    return sorted(
        (query for query in (*own, *live.unowned) if query.kind is not WRITTEN),
        key=lambda q: (q.kind.remedy is Remedy.FILE, order.get(q.part, -1), q.kind.name),
    )


class Case:
    """One query, with all that a person needs to decide it."""

    def __init__(self, decider: Decider, query: Query) -> None:
        live, id = decider.live, query.student_id
        self._decider, self.query = decider, query
        self.script: Script | None = live.outcomes[id].script if id in live.outcomes else None
        self.paper: Paper | None = live.paper(id) if self.script else None
        is_own = self.script and not query.owners and set(query.parts) <= set(live.exam.labels)
        self._labels = query.parts if is_own else ()
        self.label = self._labels[0] if len(self._labels) == 1 else ""  # if it is about one answer
        parts = {label: part for label, _, part in self.paper.parts()} if self.paper else {}
        self.part: Part | None = parts.get(self.label)
        shown = live.evidence(id, self._labels or live.exam.labels).answers if self.script else {}
        self.pages = query.facts.get("tag") or query.facts.get("tags", "")  # if it is about scanned pages
        self.seen = digest(id, query.evidence, shown)  # changes with anything that a decision rests on

    @property
    def marks(self) -> float:
        """What the answer earns as things stand."""
        mark = self.script.marks.get(self.label) if self.script else None
        return mark.marks if mark else 0.0

    def rows(self, choice: Choice) -> list[Row]:
        """The adjustments that the choice makes."""
        if choice.action in PAGE_ACTIONS:  # its value is the student whose pages they are
            return [Row(choice.value, "", choice.action, self.pages, "")]
        who = "all" if choice.action == "void" else self.query.student_id
        return [Row(who, label, choice.action, choice.value, choice.reason) for label in self._labels or [""]]

    def choices(self) -> list[tuple[Choice, Script]]:
        """The likely decisions that settle it, each with the script that it gives."""
        found = []
        for choice in dict.fromkeys(self._likely()) if self.script else ():
            try:
                script, left = self._decider.trial(self.query, self.rows(choice), self.paper)
            except InputError:
                continue
            if all(each.evidence != self.query.evidence for each in left):
                found.append((choice, script))
        return found

    def alike(self) -> list["Case"]:
        """Other students' queries of this kind and part, with answers of the same form and the same marks."""
        query, live = self.query, self._decider.live
        if not self.script or query.image or query.owners:
            return []
        form = query.kind, query.parts, _form(query.response), ""
        others = (
            Case(self._decider, each)
            for id, outcome in live.outcomes.items()
            for each in outcome.queries
            if id != query.student_id and each.kind == query.kind and not each.owners
            if (each.kind, each.parts, _form(each.response), each.image) == form
        )
        return list(islice((case for case in others if case.marks == self.marks), MOST_ALIKE))

    def _likely(self) -> Iterator[Choice]:
        query, part = self.query, self.part
        if self.pages and query.kind.remedy is Remedy.FILE:  # confirming would leave the page unmarked
            return
        yield Choice("Keep the marks" if self._labels else "It is right as it stands", "confirm")
        if not part:
            return
        if query.kind is OUTDATED:
            yield from self._earlier()
        for reading in query.readings[:4]:
            if reading != query.response:
                yield Choice(f"It says {reading}", "read", reading)
        if part.kind == "written":
            return
        if self.marks < part.marks:
            yield Choice("Give full marks", "accept" if query.response else "full")
        if self.marks != part.marks / 2 and not part.options:
            yield Choice("Give half marks", "marks", f"{part.marks / 2:.6g}", "Partly right.")
        if self.marks:
            yield Choice("Give no marks", "marks", "0", "The answer is not clear enough to earn marks.")
        if query.kind is NO_OPTION:
            yield Choice("Void the part for everyone", "void", "", "No printed option was right.")

    def _earlier(self) -> Iterator[Choice]:
        """The decision that was made on another answer, once more."""
        for row in self._decider.live.rows_of(self.query.student_id):
            if row.origin == self.query.facts["origin"] and row.labels == (self.label,):
                value = row.text or (f"{row.number:g}" if row.action in ("marks", "add") else "")
                yield Choice("Apply the earlier decision", row.action, value, row.reason)


def _form(response: str) -> str:
    """Every paper has its own numbers, so `12.3 or 4.5` is like `7 or 8`."""
    return re.sub(r"\d+(\.\d+)?", "0", "".join(response.casefold().split()))
