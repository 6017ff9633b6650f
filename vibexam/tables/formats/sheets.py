"""A sheet of any workbook as rows of text, each cell as its owner typed it, as far as the file can tell."""

import re
from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from fractions import Fraction
from typing import NamedTuple

from vibexam.errors import InputError

from . import limits
from .decoding import cleaned
from .delimited import Row

Others = dict[
    tuple[int | None, int], tuple[str, ...]
]  # by row number and column: what else may have been typed

_TELLING = re.compile(r"%|^00+$|[#0],#|;.*\(|\?/")


class Formatted(NamedTuple):
    """A number with the code of its format, such as `0.0%`."""

    value: float
    code: str


class Sheet(NamedTuple):
    rows: list[Row]
    others: Others


def telling(code: str) -> str:
    """A format's code without its literal text and colours; empty if it tells nothing of what was typed."""
    code = re.sub(r'"[^"()]*"|\[[^\]]*\]|[_*].|\\[^(]', "", code)
    return code if _TELLING.search(code) else ""


def sheet(lines: Iterable[tuple[int, Sequence[object]]]) -> Sheet:
    """From the number and the values of each row. Empty rows are left out, and the rest made equally wide."""
    rows = []
    others: Others = {}
    for number, values in lines:
        cells = [_text(value) for value in values]
        if "".join(cells).strip():
            rows.append(Row(number, cells))
            for place, value in enumerate(values):
                if isinstance(value, Formatted) and (found := _others(*value)):
                    others[number, place] = found
    width = max((len(row.cells) for row in rows), default=0)
    for row in rows:
        row.cells.extend([""] * (width - len(row.cells)))
    return Sheet(rows, others)


def check_extent(rows: int, columns: int) -> None:
    """Every cell up to the last takes room, so one far corner could fill the memory."""
    if rows > limits.ROWS or rows * columns > limits.CELLS:
        raise InputError(
            f"a sheet spans {rows:,} rows and {columns:,} columns, past the limit of {limits.CELLS:,} cells. "
            "Copy the table alone to a new workbook."
        )


def _text(value: object) -> str:
    if isinstance(value, str):
        return value if value.isascii() and value.isprintable() else cleaned(value)
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, Formatted):
        if "%" in value.code:
            return f"{100 * value.value:.13g}%"
        width = len(value.code) if re.fullmatch("00+", value.code) else 1
        return f"{value.value:0{width}.15g}"
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    if isinstance(value, datetime):
        return value.isoformat(" ", "seconds")
    return str(value).upper()


def _others(value: float, code: str) -> tuple[str, ...]:
    """What else a spreadsheet would have stored as this number in this format."""
    if "%" in code:  # a cell that is formatted so adds the sign to a bare number
        return (f"{100 * value:.13g}",)
    if "?/" in code:  # the two entries "1 1/2"
        whole, rest = divmod(abs(value), 1)
        sign = "-" if value < 0 else ""
        return (f"{sign}{whole:g}, {Fraction(rest).limit_denominator(999)}",) if whole and rest else ()
    found = []
    if value < 0 and "(" in code:  # "(0.5)", as accountants write a loss
        found.append(f"{-value:.15g}")
    if "," in code and value.is_integer() and 1000 <= abs(value) < 1e6:  # "5.949", taken for thousands
        found.append(f"{value / 1000:.15g}")
    return tuple(found)
