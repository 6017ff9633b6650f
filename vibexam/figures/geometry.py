"""Plane geometry in points, with angles in degrees anticlockwise from the x axis."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import atan2, ceil, copysign, cos, degrees, hypot, radians, sin
from typing import Literal, NamedTuple

from vibexam.errors import InputError, suggest
from vibexam.figures.shapes import Ellipse, Line, Point

Segment = tuple[Point, Point]
Side = (
    Literal["above", "below", "left", "right", "above-left", "above-right", "below-left", "below-right"]
    | float
)

_SIDES = {
    "right": 0, "above-right": 45, "above": 90, "above-left": 135,
    "left": 180, "below-left": 225, "below": 270, "below-right": 315,
}  # fmt: skip


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Iterable[Point]) -> "Box":
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    def corners(self) -> tuple[Point, ...]:
        left, bottom, right, top = self
        return (left, bottom), (right, bottom), (right, top), (left, top)

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def meets(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.bottom < other.top and other.bottom < self.top

    def holds(self, other: "Box") -> bool:
        across = self.left <= other.left and other.right <= self.right
        return across and self.bottom <= other.bottom and other.top <= self.top

    def clip(self, a: Point, b: Point) -> Segment | None:
        """The part of a segment that lies inside."""
        left, bottom, right, top = self
        (x, y), (u, v) = a, b
        if (x < left and u < left) or (x > right and u > right):
            return None
        if (y < bottom and v < bottom) or (y > top and v > top):
            return None
        enter, leave = 0.0, 1.0
        for start, step, low, high in (x, u - x, left, right), (y, v - y, bottom, top):
            if step:
                first, second = (low - start) / step, (high - start) / step
                enter, leave = max(enter, min(first, second)), min(leave, max(first, second))
        if enter > leave:
            return None
        return between(a, b, enter) if enter else a, between(a, b, leave) if leave < 1 else b


def direction(side: Side) -> float:
    """The angle of a side, which is a name or already an angle."""
    if not isinstance(side, str):
        return side
    if side not in _SIDES:
        raise InputError(f"A figure has no side '{side}'. {suggest(side, _SIDES)}")
    return _SIDES[side]


def heading(a: Point, b: Point) -> float:
    """The direction from a to b, in degrees."""
    return degrees(atan2(b[1] - a[1], b[0] - a[0]))


def polar(origin: Point, distance: float, angle: float) -> Point:
    """The point at a distance from another, in the direction of an angle in degrees."""
    return origin[0] + distance * cos(radians(angle)), origin[1] + distance * sin(radians(angle))


def between(a: Point, b: Point, share: float = 0.5) -> Point:
    """The point a share of the way from a to b."""
    return a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])


def turned(origin: Point, angle: float, *points: Point) -> list[Point]:
    """Points given along and across a direction, from an origin."""
    c, s = cos(radians(angle)), sin(radians(angle))
    return [(origin[0] + u * c - v * s, origin[1] + u * s + v * c) for u, v in points]


def arc_points(centre: Point, radius: float, start: float, end: float) -> list[Point]:
    """Along an arc, between angles in degrees. Whole turns after the first would only draw over it."""
    if abs(end - start) > 720:
        start = end - copysign(360 + abs(end - start) % 360, end - start)
    steps = max(2, ceil(abs(end - start) / (6 if radius > 25 else 12)))
    return [polar(centre, radius, start + (end - start) * i / steps) for i in range(steps + 1)]


def outline(shape: Line | Ellipse) -> Sequence[Point]:
    """The path that a shape's stroke follows."""
    if isinstance(shape, Line):
        return (*shape.points, shape.points[0]) if shape.fill else shape.points
    x, y = shape.centre
    return [(x + shape.rx * c, y + shape.ry * s) for c, s in _UNIT_CIRCLE]


_UNIT_CIRCLE = [polar((0, 0), 1, angle) for angle in range(0, 361, 20)]


def encloses(path: Sequence[Point], point: Point) -> bool:
    """Whether a closed path surrounds a point."""
    x, y = point
    crossed = [a + (y - b) * (c - a) / (d - b) > x for (a, b), (c, d) in pairwise(path) if (b > y) != (d > y)]
    return sum(crossed) % 2 == 1


def simplified(points: Sequence[Point], tolerance: float = 0.08) -> list[Point]:
    """A path without the points that lie within a tolerance of its chords (Douglas and Peucker)."""
    kept, pending = [0], [len(points) - 1]
    while pending:
        first, last = kept[-1], pending[-1]
        (x, y), (u, v) = points[first], points[last]
        chord, inner = hypot(u - x, v - y), points[first + 1 : last]
        if chord:
            errors = [abs((u - x) * (q - y) - (v - y) * (p - x)) / chord for p, q in inner]
        else:
            errors = [hypot(p - x, q - y) for p, q in inner]
        if errors and max(errors) > tolerance:
            pending.append(first + 1 + errors.index(max(errors)))
        else:
            kept.append(pending.pop())
    return [points[i] for i in kept]
