"""One draw as the students meet it: its parts, how they hang together, and a way to hand answers in."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from vibexam.exams.paper import Rules
from vibexam.marking.judging.judge import mark_problem
from vibexam.marking.judging.mark import Mark
from vibexam.worksheet.draw import Worked
from vibexam.worksheet.problem import LETTERS, Part, Problem
from vibexam.worksheet.replays import bands
from vibexam.worksheet.tape.formula import changes, downstream, upstream

from .scores import Answer

# By part: numbers in the unit asked, or the letters of options. A part that is left out is blank.
Answers = dict[str, Sequence[float] | str]


class Question:
    """Nodes are those of the worksheet's tape, never of the formula that the marker is given."""

    def __init__(self, worked: Worked) -> None:
        self.worked, self.sheet, self.formula = worked, worked.sheet, worked.sheet.tape.nodes
        self.problem = worked.problem(solution=False)
        self.nodes = {name: part.nodes for name, part in worked.keys.items()}
        self.nodes |= {
            ask.name: (basis,)
            for ask in worked.asks
            if ask.name in worked.worded and (basis := worked.worded[ask.name].basis) is not None
        }
        # In the order of working. Options in words come after the number that decides them.
        self.parts = sorted(
            (part for part in self.problem.parts if part.kind != "written"),
            key=lambda part: (max(self.nodes.get(part.name, [math.inf])), not part.values),
        )
        self.numeric = [part for part in self.parts if part.values]
        self.marks = sum(part.marks for part in self.parts)
        self._marked: dict[object, list[Mark]] = {}

    @cached_property
    def as_choices(self) -> Problem:
        """The same draw as multiple choice."""
        return replace(self.worked, request=replace(self.worked.request, choice=True)).problem(solution=False)

    def hand_in(self, answers: Answers, choice: bool = False, follow_through: bool = True) -> dict[str, Mark]:
        """The marks by part."""
        problem = self.as_choices if choice else self.problem
        typed = tuple(_typed(part, answers.get(part.name, "")) for part in problem.parts)
        key = typed, choice, follow_through
        if key not in self._marked:
            self._marked[key] = mark_problem(problem, typed, Rules(follow_through=float(follow_through)))
        return {part.name: mark for part, mark in zip(problem.parts, self._marked[key], strict=True)}

    def script(self, answers: Answers, marks: Mapping[str, Mark], choice: bool = False) -> tuple[Answer, ...]:
        """The answers and their marks, to show."""
        parts = (self.as_choices if choice else self.problem).parts
        return tuple(
            Answer(p.name, p.answer, _typed(p, answers.get(p.name, "")), m.verdict, m.marks, p.marks, m.note)
            for p, m in zip(parts, marks.values(), strict=True)
        )

    def sources(self, part: Part) -> list[Part]:
        """The earlier parts that this one is worked from."""
        used = upstream(self.formula, self.nodes.get(part.name, ()), inputs=True)
        earlier = self.parts[: self.parts.index(part)]
        return [each for each in earlier if each.values and not used.isdisjoint(self.nodes[each.name])]

    def in_si(self, part: Part, values: Sequence[float]) -> dict[int, float]:
        """An answer, as the values of the part's nodes."""
        size = self.sheet.results[part.name].size
        return {node: value * size for node, value in zip(self.nodes[part.name], values, strict=True)}

    def worked_on(self, replaced: Mapping[int, float]) -> Answers:
        """Every answer by the right formulas, unrounded, had some nodes come out as `replaced` says."""
        new = changes(self.formula, replaced)
        answers: Answers = {}
        for part in self.parts:
            values = [new.get(node, self.formula[node].value) for node in self.nodes.get(part.name, ())]
            if part.values:
                answers[part.name] = self.worked.shown(part.name, values)
            else:
                answers[part.name] = suited(part, values[0]) if values else part.answer
        return answers

    @cached_property
    def mistakes(self) -> list[Answers]:
        """The answers that each named mistake leads to."""
        return [
            self.worked_on(slip.replaced) for slip in bands.slips(self.sheet, [*self.worked.keys.values()])
        ]

    def conversion(self, earlier: Part, later: Part) -> float | None:
        """The power p, if `later` is a constant times `earlier` ** p whatever the data, as f is of ω."""
        before, after = ([self._stem(node) for node in self.nodes[part.name]] for part in (earlier, later))
        if [stem for stem, _ in before] != [stem for stem, _ in after]:
            return None
        return after[0][1] / before[0][1]

    @cached_property
    def _varying(self) -> set[int]:
        return downstream(
            self.formula, [node for given in self.sheet.givens.values() for node in given.nodes]
        )

    def _stem(self, index: int) -> tuple[int, float]:
        """The earliest node of which this one is a constant times a power, and that power."""
        node = self.formula[index]
        varying = [arg for arg in node.args if arg in self._varying]
        if len(varying) != 1:
            return index, 1
        first = varying[0] == node.args[0]
        powers = {"step": 1, "neg": 1, "abs": 1, "mul": 1, "sqrt": 0.5, "div": 1 if first else -1}
        if first:
            powers["pow"] = self.formula[node.args[-1]].value
        if not powers.get(node.op):
            return index, 1
        stem, power = self._stem(varying[0])
        return stem, power * powers[node.op]


def suited(part: Part, basis: float) -> str:
    """The option in words that suits a student's own value of what decides it."""
    spans = zip(LETTERS, (option.span for option in part.options), strict=False)
    return next((letter for letter, span in spans if span and span[0] <= basis <= span[1]), part.answer)


def is_finite(answer: Sequence[float] | str) -> bool:
    """Whether the working gave an answer at all."""
    return isinstance(answer, str) or all(map(math.isfinite, answer))


def _typed(part: Part, answer: Sequence[float] | str) -> str:
    if isinstance(answer, str):
        return answer
    return part.typed(tuple(answer)) if is_finite(answer) else ""
