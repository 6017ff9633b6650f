"""Find the printed cells exactly, and take the print out of the page, so that only handwriting is left.

Paper stretches and curls, so the codes place a row only to a millimetre or two. Its own lines do the rest.
"""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from vibexam.documents.sheets.geometry import Cell, Panel

from .raster import SCALE, Window, spread, window

INK, FIRM = 0.16, 0.33  # the darkness of the palest ink that is seen, and of ink that is trusted
_REACH = 13  # pixels that a row may be out of place; less than half the distance between bubbles
_PLAY = 2  # and that a cell may be out of its row
_CORE, _HALO = 2, 5  # pixels either side of a line: where it is dark, and where its blur may show
_BLUR, _ALL = 0.5, 2.0  # the darkness that print may have in the halo, and in the core
_SEEN = 0.06  # the least by which a line is darker than the paper


class Placed(NamedTuple):
    """A cell, where it was found."""

    cell: Cell
    shift: tuple[int, int]
    area: Window
    seen: bool  # its outline is there

    def window(self, pad: int = 0) -> Window:
        """Its pixels, with so many more all round."""
        rows, columns = self.area
        return np.s_[rows.start - pad : rows.stop + pad, columns.start - pad : columns.stop + pad]


class Handwriting(NamedTuple):
    ink: np.ndarray  # the page without its print
    clear: np.ndarray  # where that ink is surely not print
    cells: dict[Cell, Placed]


def handwriting(page: np.ndarray, panels: Sequence[Panel]) -> Handwriting:
    """Ink that crosses or touches a printed line keeps its share of that line."""
    ceiling = np.full(page.shape, INK, np.float32)  # how dark the print may be
    cells: dict[Cell, Placed] = {}
    texts: list[Window] = []
    for panel in panels:
        rows = (row for entry in panel.entries for row in (entry.cells, entry.spare) if row)
        placed = [each for row in rows for each in _placed(page, row)]
        for each in placed:
            cells[each.cell] = each
            area = ceiling[each.window(_HALO)]
            np.maximum(area, _outline(area.shape, each.cell.role == "option"), out=area)
        centres = np.array([(each.cell.box.x, each.cell.box.y) for each in placed])
        for box in (panel.heading, *(label.box for label in panel.labels)):
            nearest = placed[np.abs(centres - (box.x, box.y)).sum(1).argmin()]
            texts.append(window(box, 6 if box is panel.heading else 4, nearest.shift))
    for text in texts:
        ceiling[text] = _ALL
    clear, firm = page > ceiling, page > FIRM
    return Handwriting(page * (clear | (spread(clear & firm, _CORE + 1) & firm)), clear, cells)


def _placed(page: np.ndarray, row: Sequence[Cell]) -> list[Placed]:
    """The row is moved as one to where its outlines are darkest, and then each cell by a little more."""
    side = 2 * (_REACH + _PLAY) + 1
    corner = np.rint(SCALE * np.array([(cell.box.y, cell.box.x) for cell in row])).astype(int) - side // 2
    points = corner[:, None, None] + [
        _sides(cell.box.width, cell.box.height, cell.role == "option") for cell in row
    ]
    around = sliding_window_view(page, (side, side))[points[..., 0], points[..., 1]]
    sides = np.minimum(around, _BLUR).mean(2)  # by cell, side and shift; heavy ink counts no more than print
    scores = sides.sum(1)
    scores[:, 1:] += scores[:, :-1].copy()  # a line lies between two pixels
    scores[:, :, 1:] += scores[:, :, :-1].copy()
    top, left = _peak(scores.sum(0)[_PLAY:-_PLAY, _PLAY:-_PLAY])
    near = np.s_[..., top : top + 2 * _PLAY + 1, left : left + 2 * _PLAY + 1]
    seen = sides[near].max((2, 3)).min(1) > _SEEN
    placed = []
    for index, cell in enumerate(row):
        down, across = _peak(scores[max(index - 1, 0) : index + 2][near].sum(0))
        shift = top + down - side // 2, left + across - side // 2
        placed.append(Placed(cell, shift, window(cell.box, 0, shift), bool(seen[index])))
    return placed


def _peak(scores: np.ndarray) -> tuple[int, int]:
    return divmod(int(scores.argmax()), scores.shape[1])


@cache
def _sides(width: float, height: float, bubble: bool) -> np.ndarray:
    """Some points along each of a cell's four sides, as (row, column) from its top left corner."""
    along = np.linspace(-0.8, 0.8, 5)
    points = np.array([1, 1j, -1, -1j])[:, None] * (1 + 1j * along)
    if bubble:
        points /= np.abs(points)
    return np.rint(SCALE / 2 * np.dstack([(1 + points.imag) * height, (1 + points.real) * width])).astype(int)


@cache
def _outline(shape: tuple[int, int], bubble: bool) -> np.ndarray:
    """The darkness that a cell's outline may have, over the cell and its halo."""
    y, x = (np.abs(np.arange(n) - (n - 1) / 2) for n in shape)
    if bubble:
        distance = np.abs(np.hypot(y[:, None], x) - (sum(shape) / 4 - _HALO))
    else:
        distance = np.abs(np.maximum(y[:, None] - shape[0] / 2, x - shape[1] / 2) + _HALO)
    return np.select([distance <= _CORE + 0.5, distance <= _HALO - 1], [_ALL, _BLUR]).astype(np.float32)
