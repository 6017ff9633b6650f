"""Rotating unbalances as vectors: their angles, their sum, and the mass that cancels it."""

from collections.abc import Sequence
from math import degrees, radians
from typing import NamedTuple

from vibexam.kit import Quantity, Table, Worksheet, atan2, cos, pi, sin, sqrt, steps, ways

IN_A_TURN = "from 0° to 360°"
QUADRANT = "The signs of its two components give the quadrant."
SAME_SIDE = "That is the direction of the unbalance. The balance mass goes opposite to it."
AS_NUMBERS = "Unbalances are vectors: add their components, not their sizes."


class Sum(NamedTuple):
    """The size of a resultant, and its components along 0° and 90°."""

    size: Quantity
    x: Quantity
    y: Quantity


def angles(q: Worksheet, count: int) -> list[Quantity]:
    """The given `theta`. Drawn ones go round in order; pinned ones may be any."""
    drawn = not q.pinned_size("theta")
    return q.givens("theta", "deg", steps(0, 340, 20), count, allow="any", increasing=drawn)


def resultant(
    q: Worksheet, name: str, sizes: Sequence[Quantity], theta: Sequence[float], unit: str, title: str
) -> Sum:
    """A table of components, and the steps `name`, `name_x` and `name_y`."""
    xs = [size * cos(angle) for size, angle in zip(sizes, theta, strict=True)]
    ys = [size * sin(angle) for size, angle in zip(sizes, theta, strict=True)]
    q.show(lambda: _components(q, sizes, theta, xs, ys, unit))
    x = q.step(f"{name}_x", sum(xs), unit, "sum of the components along 0°", formula="")
    y = q.step(f"{name}_y", sum(ys), unit, "sum of the components along 90°", formula="")
    return Sum(q.step(name, sqrt(x**2 + y**2), unit, title), x, y)


def direction(x: float, y: float) -> float:
    """The angle of a vector, from 0 to 2π. It has no branch, so a student's own values can be carried."""
    return pi + atan2(-y, -x)


def opposite(q: Worksheet, name: str, total: Sum, title: str) -> Quantity:
    """The step for the angle of the mass that cancels a resultant."""
    q.note(f"The mass must point against that resultant. {QUADRANT}")
    formula = rf"\tan^{{-1}}\left(\frac{{-{total.y.symbol}}}{{-{total.x.symbol}}}\right)"
    return angle_step(q, name, pi + atan2(total.y, total.x), title, formula)


def angle_step(q: Worksheet, name: str, value: float, title: str, formula: str) -> Quantity:
    """An angle from 0 to 2π, kept away from where it wraps."""
    q.prefer(radians(30) < value < radians(340), f"'{name}' should lie well inside the range {IN_A_TURN}")
    return q.step(name, value, "deg", title, formula=formula, within=(0, 360))


def turned(angle: float, by: float = pi) -> float:
    """For a mistake: the angle turned further, and still from 0 to 2π."""
    return (float(angle) + by) % (2 * pi)


def ask_mass(q: Worksheet, m: Quantity, suffix: str, marks: float, title: str) -> None:
    """Asks for the step `m_<suffix>`, or for its weight `W_<suffix>` where the data are weights."""
    weights = ways.weighed(q)
    q.ask(m, marks, usual=not weights)
    if weights or q.wants(f"W_{suffix}"):
        W = q.step(f"W_{suffix}", m * q.g, "N", f"weight of the {title}")
        q.ask(W, marks, usual=weights)


def _components(
    q: Worksheet,
    sizes: Sequence[Quantity],
    theta: Sequence[float],
    xs: Sequence[float],
    ys: Sequence[float],
    unit: str,
) -> Table:
    noise = 1e-9 * max(abs(float(size)) for size in sizes)
    rows = tuple(
        (
            f"${size.symbol}$",
            q.number(size, unit),
            f"{degrees(angle):.4g}°",
            *(q.number(each if abs(each) > noise else 0, unit) for each in components),
        )
        for size, angle, *components in zip(sizes, theta, xs, ys, strict=True)
    )
    header = ("", "Size", r"$\theta$", r"Size × $\cos\theta$", r"Size × $\sin\theta$")
    return Table(header, rows, f"Sizes and components, in {q.unit(unit)}", row_headings=True)
