"""Read a typed answer as numbers in the part's unit. Whether they are right is for the judge."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import chain, product
from typing import NamedTuple

from vibexam.markup import escape
from vibexam.units import (
    Unit,
    convert,
    is_fragment,
    is_spelled_out,
    number_tex,
    number_text,
    readings,
    unit,
    unit_text,
)
from vibexam.worksheet.acceptance import accepts
from vibexam.worksheet.problem import Part

from . import splitting
from .expression import POINTS, Reach, evaluate, symbol_values
from .hedges import refuse_hedges
from .normalising import EITHER_WAY, Unreadable, normalised, numerals
from .splitting import Layout

LONGEST, LONGEST_ENTRY = 400, 40  # characters in an answer, and more for each entry of a list
LARGEST = 1e100

_NUMBER = r"[-+]?(?:[0-9]{1,30}(?:\.[0-9]{0,30})?|\.[0-9]{1,30})(?:[eE][-+]?[0-9]{1,2})?"
_PLAIN = re.compile(_NUMBER)
_PLAIN_LIST = re.compile(rf"{_NUMBER}(?:[,;] {_NUMBER})*")
_UNIT_START = re.compile(r"(?<![^\W\d])[^\W\d]|(?<=pi)\w|(?<=π)\w|[°%/(\[]|(?<= )1/")
_UNIT_OF_FORMULA = re.compile(r"(?<=[ )])[(\[]?(?:rad|r/s|Hz|hz|sec|s\b|N\b|m/N|kg\b)[\w/^ *-]*[)\]]?$")
_R_PER_SECOND = re.compile(r"(?<![^\W\d])r(?= ?/ ?s(?:ec|econd)?\b)", re.IGNORECASE)
# What is typed, what it may stand for, and whether that is sure.
_SLIPS = (
    (r"\^(-?[13]/2)(?![\d.])", r"^(\1)", True),  # (k/m)^1/2
    (r"√ ?([\w.*/^ ]+)$", r"√(\1)", False),  # √k/m
    (r"(?<=\d) ?(?:\* ?10e?|e10\^|(?<!10)\^)(-?\d\d?)\b", r"e\1", False),  # 2*10e3, 2*103, 2e10^3, 2^3
    (r"(?<=\d)[ *]*exp ?\(?(-?\d+)\)?", r"e\1", False),  # 2 exp(3)
)


class Reading(NamedTuple):
    """One way to read an answer."""

    values: tuple[float, ...]  # in the part's unit; NaN for an entry with the wrong dimension or symbols
    typed: tuple[float, ...]  # the numbers as they were typed, before any unit or symbol
    unit: str = ""  # as typed
    sure: bool = True  # False where the student only may have meant this: it earns a review, not marks
    doubt: str = ""  # why a person should look, unless it earns full marks

    @property
    def whole(self) -> bool:
        """Whether every entry has a value."""
        return not math.isnan(sum(self.values))

    def shown(self, part: Part) -> str:
        """As markup, for the student."""
        if part.powers and self.whole:
            number = (
                _listing(part, self.values) + " $" if part.shape else f"${number_tex(self.values[0], 6)} "
            )
            return rf"{number}\times {part.factor}$"
        if part.powers:
            bare = not math.isnan(sum(self.typed))
            return _listing(part, self.typed) if bare else "a formula in other powers of the symbols"
        ours = _listing(part, self.values, unit_text(part.unit)) if self.whole else ""
        if not self.unit or self.values == self.typed:
            return ours
        theirs = _listing(part, self.typed, escape(self.unit))
        return f"{theirs} = {ours}" if ours else theirs


def _listing(part: Part, values: tuple[float, ...], after: str = "") -> str:
    if part.shape:
        text = "[" + "; ".join(", ".join(number_text(v, 6) for v in row) for row in part.rows(values)) + "]"
    else:
        text = number_text(values[0], 6)
    return text + after if after in ("", "°") else f"{text} {after}"


class _Quantity(NamedTuple):
    values: tuple[float, ...]  # at each point, in the symbolic form; otherwise one
    unit: str = ""


def _quantity(text: str, symbols: tuple[str, ...], reach: Reach) -> _Quantity:
    """A number or a formula, and the unit that follows it."""

    def amount(formula: str) -> tuple[float, ...]:
        if _PLAIN.fullmatch(formula):
            return (float(formula),) * (POINTS if symbols else 1)
        return evaluate(formula, symbols, reach)

    if symbols:
        try:
            return _Quantity(amount(text))
        except Unreadable:
            if not (tail := _UNIT_OF_FORMULA.search(text)):
                raise
            return _Quantity(amount(text[: tail.start()]), tail[0])
    for start in _UNIT_START.finditer(text, 1):
        if readings(written := text[start.start() :]):
            return _Quantity(amount(text[: start.start()].rstrip("* ")), written)
    return _Quantity(amount(text))


def _constant(values: Sequence[float]) -> float:
    """The value that is the same at every point, or NaN. The slack allows for 0.333 as a power."""
    return values[0] if all(math.isclose(v, values[0], rel_tol=2e-3, abs_tol=0) for v in values) else math.nan


def _in_symbols(part: Part, entries: list[_Quantity]) -> Reading:
    """Each entry as the coefficient of the part's symbols."""
    factor = [math.prod(symbol_values(s)[i] ** p for s, p in part.powers.items()) for i in range(POINTS)]
    bare = tuple(_constant(entry.values) for entry in entries)
    values = [_constant([v / f for v, f in zip(entry.values, factor, strict=True)]) for entry in entries]
    if part.shape:  # the paper prints the symbols beside the box
        values = [number if math.isnan(value) else value for value, number in zip(values, bare, strict=True)]
    doubt = "the unit after its formula was not read" if any(entry.unit for entry in entries) else ""
    return Reading(tuple(values), bare, doubt=doubt)


