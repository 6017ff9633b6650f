"""Rows, and how they are shared among pages."""

from collections.abc import Iterator
from enum import IntEnum

from msgspec import Struct

from .boxes import Box, Placed, shrunk


class Bond(IntEnum):
    """How strongly a row holds on to the next. A page breaks at the weakest bond that will do."""

    NONE = 0
    LOOSE = 1
    FIRM = 2
    TIGHT = 3


class Row(Struct):
    """A slice of the page that cannot be cut."""

    box: Box
    space: float = 0  # above it, unless it starts a page
    bond: Bond = Bond.NONE
    x: float = 0
    headers: tuple["Row", ...] = ()  # go above it if it starts a page
    anchor: str = ""
    new_page: bool = False


class Pages:
    """Rows poured into pages of one height. Positions are from the top left corner of the text."""

    def __init__(self, rows: list[Row], height: float) -> None:
        self.height = height
        self.contents: list[list[Placed]] = [[]]
        self.anchors: dict[str, int] = {}  # the page of each, from 1
        self._used = self._headed = 0.0  # of this page: in all, and by headers
        self._pour(rows, Bond.NONE)

    def _pour(self, rows: list[Row], bond: int) -> None:
        for run in _runs(rows, bond):
            extent = sum(row.space + row.box.extent for row in run) - run[0].space
            if run[0].new_page or (not self._fits(run, extent) and self._moves_whole(run, extent)):
                self._turn(run[0].headers)
            if len(run) > 1 and not self._fits(run, extent):
                self._pour(run, bond + 1)
            else:
                for row in run:
                    self._put(row)

    def _fits(self, run: list[Row], extent: float) -> bool:
        return (self._used + run[0].space if self._used else 0) + extent <= self.height

    def _moves_whole(self, run: list[Row], extent: float) -> bool:
        headers = sum(row.space + row.box.extent for row in run[0].headers)
        return len(run) == 1 or extent + (headers and headers + run[0].space) <= self.height

    def _turn(self, headers: tuple[Row, ...]) -> None:
        if self._used > self._headed:
            self.contents.append([])
            self._used = 0
            for header in headers:
                self._put(header)
            self._headed = self._used

    def _put(self, row: Row) -> None:
        top = self._used + row.space if self._used else 0
        box = row.box
        if top + box.extent > self.height + 0.01:
            box = shrunk(box, box.width, max(self.height - top, 1))
        self.contents[-1].append((row.x, -top - box.height, box))
        self._used = top + box.extent
        if row.anchor:
            self.anchors[row.anchor] = len(self.contents)


def _runs(rows: list[Row], bond: int) -> Iterator[list[Row]]:
    """The rows, cut wherever the bond is no stronger than this."""
    start = 0
    for end, row in enumerate(rows, 1):
        if row.bond <= bond or end == len(rows) or rows[end].new_page:
            yield rows[start:end]
            start = end


def bonded(rows: list[Row], bond: Bond, onward: bool = False) -> list[Row]:
    """The rows held together, and with `onward` to what follows them."""
    for row in rows if onward else rows[:-1]:
        row.bond = max(row.bond, bond)
    return rows


def flowing(boxes: tuple[Box, ...] | list[Box], space: float = 0) -> list[Row]:
    """Lines that may break across pages, but never leave one alone."""
    rows = [Row(box) for box in boxes]
    if rows:
        rows[0].space = space
        bonded(rows[:2], Bond.TIGHT)
        bonded(rows[-2:], Bond.TIGHT)
    return rows
