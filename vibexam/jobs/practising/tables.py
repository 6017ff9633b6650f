"""Checking a student's table, each cell from their own earlier ones."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Literal, NamedTuple

from vibexam.marking.reading.normalising import Unreadable, is_blank
from vibexam.marking.reading.reader import read
from vibexam.worksheet.grid import Cell, Grid
from vibexam.worksheet.problem import Part
from vibexam.worksheet.tape.formula import Formula, changes, half_unit

_UNWRITTEN = 0.005  # of a cell, for rounding what has no cell of its own, such as the square of a frequency
_NUMBER = Part("cell", "number", "", 1, values=(1.0,), tolerances=(0.0,))


class Checked(NamedTuple):
    """One cell."""

    verdict: Literal["right", "wrong", "blank", "chosen", "unreadable"]
    why: str = ""  # markup: the slip that gives the student's number
    expected: float = math.nan  # from their own cells, in the cell's unit
    sources: Sequence[int] = ()  # the cells that it is worked from


def check(grid: Grid, typed: Sequence[str]) -> list[Checked]:
    """A verdict for each cell, as far as one that cannot be read. A blank cell is taken as rightly worked."""
    formula = grid.tape.nodes
    own: dict[int, float] = {}  # by node: the student's values so far
    doubts: dict[int, float] = {}  # how far the value in their calculator may be from each
    chosen: dict[int, float] = {}
    places: dict[int, int] = {}  # the last cell to hold each node
    found: list[Checked] = []
    for place, (cell, text) in enumerate(zip(grid.cells, typed, strict=True)):
        readings = [each * cell.size for each in _numbers(text)]
        if not readings and not (cell.rule and is_blank(text)):
            return [*found, Checked("unreadable")]
        if not cell.rule:
            own[cell.node] = chosen[cell.node] = readings[0]
            found.append(Checked("chosen"))
        else:
            expected, band = _worked(formula, cell, cell.node, own, doubts)
            value = min(readings, key=lambda each: abs(each - expected), default=expected)
            # One who keeps every figure in the calculator drifts from the cells that they wrote down.
            unrounded, near = _worked(formula, cell, cell.node, chosen, {})
            sources = [places[node] for node in _sources(formula, cell.node, places)]
            if not readings:
                found.append(Checked("blank"))
            elif abs(value - expected) <= band or abs(value - unrounded) <= near:
                found.append(Checked("right"))
            else:
                why = _why(formula, cell, value, own, doubts)
                found.append(Checked("wrong", why, expected / cell.size, sources))
            own[cell.node], doubts[cell.node] = value, _rounding(cell, value) if readings else band
        places[cell.node] = place
    return found


def _numbers(text: str) -> list[float]:
    """What it may mean. Arithmetic is allowed, as in any answer."""
    try:
        ways = [] if is_blank(text) else read(_NUMBER, text, (), ".")
    except Unreadable:
        return []
    return [way.values[0] for way in ways if way.sure and way.whole]


def _rounding(cell: Cell, value: float) -> float:
    return half_unit(value / cell.size) * cell.size


def _worked(
    formula: Formula, cell: Cell, node: int, own: Mapping[int, float], doubts: Mapping[int, float]
) -> tuple[float, float]:
    """A node's value from these cells, and how far rounding them and it to three figures may move it."""

    def value(values: Mapping[int, float]) -> float:
        return changes(formula[: node + 1], values).get(node, formula[node].value)

    centre = value(own)
    moved = (
        value({**own, each: own[each] + doubts[each]}) - centre for each in _sources(formula, node, doubts)
    )
    return centre, sum(map(abs, moved)) + _rounding(cell, centre) + _UNWRITTEN * abs(centre)


def _sources(formula: Formula, node: int, cells: Mapping[int, object]) -> Iterator[int]:
    """The nearest of these nodes that a node is worked from."""
    if node in cells:
        yield node
    else:
        for arg in formula[node].args:
            yield from _sources(formula, arg, cells)


def _why(
    formula: Formula, cell: Cell, value: float, own: Mapping[int, float], doubts: Mapping[int, float]
) -> str:
    for why, node in cell.slips.items():
        slipped, band = _worked(formula, cell, node, own, doubts)
        if abs(value - slipped) <= band:
            return why
    expected, band = _worked(formula, cell, cell.node, own, doubts)
    if abs(value + expected) <= band:
        return "The sign is wrong."
    if any(abs(value * 10.0**power - expected) <= band for power in range(-9, 10)):
        return "The figures are right, but not the power of ten. Look at the unit of the row."
    if abs(value - expected) <= 10 * _rounding(cell, expected):
        return "This is close, but keep at least three figures."
    return ""