def _in_units(part: Part, entries: list[_Quantity]) -> Iterator[Reading]:
    """The entries in the part's unit: by the likeliest meaning of each typed unit, then by another."""
    target = unit(part.unit)
    units = [entry.unit for entry in entries]
    if not any(units[:-1]):  # one unit at the end serves for all
        units = units[-1:] * len(units)
    if part.mode and len(set(units)) == 1:  # a scale like any other
        units = [""] * len(units)
    typed = tuple(entry.values[0] for entry in entries)
    meanings = [[u for u in readings(w) if u.dimension == target.dimension] if w else [target] for w in units]
    odd = any(not fits and not is_spelled_out(w) for fits, w in zip(meanings, units, strict=True))
    doubt = "its unit may have been misread" if odd else ""
    misfits = [w for fits, w in zip(meanings, units, strict=True) if not fits]
    if misfits and all(is_fragment(w, part.unit) for w in misfits) and accepts(part, typed):
        doubt = f"the number is right, and its unit may be {part.unit} with a piece left out"

    def converted(value: float, source: Unit) -> float:
        return value if source == target else convert(value, source, target)

    for pick in (0, -1):
        values = tuple(converted(v, m[pick]) if m else math.nan for v, m in zip(typed, meanings, strict=True))
        mixed = len(set(units)) > 1 and all(meanings)
        yield Reading(
            values,
            values if mixed else typed,
            "" if mixed else max(units),
            sure=pick == 0,
            doubt=doubt,
        )


def _spellings(text: str, decimal_mark: str) -> Iterator[tuple[str, str, bool]]:
    """The text as it may be meant, each with the mark that groups thousands, and whether it is sure."""
    either = {match[1] for match in EITHER_WAY.finditer(text)}
    yield text, "," if decimal_mark == "." else "", True  # a decimal point is understood everywhere
    if "." in either:
        yield text, ".", decimal_mark == ","
    if "," in either:
        yield text, "" if decimal_mark == "." else ",", False
    for pattern, meant, sure in _SLIPS:
        if (other := re.sub(pattern, meant, text)) != text:
            yield other, ",", sure


def _rates(part: Part, text: str) -> list[tuple[str, bool]]:
    """`r/s` is rev/s where cycles are asked for, and otherwise rad/s. The other meaning is not sure."""
    if part.powers or not _R_PER_SECOND.search(text):
        return [(text, True)]
    meant = "rev" if unit(part.unit).cycles or part.unit in ("rev/s", "rps") else "rad"
    return [(_R_PER_SECOND.sub(word, text), word == meant) for word in ("rad", "rev")]


def _read_layout(
    part: Part, laid: Layout, symbols: tuple[str, ...], thousands: str, reach: Reach
) -> Iterator[Reading]:
    entries = [_quantity(numerals(entry, thousands), symbols, reach) for entry in laid.entries]
    if laid.common:
        factor, shared = _quantity(numerals(laid.common, thousands), symbols, reach)
        entries = [
            _Quantity(tuple(f * v for f, v in zip(factor, values, strict=True)), own or shared)
            for values, own in entries
        ]
    if not all(abs(value) < LARGEST for entry in entries for value in entry.values):
        raise Unreadable("it has no finite value")
    return iter([_in_symbols(part, entries)]) if symbols else _in_units(part, entries)


