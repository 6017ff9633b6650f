"""Answers, written on the pages of a sheet."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from decimal import Decimal

import numpy as np
import pypdfium2 as pdfium
from PIL import Image, ImageChops, ImageDraw

from vibexam.documents.sheets.geometry import ID_PART, Cell, Entry, Geometry, Rect

from .glyphs import InventedWriter

DPI = 200
_SCALE = DPI / 72
Glyphs = Callable[[str], np.ndarray]  # a character's ink, from 0 to 1


def characters(text: str, row: Sequence[Cell]) -> list[str]:
    """What goes in each cell of a row for a number such as "27.8" or "-1.2e-5", rounded if it is too long."""
    if not text:
        return [""] * len(row)
    places = [cell.place for cell in row if isinstance(cell.place, int)]
    value, power = Decimal(text), 0
    if not math.isfinite(value):
        raise ValueError(f"{text} cannot be written in cells.")
    cut_short = int(value.as_tuple().exponent) < min(places) and value.adjusted() < 0
    if value and row[-1].role == "exponent" and (value.adjusted() >= max(places) + 1 or cut_short):
        power = max(-9, min(value.adjusted(), 9))
    value = value.scaleb(-power)
    whole, _, decimals = (
        f"{abs(value):.{min(max(-int(value.as_tuple().exponent), 0), -min(places))}f}".partition(".")
    )
    if len(whole) > max(places) + 1:
        raise ValueError(f"{text} is too large for the cells.")
    digits = dict(zip(range(len(whole) - 1, min(places) - 1, -1), whole + decimals, strict=False))
    others = {
        "sign": "-" if value < 0 else "",
        "exponent_sign": "-" if power < 0 else "",
        "exponent": str(abs(power)) if power else "",
    }
    return [digits.get(cell.place, "") if isinstance(cell.place, int) else others[cell.role] for cell in row]


class Pen:
    """One writer's pen on one page. `darkness` is from 0 to 1, and `size` a share of a cell's height."""

    def __init__(self, page: Image.Image, random: np.random.Generator, glyphs: Glyphs | None = None) -> None:
        self.page, self._random = page, random
        self._glyphs = glyphs or InventedWriter(random)
        self.darkness, self.size = random.uniform(0.65, 0.95), random.uniform(0.48, 0.74)

    def answer(self, entry: Entry, text: str, spare: bool = False) -> None:
        """A number, or the letters of some options."""
        row = entry.spare if spare else entry.cells
        if entry.kind in ("number", "mark"):
            for cell, character in zip(row, characters(text, row), strict=True):
                self.write(character, cell.box)
            return
        if entry.kind == "id":
            self.write(text, row[0].box)
        for cell in row:
            if cell.role == "option" and str(cell.place) in text:
                self.fill(cell.box)

    def write(self, character: str, box: Rect) -> None:
        """About the middle of a box; now and then it crosses a line."""
        if not character:
            return
        glyph = Image.fromarray((255 * self._glyphs(character)).astype(np.uint8))
        glyph = glyph.crop(glyph.point(lambda level: level > 50).getbbox())
        height = self.size * box.height * self._random.uniform(0.9, 1.1)
        width = box.width * self._random.uniform(*((0.75, 0.95) if character.isdigit() else (0.45, 0.75)))
        scale = _SCALE * min(height / glyph.height, width / glyph.width)
        glyph = glyph.resize([max(2, round(scale * n)) for n in glyph.size], Image.Resampling.BICUBIC)
        x, y = self._near_middle(box, 0.07)
        self._ink(glyph, x - glyph.width / 2, y - glyph.height / 2)

    def fill(self, box: Rect) -> None:
        """A bubble, roughly."""
        width, height = (round(_SCALE * box.width * self._random.uniform(0.8, 1.1)) for _ in range(2))
        blot = Image.new("L", (width, height))
        ImageDraw.Draw(blot).ellipse((0, 0, width - 1, height - 1), 255)
        x, y = self._near_middle(box, 0.04)
        self._ink(blot, x - width / 2, y - height / 2)

    def strike(self, row: Sequence[Cell]) -> None:
        """A line through a row."""
        ends = [self._near_middle(cell.box, 0.08) for cell in (row[0], row[-1])]
        stroke = Image.new("L", self.page.size)
        ImageDraw.Draw(stroke).line([(ends[0][0] - 20, ends[0][1]), (ends[1][0] + 20, ends[1][1])], 255, 4)
        self._ink(stroke, 0, 0)

    def _near_middle(self, box: Rect, spread: float) -> tuple[float, float]:
        across, down = self._random.normal(0.5, spread, 2)
        return _SCALE * (box.x + across * box.width), _SCALE * (box.y + down * box.height)

    def _ink(self, shape: Image.Image, x: float, y: float) -> None:
        area = (round(x), round(y), round(x) + shape.width, round(y) + shape.height)
        ink = shape.point([round(255 - self.darkness * level) for level in range(256)])
        self.page.paste(ImageChops.multiply(self.page.crop(area), ink), area)


def printed_pages(pdf: bytes) -> Iterator[Image.Image]:
    """The pages of a sheet's PDF, in grey at `DPI`."""
    with pdfium.PdfDocument(pdf) as document:
        for page in document:
            yield page.render(_SCALE, grayscale=True).to_pil().convert("L")


def written_pages(
    pdf: bytes,
    geometry: Geometry,
    answers: Mapping[str, Sequence[str]],
    random: np.random.Generator,
    student_id: str = "",
    glyphs: Glyphs | None = None,
    corrections: float = 0.03,
) -> Iterator[Image.Image]:
    """A sheet's pages, filled in. `answers` has each part's entries as text, such as "27.8", "AC" or "".

    `student_id` goes in the ID grid, if there is one. The share `corrections` of the answers is first written
    wrongly and ruled through.
    """
    glyphs = glyphs or InventedWriter(random)
    for number, page in enumerate(printed_pages(pdf), 1):
        pen = Pen(page, random, glyphs)
        for panel in geometry.panels(number):
            texts = student_id if panel.part == ID_PART else answers.get(panel.part, ())
            for entry in panel.entries:
                if not (text := texts[entry.number - 1] if entry.number <= len(texts) else ""):
                    continue
                corrected = bool(entry.spare) and random.random() < corrections
                if corrected:
                    pen.answer(
                        entry, "A" if entry.cells[0].role == "option" else f"{random.uniform(1, 99):.1f}"
                    )
                    pen.strike(entry.cells)
                pen.answer(entry, text, corrected)
        yield page
