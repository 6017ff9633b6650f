"""Graphs and bar charts."""

from collections.abc import Sequence
from itertools import pairwise, repeat
from math import ceil, dist, isfinite
from typing import NamedTuple

from vibexam.figures.axes import TICK_SIZE, Scale, draw_axes, numeral, scale
from vibexam.figures.drawing import THIN, Canvas
from vibexam.figures.geometry import Box, between, simplified
from vibexam.figures.lettering import text_width
from vibexam.figures.shapes import Colour, Figure, Point
from vibexam.figures.spacing import check_count, listed


class Curve(NamedTuple):
    """A value that is not finite breaks the curve: put one at each pole."""

    x: Sequence[float]
    y: Sequence[float]
    label: str = ""
    dashed: bool = False
    colour: Colour | None = None  # by default blue, or grey if dashed


class Mark(NamedTuple):
    x: float
    y: float
    label: str = ""
    guides: bool = False  # dashed lines to both axes


def plot(
    curves: Sequence[Curve],
    x_label: str,
    y_label: str,
    marks: Sequence[Mark] = (),
    *,
    x_limits: tuple[float, float] | None = None,
    y_limits: tuple[float, float] | None = None,
    log_y: bool = False,
    ticks: bool = True,
    width: float = 290,
    height: float = 140,
    description: str = "",
) -> Figure:
    """Curves clipped to the limits. Without `ticks`, no value can be read from the axes."""
    for curve in curves:
        check_count("y values in a curve", curve.y, len(curve.x))
    xs = [float(v) for curve in curves for v in curve.x] + [mark.x for mark in marks]
    ys = [float(v) for curve in curves for v in curve.y] + [mark.y for mark in marks]
    if not log_y and 0 < min(ys, default=0) < max(ys, default=0) / 2:  # show zero unless it is far off
        ys.append(0)
    x, y = scale(xs, x_limits, width, widen=False), scale(ys, y_limits, height, log=log_y)
    if not ticks:
        x, y = x._replace(ticks=()), y._replace(ticks=())
    frame, canvas = Box(0, 0, width, height).grown(0.01), Canvas()
    draw_axes(canvas, x, y, x_label, y_label)
    if y.low < 0 < y.high:
        canvas.line((0, y.place(0)), (width, y.place(0)), width=THIN)
    paths = [_paths(curve, x, y, frame) for curve in curves]
    for curve, pieces in zip(curves, paths, strict=True):
        colour = curve.colour or ("grey" if curve.dashed else "accent")
        for piece in pieces:
            canvas.line(*piece, width=0.7 if curve.dashed else 1.2, colour=colour, dashed=curve.dashed)
    placed = [((x.place(mark.x), y.place(mark.y)), mark) for mark in marks]
    placed = [(at, mark) for at, mark in placed if frame.holds(Box(*at, *at))]
    for at, mark in placed:
        if mark.guides:
            canvas.line((0, at[1]), at, (at[0], 0), width=THIN, colour="grey", dashed=True)
    for at, _ in placed:
        canvas.circle(at, 2.4, fill="contrast", colour="white", width=0.5)
    room = Box(0, 0, width + 45, height + 14)
    for at, mark in placed:
        canvas.callout(at, mark.label, gap=5, size=8.5, within=room)
    for curve, pieces in zip(curves, paths, strict=True):
        if curve.label and pieces:
            others = [piece for each in paths if each is not pieces for piece in each]
            _name(canvas, curve, pieces, others, room)
    words = f"A graph of {listed([y_label])} against {listed([x_label])}."
    for kind, labels in (
        ("Curves", [c.label for c in curves]),
        ("Marked points", [m.label for _, m in placed]),
    ):
        if any(labels):
            words += f" {kind}: {listed(labels)}."
    return canvas.figure(description or words)


def _paths(curve: Curve, x: Scale, y: Scale, frame: Box) -> list[list[Point]]:
    """The pieces of a curve that lie in the frame."""
    points = [(x.place(float(u)), y.place(float(v))) for u, v in zip(curve.x, curve.y, strict=True)]
    inside = [frame.left <= u <= frame.right and frame.bottom <= v <= frame.top for u, v in points]
    pieces: list[list[Point]] = []
    for (a, b), ends in zip(pairwise(points), pairwise(inside), strict=True):
        part = (a, b) if all(ends) else frame.clip(a, b) if isfinite(sum(a) + sum(b)) else None
        if part and pieces and pieces[-1][-1] == part[0]:
            pieces[-1].append(part[1])
        elif part:
            pieces.append(list(part))
    return [simplified(piece) for piece in pieces]


