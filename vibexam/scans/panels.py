"""The answers on a straightened page."""

import re
from collections.abc import Sequence
from io import BytesIO

import numpy as np
from PIL import Image

from vibexam.documents.sheets.geometry import ID_PART, Cell, Entry, Geometry, Panel, Rect

from . import bubbles
from .characters import Written, number, read_cells
from .raster import SCALE, Blot, window
from .results import Answer, Flag, PartReading
from .strokes import sorted_strokes
from .unprinting import Handwriting, handwriting

_GREYS = [level for step in range(4) for level in [255 - 85 * step] * 3]
_FOOT = 6.0  # points above the bottom codes, where the search for stray writing ends


def read_panels(page: np.ndarray, geometry: Geometry, number: int) -> list[PartReading]:
    """Each panel of a page, given its darkness. The ID grid comes first."""
    panels = geometry.panels(number)
    if not panels:
        return []
    writing = handwriting(page, panels)
    readings = []
    for panel in panels:
        last = panel is panels[-1] and panel.part != ID_PART
        readings.append(_Panel(page, writing, panel, geometry.corners[-1].y - _FOOT if last else 0).read())
    return readings


class _Panel:
    def __init__(self, page: np.ndarray, writing: Handwriting, panel: Panel, bottom: float) -> None:
        self._page, self._writing, self._panel = page, writing, panel
        self._strokes = sorted_strokes(writing, panel, bottom)
        self._cells = read_cells(writing, self._strokes.within)

    def read(self) -> PartReading:
        if self._panel.part == ID_PART:
            return PartReading(ID_PART, (self._student_id(),), self._picture(self._panel.box))
        beside = {self._nearest(blot) for blot in self._strokes.outside}
        answers = tuple(self._answer(entry, entry in beside) for entry in self._panel.entries)
        return PartReading(self._panel.part, answers, self._picture(self._used(answers)))

    def _used(self, answers: Sequence[Answer]) -> Rect:
        """The panel, less its correction rows if they are beside the others and surely empty."""
        box, entry = self._panel.box, self._panel.entries[0]
        spare = (cell for each in self._panel.entries for cell in each.spare)
        if any(each.flags or each.spare for each in answers) or any(cell in self._cells for cell in spare):
            return box
        if entry.spare[0].box.x < entry.cells[-1].box.right:
            return box
        return Rect(box.x, box.y, entry.spare[0].box.x - box.x - 10, box.height)

    def _nearest(self, blot: Blot) -> Entry:
        y = blot.rows.mean() / SCALE
        return min(
            self._panel.entries,
            key=lambda entry: abs(entry.spare[0].box.y + entry.cells[0].box.bottom - 2 * y),
        )

    def _answer(self, entry: Entry, outside: bool) -> Answer:
        main, spare = self._row(entry, entry.cells), self._row(entry, entry.spare)
        corrected = _has_characters(spare)
        flags = set(spare.flags if corrected else main.flags | spare.flags)
        if corrected and (main.flags or _has_characters(main)) and not self._is_cancelled(entry.cells):
            flags.add("both_rows")
        if outside:
            flags.add("outside")
        if not all(self._writing.cells[cell].seen for cell in entry.cells + entry.spare):
            flags.add("obscured")
        chances = (spare if corrected else main).chances
        return Answer(entry.number, entry.kind, chances, tuple(sorted(flags)), corrected)

    def _row(self, entry: Entry, row: Sequence[Cell]) -> Written:
        flags: set[Flag] = set()
        if entry.kind in ("number", "mark"):
            written = number(row, self._cells)
        else:
            strokes = [self._strokes.within.get(cell, []) for cell in row]
            written = bubbles.choice(row, self._insides(row), strokes, several=entry.kind == "select_all")
        if self._strokes.ruled.intersection(row):
            flags.add("crossed_out")
        if self._strokes.astray.intersection(row):
            flags.add("outside")
        return Written(written.chances, written.flags | flags)

    def _is_cancelled(self, row: Sequence[Cell]) -> bool:
        """Whether a line is ruled through the row, or each of its characters is crossed out."""
        written = [self._cells[cell] for cell in row if cell in self._cells]
        each = bool(written) and all("crossed_out" in cell.flags for cell in written)
        return each or bool(self._strokes.ruled.intersection(row))

    def _insides(self, row: Sequence[Cell]) -> list[np.ndarray]:
        return [bubbles.inside(self._page, self._writing.cells[cell]) for cell in row]

    def _student_id(self) -> Answer:
        figures = [
            bubbles.id_figure(
                column, self._insides(column.cells[1:]), self._cells.get(column.cells[0], Written())
            )
            for column in self._panel.entries
        ]
        flags = {flag for figure in figures for flag in figure.flags}
        if re.search(r"\d +\d", "".join(figure.best[0] or " " for figure in figures)):
            flags.add("gap")
        if not all(self._writing.cells[cell].seen for column in self._panel.entries for cell in column.cells):
            flags.add("obscured")
        return Answer(1, "id", tuple(figure.chances[0] for figure in figures), tuple(sorted(flags)))

    def _picture(self, box: Rect) -> bytes:
        """The panel in four greys, with any stray writing below it; an ID grid, with the name."""
        rows, columns = window(box, 4)
        bottom = max([rows.stop, *(blot.rows.max() + 4 for blot in self._strokes.outside)])
        area = self._page[
            rows.start : bottom, 0 if self._panel.part == ID_PART else columns.start : columns.stop + 12
        ]
        image = Image.fromarray(np.minimum(area * 4.5 + 0.3, 3).astype(np.uint8))
        image.putpalette(_GREYS)
        image.save(file := BytesIO(), "PNG", bits=2, compress_level=3)
        return file.getvalue()


def _has_characters(row: Written) -> bool:
    return any(character not in ("", ".", "e") for character in row.best)
