"""Which cell each stroke of handwriting belongs to, and which strokes belong to none."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from vibexam.documents.sheets.geometry import Cell, Panel

from .raster import SCALE, Blot, blots, window
from .unprinting import Handwriting, Placed

DUST = 7  # pixels across, 1.2 mm: nothing smaller is writing by itself
_LEAST = 3  # pixels in a blot
_OVERSHOOT = 9  # pixels by which writing may leave its cell
_RULED = 2.3  # a stroke longer than so many cells are tall runs through three of them
_PUNCHED = 96  # pixels from the left edge, 17 mm, where there may be holes for a binder
_STRAY = 15  # pixels across, 2.6 mm: a smaller mark outside the cells is let pass


class Strokes(NamedTuple):
    within: dict[Cell, list[Blot]]
    ruled: set[Cell]  # a long stroke runs through these
    astray: set[Cell]  # their writing runs well outside them
    outside: list[Blot]


def sorted_strokes(writing: Handwriting, panel: Panel, bottom: float) -> Strokes:
    """The ink of a panel, and of the page below it down to `bottom`. Blots are in the page's pixels."""
    rows, columns = window(panel.box, 0)
    rows = slice(rows.start, max(rows.stop, round(SCALE * bottom)))
    columns = slice(max(columns.start, _PUNCHED), columns.stop + _STRAY)
    cells = [cell for entry in panel.entries for cell in entry.cells + entry.spare]
    owners = np.zeros(writing.ink.shape, np.int16)
    for pad in (_OVERSHOOT, _OVERSHOOT // 2, 0):
        for number, cell in enumerate(cells, 1):
            owners[writing.cells[cell].window(pad)] = number
    strokes = Strokes(defaultdict(list), set(), set(), [])
    for found in blots(writing.ink[rows, columns] > 0, _LEAST):
        blot = Blot(found.rows + rows.start, found.columns + columns.start)
        _sort(blot, owners[blot], cells, strokes)
    for row in (row for entry in panel.entries for row in (entry.cells, entry.spare)):
        dashed = [cell for cell in row if any(_spans(blot, cell) for blot in strokes.within.get(cell, ()))]
        if len(dashed) > 2:  # a pale line, which each printed one has cut; two dashes may be minus signs
            strokes.ruled.update(dashed)
        if strokes.ruled.intersection(row):
            first, last = writing.cells[row[0]], writing.cells[row[-1]]
            strokes.outside[:] = [blot for blot in strokes.outside if not _is_of_rule(blot, first, last)]
    return strokes


def _spans(blot: Blot, cell: Cell) -> bool:
    """Whether it is a flat stroke across most of a box."""
    return cell.role != "option" and blot.width > max(0.65 * SCALE * cell.box.width, 4 * blot.height)


def _is_of_rule(blot: Blot, first: Placed, last: Placed) -> bool:
    """Whether it is a piece of the line through a row, which the print has cut off from the rest."""
    (rows, left), (_, right) = first.window(_OVERSHOOT), last.window(3 * _OVERSHOOT)
    within = rows.start <= blot.rows.mean() <= rows.stop and left.start <= blot.columns.mean() <= right.stop
    return bool(within) and 3 * blot.height < blot.width


def _sort(blot: Blot, owners: np.ndarray, cells: list[Cell], strokes: Strokes) -> None:
    counts = np.bincount(owners, minlength=2)
    main = int(counts[1:].argmax()) + 1
    cell = cells[main - 1]
    if counts[0] > 0.6 * len(owners):
        if blot.extent >= _STRAY:
            strokes.outside.append(blot)
        return
    width, height = SCALE * cell.box.width, SCALE * cell.box.height
    shares = [number for number in np.flatnonzero(counts > 0.3 * counts[main]) if number]
    touched = [cells[number - 1] for number in np.flatnonzero(counts) if number]
    if blot.width > _RULED * max(width, height):
        strokes.ruled.update(touched)
    if blot.height > 1.5 * height + _OVERSHOOT:
        strokes.astray.update(touched)
    if len(shares) > 1 and (blot.width > 1.1 * width or blot.height > 1.2 * height):  # neighbours that touch
        for number in shares:
            strokes.within[cells[number - 1]].append(blot.where(owners == number))
        return
    if counts[main] < 0.6 * len(owners) and blot.extent > height / 2 and cell.role != "option":
        strokes.astray.add(cell)  # astride a line
    strokes.within[cell].append(blot)
