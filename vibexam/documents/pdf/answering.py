"""Where a student answers: boxes, options and ruled lines."""

from functools import lru_cache

from vibexam.documents.elements import AnswerBox, Options, Ruled
from vibexam.markup import escape
from vibexam.worksheet.problem import LETTERS

from .boxes import RGB, Box, Field, Ink, group, padded, rule, shrunk
from .pages import Bond, Row, bonded, flowing
from .text import Type, line, lines, paragraph

_WIDTHS = {"letter": 44.0, "number": 88.0, "line": 210.0}
_CELL = 55.0  # the width of one in a grid
_ABOVE, _BELOW = 14.0, 7.0  # a box's edges, from the baseline
_UNIT = 42.0  # the room kept for a unit, so that boxes line up
_TAG = Type(6, colour="grey")
_RULING = 21.0
_LETTER = 21.0  # the room for an option's letter


def answer_rows(answer: AnswerBox, width: float) -> list[Row]:
    """The box stands beside a short prompt, and below a long one."""
    box = _answer(answer, width)
    x = width - box.width
    if x > 0.36 * width and len(lines(answer.prompt, x - 10)) <= (2 if answer.grid[0] == 1 else 4):
        prompt = paragraph(answer.prompt, x - 10)
        if answer.grid[0] > 1:
            return [Row(group((0, 0, prompt), (x, _ABOVE - box.height, box)), 4.5)]
        drop = max(prompt.depth - 4, 0) / 2  # level with the middle of the prompt
        return [Row(group((0, 0, prompt), (x, -drop, box)), 4.5)]
    return bonded([*flowing(lines(answer.prompt, width), 6), Row(box, 2, x=x)], Bond.TIGHT)


@lru_cache(maxsize=512)
def _answer(answer: AnswerBox, width: float) -> Box:
    before, after = line(answer.before), line(answer.after)
    grid, start = _grid(answer), before.width + 5
    box = group((0, 0, before), (start, 0, grid), (start + grid.width + 5, 0, after))
    kept = 0 if answer.size == "letter" else _UNIT
    return shrunk(
        Box(max(box.width, start + grid.width + kept), box.height, box.depth, None, box.children), width
    )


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
        code = f"q {RGB['grey']} RG 0.4 w {' '.join(inner)} S Q {code}"
    tag = line(escape(answer.tag), _TAG)
    placed = [(2.0, top - 6.5, tag)]
    if answer.field:
        inset = tag.width + 3
        placed.append((inset, 0, Box(width - inset - 1, top - 1, -bottom - 1, Field(answer.field))))
    return Box(width, top, -bottom, Ink(code), tuple(placed))


def option_rows(options: Options, width: float) -> list[Row]:
    """In one row if they fit, else in two columns, else in one."""
    widest = max((line(text).width for text in options.texts), default=0) + _LETTER + 10
    clear = width - _WIDTHS["letter"]  # columns stay clear of the box for the letter
    columns = next(count for count in (4, 2, 1) if count == 1 or widest * count <= clear)
    room = clear / columns if columns > 1 else width
    cells = [
        group((0, 0, line(f"({letter})")), (_LETTER, 0, paragraph(text, room - _LETTER)))
        for letter, text in zip(LETTERS, options.texts, strict=False)
    ]
    across = (cells[start : start + columns] for start in range(0, len(cells), columns))
    rows = [Row(group(*((room * i, 0, cell) for i, cell in enumerate(each))), 2) for each in across]
    return bonded(rows, Bond.TIGHT)


def ruled_rows(ruled: Ruled, width: float) -> list[Row]:
    stroke = padded(rule(width, 0.3, "grey"), above=_RULING)
    if not ruled.field:
        return flowing([stroke] * ruled.lines)
    extent = _RULING * min(ruled.lines, 20)  # a field cannot cross pages, and scrolls instead
    frame = Box(width, extent, 0, Ink(f"0.6 w 0 0 {width:.2f} {extent} re S"))
    return [Row(group((0, 0, frame), (1, 1, Box(width - 2, extent - 2, 0, Field(ruled.field, True)))), 4)]
