"""The character in each cell, and the number that a row of them makes."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from vibexam.documents.sheets.geometry import Cell

from .model.network import BLANK, CLASSES, CROSSED, OVERWRITTEN, classify, framed
from .raster import SCALE, Blot, level
from .results import Flag, as_number
from .strokes import DUST
from .unprinting import FIRM, Handwriting

# How much likelier each class is in such a cell than it was in training, in the order of `CLASSES`.
_FIGURE = np.array([*[1] * 10, 0.1, 0.01, 0.3, 0.3, 0.1])
_SIGN = np.array([*[0.003] * 10, 1, 0.1, 0.003, 0.03, 0.003])
_CAUTION = 1.5  # scores are divided by this: a class's hands differ from those that the model learnt
_NEGLIGIBLE = 1e-6
_SMALLEST = 0.3  # of a cell's height: smaller ink is not enlarged in full


class Written(NamedTuple):
    """What a cell or a bubble holds, or a row of them."""

    chances: tuple[dict[str, float], ...] = ({"": 1.0},)
    flags: frozenset[Flag] = frozenset()

    @property
    def best(self) -> list[str]:
        return [max(each, key=each.__getitem__) for each in self.chances]


def read_cells(writing: Handwriting, within: dict[Cell, list[Blot]]) -> dict[Cell, Written]:
    """Each of these cells that holds more than dust."""
    ink, frames, faint = writing.ink, {}, set()
    for cell, found in within.items():
        large = [blot for blot in found if blot.where(writing.clear[blot]).extent >= DUST]
        broken = len(found) >= 5 and 2 * max(len(blot.rows) for blot in found) < sum(
            len(b.rows) for b in found
        )
        if cell.role == "option" or not (large or broken):
            continue
        rows, columns = map(
            np.concatenate, zip(*(found if broken else _with_pieces(large, found)), strict=True)
        )
        patch = np.zeros((np.ptp(rows) + 1, np.ptp(columns) + 1), np.float32)
        patch[rows - rows.min(), columns - columns.min()] = ink[rows, columns]
        frames[cell] = framed(patch, _SMALLEST * SCALE * cell.box.height)
        if broken or level(ink[rows, columns], 0.9) < FIRM:
            faint.add(cell)
    if not frames:
        return {}
    chances = zip(frames, classify(np.array(list(frames.values()))), strict=True)
    return {cell: _written(cell, each, cell in faint) for cell, each in chances}


def _with_pieces(large: list[Blot], found: list[Blot]) -> Iterable[Blot]:
    """The strokes, with the specks that lie among them: a pen skips."""
    rows, columns = map(np.concatenate, zip(*large, strict=True))
    for blot in found:
        if np.hypot(rows - blot.rows[0], columns - blot.columns[0]).min() < DUST:
            yield blot


def _written(cell: Cell, chances: np.ndarray, faint: bool) -> Written:
    chances = chances ** (1 / _CAUTION) * (_SIGN if cell.role in ("sign", "exponent_sign") else _FIGURE)
    chances /= chances.sum()
    flags: set[Flag] = {"faint"} if faint else set()
    spoilt = chances[CROSSED] + chances[OVERWRITTEN]
    if spoilt > 0.5:
        flags.add("crossed_out" if chances[CROSSED] > chances[OVERWRITTEN] else "overwritten")
    chances[:10] += spoilt * (chances[:10] / chances[:10].sum() + 0.1) / 2  # it could have been any figure
    pairs = zip((*CLASSES[:BLANK], ""), chances.tolist(), strict=False)
    return Written(({character: p for character, p in pairs if p > _NEGLIGIBLE},), frozenset(flags))


def number(row: Sequence[Cell], cells: dict[Cell, Written]) -> Written:
    """A row's cells in turn, with the printed point and an "e" for the ×10."""
    chances: list[dict[str, float]] = []
    flags: set[Flag] = set()
    for cell in row:
        if cell.place == -1:
            chances.append({".": 1.0})
        if cell.role == "exponent_sign":
            chances.append({"e": 1.0})
        chances += cells.get(cell, Written()).chances
        flags |= cells.get(cell, Written()).flags
    if row[-1].role != "exponent":
        chances.append({"e": 1.0})
    best = Written(tuple(chances)).best
    signs = (cells[cell].best[0] for cell in row if cell in cells and cell.role in ("sign", "exponent_sign"))
    if as_number("".join(best)) is None or any(sign.isdigit() for sign in signs):
        flags.add("malformed")
    elif re.search(r"[\d.] +[\d.]", "".join(character or " " for character in best)):
        flags.add("gap")
    elif not as_number("".join(best)) and any(cell in cells for cell in row):
        flags.add("faint")  # there is ink, though it looks like no character
    return Written(tuple(chances), frozenset(flags))
