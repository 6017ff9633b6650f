"""An exam's parts, arranged on the pages of its answer sheet."""

from math import ceil

import msgspec
from msgspec.structs import replace
from reportlab.lib.pagesizes import A4, LETTER

from vibexam.documents.pdf.text import Type, line
from vibexam.exams.paper import Exam, Paper
from vibexam.worksheet.problem import Part

from . import rows, wording
from .codes import tag
from .geometry import ID_PART, Entry, EntryKind, Geometry, Label, Panel, Rect, enclosing
from .guide import guide
from .rows import LARGE, ORDINARY, Row, Style

MARGIN = 33.0
MOST_ID_DIGITS = 12
_CODE = 42.5  # 15 mm
_CLEAR = 9.0  # about a code
_GUTTER = 21.0  # for the name of an entry
_GAP = 7.0  # between rows
_KEPT_WHOLE = 4  # a part with more entries may run on to the next page


def sheet_geometry(exam: Exam, paper: Paper, large: bool = False, id_digits: int = 10) -> Geometry:
    """The geometry of an exam's sheets, from any one of its papers. Only an exam in sets has an ID grid."""
    if not 1 <= id_digits <= MOST_ID_DIGITS:
        raise ValueError(f"An ID grid has from 1 to {MOST_ID_DIGITS} columns, not {id_digits}.")
    width, height = (round(length, 2) for length in (A4 if exam.page == "A4" else LETTER))
    left, right, top, bottom = MARGIN, width - MARGIN - _CODE, MARGIN, height - MARGIN - _CODE
    corners = tuple(
        Rect(x, y, _CODE, _CODE) for x, y in ((left, top), (right, top), (right, bottom), (left, bottom))
    )
    style = LARGE if large else ORDINARY
    grid = _id_grid(width - MARGIN, head_bottom(style), id_digits, style) if exam.sets else None
    start = grid.box.bottom + _GAP if grid else head_bottom(style)
    pages = _Pages(width - MARGIN, start, bottom - _CLEAR, style)
    pages.y += guide(width - 2 * MARGIN, style).extent + _GAP
    for label, _, part in paper.parts():
        pages.add(label, part)
    geometry = Geometry(
        tag(exam.code, 6), "", width, height, corners, tuple(map(tuple, pages.panels)), grid, large
    )
    return replace(geometry, tag=tag(msgspec.json.encode(geometry).decode(), 6))


def fits(geometry: Geometry, paper: Paper) -> bool:
    """Whether the sheet has just the places that this paper needs."""
    held = [
        (panel.part, entry.kind, sum(cell.role == "option" for cell in entry.cells))
        for page in geometry.pages
        for panel in page
        for entry in panel.entries
    ]
    parts = paper.parts()
    return held == [
        (label, _kind(part), len(part.options)) for label, _, part in parts for _ in _entries(part)
    ]


def head_bottom(style: Style) -> float:
    """Where the head of a page ends, with its title, name and codes."""
    return MARGIN + max(_CODE, 4 * style.text) + _CLEAR


class _Pages:
    def __init__(self, right: float, top: float, bottom: float, style: Style) -> None:
        self.panels: list[list[Panel]] = [[]]
        self.y = top
        self._right, self._top, self._bottom, self._style = right, top, bottom, style
        self._left = MARGIN + _GUTTER * style.scale + (10 if style is LARGE else 0)
        self._heading = 1.5 * style.text + 3
        self._row = (rows.HEIGHT + _GAP) * style.scale
        self._entry = self._row * (2 if style is LARGE else 1)  # large rows do not fit side by side

    def add(self, label: str, part: Part) -> None:
        left = list(_entries(part))
        while left:
            room = int((self._bottom - self.y - self._heading + _GAP) // self._entry)
            if room < (len(left) if len(left) <= _KEPT_WHOLE else 2) and self.y > self._top:
                self.panels.append([])
                self.y = self._top
            else:
                self.panels[-1].append(self._panel(label, part, left[:room]))
                left = left[room:]

    def _panel(self, label: str, part: Part, indices: list[int]) -> Panel:
        style, top = self._style, self.y
        beside = self._right - rows.number_row(0, 0, style).cells[-1].box.right
        words = line(wording.heading(label, part), Type(style.text))
        room = self._right - MARGIN - (0 if style is LARGE else 90)
        heading = Rect(MARGIN, top + 2, min(10 * ceil(words.width / 10), room), self._heading - 5)
        entries, labels = [], []
        self.y += self._heading
        if style is ORDINARY:
            box = Rect(max(beside, heading.right + 10), top + 6, 54, 10)
            labels.append(Label(wording.CORRECTION, box, style.small, 0))
        for index in indices:
            main = self._cells(part, self._left, self.y)
            spare = self._cells(
                part, *((self._left, self.y + self._row) if style is LARGE else (beside, self.y))
            )
            entries.append(Entry(index + 1, _kind(part), main.cells, spare.cells))
            labels += main.labels + spare.labels
            if name := wording.entry_name(part, index):
                box = Rect(MARGIN, self.y + 8 * style.scale, self._left - MARGIN - 4, 1.1 * style.text)
                labels.append(Label(name, box, style.text, 1))
            if style is LARGE:
                last = spare.cells[-1].box
                labels.append(
                    Label(wording.CORRECTION, Rect(last.right + 12, last.y, 112, 20), style.small, 0)
                )
            self.y += self._entry
        box = Rect(MARGIN, top, self._right - MARGIN, self.y - top)
        return Panel(label, box, heading, tuple(entries), tuple(labels))

    def _cells(self, part: Part, x: float, y: float) -> Row:
        if part.kind == "choice":
            return rows.option_row(x, y, len(part.options), self._style)
        return (rows.mark_row if part.kind == "written" else rows.number_row)(x, y, self._style)


def _kind(part: Part) -> EntryKind:
    if part.kind == "choice":
        return "select_all" if part.select_all else "choice"
    return "mark" if part.kind == "written" else "number"


def _entries(part: Part) -> range:
    return range(len(part.values) if _kind(part) == "number" else 1)


def _id_grid(right: float, top: float, digits: int, style: Style) -> Panel:
    pitch = rows.id_column(0, 0, style).cells[0].box.width
    left = right - digits * pitch
    entries = tuple(
        Entry(n + 1, "id", rows.id_column(left + n * pitch, top + 4, style).cells) for n in range(digits)
    )
    box = enclosing([cell.box for entry in entries for cell in entry.cells]).padded(4)
    heading = Rect(left - 2 * style.text - 4, top + 10, 2 * style.text, 1.5 * style.text)
    return Panel(ID_PART, box, heading, entries)
