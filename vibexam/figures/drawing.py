"""Lines, labels, arrows and dimensions: the drawing that is common to sketches and plots."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import copysign, cos, degrees, dist, isfinite, radians, sin
from typing import Literal

from vibexam.errors import InputError
from vibexam.figures.geometry import (
    Box,
    Side,
    arc_points,
    between,
    direction,
    heading,
    outline,
    polar,
    turned,
)
from vibexam.figures.lettering import LEADING, SIZE, extent, label_box, text_width
from vibexam.figures.shapes import Colour, Ellipse, Figure, Label, Line, Point, Shape

THIN = 0.45
MARGIN = 2.0
AROUND: tuple[Side, ...] = (
    "above-right", "above-left", "right", "above", "below-right", "below-left", "left", "below",
)  # fmt: skip


def flank(a: Point, b: Point, side: Side | None) -> float:
    """The normal to a line that points toward a side: by default upward, or left of an upright line."""
    normal = heading(a, b) + 90
    if side is None:
        side = "left" if abs(sin(radians(normal))) < 0.2 else "above"
    return normal if cos(radians(normal - direction(side))) >= 0 else normal + 180


def _set(at: Point, text: str, angle: float | None, gap: float, size: float, colour: Colour) -> list[Label]:
    """The lines of a label that lies in a direction from a point, or is centred on it."""
    lines = text.split("\n")
    drops = [0.0]
    for upper, lower in pairwise(lines):
        drops.append(drops[-1] + size * max(LEADING, extent(upper).descent + extent(lower).ascent + 0.1))
    c, s = (0.0, 0.0) if angle is None else (cos(radians(angle)), sin(radians(angle)))
    x, y = at[0] + gap * c, at[1] + gap * s
    if s > 0.3:
        y += drops[-1] + size * extent(lines[-1]).descent
    elif s < -0.3:
        y -= size * extent(lines[0]).ascent
    else:
        y += drops[-1] / 2 - 0.27 * size
    anchor: Literal["start", "middle", "end"] = "start" if c > 0.03 else "end" if c < -0.03 else "middle"
    return [Label((x, y - d), line, anchor, size, colour) for line, d in zip(lines, drops, strict=True)]


def _around(labels: Iterable[Label]) -> Box:
    lefts, bottoms, rights, tops = zip(*map(label_box, labels), strict=True)
    return Box(min(lefts), min(bottoms), max(rights), max(tops))


class Canvas:
    """Shapes are painted in the order drawn, and labels over them all."""

    def __init__(self) -> None:
        self._shapes: list[Line | Ellipse] = []
        self._labels: list[Label] = []
        self._outlines: list[tuple[Box, Sequence[Point]]] = []  # of the shapes, as callouts need them

    def line(self, *points: Point, width: float = 0.8, colour: Colour = "ink", dashed: bool = False) -> None:
        self._shapes.append(Line(points, width, colour, None, dashed))

    def polygon(
        self,
        *points: Point,
        fill: Colour | None = "shade",
        width: float = 0.8,
        colour: Colour | None = "ink",
        dashed: bool = False,
    ) -> None:
        self._shapes.append(Line(points if fill else (*points, points[0]), width, colour, fill, dashed))

    def circle(
        self,
        centre: Point,
        radius: float,
        *,
        fill: Colour | None = None,
        width: float = 0.8,
        colour: Colour | None = "ink",
        dashed: bool = False,
    ) -> None:
        self._shapes.append(Ellipse(centre, radius, radius, width, colour, fill, dashed))

    def dot(self, at: Point, colour: Colour = "ink") -> None:
        self.circle(at, 1.7, fill=colour, colour=None)

    def arc(
        self,
        centre: Point,
        radius: float,
        start: float,
        end: float,
        *,
        width: float = 0.8,
        dashed: bool = False,
    ) -> None:
        self.line(*arc_points(centre, radius, start, end), width=width, dashed=dashed)

    def centre_line(self, a: Point, b: Point) -> None:
        self.line(a, b, width=THIN, colour="grey", dashed=True)

    def label(
        self,
        at: Point,
        text: str,
        side: Side | Literal["centre"] = "centre",
        gap: float = 3,
        *,
        size: float = SIZE,
        colour: Colour = "ink",
    ) -> None:
        """Markup on one side of a point. A newline starts another line."""
        if text:
            self._labels += _set(at, text, None if side == "centre" else direction(side), gap, size, colour)

    def callout(
        self,
        at: Point | Sequence[Point],
        text: str,
        sides: Sequence[Side] = AROUND,
        gap: float = 4,
        *,
        size: float = SIZE,
        colour: Colour = "ink",
        within: Box | None = None,
        leader: bool = False,
    ) -> None:
        """A label that finds a place clear of all drawn so far, with a leader if that is far or if asked.

        Given several points, it takes the first that has room.
        """
        if not text:
            return
        points: Sequence[Point] = at if isinstance(at[0], tuple) else [at]  # type: ignore[assignment,list-item]
        for path in map(outline, self._shapes[len(self._outlines) :]):
            self._outlines.append((Box.around(path).grown(0.01), path))
        boxes = self.label_boxes()
        spaced = [box._replace(left=box.left - 3, right=box.right + 3) for box in boxes]
        for reach in (0, 3, 10, 18, 28, 40, 55, 75, 100)[2 if leader else 0 :]:
            for point in points:
                for angle in map(direction, sides if reach < 10 else (*sides, *AROUND, *range(20, 360, 45))):
                    labels = _set(point, text, angle, gap + reach, size, colour)
                    box = _around(labels).grown(1.2)
                    if (within and not within.holds(box)) or not _clear(box, self._outlines, spaced):
                        continue
                    if reach >= 10:
                        ends = polar(point, gap - 2, angle), polar(point, gap + reach - 1, angle)
                        if any(other.clip(*ends) for other in boxes):
                            continue
                        self.line(*ends, width=THIN, colour="grey")
                    self._labels += labels
                    return
        if within:
            self.callout(at, text, sides, gap, size=size, colour=colour, leader=leader)
        else:
            self.label(points[0], text, sides[0], gap, size=size, colour=colour)

    def _head(self, tip: Point, angle: float, length: float, colour: Colour = "ink") -> None:
        barbs = (0, 0), (-length, 0.32 * length), (-length, -0.32 * length)
        self.polygon(*turned(tip, angle, *barbs), fill=colour, colour=None)

    def arrow(
        self,
        tail: Point,
        tip: Point,
        label: str = "",
        side: Side | None = None,
        *,
        label_at: Literal["tip", "tail", "middle"] = "tip",
        width: float = 1.0,
        colour: Colour = "ink",
    ) -> None:
        """Its label stands beyond the tip, behind the tail or beside the middle."""
        angle, head = heading(tail, tip), min(3.5 + 3 * width, dist(tail, tip))
        self.line(tail, polar(tip, -0.8 * head, angle), width=width, colour=colour)
        self._head(tip, angle, head, colour)
        if label_at == "middle":
            self.label(between(tail, tip), label, flank(tail, tip, side), 4, colour=colour)
        else:
            at, outward = (tip, angle) if label_at == "tip" else (tail, angle + 180)
            self.label(at, label, outward if side is None else side, colour=colour)

    def curved_arrow(
        self, centre: Point, radius: float, start: float, end: float, label: str = "", *, width: float = 0.7
    ) -> None:
        """A torque or an angle, with its head at the end angle and its label outside the middle."""
        sweep = copysign(min(degrees((3.5 + 2.5 * width) / radius), abs(end - start)), end - start)
        neck, tip = polar(centre, radius, end - sweep), polar(centre, radius, end)
        self.arc(centre, radius, start, end - 0.8 * sweep, width=width)
        self._head(tip, heading(neck, tip), dist(neck, tip))
        self.label(polar(centre, radius, (start + end) / 2), label, (start + end) / 2)

    def coordinate(self, at: Point, label: str, toward: Side = "right", length: float = 18) -> None:
        """A displacement: an arrow from a short datum line. For a rotation, use `curved_arrow`."""
        angle = direction(toward)
        self.line(*turned(at, angle, (0, -4), (0, 4)), width=THIN)
        self.arrow(at, polar(at, length, angle), label, width=0.6)

    def dimension(self, a: Point, b: Point, label: str, side: Side | None = None, offset: float = 0) -> None:
        """The distance from a to b, drawn an offset away to one side with its label on that side."""
        normal, angle, length = flank(a, b, side), heading(a, b), dist(a, b)
        p, q = polar(a, offset, normal), polar(b, offset, normal)
        for point in a, b:
            start = polar(point, 2 if offset > 5 else offset - 3, normal)
            self.line(start, polar(point, offset + 3, normal), width=THIN)
        if length < 16:  # the heads would run together, so they point in from outside
            self.line(polar(p, -9, angle), polar(q, 9, angle), width=THIN)
            self._head(p, angle, 5)
            self._head(q, angle + 180, 5)
        else:
            self.double_arrow(p, q)
        needs = abs(cos(radians(angle))) * text_width(label) + abs(sin(radians(angle))) * SIZE
        self.label(between(p, q), label, normal, 3 if needs + 12 < length else 5.5)

    def double_arrow(self, a: Point, b: Point) -> None:
        head = min(5, dist(a, b) / 2.4)
        self.line(a, b, width=THIN)
        self._head(a, heading(b, a), head)
        self._head(b, heading(a, b), head)

    def label_boxes(self) -> list[Box]:
        return [label_box(label) for label in self._labels]

    def bounds(self) -> Box:
        """The box around all that is drawn so far."""
        points = [corner for box in self.label_boxes() for corner in (box[:2], box[2:])]
        for shape in self._shapes:
            if isinstance(shape, Line):
                points += shape.points
            else:
                x, y = shape.centre
                points += (x - shape.rx, y - shape.ry), (x + shape.rx, y + shape.ry)
        if not points:
            raise InputError("The figure is empty. Draw something in it first.")
        xs, ys = [x for x, _ in points], [y for _, y in points]
        if not isfinite(sum(xs) + sum(ys)):
            raise InputError("A coordinate in the figure is not finite. Check the values it is drawn from.")
        return Box(min(xs), min(ys), max(xs), max(ys))

    def figure(self, description: str) -> Figure:
        """The drawing, cropped. The description is plain text for someone who cannot see it."""
        left, bottom, right, top = self.bounds().grown(MARGIN)

        def moved(*points: Point) -> tuple[Point, ...]:
            # The bias keeps exact halves, which are common, from rounding by a platform's last bit.
            return tuple(
                [
                    (int((x - left) * 100 + 0.5001) / 100, int((y - bottom) * 100 + 0.5001) / 100)
                    for x, y in points
                ]
            )

        shapes: list[Shape] = []
        for each in self._shapes:
            style = each.width, each.stroke, each.fill, each.dashed
            if isinstance(each, Line):
                shapes.append(Line(moved(*each.points), *style))
            else:
                rx, ry = moved((left + each.rx, bottom + each.ry))[0]
                shapes.append(Ellipse(moved(each.centre)[0], rx, ry, *style))
        shapes += [Label(moved(x.at)[0], x.text, x.anchor, x.size, x.colour) for x in self._labels if x.text]
        width, height = moved((right, top))[0]
        return Figure(width, height, tuple(shapes), description)


def _clear(box: Box, outlines: Sequence[tuple[Box, Sequence[Point]]], boxes: Sequence[Box]) -> bool:
    left, bottom, right, top = box
    return not any(map(box.meets, boxes)) and not any(
        box.clip(a, b)
        for bounds, path in outlines
        if bounds.meets(box)
        for a, b in pairwise(path)
        if (a[0] > left or b[0] > left)
        and (a[0] < right or b[0] < right)
        and (a[1] > bottom or b[1] > bottom)
        and (a[1] < top or b[1] < top)
    )
