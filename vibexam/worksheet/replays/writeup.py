"""A filled worksheet as blocks: the question, and the worked solution."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence

from vibexam import units
from vibexam.errors import InputError, suggest
from vibexam.worksheet.blocks import Block, Equation, Text
from vibexam.worksheet.filled import Content, Filled, Wording, Working
from vibexam.worksheet.tape import latex
from vibexam.worksheet.tape.formula import Formula, upstream
from vibexam.worksheet.tape.notation import fractions_tex, number_tex
from vibexam.worksheet.tape.quantity import Named, Quantity, nested

from .relevance import relevant
from .restating import PLACEHOLDER, restated


def statement(sheet: Filled) -> tuple[Block, ...]:
    """The question's words and figures."""
    return tuple(_blocks(sheet, restated(sheet), sheet.givens))


def solution(sheet: Filled) -> tuple[Block, ...]:
    """The working of the parts that are asked."""
    givens = (entry for given in sheet.givens.values() for entry in given.entries)
    return (
        *conversions(givens),
        *_blocks(sheet, _used(sheet, relevant(sheet)), sheet.givens | sheet.results),
    )


def worked_nodes(sheet: Filled) -> list[int]:
    """The nodes of the steps that the solution prints."""
    printed = _used(sheet, relevant(sheet))
    return [node for each in printed if isinstance(each, Working) for node in each.result.nodes]


def filled(sheet: Filled, wording: Wording, names: Mapping[str, Named]) -> str:
    """The text with its placeholders replaced. Mathematics keeps its braces."""
    words = {**sheet.choices, **wording.words}

    def replace(match: re.Match[str]) -> str:
        name = match[1]
        if name is None:
            return match[0]
        if name in names and name not in wording.words:
            return listed([entry.equality if match[2] else entry.text for entry in names[name].entries])
        if name in sheet.indirect and name not in wording.words:
            return listed([f"${entry.symbol}$" for entry in sheet.results[name].entries])
        if name in words:
            return str(words[name])
        raise InputError(f"{wording.origin}: {match[0]} names no given. {suggest(name, [*names, *words])}")

    return PLACEHOLDER.sub(replace, wording.text)


def listed(items: Sequence[str]) -> str:
    """`a, b and c`."""
    return " and ".join([", ".join(items[:-1]), items[-1]] if len(items) > 1 else items)


def _used(
    sheet: Filled, items: Sequence[Wording | Working | Content]
) -> Iterator[Wording | Working | Content]:
    """Without the steps of a way that lead nowhere, such as a mass where only its weight is needed."""
    if not sheet.settled:
        yield from items
        return
    own = [
        each
        for name, each in sheet.results.items()
        if name not in sheet.settled or each.nodes[0] in sheet.moot
    ]
    asked = [sheet.results[name] for name in sheet.request.ask or () if name in sheet.results]
    used = upstream(sheet.tape.nodes, [node for each in (*own, *asked) for node in each.nodes])
    yield from (
        each for each in items if not (isinstance(each, Working) and used.isdisjoint(each.result.nodes))
    )


def _blocks(
    sheet: Filled, items: Iterable[Wording | Working | Content], names: Mapping[str, Named]
) -> Iterator[Block]:
    for item in items:
        if isinstance(item, Wording):
            yield Text(filled(sheet, item, names))
        elif isinstance(item, Working):
            yield from _equations(sheet, item, _is_final(sheet, item.result))
        else:
            made = item() if callable(item) else item
            yield from made if isinstance(made, Sequence) else [made]


def conversions(givens: Iterable[Quantity]) -> list[Text]:
    """A sentence on those of the givens that must be converted before they go into a formula, if any."""
    entries = [
        entry
        for entry in givens
        if entry
        and entry.shown not in ("%", "deg")
        and (entry.quoted or not math.isclose(entry.notation.scale(entry.shown), 1))
    ]
    if not entries:
        return []
    notation = entries[0].notation
    converted = [
        f"${e.symbol}$\N{NO-BREAK SPACE}= {notation.text(e, notation.coherent(e.shown), _digits(e, 5))}"
        for e in entries
    ]
    lead = "In inch-pound-second units" if notation.us else "In SI units"
    if notation.us and any("lbm" in entry.shown for entry in entries):
        lead += " (lbm divided by $g$)"
    return [Text(f"{lead}, {listed(converted)}.", converts=True)]


def _digits(quantity: Quantity, digits: int) -> int:
    """Of a value that goes into a formula. Pounds of mass are divided by a g that has only four."""
    return 4 if quantity.notation.us and "lbm" in quantity.shown else min(digits, 5)


def caption(title: str) -> str:
    """A step's title, to stand beside its equation."""
    return title[:1].upper() + title[1:]


def sides(
    step: Quantity, named: Mapping[int, Quantity], own: str | None = None, final: bool = True
) -> tuple[str, ...]:
    """A step in symbols, in numbers, and as a value. `named` holds the earlier quantities, by node.

    `own` is LaTeX that stands for the first two. A value is given as later steps use it, and if
    it is `final` or has other digits there, in its own unit too.
    """
    nodes, notation = step.tape.nodes, step.notation
    source = nodes[step.index].args[0]
    if own is not None:
        working = [own]
    elif notation.us and source not in named and not nodes[source].args:
        working = []  # a bare number, which is in SI
    else:
        working = [formula(nodes, source, named, numbers) for numbers in (False, True)]
    shown = [notation.coherent(step.shown) if step else step.shown]
    if final or not notation.is_decimal(step.shown) or step.shown == "%":
        shown.append(step.shown)
    return _distinct([step.symbol, *working, *(notation.tex(step, unit) for unit in shown)])


def formula(nodes: Formula, node: int, named: Mapping[int, Quantity], substituted: bool) -> str:
    """How a node is worked from the named ones: in their symbols or, `substituted`, in their numbers."""

    def write(quantity: Quantity, angle: bool) -> str:
        if not substituted:
            return quantity.symbol
        return quantity.notation.tex(
            quantity, quantity.shown, _digits(quantity, quantity.digits), bare=not angle
        )

    return latex.working(nodes, node, named, write)


def _is_final(sheet: Filled, result: Named) -> bool:
    """Whether a result is wanted for itself: it is asked for, or no later step is worked from it."""
    if result.name in (sheet.request.ask or [ask.name for ask in sheet.asks]):
        return True
    nodes = set(result.nodes)
    return all(nodes.isdisjoint(node.args) for node in sheet.tape.nodes[min(nodes) :])


def _equations(sheet: Filled, working: Working, final: bool) -> Iterator[Equation]:
    """A number or each entry of a list is worked out in full; a matrix or a mode shape is only stated."""
    result, own = working.result, working.formula
    if result.shape and (len(result.shape) == 2 or result.mode or own is not None):
        yield Equation(_distinct([result.symbol, own or "", _array(sheet, result)]), caption(result.title))
        return
    for place, entry in enumerate(result.entries):
        yield Equation(sides(entry, sheet.quantities, own, final), "" if place else caption(result.title))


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
    unit = units.unit_tex(result.unit)
    if result.unit == "deg":  # a raised sign cannot follow that of the transpose
        cells, unit = [f"{{{cell}}}{unit}" for cell in cells], ""
    # A column is written as a transposed row, which takes one line.
    array = latex.matrix(nested(cells, result.shape)) if len(result.shape) == 2 else latex.column(cells)
    return f"{factor} {array}" if factor else array + unit