def _name(
    canvas: Canvas, curve: Curve, pieces: list[list[Point]], others: list[list[Point]], room: Box
) -> None:
    """Label a curve where it is farthest from the others, with a leader if that is still close."""
    stops = _stops(pieces)
    stops = [point for point in stops if point[1] < room.top - 26] or stops or [pieces[0][0]]
    gaps = dict.fromkeys(stops, 30.0)  # any farther is no clearer
    rivals = _stops(others, 6)
    for point in stops if rivals else ():
        gaps[point] = min(30.0, *map(dist, repeat(point), rivals))
    best = sorted(stops, key=lambda point: (-round(gaps[point]), abs(point[0] - 0.6 * room.right)))[:6]
    clear = [point for point in best if gaps[point] > 9]
    colour = curve.colour or "ink"
    canvas.callout(
        clear or best, curve.label, gap=2.5, size=8.5, colour=colour, within=room, leader=not clear
    )


def _stops(pieces: Sequence[Sequence[Point]], spacing: float = 14) -> list[Point]:
    """Points evenly spaced along a curve."""
    stops, ahead = [], spacing
    for a, b in (segment for piece in pieces for segment in pairwise(piece)):
        length = dist(a, b)
        while ahead < length:
            stops.append(between(a, b, ahead / length))
            ahead += spacing
        ahead -= length
    return stops


def bars(
    values: Sequence[float],
    labels: Sequence[str],
    x_label: str = "",
    y_label: str = "",
    *,
    limits: tuple[float, float] | None = None,
    width: float = 360,
    height: float = 130,
) -> Figure:
    """A bar for each label; with one label more than values, a histogram whose labels are the edges.

    Bars whose labels are too wide to stand side by side lie on their sides.
    """
    histogram = len(labels) == len(values) + 1
    check_count("labels", labels, len(values) + histogram)
    least_step = int(all(float(value).is_integer() for value in values))
    pitch, widest = (
        width / max(1, len(values)),
        max((text_width(t, TICK_SIZE) for t in labels), default=0) + 5,
    )
    upright = histogram or widest <= pitch
    length = height if upright else max(120, min(width, 420 - widest))
    axis = scale([0, *values], limits, length, least_step=least_step)
    zero, canvas = min(length, max(0, axis.place(0))), Canvas()
    for i, value in enumerate(values):
        if value and isfinite(value):
            end, inset = min(length, max(0, axis.place(value))), 0 if histogram else 0.18 * pitch
            row = 14 * (len(values) - i)
            bar = Box(i * pitch + inset, zero, (i + 1) * pitch - inset, end)
            box = bar if upright else Box(zero, row - 11.5, end, row - 2.5)
            canvas.polygon(*box.corners(), fill="accent", colour="white", width=0.6)
    if upright:
        for i in range(0, len(labels), ceil(widest / pitch)):
            canvas.label(((i + 0.5 * (not histogram)) * pitch, -3), labels[i], "below", size=TICK_SIZE)
        canvas.line((0, zero), (width, zero), width=THIN)
        draw_axes(canvas, Scale(0, 1, width, ()), axis, x_label, y_label)
    else:
        for i, label in enumerate(reversed(labels)):
            canvas.label((0, 14 * i + 7), label, "left", 4, size=TICK_SIZE)
        canvas.line((zero, 0), (zero, 14 * len(values)), width=THIN)
        draw_axes(canvas, axis, Scale(0, 1, 14 * len(values), ()), y_label, x_label)
    names = [f"{a} to {b}" for a, b in pairwise(labels)] if histogram else labels
    heights = [f"{name}: {numeral(v, 3)}" for name, v in zip(names, values, strict=True) if isfinite(v)]
    return canvas.figure(f"A bar chart of {listed([y_label or 'values'])}. {listed(heights)}.")
