"""Where everything is on an answer sheet, as plain data. Lengths are in points from the page's top left.

The record stores these, so a field is never renamed or removed, and a new one has a default. A sheet is read
by the geometry that was stored with it, so the arrangement of new sheets is free to change.
"""

from collections.abc import Iterator
from typing import Literal

from msgspec import Struct

Role = Literal["digit", "option", "sign", "exponent_sign", "exponent"]
EntryKind = Literal["number", "choice", "select_all", "mark", "id"]
CELL_COLUMNS = ("part", "entry", "role", "place", "spare", "page", "x", "y", "width", "height")
ID_PART = "student_id"  # stands for a part's label in the ID grid


class Rect(Struct, frozen=True, array_like=True):
    x: float
    y: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.x + self.width

    @property
    def bottom(self) -> float:
        return self.y + self.height

    def padded(self, by: float) -> "Rect":
        """Larger on every side."""
        return Rect(self.x - by, self.y - by, self.width + 2 * by, self.height + 2 * by)


class Cell(Struct, frozen=True, array_like=True):
    """A box for one character or, for an option, the square about a bubble."""

    role: Role
    place: int | str | None  # a digit's power of ten, or an option's letter
    box: Rect


class Label(Struct, frozen=True, array_like=True):
    """Print, which the reader passes over."""

    text: str  # markup
    box: Rect
    size: float
    align: float = 0.5  # the share of the spare width that is on its left


class Entry(Struct, frozen=True, omit_defaults=True):
    """The place for one number, one choice, the marker's mark or one figure of an ID."""

    number: int  # from 1, by rows
    kind: EntryKind
    cells: tuple[Cell, ...]
    spare: tuple[Cell, ...] = ()  # the same again, for a correction


class Panel(Struct, frozen=True, omit_defaults=True):
    """A part's stretch of one page. A long part has several."""

    part: str
    box: Rect
    heading: Rect  # its words come from the student's paper
    entries: tuple[Entry, ...]
    labels: tuple[Label, ...] = ()


class Geometry(Struct, frozen=True, omit_defaults=True):
    exam: str  # the tag of the exam's code
    tag: str  # tells this geometry from the exam's others
    width: float
    height: float
    corners: tuple[Rect, ...]  # of the four codes, clockwise from the top left
    pages: tuple[tuple[Panel, ...], ...]
    id_grid: Panel | None = None  # on every page of an exam in sets
    large: bool = False

    def panels(self, page: int) -> tuple[Panel, ...]:
        """All that is read on a page, counted from 1. Page 0 is a page of working."""
        return ((self.id_grid,) if self.id_grid else ()) + (self.pages[page - 1] if page else ())


def cell_rows(geometry: Geometry) -> Iterator[tuple[object, ...]]:
    """The rows of `cells.csv`, under `CELL_COLUMNS`."""
    for page in range(1, len(geometry.pages) + 1):
        for panel in geometry.panels(page):
            for entry in panel.entries:
                for spare, cells in enumerate((entry.cells, entry.spare)):
                    for cell in cells:
                        place, box = "" if cell.place is None else cell.place, cell.box
                        where = (round(length, 2) for length in (box.x, box.y, box.width, box.height))
                        yield panel.part, entry.number, cell.role, place, spare, page, *where


def enclosing(boxes: list[Rect]) -> Rect:
    """The smallest rectangle that holds these."""
    x, y = min(box.x for box in boxes), min(box.y for box in boxes)
    return Rect(x, y, max(box.right for box in boxes) - x, max(box.bottom for box in boxes) - y)
