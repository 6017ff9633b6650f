"""Working, set close as in a textbook: captions beside their equations, and small things side by side."""

from collections.abc import Callable, Sequence
from itertools import takewhile

from vibexam.documents.elements import Element, Note
from vibexam.figures.shapes import Figure
from vibexam.worksheet.blocks import Equation, Picture, Table, Text

from .boxes import Box, Placed, aligned, group, padded, shrunk, stack
from .displays import equation_lines, table_box, table_width
from .drawing import drawing
from .fonts import ITALIC
from .pages import Bond, Row, bonded, flowing
from .text import Type, lines

Plain = Callable[[Element, float], list[Row]]  # an element's rows, as it is usually set in this width

_CAPTION = Type(9.5, ITALIC)
_CAPTIONS = 138.0  # the width of their column
_INDENT = 14.0  # of an equation under its caption
_GAP = 22.0  # between things side by side
_SPACE, _TABLE_SPACE = 5.0, 8.0  # above an equation or a figure, and above a table
_FIGURE = 0.84  # the scale of a figure
_TALLEST_FIGURE = 400.0
_NARROWEST = 190.0  # of a column beside a figure or a table
_SQUEEZE = 0.84  # the least scale of two tables that share a row
_LONGEST_TABLE = 12  # rows; a longer one may need to break across pages


