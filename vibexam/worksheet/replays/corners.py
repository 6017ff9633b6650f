"""Four whole solutions of one problem, of which the right one looks like any other.

There are two moves, and a solution makes neither, one, the other or both. A move is a named mistake, or a
nudge to some data. It goes forward or in reverse on the toss of a coin, so the four are the corners of a
parallelogram, and the right one is at any corner with equal chance.
"""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

from vibexam import units
from vibexam.worksheet.acceptance import accepts
from vibexam.worksheet.filled import Filled
from vibexam.worksheet.problem import Mistake, Node, Part
from vibexam.worksheet.tape.formula import OPERATIONS, downstream, upstream
from vibexam.worksheet.tape.solvers import SOLVERS

APART = 0.06  # options differ by at least this fraction
_WIDEST = 30  # the largest option over the smallest
_AS_NAMED = 0.02  # an option stands for a mistake if it prints within this fraction of it
_SOLVING = 100  # operations that one call of a solver counts as
_ANY = (-math.inf, math.inf)
_LIMITS = {"deg": (-180.0, 180.0), "%": (0.0, 100.0)}

Values = tuple[float, ...]
Wrong = Sequence[Values]  # one part's three wrong options


class Change(NamedTuple):
    """What happens to one node's value."""

    factor: float
    shift: float = 0.0

    def reverse(self) -> "Change":
        return Change(1 / self.factor, -self.shift)


Move = Mapping[int, Change]


class Target:
    """A part, and what its options must look like."""

    def __init__(self, sheet: Filled, part: Part) -> None:
        result = sheet.results[part.name]
        self.part, self.size = part, result.size
        low, high = result.within or _LIMITS.get(part.unit, _ANY)
        self.limits = (low, high) if all(low <= value <= high for value in part.values) else _ANY
        # Each entry of an option is as round as the key's.
        self.figures = [next((n for n in (1, 2) if _rounded(v, n) == v), 3) for v in part.values]
        self.key = tuple(map(units.rounded, part.values, self.figures))
        self.mistakes = list(part.mistakes)

    def why(self, option: Values) -> str:
        """What to tell a student who takes this option."""
        return mistake.why if (mistake := self.mistake(option)) else ""

    def mistake(self, option: Values) -> Mistake | None:
        """The named mistake that gives this option, if there is one."""
        for mistake in self.mistakes:
            if all(abs(a - b) <= _AS_NAMED * abs(b) for a, b in zip(option, mistake.values, strict=True)):
                return mistake
        return None

    def printed(self, values: Sequence[float]) -> Values:
        return tuple(map(_rounded, values, self.figures))

    def allows(self, values: Values) -> bool:
        """Whether a wrong option is believable, and clear of the band."""
        low, high = self.limits
        for value, key in zip(values, self.part.values, strict=True):
            if not low <= value <= high or _sign(value) != _sign(key):
                return False
            if self.part.mode and key == 1 and value != 1:
                return False
        return not accepts(self.part, values, widen=2)

    def takes(self, wrong: Sequence[Values]) -> bool:
        """Whether these will do as the wrong options."""
        options = [self.key, *wrong]
        sizes = [sum(map(abs, option)) for option in options]
        return (
            all(apart(*pair) for pair in combinations(options, 2))
            and max(sizes) <= _WIDEST * min(sizes)
            and all(map(self.allows, wrong))
        )


def apart(one: Values, other: Values) -> bool:
    """Whether two options can be told apart."""
    return any(abs(a - b) > APART * max(abs(a), abs(b)) for a, b in zip(one, other, strict=True))


def _rounded(value: float, figures: int) -> float:
    return float(f"{value:.{figures - 1}e}")


def _sign(value: float) -> int:
    return (value > 0) - (value < 0)


class Solver:
    """Works a problem again with moves made, and gives each part's answer as an option prints it."""

    def __init__(self, sheet: Filled, targets: Sequence[Target]) -> None:
        self.formula, self.targets = sheet.tape.nodes, targets
        asked = [node for each in targets for node in each.part.nodes]
        self._order = sorted(upstream(self.formula, asked, inputs=True))
        self._right = [node.value for node in self.formula]
        self.effort = 0  # operations replayed so far
        self._reach: dict[frozenset[int], list[int]] = {}
        # An answer printed short is carried on as printed, so that later options agree with it.
        self._short = {
            node: (figures, each.size)
            for each in targets
            for node, figures in zip(each.part.nodes, each.figures, strict=True)
            if figures < 3
        }

    def reach(self, nodes: frozenset[int]) -> list[int]:
        """The working that these nodes affect, in order."""
        if nodes not in self._reach:
            reached = downstream(self.formula, nodes)
            self._reach[nodes] = [index for index in self._order if index in reached]
        return self._reach[nodes]

    def options(self, first: Move, second: Move, needed: Collection[int] = ()) -> list[Wrong | None] | None:
        """For each part, its answers with the first move, the second and both; or None if they won't do.

        It gives up as soon as they won't do for a part whose place is `needed`.
        """
        solutions: list[list[Values]] = []
        for moves in ([first], [second], [first, second]):
            solutions.append(self.answers(*moves))
            if not all(self.targets[i].takes([each[i] for each in solutions]) for i in needed):
                return None
        by_part = zip(self.targets, zip(*solutions, strict=True), strict=True)
        return [wrong if target.takes(wrong) else None for target, wrong in by_part]

    def answers(self, *moves: Move) -> list[Values]:
        """Each part's, with these moves made."""
        values = self._right.copy()
        reach = self.reach(frozenset(node for move in moves for node in move))
        self.effort += len(reach)
        for index in reach:
            value = self._worked(self.formula[index], values)
            for move in moves:
                if index in move:
                    value = value * move[index].factor + move[index].shift
            if index in self._short:
                figures, size = self._short[index]
                value = _rounded(value / size, figures) * size
            values[index] = value
        return [each.printed(list(_entries(each, values))) for each in self.targets]

    def _worked(self, node: Node, values: list[float]) -> float:
        try:
            if node.inputs and any(values[i] != self._right[i] for i in node.inputs):
                inputs = [values[i] for i in node.inputs]
                if node.op == "settle":
                    return inputs[0]
                self.effort += _SOLVING
                return float(SOLVERS[node.op](*inputs).item())
            return float(OPERATIONS[node.op](*[values[i] for i in node.args])) if node.args else node.value
        except (ArithmeticError, ValueError):
            return math.nan


def _entries(target: Target, values: Sequence[float]) -> Iterator[float]:
    """What cancels exactly comes out as noise."""
    found = [values[node] / target.size for node in target.part.nodes]
    noise = 1e-9 * max(map(abs, found))
    return (0.0 if abs(value) < noise else value for value in found)
