"""Hints, and the solution a step at a time, both cut from a problem's worked solution."""

import math
import re
from collections.abc import Iterator, Sequence

from vibexam.documents.elements import Element
from vibexam.figures.shapes import Figure
from vibexam.worksheet.blocks import Block, Equation, Heading, Text
from vibexam.worksheet.problem import LETTERS, Part, Problem

_NUMERAL = re.compile(r"\d+\.\d+|\d\d+")
_VALUE = re.compile(r"-?[\d.,]+(\s*\\times\s*10\^\S+)?(\\ \\mathrm.*)?")
_MOST_FORMULAS = 4
_LAST_RESORT = Text("Write down what is given and what is asked. Then open the first step of the solution.")


def steps(problem: Problem) -> list[list[Block]]:
    """The working in pieces: any words that lead to a result, and then that result."""
    found: list[list[Block]] = []
    for block in problem.solution:
        if found and _continues(found[-1], block):
            found[-1].append(block)
        else:
            found.append([block])
    return found


def _continues(step: list[Block], block: Block) -> bool:
    if isinstance(block, Heading):
        return False
    if isinstance(step[-1], Equation):
        return isinstance(block, Equation) and not block.caption
    sets_the_scene = len(step) == 2 and isinstance(step[0], Heading) and isinstance(step[1], Figure)
    return isinstance(step[-1], Text | Heading) or sets_the_scene


def hints(problem: Problem, part: Part) -> list[list[Element]]:
    """Each tells more than the last, and none holds the figures of an answer."""
    if part.kind == "written":
        found = _for_writing(part)
    elif part.values:
        found = _for_working(problem, part)
    else:
        found = _for_choosing(part)
    return list(filter(None, found)) or [[_LAST_RESORT]]


def _for_writing(part: Part) -> Iterator[list[Element]]:
    if len(part.scheme) > 1:
        yield [Text(f"A full answer makes {len(part.scheme)} points. The first: {part.scheme[0][0]}")]


def _for_choosing(part: Part) -> Iterator[list[Element]]:
    """Rule options out, while that leaves some choosing to do."""
    wrong = [(letter, o) for letter, o in zip(LETTERS, part.options, strict=False) if not o.right]
    if part.select_all:
        right = len(part.options) - len(wrong)
        yield [Text(f"{right} of the {len(part.options)} options {'is' if right == 1 else 'are'} right.")]
    for letter, option in wrong[:-1]:
        yield [Text(f"Rule out ({letter}). {option.why}")]


def _for_working(problem: Problem, part: Part) -> Iterator[list[Element]]:
    """The idea in words, then the formulas on the way, then the part's own formula."""
    solution = problem.solution
    places = [_place(solution, each) for each in problem.parts if each.values]
    found: list[Sequence[Element]] = []
    if (end := _place(solution, part)) is not None:
        way = solution[max((p + 1 for p in places if p is not None and p < end), default=0) : end]
        formulas = _formulas(problem, way)[-_MOST_FORMULAS:]
        found = [_words(problem, way), formulas, _formulas(problem, [solution[end]])]
    # A result read off a table has no formula: the solution's opening words give the method.
    yield from map(list, found if any(found) else [_words(problem, solution)])


def _place(solution: Sequence[Block], part: Part) -> int | None:
    """The equation that finds the part, or else its first entry."""
    lefts = {place: block.sides[0] for place, block in enumerate(solution) if isinstance(block, Equation)}
    whole = [place for place, left in lefts.items() if left == part.symbol]
    stem = part.symbol.partition("_")[0] + "_"
    entries = [place for place, left in lefts.items() if part.shape and left.startswith(stem)]
    return whole[-1] if whole else entries[0] if entries else None


def _words(problem: Problem, working: Sequence[Block]) -> list[Text]:
    texts = [b for b in working if isinstance(b, Text) and not b.converts]
    return [block for block in texts if not tells(problem, block.text)][:2]


def _formulas(problem: Problem, working: Sequence[Block]) -> list[Equation]:
    """Each equation as far as its formula, before any number goes in."""
    return [
        Equation(block.sides[:2], block.caption)
        for block in working
        if isinstance(block, Equation)
        and len(block.sides) > 2
        and not _VALUE.fullmatch(block.sides[1])
        and not tells(problem, " ".join((*block.sides[:2], block.caption)))
    ]


def tells(problem: Problem, text: str) -> bool:
    """Whether it holds the figures of any answer, at any power of ten."""
    keys = [abs(value) for part in problem.parts for value in part.values if value and abs(value) != 1]
    numbers = filter(None, map(float, _NUMERAL.findall(text)))
    gaps = (math.log10(number / key) for number in numbers for key in keys)
    return any(abs(gap - round(gap)) < 0.002 for gap in gaps)
