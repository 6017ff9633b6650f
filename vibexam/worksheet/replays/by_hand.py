"""Simulated students, who really round. They test the bands, and have no part in setting them."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from random import Random

from vibexam.worksheet.acceptance import accepts
from vibexam.worksheet.draw import Worked
from vibexam.worksheet.filled import Filled
from vibexam.worksheet.problem import Part
from vibexam.worksheet.tape.formula import NEW_DIGITS, OPERATIONS, changes, downstream, upstream

from . import bands

# How often a student also rounds the working within a step: never, half the time, always.
HABITS = (0.0, 0.5, 1.0)
RULES = {"derived": None, "flat 1 %": 0.01, "flat 5 %": 0.05}


def _three(value: float) -> float:
    return float(f"{value:.2e}")


def answers(
    worked: Worked, habit: float, chance: Random, replaced: Mapping[int, float]
) -> dict[str, list[float]]:
    """One student's answers by part, in the unit asked, with every step written down to three figures."""
    nodes = [node for part in worked.keys.values() for node in part.nodes]
    values = working(worked.sheet, nodes, habit, chance, replaced)
    return {name: written(worked.sheet, name, values) for name in worked.keys}


def written(sheet: Filled, name: str, values: Mapping[int, float]) -> list[float]:
    """A result of some working, to three figures in the unit asked."""
    result = sheet.results[name]
    return [_three(values[node] / result.size) for node in result.nodes]


def working(
    sheet: Filled, wanted: Iterable[int], habit: float, chance: Random, replaced: Mapping[int, float]
) -> dict[int, float]:
    """What a student gets for each node that leads to the wanted ones; NaN where a step cannot be done.

    Half of those who make no mistake find one step by another route, if the template knows any.
    """
    if sheet.routes and not replaced and chance.random() < 0.5:
        step, other = chance.choice(sheet.routes)
        replaced = {step: _along(sheet, [other], habit, chance, {}, {})[other]}
        return _along(sheet, wanted, habit, chance, replaced, {})
    return _along(sheet, wanted, habit, chance, replaced, changes(sheet.tape.nodes, replaced))


def _along(
    sheet: Filled,
    wanted: Iterable[int],
    habit: float,
    chance: Random,
    replaced: Mapping[int, float],
    changed: Mapping[int, float],  # exactly, by a mistake
) -> dict[int, float]:
    formula, values = sheet.tape.nodes, dict[int, float]()
    order = sorted(upstream(formula, wanted))
    in_feet = sheet.notation.us and chance.random() < 0.5
    exact = {formula[index].args[-1] for index in order if formula[index].op == "pow"}
    for index in order:
        node = formula[index]
        if index in replaced:
            value = replaced[index]
        elif not changed.keys().isdisjoint(node.inputs):  # another system, which has its own roots and limits
            value = changed[index]
        elif node.op == "settle":  # stop at the last trial, or go on to the limit
            value = values[node.args[0]] + chance.choice([0, formula[node.args[1]].value])
        elif node.args:
            try:
                value = OPERATIONS[node.op](*[values[arg] for arg in node.args])
            except (ArithmeticError, ValueError):
                value = math.nan
        else:  # g = 9.8, or another book's constant
            value = node.value + node.slack * chance.choice([-1, 0, 1])
        rounds = index in sheet.quantities or (node.op in NEW_DIGITS and chance.random() < habit)
        size = node.sizes[in_feet] if node.sizes else 1.0
        values[index] = _three(value / size) * size if rounds and (node.args or index not in exact) else value
    return values


@dataclass
class Tally:
    """Of so many tries, how many each rule of marking accepted."""

    tried: int = 0
    accepted: dict[str, int] = field(default_factory=lambda: dict.fromkeys(RULES, 0))

    @property
    def rejected(self) -> int:
        """By the derived band."""
        return self.tried - self.accepted["derived"]

    def add(self, worked: Worked, parts: Sequence[Part], given: Mapping[str, list[float]]) -> None:
        self.tried += 1
        for rule, fraction in RULES.items():
            marked = [bands.with_tolerance(worked.sheet, p, fraction) if fraction else p for p in parts]
            self.accepted[rule] += all(accepts(part, given[part.name]) for part in marked)


def sit(worked: Worked, chance: Random, fair: Tally, mistaken: Tally) -> None:
    """Let a student of each habit solve the whole problem, and one student make each known mistake."""
    parts = list(worked.keys.values())
    for habit in HABITS:
        fair.add(worked, parts, answers(worked, habit, chance, {}))
    for replaced, first in _mistakes(worked, parts):
        given = answers(worked, chance.choice(HABITS), chance, replaced)
        if all(math.isfinite(value) for part in first for value in given[part.name]):
            mistaken.add(worked, first, given)


def _mistakes(worked: Worked, parts: list[Part]) -> Iterator[tuple[Mapping[int, float], list[Part]]]:
    """Each mistake, with the parts that it reaches first."""
    asked = [node for part in parts for node in part.nodes]
    for slip in bands.slips(worked.sheet, parts):
        reached = downstream(worked.sheet.tape.nodes, slip.replaced, stops=asked)
        if first := [part for part in parts if not reached.isdisjoint(part.nodes)]:
            yield slip.replaced, first
