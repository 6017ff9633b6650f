"""The parts of a vibrating system."""

from functools import lru_cache
from math import dist

from vibexam.figures.drawing import THIN, Canvas, flank
from vibexam.figures.geometry import Box, Side, between, direction, heading, polar, turned
from vibexam.figures.shapes import Colour, Point


class Sketch(Canvas):
    """A drawing in points, with y upward and any origin. Angles are in degrees, anticlockwise from x.

    A side is "above", "below", "left", "right", a corner such as "above-left", or an angle.
    Later parts hide earlier ones, so draw springs and rods before the bodies and pins that they join.
    """

    def spring(
        self, a: Point, b: Point, label: str = "", side: Side | None = None, *, width: float = 9
    ) -> None:
        length = dist(a, b)
        coil = min(0.7 * length, 44)
        turns, lead = max(3, round(coil / 7)), (length - coil) / 2
        teeth = [(lead + coil * (i + 0.5) / (2 * turns), width / 2 * (-1) ** i) for i in range(2 * turns)]
        self.line(*turned(a, heading(a, b), (0, 0), (lead, 0), *teeth, (lead + coil, 0), (length, 0)))
        self.label(between(a, b), label, flank(a, b, side), width / 2 + 3)

    def torsion_spring(
        self, centre: Point, anchor: Point, label: str = "", side: Side = "above", *, radius: float = 12
    ) -> None:
        """A spiral from a pivot, whose outer end runs to an anchor."""
        end, steps = heading(centre, anchor), 54
        spiral = [
            polar(centre, radius * (0.1 + 0.9 * i / steps), end + 17 * (i - steps)) for i in range(steps + 1)
        ]
        self.line(centre, *spiral, anchor)
        self.label(centre, label, side, radius + 3)

    def damper(self, a: Point, b: Point, label: str = "", side: Side | None = None) -> None:
        """A dashpot, with its cylinder joined to a and its piston to b."""
        middle, angle, half = between(a, b), heading(a, b), min(7, dist(a, b) / 3)
        self.line(a, polar(middle, -half, angle))
        self.line(*turned(middle, angle, (half, 5.5), (-half, 5.5), (-half, -5.5), (half, -5.5)))
        self.line(*turned(middle, angle, (0, 3.8), (0, -3.8)), width=1.6)
        self.line(middle, b)
        self.label(middle, label, flank(a, b, side), 9)

    def block(
        self,
        centre: Point,
        width: float = 40,
        height: float = 26,
        label: str = "",
        *,
        angle: float = 0,
        fill: Colour | None = "shade",
    ) -> None:
        """A mass, with its label inside."""
        box = Box(-width / 2, -height / 2, width / 2, height / 2)
        self.polygon(*turned(centre, angle, *box.corners()), fill=fill)
        self.label(centre, label)

    def bob(self, centre: Point, label: str = "", side: Side = "right", *, radius: float = 7) -> None:
        self.circle(centre, radius, fill="shade")
        self.label(centre, label, side, radius + 3)

    def rod(
        self, a: Point, b: Point, label: str = "", side: Side | None = None, *, thickness: float = 4
    ) -> None:
        """A bar or a beam."""
        self.block(between(a, b), dist(a, b), thickness, angle=heading(a, b))
        self.label(between(a, b), label, flank(a, b, side), thickness / 2 + 3)

    def shaft(
        self, a: Point, b: Point, label: str = "", side: Side | None = None, *, diameter: float = 5
    ) -> None:
        self.block(between(a, b), dist(a, b), diameter, angle=heading(a, b), fill="white")
        self.label(between(a, b), label, flank(a, b, side), diameter / 2 + 3)

    def disc(
        self,
        centre: Point,
        diameter: float = 44,
        label: str = "",
        side: Side = "above",
        *,
        thickness: float = 8,
        angle: float = 0,
    ) -> None:
        """A disc seen edge-on, on a shaft that runs at the angle."""
        self.block(centre, thickness, diameter, angle=angle)
        c, s = polar((0, 0), 1, direction(side) - angle)
        self.label(centre, label, side, (abs(c) * thickness + abs(s) * diameter) / 2 + 3)

    def pulley(self, centre: Point, radius: float = 18, label: str = "", side: Side = "right") -> None:
        """A pulley, wheel or disc seen face-on."""
        self.bob(centre, label, side, radius=radius)
        self.hinge(centre)

    def hinge(self, at: Point) -> None:
        """A pin joint between parts."""
        self.circle(at, 2, fill="white")

    def wall(self, at: Point, length: float = 36, side: Side = "left") -> None:
        """A fixed surface centred on a point and hatched on one side."""
        angle = direction(side) + 90
        self.line(*_hatching(float(at[0]), float(at[1]), float(length), float(angle)), width=THIN)
        self.line(*turned(at, angle, (-length / 2, 0), (length / 2, 0)), width=1.0)

    def ground(self, at: Point, length: float = 60) -> None:
        self.wall(at, length, "below")

    def ceiling(self, at: Point, length: float = 60) -> None:
        self.wall(at, length, "above")

    def pin_support(self, at: Point, side: Side = "below") -> None:
        """A hinge on a bracket, whose wall is 13 points to one side."""
        angle = direction(side)
        self.polygon(*turned(at, angle, (0, 0), (13, 7), (13, -7)), fill="white")
        self.wall(polar(at, 13, angle), 24, angle)
        self.hinge(at)

    def roller_support(self, at: Point, side: Side = "below") -> None:
        """A hinge on rollers, whose wall is 13 points to one side."""
        angle = direction(side)
        self.polygon(*turned(at, angle, (0, 0), (9, 7), (9, -7)), fill="white")
        for centre in turned(at, angle, (11, 4), (11, -4)):
            self.circle(centre, 2, fill="white", width=0.6)
        self.wall(polar(at, 13, angle), 24, angle)
        self.hinge(at)

    def bearing(self, at: Point, diameter: float = 5, *, angle: float = 0, length: float = 9) -> None:
        """A short bearing, which lets a shaft of this diameter tilt."""
        for side in angle + 90, angle - 90:
            self.block(polar(at, diameter / 2 + 3, side), length, 4, angle=angle, fill="grey")
            self.wall(polar(at, diameter / 2 + 5, side), length + 6, side)

    def clamp(self, at: Point, diameter: float = 5, *, angle: float = 0) -> None:
        """A long bearing, 24 points from end to end, which holds a shaft's slope."""
        self.bearing(at, diameter, angle=angle, length=24)

    def rollers(self, at: Point, width: float = 40, *, angle: float = 0) -> None:
        """Two wheels under the middle of a block's lower edge. The ground belongs 6 points below."""
        for centre in turned(at, angle, (-0.28 * width, -3), (0.28 * width, -3)):
            self.circle(centre, 3, fill="white", width=0.6)

    def distributed_load(
        self, a: Point, b: Point, label: str = "", side: Side | None = None, *, height: float = 12
    ) -> None:
        """A row of arrows that press on the line from a to b."""
        normal, count = flank(a, b, side), max(2, round(dist(a, b) / 16))
        p, q = polar(a, height, normal), polar(b, height, normal)
        comb = []
        for i in range(count + 1):
            top, tip = between(p, q, i / count), between(a, b, i / count)
            comb += [top, tip, *turned(tip, normal, (3.5, 1.2), (3.5, -1.2)), tip, top]
        self.line(*comb, width=THIN)
        self.label(between(p, q), label, normal)


@lru_cache(maxsize=256)
def _hatching(x: float, y: float, length: float, angle: float) -> list[Point]:
    """One path that doubles back, which takes less room in the record than a line for each stroke."""
    count = max(2, round(length / (5 if length < 120 else 7)))
    feet = [-length / 2 + (length - 4.5) * i / (count - 1) for i in range(count)]
    strokes = [point for u in feet for point in ((u, 0), (u + 4.5, -4.5), (u, 0))]
    return turned((x, y), angle, *strokes[:-1])
