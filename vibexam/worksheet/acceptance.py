"""Whether values lie in a band: the one test that drawing, checking and marking share."""

import math
from collections.abc import Sequence

from .problem import Part

NARROWEST = 0.01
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


def accepts(part: Part, values: Values, widen: float = 1.0) -> bool:
    """Whether flat values in the part's unit all lie in its band. Mode shapes are free in scale and sign."""
    tolerances = part.tolerances if widen == 1 else [widen * tolerance for tolerance in part.tolerances]
    return len(values) == len(part.values) > 0 and all(hits(part, values, part.values, tolerances))
