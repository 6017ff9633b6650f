"""Replays of a formula: with a value swapped, and with the rounding of a careful student.

A formula is a list of nodes in the order of working. Besides arithmetic it has:

- `number`, `given` and `constant`, the leaves;
- `step`, which passes its argument on under a name;
- `settle`, the end of an iteration: the last trial, plus what further trials would add. Its input, where it
  has one, is the limit, and takes its place when the system itself changes;
- the `SOLVERS`, which are leaves to a hand solution, and are solved afresh when their inputs change.
"""

import math
import operator
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from vibexam.worksheet.problem import Node

from .solvers import SOLVERS

Formula = Sequence[Node]

_ARITHMETIC: dict[str, Callable[..., Any]] = {
    "add": operator.add,
    "sub": operator.sub,
    "mul": operator.mul,
    "div": operator.truediv,
    "neg": operator.neg,
    "abs": abs,
    "step": operator.pos,
    "settle": operator.add,
}
_FUNCTIONS = {"pow": "power", "asin": "arcsin", "acos": "arccos", "atan2": "arctan2"} | {
    name: name for name in ("sqrt", "exp", "log", "sin", "cos", "tan")
}
OPERATIONS = _ARITHMETIC | {name: getattr(math, name) for name in _FUNCTIONS}
ON_ARRAYS = _ARITHMETIC | {name: getattr(np, ufunc) for name, ufunc in _FUNCTIONS.items()}
NEW_DIGITS = {*OPERATIONS, *SOLVERS, "number", "given", "constant"} - {"neg", "abs", "step", "settle"}

# Many independent roundings seldom all push one way. This many standard deviations of their sum
# leave out about one hand solution in three thousand at the very worst.
_DEVIATIONS = 3.6


class Impossible(Exception):
    """A step cannot be done with these values."""


def upstream(formula: Formula, wanted: Iterable[int], inputs: bool = False) -> set[int]:
    """The wanted nodes, and all that they are worked from: by hand or, with `inputs`, in any way."""
    found = set(wanted)
    for index in range(max(found, default=-1), -1, -1):
        if index in found:
            node = formula[index]
            found.update(node.args + node.inputs if inputs else node.args)
    return found


def downstream(formula: Formula, sources: Iterable[int], stops: Iterable[int] = ()) -> set[int]:
    """The sources, and all that is worked from them without passing through a stop."""
    found, stopped = set(sources), set(stops)
    passing = found - stopped
    for index in range(min(found, default=len(formula)), len(formula)):
        if not passing.isdisjoint(formula[index].args + formula[index].inputs):
            found.add(index)
            if index not in stopped:
                passing.add(index)
    return found


def replayed(
    operations: Mapping[str, Callable[..., Any]], formula: Formula, node: Node, new: Mapping[int, Any]
) -> Any:
    """The node's operation, on the new values of those of its arguments that have one."""
    if len(node.args) == 1:
        return operations[node.op](new[node.args[0]])
    a, b = node.args
    return operations[node.op](
        new[a] if a in new else formula[a].value, new[b] if b in new else formula[b].value
    )


def changes(formula: Formula, replaced: Mapping[int, float]) -> dict[int, float]:
    """The new value of each node that the replacements reach; NaN where a step cannot be done."""
    new = dict(replaced)
    untouched, first = new.keys().isdisjoint, min(new, default=len(formula))
    for index, node in enumerate(formula[first:], first):
        if node.inputs and not untouched(node.inputs) and index not in new:
            inputs = [new.get(each, formula[each].value) for each in node.inputs]
            new[index] = inputs[0] if node.op == "settle" else SOLVERS[node.op](*inputs).item()
        elif not untouched(node.args) and index not in new:
            try:
                new[index] = replayed(OPERATIONS, formula, node, new)
            except (ArithmeticError, ValueError):
                new[index] = math.nan
    return new


def values_with(formula: Formula, replaced: Mapping[int, float], wanted: Sequence[int]) -> list[float]:
    """The wanted values, had some nodes come out as `replaced` says."""
    new = changes(formula, replaced)
    values = [new.get(index, formula[index].value) for index in wanted]
    if not all(map(math.isfinite, values)):
        raise Impossible("a step cannot be done with that value")
    return values


