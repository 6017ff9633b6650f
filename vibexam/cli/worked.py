"""A worked problem as lines of text, for the terminal."""

from collections.abc import Iterable, Iterator
from textwrap import fill

from vibexam.figures.shapes import Figure
from vibexam.markup import plain
from vibexam.units import unit_text
from vibexam.worksheet.blocks import Block, Equation, Heading, Picture, Table, Text
from vibexam.worksheet.problem import LETTERS, Part, Problem

_WIDTH = 100


def lines(problem: Problem) -> Iterator[str]:
    """The question, its working and its answers."""
    yield from _underlined(f"{problem.title} ({problem.template})")
    yield from _blocks(problem.statement)
    if problem.constants:
        yield _wrapped(f"Take {', '.join(problem.constants)}.")
    letters = [f"({chr(ord('a') + index)}) " for index in range(len(problem.parts))]
    for letter, part in zip(letters, problem.parts, strict=True):
        yield _wrapped(part.prompt, letter)
        yield from (_wrapped(o.text, f"    {name}. ") for name, o in zip(LETTERS, part.options, strict=False))
    if problem.solution:
        yield from ("", *_underlined("Solution"), *_blocks(problem.solution))
    else:
        yield ""
    yield from _underlined("Answers")
    for letter, part in zip(letters, problem.parts, strict=True):
        yield from _answer(letter, part)


def _underlined(text: str) -> tuple[str, str]:
    return text, "-" * len(text)


def _wrapped(markup: str, lead: str = "") -> str:
    indent = " " * len(lead)
    return fill(plain(markup), _WIDTH, initial_indent=lead, subsequent_indent=indent, break_on_hyphens=False)


def _blocks(blocks: Iterable[Block]) -> Iterator[str]:
    for block in blocks:
        match block:
            case Text() | Heading():
                yield _wrapped(block.text)
            case Equation():
                if block.caption:
                    yield _wrapped(block.caption)
                sides = [plain(f"${side}$") for side in block.sides]
                joint = " = " if sum(map(len, sides)) + 3 * len(sides) < _WIDTH else "\n      = "
                yield f"    {joint.join(sides)}"
            case Table():
                yield from _table(block)
            case Figure() | Picture():
                yield fill(f"[Figure: {block.description}]", _WIDTH)
        yield ""


def _table(table: Table) -> Iterator[str]:
    if table.caption:
        yield _wrapped(table.caption)
    rows = [[plain(cell) for cell in row] for row in (table.header, *table.rows) if row]
    widths = [max(len(row[i]) for row in rows if i < len(row)) for i in range(max(map(len, rows), default=0))]
    for row in rows:
        cells = [cell.rjust(width) for cell, width in zip(row, widths, strict=False)]
        if table.row_headings:
            cells[0] = row[0].ljust(widths[0])
        yield f"    {'  '.join(cells)}".rstrip()


def _answer(letter: str, part: Part) -> Iterator[str]:
    if part.kind in ("choice", "written"):
        yield fill(letter + part.answer, _WIDTH, subsequent_indent="    ")
        reasons = [(name, option.why) for name, option in zip(LETTERS, part.options, strict=False)]
        yield from (_wrapped(why, f"    {name}. ") for name, why in reasons if why)
        return
    yield f"{letter}{part.name} = {part.typed(part.values, 4)} {unit_text(part.unit)}".rstrip()
    scale = ", at any scale and sign" if part.mode else ""
    yield f"    accepted from about {part.typed(part.low, 4)} to {part.typed(part.high, 4)}{scale}"
