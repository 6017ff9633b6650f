"""Where a student answers: boxes, options and ruled lines."""

from functools import lru_cache

from vibexam.documents.elements import AnswerBox, Options, Ruled, Space
from vibexam.markup import escape
from vibexam.worksheet.problem import LETTERS

from .boxes import Box, Field, Ink, group, padded, rule, shrunk
from .pages import Bond, Row, bonded, flowing
from .text import Type, line, lines, paragraph

_WIDTHS = {"letter": 82.0, "number": 82.0, "line": 210.0}
_CELL = 52.0  # the width of one in a grid
_ABOVE, _BELOW = 14.0, 7.0  # a box's edges, from the baseline
_UNIT = 50.0  # the room kept for a unit, so that boxes line up
_TIGHTEST = 0.7  # a unit is shrunk no further than this to fit that room
_CLEAR = 14.0  # between a prompt and the symbol of its box
_TAG = Type(6.5)
_RULING = 21.0
_LETTER = 21.0  # the room for an option's letter


def answer_rows(answer: AnswerBox, width: float) -> list[Row]:
    """The box stands level with the first line of a short prompt, as the marks do, and below a long one."""
    box = _answer(answer, width)
    x = width - box.width
    if not answer.prompt:
        return [Row(box, 3, x=x)]
    if x > 0.36 * width and len(lines(answer.prompt, x - _CLEAR)) <= max(3, 2 * answer.grid[0]):
        y = (1 - answer.grid[0]) * (_ABOVE + _BELOW) / 2  # a grid's top row is on the line
        return [Row(group((0, 0, paragraph(answer.prompt, x - _CLEAR)), (x, y, box)), 6)]
    return bonded([*flowing(lines(answer.prompt, width), 6), Row(box, 3, x=x)], Bond.TIGHT)


@lru_cache(maxsize=512)
def _answer(answer: AnswerBox, width: float) -> Box:
    before, after = line(answer.before), line(answer.after)
    room = max(_UNIT, _TIGHTEST * after.width)
    grid, start = _grid(answer), before.width + 5
    end = start + grid.width + 4
    box = group((0, 0, before), (start, 0, grid), (end, 0, shrunk(after, room)))
    return shrunk(Box(end + room, box.height, box.depth, None, box.children), width)


def _grid(answer: AnswerBox) -> Box:
    rows, columns = answer.grid
    across, down = _WIDTHS[answer.size] if answer.grid == (1, 1) else _CELL, _ABOVE + _BELOW
    width, extent = across * columns, down * rows
    top = _ABOVE + (extent - down) / 2
    bottom = top - extent
    inner = [f"{across * i} {bottom} m {across * i} {top} l" for i in range(1, columns)]
    inner += [f"0 {top - down * i} m {width} {top - down * i} l" for i in range(1, rows)]
    code = f"0.6 w 0 {bottom} {width} {extent} re S"
    if inner:
        code = f"0.3 w {' '.join(inner)} S {code}"
    tag = line(escape(answer.tag), _TAG)
    placed = [(2.0, top - 6.8, tag)]
    if answer.field:
        inset = tag.width + 3
        placed.append((inset, 0, Box(width - inset - 1, top - 1, -bottom - 1, Field(answer.field))))
    return Box(width, top, -bottom, Ink(code), tuple(placed))


def option_rows(options: Options, width: float) -> list[Row]:
    """In as many equal rows as they need: never two and then one."""
    count = len(options.texts)
    widest = max((line(text).width for text in options.texts), default=0) + _LETTER + 10
    columns = max((n for n in range(2, count + 1) if count % n == 0 and widest * n <= width), default=1)
    room = width / 4 if columns < 4 and widest <= width / 4 else width / columns
    cells = [
        group((0, 0, line(f"({letter})")), (_LETTER, 0, paragraph(text, room - _LETTER)))
        for letter, text in zip(LETTERS, options.texts, strict=False)
    ]
    across = (cells[start : start + columns] for start in range(0, len(cells), columns))
    rows = [Row(group(*((room * i, 0, cell) for i, cell in enumerate(each))), 2) for each in across]
    for row in rows[:1]:
        row.space = 5  # clear of the box for the letter
    return bonded(rows, Bond.TIGHT)


def space_rows(space: Space) -> list[Row]:
    """Empty lines, which may run on to the next page."""
    return flowing([Box(0, _RULING, 0)] * space.lines)


def ruled_rows(ruled: Ruled, width: float) -> list[Row]:
    """Lines to write on, or a field to type in."""
    stroke = padded(rule(width, 0.4, "grey"), above=_RULING)
    if not ruled.field:
        return flowing([stroke] * ruled.lines)
    extent = _RULING * min(ruled.lines, 20)  # a field cannot cross pages, and scrolls instead
    frame = Box(width, extent, 0, Ink(f"0.6 w 0 0 {width:.2f} {extent} re S"))
    return [Row(group((0, 0, frame), (1, 1, Box(width - 2, extent - 2, 0, Field(ruled.field, True)))), 4)]
