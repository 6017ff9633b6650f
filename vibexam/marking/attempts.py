"""Which of a student's attempts counts, and how attempts that hold different parts combine."""

import re
from collections.abc import Callable, Iterator, Sequence
from datetime import datetime
from typing import Literal, NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from vibexam.exams.paper import Student

from .handwriting import Handwritten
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
DISPUTED = Kind(
    "disputed_order",
    Remedy.DECISION,
    "This attempt was marked. But the one in {other} differs, and is the {rule} by its {signs}. "
    "Delete the one that should not count.",
)
WITHDRAWN = Kind(
    "withdrawn_answer",
    Remedy.DECISION,
    "This attempt is blank for {labels}, so another's answer was marked there. The blank would earn more. "
    "If the answer was withdrawn, delete the other attempt.",
)

ATTEMPT_NUMBER = ("attempt number", "")


class Attempt(Struct, frozen=True):
    """One student's answers at one sitting, as typed; or the best guesses at handwritten ones."""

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
    # Signs besides the time, each larger in a later attempt: by the sign's name and what it counts within.
    order: dict[tuple[str, str], int] = {}
    written: dict[str, Handwritten] = {}  # by part label, if it is a scanned sheet

    @property
    def place(self) -> str:
        """Where it is, for the middle of a sentence."""
        return f"{self.file}, row {self.row}," if self.row else self.file

    def query(self, kind: Kind, *rivals: "Attempt", **facts: str) -> Query:
        """A query about this attempt as a whole, which rests also on what any `rivals` hold."""
        seen = digest(self.paper, self.responses, *sorted({digest(r.paper, r.responses) for r in rivals}))
        return Query(kind, self.file, self.row, self.student.id, facts=facts, seen=seen)


class Selection(NamedTuple):
    """The answers that count for one student."""

    sources: dict[str, Attempt]  # by part label: the attempt that answers it
    lead: Attempt  # the first choice; it says which paper was sat
    superseded: list[Attempt]
    queries: list[Query]

    @property
    def responses(self) -> dict[str, str]:
        return {label: attempt.responses[label] for label, attempt in self.sources.items()}

    @property
    def written(self) -> dict[str, Handwritten]:
        """The handwriting of the answers that were scanned."""
        return {label: each.written[label] for label, each in self.sources.items() if label in each.written}


Total = Callable[[Selection], float]


def choose(attempts: Sequence[Attempt], rule: str, total: Total) -> Selection:
    """Each part comes from the most preferred attempt that has a place for it, even a blank one.

    `attempts` are one student's, in any order. `total` is asked only where there is a choice to weigh.
    """
    ranked = _ranked(attempts, rule)
    joined = _without_gaps(ranked)
    selection = _combined(joined)
    if rule != "best":
        selection.queries.extend(_misordered(selection, rule))
        selection.queries.extend(_withdrawn(selection, ranked, joined, rule, total))
    elif selection.superseded or joined != ranked:
        selection = max([*_each_leading(joined), *_each_leading(ranked)], key=total)
    selection.queries[:0] = _incomplete(selection)
    return selection


def _ranked(attempts: Sequence[Attempt], rule: str) -> list[Attempt]:
    """The most preferred first. Where no sign decides, the file's name does, and then the row."""

    def place(attempt: Attempt) -> tuple:
        if rule == "best":  # nothing is queried, so no mark may rest on a name or a row
            return attempt.paper, sorted(attempt.responses.items()), sorted(attempt.order.items())
        return _natural(attempt.file), attempt.row or 0

    def is_beaten(attempt: Attempt) -> bool:
        return any(other.finished == attempt.finished and _precedes(other, attempt, rule) for other in left)

    left = sorted(attempts, key=lambda each: (each.time or datetime.min, place(each)))
    if rule != "first":
        left.reverse()
    ranked = []
    while left:  # not a sort, as two attempts may share no sign, and signs may even run in a circle
        ranked.append(left.pop(next((n for n, each in enumerate(left) if not is_beaten(each)), 0)))
    return sorted(ranked, key=lambda each: not each.finished)


def _precedes(one: Attempt, other: Attempt, rule: str) -> bool:
    """Whether the rule takes `one` before `other`, by the surest sign that they share."""
    return next(iter(_signs(one, other).values()), 0) == (-1 if rule == "first" else 1)


def _natural(name: str) -> tuple[str, str]:
    """Sorts `week9` before `week10`."""
    return re.sub(r"\d+", lambda number: number[0].zfill(20), name), name


def _signs(one: Attempt, other: Attempt) -> dict[str, int]:
    """Each sign that tells them apart, the surest first: 1 if it makes `one` the later, else -1."""
    signs = {}
    if one.time and other.time and one.time != other.time:
        signs["time"] = 1 if one.time > other.time else -1
    for key in sorted(one.order.keys() & other.order.keys()):
        if one.order[key] != other.order[key]:
            signs[key[0]] = 1 if one.order[key] > other.order[key] else -1
    return signs


