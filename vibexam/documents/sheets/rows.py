"""The rows of cells and bubbles, with what is printed among them."""

from typing import NamedTuple

from vibexam.worksheet.problem import LETTERS

from .geometry import Cell, Label, Rect, Role

HEIGHT = 28.0  # of a row in ordinary print: 10 mm
_DIGIT, _SIGN, _POWER = 20.5, 16.0, 23.0  # the widths of two kinds of cell, and the height of a raised one
_BUBBLE = 14.0


class Style(NamedTuple):
    scale: float  # of the cells
    text: float  # type sizes
    small: float


ORDINARY, LARGE = Style(1, 11, 8.5), Style(1.4, 18, 18)


class Row(NamedTuple):
    cells: tuple[Cell, ...]
    labels: tuple[Label, ...]


def number_row(x: float, y: float, style: Style) -> Row:
    """A sign, four digits, the point, four digits, and a power of ten. Every number has the same."""
    s = style.scale
    digits = _digits(x + (_SIGN + 3) * s, y, range(3, -5, -1), style)
    times = Rect(digits.cells[-1].box.right, y + 10 * s, 22 * s, 16 * s)
    cells = (
        _cell("sign", x, y, _SIGN, HEIGHT, s),
        *digits.cells,
        _cell("exponent_sign", times.right, y, _SIGN - 1, _POWER, s),
        _cell("exponent", times.right + (_SIGN - 1) * s, y, _DIGIT - 3, _POWER, s),
    )
    return Row(cells, (*digits.labels, Label("×10", times.padded(-s), 11.5 * s)))


def mark_row(x: float, y: float, style: Style) -> Row:
    """For the marker: up to 99.99."""
    return _digits(x + (_SIGN + 3) * style.scale, y, range(1, -3, -1), style)


def option_row(x: float, y: float, count: int, style: Style) -> Row:
    """Bubbles, each under its letter."""
    s = style.scale
    cells, labels = [], []
    for n, letter in enumerate(LETTERS[:count]):
        box = Rect(x + (1 + 28 * n) * s, y + (HEIGHT - _BUBBLE) * s, _BUBBLE * s, _BUBBLE * s)
        cells.append(Cell("option", letter, box))
        labels.append(Label(letter, Rect(box.x, y, box.width, 12 * s), style.text))
    return Row(tuple(cells), tuple(labels))


def id_column(x: float, y: float, style: Style) -> Row:
    """A cell for one figure of an ID, over a bubble for each figure that it could be."""
    s = style.scale
    bubbles = (
        Cell("option", str(n), Rect(x + 4.25 * s, y + (HEIGHT + 6 + 14.5 * n) * s, 12 * s, 12 * s))
        for n in range(10)
    )
    return Row((_cell("digit", x, y, _DIGIT, HEIGHT, s, 0), *bubbles), ())


def _digits(x: float, y: float, places: range, style: Style) -> Row:
    s = style.scale
    cells, labels = [], []
    for place in places:
        if place == -1:
            labels.append(Label("**.**", Rect(x + s, y + 19 * s, 6 * s, 9 * s), 28 * s))
            x += 8 * s
        cells.append(_cell("digit", x, y, _DIGIT, HEIGHT, s, place))
        x += _DIGIT * s
    return Row(tuple(cells), tuple(labels))


def _cell(
    role: Role, x: float, y: float, width: float, height: float, s: float, place: int | None = None
) -> Cell:
    return Cell(role, place, Rect(x, y, width * s, height * s))
