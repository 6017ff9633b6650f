"""What would show SI on a US paper: words, figures, tables and constants that a template wrote itself."""

import math
import re
from collections.abc import Iterable, Iterator

from vibexam import units
from vibexam.errors import InputError
from vibexam.figures.shapes import Figure
from vibexam.markup import spans
from vibexam.worksheet.blocks import Block, Table
from vibexam.worksheet.filled import Filled, Working
from vibexam.worksheet.problem import Problem
from vibexam.worksheet.tape.sizes import inch_size

from .stated import strings

_UNIT_IN_MATH = re.compile(r"\\[ ,;]\s*\\(?:mathrm|text)\{([^{}]*)")


class OnlySI(InputError):
    """A template that cannot be set in US units."""


def without_si_figures(sheet: Filled, solution: Iterable[Block]) -> tuple[Block, ...]:
    """A solution does without a plot whose axes are in SI."""
    return tuple(
        block for block in solution if not (isinstance(block, Figure) and _metric(sheet, strings((block,))))
    )


def obstacles(sheet: Filled, problem: Problem) -> Iterator[str]:
    """Why this problem is not wholly in US units, each with what its author can do."""
    parts = [
        text
        for part in problem.parts
        for text in (part.prompt, *(words for o in part.options for words in (o.text, o.why)))
    ]
    places = {"question": [*strings(problem.statement), *parts], "solution": strings(problem.solution)}
    for place, texts in places.items():
        for word in _metric(sheet, texts)[:1]:
            yield f"its {place} says '{word}' in its own words, where q.unit would follow the paper"
    for table in (block for block in (*problem.statement, *problem.solution) if isinstance(block, Table)):
        for heading in _unconverted(sheet, table):
            yield f"its column '{heading}' holds SI numbers, where q.number(value, unit) would convert them"
    for item in sheet.solution:
        if isinstance(item, Working) and item.formula is None and _has_constant(sheet, item):
            yield f"the formula of '{item.result.name}' holds a bare number that has a unit"


def _metric(sheet: Filled, texts: Iterable[str]) -> list[str]:
    """The SI units in some markup, but for those that the exam itself wrote."""
    pinned = [
        e.text for name, given in sheet.givens.items() if sheet.request.sets(name) for e in given.entries
    ]
    allowed = set(_units_in([*pinned, *sheet.request.text]))
    return [word for word in _units_in(texts) if word not in allowed]


def _units_in(texts: Iterable[str]) -> Iterator[str]:
    for span in (span for text in texts for span in spans(text)):
        if span.style == "math":
            yield from (
                w for unit in _UNIT_IN_MATH.findall(span.text) for w in units.metric_words(f"1 {unit}")
            )
        else:
            yield from units.metric_words(span.text)


def _unconverted(sheet: Filled, table: Table) -> Iterator[str]:
    """The columns that are headed by a converted unit, and hold no converted number."""
    for place, heading in enumerate(table.header):
        cells = {row[place] for row in table.rows if place < len(row)} - {""}
        headed = any(f"({unit})" in heading for unit in sheet.us_units)
        if headed and cells and not any(number in cell for cell in cells for number in sheet.us_numbers):
            yield heading


def _has_constant(sheet: Filled, working: Working) -> bool:
    """Whether a printed formula is true in SI alone: two things that it equates or adds differ in unit."""
    formula, waiting, seen = sheet.tape.nodes, list(working.result.nodes), set(sheet.quantities)
    while waiting:
        node = formula[waiting.pop()]
        args = node.args[:1] if node.op == "settle" else node.args
        if node.op in ("add", "sub", "step"):
            sides = [formula[arg] for arg in args if formula[arg].value]
            sides = [each for each in sides if node.op != "step" or each.args]
            if any(not math.isclose(inch_size(each), inch_size(node)) for each in sides):
                return True
        waiting += [arg for arg in args if arg not in seen]
        seen.update(args)
    return False
