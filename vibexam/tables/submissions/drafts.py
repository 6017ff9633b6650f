"""An attempt while it is being read."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from vibexam.exams.paper import Student
from vibexam.marking.attempts import Attempt
from vibexam.marking.handwriting import Handwritten
from vibexam.marking.queries import Kind, Query, digest
from vibexam.tables.formats.delimited import Row
from vibexam.tables.students.identity import Claim

from . import kinds
from .cells import cloze, listed, other_readings, spoiled
from .columns import headed_unit
from .times import Stamp, in_utc


class Doubt(NamedTuple):
    """Why a cell cannot be trusted."""

    kind: Kind
    facts: Mapping[str, str] = {}
    seen: object = None  # what it rests on besides the answer


@dataclass(slots=True)
class Draft:
    student: Student
    paper: str
    file: str
    row: int | None
    stamp: Stamp
    finished: bool
    claims: set[Claim]  # who its rows say that they are
    misnamed: bool = False  # under a name quite unlike the roster's
    late: bool = False
    order: dict[tuple[str, str], int] = field(default_factory=dict)
    responses: dict[str, str] = field(default_factory=dict)
    doubts: dict[str, Query] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    others: dict[str, tuple[str, ...]] = field(default_factory=dict)
    decimal_mark: Literal["", ".", ","] = ""
    written: dict[str, Handwritten] = field(default_factory=dict)

    @property
    def answered(self) -> bool:
        return any(self.responses.values()) or not all(each.blank for each in self.written.values())

    def put(self, label: str, response: str, heading: str = "", others: Sequence[str] = ()) -> None:
        """Of two answers to one part, the first is kept, in doubt."""
        earlier = self.responses.get(label)
        if earlier and response and earlier != response:
            facts = {"one": earlier, "other": response}
            before = self.doubts[label].seen if label in self.doubts else ""
            self.doubt(label, Doubt(kinds.TWO_ANSWERS, facts, (response, before)))
        if earlier:
            return
        self.responses[label] = response
        if not response:
            return
        if unit := headed_unit(heading, label):
            self.units[label] = unit
        if kind := spoiled(response):
            self.doubt(label, Doubt(kind))
        self.offer(label, *others, *other_readings(response))

    def put_several(self, labels: tuple[str, ...], cell: str) -> None:
        """Divide a cloze, or a list of answers, among its parts."""
        pieces = (cloze(cell) or listed(cell, len(labels))) if cell else [""] * len(labels)
        if pieces and len(pieces) <= len(labels):
            for label, piece in zip(labels, pieces, strict=False):
                self.put(label, piece)
            return
        for label in labels:
            self.put(label, cell)
            self.doubt(label, Doubt(kinds.UNDIVIDED_CELL, {"labels": ", ".join(labels)}, cell))

    def offer(self, label: str, *readings: str) -> None:
        """Note what else the student may have meant."""
        if readings:
            self.others[label] = tuple(dict.fromkeys((*self.others.get(label, ()), *readings)))

    def doubt(self, label: str, why: Doubt) -> None:
        self.doubts[label] = self.query(why.kind, why.facts, (label,), self.responses[label], why.seen)

    def query(
        self,
        kind: Kind,
        facts: Mapping[str, str],
        parts: tuple[str, ...] = (),
        response: str = "",
        seen: object = None,
    ) -> Query:
        """A query on some parts rests on `response` and `seen`; one on the whole, on all its answers too."""
        evidence = digest(seen) if parts else digest(seen, self.paper, self.responses)
        return Query(kind, self.file, self.row, self.student.id, parts, response, dict(facts), evidence)

    def attempt(self) -> Attempt:
        time = self.stamp.time
        return Attempt(
            self.student,
            self.paper,
            self.responses,
            self.file,
            self.row,
            time=in_utc(time) if time else None,
            zoned=bool(time and time.tzinfo),
            finished=self.finished,
            late=self.late,
            order=self.order,
            doubts=self.doubts,
            units=self.units,
            others=self.others,
            decimal_mark=self.decimal_mark,
            written=self.written,
        )


def gathered(
    moments: list[list[tuple[Row, Draft]]], parts: Callable[[Row], tuple[str, ...]]
) -> Iterator[tuple[Row, Draft]]:
    """The rows of one sitting, each with the draft that takes its answer.

    `moments` are the rows of each timestamp. A part given again at a later one begins a new attempt.
    If some time cannot be read, each moment is an attempt of its own.
    """
    times = [in_utc(time) for moment in moments if (time := moment[0][1].stamp.time)]
    if ordered := len(times) == len(moments):
        moments = [moments[place] for place in sorted(range(len(times)), key=times.__getitem__)]
    draft, held = None, set[str]()
    for moment in moments:
        labels = {label for row, _ in moment for label in parts(row)}
        if not draft or not ordered or labels & held:
            draft, held = moment[0][1], set()
        held |= labels
        for row, own in moment:
            draft.stamp, draft.late = own.stamp, draft.late or own.late
            draft.claims |= own.claims
            yield row, draft
