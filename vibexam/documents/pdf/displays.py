"""Equations and tables, broken or shrunk until they fit."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from msgspec.structs import replace

from vibexam.worksheet.blocks import Equation, Table

from .boxes import Box, Placed, aligned, group, padded, rule, shrunk, stack
from .fonts import ITALIC
from .pages import Bond, Row, bonded, flowing
from .text import BODY, Type, displayed, line, lines, narrowest, paragraph

_INDENT = 16
_CAPTION = Type(10, ITALIC)
_CELL = Type(9.5)
_HEAVY, _LIGHT = 0.8, 0.4
_SHORT_TABLE = 12  # rows; one no longer than this is not broken
_TALLEST_HEADER = 200  # that is repeated
_GUTTERS = 14, 7  # between columns: as liked, and at the least
_CLOSE = 8.0  # between the columns of a table that may share its row
_NESTING = re.compile(r"(\\left\b|\\begin\b|\\\{|[{(\[])|(\\right\b|\\end\b|\\\}|[})\]])|\\.|( [+-] )")


def equation_rows(equation: Equation, width: float) -> list[Row]:
    """The caption, and under it the equation."""
    rows = [Row(box, 2, x=_INDENT) for box in equation_lines(equation, width - _INDENT)]
    caption = flowing(lines(equation.caption, width, BODY), 4)
    rows[0].space = 1.5 if caption else 4
    rows[-1].box = padded(rows[-1].box, below=3)
    return bonded(caption + rows, Bond.TIGHT)


def equation_lines(equation: Equation, room: float) -> tuple[Box, ...]:
    """The equation without its caption, in as few lines as fit."""
    return _lines(tuple(equation.sides), room)


@lru_cache(maxsize=512)  # a place beside a figure is tried before it is taken
def _lines(sides: tuple[str, ...], room: float) -> tuple[Box, ...]:
    first, *rest = sides or ("",)
    lead = displayed(first)
    hang = lead.width if rest and lead.width < room / 4 else _INDENT  # later lines start below the first "="
    boxes = _fitted(first, room)
    boxes += [box for side in rest for box in _fitted("{}= " + side, room - hang)]
    filled: list[list[Placed]] = [[]]
    x = 0.0
    for box in boxes:
        if filled[-1] and x + box.width > room + 0.01:
            filled.append([])
            x = min(hang, room - box.width)
        filled[-1].append((x, 0, box))
        x += box.width
    return tuple(group(*each) for each in filled)


def _fitted(tex: str, room: float) -> list[Box]:
    """One side of an equation; term by term, if it is far too wide."""
    whole = displayed(tex)
    if whole.width <= 1.1 * room:
        return [shrunk(whole, room)]
    return [shrunk(displayed(term), room) for term in _terms(tex)]


def _terms(tex: str) -> Iterator[str]:
    start = depth = 0
    for match in _NESTING.finditer(tex):
        depth += bool(match[1]) - bool(match[2])
        if match[3] and depth == 0 and tex[start : match.start()].strip("{}= "):
            yield ("{}" if start else "") + tex[start : match.start()]
            start = match.start()
    yield ("{}" if start else "") + tex[start:]


def table_rows(table: Table, width: float) -> list[Row]:
    """Ruled above and below, and under the header, which repeats on each page."""
    header, *body = _filled_out(table)
    if not header:
        return []
    grid = _Grid(*_columns([header, *body], width), table.row_headings, width)
    head = grid.row(header, _HEAVY, _LIGHT if any(header) else 0)
    rows = [grid.row(texts, below=_HEAVY * (number == len(body))) for number, texts in enumerate(body, 1)]
    again = (replace(head, space=7),) if head.box.extent < _TALLEST_HEADER else ()
    for row in rows:
        row.headers = again
    caption = flowing([aligned(box, width) for box in lines(table.caption, width, _CAPTION)], 7)
    head.space = 2 if caption else 7
    top = bonded([*caption, head, *rows[:2]], Bond.TIGHT)
    bonded(rows[-2:], Bond.TIGHT)
    whole = bonded(top + rows[2:], Bond.FIRM if len(rows) <= _SHORT_TABLE else Bond.NONE)
    whole[-1].box = padded(whole[-1].box, below=4)
    return whole


def table_box(table: Table, headings: bool = True) -> Box:
    """The table in one piece under its caption, as narrow as it can be without wrapping a cell.

    Without `headings` it leaves out its first column, to stand beside a table that has the same.
    """
    header, *body = _filled_out(table)
    widths = _natural([header, *body])
    if not headings:
        widths[0] = -_CLOSE  # its cells still set the heights of the rows
    width = sum(widths) + _CLOSE * len(widths)
    grid = _Grid(widths, _CLOSE, table.row_headings, width)
    rows = [grid.row(header, _HEAVY, _LIGHT if any(header) else 0)]
    rows += [grid.row(texts, below=_HEAVY * (number == len(body))) for number, texts in enumerate(body, 1)]
    caption = [padded(aligned(box, width), below=1) for box in lines(table.caption, max(width, 20), _CAPTION)]
    return stack([*caption, *(row.box for row in rows)])


def table_width(table: Table, headings: bool = True) -> float:
    """The width of `table_box`."""
    return sum(width + _CLOSE for width in _natural(_filled_out(table))[0 if headings else 1 :])


def _filled_out(table: Table) -> list[tuple[str, ...]]:
    """The header and the rows, all of one length."""
    count = max(map(len, (table.header, *table.rows)))
    return [(*row, *[""] * (count - len(row))) for row in (table.header, *table.rows)]


def _natural(rows: list[tuple[str, ...]]) -> list[float]:
    columns = zip(*rows, strict=True)
    return [max([line(text, _CELL).width for text in column if text], default=0) for column in columns]


class _Grid(NamedTuple):
    widths: list[float]
    gutter: float
    row_headings: bool
    room: float

    def row(self, texts: tuple[str, ...], above: float = 0, below: float = 0) -> Row:
        """The cells, with rules of these weights."""
        placed: list[Placed] = []
        x = height = depth = 0.0
        for text, width in zip(texts, self.widths, strict=True):
            if text:
                align = 0 if self.row_headings and not x else 0.5
                box = line(text, _CELL)
                if width >= 0:  # or else the column is hidden
                    box = box if box.width <= width else paragraph(text, width, _CELL, align)
                    placed.append((x + self.gutter / 2 + (width - box.width) * align, 0, box))
                height, depth = max(height, box.height), max(depth, box.depth)
            x += width + self.gutter
        height, depth = height + (2.7 if above else 1.2), depth + (2.7 if below else 1.2)
        placed += [(0, y, rule(x, weight)) for y, weight in ((height, above), (-depth, below)) if weight]
        box = shrunk(Box(x, height, depth, None, tuple(placed)), self.room)
        return Row(box, x=(self.room - box.width) / 2)


def _columns(rows: list[tuple[str, ...]], width: float) -> tuple[list[float], float]:
    """The width of each column, and of the gutter. Words wrap before the whole is shrunk."""
    columns = list(zip(*rows, strict=True))
    wanted = _natural(rows)
    liked, least = _GUTTERS
    if (gutter := (width - sum(wanted)) / len(columns)) >= least:
        return wanted, min(gutter, liked)
    needed = [max(narrowest(text, _CELL) for text in column) for column in columns]
    spare = max(width - least * len(columns) - sum(needed), 0) / max(sum(wanted) - sum(needed), 1)
    return [need + spare * (want - need) for need, want in zip(needed, wanted, strict=True)], least
