"""The few ways in which a given is really miscopied, and whether one of them gives a whole script.

They reach what a search by value cannot: an honest answer that looks like junk, a given that is far out,
and a root at the very edge of what is possible, such as a difference of zero.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from vibexam.units import unit
from vibexam.worksheet.problem import Problem
from vibexam.worksheet.tape.formula import upstream
from vibexam.worksheet.tape.sweeps import each_changed

from .answer import Answer
from .fitting import misfit

_PREFIXES = (10, 1e3, 1e6, 1e9)
_EXACT = 0.3  # bands: what looks like junk must be the miscopy's own answer, to three figures
_UNMOVED = 1e-9

# From a given as printed, and the others that are printed in its unit: what may be written for it.
Copier = Callable[[float, Sequence[float]], Iterable[float]]


def _any_way(printed: float, others: Sequence[float]) -> Iterator[float]:
    """A neighbour's value, a slipped point or prefix, a wrong digit, or two digits swapped."""
    yield from others
    yield from (printed * factor**power for factor in _PREFIXES for power in (1, -1))
    mantissa, exponent = f"{abs(printed):.5e}".split("e")
    digits = mantissa.replace(".", "").rstrip("0")
    last = np.sign(printed) * 10.0 ** (int(exponent) - len(digits) + 1)
    for i in range(len(digits)):
        yield from (int(digits[:i] + other + digits[i + 1 :]) * last for other in "0123456789")
        if i:
            yield int(digits[: i - 1] + digits[i] + digits[i - 1] + digits[i + 1 :]) * last


def _slipped_point(printed: float, others: Sequence[float]) -> Iterable[float]:
    return printed * 10, printed / 10


def _replayed(
    problem: Problem, answers: Sequence[Answer], copier: Copier
) -> tuple[list[tuple[int, float]], list[Any]]:
    """Each miscopy as a node and its value; and for each answer, a column of entries for each miscopy."""
    formula, wanted = problem.formula, [node for answer in answers for node in answer.part.nodes]
    used = upstream(formula, wanted, inputs=True)
    givens = [step for step in problem.steps if formula[step.node].op == "given" and formula[step.node].value]
    copies = []
    for given in (each for each in givens if each.node in used):
        size = 1.0 if problem.symbols else unit(given.unit).factor
        others = [formula[each.node].value / size for each in givens if each.unit == given.unit]
        written = dict.fromkeys(copier(formula[given.node].value / size, others))
        copies += [(given.node, float(f"{value * size:.15g}")) for value in written if value]
    if not copies:
        return [], []
    nodes, values = map(np.array, zip(*copies, strict=True))
    rows = iter(each_changed(formula, nodes, values, wanted))
    return copies, [
        np.array([next(rows) for _ in each.part.nodes]) / unit(each.part.unit).factor for each in answers
    ]


def after_slipped_point(problem: Problem, answer: Answer) -> list[tuple[float, ...]]:
    """What the part comes to with each given in turn ten times too large, or too small."""
    _, centres = _replayed(problem, [answer], _slipped_point)
    return [tuple(column) for each in centres for column in each.T.tolist()]


def miscopied(problem: Problem, answers: Sequence[Answer]) -> tuple[dict[int, float], list[Answer]]:
    """A miscopy that gives every answer that it reaches; and the lost ones, two or more, as worked."""
    if sum(each.lost for each in answers) < 2:
        return {}, []
    answers = sorted(answers, key=lambda each: max(each.part.nodes))
    copies, centres = _replayed(problem, answers, _any_way)
    if not copies:
        return {}, []
    # An array has a row for each answer and a column for each miscopy.
    with np.errstate(all="ignore"):
        far = np.array([misfit(*pair) for pair in zip(answers, centres, strict=True)])
        reached = np.array([_is_moved(*pair) for pair in zip(answers, centres, strict=True)])
    explained = reached & np.array([[each.lost] for each in answers])
    for column in sorted(
        np.flatnonzero(((far <= 1) | ~reached).all(axis=0)), key=lambda c: -explained[:, c].sum()
    ):
        rows = np.flatnonzero(explained[:, column])
        if len(rows) < 2:
            break
        found, (node, value) = [answers[row] for row in rows], copies[column]
        if not all(each.junk for each in found):
            return {node: value}, found
        # What is worked from junk that the miscopy never reaches is junk still.
        used = upstream(problem.formula, found[0].part.nodes, inputs=True)
        if any(each.junk and each not in found and not used.isdisjoint(each.part.nodes) for each in answers):
            continue
        # Junk must be just what it gives, and no limiting value. A 0 or a 1 needs a right answer beside it.
        is_mild = 0.099 < value / problem.formula[node].value < 10.1 and not found[0].limiting
        is_bare = set(found[0].values) <= {0, 1} and not any(each.correct for each in answers)
        if far[rows[0], column] <= _EXACT and is_mild and not is_bare:
            return {node: value}, found
    return {}, []


def _is_moved(answer: Answer, centres: Any) -> Any:
    keys = np.array(answer.part.values)[:, None]
    return ~(np.abs(centres - keys) <= _UNMOVED * np.abs(keys).max()).all(axis=0)
