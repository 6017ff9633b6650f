"""Rows of labels and of dimensions along a horizontal member, kept apart however close their points."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from vibexam.errors import InputError, suggest
from vibexam.figures.drawing import THIN, Canvas
from vibexam.figures.lettering import SIZE, extent, fitted, text_width
from vibexam.figures.shapes import Point
from vibexam.markup import plain

Ends = Literal["fixed-free", "fixed-fixed", "free-free"]


class Dimension(NamedTuple):
    start: float
    end: float
    label: str


def check_choice(what: str, word: str, known: Sequence[str]) -> None:
    """Refuse a word that is not known."""
    if word not in known:
        raise InputError(f"A figure cannot have {what} '{word}'. {suggest(word, known)}")


def check_count(what: str, values: Sequence[object], needed: int) -> None:
    """Refuse too few values, or too many."""
    if len(values) != needed:
        raise InputError(f"The figure needs {needed} {what}, but was given {len(values)}.")


def check_positive(what: str, values: Sequence[float]) -> None:
    """Refuse any value that is not finite and above zero, or no values at all."""
    if not values or not all(0 < value < float("inf") for value in values):
        raise InputError(f"The figure needs {what} above zero, but was given {list(values)}.")


def fixed_ends(ends: Ends) -> tuple[bool, bool]:
    """Whether the left end is fixed, and the right."""
    check_choice("the ends", ends, ("fixed-free", "fixed-fixed", "free-free"))
    return ends != "free-free", ends == "fixed-fixed"


def check_links(what: str, bodies: int, links: Sequence[object], ends: Ends) -> None:
    """Check that there is a spring or shaft for each gap in a chain."""
    needed = bodies - 1 + sum(fixed_ends(ends))
    if bodies < 1 or needed < 1:
        raise InputError("The figure needs at least one body, joined to a wall or to another body.")
    check_count(f"{what} for {bodies} bodies with {ends} ends", links, needed)


def listed(labels: Sequence[str]) -> str:
    """Labels as words for a description."""
    return ", ".join(plain(label).replace("\n", ", ") for label in labels if label) or "unlabelled"


def shares(sizes: Sequence[float], total: float, least: float) -> list[float]:
    """Lengths in proportion to the sizes, evened out just enough that none is under the least."""
    even = total / len(sizes)
    exact = [total * size / sum(sizes) for size in sizes]
    blend = (
        0.0 if min(exact) >= min(least, even * 0.999) else min(1, (least - min(exact)) / (even - min(exact)))
    )
    return [length + blend * (even - length) for length in exact]


def spread(centres: Sequence[float], widths: Sequence[float], low: float, high: float) -> list[float]:
    """Places as near as possible to ascending centres, at which the widths do not overlap."""
    packed = [sum(widths[:i]) + width / 2 for i, width in enumerate(widths)]
    pools: list[list[float]] = []  # neighbours that touch move together, by their mean shift
    for centre, place in zip(centres, packed, strict=True):
        pool = [centre - place]
        while pools and sum(pools[-1]) / len(pools[-1]) > sum(pool) / len(pool):
            pool = pools.pop() + pool
        pools.append(pool)
    shifts = [min(max(sum(pool) / len(pool), low), high - sum(widths)) for pool in pools for _ in pool]
    return [place + shift for place, shift in zip(packed, shifts, strict=True)]


def label_row(
    canvas: Canvas,
    items: Sequence[tuple[Point, str]],
    y: float,
    side: Literal["above", "below"],
    limits: Point,
) -> None:
    """Label points from a row beyond the height y, with a leader to each that stands apart from its label."""
    items = sorted(item for item in items if item[1])
    texts, size = [text for _, text in items], 9.0
    if sum(text_width(text) + 7 for text in texts) > limits[1] - limits[0]:
        texts, size = fitted(texts, (limits[1] - limits[0]) / len(texts) - 7)
    wanted = [point[0] for point, _ in items]
    places = spread(wanted, [text_width(text, size) + 7 for text in texts], *limits)
    shift = max((abs(a - b) for a, b in zip(wanted, places, strict=True)), default=0)
    sign = 1 if side == "above" else -1
    row = y + sign * (min(22, 6 + shift / 4) if shift > 4 else 0)
    for ((x, start), _), text, place in zip(items, texts, places, strict=True):
        if abs(row - start) > 9 or abs(place - x) > 4:
            bend = [(x, y)] if abs(y - start) > 2 else []
            canvas.line((x, start + sign), *bend, (place, row + sign), width=THIN, colour="grey")
        canvas.label((place, row), text, side, size=size)


def dimension_rows(canvas: Canvas, dimensions: Sequence[Dimension], top: float) -> None:
    """Dimensions below the height `top`, in as few rows as they fit, the shortest nearest."""
    if not dimensions:
        return
    spans = [Dimension(min(a, b), max(a, b), label) for a, b, label in dimensions]
    first, last = min(each.start for each in spans), max(each.end for each in spans)
    rows: list[list[Dimension]] = []
    for span in sorted(spans, key=lambda each: each.end - each.start):
        free = (r for r in rows if all(span.end <= a + 0.01 or b <= span.start + 0.01 for a, b, _ in r))
        if (row := next(free, None)) is None:
            rows.append(row := [])
        row.append(span)
    y, depths = top, {}
    for row in rows:
        y -= 8 + SIZE * max(extent(label).ascent + extent(label).descent for _, _, label in row)
        narrow = []
        for start, end, label in row:
            canvas.double_arrow((start, y), (end, y))
            depths[round(start, 2)] = depths[round(end, 2)] = y - 3
            if text_width(label) + 4 <= end - start:
                canvas.label(((start + end) / 2, y), label, "above", 1.8)
            elif start == first and len(row) == 1 and text_width(label) < 45:
                canvas.label((start, y), label, "left")
            else:
                narrow.append((((start + end) / 2, y), label))
        if narrow:
            label_row(canvas, narrow, y - 2, "below", (first - 25, max(last + 25, first + 250)))
            y = min(box.bottom for box in canvas.label_boxes()) - 1
    boxes = [box.grown(1) for box in canvas.label_boxes() if box.top < top]
    for x, bottom in depths.items():  # an extension line breaks where it would cross a label
        y = top
        for box in sorted(
            (b for b in boxes if b.left < x < b.right and b.top > bottom), key=lambda b: -b.top
        ):
            if y > box.top:
                canvas.line((x, y), (x, box.top), width=THIN)
            y = box.bottom
        if y > bottom:
            canvas.line((x, y), (x, bottom), width=THIN)