def _against(one: Attempt, other: Attempt, rule: str) -> list[str]:
    """The signs by which the rule would take `other` before `one`."""
    return [sign for sign, later in _signs(one, other).items() if (later == 1) == (rule == "first")]


def _without_gaps(attempts: list[Attempt]) -> list[Attempt]:
    """Untimed attempts that never disagree are pieces of one: a blank in one hides no answer in another."""
    pieces = list(filter(_is_piece, attempts))
    answers = {(label, text) for piece in pieces for label, text in piece.responses.items() if text}
    answered = {label for label, _ in answers}
    sittings = {(piece.paper, piece.order.get(ATTEMPT_NUMBER, 1)) for piece in pieces}
    if len(pieces) < 2 or len(answered) < len(answers) or len(sittings) > 1:
        return attempts
    return [
        replace(each, responses={k: v for k, v in each.responses.items() if v or k not in answered})
        if _is_piece(each)
        else each
        for each in attempts
    ]


def _is_piece(attempt: Attempt) -> bool:
    return attempt.finished and not attempt.time


def _each_leading(ranked: list[Attempt]) -> Iterator[Selection]:
    """The selection with each attempt first in turn; never an unfinished one before a finished one."""
    for place, attempt in enumerate(ranked):
        if attempt.finished == ranked[0].finished:
            yield _combined([attempt, *ranked[:place], *ranked[place + 1 :]])


def _combined(ranked: Sequence[Attempt]) -> Selection:
    selection = Selection({}, ranked[0], [], [])
    for attempt in ranked:
        if attempt.paper != selection.lead.paper:
            selection.superseded.append(attempt)
            continue
        held = [(selection.sources.setdefault(label, attempt), label) for label in attempt.responses]
        if any(source.responses[label] != attempt.responses[label] for source, label in held):
            selection.superseded.append(attempt)
    for (
        attempt
    ) in ranked:  # a typed file has no place for the marker's box, though it may have a blank column
        for label, written in attempt.written.items() if attempt.paper == selection.lead.paper else ():
            if not written.blank and attempt.responses.get(label) == "" == selection.responses[label]:
                selection.sources[label] = attempt
    return selection


def _counting(selection: Selection) -> list[Attempt]:
    return list({id(each): each for each in (selection.lead, *selection.sources.values())}.values())


def _incomplete(selection: Selection) -> Iterator[Query]:
    answered = [attempt for attempt in selection.superseded if any(attempt.responses.values())]
    if answered and not any(selection.responses.values()):
        yield selection.lead.query(BLANK_ATTEMPT, *answered)
    yield from (attempt.query(UNFINISHED) for attempt in _counting(selection) if not attempt.finished)


def _misordered(selection: Selection, rule: str) -> Iterator[Query]:
    """An attempt hides another without a query only if some sign says so, and none says otherwise."""
    for attempt in _counting(selection):
        for other in selection.superseded:
            if other.finished != attempt.finished or not _hides(attempt, other, selection):
                continue
            if against := _against(attempt, other, rule):
                yield attempt.query(
                    DISPUTED, other, other=other.place, rule=rule, signs=" and ".join(against)
                )
            elif not _signs(attempt, other):
                yield attempt.query(UNORDERED, other, other=other.place, rule=rule)


def _hides(attempt: Attempt, other: Attempt, selection: Selection) -> bool:
    """Whether something else would be marked if `other` came before `attempt`."""
    if other.paper != attempt.paper:
        return attempt is selection.lead
    return any(
        selection.sources[label] is attempt and attempt.responses[label] != text
        for label, text in other.responses.items()
    )


def _withdrawn(
    selection: Selection, ranked: list[Attempt], joined: list[Attempt], rule: str, total: Total
) -> Iterator[Query]:
    """Pieces may instead be whole attempts, of which the one that counts left a part blank on purpose."""
    for attempt, piece in zip(ranked, joined, strict=True):
        if attempt.paper != selection.lead.paper:
            continue
        cleared = [label for label in attempt.responses if label not in piece.responses]
        if not cleared or any(_gives_way(attempt, other, rule) for other in ranked if other.finished):
            continue
        whole = selection._replace(sources=selection.sources | dict.fromkeys(cleared, attempt))
        if total(whole) > total(selection):
            rivals = [selection.sources[label] for label in cleared]
            yield attempt.query(WITHDRAWN, *rivals, labels=", ".join(cleared))


def _gives_way(attempt: Attempt, other: Attempt, rule: str) -> bool:
    """Whether, as whole attempts, `other` would count instead: by the signs, or by rows in one file."""
    if _signs(attempt, other):
        return not _against(other, attempt, rule)
    if attempt.file != other.file or not attempt.row or not other.row:
        return False
    return other.row < attempt.row if rule == "first" else other.row > attempt.row
