"""A filled worksheet as blocks: the question, and the worked solution."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence

from vibexam import units
from vibexam.errors import InputError, suggest
from vibexam.worksheet.blocks import Block, Equation, Text
from vibexam.worksheet.filled import Content, Filled, Wording, Working
from vibexam.worksheet.tape import latex
from vibexam.worksheet.tape.notation import coherent, fractions_tex, number_tex
from vibexam.worksheet.tape.quantity import Named, Quantity, nested

_PLACEHOLDER = re.compile(r"\\.|\$(?:\\.|[^$\\])*\$|\{(\w+)(=?)\}")


def statement(sheet: Filled) -> tuple[Block, ...]:
    return tuple(_blocks(sheet, sheet.statement, sheet.givens))


def solution(sheet: Filled) -> tuple[Block, ...]:
    return (*_in_si(sheet), *_blocks(sheet, sheet.solution, sheet.givens | sheet.results))


def filled(sheet: Filled, wording: Wording, names: Mapping[str, Named]) -> str:
    """The text with its placeholders replaced. Mathematics keeps its braces."""
    words = {**sheet.choices, **wording.words}

    def replace(match: re.Match[str]) -> str:
        name = match[1]
        if name is None:
            return match[0]
        if name in names and name not in wording.words:
            return listed([entry.label if match[2] else entry.text for entry in names[name].entries])
        if name in words:
            return str(words[name])
        raise InputError(f"{wording.origin}: {match[0]} names no given. {suggest(name, [*names, *words])}")

    return _PLACEHOLDER.sub(replace, wording.text)


def listed(items: Sequence[str]) -> str:
    return " and ".join([", ".join(items[:-1]), items[-1]] if len(items) > 1 else items)


def _blocks(
    sheet: Filled, items: Iterable[Wording | Working | Content], names: Mapping[str, Named]
) -> Iterator[Block]:
    for item in items:
        if isinstance(item, Wording):
            yield Text(filled(sheet, item, names))
        elif isinstance(item, Working):
            yield from _equations(sheet, item)
        else:
            made = item() if callable(item) else item
            yield from made if isinstance(made, Sequence) else [made]


def _in_si(sheet: Filled) -> list[Block]:
    """The givens that must be converted before they go into a formula."""
    converted = [
        f"${entry.symbol}$\N{NO-BREAK SPACE}= {sheet.notation.text(entry, coherent(entry.unit), 5)}"
        for given in sheet.givens.values()
        for entry in given.entries
        if entry and entry.unit not in ("%", "deg") and sheet.notation.size(entry.unit) != 1
    ]
    return [Text(f"In SI units, {listed(converted)}.")] if converted else []


def _equations(sheet: Filled, working: Working) -> Iterator[Equation]:
    """A number or each entry of a list is worked out in full; a matrix or a mode shape is only stated."""
    result, own = working.result, working.formula
    caption = result.title[:1].upper() + result.title[1:]
    if result.shape and (len(result.shape) == 2 or result.mode or own is not None):
        yield Equation(_distinct([result.symbol, own or "", _array(sheet, result)]), caption)
        return
    for entry in result.entries:
        sides = (
            [own]
            if own is not None
            else [_traced(sheet, entry, substituted) for substituted in (False, True)]
        )
        yield Equation(_distinct([entry.symbol, *sides, *_values(sheet, entry)]), caption)
        caption = ""


def _traced(sheet: Filled, step: Quantity, substituted: bool) -> str:
    def write(quantity: Quantity, angle: bool) -> str:
        if not substituted:
            return quantity.symbol
        return sheet.notation.tex(quantity, quantity.unit, min(quantity.digits, 5), bare=not angle)

    nodes = sheet.tape.nodes
    return latex.working(nodes, nodes[step.index].args[0], sheet.quantities, write)


def _values(sheet: Filled, step: Quantity) -> list[str]:
    return [
        sheet.notation.tex(step, unit) for unit in (coherent(step.unit) if step else step.unit, step.unit)
    ]


def _distinct(sides: list[str]) -> tuple[str, ...]:
    """Without the sides that would say nothing new, such as `20` before `20 rad/s`."""
    sides = list(dict.fromkeys(side for side in sides if side))
    following = [*sides[1:], ""]
    return tuple(a for a, b in zip(sides, following, strict=True) if not b.startswith(a + r"\ \mathrm"))


def _array(sheet: Filled, result: Named) -> str:
    size, factor = result.size, sheet.notation.factor(result.unit)
    largest = max(abs(float(entry)) for entry in result.entries)
    values = [float(entry) / size * (abs(float(entry)) > 1e-9 * largest) for entry in result.entries]
    cells = (fractions_tex(values) if factor else None) or [number_tex(value) for value in values]
    rows = nested(cells, result.shape) if len(result.shape) == 2 else [[cell] for cell in cells]
    return f"{factor} {latex.matrix(rows)}" if factor else latex.matrix(rows) + units.unit_tex(result.unit)
