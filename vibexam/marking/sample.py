"""What an invented student might type: right, rounded, mistaken, miscopied, followed through or blank."""

import math
from random import Random
from typing import NamedTuple

from vibexam.exams.paper import Paper, Student
from vibexam.units import figures, rounded, unit
from vibexam.worksheet.acceptance import accepts
from vibexam.worksheet.problem import LETTERS, Part, Problem
from vibexam.worksheet.tape.formula import Impossible, values_with

Values = tuple[float, ...]


class Sample(NamedTuple):
    """One answer, in two forms."""

    typed: str = ""
    entries: tuple[str, ...] = ()  # for an answer sheet: each number alone, or the letters chosen


class Invented(NamedTuple):
    """One student's sitting."""

    student: Student
    paper: str  # its ID
    answers: list[Sample]


def sample_answers(paper: Paper, random: Random, decimal_mark: str = ".") -> list[str]:
    """A response to each part, as it is typed."""
    return [each.typed for each in samples(paper, random, decimal_mark)]


def samples(paper: Paper, random: Random, decimal_mark: str = ".") -> list[Sample]:
    """An answer to each part, from a student whose ability is drawn too."""
    student = _Student(random, decimal_mark)
    return [response for problem in paper.problems for response in student.answers(problem)]


class _Student:
    def __init__(self, random: Random, decimal_mark: str) -> None:
        self._random, self._decimal_mark = random, decimal_mark
        self._ability = random.gauss(1.4, 1.2)  # the log odds of getting a standard part right
        self._types_units = random.random() < 0.3

    def answers(self, problem: Problem) -> list[Sample]:
        skill = self._ability - 0.6 * (problem.level - 2) + self._random.gauss(0, 0.5)
        chance = 1 / (1 + math.exp(-skill))
        if self._random.random() < 0.15 * (1 - chance):
            return [Sample()] * len(problem.parts)
        carried: dict[int, float] = {}  # what has gone wrong so far, by node and in SI
        if self._random.random() < 0.3 * (1 - chance):
            carried = self._slip(problem)
        return [self._answer(problem, part, chance, carried) for part in problem.parts]

    def _slip(self, problem: Problem) -> dict[int, float]:
        """One miscopied given, to be carried through every part."""
        givens = [(i, node.value) for i, node in enumerate(problem.formula) if node.op == "given"]
        if not givens:
            return {}
        index, value = self._random.choice(givens)
        return {index: rounded(value * self._random.choice((0.1, 0.6, 0.8, 1.25, 1.5, 10)), 2)}

    def _answer(self, problem: Problem, part: Part, chance: float, carried: dict[int, float]) -> Sample:
        right = self._random.random() < chance
        if part.kind == "written" or (not right and self._random.random() < 0.15):
            return Sample()  # a written answer stays on the paper
        if part.options:
            letters = part.answer if right else self._wrong_options(part)
            return Sample(letters, (letters,))
        values = _worked_from(problem, part, carried) if right else self._wrong_values(part)
        if not right and not accepts(part, values):
            factor = unit(part.unit).factor
            carried.update(zip(part.nodes, (value * factor for value in values), strict=False))
        return self._typed(part, values)

    def _wrong_options(self, part: Part) -> str:
        letters = LETTERS[: len(part.options)]
        if part.select_all:
            return ", ".join(sorted(set(part.answer) ^ {self._random.choice(letters)}))
        weights = [1e-9 if option.right else 3 if option.why else 1 for option in part.options]
        return self._random.choices(letters, weights)[0]

    def _wrong_values(self, part: Part) -> Values:
        known = [mistake.values for mistake in part.mistakes if math.isfinite(sum(mistake.values))]
        if known and self._random.random() < 0.6:
            return self._random.choice(known)
        slip = self._random.uniform(1.08, 1.6) ** self._random.choice((-1, 1))
        start = self._random.randrange(len(part.values))  # the slip spoils all that comes after it
        return tuple(value * slip if i >= start else value for i, value in enumerate(part.values))

    def _typed(self, part: Part, values: Values) -> Sample:
        digits = self._random.choice((3, 3, 4, 4, 5))
        entries = tuple(figures(value, digits) for value in values)
        if part.shape or part.powers:
            return Sample(part.typed(values, digits), entries)
        text = entries[0].replace(".", self._decimal_mark)
        return Sample(f"{text} {part.unit}".strip() if self._types_units else text, entries)


def _worked_from(problem: Problem, part: Part, carried: dict[int, float]) -> Values:
    """The part's answer, given the student's own earlier ones."""
    if not carried or not part.nodes:
        return part.values
    try:
        found = values_with(problem.formula, carried, part.nodes)
    except Impossible:
        return part.values
    return tuple(value / unit(part.unit).factor for value in found)
