"""The range in which a paper tells its student to look for a natural frequency."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

from vibexam.mechanics import holzer

from .._screening import Screen, plain

CHANGE = 0.02  # the stopping rule
WIDTHS = (0.36, 0.3, 0.24, 0.18)  # as fractions of the frequency
PLACES = (0.15, 0.62, 0.32, 0.8, 0.24, 0.7, 0.4, 0.88)  # of the frequency in its range
ACCURACY = 0.002  # of the search
CLEAR = 0.025  # how far the frequency lies from the ends and the middle, which anyone could guess

Range = tuple[float, float]


def ranges(
    data: Screen, m: Sequence[float], springs: Sequence[float], roots: Sequence[float], asked: Sequence[int]
) -> list[Range]:
    """One for each root. For the first two, the search takes as many trials on every paper."""
    q, m, springs, found = data.q, plain(m), plain(springs), []
    for number, root in enumerate(plain(roots), 1):
        # The residual of a free shaft bends sharply at its highest root.
        usual = 4 if number > 2 or (number == len(roots) == 2 and not springs[-1]) else 3
        # Rounding swamps a small residual, so a table that is asked for lies well below the root.
        first_table = number == asked[0] and (q.wants("trial_amplitudes") or q.wants("trial_residual"))
        highest = (0.88 if first_table else 1) * root
        widest = partial(_widest, m, springs, root, plain(roots), highest)
        by_count = widest(usual)
        count = usual if usual in by_count else min(by_count, default=usual)
        if number <= 2:
            count = data.trials(f"tables_{number}", usual, count)
            if count != usual:
                by_count = widest(count)
            if number in asked and not data.fixed:
                data.prefer(
                    count in by_count, f"a wide range should lead to frequency {number} in {count} trials"
                )
        found.append(by_count.get(count) or holzer.bracket(root, plain(roots), CHANGE))
    return found


def _widest(
    m: list[float], springs: list[float], root: float, roots: list[float], highest: float, wanted: int
) -> dict[int, Range]:
    """By the trials that it takes, the widest range that holds this root alone and starts below `highest`.

    Once there is one for the `wanted` number of trials, no more are tried.
    """
    found: dict[int, Range] = {}
    for low, high in _candidates(root):
        alone = not any(0.97 * low < other < 1.03 * high for other in roots if other != root)
        if (
            low > highest
            or not alone
            or any(abs(guess / root - 1) < CLEAR for guess in (low, (low + high) / 2, high))
        ):
            continue
        # With room either side of the stopping rule, rounding seldom changes the number of trials.
        trials, estimate = holzer.search(m, springs, low, high, 1.3 * CHANGE)
        step = abs(estimate / trials[-1].omega - 1)
        if step < 0.7 * CHANGE and abs(estimate / root - 1) < ACCURACY:
            found.setdefault(len(trials), (low, high))
        if wanted in found:
            break
    return found


def _candidates(root: float) -> Iterator[tuple[float, float]]:
    # The root's later digits choose its place, so that the place is no clue and the data alone fix the range.
    digits, _, exponent = f"{root:.5e}".partition("e")
    root, turn = float(f"{digits}e{exponent}"), int(digits[-3:]) % len(PLACES)
    for width in WIDTHS:
        room = width * root / 4
        power = 10.0 ** math.floor(math.log10(room))
        step = max(size * power for size in (0.5, 1, 2, 5) if size * power <= room)
        for place in (*PLACES[turn:], *PLACES[:turn]):
            ends = root * (1 - place * width), root * (1 + (1 - place) * width)
            low, high = (float(f"{round(end / step) * step:.12g}") for end in ends)
            if low < root < high:
                yield low, high
