"""Whether values lie in a band, entry by entry, and what share of the marks that earns."""

import math
from collections.abc import Sequence

from vibexam.worksheet.problem import Part

WIDEST = 0.05  # no derived band is wider, relative to its centre

Values = Sequence[float]


def _width(centre: float, tolerance: float) -> float:
    """The edges are inside, noise or not; so is the centre as the key prints it, to six figures."""
    return max(tolerance + 1e-11 * (abs(centre) + tolerance), 5.001e-6 * abs(centre))


def _same_shape(values: Values, centres: Values, widths: Values) -> bool:
    """Whether some scale other than zero puts every entry in its band."""
    low, high = -math.inf, math.inf
    for value, centre, width in zip(values, centres, widths, strict=True):
        if not math.isfinite(value) or (value == 0 and abs(centre) > width):
            return False
        if value:
            ends = (centre - width) / value, (centre + width) / value
            low, high = max(low, min(ends)), min(high, max(ends))
    return any(values) and low <= high and (low, high) != (0, 0)


def hits(part: Part, values: Values, centres: Values, tolerances: Values) -> list[bool]:
    """Which entries lie in the band about these centres. The entries of a mode shape stand or fall as one."""
    widths = tuple(map(_width, centres, tolerances))
    if not part.mode:
        return [abs(v - c) <= w for v, c, w in zip(values, centres, widths, strict=True)]
    rows = zip(part.rows(tuple(values)), part.rows(tuple(centres)), part.rows(widths), strict=True)
    return [right for row in rows for right in [_same_shape(*row)] * len(row[0])]


def accepts(part: Part, values: Values) -> bool:
    """Whether flat values in the part's unit all lie in its band. Mode shapes are free in scale and sign."""
    return len(values) == len(part.values) > 0 and all(hits(part, values, part.values, part.tolerances))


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
                found.append(max(tolerance * min(scale, 1), 0.01 * abs(centre)))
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
