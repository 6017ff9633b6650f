"""A rotor seen along its shaft and from the side, and polygons of vectors."""

from collections.abc import Sequence
from itertools import pairwise
from math import cos, degrees, sin

from vibexam.figures import Figure, Sketch, between, polar
from vibexam.kit import Quantity

_REACH = 46  # the longest arm, in points
_SPAN = 180  # the shaft


def names(values: Sequence[Quantity]) -> list[str]:
    """Their symbols alone, as labels."""
    return [f"${each.symbol}$" for each in values]


def end_view(labels: Sequence[str], r: Sequence[float], theta: Sequence[float]) -> Figure:
    """The masses on their arms, seen along the shaft."""
    s = Sketch()
    _arms(s, (0, 0), labels, r, theta)
    return s.figure(
        "Masses on arms, seen along the shaft. Angles run anticlockwise from a line to the right."
    )


def shaft(
    labels: Sequence[str],
    z: Sequence[Quantity],
    planes: Sequence[tuple[float, str, bool]],
    arms: tuple[Sequence[float], Sequence[float]] | None = None,
) -> Figure:
    """The planes of the masses at `z`, and others as (place, name, is a bearing); `arms` adds an end view."""
    places = [*map(float, z), *(float(place) for place, _, _ in planes)]
    low, high = min(places), max(places)

    def x(place: float) -> float:
        return _SPAN * (float(place) - low) / (high - low)

    s = Sketch()
    for place, _, is_bearing in planes:
        if not is_bearing:
            s.line((x(place), -22), (x(place), 22), dashed=True)
    s.shaft((-12, 0), (_SPAN + 12, 0))
    for place in z:
        s.disc((x(place), 0), 36, thickness=5)
    for place, _, is_bearing in planes:
        if is_bearing:
            s.bearing((x(place), 0))
    measured = [
        each for each in (*z, *(place for place, _, _ in planes)) if isinstance(each, Quantity) and each
    ]
    for row, place in enumerate(sorted(measured, key=abs)):
        s.dimension((x(0), -22), (x(place), -22), "", "below", 10 + 12 * row)
        s.label((0, -32 - 12 * row), place.label, "left", 12)
    for place, label in [*zip(z, labels, strict=True), *((place, name) for place, name, _ in planes)]:
        s.callout((x(place), 22), label, ["above"], 3)
    if arms:
        _arms(s, (_SPAN + 105, 14), labels, *arms)
    view = " Beside it, the masses are seen along the shaft." if arms else ""
    return s.figure(f"A shaft seen from the side, with the distance to the plane of each mass.{view}")


def polygon(sizes: Sequence[Quantity], theta: Sequence[float], closing: str = "") -> Figure:
    """The vectors head to tail, and the one named `closing` that leads back to the start."""
    points = [(0.0, 0.0)]
    for size, angle in zip(map(float, sizes), map(float, theta), strict=True):
        points.append((points[-1][0] + size * cos(angle), points[-1][1] + size * sin(angle)))
    xs, ys = zip(*points, strict=True)
    scale = 1 / max((max(xs) - min(xs)) / 170, (max(ys) - min(ys)) / 90)
    points = [(scale * x, scale * y) for x, y in points]
    sides = [(a, b, label) for (a, b), label in zip(pairwise(points), names(sizes), strict=True) if a != b]
    s = Sketch()
    for a, b, _ in sides:
        s.arrow(a, b, colour="accent")
    if closing:
        s.arrow(points[-1], points[0], colour="contrast")
        sides.append((points[-1], points[0], closing))
    for a, b, label in sides:
        s.callout([between(a, b, share) for share in (0.5, 0.35, 0.65)], label)
    return s.figure("The vectors, drawn head to tail, make a closed polygon.")


def _arms(
    s: Sketch, centre: tuple[float, float], labels: Sequence[str], r: Sequence[float], theta: Sequence[float]
) -> None:
    longest = max(map(float, r))
    bearings = [degrees(angle) for angle in theta]
    ends = [
        polar(centre, _REACH * max(0.6, float(radius) / longest), angle)
        for radius, angle in zip(r, bearings, strict=True)
    ]
    s.centre_line(centre, polar(centre, _REACH + 26, 0))
    s.curved_arrow(centre, _REACH + 22, 0, 22, r"$\theta$")
    s.label(polar(centre, _REACH + 26, 0), "0°", "right")
    for end in ends:
        s.line(centre, end)
    for end in ends:
        s.bob(end, radius=4.5)
    s.pulley(centre, 5)
    for end, label, angle in zip(ends, labels, bearings, strict=True):
        s.callout(end, label, [angle, angle - 50, angle + 50, angle - 90, angle + 90], 7)
