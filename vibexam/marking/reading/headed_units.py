"""A unit in a column's heading, as in `1a (Hz)`, where the paper asks for another.

The student has then been told two things, so a bare number may fairly be in either unit.
"""

import math
from collections.abc import Iterable, Iterator
from itertools import islice, product

from vibexam.exams.paper import Paper
from vibexam.marking.attempts import Attempt
from vibexam.marking.queries import Kind, Query, Remedy
from vibexam.units import convert, is_spelled_out, readings, unit
from vibexam.worksheet.problem import Part, Problem

from .normalising import Unreadable
from .reader import read

_MOST_WAYS = 64
HEADED_UNIT = Kind(
    "headed_unit",
    Remedy.FILE,
    "The heading of {label} says {headed}, but the paper asks for {asked}. {outcome}",
)


def with_headed_units(problem: Problem, typed: list[str], units: list[str]) -> list[list[str]]:
    """The ways to take a question's responses: each with its heading's unit, or without."""
    headed = map(_in_headed_unit, problem.parts, typed, units)
    choices = [dict.fromkeys(pair) for pair in zip(headed, typed, strict=True)]
    return [*map(list, islice(product(*choices), _MOST_WAYS)), typed]


def _in_headed_unit(part: Part, response: str, headed: str) -> str:
    """The response with its heading's unit, if it has none of its own and that one can matter."""
    if not (response and headed and _size(part, headed)) or _agrees(part, headed):
        return response
    try:
        way = next(read(part, response))
    except Unreadable:
        return response
    return response if way.unit else f"{response} {headed}"


def unit_queries(paper: Paper, attempts: Iterable[Attempt]) -> Iterator[Query]:
    """One for each heading whose unit is not the paper's. `paper` is any of the exam's."""
    parts = {label: part for label, _, part in paper.parts()}
    for file, label, headed in dict.fromkeys((a.file, *pair) for a in attempts for pair in a.units.items()):
        if _agrees(part := parts[label], headed):
            continue
        if _size(part, headed):
            outcome = "Bare numbers were taken either way, whichever earns the question more."
        elif is_spelled_out(headed):
            outcome = "Bare numbers were taken as the paper asks. Check that the column holds this part."
        else:
            continue  # a word that only looks like a unit
        facts = {"label": label, "headed": headed, "asked": part.unit or "a pure number", "outcome": outcome}
        yield Query(HEADED_UNIT, file, parts=(label,), facts=facts)


def _size(part: Part, headed: str) -> float:
    """Of the heading's unit, in the part's; 0 if it has another dimension."""
    asked = unit(part.unit)
    return next(
        (convert(1, each, asked) for each in readings(headed) if each.dimension == asked.dimension), 0
    )


def _agrees(part: Part, headed: str) -> bool:
    """Options, formulas and mode shapes agree with any unit."""
    has_unit = part.values and not (part.options or part.powers or part.mode)
    return not has_unit or math.isclose(_size(part, headed), 1)
