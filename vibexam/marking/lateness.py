"""How late a student's answers came, and what that costs."""

import math
from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

from vibexam.exams.paper import Rules
from vibexam.units import figures

from .attempts import Attempt, Selection
from .decisions.adjustment import Adjustment
from .queries import Kind, Query, Remedy
from .script import Added

UNKNOWN_ZONE = Kind(
    "deadline_zone",
    Remedy.DECISION,
    "Whether this is late depends on the deadline's time zone, so the least penalty was taken. "
    "Add the zone in the exam file, as in 2027-03-01T12:00:00-05:00, and run 'generate' again.",
)
UNTIMED = Kind(
    "late_untimed",
    Remedy.DECISION,
    "The platform marks this late, but gives no time, so no penalty was taken. "
    "Take one with 'add', or 'confirm'.",
)
EARLIER_EARNS_MORE = Kind(
    "late_attempt",
    Remedy.DECISION,
    "This late attempt was marked, but the one in {other} would earn more. Delete this one, or 'confirm'.",
)

_DAY = timedelta(days=1)
_ZONES = timedelta(hours=-12), timedelta(hours=14)  # the farthest from UTC


class Lateness(NamedTuple):
    days: int = 0  # each day or part of one
    query: Query | None = None


def lateness(
    rules: Rules, selection: Selection | None, attempts: Sequence[Attempt], rows: Iterable[Adjustment]
) -> Lateness:
    """Of the answer that came last, counting each from when it first came. The longest extension holds."""
    if not (rules.deadline and selection):
        return Lateness()
    deadlines = [rules.deadline, *(row.deadline(rules.deadline) for row in rows if row.action == "extend")]
    found = []
    answered = {label for each in attempts for label, text in each.responses.items() if text}
    # A part that was never answered cannot make the others late.
    sources = {label: each for label, each in selection.sources.items() if label in answered}
    for label, source in (sources or selection.sources).items():
        same = [
            each for each in attempts if each.time and each.responses.get(label) == source.responses[label]
        ]
        found.append(min((_lateness(each, due) for each in (source, *same) for due in deadlines), key=_days))
    return Lateness(
        max(map(_days, found), default=0), next((each.query for each in found if each.query), None)
    )


def penalty(rules: Rules, days: int, total: float) -> Added:
    """What comes off the student's total, which it never takes below zero."""
    share = min(days * rules.late_penalty, 1)
    words = f"Handed in {days} day{'' if days == 1 else 's'} late, or part of that"
    cost = f": {figures(100 * share, 4)}% of your total is taken off." if share else "."
    return Added(None, round(-share * max(total, 0), 6) + 0.0, words + cost)


def _days(found: Lateness) -> int:
    return found.days


def _lateness(attempt: Attempt, due: datetime) -> Lateness:
    """A time with no zone is taken to be on the deadline's own clock."""
    if not attempt.time:
        return Lateness(0, attempt.query(UNTIMED) if attempt.late else None)
    over = attempt.time - due.replace(tzinfo=None)
    if not attempt.zoned:
        offsets = [timedelta()]
    else:
        offsets = [offset] if (offset := due.utcoffset()) is not None else list(_ZONES)
    days = [max(math.ceil((over + each) / _DAY), 0) for each in offsets]
    return Lateness(min(days), attempt.query(UNKNOWN_ZONE) if min(days) < max(days) else None)