def _read_text(part: Part, text: str, symbols: tuple[str, ...], decimal_mark: str) -> list[Reading]:
    found: dict[str, Reading] = {}
    faults = []
    spellings = (
        (spelling, thousands, sure and meant)
        for written, meant in _rates(part, text)
        for spelling, thousands, sure in _spellings(written, decimal_mark)
    )
    for spelling, thousands, sure in spellings:
        layouts = (
            splitting.listed(spelling, part.shape, bool(symbols))
            if part.shape
            else splitting.single(spelling)
        )
        for laid, reach in product(dict.fromkeys(layouts), Reach if "/" in text else [Reach.SYMBOLS]):
            try:
                ways = list(_read_layout(part, laid, symbols, thousands, reach))
            except Unreadable as fault:
                faults.append(str(fault))
                continue
            for way in ways:
                certain = way.sure and sure and laid.sure and reach is not Reach.PRODUCT
                way = way._replace(sure=certain, doubt=way.doubt or laid.doubt)
                found.setdefault(repr((way.values, certain)), way)
    if not any(way.sure for way in found.values()):
        size = " × ".join(map(str, part.shape))
        raise Unreadable(faults[0] if faults else f"it does not have the {size} entries asked for")
    return sorted(found.values(), key=lambda way: (not way.sure, not way.whole))


def _read_twice(part: Part, halves: tuple[str, str], decimal_mark: str) -> list[Reading]:
    """One value in two units. Two different values are no answer."""
    first, second = (_read_text(part, half, (), decimal_mark) for half in halves)
    if first[0].unit == second[0].unit or not math.isclose(*first[0].values, *second[0].values, rel_tol=0.02):
        raise Unreadable("it holds more than one answer")
    return first


def _plain(part: Part, text: str, decimal_mark: str) -> Iterator[Reading]:
    """The readings of numbers that are written as the key is, which most answers are; none for others."""
    body = text.removesuffix(f" {part.unit}")
    written = part.unit if body != text and not part.mode else ""
    if part.shape and body[:1] + body[-1:] == "[]":
        body = body[1:-1]
    if len(body) > LONGEST or (part.powers and not part.shape) or not _PLAIN_LIST.fullmatch(body):
        return
    height, width = (1, 1, *part.shape)[-2:]
    if [row.count(",") + 1 for row in body.split(";")] != [width] * height:
        return

    def ways(spelling: str, sure: bool) -> Iterator[Reading]:
        numbers = tuple(map(float, spelling.replace(";", ",").split(",")))
        yield Reading(numbers, numbers, written, sure)
        if height == width > 1:  # it may have been typed column by column
            turned = tuple(number for start in range(width) for number in numbers[start::width])
            yield Reading(turned, turned, written, sure=False)

    yield from ways(body, True)
    if EITHER_WAY.search(body):  # its points may group thousands
        yield from ways(numerals(body, "."), decimal_mark == ",")


def _parsed(part: Part, text: str, symbols: Sequence[str], decimal_mark: str) -> list[Reading]:
    typed, text = text, normalised(text, LONGEST + (LONGEST_ENTRY * len(part.values) if part.shape else 0))
    refuse_hedges(typed)
    known = tuple(dict.fromkeys((*symbols, *part.powers))) if part.powers else ()
    try:
        return _read_text(part, text, known, decimal_mark)
    except Unreadable:
        if bare := splitting.without_remark(text):
            ways = _read_text(part, bare, known, decimal_mark)
            return [way._replace(doubt=way.doubt or "the words in brackets were not read") for way in ways]
        if part.shape or known or not (halves := splitting.restated(text)):
            raise
        return _read_twice(part, halves, decimal_mark)


def read(
    part: Part, response: str, symbols: Sequence[str] = (), decimal_mark: str = "."
) -> Iterator[Reading]:
    """Each way to read a response, the likeliest first. Raises `Unreadable` if there is no sure one."""
    ways = _plain(part, response.strip(), decimal_mark)
    first = next(ways, None)
    return chain([first], ways) if first else iter(_parsed(part, response.strip(), symbols, decimal_mark))