class Flow:
    """Sets blocks in a column of this width."""

    def __init__(self, width: float, plain: Plain) -> None:
        self.width, self.plain = width, plain

    def rows(self, body: Sequence[Element]) -> list[Row]:
        """The blocks in order: across the column, and then down."""
        for place, element in enumerate(body):
            if isinstance(element, Figure | Picture):
                return self._around(body[:place], element, body[place + 1 :])
        rows: list[Row] = []
        while body:
            first, count = body[0], 1
            if isinstance(first, Equation):
                rest = takewhile(lambda each: isinstance(each, Equation) and not each.caption, body[1:])
                run = [first, *(each for each in rest if isinstance(each, Equation))]
                found, count = self._equations(run), len(run)
            elif isinstance(first, Table) and _is_short(first):
                found, count = self._table(first, body[1:])
            else:
                found = self.plain(first, self.width)
            rows += found
            body = body[count:]
        return rows

    def _around(
        self, before: Sequence[Element], figure: Figure | Picture, after: Sequence[Element]
    ) -> list[Row]:
        """A figure stands to the right of as many of its neighbours as fill its height."""
        box = drawing(figure)
        scale = _FIGURE if isinstance(figure, Figure) else 1.0
        box = shrunk(box, min(scale * box.width, self.width), _TALLEST_FIGURE)
        room = self.width - box.width - _GAP
        back = self._fitting(before[::-1], room, box.extent)
        while back and back < len(before) and _continues(before[-back]):  # a step's entries stay together
            back -= 1
        start = len(before) - back
        left = self._stacked(before[start:], room)
        onward = self._fitting(after, room, box.extent - left.extent)
        if onward:
            left = self._stacked([*before[start:], *after[:onward]], room)
        if back or onward:
            row = Row(_level((0, left), (self.width - box.width, box)), _SPACE)
        else:
            row = Row(aligned(_level((0, box)), self.width), _SPACE)
        above = self.rows(before[:start])
        if above and not back and isinstance(before[-1], Text):
            bonded(above[-1:], Bond.FIRM, onward=True)
        return [*above, row, *self.rows(after[onward:])]

    def _table(self, table: Table, after: Sequence[Element]) -> tuple[list[Row], int]:
        """A table beside the next one or the steps after it, if they fit; and how many blocks that is."""
        box = table_box(table)
        if box.width > self.width:
            return self.plain(table, self.width), 1
        if after and isinstance(second := after[0], Table) and _is_short(second):
            headed = not _row_headings(table) or _row_headings(table) != _row_headings(second)
            width, gap = table_width(second, headed), _GAP if headed else _GAP / 2
            x = max(box.width + gap, min((self.width + gap) / 2, self.width - width))
            if _SQUEEZE * (x + width) <= self.width:
                pair = _level((0, box), (x, table_box(second, headed)))
                return [Row(shrunk(pair, self.width), _TABLE_SPACE)], 2
        x = max(box.width + _GAP, (self.width + _GAP) / 2)
        count = self._fitting(after, self.width - x, box.extent)
        beside = self._stacked(after[:count], self.width - x)
        return [Row(_level((0, box), (x, beside)), _TABLE_SPACE)], 1 + count

    def _fitting(self, blocks: Sequence[Element], width: float, height: float) -> int:
        """How many of the blocks it pays to set in a narrow column beside something of this height."""
        if width < _NARROWEST:
            return 0
        for count, block in enumerate(blocks):
            if not isinstance(block, Text | Note | Equation):
                return count
            if isinstance(block, Equation) and any(
                b.extent > 90 for b in equation_lines(block, width - _INDENT)
            ):
                return count
            needs = _extent(Flow(width, self.plain).rows([block]))
            if needs > height and needs - max(height, 0) >= _extent(self.rows([block])):
                return count
            height -= needs
        return len(blocks)

    def _stacked(self, blocks: Sequence[Element], width: float) -> Box:
        rows = Flow(width, self.plain).rows(blocks)
        return stack(
            padded(group((row.x, 0, row.box)), above=row.space if place else 0)
            for place, row in enumerate(rows)
        )

    def _equations(self, run: list[Equation]) -> list[Row]:
        """One step: its caption, and an equation for each of its entries."""
        text, x = run[0].caption, _CAPTIONS + _GAP / 2
        caption = stack(lines(text, _CAPTIONS, _CAPTION))
        wide = [equation_lines(each, self.width - _INDENT) for each in run]
        widest = max(box.width for boxes in wide for box in boxes)
        if x + widest <= self.width and caption.extent < 40 and all(len(boxes) == 1 for boxes in wide):
            first, *rest = _across([box for (box,) in wide], self.width - x)
            middle = (caption.depth - caption.height) / 2 + 2.5  # on the axis of the formula
            rows = [Row(group((0, middle, caption), (x, 0, first)), _SPACE)]
            return bonded(rows + [Row(box, 3, x=x) for box in rest], Bond.FIRM)
        rows = flowing(lines(text, self.width, _CAPTION), _SPACE)
        across = _across([stack(boxes) for boxes in wide], self.width - _INDENT)
        if any(len(boxes) > 3 for boxes in wide):  # it may have to break across pages
            across = [box for boxes in wide for box in boxes]
        return bonded(rows + [Row(box, 3, x=_INDENT) for box in across], Bond.FIRM)


def _across(boxes: list[Box], width: float) -> list[Box]:
    """The boxes in as many equal columns as fit."""
    pitch = max(box.width for box in boxes) + _GAP
    count = max(int((width + _GAP) // pitch), 1)
    return [
        group(*((column * pitch, 0.0, box) for column, box in enumerate(boxes[start : start + count])))
        for start in range(0, len(boxes), count)
    ]


def _level(*boxes: tuple[float, Box]) -> Box:
    """Each box at its distance from the left, with their tops level with the top of a line of text."""
    placed: list[Placed] = [(x, 9.5 - box.height, box) for x, box in boxes]
    return padded(group(*placed), below=2)


def _extent(rows: list[Row]) -> float:
    return sum(row.space + row.box.extent for row in rows)


def _continues(block: Element) -> bool:
    return isinstance(block, Equation) and not block.caption


def _is_short(table: Table) -> bool:
    return 0 < len(table.rows) <= _LONGEST_TABLE


def _row_headings(table: Table) -> list[tuple[str, ...]]:
    return [row[:1] for row in table.rows] if table.row_headings else []
