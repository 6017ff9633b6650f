"""A platform takes one number a field, so each numeric part becomes a list of entries."""

from typing import NamedTuple

from msgspec.structs import replace

from vibexam.marking.judging.band import tolerances_about
from vibexam.worksheet.problem import Mistake, Part, Problem

_LOOSEST = 0.1  # of a mode shape's largest entry
_ROUNDING = 0.01  # the most that rounding outward adds to a band, as a fraction of its key


class Band(NamedTuple):
    value: float
    tolerance: float
    why: str = ""  # markup, if this is where a mistake lands


class Entry(NamedTuple):
    place: int  # among the part's values
    key: Band
    mistakes: tuple[Band, ...]  # those that put this entry outside its band


def normalised(problem: Problem) -> Problem:
    """The problem with each mode shape at one scale, since a field cannot leave the scale free."""
    return replace(
        problem, parts=tuple(_scaled(p) if p.mode and p.kind != "choice" else p for p in problem.parts)
    )


def _scaled(part: Part) -> Part:
    """The first entry is 1, with no tolerance. Other bands hold all that a paper accepts at that scale."""
    rows, widths = part.rows(part.values), part.rows(part.tolerances)
    pivots = [_pivot(row, each) for row, each in zip(rows, widths, strict=True)]

    def divided(values: tuple[float, ...]) -> tuple[float, ...]:
        return tuple(v / (row[p] or 1) for row, p in zip(part.rows(values), pivots, strict=True) for v in row)

    tolerances = [
        0.0 if i == p else (each[i] + abs(row[i] / row[p]) * each[p]) / (abs(row[p]) - each[p])
        for row, each, p in zip(rows, widths, pivots, strict=True)
        for i in range(len(row))
    ]
    mistakes = tuple(Mistake(each.why, divided(each.values)) for each in part.mistakes)
    return replace(part, values=divided(part.values), tolerances=tuple(tolerances), mistakes=mistakes)


def _pivot(row: tuple[float, ...], tolerances: tuple[float, ...]) -> int:
    """The first entry; or the largest, where the first body all but stands still."""
    return 0 if abs(row[0]) > 2 * tolerances[0] else max(range(len(row)), key=lambda i: abs(row[i]))


def entries(part: Part) -> list[Entry]:
    """What is to be typed for a part of a normalised problem; nothing for a choice or a written part."""
    if part.kind in ("choice", "written"):
        return []
    slips = [(mistake, tolerances_about(part, mistake.values)) for mistake in part.mistakes]
    return [
        Entry(
            i,
            Band(value, tolerance),
            tuple(Band(m.values[i], t[i], m.why) for m, t in slips if abs(m.values[i] - value) > tolerance),
        )
        for i, (value, tolerance) in enumerate(zip(part.values, part.tolerances, strict=True))
        if tolerance or not part.mode
    ]


def is_sharp(problem: Problem) -> bool:
    """Whether the fields of a normalised problem tell its key from its mistakes, as a paper does."""
    for part in problem.parts:
        if not (typed := entries(part)):
            continue
        if part.mode:
            rows = zip(part.rows(part.values), part.rows(part.tolerances), strict=True)
            if any(max(widths) > _LOOSEST * max(map(abs, row)) for row, widths in rows):
                return False
        for mistake in part.mistakes:
            if all(abs(mistake.values[e.place] - e.key.value) <= _reach(e.key, part) for e in typed):
                return False
    return True


def _reach(key: Band, part: Part) -> float:
    return key.tolerance + min(key.tolerance, _ROUNDING * max(abs(key.value), part.mode))
