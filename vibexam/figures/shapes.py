"""A figure as data, which the PDF and HTML writers draw and the record stores.

Lengths are in points at the size printed, with y upward and the origin at the lower left corner.
"""

from typing import Literal

from msgspec import Struct

Point = tuple[float, float]
Colour = Literal["ink", "grey", "shade", "white", "accent", "contrast"]

# Papers are photocopied, so a question's figure needs only the first four.
COLOURS: dict[Colour, str] = {
    "ink": "#111111",
    "grey": "#8a8a8a",
    "shade": "#e4e4e4",
    "white": "#ffffff",
    "accent": "#1f5fa8",
    "contrast": "#b5442e",
}


class Line(Struct, frozen=True, array_like=True, tag="line", gc=False):
    """Straight segments through the points. One that is filled is also closed."""

    points: tuple[Point, ...]
    width: float = 0.8
    stroke: Colour | None = "ink"
    fill: Colour | None = None
    dashed: bool = False


class Ellipse(Struct, frozen=True, array_like=True, tag="ellipse", gc=False):
    centre: Point
    rx: float
    ry: float
    width: float = 0.8
    stroke: Colour | None = "ink"
    fill: Colour | None = None
    dashed: bool = False


class Label(Struct, frozen=True, array_like=True, tag="label", gc=False):
    """One line of markup, whose baseline starts, is centred or ends at the point."""

    at: Point
    text: str
    anchor: Literal["start", "middle", "end"] = "middle"
    size: float = 9.0
    colour: Colour = "ink"


Shape = Line | Ellipse | Label


class Figure(Struct, frozen=True, tag="figure"):
    width: float
    height: float
    shapes: tuple[Shape, ...]  # painted in order
    description: str  # plain text, for someone who cannot see it
