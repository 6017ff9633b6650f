"""When an attempt was handed in, however the platform spells it."""

import re
from collections.abc import Sequence
from datetime import UTC, datetime, timedelta
from itertools import combinations
from typing import NamedTuple

from .zones import zone

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_STAMP = re.compile(
    r"""(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\ )?
    (?P<a>\d{1,4}|[a-z]{3,9})(?P<mark>[-/.,\ ]{1,2})(?P<b>\d{1,2}|[a-z]{3,9})[-/.,\ ]{1,2}(?P<c>\d{1,4})
    (?:(?:,?\ |t|\ at\ )(?P<hour>\d\d?)
       (?:[:.](?P<minute>\d\d)(?:[:.](?P<second>\d\d)(?:[.,]\d+)?)?|(?=\ ?[ap]\.?m))
       \ ?(?:(?P<half>[ap])\.?\ ?m\b\.?)?
       \ ?\(?(?P<zone>z|[a-z]{1,3}t|[a-z][ds]t|msk|wib|mes?z|utc|[a-z]+/[a-z_/-]+
          |(?:gmt|utc)?\ ?[-+−]\d.*)?\)?)?""",
    re.VERBOSE,
)
_SECOND, _MINUTE, _DAY = timedelta(seconds=1), timedelta(minutes=1), timedelta(days=1)
_FROM_UTC = timedelta(hours=14)  # the most that a local clock differs by


class Stamp(NamedTuple):
    text: str = ""
    time: datetime | None = None  # None if it cannot be read; with a zone if that is known
    swapped: datetime | None = None  # with day and month the other way round, where the file allows both
    clock: str = ""  # the name of a zone that is not known, such as "ist"
    grain: timedelta = _SECOND  # how much later the true time may be: a day, for a date alone


def read_times(texts: Sequence[str], heading: str = "") -> list[Stamp]:
    """A column's times. It is read as a whole: one 31/01 settles whether the day comes first.

    The heading may give the zone, as in "Submitted (UTC)".
    """
    headed = re.search(r"\((.+)\)", heading.lower())
    local = zone(headed[1]) if headed else None
    stamps = [_read(text) for text in texts]
    month_first, day_first = [each.time for each in stamps], [each.swapped for each in stamps]
    if month_first.count(None) == day_first.count(None):
        # Either order fits. Answers come in over a few days, so the shorter span is the likelier.
        likely, other = sorted((month_first, day_first), key=_span)
    else:
        likely = other = min(month_first, day_first, key=lambda times: times.count(None))

    def placed(time: datetime | None, stamp: Stamp) -> datetime | None:
        return time.replace(tzinfo=local) if time and not time.tzinfo and not stamp.clock else time

    return [
        stamp._replace(time=placed(time, stamp), swapped=placed(swapped, stamp))
        for stamp, time, swapped in zip(stamps, likely, other, strict=True)
    ]


def in_utc(time: datetime) -> datetime:
    """Comparable with any other time: one with no zone is taken as UTC."""
    return time.replace(tzinfo=None) - (time.utcoffset() or timedelta())


def doubt_of_order(stamps: Sequence[Stamp]) -> tuple[str, Stamp, Stamp] | None:
    """Why these times may be out of order, and the earlier and the later of two that may be.

    The cause is "unread", "day_or_month", "zone" or "grain".
    """
    known = []
    for stamp in sorted(set(stamps), key=lambda stamp: stamp.text):
        if not stamp.time:
            return "unread", stamp, stamp
        clock = None if stamp.time.tzinfo else stamp.clock
        known.append((in_utc(stamp.time), in_utc(stamp.swapped or stamp.time), clock, stamp))
    known.sort(key=lambda each: each[:2])
    for (time, swapped, clock, one), (later, later_swapped, later_clock, other) in combinations(known, 2):
        if later_swapped < swapped:
            return "day_or_month", one, other
        if clock != later_clock and later - time < _FROM_UTC:
            return "zone", one, other
        if time < later < time + one.grain:
            return "grain", one, other
    return None


def _span(times: list[datetime | None]) -> timedelta:
    known = [in_utc(time) for time in times if time]
    return max(known) - min(known) if known else timedelta()


def _read(typed: str) -> Stamp:
    """With the time if the month comes first, and swapped if the day does."""
    text = " ".join(typed[:100].lower().split())
    if re.fullmatch(r"[3-7]\d{4}([.,]\d+)?", text):  # a spreadsheet's count of days
        time = datetime(1899, 12, 30) + timedelta(seconds=round(86400 * float(text.replace(",", "."))))
        return Stamp(typed, time, time, grain=_DAY if text.isdigit() else _SECOND)
    if re.fullmatch(r"[12]\d{9}(\d{3})?", text):  # Unix time
        time = datetime.fromtimestamp(int(text[:10]), UTC)
        return Stamp(typed, time, time)
    found = _STAMP.fullmatch(text)
    if not found:
        return Stamp(typed)
    a, b, c = found["a"], found["b"], found["c"]
    if a.isalpha():
        orders = [(c, a, b)]
    elif len(a) == 4:
        orders = [(a, b, c)]
    elif b.isalpha() or found["mark"][0] == ".":
        orders = [(c, b, a)]
    else:
        orders = [(c, a, b), (c, b, a)]
    times = [_built(*order, found) for order in orders]
    clock = found["zone"] if found["zone"] and not zone(found["zone"]) else ""
    grain = _SECOND if found["second"] else _MINUTE if found["hour"] else _DAY
    return Stamp(typed, times[0], times[-1], clock, grain)


def _built(year: str, month: str, day: str, found: re.Match[str]) -> datetime | None:
    hour, minute, second = (int(found[name] or 0) for name in ("hour", "minute", "second"))
    if found["half"] == "a" and hour > 12:
        return None
    if found["half"] and hour <= 12:
        hour = hour % 12 + (12 if found["half"] == "p" else 0)
    try:
        years = int(year) + (2000 if len(year) <= 2 else 0)
        if years > 2500:  # of the Buddhist era
            years -= 543
        months = _MONTHS.index(month[:3]) + 1 if month.isalpha() else int(month)
        time = datetime(years, months, int(day), hour, minute, second, tzinfo=zone(found["zone"] or ""))
    except ValueError:
        return None
    return time if 1970 < years < 2200 else None
