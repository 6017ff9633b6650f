"""Which of a student's attempts counts, and how attempts that hold different parts combine."""

from collections.abc import Callable, Iterator, Sequence
from datetime import datetime
from typing import Literal, NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from vibexam.exams.paper import Student

from .queries import Kind, Query, Remedy, digest

BLANK_ATTEMPT = Kind(
    "blank_attempt", Remedy.DECISION, "The attempt that counts is blank, but another has answers."
)
UNFINISHED = Kind("unfinished", Remedy.DECISION, "This attempt was never finished; it was marked as it is.")
UNORDERED = Kind(
    "unordered_attempts",
    Remedy.DECISION,
    "No timestamp says whether this attempt or the one in {other} is the {rule}, "
    "and they differ. This one was marked. Delete the one that should not count.",
)


class Attempt(Struct, frozen=True):
    """One student's answers at one sitting, as typed."""

    student: Student
    paper: str  # the ID of the paper answered: the student's own, or a set's letter
    responses: dict[str, str]  # by part label; a part that the file does not hold is left out
    file: str = ""
    row: int | None = None  # as a spreadsheet numbers it
    time: datetime | None = None  # with no zone attached: in UTC if `zoned`, else as written
    finished: bool = True
    doubts: dict[str, Query] = {}  # by part label: why the cell cannot be trusted, such as a date from Excel
    units: dict[str, str] = {}  # by part label: what its heading gives as the unit, as in "1a (Hz)"
    decimal_mark: Literal["", ".", ","] = ""  # the file's own, where its other cells leave no doubt of it
    others: dict[str, tuple[str, ...]] = {}  # by part label: what else may have been typed in its cell
    zoned: bool = False  # whether the time's zone was known
    late: bool = False  # whether the platform marked it late

    def query(self, kind: Kind, **facts: str) -> Query:
        """A query about this attempt as a whole."""
        return Query(
            kind, self.file, self.row, self.student.id, facts=facts, seen=digest(self.paper, self.responses)
        )


class Selection(NamedTuple):
    """The answers that count for one student."""

    sources: dict[str, Attempt]  # by part label: the attempt that answers it
    lead: Attempt  # the first choice; it says which paper was sat
    superseded: list[Attempt]
    queries: list[Query]

    @property
    def responses(self) -> dict[str, str]:
        return {label: attempt.responses[label] for label, attempt in self.sources.items()}


def choose(attempts: Sequence[Attempt], rule: str, total: Callable[[Selection], float]) -> Selection:
    """Each part comes from the most preferred attempt that has a place for it, even a blank one.

    `attempts` are one student's, in file order. `total` is asked only under the rule "best".
    """
    ranked = sorted(_without_gaps(attempts), key=lambda attempt: attempt.time or datetime.min)
    ranked = sorted(ranked if rule == "first" else ranked[::-1], key=lambda attempt: not attempt.finished)
    selection = _combined(ranked)
    if rule == "best" and selection.superseded:
        most = total(selection)
        for attempt in [each for each in ranked[1:] if each.finished == ranked[0].finished]:
            order = [attempt, *(other for other in ranked if other is not attempt)]
            if (earned := total(other := _combined(order))) > most:
                ranked, selection, most = order, other, earned
    selection.queries.extend(_doubts(selection, rule))
    return selection


def _doubts(selection: Selection, rule: str) -> Iterator[Query]:
    if not any(selection.responses.values()) and any(any(a.responses.values()) for a in selection.superseded):
        yield selection.lead.query(BLANK_ATTEMPT)
    for attempt in {id(each): each for each in (selection.lead, *selection.sources.values())}.values():
        if not attempt.finished:
            yield attempt.query(UNFINISHED)
        for other in selection.superseded if rule != "best" else ():
            if other.finished == attempt.finished and _unordered(attempt, other) and _clash(attempt, other):
                query = attempt.query(UNORDERED, other=_place(other), rule=rule)
                yield replace(query, seen=digest(query.seen, other.responses))


def _without_gaps(attempts: Sequence[Attempt]) -> Sequence[Attempt]:
    """Untimed attempts that never disagree are pieces of one: a blank in one hides no answer in another."""
    pieces = [attempt for attempt in attempts if attempt.finished and not attempt.time]
    if len(pieces) < 2:
        return attempts
    answers = {(label, text) for piece in pieces for label, text in piece.responses.items() if text}
    answered = {label for label, _ in answers}
    if len(answered) < len(answers) or len({piece.paper for piece in pieces}) > 1:
        return attempts
    return [
        replace(each, responses={k: v for k, v in each.responses.items() if v or k not in answered})
        if each.finished and not each.time
        else each
        for each in attempts
    ]


def _combined(ranked: Sequence[Attempt]) -> Selection:
    selection = Selection({}, ranked[0], [], [])
    for attempt in ranked:
        if attempt.paper != selection.lead.paper:
            selection.superseded.append(attempt)
            continue
        held = [(selection.sources.setdefault(label, attempt), label) for label in attempt.responses]
        if any(source.responses[label] != attempt.responses[label] for source, label in held):
            selection.superseded.append(attempt)
    return selection


def _unordered(one: Attempt, other: Attempt) -> bool:
    return not one.time or not other.time or one.time == other.time


def _clash(one: Attempt, other: Attempt) -> bool:
    """Whether it matters which of the two counts."""
    differ = (other.responses.get(label, text) != text for label, text in one.responses.items())
    return one.paper != other.paper or any(differ)


def _place(attempt: Attempt) -> str:
    return f"{attempt.file}, row {attempt.row}," if attempt.row else attempt.file
