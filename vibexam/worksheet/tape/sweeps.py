"""A formula replayed with many supposed slips at once, as marking needs to find the one that fits."""

from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any

import numpy as np

from .formula import ON_ARRAYS, Formula, replayed
from .solvers import SOLVERS


def each_changed(formula: Formula, nodes: Any, values: Any, wanted: Sequence[int]) -> Any:
    """Many replays at once. Column j holds the wanted values, had node `nodes[j]` come out as `values[j]`."""
    swaps = np.asarray(nodes, dtype=np.int64).tobytes(), np.asarray(values, dtype=float).tobytes()
    return _each_changed(tuple(formula), *swaps, tuple(wanted)).copy()


@lru_cache(maxsize=8)  # each reading of a student's answers is searched with many of the same replays
def _each_changed(formula: Formula, node_bytes: bytes, value_bytes: bytes, wanted: Sequence[int]) -> Any:
    nodes, values = np.frombuffer(node_bytes, dtype=np.int64), np.frombuffer(value_bytes)
    swapped = set(nodes.tolist())
    causes = _causes(formula, swapped)

    @cache
    def columns(sources: frozenset[int]) -> Any:
        is_source = np.zeros(len(formula), dtype=bool)
        is_source[list(sources)] = True
        return is_source[nodes]

    @cache
    def taken(index: int, sources: frozenset[int]) -> Any:
        return new[index][columns(sources)] if index in new else formula[index].value

    new: dict[int, Any] = {}
    untouched = new.keys().isdisjoint
    with np.errstate(all="ignore"):
        for index in _needed(formula, wanted, causes):
            node = formula[index]
            if not untouched(node.args):
                new[index] = replayed(ON_ARRAYS, formula, node, new)
            if not untouched(node.inputs):
                if node.op == "settle":
                    limit = node.inputs[0]
                    new[index] = np.where(columns(causes[limit]), new[limit], new.get(index, node.value))
                else:
                    inputs = [taken(each, causes[index]) for each in node.inputs]
                    new[index] = np.full(len(nodes), node.value)
                    new[index][columns(causes[index])] = SOLVERS[node.op](*inputs)
            if index in swapped:
                new[index] = np.where(nodes == index, values, new.get(index, node.value))
    found = np.empty((len(wanted), len(nodes)))
    for row, index in enumerate(wanted):
        found[row] = new.get(index, formula[index].value)
    return found


def _causes(formula: Formula, swapped: set[int]) -> list[frozenset[int]]:
    """For each node, the swapped ones that reach it."""
    causes: list[frozenset[int]] = []
    none = frozenset[int]()
    for index, node in enumerate(formula):
        found = frozenset([index]) if index in swapped else none
        for each in node.args + node.inputs:
            found = causes[each] if found <= causes[each] else found | causes[each]
        causes.append(found)
    return causes


def _needed(formula: Formula, wanted: Sequence[int], causes: Sequence[frozenset[int]]) -> list[int]:
    """The nodes to replay, in order. An iteration's trials are spared where every swap moves its limit."""
    found = set(wanted)
    for index in range(max(wanted), -1, -1):
        if index in found and causes[index]:
            node = formula[index]
            found.update(node.inputs)
            if not (node.op == "settle" and node.inputs and causes[node.inputs[0]] == causes[index]):
                found.update(node.args)
    return sorted(index for index in found if causes[index])
