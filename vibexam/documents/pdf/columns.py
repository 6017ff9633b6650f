"""The formula sheet: small entries, read down two columns."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate

from vibexam.worksheet.blocks import Equation

from .boxes import Box, group, padded, rule, shrunk, stack
from .pages import Row
from .text import Type, displayed, lines

GUTTER = 16.0
_TALLEST = 640.0  # a column that fits either size of page, below a banner
_CAPTION, _FORMULA = Type(8.5), Type(9.5)
_CLEAR = 12.0  # between a caption and its formula


@lru_cache(maxsize=256)
def formula_entry(equation: Equation, width: float) -> Box:
    """The caption stands beside its formula if that takes less room than above it."""
    formula = shrunk(displayed(" = ".join(equation.sides), _FORMULA), width)
    x = width - formula.width
    above = stack(lines(equation.caption, width, _CAPTION))
    entry = group((0, 0, above), (x, -above.depth - formula.height, formula))
    if x - _CLEAR > width / 4:
        beside = stack(lines(equation.caption, x - _CLEAR, _CAPTION))
        level = group((0, (beside.depth - beside.height) / 2 + 2.5, beside), (x, 0, formula))
        entry = min(level, entry, key=lambda box: box.extent)
    return padded(group((0, 0, entry), (0, -entry.depth - 2.5, rule(width, 0.2, "grey"))), above=2.5)


def column_rows(entries: Sequence[Box], width: float) -> list[Row]:
    """Each row is a pair of columns of this width and of much the same height."""
    rows = []
    while entries:
        tops = [0.0, *accumulate(entry.extent for entry in entries)]
        count = len(entries)
        while count > 2 and _division(tops[: count + 1])[0] > _TALLEST:
            count -= 1
        middle = _division(tops[: count + 1])[1]
        left, right = stack(entries[:middle]), stack(entries[middle:count])
        rows.append(Row(group((0, -left.height, left), (width + GUTTER, -right.height, right)), 4))
        entries = entries[count:]
    return rows


def _division(tops: list[float]) -> tuple[float, int]:
    """The least height of two columns, and how many entries the first then holds."""
    return min((max(top, tops[-1] - top), count) for count, top in enumerate(tops) if count)
