"""A printed problem's worksheet, filled again from its printed values by its template as that is today.

The template may have narrowed its ranges since, or gained choices of structure that the record does not hold.
"""

import re
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from statistics import mode
from typing import Any

from vibexam.errors import InputError
from vibexam.figures.shapes import Figure, Label
from vibexam.worksheet.authoring.sheet import Worksheet
from vibexam.worksheet.authoring.template import Template
from vibexam.worksheet.blocks import Block, Equation, Heading, Table, Text
from vibexam.worksheet.draw import ATTEMPTS, Worked, work
from vibexam.worksheet.filled import Filled
from vibexam.worksheet.problem import Problem
from vibexam.worksheet.replays import writeup
from vibexam.worksheet.request import Request
from vibexam.worksheet.tape.formula import Impossible

from .comparison import alike

_NUMBER = re.compile(r"\d+(?:\.\d+)?|[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_MOST_STRUCTURES = 200
_MOST_UNMET = 100  # a requirement may be all that ends a loop


def reworked(template: Template, request: Request, printed: Problem) -> Worked:
    """`request` is the one that drew it. Raises `InputError` unless the template prints the same data."""
    request = replace(request, given=printed.given, ask=[part.name for part in printed.parts])

    def reads_alike(worked: Worked) -> bool:
        return words(writeup.statement(worked.sheet)) == words(printed.statement)

    def has_the_key(worked: Worked) -> bool:
        return alike(_values(worked), {part.name: part.values for part in printed.parts if part.values})

    found = []
    for worked in _structures(template, request, printed):
        if worked.sheet.choices.keys() <= printed.given.keys():
            return worked
        if reads_alike(worked) and has_the_key(worked):
            return worked
        found.append(worked)
    for test in (reads_alike, has_the_key):
        found = list(filter(test, found)) or found
    if not all(alike(_values(each), _values(found[0])) for each in found):
        new = ", ".join(map(repr, sorted(found[0].sheet.choices.keys() - printed.given.keys())))
        raise InputError(f"'{template.id}' has a new choice, {new}, and no option reads as it was printed.")
    return found[0]


def _values(worked: Worked) -> dict[str, tuple[float, ...]]:
    return {name: part.values for name, part in worked.keys.items()}


def _structures(template: Template, request: Request, printed: Problem) -> Iterator[Worked]:
    """Each way to settle the template's new choices that shows the printed numbers. There is at least one."""
    waiting, errors, tried = deque[dict[str, Any]]([{}]), [], 0
    while waiting and tried < _MOST_STRUCTURES:
        pins, tried = waiting.popleft(), tried + 1
        trial = _Trial(template, replace(request, given={**request.given, **pins}), printed)
        try:
            yield trial.worked()
        except InputError as error:
            errors.append(error)
        for name, (chosen, options) in trial.unpinned.items():
            waiting += [pins | {name: option} for option in options if option != chosen]
            pins = pins | {name: chosen}
    if len(errors) == tried:
        raise errors[0]


class _Lenient(Worksheet):
    """The values are on a paper already, so what the template requires of a draw comes too late."""

    def __init__(self, filled: Filled) -> None:
        super().__init__(filled)
        self.unmet: list[str] = []

    def require(self, condition: bool, need: str) -> None:
        if not condition:
            self.unmet.append(need)
            self.filled.doubts.append(f"the printed values break a rule of the template: {need}")
        super().require(len(self.unmet) < _MOST_UNMET, need)


class _Trial:
    """One request, tried until its question is the printed one."""

    def __init__(self, template: Template, request: Request, printed: Problem) -> None:
        self._template, self._request, self._printed = template, request, printed
        self.unpinned: dict[str, tuple[Any, Sequence[Any]]] = {}  # each choice as drawn, with its options

    def worked(self) -> Worked:
        worked = self._matching(_numbers, "shows the numbers that were printed")
        # What a template picks, such as a material, is not among the givens: only the words tell.
        return self._matching(words, "reads as it was printed") if worked.variants > 1 else worked

    def _matching(self, view: Callable[[Sequence[Block]], object], same: str) -> Worked:
        refusals: list[str] = []

        def build(q: Worksheet) -> None:
            try:
                self._fill(q.filled)
                if view(writeup.statement(q.filled)) != view(self._printed.statement):
                    raise Impossible(f"its question no longer {same}")
            except Impossible as error:
                refusals.append(str(error))
                if q.filled.variants == 1 or len(refusals) == ATTEMPTS:  # no other attempt is left
                    raise InputError(
                        f"'{self._template.id}' cannot be set as before: {mode(refusals)}."
                    ) from None
                raise

        return work(replace(self._template, build=build), self._request)

    def _fill(self, filled: Filled) -> None:
        sheet = _Lenient(filled)
        try:
            self._template.build(sheet)
        except Exception as error:
            if sheet.unmet:  # the working did need it
                raise Impossible(sheet.unmet[0]) from error
            raise
        finally:
            self.unpinned = {
                name: (chosen, filled.options[name])
                for name, chosen in filled.choices.items()
                if name not in self._request.given
            }


def words(blocks: Sequence[Block]) -> list[str]:
    """All the text of these blocks, with the labels of figures."""
    return [text for block in blocks for text in _texts(block)]


def _numbers(blocks: Sequence[Block]) -> set[str]:
    return set(_NUMBER.findall(" ".join(words(blocks))))


def _texts(block: Block) -> Iterator[str]:
    match block:
        case Text() | Heading():
            yield block.text
        case Equation():
            yield from block.sides
        case Table():
            yield from (cell for row in (block.header, *block.rows) for cell in row)
        case Figure():
            yield from (shape.text for shape in block.shapes if isinstance(shape, Label))
