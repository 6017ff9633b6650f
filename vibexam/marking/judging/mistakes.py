"""Name the likely mistake behind a wrong answer."""

import math
from collections.abc import Iterable, Iterator

from vibexam.marking.reading.reader import Reading
from vibexam.markup import escape
from vibexam.units import has_system, inch_pound, unit, unit_text
from vibexam.worksheet.acceptance import accepts
from vibexam.worksheet.problem import Mistake, Part
from vibexam.worksheet.tape.formula import Formula, upstream

from .answer import Answer
from .band import matches

_TWO_PI = r"This is out by a factor of $2\pi$: $\omega$ in rad/s is $2\pi$ times $f$ in Hz."
_DEGREES = r"Degrees and radians are mixed up: $\pi$ radians make 180°."
_ROOT_PREFIX = r"This is out by a factor of $\sqrt{1000}$: convert kN or mm to SI before taking a root."
_US_FACTORS = {
    386.1: "This is out by a factor of 386: a mass is a weight divided by $g$ = 386.1 in/s².",
    386.1**0.5: r"This is out by a factor of $\sqrt{386}$: a mass is a weight divided by $g$ = 386.1 in/s².",
    12: "This is out by a factor of 12: feet and inches are mixed up.",
    12**0.5: r"This is out by a factor of $\sqrt{12}$: feet and inches are mixed up, perhaps in $g$.",
}
_US_NAMES = ("lbm", "slug", "lbm in^2", "slug ft^2", "ft", "ft/s", "ft/s^2", "lb/ft", "lb s/ft", "lb ft")
_RATE = unit("1/s").dimension
_SI_NAMES = {
    unit(name): name
    for name in ("metres", "kilograms", "seconds", "newtons", "radians", "rad/s", "Hz", "N/m")
}


def misfit(part: Part) -> str:
    """What to say of an entry that has the wrong dimension or the wrong symbols."""
    if part.powers:
        return f"The answer should be a number times ${part.factor}$."
    asked = f"in {unit_text(part.unit)}" if part.unit else "a pure number"
    return f"The unit has the wrong dimension: the answer is {asked}."


def is_turned(part: Part, reading: Reading) -> bool:
    """Whether this is the right angle but for a whole turn, which a phase may fairly be."""
    turn = {"deg": 360, "rad": 2 * math.pi}.get(part.unit)
    return turn is not None and any(accepts(part, [v + t for v in reading.values]) for t in (turn, -turn))


def _of_typing(part: Part, reading: Reading, us: bool) -> str:
    """The right number with the wrong unit, or without its symbols."""
    asked = unit(part.unit)
    if accepts(part, reading.typed):
        if part.powers:
            return f"The coefficient is right, but the symbols are missing: ${part.factor}$."
        if not reading.whole:
            return misfit(part)
        ratio = max(map(abs, reading.values)) / (max(map(abs, reading.typed)) or 1)
        if any(math.isclose(ratio, (2 * math.pi) ** power) for power in (1, -1)):
            return _TWO_PI
        meant = f"in {unit_text(part.unit)}" if part.unit else "as it stands"
        return f"The number is right {meant}, but not in {escape(reading.unit)}."
    if us and has_system(part.unit):
        return "" if reading.unit else _in_other_us_unit(part, reading)
    if not reading.unit and accepts(part, [value / asked.factor for value in reading.values]):
        if part.unit == "%":
            return "This is right as a fraction, but the question asks for a percentage."
        si = _SI_NAMES.get(asked._replace(factor=1), "SI units")
        name = "degrees" if part.unit == "deg" else unit_text(part.unit)
        return f"This is right in {si}, but the question asks for {name}."
    return ""


def _in_other_us_unit(part: Part, reading: Reading) -> str:
    """A bare number that is right in another US unit than the one asked for."""
    asked = unit(part.unit)
    for name in (inch_pound(part.unit), *_US_NAMES):
        other = unit(name)
        if other.dimension == asked.dimension and accepts(
            part, [value * other.factor / asked.factor for value in reading.values]
        ):
            return f"This is right in {unit_text(name)}, but the question asks for {unit_text(part.unit)}."
    return ""


def _factors(part: Part, reading: Reading, us: bool) -> Iterator[tuple[float, str]]:
    """Factors by which an answer is often out, and what each suggests."""
    asked = unit(part.unit)
    if asked.dimension == _RATE or (part.powers and any(power % 1 for power in part.powers.values())):
        yield from ((2 * math.pi, _TWO_PI), (0.5 / math.pi, _TWO_PI))
    if asked.dimension == (0, 0, 0) and asked.radians:
        yield from ((180 / math.pi, _DEGREES), (math.pi / 180, _DEGREES))
    if asked.dimension != (0, 0, 0) and us:
        yield from ((factor**power, why) for factor, why in _US_FACTORS.items() for power in (1, -1))
    elif asked.dimension != (0, 0, 0):
        yield from ((1000**0.5, _ROOT_PREFIX), (1000**-0.5, _ROOT_PREFIX))
    yield -1, "The size is right, but the sign is wrong."
    size, key = max(map(abs, reading.values)), max(map(abs, part.values))
    if size and key and 0 < abs(power := round(math.log10(size) - math.log10(key))) < 25:
        yield (
            10.0**power,
            f"This is out by a power of ten, $10^{{{power}}}$: check the units and their prefixes.",
        )


def matching(answer: Answer) -> list[Mistake]:
    """The template's mistakes that give this answer."""
    return [each for each in answer.part.mistakes if matches(answer.part, answer.values, each.values)]


def is_contradicted(formula: Formula, mistake: Mistake, answer: Answer, answers: Iterable[Answer]) -> bool:
    """Whether the mistake would have spoiled a right answer, or changed one that this is worked from.

    A right answer that comes of this one proves nothing, as the student may have worked it afresh.
    """
    for other in answers:
        shown = [each for each in other.part.mistakes if _one_slip(mistake, each)]
        if other is answer or not shown or not other.reading.whole:
            continue
        if other.correct and not _is_worked_from(formula, other.part, answer.part):
            return True
        differs = not other.correct and not matches(other.part, other.values, shown[0].values)
        if differs and _is_worked_from(formula, answer.part, other.part):
            return True
    return False


def _is_worked_from(formula: Formula, part: Part, other: Part) -> bool:
    return not upstream(formula, part.nodes).isdisjoint(other.nodes)


def _one_slip(mistake: Mistake, other: Mistake) -> bool:
    if mistake.replaced:
        return mistake.replaced == other.replaced
    return mistake.source == other.cause  # all that an old record can tell


def named_mistake(part: Part, reading: Reading, known: list[Mistake], us: bool = False) -> Mistake | None:
    """The mistake that gives this wrong answer, if any is known."""
    if why := _of_typing(part, reading, us):
        return Mistake(why, reading.values)
    if known:
        return known[0]
    if not reading.whole or part.mode or accepts(part, [0.0] * len(part.values)):  # any factor would fit
        return None
    for factor, why in _factors(part, reading, us):
        if matches(part, reading.values, [factor * key for key in part.values]):
            return Mistake(why, reading.values)
    return None
