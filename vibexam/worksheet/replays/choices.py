"""Numeric parts as multiple choice, with nothing but the working to give an answer away.

The options of all a problem's parts are drawn together, as four whole solutions. Then the letters are
shuffled, part by part.
"""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from vibexam import units
from vibexam.worksheet.acceptance import accepts
from vibexam.worksheet.dice import Dice
from vibexam.worksheet.filled import Filled
from vibexam.worksheet.problem import Option, Part
from vibexam.worksheet.tape import latex
from vibexam.worksheet.tape.notation import with_unit

from .corners import Target, Values, apart
from .moves import Search, weights

OPTIONS = 4


def as_choices(sheet: Filled, parts: Sequence[Part]) -> list[Part]:
    """The parts of one problem, those with numbers made into multiple choice."""
    targets = [Target(sheet, part) for part in parts if part.values]
    made = {
        target.part.name: _as_choice(target, wrong or _near_misses(target, sheet.dice), sheet.dice)
        for target, wrong in zip(targets, Search(sheet, targets).wrong_options(), strict=True)
    }
    return [made.get(part.name, part) for part in parts]


def _as_choice(target: Target, wrong: Sequence[Values], dice: Dice) -> Part:
    part, printed = target.part, [target.key, *wrong]
    digits = max(2, *target.figures)
    options = [
        Option(
            _text(part, values, digits),
            i == 0,
            target.why(values) if i else "",
            None if part.shape else values[0],
            values=values,
        )
        for i, values in enumerate(printed)
    ]
    return replace(part, kind="choice", options=tuple(dice.shuffled(f"{part.name}/letters", options)))


def _near_misses(target: Target, dice: Dice) -> list[Values]:
    """For a part that the working cannot move, such as a zero or a value close to its limit."""
    part, chosen = target.part, [target.key]
    below = dice.pick("options/rank", range(OPTIONS))
    low, high = target.limits
    # Where the limits leave no room on one side, the other side makes up the number.
    for side, count in ((-1, 1 + below), (1, OPTIONS), (-1, OPTIONS)):
        for values in _steps(target, side, dice):
            if len(chosen) >= count:
                break
            believable = all(low <= value <= high for value in values)
            if believable and not accepts(part, values, widen=2) and all(apart(values, c) for c in chosen):
                chosen.append(values)
    return chosen[1:]


def _steps(target: Target, side: int, dice: Dice) -> Iterator[Values]:
    """Values that step away from the key by uneven ratios; then closer ones, for when room is short."""
    part = target.part
    for low, high in ((1.15, 1.7), (1.07, 1.12), (1.8, 3.0)):
        ratio = 1.0
        for i in range(OPTIONS):
            ratio *= dice.uniform(f"options/{side}/{low}/{i}", low, high) ** side
            values = [v * ratio**w for v, w in zip(part.values, weights(part), strict=True)]
            if tuple(values) == part.values:  # only zeros are free to move
                moving = zip(part.values, part.tolerances, weights(part), strict=True)
                values = [v + 100 * t * w * (ratio - 1) for v, t, w in moving]
            yield tuple(map(units.rounded, values, [max(n, 2) for n in target.figures]))


def _text(part: Part, values: tuple[float, ...], digits: int) -> str:
    if not part.shape and not part.factor:
        return with_unit(units.number_text(values[0], digits, zeros=True), part.unit)
    rows = [[units.number_tex(value, digits, zeros=True) for value in row] for row in part.rows(values)]
    if len(part.shape) == 2:
        tex = latex.matrix(rows)
    else:
        tex = "(" + r",\ ".join(rows[0]) + ")" if part.shape else rows[0][0]
    return rf"${tex}\,{part.factor}$" if part.factor else f"${units.with_unit_tex(tex, part.unit)}$"
