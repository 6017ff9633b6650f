"""Which bubbles are filled, and the ID that a grid of them gives."""

from collections.abc import Sequence

import numpy as np

from vibexam.documents.sheets.geometry import Cell, Entry

from .characters import Written
from .raster import SCALE, Blot, level
from .results import Flag
from .unprinting import FIRM, INK, Placed

_RIM = 4  # pixels of a bubble that are left to its outline
_EMPTY, _MARKED, _FULL = 0.04, 0.16, 0.55  # shares that are inked: dust; a tick or a cross; filled in
_SPILL = 1.45  # of its width: the furthest that filling a bubble spreads
_SURE = 1 - 1e-5


def inside(page: np.ndarray, bubble: Placed) -> np.ndarray:
    """The darkness of each pixel within a bubble's outline."""
    area = page[bubble.window(-_RIM)]
    y, x = (np.linspace(-1, 1, n) for n in area.shape)
    return area[np.hypot(y[:, None], x) <= 1]


def choice(
    row: Sequence[Cell], insides: Sequence[np.ndarray], strokes: Sequence[list[Blot]], several: bool
) -> Written:
    """A tick or a cross counts as filling, unless another bubble of the row is filled in."""
    shares = [float(np.mean(each > INK)) for each in insides]
    flags: set[Flag] = set()
    chances = []
    for cell, pixels, share, near in zip(row, insides, shares, strokes, strict=True):
        reach = max((blot.extent for blot in near), default=0) / (SCALE * cell.box.width)
        p = _SURE if share >= _MARKED else 1 - _SURE
        if _EMPTY < share < _MARKED or (_MARKED <= share < _FULL and share < 0.5 * max(shares)):
            p = 0.3 if max(shares) > share else 0.6
            flags.add("unclear_bubble")
        if share >= _FULL and reach > _SPILL:  # filled, and then perhaps crossed out
            flags.add("unclear_bubble")
        if share <= _EMPTY and reach > 0.5:  # ringed, or ticked beside
            flags.add("outside")
        if share > _EMPTY and level(pixels[pixels > INK], 0.75) < FIRM:
            flags.add("faint")
        chances.append({str(cell.place): p, "": 1 - p})
    if not several and sum(share >= _MARKED for share in shares) > 1:
        flags.add("two_bubbles")
    return Written(tuple(chances), frozenset(flags))


def id_figure(column: Entry, insides: Sequence[np.ndarray], written: Written) -> Written:
    """The filled bubble gives the figure. The one written above it must not say otherwise."""
    filled = [
        str(cell.place) for cell, each in zip(column.cells[1:], insides, strict=True) if _is_filled(each)
    ]
    if len(filled) > 1:
        return Written(written.chances, frozenset({"two_bubbles"}))
    if not filled:
        return Written(written.chances, frozenset({"id_differs"})) if written.best[0] else Written()
    agrees = not written.best[0] or written.chances[0].get(filled[0], 0) > 0.02
    return Written(({filled[0]: 1.0},), frozenset() if agrees else frozenset({"id_differs"}))


def _is_filled(pixels: np.ndarray) -> bool:
    """An ID's bubble has its figure printed in it, so a tick is not enough."""
    return bool(np.mean(pixels > FIRM) > _FULL)
