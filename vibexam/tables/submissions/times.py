"""When an attempt was handed in, however the platform spells it."""

import re
from collections.abc import Sequence
from datetime import UTC, datetime, timedelta, timezone
from typing import NamedTuple

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_STAMP = re.compile(
    r"""(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\ )?
    (?P<a>\d{1,4}|[a-z]{3,9})(?P<mark>[-/.,\ ]{1,2})(?P<b>\d{1,2}|[a-z]{3,9})[-/.,\ ]{1,2}(?P<c>\d{1,4})
    (?:(?:,?\ |t|\ at\ )(?P<hour>\d\d?)[:.](?P<minute>\d\d)(?:[:.](?P<second>\d\d)(?:[.,]\d+)?)?
       \ ?(?:(?P<half>[ap])\.?\ ?m\.?)?
       \ ?(?P<zone>(?:z|gmt|utc)?(?:(?P<sign>[-+])(?P<hours>\d\d?):?(?P<minutes>\d\d)?)?))?""",
    re.VERBOSE,
)


class Stamp(NamedTuple):
    text: str = ""
    time: datetime | None = None  # None if it cannot be read
    swapped: datetime | None = None  # with day and month the other way round, where the file allows both


def read_times(texts: Sequence[str]) -> list[Stamp]:
    """A column's times. It is read as a whole: one 31/01 settles whether the day comes first."""
    readings = [_readings(text) for text in texts]
    month_first, day_first = ([pair[order] for pair in readings] for order in (0, 1))
    if month_first.count(None) == day_first.count(None):
        # Either order fits. Answers come in over a few days, so the shorter span is the likelier.
        likely, other = sorted((month_first, day_first), key=_span)
    else:
        likely = other = min(month_first, day_first, key=lambda times: times.count(None))
    return list(map(Stamp, texts, likely, other))


def in_utc(time: datetime) -> datetime:
    """Comparable with any other time: one with no zone is taken as UTC."""
    return time.replace(tzinfo=None) - (time.utcoffset() or timedelta())


def _span(times: list[datetime | None]) -> timedelta:
    known = [in_utc(time) for time in times if time]
    return max(known) - min(known) if known else timedelta()


def _readings(text: str) -> tuple[datetime | None, datetime | None]:
    """The time if the month comes first, and if the day does."""
    text = " ".join(text[:80].lower().split())
    time = None
    if re.fullmatch(r"[3-7]\d{4}([.,]\d+)?", text):  # a spreadsheet's count of days
        time = datetime(1899, 12, 30) + timedelta(seconds=round(86400 * float(text.replace(",", "."))))
    elif re.fullmatch(r"[12]\d{9}(\d{3})?", text):  # Unix time
        time = datetime.fromtimestamp(int(text[:10]), UTC)
    elif stamp := _STAMP.fullmatch(text):
        a, b, c = stamp["a"], stamp["b"], stamp["c"]
        if a.isalpha():
            time = _built(c, a, b, stamp)
        elif len(a) == 4:
            time = _built(a, b, c, stamp)
        elif b.isalpha() or stamp["mark"][0] == ".":
            time = _built(c, b, a, stamp)
        else:
            return _built(c, a, b, stamp), _built(c, b, a, stamp)
    return time, time


def _built(year: str, month: str, day: str, stamp: re.Match[str]) -> datetime | None:
    hour, minute, second, hours, minutes = (
        int(stamp[name] or 0) for name in ("hour", "minute", "second", "hours", "minutes")
    )
    if stamp["half"]:
        hour = hour % 12 + 12 * (stamp["half"] == "p")
    offset = timedelta(hours=hours, minutes=minutes) * (-1 if stamp["sign"] == "-" else 1)
    try:
        zone = timezone(offset) if stamp["zone"] else None
        years = int(year) + 2000 * (len(year) <= 2) - 543 * (int(year) > 2500)  # or the Buddhist era
        months = _MONTHS.index(month[:3]) + 1 if month.isalpha() else int(month)
        time = datetime(years, months, int(day), hour, minute, second, tzinfo=zone)
    except ValueError:
        return None
    return time if 1970 < years < 2200 else None
