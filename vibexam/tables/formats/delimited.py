"""CSV and its kin as rows of cells.

The csv module does the splitting: pandas pads every row to one length, which hides the row whose
answers a stray comma has shifted, and one stray quote costs it the rest of the file.
"""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import islice
from typing import NamedTuple

from vibexam.errors import InputError

from . import limits

_CELL_LINES = 200  # a quote left open for longer is a stray one


class Row(NamedTuple):
    number: int | None  # as a spreadsheet numbers it
    cells: list[str]
    fault: str = ""  # why its cells may be in the wrong columns


def split(text: str, score: Callable[[list[str]], int]) -> tuple[list[Row], str]:
    """The rows and their separator: the one that gives the best-scoring headings."""
    if max(text.count("\n"), text.count("\r")) > limits.ROWS:
        raise InputError(f"it has more than the limit of {limits.ROWS:,} rows. Split it.")
    lines = io.StringIO(text, newline=None).readlines()
    if declared := re.match(r'"?sep=([^\s"]|\t)"?\s', text, re.IGNORECASE):
        lines, separator = lines[1:], declared[1]
    else:
        top = [line[:100_000] for line in lines[:_CELL_LINES]]
        used = [mark for mark in ",;\t|" if any(mark in line for line in top)] or [","]
        separator = max(used, key=lambda mark: _fit(top, mark, score)) if used[1:] else used[0]
    if text.count(separator) > limits.CELLS:
        raise InputError(f"it has more than the limit of {limits.CELLS:,} cells. Split it.")
    return list(_rows(lines, separator)), separator


def rejoined(cells: list[str], width: int, separator: str) -> list[str]:
    """The cells with each unquoted `[1, 2]` whole again, if that makes the row so wide."""
    groups: list[list[str]] = []
    depth = 0
    for cell in cells:
        if not depth:
            groups.append([])
        groups[-1].append(cell)
        depth = max(0, depth + sum(map(cell.count, "[({")) - sum(map(cell.count, "])}")))
    return [separator.join(group) for group in groups] if len(groups) == width and not depth else cells


def _fit(lines: list[str], separator: str, score: Callable[[list[str]], int]) -> tuple[int, int]:
    rows = [row.cells for row in islice(_rows(lines, separator), 30) if len(row.cells) > 1]
    return max(map(score, rows), default=0), len(rows)


def _rows(lines: list[str], separator: str) -> Iterator[Row]:
    at = number = width = 0
    widths: Counter[int] = Counter()
    while at < len(lines):
        number += 1
        if '"' in lines[at]:
            cells, used, fault = _quoted(lines[at : at + _CELL_LINES], separator, width)
        else:
            cells, used, fault = lines[at].rstrip("\n").split(separator), 1, ""
        at += used
        if "".join(cells).strip():
            widths[len(cells)] += len(cells) > 1
            width = max(width, len(cells), key=widths.__getitem__)  # the usual one so far
            yield Row(number, cells, fault)


def _quoted(lines: list[str], separator: str, width: int) -> tuple[list[str], int, str]:
    """The row that begins these lines, how many of them it takes, and its fault."""
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    try:
        cells, used = next(reader), reader.line_num
        if used == 1 or not _swallowed([line.count(separator) + 1 for line in lines[:used]], cells, width):
            return cells, used, ""
    except csv.Error:
        pass
    line = lines[0].rstrip("\n")
    try:
        cells = next(csv.reader([line + "\n"], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return [cell[:1000] for cell in line.split(separator)], 1, "a cell is too long"
    if not cells[-1].endswith("\n"):
        return cells, 1, ""
    return [*cells[:-1], *cells[-1].split(separator)], 1, "a quote is never closed"


def _swallowed(pieces: list[int], cells: list[str], width: int) -> bool:
    """Whether lines of so many pieces are rows that two stray quotes have joined, not one cell's lines."""
    if len(cells) == width:
        return width > 2 and pieces[0] == pieces[-1] == width
    return width > 1 and (pieces[0] == pieces[-1] > 2 or min(pieces[0], pieces[-1]) >= width)
