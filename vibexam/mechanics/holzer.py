"""Holzer's method for a chain, numbered as in `chains`.

A table gives its first body an amplitude of 1 and works along the chain. Forces and amplitudes are
positive in the same direction, so a positive sum of forces makes the next amplitude smaller.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from .chains import Ends, padded

MOST_TRIALS = 8


class Row(NamedTuple):
    amplitude: float
    dynamic_mass: float  # m omega^2
    inertia_force: float
    total: float  # of the forces so far, which the next spring carries
    change: float | None  # that spring's deflection; None at a free end


class Trial(NamedTuple):
    """A trial frequency, and the residual of its table."""

    omega: float
    residual: float


def table(m: Sequence[float], springs: Sequence[float], omega: float) -> list[Row]:
    """A row for each body, with x_next = x - Σ(m ω² x) / k.

    `springs` has the one before each body and the one after the last, with 0 at a free end.

    Three equal free discs have the mode (1, 0, -1) at ω² = k/J:

    >>> [row.amplitude for row in table([1, 1, 1], [0, 1, 1, 0], omega=1)]
    [1.0, 0.0, -1.0]
    """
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
    """The force left over at a free end, or the amplitude of a fixed one: zero at a natural frequency.

    One mass on one spring leaves 1 - m ω² / k at the wall:

    >>> [residual(table([1], [0, 4], omega)) for omega in (1, 2)]
    [0.75, 0.0]
    """
    last = rows[-1]
    return last.total if last.change is None else last.amplitude - last.change


def route(m: Sequence[float], k: Sequence[float], ends: Ends) -> tuple[Sequence[float], Sequence[float]]:
    """The bodies and springs in the order of the table, which starts at a free end if there is one.

    >>> route([4, 6], [9, 5], "fixed-free")
    ([6, 4], [0.0, 5, 9])
    """
    way = -1 if ends == "fixed-free" else 1
    return m[::way], padded(k, ends)[::way]


def bracket(root: float, others: Sequence[float], width: float) -> tuple[float, float]:
    """Round trial frequencies either side of this root alone, at most that fraction apart.

    >>> bracket(31.4, others=[80], width=0.02)
    (31.0, 31.5)
    """
    room = min([root * width / (1 + width), *(abs(other - root) for other in others if other != root)])
    power = 10.0 ** math.floor(math.log10(room))
    step = max(size * power for size in (0.5, 1, 2, 5) if size * power < room)
    place = root / step
    low = place - 0.5 if abs(place - round(place)) < 1e-6 else math.floor(place)
    return float(f"{low * step:.12g}"), float(f"{(low + 1) * step:.12g}")


def interpolate(low: float, high: float, at_low: float, at_high: float) -> float:
    """Where the straight line through two trials' residuals crosses zero.

    >>> interpolate(10, 14, at_low=3, at_high=-1)
    13.0
    """
    return low + (high - low) * at_low / (at_low - at_high)


def search(
    m: Sequence[float], springs: Sequence[float], low: float, high: float, change: float
) -> tuple[list[Trial], float]:
    """The trials in a range, and the frequency that they point to.

    After the two ends, each trial is interpolated through the two `closest` so far, until the next would
    move by no more than the fraction `change`. Three equal masses on equal springs from a wall have
    ω₁ = 2 sin(π/14) √(k/m):

    >>> trials, omega = search([1, 1, 1], [0, 1, 1, 1], 0.4, 0.5, change=0.02)
    >>> len(trials), round(omega, 3)
    (3, 0.445)
    """
    trials = [_trial(m, springs, low), _trial(m, springs, high)]
    while True:
        best, second = closest(trials)
        omega = interpolate(best.omega, second.omega, best.residual, second.residual)
        settled = len(trials) > 2 and abs(float(omega) / float(trials[-1].omega) - 1) <= change
        if settled or len(trials) == MOST_TRIALS:
            return trials, omega
        trials.append(_trial(m, springs, omega))


def _trial(m: Sequence[float], springs: Sequence[float], omega: float) -> Trial:
    """The `residual` of a `table`, without keeping its rows: choosing a range takes hundreds of trials."""
    square, amplitude = omega**2, 1.0
    total = -springs[0] if springs[0] else 0.0
    for mass, spring in zip(m, springs[1:], strict=True):
        total = total + mass * square * amplitude
        if spring:
            amplitude = amplitude - total / spring
    return Trial(omega, amplitude if springs[-1] else total)


def closest(trials: Sequence[Trial]) -> list[Trial]:
    """The two trials with the smallest residuals, the smaller first.

    >>> [trial.omega for trial in closest([Trial(10, 0.6), Trial(14, -0.3), Trial(12, 0.1)])]
    [12, 14]
    """
    return sorted(trials, key=lambda trial: abs(float(trial.residual)))[:2]
