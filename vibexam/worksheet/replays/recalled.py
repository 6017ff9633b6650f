"""The working of one part, typeset again from a stored problem alone: no template runs."""

import re
from collections.abc import Container, Iterable, Iterator, Sequence
from itertools import groupby
from math import isqrt

from vibexam import units
from vibexam.worksheet.blocks import Block, Equation, Text
from vibexam.worksheet.problem import Part, Problem, Step
from vibexam.worksheet.tape import latex
from vibexam.worksheet.tape.formula import upstream
from vibexam.worksheet.tape.notation import Notation, coherent, is_decimal, number_tex, symbol_for
from vibexam.worksheet.tape.quantity import Quantity, nested
from vibexam.worksheet.tape.trace import Tape

from . import writeup

_MOST_STEPS = 6  # of a part's working; the last are shown
_MOST_ENTRIES = 4  # of one step that are worked out
_LONGEST = 45  # symbols and operations in a formula that is printed


class Recalled:
    """A problem's named steps. An old record names none, and then there is nothing to show."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self._formula = problem, problem.formula
        self._steps = {step.node: step for step in problem.steps}
        tape, notation = Tape(), Notation(us=problem.units == "US")
        tape.nodes, tape.closed = list(problem.formula), True
        self._asked = {self._origin(node) for part in problem.parts for node in part.nodes}
        self._named = {
            node: Quantity(tape, node, step.symbol, self._unit(step), notation, self._digits(step))
            for node, step in self._steps.items()
        }

    def sources(self, part: Part) -> list[Part]:
        """The other parts that this one is worked from."""
        above = upstream(self._formula, _ends(part)) - set(part.nodes) if self._formula else set()
        return [each for each in self._problem.parts if not above.isdisjoint(each.nodes)]

    def uses(self, part: Part, node: int | None) -> bool:
        """Whether the part is worked from that node."""
        return bool(self._formula) and node in upstream(self._formula, _ends(part))

    def working(self, part: Part, entries: Sequence[int] = ()) -> list[Block]:
        """The last steps to a part, since the parts before it. `entries` picks some of its nodes."""
        if not self._steps:
            return []
        parts = self._problem.parts
        others = [*parts[: parts.index(part)], *self.sources(part)]
        done = upstream(
            self._formula, [n for each in others if part not in self.sources(each) for n in each.nodes]
        )
        picked = [each for node in entries for each in self._iterated(node) or [node]]
        ends = [self._origin(node) for node in picked or _ends(part)]
        nodes = sorted((upstream(self._formula, ends) - done) | set(ends))
        return self._written([node for node in nodes if self._is_step(node) or self._shape(node)])

    def at(self, node: int, part: Part) -> list[Block]:
        """One step; or a given as it was printed, and the first step on the way to the part that uses it."""
        if node not in self._steps:
            return []
        if self._formula[node].args:
            return self._written(self._shape(node) or self._iterated(node) or [node])
        given = self._named[node]
        on_the_way = sorted(upstream(self._formula, _ends(part)))
        users = [n for n in on_the_way if self._is_step(n) and self._is_short(n) and node in self._inputs(n)]
        printed = [] if self._problem.symbols else [Text(f"The question gives {given.label}.")]
        return [*printed, *self._written(users[:1])]

    def _written(self, nodes: Iterable[int]) -> list[Block]:
        steps = [self._steps[node] for node in nodes if node in self._steps]
        groups = [list(run) for _, run in groupby(steps, lambda step: step.title or step.node)]
        groups = groups[-_MOST_STEPS:]
        blocks = [block for group in groups for block in self._group(group)]
        if not any(isinstance(block, Text) or len(block.sides) > 2 for block in blocks):
            return []  # bare values, which teach nothing
        if self._problem.symbols:
            symbols = writeup.listed([f"${symbol_for(name)}$" for name in self._problem.symbols])
            return [Text(f"The numbers are coefficients, with {symbols} taken as 1."), *blocks]
        worked = [
            step.node for group in groups for step in group[:_MOST_ENTRIES] if self._is_short(step.node)
        ]
        used = sorted({each for node in worked for each in self._inputs(node)})
        return [*writeup.conversions(self._named[n] for n in used if self._formula[n].op == "given"), *blocks]

    def _group(self, steps: list[Step]) -> Iterator[Equation | Text]:
        """The entries of one result."""
        title = writeup.caption(steps[0].title)
        shape = len(steps) > 1 and bool(self._shape(steps[0].node))
        if shape or all(self._trial(step.node) is not None for step in steps):
            yield from self._last_trial(steps)
        elif not all(self._is_short(step.node) for step in steps) and (matrix := self._matrix(steps)):
            yield Equation(matrix, title)
        else:
            for place, step in enumerate(steps[:_MOST_ENTRIES]):
                whole = step.working if len(steps) == 1 else ""  # no one entry equals a formula for them all
                own = None if self._is_short(step.node) else whole or ""
                sides = writeup.sides(self._named[step.node], self._named, own, step.node in self._asked)
                yield Equation(sides, "" if place else title)

    def _matrix(self, steps: list[Step]) -> tuple[str, ...]:
        """The sides that state a square matrix, if these steps are the whole of one."""
        n, last = isqrt(len(steps)), self._named[steps[-1].node]
        symbol, found = re.subn(rf"_\{{{n}{n}\}}$|,{n}{n}(?=\}}$)", "", last.symbol)
        if not found or n * n != len(steps):
            return ()
        cells = [number_tex(self._named[step.node] / last.notation.size(last.unit)) for step in steps]
        value = units.with_unit_tex(latex.matrix(nested(cells, (n, n))), last.unit)
        return tuple(filter(None, (symbol, steps[0].working, value)))

    def _last_trial(self, steps: list[Step]) -> Iterator[Equation | Text]:
        """A scaled shape, or the end of an iteration, whose earlier trials are too long to set out."""
        entries = [self._named[step.node] for step in steps]
        nodes = self._unscaled([self._trial(s.node) or self._formula[s.node].args[0] for s in steps])
        found = [self._formula[node].value for node in nodes]
        scale = float(entries[0]) / found[0] if len(found) > 1 and found[0] else 1
        raw, scaled, limit = (
            self._values(values, entries[0])
            for values in (found, [scale * value for value in found], list(map(float, entries)))
        )
        prime = "" if raw == scaled else "'"
        named = self._named | {
            node: self._like(entry, node, entry.symbol + prime)
            for node, entry in zip(nodes, entries, strict=True)
            if self._formula[node].args and node not in self._steps
        }
        settles = self._trial(steps[0].node) is not None
        title = "The last trial" if settles else writeup.caption(steps[0].title)
        worked = sorted(named.keys() - self._steps.keys())
        if all(len(self._expanded(node, named)) <= _LONGEST for node in worked):
            for node in worked:  # each from those before it, as in a row of Holzer's table
                earlier = {each: quantity for each, quantity in named.items() if each != node}
                working = [writeup.formula(self._formula, node, earlier, put) for put in (False, True)]
                sides = (named[node].symbol, *working, self._values([float(named[node])], named[node]))
                yield Equation(tuple(dict.fromkeys(sides)), "" if node != worked[0] else title)
        name = f"the {steps[0].title}" if steps[0].title else f"${steps[0].symbol}$"
        sentence = f"For {name}, {'the trials give' if settles else 'the working gives'} ${raw}$"
        if raw != scaled:
            sentence += f", which scales to ${scaled}$"
        yield Text(
            f"{sentence}." if scaled == limit else f"{sentence}. More trials would settle on ${limit}$."
        )

    def _shape(self, node: int) -> tuple[int, ...]:
        """The entries of the shape that a node belongs to, if that is asked for and was scaled in one go."""
        for part in self._problem.parts:
            if part.mode and len(part.shape) == 1 and node in part.nodes:
                worked = [arg for each in part.nodes for arg in self._formula[each].args]
                if len(worked) == len(part.nodes) and self._unscaled(worked) != worked:
                    return part.nodes
        return ()

    def _iterated(self, node: int) -> tuple[int, ...]:
        """The entries of the answer that a node belongs to, if an iteration found them all together."""
        if self._trial(node) is None:
            return ()
        return next((part.nodes for part in self._problem.parts if node in part.nodes), ())

    def _unscaled(self, nodes: list[int]) -> list[int]:
        """The entries of a shape, before they were all divided by one number."""
        found = [self._formula[node] for node in nodes]
        divided = [
            each for each in found if (each.op, each.value) != ("number", 1)
        ]  # a 1 is the divisor's own
        if (
            len(found) > 1
            and divided
            and all(e.op == "div" and e.args[1] == divided[0].args[1] for e in divided)
        ):
            return self._unscaled([each.args[0] if each.args else divided[0].args[1] for each in found])
        return nodes

    def _like(self, entry: Quantity, node: int, symbol: str) -> Quantity:
        return Quantity(entry.tape, node, symbol, entry.unit, entry.notation, entry.digits)

    def _values(self, values: list[float], like: Quantity) -> str:
        numbers = [number_tex(value / like.notation.size(like.unit)) for value in values]
        return units.with_unit_tex(latex.column(numbers) if len(numbers) > 1 else numbers[0], like.unit)

    def _trial(self, node: int) -> int | None:
        """The node of the last trial, if this step is the end of an iteration."""
        args = self._formula[node].args
        if not args or (end := self._formula[args[0]]).op != "settle":
            return None
        branches = any(self._formula[limit].op == "piecewise" for limit in end.inputs)
        return None if branches else end.args[0]

    def _is_step(self, node: int) -> bool:
        """Whether it is a named step, and more than a number or a new name for another step."""
        if node not in self._steps or not self._formula[node].args or self._origin(node) != node:
            return False
        return node not in self._asked or self._formula[self._formula[node].args[0]].op != "number"

    def _origin(self, node: int) -> int:
        """The step that an entry of a list or a matrix only repeats, or else the node itself."""
        if node not in self._steps or not self._formula[node].args:
            return node
        (arg,) = self._formula[node].args
        repeats = arg in self._steps and self._formula[arg].args and self._in_array(node)
        return self._origin(arg) if repeats else node

    def _in_array(self, node: int) -> bool:
        return any(part.shape and node in part.nodes for part in self._problem.parts)

    def _is_short(self, node: int) -> bool:
        """Whether a step's own formula is fit to print."""
        if (
            not self._formula[node].args
            or self._steps[node].working is not None
            or self._trial(node) is not None
        ):
            return False
        return len(self._expanded(node, self._steps)) <= _LONGEST

    def _inputs(self, node: int) -> set[int]:
        return self._steps.keys() & self._expanded(node, self._steps)

    def _expanded(self, node: int, named: Container[int]) -> list[int]:
        """The nodes that a step's formula prints, repeats included; cut short if they are too many."""
        found = list(self._formula[node].args)
        for each in found:  # which grows as it is read
            if each not in named and len(found) <= _LONGEST:
                found += self._formula[each].args
        return found

    def _unit(self, step: Step) -> str:
        """In the symbolic form a value is a bare coefficient."""
        return "" if self._problem.symbols and any(units.unit(step.unit).dimension) else step.unit

    def _digits(self, step: Step) -> int:
        """A given keeps the figures that were printed."""
        if self._formula[step.node].op != "given":
            return 4
        return 9 if is_decimal(step.unit) or coherent(step.unit) == step.unit else 5


def _ends(part: Part) -> tuple[int, ...]:
    """The nodes that decide a part."""
    return part.nodes if part.basis is None else (*part.nodes, part.basis)