def carry(
    formula: Formula, replaced: Mapping[int, float], wanted: Sequence[int]
) -> tuple[list[float], list[float]]:
    """As `values_with`, and how far careful rounding may move each of those values."""
    values = values_with(formula, replaced, wanted)
    new = changes(formula, replaced)
    carried = [
        Node("given", new[i], sizes=n.sizes)
        if i in replaced or not new.keys().isdisjoint(n.inputs)
        else Node(n.op, new.get(i, n.value), n.args, n.slack, sizes=n.sizes)
        for i, n in enumerate(formula)
    ]
    return values, spread(carried, wanted)


def half_unit(value: float) -> float:
    """The most that rounding to three figures moves a value, which earlier roundings may have grown."""
    size = 1.02 * abs(value)
    return 0.005 * 10.0 ** math.floor(math.log10(size)) if 0 < size < math.inf else 0.0


@lru_cache(maxsize=4096)
def _is_short(value: float) -> bool:
    return abs(float(f"{value:.2e}") - value) <= 1e-12 * abs(value)


def spread(formula: Formula, wanted: Sequence[int]) -> list[float]:
    """How far from each wanted value a hand solution may land, keeping three or more figures throughout.

    A student may round after any operation. The formula is replayed with each of those roundings in
    turn, up and down by half a unit in the third figure, and with each node's slack. The roundings'
    effects are added as independent errors, up to their worst case; the slacks' are added in full.
    A US problem may be worked in inches or in feet, which have other digits.
    """
    systems = range(max([1, *(len(formula[index].sizes) for index in wanted)]))
    return [max(each) for each in zip(*(_spread(formula, wanted, system) for system in systems), strict=True)]


def _spread(formula: Formula, wanted: Sequence[int], system: int) -> list[float]:
    inexact: dict[int, Node] = {}
    roundings, slacks = {}, {}
    exact = inexact.keys().isdisjoint
    for index in sorted(upstream(formula, wanted)):
        node = formula[index]
        unit = node.sizes[system] if node.sizes else 1.0
        if not exact(node.args) or not _is_short(node.value / unit):
            inexact[index] = node
            if node.op in NEW_DIGITS:
                roundings[index] = half_unit(node.value / unit) * unit
        if node.slack:
            slacks[index] = node.slack
            inexact[index] = node

    # A pair of columns for each rounding, up and down, and then a pair for each slack.
    count = len(roundings) + len(slacks)
    nudges = [
        (roundings, iter(range(0, 2 * count, 2))),
        (slacks, iter(range(2 * len(roundings), 2 * count, 2))),
    ]
    values: dict[int, Any] = {}
    with np.errstate(all="ignore"):
        for index, node in inexact.items():
            if not exact(node.args):
                value = replayed(ON_ARRAYS, formula, node, values)
            else:
                value = np.empty(2 * count)
                value.fill(node.value)
            for sizes, columns in nudges:
                if index in sizes:
                    column = next(columns)
                    value[column] += sizes[index]
                    value[column + 1] -= sizes[index]
            values[index] = value
        moved = np.zeros((len(wanted), 2 * count))
        for row, index in enumerate(wanted):
            if index in values:
                moved[row] = values[index] - formula[index].value
    moved = np.abs(np.where(np.isfinite(moved), moved, 0.0))
    effects = np.maximum(moved[:, 0::2], moved[:, 1::2])
    rounding, slack = effects[:, : len(roundings)], effects[:, len(roundings) :]
    likely = _DEVIATIONS * np.sqrt((rounding**2).sum(axis=1) / 3)  # each is uniform
    return (np.minimum(rounding.sum(axis=1), likely) + slack.sum(axis=1)).tolist()


def pruned(formula: Formula, wanted: Iterable[int]) -> tuple[tuple[Node, ...], dict[int, int]]:
    """Only the working that leads to the wanted nodes, and where each node went in it."""
    place = {index: new for new, index in enumerate(sorted(upstream(formula, wanted, inputs=True)))}
    nodes = (formula[index] for index in place)
    moved = place.__getitem__
    return tuple(
        Node(n.op, n.value, tuple(map(moved, n.args)), n.slack, tuple(map(moved, n.inputs)), n.sizes)
        for n in nodes
    ), place
