"""Bands moved to other centres, and the entries that lie in them."""

import math

from vibexam.units import rounded
from vibexam.worksheet.acceptance import NARROWEST, WIDEST, Values, hits
from vibexam.worksheet.problem import Part


def near_zero(part: Part) -> float:
    """A key is at or near zero if its tolerance is at least this fraction of it."""
    return 1.001 * WIDEST if part.derived else 1


def tolerances_about(part: Part, centres: Values) -> list[float]:
    """The part's tolerances, moved to other centres: relative, unless they come from the problem's scale."""
    found = []
    for keys, tolerances, row in zip(
        *map(part.rows, (part.values, part.tolerances, tuple(centres))), strict=True
    ):
        scale = max(map(abs, row)) / size if (size := max(map(abs, keys))) else 1.0
        for key, tolerance, centre in zip(keys, tolerances, row, strict=True):
            if part.mode:
                found.append(tolerance * scale)
            elif tolerance >= abs(key) * near_zero(part):
                found.append(max(tolerance * min(scale, 1), NARROWEST * abs(centre)))
            else:
                found.append(tolerance * abs(centre / key))
    return found


def matches(part: Part, values: Values, centres: Values) -> bool:
    """Whether the values would be right, were these the key."""
    if len(centres) != len(part.values) or not math.isfinite(sum(centres)):
        return False
    if (
        part.derived
        and not part.mode
        and abs(values[0] - centres[0]) > part.tolerances[0] + 0.1 * abs(centres[0])
    ):
        return False  # far off, as most are
    return all(hits(part, values, centres, tolerances_about(part, centres)))


def entries(part: Part, values: Values, centres: Values, tolerances: Values) -> list[bool]:
    """Which entries lie in their bands. A mode shape has one fewer, for its scale, and the right first."""
    found = hits(part, values, centres, tolerances)
    if not part.mode:
        return found
    free = []
    for whole, *row in zip(
        *(part.rows(tuple(each)) for each in (found, values, centres, tolerances)), strict=True
    ):
        size = max(len(whole) - 1, 1)
        count = size if all(whole) else min(_free_entries_right(*row), size - 1)
        free += [index < count for index in range(size)]
    return free


def _free_entries_right(values: Values, centres: Values, tolerances: Values) -> int:
    """The most that are right when the shape is scaled by one entry that is clear of zero."""
    row = list(zip(values, centres, tolerances, strict=True))
    scales = [c / v for v, c, t in row if v and math.isfinite(v) and abs(c) > 4 * t]
    return max((sum(abs(v * scale - c) <= t for v, c, t in row) - 1 for scale in scales), default=0)


def is_close(part: Part, values: Values) -> bool:
    """Whether a wrong answer lies within twice the band, or is the key to two figures."""
    if all(value == rounded(key, 2) for value, key in zip(values, part.values, strict=True)):
        return True
    return all(hits(part, values, part.values, [2 * tolerance for tolerance in part.tolerances]))
