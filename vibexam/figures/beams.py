"""Beams and shafts in bending."""

from collections.abc import Sequence
from itertools import pairwise
from math import ceil, sqrt
from typing import Literal, NamedTuple

from vibexam.errors import InputError
from vibexam.figures.drawing import THIN
from vibexam.figures.geometry import Box, polar, simplified
from vibexam.figures.lettering import text_width
from vibexam.figures.shapes import Figure, Point
from vibexam.figures.sketch import Sketch
from vibexam.figures.spacing import Dimension, check_choice, check_positive, dimension_rows, label_row, listed

Supports = Literal["simply-supported", "cantilever", "fixed-fixed"]
HALF = 2.5  # of the beam's depth


class Load(NamedTuple):
    position: float  # from the left end, in the unit of the beam's length
    label: str = ""
    kind: Literal["block", "disc", "force", "station"] = "block"


class Section(NamedTuple):
    shape: Literal["solid", "hollow", "rectangle"]
    width: str  # the label of the outer diameter or the breadth
    other: str = ""  # the label of the bore or the depth
    ratio: float = 0.6  # bore over outer diameter, or depth over breadth


def beam(
    supports: Supports,
    length: float,
    loads: Sequence[Load] = (),
    dimensions: Sequence[tuple[float, float, str]] = (),
    *,
    bearings: bool = False,
    distributed: str = "",
    label: str = "",
    section: Section | None = None,
    deflection: Sequence[float] = (),
) -> Figure:
    """A beam to scale; a cantilever is fixed at the left. Each dimension is (from, to, label).

    With `bearings` it is a shaft in short or long bearings. `distributed` labels a uniform load and `label`
    the beam itself. `deflection` samples the bent shape evenly from end to end, downward, in any unit.
    """
    check_choice("the supports", supports, ("simply-supported", "cantilever", "fixed-fixed"))
    check_positive("a length", [length])
    for position in [load.position for load in loads] + [x for each in dimensions for x in each[:2]]:
        if not -1e-6 <= position / length <= 1 + 1e-6:
            raise InputError(
                f"Position {position:g} is off a beam of length {length:g}. Use one unit for both."
            )
    span = 250 if section else 300
    places = [span * load.position / length for load in loads]
    s = Sketch()
    if distributed:
        s.distributed_load((0, HALF), (span, HALF), height=10)
    _member(s, supports, span, bearings)
    if peak := max(map(abs, deflection), default=0):
        curve = [(span * i / (len(deflection) - 1), -17 * y / peak) for i, y in enumerate(deflection)]
        s.line(*simplified(curve), colour="accent", dashed=True)
    walls = [] if supports == "simply-supported" else [0] if supports == "cantilever" else [0, span]
    gaps = [b - a for a, b in pairwise(sorted(places))] + [2 * abs(x - w) for x in places for w in walls]
    closest = min(gaps, default=span)
    items = [
        (_load(s, load.kind, x, closest, 12 if distributed else 0), load.label)
        for load, x in zip(loads, places, strict=True)
    ]
    if closest > 30 and not distributed:  # a station's number stands close to it where there is room
        for item, load in list(zip(items, loads, strict=True)):
            if load.kind == "station" and text_width(load.label) < 12 and not bearings:
                s.label(*item, "above")
                items.remove(item)
    a, b = max(pairwise(sorted([0, *places, span])), key=lambda gap: gap[1] - gap[0])
    if distributed:
        items.append((((a + b) / 2, HALF + 10), distributed))
    limits = (-35.0, span + 35.0) if section else (-60.0, span + 60.0)
    bottom = s.bounds().bottom
    if label and not peak and text_width(label) < b - a - 30:
        s.label(((a + b) / 2, -HALF), label, "below")
    elif label:
        items.append((((2 * a + b) / 3, HALF), label))
    level = max([point[1] for point, _ in items] + [box.top for box in s.label_boxes()], default=0)
    near_end = any(min(x, span - x) < text_width(text) / 2 + 12 for (x, _), text in items)
    if (near_end or len(items) > 1) and (bearings or supports != "simply-supported"):
        level = max(level, 12 if bearings else 14)
    label_row(s, items, level, "above", limits)
    scaled = [Dimension(span * start / length, span * end / length, text) for start, end, text in dimensions]
    dimension_rows(s, scaled, min(bottom, -14) - 2)
    if section:
        _section(s, section, bearings)
    parts = [f"A {supports} {'shaft' if bearings else 'beam'}"]
    parts += [f"{x.kind} {listed([x.label])} at {x.position / length:.0%} of the length" for x in loads]
    parts += [listed([text]) for text in (label, distributed) if text]
    if dimensions:
        parts.append(f"dimensions {listed([text for _, _, text in dimensions])}")
    if section:
        parts.append(f"{section.shape} section {listed(section[1:3])}")
    return s.figure("; ".join(parts) + ".")


