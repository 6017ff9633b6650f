"""The answers in a cell, without what a platform wrapped them in."""

import html
import re

_MONTH = (  # as spreadsheets shorten them, in several languages
    "(?:janv?|ene|feb|févr|m[aä]rs?|mrz|a[pbv]r|ma[iy]|jui?[nl]|aug|ago|août|sept?|o[ck]t|nov|d[eé][cz]|dic)"
)
_DATE = re.compile(
    rf"""\d\d?[-/.\ ]\ ?{_MONTH}\.?(?:[-/\ ]\d\d(?:\d\d)?)?
    | {_MONTH}[-/.\ ]\ ?\d{{1,4}}(?:,?\ \d{{4}})?
    | (?:\d\d?([-/.])\d\d?\1(?:19|20)\d\d | \d{{4}}([-/])\d\d?\2\d\d?)(?:\ [\d:]+(?:\ [ap]m)?)?
    | \d+:\d\d:\d\d(?:\.\d+)?(?:\ [ap]m)?""",
    re.IGNORECASE | re.VERBOSE,
)
_ERROR = re.compile(r"#(?:[A-Z/0]+[!?]|N/A|#+)|Err:\d+")
_BLANK = re.compile(r"(?:^|; ?)([^\W\d]{2,12}) (\d{1,2}) ?:")  # "part 2:", in any language


def spoiled(response: str) -> str:
    """Why this is not what the student typed; empty if it may be."""
    if _DATE.fullmatch(response):
        return "A spreadsheet has turned this answer into a date or a time. Put back what was typed."
    if _ERROR.fullmatch(response):
        return "A spreadsheet has taken this answer for a formula. Put back what was typed."
    return ""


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
