"""Numbers as Canvas takes them: a range with four decimals, or a blank that is compared as text."""

import re
from collections.abc import Iterator, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Decimal
from math import ceil, floor, log10
from typing import NamedTuple

from msgspec.structs import replace

from vibexam.units import unit_tex, unit_text
from vibexam.worksheet.problem import Mistake, Part

from .entries import Band, entries

FINEST_RANGE = 2e-4  # the least tolerance to which rounding at four decimals adds at most a half
FINEST_BLANK = 1e-6  # below this there are too many zeros to count
_THOUSANDTH = {"m": "mm", "mm": "um", "s": "ms", "rad": "mrad", "MN": "kN", "kN": "N", "N": "mN", "J": "mJ"}
_WORDS = {3: "three", 4: "four", 5: "five", 6: "six"}


def enlarged(versions: Sequence[Part], finest: float) -> list[Part]:
    """One part's variants, all in a unit small enough that no tolerance is below `finest`."""
    least = min((e.key.tolerance for part in versions for e in entries(part)), default=finest)
    thousands = max(ceil(log10(finest / least) / 3), 0) if least and not versions[0].mode else 0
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


def _at(value: Decimal, power: int, rounding: str = ROUND_HALF_UP) -> Decimal:
    """Rounded to a multiple of this power of ten."""
    return value.scaleb(-power).to_integral_value(rounding).scaleb(power) + 0  # never -0


def range_ends(key: Band) -> tuple[str, str]:
    """Rounded outward to four decimals, so that no answer in the band is lost when Canvas rounds it."""
    low, high = _exact(key.value - key.tolerance), _exact(key.value + key.tolerance)
    return f"{_at(low, -4, ROUND_FLOOR):f}", f"{_at(high, -4, ROUND_CEILING):f}"


class Rounding(NamedTuple):
    """How a part's blanks are to be rounded, so that each band holds few enough numbers to list."""

    figures: int
    decimals: int | None  # the most, where a band reaches toward zero

    @classmethod
    def of(cls, versions: Sequence[Part]) -> "Rounding":
        """The same for all of a part's variants, so that it tells nothing of any one."""
        keys = [entry.key for part in versions for entry in entries(part)]
        figures = max(3, *(ceil(log10(abs(key.value) / key.tolerance or 1) + 0.99) for key in keys))
        if not versions[0].mode and all(key.tolerance < abs(key.value) / 4 for key in keys):
            return cls(figures, None)
        decimals = -floor(log10(min(key.tolerance for key in keys)) + 1e-9)
        return cls(figures, max(decimals, 2 if versions[0].mode else 0))

    def instruction(self) -> str:
        words = f"Round to {_WORDS.get(self.figures, self.figures)} significant figures"
        if self.decimals is None:
            return f"{words}."
        most = f"at most {self.decimals} decimal place{'s' if self.decimals > 1 else ''}"
        return f"{words}, with {most if self.decimals else 'no decimals'}."

    def spellings(self, key: Band) -> list[str]:
        """Each number of the band, so rounded, as it may be typed; and the key with more figures."""
        value = _exact(key.value)
        keys = [_at(value, power) for power in range(0, -5, -1)]
        keys += [_at(value, value.adjusted() - n) for n in range(2, 6) if value]
        near = [number for number in keys if abs(number - value) <= key.tolerance]
        numbers = [self._rounded(value), *self._within(key), *near]
        return list(dict.fromkeys(text for number in numbers for text in self._typed(number)))

    def _power(self, value: Decimal) -> int:
        """That of the last figure kept."""
        powers = [value.adjusted() + 1 - self.figures] if value else []
        return max(powers if self.decimals is None else [*powers, -self.decimals])

    def _rounded(self, value: Decimal) -> Decimal:
        return _at(value, self._power(value))

    def _within(self, key: Band) -> Iterator[Decimal]:
        value, last = (self._rounded(_exact(key.value + side * key.tolerance)) for side in (-1, 1))
        while value <= last:
            yield value
            # Above −10.0 comes −9.99: the step is that of the numbers just beyond.
            value += Decimal(1).scaleb(self._power(value + abs(value).scaleb(-9)))

    def _typed(self, number: Decimal) -> Iterator[str]:
        """With and without the zeros at its end, and the one before its point."""
        places = max(-self._power(number), -int(number.as_tuple().exponent), 0)
        whole, _, decimals = f"{number:.{places}f}".partition(".")
        for count in range(len(decimals), len(decimals.rstrip("0")) - 1, -1):
            yield f"{whole}.{decimals[:count]}" if count else whole
            if count and whole in ("0", "-0"):
                yield f"{whole[:-1]}.{decimals[:count]}"
