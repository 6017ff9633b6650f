"""New keys for a printed problem, from a template that has since been corrected."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace as with_fields

from msgspec.structs import replace

from vibexam.errors import InputError
from vibexam.markup import plain
from vibexam.units import rounded
from vibexam.worksheet.acceptance import accepts
from vibexam.worksheet.authoring.template import Template
from vibexam.worksheet.draw import draw, share_marks
from vibexam.worksheet.problem import Option, Part, Problem
from vibexam.worksheet.request import Request

from .comparison import alike
from .reworking import reworked, words

_MORE_DRAWS = 400


def corrected(template: Template, request: Request, printed: Problem) -> Problem:
    """The problem with all that was printed as it was, and its keys and solution worked afresh.

    `request` is the one that drew it. Raises `InputError` unless the template prints the same data.
    """
    worked = reworked(template, request, printed)
    fresh = worked.problem()
    pairs = zip(printed.parts, fresh.parts, strict=True)
    parts = tuple(_part(old, new, _versions(template, worked.request, fresh), printed) for old, new in pairs)
    return replace(
        fresh,
        title=printed.title,
        topic=printed.topic,
        level=printed.level,
        parts=parts,
        statement=printed.statement,
        given=printed.given,
        constants=printed.constants,
        symbols=printed.symbols,
    )


def _part(old: Part, new: Part, versions: Iterable[Problem], printed: Problem) -> Part:
    if (old.kind, old.unit, old.shape, old.factor) != (new.kind, new.unit, new.shape, new.factor):
        raise InputError(f"'{old.name}' no longer has the kind, unit and size of answer that was printed.")
    options = old.options
    if options:
        options = _numeric_options(old, new) if old.values else _worded_options(old, versions, printed)
    return replace(marked_as(old, new), prompt=old.prompt, symbol=old.symbol, options=options)


def marked_as(old: Part, new: Part) -> Part:
    """The new part for the old one's marks, which a marking scheme then shares out."""
    if new.scheme and new.marks != old.marks:
        points, shares = zip(*new.scheme, strict=True)
        new = replace(new, scheme=tuple(zip(points, share_marks(shares, old.marks), strict=True)))
    return replace(new, marks=old.marks)


def _versions(template: Template, request: Request, fresh: Problem) -> Iterator[Problem]:
    """A corrected pool may deal this student other statements, so the printed ones are sought elsewhere."""
    yield fresh
    for again in range(_MORE_DRAWS if template.kind == "concept" else 0):
        yield draw(template, with_fields(request, student=f"/{again}"), solution=False)


def _worded_options(old: Part, versions: Iterable[Problem], printed: Problem) -> tuple[Option, ...]:
    """What the template now says of each printed option, as an answer to the printed question."""
    known: dict[str, Option] = {}
    for problem in versions:
        for part in problem.parts if words(problem.statement) == words(printed.statement) else ():
            if (part.name, part.prompt) == (old.name, old.prompt):
                known = {option.text: option for option in part.options} | known
        if not (missing := [option.text for option in old.options if option.text not in known]):
            return tuple(known[option.text] for option in old.options)
    raise InputError(f"'{old.name}' no longer offers '{plain(missing[0])}' for the printed question.")


def _numeric_options(old: Part, new: Part) -> tuple[Option, ...]:
    """The printed options, each right if its value is now. It may be that none is."""
    if alike(old.values, new.values):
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
    """An old record has none for a list or a matrix that was neither the key nor a known mistake."""
    if option.values:
        return option.values
    if option.value is not None:
        return (option.value,)
    mistaken = (mistake.values for mistake in part.mistakes if mistake.why == option.why)
    return part.values if option.right else next(mistaken, ())
