"""How to write and how to correct, with examples: the top of a sheet's first page."""

from functools import cache

from vibexam.documents.pdf.boxes import RGB, Box, Ink, Placed
from vibexam.documents.pdf.fonts import ITALIC
from vibexam.documents.pdf.text import Type, paragraph

from . import rows, wording
from .geometry import Label
from .outlines import circle, inked, lettered, outlines
from .rows import LARGE, Row, Style

_INSET = 8.0
_SCALE = 0.68  # of an example, to a real row


@cache
def guide(width: float, style: Style) -> Box:
    """A framed box that hangs from its top left corner."""
    page = _Guide(width, style)
    page.say(wording.RULES)
    page.show(("27.8", page.number("   278")), ("−0.00123", page.number("-   123  -3")))
    page.say(wording.CORRECTING)
    page.show(
        ("4.56, wrong", page.number("    456", struck=True)), ("corrected to 4.65", page.number("    465"))
    )
    page.show(("B, wrong", page.choice(1, struck=True)), ("corrected to D", page.choice(3)))
    extent = page.y + _INSET / 2
    frame = Ink(f"{RGB['grey']} RG 1.2 w 0 {-extent:.2f} {width:.2f} {extent:.2f} re S")
    return Box(width, 0, extent, frame, tuple(page.placed))


class _Guide:
    def __init__(self, width: float, style: Style) -> None:
        self.placed: list[Placed] = []
        self.y = _INSET / 2
        self._width, self._style = width - 2 * _INSET, style
        self._type = Type(style.text if style is LARGE else 10)

    def say(self, text: str) -> None:
        box = paragraph(text, self._width, self._type)
        self.placed.append((_INSET, -self.y - box.height, box))
        self.y += box.extent + 4

    def show(self, *examples: tuple[str, Box]) -> None:
        """Each after its caption, side by side where they fit."""
        across = 1 if self._style is LARGE else 2
        for n, (caption, example) in enumerate(examples):
            x = _INSET + n % across * self._width / across
            words = paragraph(caption, 7.6 * self._type.size, self._type, align=1)
            self.placed.append((x, -self.y - 0.75 * example.depth, words))
            self.placed.append((x + words.width + 7, -self.y, example))
            if n % across == across - 1:
                self.y += example.depth + 5

    def number(self, characters: str, struck: bool = False) -> Box:
        row = rows.number_row(0, 0, rows.ORDINARY)
        type = Type(20, ITALIC, "accent")
        written = [
            lettered(Label(character.replace("-", "−"), cell.box, type.size), type)
            for character, cell in zip(characters, row.cells, strict=False)
            if character != " "
        ]
        return self._example(row, written, struck)

    def choice(self, index: int, struck: bool = False) -> Box:
        row = rows.option_row(0, 0, 4, rows.ORDINARY)
        return self._example(row, [inked(f"{RGB['accent']} rg {circle(row.cells[index].box)} f")], struck)

    def _example(self, row: Row, written: list[Placed], struck: bool) -> Box:
        placed = [outlines(row.cells), *map(lettered, row.labels), *written]
        first, last = row.cells[0].box, row.cells[-1].box
        if struck:
            y = -first.y - first.height / 2
            placed.append(inked(f"{RGB['accent']} RG 1.6 w -3 {y - 1} m {last.right + 4} {y + 2} l S"))
        scale = _SCALE * (1.5 if self._style is LARGE else 1)
        return Box(last.right * scale, 0, rows.HEIGHT * scale, None, tuple(placed), scale)
