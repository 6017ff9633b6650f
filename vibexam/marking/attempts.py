"""Which of a student's attempts counts, and how attempts that hold different parts combine."""

from collections.abc import Callable, Iterator, Sequence
from datetime import datetime
from typing import NamedTuple

from msgspec.structs import replace

from .submission import Attempt, Query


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
        yield _query("The attempt that counts is blank, but another has answers.", selection.lead)
    for attempt in {id(each): each for each in (selection.lead, *selection.sources.values())}.values():
        if not attempt.finished:
            yield _query("This attempt was never finished; it was marked as it is.", attempt)
        for other in selection.superseded if rule != "best" else ():
            if other.finished == attempt.finished and _unordered(attempt, other) and _clash(attempt, other):
                reason = (
                    f"No timestamp says whether this attempt or the one in {_place(other)} is the {rule}, "
                    "and they differ. This one was marked. Delete the one that should not count."
                )
                yield _query(reason, attempt)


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


def _query(reason: str, attempt: Attempt) -> Query:
    return Query(reason, attempt.file, attempt.row, attempt.student.id)
