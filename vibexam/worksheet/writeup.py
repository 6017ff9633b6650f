"""A filled worksheet as blocks: the question, and the worked solution."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence

from vibexam import units
from vibexam.errors import InputError, suggest

from . import latex
from .blocks import Block, Equation, Text
from .notation import coherent, fractions_tex, number_tex
from .quantity import Named, Quantity, nested
from .sheet import Content, Wording, Working, Worksheet

_PLACEHOLDER = re.compile(r"\\.|\$(?:\\.|[^$\\])*\$|\{(\w+)(=?)\}")


def statement(q: Worksheet) -> tuple[Block, ...]:
    return tuple(_blocks(q, q._statement, q._givens))


def solution(q: Worksheet) -> tuple[Block, ...]:
    return (*_in_si(q), *_blocks(q, q._solution, q._givens | q._results))


def filled(q: Worksheet, wording: Wording, names: Mapping[str, Named]) -> str:
    """The text with its placeholders replaced. Mathematics keeps its braces."""
    words = {**q._choices, **wording.words}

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
    q: Worksheet, items: Iterable[Wording | Working | Content], names: Mapping[str, Named]
) -> Iterator[Block]:
    for item in items:
        if isinstance(item, Wording):
            yield Text(filled(q, item, names))
        elif isinstance(item, Working):
            yield from _equations(q, item)
        else:
            made = item() if callable(item) else item
            yield from made if isinstance(made, Sequence) else [made]


def _in_si(q: Worksheet) -> list[Block]:
    """The givens that must be converted before they go into a formula."""
    converted = [
        f"${entry.symbol}$\N{NO-BREAK SPACE}= {q._notation.text(entry, coherent(entry.unit), 5)}"
        for given in q._givens.values()
        for entry in given.entries
        if entry and entry.unit not in ("%", "deg") and q._notation.size(entry.unit) != 1
    ]
    return [Text(f"In SI units, {listed(converted)}.")] if converted else []


def _equations(q: Worksheet, working: Working) -> Iterator[Equation]:
    """A number or each entry of a list is worked out in full; a matrix or a mode shape is only stated."""
    result, own = working.result, working.formula
    caption = result.title[:1].upper() + result.title[1:]
    if result.shape and (len(result.shape) == 2 or result.mode or own is not None):
        yield Equation(_distinct([result.symbol, own or "", _array(q, result)]), caption)
        return
    for entry in result.entries:
        sides = (
            [own] if own is not None else [_traced(q, entry, substituted) for substituted in (False, True)]
        )
        yield Equation(_distinct([entry.symbol, *sides, *_values(q, entry)]), caption)
        caption = ""


def _traced(q: Worksheet, step: Quantity, substituted: bool) -> str:
    def write(quantity: Quantity, angle: bool) -> str:
        if not substituted:
            return quantity.symbol
        return q._notation.tex(quantity, quantity.unit, min(quantity.digits, 5), bare=not angle)

    nodes = q._tape.nodes
    return latex.working(nodes, nodes[step.index].args[0], q._quantities, write)


def _values(q: Worksheet, step: Quantity) -> list[str]:
    return [q._notation.tex(step, unit) for unit in (coherent(step.unit) if step else step.unit, step.unit)]


def _distinct(sides: list[str]) -> tuple[str, ...]:
    """Without the sides that would say nothing new, such as `20` before `20 rad/s`."""
    sides = list(dict.fromkeys(side for side in sides if side))
    following = [*sides[1:], ""]
    return tuple(a for a, b in zip(sides, following, strict=True) if not b.startswith(a + r"\ \mathrm"))


def _array(q: Worksheet, result: Named) -> str:
    size, factor = result.size, q._notation.factor(result.unit)
    largest = max(abs(float(entry)) for entry in result.entries)
    values = [float(entry) / size * (abs(float(entry)) > 1e-9 * largest) for entry in result.entries]
    cells = (fractions_tex(values) if factor else None) or [number_tex(value) for value in values]
    rows = nested(cells, result.shape) if len(result.shape) == 2 else [[cell] for cell in cells]
    return f"{factor} {latex.matrix(rows)}" if factor else latex.matrix(rows) + units.unit_tex(result.unit)
