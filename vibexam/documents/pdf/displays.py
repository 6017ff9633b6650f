"""Equations and tables, broken or shrunk until they fit."""

import re
from collections.abc import Iterator

from vibexam.worksheet.blocks import Equation, Table

from .boxes import Box, Placed, aligned, group, padded, rule, shrunk
from .fonts import ITALIC
from .pages import Bond, Row, bonded, flowing
from .text import BODY, Type, displayed, line, lines, narrowest, paragraph

_INDENT = 16
_CAPTION = Type(10, ITALIC)
_CELL = Type(9.5)
_GUTTERS = 14, 7  # between columns: as liked, and at the least
_NESTING = re.compile(r"(\\left\b|\\begin\b|\\\{|[{(\[])|(\\right\b|\\end\b|\\\}|[})\]])|\\.|( [+-] )")


def equation_rows(equation: Equation, width: float) -> list[Row]:
    room = width - _INDENT
    first, *rest = equation.sides or ("",)
    lead = displayed(first)
    hang = lead.width if rest and lead.width < room / 4 else _INDENT  # later lines start below the first "="
    boxes = _fitted(first, room, hang)
    boxes += [box for side in rest for box in _fitted("{}= " + side, room - hang, hang)]
    filled: list[list[Placed]] = [[]]
    x = 0.0
    for box in boxes:
        if filled[-1] and x + box.width > room + 0.01:
            filled.append([])
            x = min(hang, room - box.width)
        filled[-1].append((x, 0, box))
        x += box.width
    rows = [Row(group(*each), 2, x=_INDENT) for each in filled]
    caption = flowing(lines(equation.caption, width, BODY), 5)
    rows[0].space = 1.5 if caption else 4
    rows[-1].box = padded(rows[-1].box, below=1)
    return bonded(caption + rows, Bond.TIGHT)


def _fitted(tex: str, room: float, hang: float) -> list[Box]:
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
    count = max(map(len, (table.header, *table.rows)))
    if not count:
        return []
    header, *body = [(*row, *[""] * (count - len(row))) for row in (table.header, *table.rows)]
    widths, gutter = _columns([header, *body], width)
    full = sum(widths) + gutter * count

    def cells(texts: tuple[str, ...]) -> Box:
        placed, x = [], gutter / 2
        for index, (text, room) in enumerate(zip(texts, widths, strict=True)):
            align = 0 if table.row_headings and index == 0 else 0.5
            box = line(text, _CELL)
            box = box if box.width <= room else paragraph(text, room, _CELL, align)
            placed.append((x + (room - box.width) * align, 0.0, box))
            x += room + gutter
        return padded(group(*placed), 1.2, 1.2)

    def row(box: Box, above: float = 0, below: float = 0) -> Row:
        if above or below:
            box = padded(box, 1.5 * bool(above), 1.5 * bool(below))
            edges = [
                (0.0, y, rule(full, weight))
                for y, weight in ((box.height, above), (-box.depth, below))
                if weight
            ]
            box = group((0, 0, box), *edges)
        box = shrunk(Box(full, box.height, box.depth, None, box.children), width)
        return Row(box, x=(width - box.width) / 2)

    head = row(cells(header), 0.8, 0.4) if any(header) else row(Box(0, 0, 0), 0.8)
    rows = [row(cells(texts), below=0.8 * (number == len(body))) for number, texts in enumerate(body, 1)]
    for each in rows:
        each.header = head
    caption = flowing([aligned(box, width) for box in lines(table.caption, width, _CAPTION)], 7)
    head.space = 2 if caption else 7
    top = bonded([*caption, head, *rows[:2]], Bond.TIGHT)
    bonded(rows[-2:], Bond.TIGHT)
    whole = bonded(top + rows[2:], Bond.FIRM if len(rows) <= 12 else Bond.NONE)
    whole[-1].box = padded(whole[-1].box, below=4)
    return whole


def _columns(rows: list[tuple[str, ...]], width: float) -> tuple[list[float], float]:
    """The width of each column, and of the gutter. Words wrap before the whole is shrunk."""
    columns = list(zip(*rows, strict=True))
    wanted = [max(line(text, _CELL).width for text in column) for column in columns]
    liked, least = _GUTTERS
    if (gutter := (width - sum(wanted)) / len(columns)) >= least:
        return wanted, min(gutter, liked)
    needed = [max(narrowest(text, _CELL) for text in column) for column in columns]
    spare = max(width - least * len(columns) - sum(needed), 0) / max(sum(wanted) - sum(needed), 1)
    return [need + spare * (want - need) for need, want in zip(needed, wanted, strict=True)], least
