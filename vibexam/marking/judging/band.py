"""Bands moved to other centres, and the share of the marks that entries earn."""

import math
from collections.abc import Sequence

from vibexam.worksheet.acceptance import NARROWEST, WIDEST, Values, hits
from vibexam.worksheet.problem import Part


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
            elif tolerance >= abs(key) * (1.001 * WIDEST if part.derived else 1):  # a key at or near zero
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


def counted(part: Part, values: Values, right: Sequence[bool]) -> int:
    """How many entries earn marks: none, where only zeros are right and something else is wrong."""
    entries = zip(right, values, part.tolerances, strict=True)
    telling = any(hit and (part.mode or abs(value) > tolerance) for hit, value, tolerance in entries)
    return sum(right) if telling or all(right) else 0
