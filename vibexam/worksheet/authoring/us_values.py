"""A template's SI range as round numbers in a US unit."""

from collections.abc import Sequence
from functools import lru_cache

from vibexam import units

from .ranges import Range, round_between

_LONG = 2.5  # metres, from which a length is given in feet


def in_us(values: Range, size: float, us_size: float, least: int = 1) -> Sequence[float]:
    """A range in a unit of one size, as different round numbers in another: `least` of them, if it can be."""
    if isinstance(values, round_between):
        low = float(values.low) / us_size
        return values.shown(us_size) or ([low] if 0 < values.low <= values.high and _is_round(low) else [])
    return _converted(tuple(map(float, values)), size / us_size, least)


@lru_cache(maxsize=1024)
def _converted(values: tuple[float, ...], ratio: float, least: int) -> tuple[float, ...]:
    found = tuple(dict.fromkeys(_textbook(value * ratio) for value in values))
    return found if len(found) >= least else tuple(dict.fromkeys(units.rounded(v * ratio) for v in values))


def _is_round(value: float) -> bool:
    return abs(units.rounded(value, 4) - value) <= 1e-9 * abs(value)


def _textbook(value: float) -> float:
    """Two figures, or 105, 110, 115 and so on. What is round already, as half of another given is, stays."""
    if _is_round(value):
        return units.rounded(value, 4)
    leads_with_one = f"{abs(value):e}".startswith("1")
    return units.rounded(units.rounded(2 * value, 2) / 2) if leads_with_one else units.rounded(value, 2)


def is_long(metres: Range) -> bool:
    """Whether a range suits feet. One that is worked out from other givens must not decide it."""
    return not isinstance(metres, round_between) and len(metres) > 0 and min(metres) * max(metres) >= _LONG**2
