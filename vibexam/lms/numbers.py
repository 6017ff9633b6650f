"""Numbers as Canvas takes them: a range with four decimals."""

import re
from collections.abc import Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from math import ceil, log10

from msgspec.structs import replace

from vibexam.units import unit_tex, unit_text
from vibexam.worksheet.problem import Mistake, Part

from .entries import Band, entries

_FINEST = 2e-4  # the least tolerance to which rounding at four decimals adds at most a half
_THOUSANDTH = {"m": "mm", "mm": "um", "s": "ms", "rad": "mrad", "MN": "kN", "kN": "N", "N": "mN", "J": "mJ"}
_THOUSANDTH |= {"in": "mil", "kip": "lb"}


def enlarged(versions: Sequence[Part]) -> list[Part]:
    """One part's variants, all in a unit small enough that no tolerance is below the finest."""
    least = min((e.key.tolerance for part in versions for e in entries(part)), default=_FINEST)
    thousands = max(ceil(log10(_FINEST / least) / 3), 0) if least and not versions[0].mode else 0
    return [_in_smaller_unit(part, thousands) if thousands else part for part in versions]


def _in_smaller_unit(part: Part, thousands: int) -> Part:
    """With another prefix if there is one, and else with a printed power of ten."""

    def scaled(values: tuple[float, ...]) -> tuple[float, ...]:
        return tuple(value * 1000.0**thousands for value in values)

    mistakes = tuple(Mistake(each.why, scaled(each.values)) for each in part.mistakes)
    part = replace(part, values=scaled(part.values), tolerances=scaled(part.tolerances), mistakes=mistakes)
    head, rest = re.findall(r"([^ /]*)(.*)", part.unit)[0]
    for _ in range(thousands):
        head = _THOUSANDTH.get(head, "")
    if head and f"in {unit_text(part.unit)}" not in part.prompt:
        return replace(part, unit=head + rest)
    after = rf"\,{part.factor}" if part.factor else unit_tex(part.unit)
    return replace(part, unit="", factor=f"10^{{{-3 * thousands}}}{after}")


def _exact(value: float) -> Decimal:
    return Decimal(f"{value:.11e}")


def _at(value: Decimal, power: int, rounding: str) -> Decimal:
    """Rounded to a multiple of this power of ten."""
    return value.scaleb(-power).to_integral_value(rounding).scaleb(power) + 0  # never -0


def range_ends(key: Band) -> tuple[str, str]:
    """Rounded outward to four decimals, so that no answer in the band is lost when Canvas rounds it."""
    low, high = _exact(key.value - key.tolerance), _exact(key.value + key.tolerance)
    return f"{_at(low, -4, ROUND_FLOOR):f}", f"{_at(high, -4, ROUND_CEILING):f}"
