"""Time zones, as they are written after a time."""

import re
from datetime import UTC, timedelta, timezone, tzinfo
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

# Hours ahead of UTC. IST, CST, AST and GST are missing, as each names several zones.
_HOURS = {
    **{
        "wet": 0,
        "west": 1,
        "bst": 1,
        "cet": 1,
        "cest": 2,
        "mez": 1,
        "mesz": 2,
        "eet": 2,
        "eest": 3,
        "msk": 3,
    },
    **{
        "wat": 1,
        "cat": 2,
        "sast": 2,
        "eat": 3,
        "pkt": 5,
        "npt": 5.75,
        "ict": 7,
        "wib": 7,
        "sgt": 8,
        "hkt": 8,
    },
    **{"myt": 8, "pht": 8, "jst": 9, "kst": 9, "awst": 8, "acst": 9.5, "acdt": 10.5, "aest": 10, "aedt": 11},
    **{
        "nzst": 12,
        "nzdt": 13,
        "ndt": -2.5,
        "nst": -3.5,
        "adt": -3,
        "brt": -3,
        "edt": -4,
        "est": -5,
        "cdt": -5,
    },
    **{"mdt": -6, "mst": -7, "pdt": -7, "pst": -8, "akdt": -8, "akst": -9, "hst": -10},
}
_OFFSET = re.compile(r"(?:gmt|utc)? ?([-+−])([01]?\d):?([0-5]\d)?(?: [a-z]{2,5}| \(.*\))?")


@cache
def zone(name: str) -> tzinfo | None:
    """The zone of `gmt+5:30`, `cet` or `europe/berlin`; None if the name does not settle it."""
    if name in ("z", "gmt", "utc"):
        return UTC
    if offset := _OFFSET.fullmatch(name):
        ahead = timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0))
        return timezone(ahead if offset[1] == "+" else -ahead)
    if name in _HOURS:
        return timezone(timedelta(hours=_HOURS[name]))
    places = [place for place in available_timezones() if place.lower() == name] if "/" in name else []
    return ZoneInfo(places[0]) if places else None
