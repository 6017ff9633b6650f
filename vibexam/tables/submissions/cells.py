"""The answers in a cell, without what a platform wrapped them in."""

import html
import re
from collections.abc import Iterable
from datetime import date, timedelta
from typing import Literal

from vibexam.marking.queries import Kind

from . import kinds

_MONTH = (  # as spreadsheets shorten them, in several languages
    "(?:janv?|ene|feb|févr|m[aä]rs?|mrz|a[pbv]r|ma[iy]|jui?[nl]|aug|ago|août|sept?|o[ck]t|nov|d[eé][cz]|dic)"
)
_DATE = re.compile(
    rf"""\d\d?[-/.\ ]\ ?{_MONTH}\.?(?:[-/\ ]\d\d(?:\d\d)?)?
    | {_MONTH}[-/.\ ]\ ?\d{{1,4}}(?:,?\ \d{{4}})?
    | (?:\d\d?([-/.])\d\d?\1(?:19|20)\d\d | \d{{4}}([-/])\d\d?\2\d\d?)(?:\ [\d:]+(?:\ [ap]m)?)?
    | 01\.\d\d\.\d{{4}}
    | \d+:\d\d:\d\d(?:\.\d+)?(?:\ [ap]m)?""",
    re.IGNORECASE | re.VERBOSE,
)
_ERROR = re.compile(r"#(?:[A-Z/0]+[!?]|N/A|#+)|Err:\d+")
_REWRITTEN = re.compile(
    r"""(?P<first>\d\d?)(?P<mark>[-/.])(?P<second>\d\d?)(?P=mark)[23]\d  # a date with a short year
    | (?P<days>4[5-9]\d{3})  # a date of these years, as its count of days
    | (?P<digits>-?\d[.,]\d\d?)(?P<power>E[-+]\d\d)  # rounded to the figures that were shown
    | (?P<sign>-?)[$£€₹¥]\ ?(?P<price>[\d.,]+) | (?P<sum>-?[\d.,]+)\ ?€""",
    re.VERBOSE,
)
_TRUTH = {
    **dict.fromkeys(("WAHR", "VRAI", "VERDADERO", "VERDADEIRO", "VERO", "WAAR"), "True"),
    **dict.fromkeys(("FALSCH", "FAUX", "FALSO", "ONWAAR"), "False"),
}
# A number whose mark cannot be grouping its thousands. "1,2" may be two numbers.
_DECIMAL = re.compile(
    r"[-+−]?(?!\d,\d$)(?:0([.,])\d+|\d+([.,])(?:\d\d?|\d{4,}))(?:[eE][-+]?\d+)?(?: ?[^\d.,; ][^.,;]*)?"
)
_ENDS_IN_WORD = re.compile(r"(?:[^\W\dπ](?<!pi)(?<![\d.][eE])|[°%])(?:\^?-?\d)?$")
_BLANK = re.compile(r"(?:^|; ?)([^\W\d]{2,12}) (\d{1,2}) ?:")  # "part 2:", in any language


def spoiled(response: str) -> Kind | None:
    """Why this cannot be what the student typed."""
    if _DATE.fullmatch(response):
        return kinds.DATE_CELL
    return kinds.FORMULA_CELL if _ERROR.fullmatch(response) else None


def other_readings(response: str) -> tuple[str, ...]:
    """What the student may have typed, if a spreadsheet has rewritten it as this."""
    if response in _TRUTH:
        return (_TRUTH[response],)
    found = _REWRITTEN.fullmatch(response)
    if not found:
        return ()
    if found["first"]:
        return _as_typed(int(found["first"]), int(found["second"]))
    if found["days"]:
        day = date(1899, 12, 30) + timedelta(int(found["days"]))
        return _as_typed(day.day, day.month)
    if found["digits"]:
        value, half = (
            float(found["digits"].replace(",", ".")),
            0.5 / 10 ** len(found["digits"].lstrip("-")[2:]),
        )
        return tuple(f"{edge:.4f}{found['power']}" for edge in (value - half, value + half))
    return (found["sum"] or found["sign"] + found["price"],)


def _as_typed(one: int, other: int) -> tuple[str, ...]:
    """What a spreadsheet takes for this day and month, in either order."""
    return f"{one}/{other}", f"{other}/{one}", f"{one}.{other}", f"{one}.{other:02}"


def decimal_mark(responses: Iterable[str]) -> Literal["", ".", ","]:
    """The one mark that these answers use; empty if they show none for certain, or both."""
    marks = set()
    for found in filter(None, map(_DECIMAL.fullmatch, responses)):
        marks.add(found[1] or found[2])
        if len(marks) > 1:
            return ""
    return "," if "," in marks else "." if marks else ""


def is_late(cell: str, status: str) -> bool:
    """By a column such as "Late" or "Lateness (H:M:S)", or by a status such as "Submitted late"."""
    said = cell.lower() in ("yes", "y", "true", "late") or re.search("[1-9]", cell)
    return bool(said or (status and re.search(r"(?<!not )\blate\b", status.lower())))


def is_bare(response: str, unit: str) -> bool:
    """Whether the unit in a column of its own is still to be added: not to `20 Hz`, nor to the option `B`."""
    return not (response.endswith(unit) or _ENDS_IN_WORD.search(response))


def without_html(cell: str) -> str:
    """The text of an answer typed into a rich-text box."""
    if not cell.startswith(("<p>", "<p ", "<div")) or not cell.endswith(("</p>", "</div>")):
        return cell
    cell = re.sub(r"<sup>([^<]*)</sup>", r"^(\1)", cell)
    cell = re.sub(r"<img\b[^<>]*>", "[picture]", cell)
    cell = re.sub(r"</(p|div|li|tr)>|<br ?/?>", "\n", cell)
    return html.unescape(re.sub(r"</?[A-Za-z][^<>]*>", "", cell)).replace("\xa0", " ").strip()


def cloze(cell: str) -> list[str] | None:
    """The answers in Moodle's `part 1: 12.57; part 2: 2.00`, or None if the cell is not of that form."""
    first = _BLANK.match(cell)
    if not first or first[2] != "1":
        return None
    marks = [first]
    for mark in _BLANK.finditer(cell, first.end()):
        if mark[1] == first[1]:
            if int(mark[2]) != len(marks) + 1:
                return None
            marks.append(mark)
    ends = [*(mark.start() for mark in marks[1:]), len(cell)]
    return [cell[mark.end() : end].strip() for mark, end in zip(marks, ends, strict=True)]


def listed(cell: str, count: int) -> list[str] | None:
    """So many answers between semicolons, or between commas as Canvas joins them; None if not so many."""
    pieces = cell.split(";") if ";" in cell else re.split(r"(?<!\\),", cell)
    return [piece.replace("\\,", ",").strip() for piece in pieces] if len(pieces) == count else None