def _member(s: Sketch, supports: Supports, span: float, bearings: bool) -> None:
    simple, both = supports == "simply-supported", supports != "cantilever"
    if bearings:
        beyond = 9 if simple else 28
        s.shaft((-beyond, 0), (span + beyond * both, 0))
    else:
        s.rod((0, 0), (span, 0), thickness=2 * HALF)
    for x, outward in [(0.0, -1)] + ([(span, 1)] if both else []):
        if bearings and simple:
            s.bearing((x, 0))
        elif bearings:
            s.clamp((x + 12 * outward, 0))
        elif simple:
            (s.roller_support if x else s.pin_support)((x, -HALF - 1))
        else:
            s.wall((x, 0), 30, "right" if x else "left")


def _load(s: Sketch, kind: str, x: float, room: float, raised: float) -> Point:
    """Draw a load and return its top."""
    check_choice("a load of kind", kind, ("block", "disc", "force", "station"))
    if kind == "block":
        s.block((x, HALF + 8), max(3, min(20, room - 2)), 16)
        return x, HALF + 16
    if kind == "disc":
        s.disc((x, 0), 40, thickness=max(2.5, min(8, room - 2)))
        return x, 20
    if kind == "force":
        s.arrow((x, 26 + raised / 2), (x, HALF + 0.5), width=1.2)
        return x, 26 + raised / 2
    s.circle((x, 0), 2.4, fill="ink")
    return x, HALF + 1


def _section(s: Sketch, section: Section, of_shaft: bool) -> None:
    """The hatched cross-section, to the right of the beam if there is room and otherwise below it."""
    shape, width, other, ratio = section
    check_choice("a section of shape", shape, ("solid", "hollow", "rectangle"))
    check_positive("a section's ratio", [ratio])
    box = s.bounds()
    caption = "shaft section" if of_shaft and shape != "rectangle" else "section"
    before = max(
        17, text_width(caption) / 2, text_width(width) / 2, text_width(other) / 2 if shape == "hollow" else 0
    )
    after = max(before, 32 + text_width(other)) if shape == "rectangle" else before
    x, y = box.right + 14 + before, 0.0
    if x + after - box.left > 440:
        x, y = (box.left + box.right) / 2, box.bottom - 46
    if shape == "rectangle":
        w, h = max(3, 15 * min(1, 1 / ratio)), max(2, 15 * min(1, ratio))
        _hatch(s, Box(x - w, y - h, x + w, y + h))
        s.block((x, y), 2 * w, 2 * h, fill=None)
        s.dimension((x + w, y - h), (x + w, y + h), other, "right", 8)
        s.dimension((x - w, y + h), (x + w, y + h), width, "above", 9)
        s.label((x, y - h - 5), caption, "below", size=8)
        return
    for offset in range(-12, 13, 3):
        middle, half = polar((x, y), offset, 135), sqrt(15**2 - offset**2)
        s.line(polar(middle, -half, 45), polar(middle, half, 45), width=THIN)
    s.circle((x, y), 15)
    s.dimension((x - 15, y), (x + 15, y), width, "above", 21)
    if shape == "hollow":
        bore = 15 * min(0.88, max(0.25, ratio))
        s.circle((x, y), bore, fill="white")
        s.dimension((x - bore, y), (x + bore, y), other, "below", 21)
    s.label((x, y - (37 if shape == "hollow" else 16)), caption, "below", size=8)


def _hatch(s: Sketch, box: Box) -> None:
    height = box.top - box.bottom
    for i in range(1, ceil((box.right - box.left + height) / 4)):
        foot = box.left - height + 4 * i
        if stroke := box.clip((foot, box.bottom), (foot + height, box.top)):
            s.line(*stroke, width=THIN)
