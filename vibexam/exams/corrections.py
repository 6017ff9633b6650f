"""New keys for a printed problem, from a template that has since been corrected."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace as with_fields
from statistics import mode

from msgspec.structs import replace

from vibexam.errors import InputError
from vibexam.figures.shapes import Figure, Label
from vibexam.markup import plain
from vibexam.units import rounded
from vibexam.worksheet.acceptance import accepts
from vibexam.worksheet.authoring.sheet import Worksheet
from vibexam.worksheet.authoring.template import Template
from vibexam.worksheet.blocks import Block, Equation, Heading, Table, Text
from vibexam.worksheet.draw import ATTEMPTS, Worked, draw, work
from vibexam.worksheet.problem import Option, Part, Problem
from vibexam.worksheet.replays import writeup
from vibexam.worksheet.request import Request
from vibexam.worksheet.tape.formula import Impossible

_NUMBER = re.compile(r"\d+(?:\.\d+)?|[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_MORE_DRAWS = 400


def corrected(template: Template, request: Request, printed: Problem) -> Problem:
    """The problem with all that was printed as it was, and its keys and solution worked afresh.

    `request` is the one that drew it. Raises `InputError` unless the template prints the same data.
    """
    request = with_fields(request, given=printed.given, ask=[part.name for part in printed.parts])

    worked = _worked(template, request, printed, _numbers, "shows the numbers that were printed")
    # What a template picks, such as a material, is not among the givens: only the words tell.
    if worked.variants > 1:
        worked = _worked(template, request, printed, _words, "reads as it was printed")
    fresh = worked.problem()
    pairs = zip(printed.parts, fresh.parts, strict=True)
    parts = tuple(_part(old, new, _versions(template, request, fresh), printed) for old, new in pairs)
    return replace(printed, parts=parts, formula=fresh.formula, solution=fresh.solution)


def _worked(
    template: Template,
    request: Request,
    printed: Problem,
    view: Callable[[Sequence[Block]], object],
    same: str,
) -> Worked:
    """The first attempt whose question is the printed one, as far as the view shows."""
    refusals: list[str] = []

    def build(q: Worksheet) -> None:
        try:
            template.build(q)
            if view(writeup.statement(q.filled)) != view(printed.statement):
                raise Impossible(f"its question no longer {same}")
        except Impossible as error:
            refusals.append(str(error))
            raise

    try:
        return work(with_fields(template, build=build), request)
    except InputError:
        if len(refusals) < ATTEMPTS:
            raise
        raise InputError(f"'{template.id}' cannot be set as before: {mode(refusals)}.") from None


def _part(old: Part, new: Part, versions: Iterable[Problem], printed: Problem) -> Part:
    if (old.kind, old.unit, old.shape, old.factor) != (new.kind, new.unit, new.shape, new.factor):
        raise InputError(f"'{old.name}' no longer has the kind, unit and size of answer that was printed.")
    options = old.options
    if options:
        options = _numeric_options(old, new) if old.values else _worded_options(old, versions, printed)
    return replace(new, prompt=old.prompt, symbol=old.symbol, marks=old.marks, options=options)


def _versions(template: Template, request: Request, fresh: Problem) -> Iterator[Problem]:
    """A corrected pool may deal this student other statements, so the printed ones are sought elsewhere."""
    yield fresh
    for again in range(_MORE_DRAWS if template.kind == "concept" else 0):
        yield draw(template, with_fields(request, student=f"/{again}"), solution=False)


def _worded_options(old: Part, versions: Iterable[Problem], printed: Problem) -> tuple[Option, ...]:
    """What the template now says of each printed option, as an answer to the printed question."""
    known: dict[str, Option] = {}
    for problem in versions:
        for part in problem.parts if _words(problem.statement) == _words(printed.statement) else ():
            if (part.name, part.prompt) == (old.name, old.prompt):
                known = {option.text: option for option in part.options} | known
        if not (missing := [option.text for option in old.options if option.text not in known]):
            return tuple(known[option.text] for option in old.options)
    raise InputError(f"'{old.name}' no longer offers '{plain(missing[0])}' for the printed question.")


def _numeric_options(old: Part, new: Part) -> tuple[Option, ...]:
    """The printed options, each right if its value is now. It may be that none is."""
    if old.values == new.values:
        return old.options
    shown = [option.value for option in old.options if option.value is not None] or old.values
    digits = 2 if all(rounded(value, 2) == value for value in shown) else 3

    def as_printed(values: Sequence[float]) -> tuple[float, ...]:
        return tuple(rounded(value, digits) for value in values)

    keys = {option.text for option in new.options if option.right}
    options = []
    for option in old.options:
        values = as_printed(_values(old, option))
        right = option.text in keys or accepts(new, values) or values == as_printed(new.values)
        whys = (each.why for each in new.mistakes if as_printed(each.values) == values)
        options.append(replace(option, right=right, why="" if right else next(whys, "")))
    return tuple(options)


def _values(part: Part, option: Option) -> tuple[float, ...]:
    """Empty for a list or a matrix that was neither the key nor a known mistake."""
    if option.value is not None:
        return (option.value,)
    mistaken = (mistake.values for mistake in part.mistakes if mistake.why == option.why)
    return part.values if option.right else next(mistaken, ())


def _words(blocks: Sequence[Block]) -> list[str]:
    return [text for block in blocks for text in _texts(block)]


def _numbers(blocks: Sequence[Block]) -> set[str]:
    return set(_NUMBER.findall(" ".join(_words(blocks))))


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
