"""A late student's problem: the template as it is today, with the structure and parts that the class got."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace as with_fields
from typing import Any, TypeVar

from msgspec.structs import replace

from vibexam.errors import InputError
from vibexam.worksheet.authoring import pins
from vibexam.worksheet.authoring.sheet import Worksheet
from vibexam.worksheet.authoring.template import Template
from vibexam.worksheet.draw import draw
from vibexam.worksheet.filled import Filled
from vibexam.worksheet.problem import Part, Problem
from vibexam.worksheet.request import Request

from .corrections import marked_as
from .reworking import reworked

T = TypeVar("T")


class Pattern:
    """What every paper has in common at one question, taken from a problem that was issued."""

    def __init__(self, template: Template, request: Request, issued: Problem) -> None:
        """`request` is the one that drew it."""
        structure = dict(issued.given)
        with suppress(InputError):  # then a choice that the template has gained is drawn
            structure |= reworked(template, request, issued).sheet.choices
        self._issued = issued
        self._template = with_fields(template, build=lambda q: template.build(_Settled(q.filled, structure)))

    def draw(self, request: Request, solution: bool) -> Problem:
        """Raises `InputError` if the template can no longer give the issued parts."""
        issued = self._issued
        names = [part.name for part in issued.parts]
        problem = draw(self._template, request, solution)
        if [part.name for part in problem.parts] != names:
            problem = draw(self._template, with_fields(request, ask=names), solution)
        parts = tuple(_part(old, new) for old, new in zip(issued.parts, problem.parts, strict=True))
        doubts = []
        if _data(problem) - issued.given.keys() or _data(issued) - problem.given.keys():
            doubts.append("a late paper states other quantities than the issued ones. Read it first")
        if [part.unit for part in parts] != [part.unit for part in issued.parts]:
            doubts.append("a late paper asks for another unit than the issued ones")
        return replace(problem, parts=parts, warnings=(*problem.warnings, *doubts))


class _Settled(Worksheet):
    """Each choice falls as it did for the class. Pinning it instead would let flawed draws through."""

    def __init__(self, filled: Filled, structure: Mapping[str, Any]) -> None:
        super().__init__(filled)
        self._structure = structure

    def choice(self, name: str, options: Sequence[T], usual: Sequence[T] | None = None) -> T:
        if name in self._structure:
            usual = [option for option in options if pins.same(option, self._structure[name])]
            if not usual:
                raise InputError(f"'{name}' can no longer be '{self._structure[name]}'.")
        return super().choice(name, options, usual)


def _part(old: Part, new: Part) -> Part:
    if (old.kind, old.shape, old.select_all) != (new.kind, new.shape, new.select_all):
        raise InputError(f"'{old.name}' no longer has the kind and size of answer that the class was asked.")
    return marked_as(old, new)


def _data(problem: Problem) -> set[str]:
    return {name for name, value in problem.given.items() if value and isinstance(value, float | list)}
