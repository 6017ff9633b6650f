"""Holzer's method for a chain, numbered as in `chains`.

A table gives its first body an amplitude of 1 and works along the chain. Forces and amplitudes are
positive in the same direction, so a positive sum of forces makes the next amplitude smaller.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from .chains import Ends, padded


class Row(NamedTuple):
    amplitude: float
    dynamic_mass: float  # m omega^2
    inertia_force: float
    total: float  # of the forces so far, which the next spring carries
    change: float | None  # that spring's deflection; None at a free end


def table(m: Sequence[float], springs: Sequence[float], omega: float) -> list[Row]:
    """`springs` has the one before each body and the one after the last, with 0 at a free end."""
    square, amplitude = omega**2, 1.0
    total = -springs[0] if springs[0] else 0.0
    rows = []
    for mass, spring in zip(m, springs[1:], strict=True):
        dynamic_mass = mass * square
        force = dynamic_mass * amplitude
        total = total + force
        change = total / spring if spring else None
        rows.append(Row(amplitude, dynamic_mass, force, total, change))
        if change is not None:
            amplitude = amplitude - change
    return rows


def residual(rows: Sequence[Row]) -> float:
    """The force left over at a free end, or the amplitude of a fixed one: zero at a natural frequency."""
    last = rows[-1]
    return last.total if last.change is None else last.amplitude - last.change


def route(m: Sequence[float], k: Sequence[float], ends: Ends) -> tuple[Sequence[float], Sequence[float]]:
    """The bodies and springs in the order of the table, which starts at a free end if there is one."""
    way = -1 if ends == "fixed-free" else 1
    return m[::way], padded(k, ends)[::way]


def bracket(root: float, others: Sequence[float], width: float) -> tuple[float, float]:
    """Round trial frequencies either side of this root alone, at most that fraction apart."""
    room = min([root * width / (1 + width), *(abs(other - root) for other in others if other != root)])
    power = 10.0 ** math.floor(math.log10(room))
    step = max(size * power for size in (0.5, 1, 2, 5) if size * power < room)
    place = root / step
    low = place - 0.5 if abs(place - round(place)) < 1e-6 else math.floor(place)
    return float(f"{low * step:.12g}"), float(f"{(low + 1) * step:.12g}")


def interpolate(low: float, high: float, at_low: float, at_high: float) -> float:
    """Where the straight line through two trials' residuals crosses zero."""
    return low + (high - low) * at_low / (at_low - at_high)
