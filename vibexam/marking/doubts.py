"""When one answer, or a decision about it, goes to a person."""

import re
from collections.abc import Iterator, Mapping

from msgspec.structs import replace

from vibexam.spelling import ascii_if_possible
from vibexam.units import figures
from vibexam.worksheet.problem import Part

from .attempts import Attempt
from .decisions.adjustment import Adjustment
from .decisions.evidence import Answer
from .judging.mark import Mark
from .queries import Kind, Query, Remedy, digest

DECISION = Remedy.DECISION
WRITTEN = Kind("written", DECISION, "A written answer needs its marks. Enter them in the adjustments file.")
NO_OPTION = Kind(
    "no_right_option", DECISION, "None of the printed options is right. Void the part, or give full marks."
)
UNREADABLE = Kind("unreadable", DECISION, "{account}")
AMBIGUOUS = Kind("ambiguous", DECISION, "{account}")
OTHER_READING = Kind(
    "other_reading",
    DECISION,
    "Marked as '{marked}', but it earns more if the student wrote '{other}'. "
    "Say which with 'read', or keep the marks with 'confirm'.",
)
OUTDATED = Kind(
    "outdated_decision",
    DECISION,
    "The '{action}' in {origin} was not applied, as {change}. "
    "Delete that row; or, to apply it now, add it again.",
)
NOTHING_TO_ACCEPT = Kind(
    "nothing_to_accept",
    DECISION,
    "The 'accept' in {origin} has no answer to accept. Delete that row, or use 'full'.",
)
SET_NEGATIVE = Kind(
    "negative_marks",
    DECISION,
    "The row in {origin} sets a right answer's marks to {marks}. "
    "To take marks off, use 'add'; or 'confirm' this.",
)

_UNGROUPED = re.compile(r"(-?[1-9]\d{0,2})(\d{3})")


def of_answer(part: Part, mark: Mark, spoiled: Query | None) -> tuple[Mark, Query | None]:
    """The mark, and its query if it has one. A spoiled cell is never held against a student."""
    if mark.verdict == "manual":
        return mark, Query(WRITTEN)
    if part.options and not any(option.right for option in part.options):
        return replace(mark, marks=0.0), Query(NO_OPTION)
    if spoiled and mark.verdict == "wrong":
        return Mark("unreadable", 0.0, "The file did not keep this answer as it was typed."), spoiled
    if spoiled or not mark.doubt:
        return mark, spoiled
    kind = UNREADABLE if mark.verdict == "unreadable" else AMBIGUOUS
    return mark, Query(kind, facts={"account": ascii_if_possible(mark.doubt)})


def other_readings(source: Attempt, label: str) -> Iterator[str]:
    """What else the student may have written. A spreadsheet can take the point of 5.949 for grouping."""
    yield from source.others.get(label, ())
    if source.row and (digits := _UNGROUPED.fullmatch(source.responses[label])):
        yield f"{digits[1]}.{digits[2]}".rstrip("0").rstrip(".")


def of_readings(marked: str, better: tuple[str, ...]) -> Query:
    """For an answer that would earn more if it were read in one of these ways."""
    return Query(OTHER_READING, facts={"marked": marked, "other": better[0]}, readings=better)


def of_decision(row: Adjustment, mark: Mark) -> list[Query]:
    """For a decision that can hardly have been meant for an answer with this automatic mark."""
    if row.action == "accept" and not row.answer and mark.verdict == "blank":
        return [Query(NOTHING_TO_ACCEPT, facts={"origin": row.origin})]
    if row.action == "marks" and row.number < 0 < mark.marks:
        return [Query(SET_NEGATIVE, facts={"origin": row.origin, "marks": figures(row.number, 6)})]
    return []


def outdated(row: Adjustment, made_on: Mapping[str, Answer], given: Mapping[str, Answer]) -> Query:
    """For a decision that was made on other evidence."""
    label, was = next(iter(made_on.items()))
    now = given[label]
    if was.response == now.response and was.ink not in ("", now.ink):
        change = f"it was made on another scan of {label}"
    elif was.response == now.response:
        change = f"the key of {label} has changed since"
    else:
        change = f"it was made when the answer to {label} was " + (
            f"'{was.response}'" if was.response else "blank"
        )
    facts = {"action": row.action, "origin": row.origin, "change": change}
    return Query(OUTDATED, parts=(label,), response=now.response, facts=facts, seen=digest(row.identity, now))
