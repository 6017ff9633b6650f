"""Cut tidied text into the entries of an answer, leaving its labels and its working behind."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from vibexam.units import readings

from .normalising import Unreadable


class Layout(NamedTuple):
    entries: tuple[str, ...]  # row by row
    common: str = ""  # a factor and a unit that all entries share
    sure: bool = True  # False where the student only may have meant this
    doubt: str = ""


_LEAD = re.compile(
    r"^(?:[^\W\d][\w ]*:(?= ?[-+\d.(\[√])"
    r"|(?:[^\W\d]+ )+is\b|(?:about|approx\w*|around|nearly|ans\w*)\b\.?)\s*",
    re.IGNORECASE,
)
_LABEL = re.compile(r"(?:\b(?:mode|row) ?\d ?[=:]|(?<![\w/^])[^\W\d]\w*(?:\(\d(?:, ?\d)?\))? ?=) ?", re.I)
_SECOND_LABEL = re.compile(r"\D*\d.*(?:[,;\n]|\bor\b|\band\b)\s*[^\W\d]\w* ?=", re.DOTALL)
_RESTATED = re.compile(r"(\D*\d.*(?:[^\W\d]|°)) ?(?:\(|,|;|\bor\b) ?([-.\d][^()]*(?:[^\W\d]|°))\)?")
_REMARK = re.compile(r"(.*\S) ?\(([^\W\d_]{2}(?:[^\W\d_]|[-',. ])+)\)", re.DOTALL)
# Words that would change the number, and units that are not in the table.
_NO_REMARK = re.compile(
    r"negative|minus|times|half|twice|pi|squared|(hundred|thousand|lakh|crore|million)s?|kilo|mega|milli|micro"
    r"|yards?|yd|miles?|tons?|db|decibels?",
    re.IGNORECASE,
)
_TRANSPOSED = re.compile(r"(?<=[\])}]) ?(?:\.?'|\^?[Tt]\b|\^\([Tt]\)|transposed?\b)")
_BRACKETED = re.compile(r"([^\[\]]*)\[(.*)\]([^\[\]]*)", re.DOTALL)
_MARKS = (r"[,:&|]|\band\b", r"(?<!\d),|,(?!\d)|[:&|]|\band\b")  # the second keeps 1,8 whole
_GAP = r"(?<![-+*/^√(]) (?=[-+]?[{}])"


def _unlabelled(text: str) -> str:
    """What follows the last `=`, without the words that lead up to it."""
    return _LEAD.sub("", _LEAD.sub("", text.rpartition("=")[2].strip()))


def single(text: str) -> Iterator[Layout]:
    """The ways to take text as one value, the likeliest first."""
    if _SECOND_LABEL.match(text):
        raise Unreadable("it holds more than one answer")
    text = text.replace("\n", " ")
    last = re.sub(r"(?i) \(?approx\w*\.?\)?$", "", _unlabelled(text))
    odd = re.search(r"^[\d.,]+( ?- ?[\d.]+| ?\([\d.,]+\))[^-+*\d]*$|\d/\d+/\d|\d-\d+-\d", last)
    yield Layout((last,), doubt="it may be a range, a date or two answers" if odd else "")
    for step in text.split("=")[-4:-1]:
        yield Layout((step.strip(),), sure=False)


def restated(text: str) -> tuple[str, str] | None:
    """The two halves of an answer given in two units: `20 rad/s (3.18 Hz)`."""
    match = _RESTATED.fullmatch(_unlabelled(text))
    return (match[1], match[2]) if match else None


def without_remark(text: str) -> str | None:
    """What comes before a closing remark in words alone: the 0.83 of `0.83 (underdamped)`."""
    match = _REMARK.fullmatch(text)
    words = (
        re.findall(r"\w+", re.sub(r"\bin (?=\w)", "", match[2])) if match else []
    )  # "in phase" is no length
    if not match or any(readings(word) or _NO_REMARK.fullmatch(word) for word in words):
        return None
    return match[1].rstrip(",; ")


def _squared(text: str) -> str:
    """The text with square brackets round every list, and round nothing else that was round."""
    signs = list(text.translate(str.maketrans("{}<>", "[][]")))
    opened: list[int] = []
    for end, sign in enumerate(signs):
        if sign == "(":
            opened.append(end)
        elif sign == ")" and opened:
            start = opened.pop()
            if re.search(r"[,;:\n\[]|[\w)] -?[\d.]", "".join(signs[start + 1 : end])):
                signs[start], signs[end] = "[", "]"
    return "".join(signs)


def _split(row: str, separator: str) -> list[str]:
    """Split outside round brackets."""
    cells, start = [], 0
    for match in re.finditer(separator, row):
        if row.count("(", 0, match.start()) == row.count(")", 0, match.start()):
            cells.append(row[start : match.start()])
            start = match.end()
    return [cell.strip() for cell in (*cells, row[start:]) if cell.strip()]


def _frame(text: str) -> tuple[str, str]:
    """The body of a list, and the factor and unit outside its brackets as one quantity."""
    text = re.sub(r"\] ?\[([^\W\d][^\[\]\d]*)\]$", r"] \1", text)  # a unit in brackets of its own
    if not (match := _BRACKETED.fullmatch(text)):
        return text, ""
    before, body, after = match[1].strip("* \n"), match[2], match[3].strip()
    body = re.sub(r"\][\s,;]*(?:and ?)?\[", ";", body).strip("[] \n")
    before = {"": "1", "+": "1", "-": "-1"}.get(before, f"({before})")
    after = f"* {after}" if after[:1].isdigit() else after  # [1 2] 1/k
    return body, "" if before == "1" and not after else f"{before} {after}".strip()


def _arranged(rows: list[list[str]], shape: tuple[int, ...]) -> list[list[str]] | None:
    """The entries in the rows that were asked for, if they fit."""
    height, width = (1, *shape)[-2:]
    flat = [cell for row in rows for cell in row]
    if len(flat) != height * width or len({len(row) for row in rows}) > 1:
        return None
    if len(rows) in (1, height, len(flat)):
        return [flat[start : start + width] for start in range(0, len(flat), width)]
    return [list(column) for column in zip(*rows, strict=True)] if len(rows) == width else None


def listed(text: str, shape: tuple[int, ...], symbolic: bool) -> Iterator[Layout]:
    """The ways to take text as a vector or a matrix of this shape, the likeliest first."""
    text, transposes = _TRANSPOSED.subn(" ", text)
    gap = _GAP.format(r"\w.(√" if symbolic else r"\d.(√π")
    bare, labels = _LABEL.subn(" ", text)
    doubt = "its labels were not read, only the order of its entries" if labels > 1 else ""
    if re.search(r"\d,\d", text) and re.search(r"[\d,] -?\d|(?<![\d.])\d,\d{3}", text):
        doubt = "its commas can be read in more than one way"
    for form in dict.fromkeys((_unlabelled(text), re.sub(" +", " ", bare).strip())):
        body, common = _frame(_squared(form))
        if not common and len(re.findall("[*/]", body)) < 3 and re.search(r"[*/][^,; ]+( [^,;\d]*)?$", body):
            doubt = doubt or "its last factor may be meant for every entry"
        for separator in (*_MARKS, *(f"{marks}|{gap}" for marks in _MARKS)):
            rows = [cells for row in re.split("[;\n]", body) if (cells := _split(row, separator))]
            if (table := _arranged(rows, shape)) is None:
                continue
            orders = [tuple(cell for row in table for cell in row)]
            if len(table) == len(table[0]) > 1:  # square: it may have been typed column by column
                orders.insert(
                    0 if transposes else 1, tuple(c for row in zip(*table, strict=True) for c in row)
                )
            for place, entries in enumerate(orders):
                yield Layout(entries, common, place == 0 or transposes > 0, doubt)
