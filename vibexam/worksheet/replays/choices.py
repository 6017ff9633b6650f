"""A numeric part as multiple choice, with nothing but the working to give the answer away.

The key's rank by size is drawn first. Known mistakes then fill the places below and above it, and
near misses fill what is left. Every option is as round as the key, and the letters are shuffled.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import chain

from msgspec.structs import replace

from vibexam import units
from vibexam.worksheet.acceptance import accepts
from vibexam.worksheet.dice import Dice
from vibexam.worksheet.filled import Filled
from vibexam.worksheet.problem import Mistake, Option, Part
from vibexam.worksheet.tape import latex
from vibexam.worksheet.tape.notation import with_unit

OPTIONS = 4
_FARTHEST = 30  # times the key, or that fraction of it
_ANY = (-math.inf, math.inf)
_LIMITS = {"deg": (-180.0, 180.0), "%": (0.0, 100.0)}
_APART = 0.06  # options differ by at least this fraction


def as_choices(sheet: Filled, parts: Sequence[Part]) -> list[Part]:
    """The parts of one problem, those with numbers made into multiple choice."""
    return [_as_choice(p, sheet.dice, sheet.results[p.name].within) if p.values else p for p in parts]


def _as_choice(part: Part, dice: Dice, within: tuple[float, float] | None = None) -> Part:
    limits = within or _LIMITS.get(part.unit, _ANY)
    if not all(limits[0] <= value <= limits[1] for value in part.values):
        limits = _ANY
    digits = 2 if all(units.rounded(value, 2) == value for value in part.values) else 3
    chosen = [_rounded(Mistake("", part.values), digits)]
    mistakes = dice.shuffled(f"{part.name}/mistakes", part.mistakes)
    below = dice.pick(f"{part.name}/rank", range(OPTIONS))
    # Where the limits leave no room on one side, the other side makes up the number.
    for side, count in ((-1, 1 + below), (1, OPTIONS), (-1, OPTIONS)):
        for candidate in chain(mistakes, _near_misses(part, side, dice)):
            if len(chosen) >= count:
                break
            if _fits(part, (option := _rounded(candidate, digits)).values, side, limits, chosen):
                chosen.append(option)
    options = [
        Option(
            _text(part, each.values, digits),
            i == 0,
            each.why,
            None if part.shape else each.values[0],
            values=each.values,
        )
        for i, each in enumerate(chosen)
    ]
    return replace(part, kind="choice", options=tuple(dice.shuffled(f"{part.name}/letters", options)))


def _rounded(option: Mistake, digits: int) -> Mistake:
    return Mistake(option.why, tuple(units.rounded(value, digits) for value in option.values))


def _near_misses(part: Part, side: int, dice: Dice) -> Iterator[Mistake]:
    """Values that step away from the key by uneven ratios; then closer ones, for when room is short."""
    rows, columns = (1, 1, *part.shape)[-2:]
    # Entries move unequally, so that a mode changes shape and a symmetric matrix stays symmetric.
    places = [(i // columns, i % columns) for i in range(len(part.values))]
    if part.mode:
        weights = [j / max(columns - 1, 1) for _, j in places]
    else:
        weights = [(2 + i + j) / (rows + columns) for i, j in places]
    for low, high in ((1.15, 1.7), (1.07, 1.12), (1.8, 3.0)):
        ratio = 1.0
        for i in range(OPTIONS):
            ratio *= dice.uniform(f"{part.name}/{side}/{low}/{i}", low, high) ** side
            values = [v * ratio**w for v, w in zip(part.values, weights, strict=True)]
            if not any(part.values):
                values = [100 * t * (ratio - 1) for t in part.tolerances]
            yield Mistake("", tuple(values))


def _fits(
    part: Part, printed: tuple[float, ...], side: int, limits: tuple[float, float], chosen: list[Mistake]
) -> bool:
    size, key = sum(map(abs, printed)), sum(map(abs, part.values))
    if key:
        same_sign = bool(part.shape) or printed[0] * part.values[0] > 0
        if not (same_sign and (size - key) * side > 0 and key / _FARTHEST <= size <= key * _FARTHEST):
            return False
    if accepts(part, printed, widen=2) or not all(limits[0] <= value <= limits[1] for value in printed):
        return False
    return all(
        any(abs(a - b) > _APART * max(abs(a), abs(b)) for a, b in zip(printed, other.values, strict=True))
        for other in chosen
    )


def _text(part: Part, values: tuple[float, ...], digits: int) -> str:
    if not part.shape and not part.factor:
        return with_unit(units.number_text(values[0], digits, zeros=True), part.unit)
    rows = [[units.number_tex(value, digits, zeros=True) for value in row] for row in part.rows(values)]
    if len(part.shape) == 2:
        tex = latex.matrix(rows)
    else:
        tex = "(" + r",\ ".join(rows[0]) + ")" if part.shape else rows[0][0]
    return rf"${tex}\,{part.factor}$" if part.factor else f"${tex}{units.unit_tex(part.unit)}$"
