"""The round numbers that a given is drawn from."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

_EDGE = 1e-9  # a bound that arithmetic has blurred still counts as reached


def steps(low: float, high: float, step: float = 1) -> Sequence[float]:
    """From `low` to `high`, both included, in the unit that the question shows."""
    return _steps(float(low), float(high), float(step))


@lru_cache(maxsize=1024)
def _steps(low: float, high: float, step: float) -> tuple[float, ...]:
    if step <= 0 or (high - low) / step > 100_000:
        raise ValueError(
            f"steps({low:g}, {high:g}, {step:g}) needs a positive step, and at most 100,000 of them"
        )
    count = math.floor((high - low) / step + _EDGE) + 1
    return tuple(
        float(f"{low + i * step:.12g}") if abs(low + i * step) > _EDGE * step else 0.0 for i in range(count)
    )


@dataclass(frozen=True)
class round_between:
    """The two-figure numbers between two bounds worked out in SI, such as a tenth and a half of `c_c`."""

    low: float
    high: float

    def shown(self, factor: float) -> list[float]:
        """Those numbers, in a unit of that size."""
        low, high = float(self.low) / factor * (1 - _EDGE), float(self.high) / factor * (1 + _EDGE)
        if not 0 < low <= high:
            return []
        powers = range(math.floor(math.log10(low)) - 1, math.floor(math.log10(high)))
        return [value for power in powers for value in _decade(power) if low <= value <= high]


@lru_cache(maxsize=64)
def _decade(power: int) -> tuple[float, ...]:
    return tuple(float(f"{digits}e{power}") for digits in range(10, 100))


Range = Sequence[float] | round_between
