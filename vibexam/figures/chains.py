"""Bodies joined in a line: masses on springs, discs on shafts and pendulums."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from vibexam.figures.drawing import THIN
from vibexam.figures.geometry import between, polar
from vibexam.figures.lettering import fitted, stacked, text_width
from vibexam.figures.shapes import Figure, Point
from vibexam.figures.sketch import Sketch
from vibexam.figures.spacing import (
    Dimension,
    Ends,
    check_count,
    check_links,
    check_positive,
    dimension_rows,
    fixed_ends,
    label_row,
    listed,
    shares,
)


class Shaft(NamedTuple):
    """A length of uniform shaft. Only the ratios of the lengths, and the order of the diameters, matter."""

    label: str = ""
    length: float = 1.0
    diameter: float = 1.0
    dimension: str = ""  # the label of a dimension line along it


def chain(
    masses: Sequence[str],
    springs: Sequence[str],
    ends: Ends = "fixed-free",
    *,
    forces: Sequence[str] = (),
    coordinates: bool = True,
) -> Figure:
    """Masses and springs from left to right. `forces` has a label, or "", for each mass."""
    left, right = fixed_ends(ends)
    n = len(masses)
    check_links("springs", n, springs, ends)
    check_count("forces", forces := forces or [""] * n, n)
    pulled = bool(forces[-1]) and not right  # a force at a free end stands in line with the springs
    pitch = min(112, (405 - 35 * pulled) / (n + 0.35 * (left + right)))
    width, half = min(36, 0.42 * pitch), min(13, 0.26 * pitch)
    texts, size = fitted([*masses, *springs], pitch - 5)
    links = texts[n:]
    for form in str, stacked:  # narrower blocks, and then two lines, keep the labels down by their springs
        room = pitch - 5 - max(text_width(form(text), size) for text in links)
        if fits := room >= 0.75 * width:
            links, width = [form(text) for text in links], min(width, room)
            break
    s = Sketch()
    start, end = (
        (width / 2 - pitch if left else -width),
        (n * pitch - width / 2 if right else (n - 1) * pitch + width),
    )
    s.ground(((start + end) / 2, -half - 6), end - start)
    for i, text in enumerate(links, start=-left):
        s.spring((i * pitch + width / 2, 0), ((i + 1) * pitch - width / 2, 0), width=min(9, pitch / 5))
        s.label(((i + 0.5) * pitch, 5 if fits else half + 1), text, "above", size=size)
    for x, side in ([(start, 180)] if left else []) + ([(end, 0)] if right else []):
        s.wall((x, -2), 2 * half + 8, side)
    for i, text in enumerate(texts[:n]):
        s.block((i * pitch, 0), width, 2 * half)
        s.rollers((i * pitch, -half), width)
        s.label((i * pitch, -half - 12), text, "below", size=size)
    if coordinates:
        _arrows(s, [f"$x_{{{i + 1}}}$" for i in range(n)] if n > 1 else ["$x$"], pitch, half, heavy=False)
    _arrows(s, [*forces[:-1], "" if pulled else forces[-1]], pitch, half, heavy=True)
    if pulled:
        face = (n - 1) * pitch + width / 2
        s.arrow((face, 0), (face + 36, 0), width=1.3)
        s.label((face + 3, 3), forces[-1], "above-right", 1, size=size)
    return s.figure(
        f"A {ends} chain of masses and springs. From the left, the masses are {listed(masses)} "
        f"and the springs are {listed(springs)}."
    )


def _arrows(s: Sketch, labels: Sequence[str], pitch: float, half: float, *, heavy: bool) -> None:
    """An arrow to the right over each mass that has a label, clear above all the labels so far."""
    level = max([half + 10] + [box.top + 10 for box in s.label_boxes()])
    names, size = fitted(labels, pitch - 5)
    beside = all(text_width(name) < min(50, pitch - 34) for name in names)
    boxes = s.label_boxes()
    for i, name in enumerate(names):
        if name:
            x = i * pitch
            foot = max([half] + [box.top + 1 for box in boxes if box.left < x < box.right])
            tip = x + min(26 if heavy else 18, pitch / 2), level
            s.line((x, foot), (x, level + 3), width=THIN)
            s.arrow((x, level), tip, name if beside else "", width=1.3 if heavy else 0.6)
            s.label((x + 6, level + 2), "" if beside else name, "above", size=size)


def rotors(
    discs: Sequence[str],
    shafts: Sequence[str | Shaft | Sequence[Shaft]],
    ends: Ends = "fixed-free",
    *,
    inertias: Sequence[float] = (),
    torques: Sequence[str] = (),
    bearings: bool = False,
) -> Figure:
    """Discs on shafts from left to right. A list of `Shaft` in place of one is a stepped shaft.

    `torques` has a label, or "", for each disc. With `bearings`, each free end runs on into one.
    """
    left, right = fixed_ends(ends)
    n = len(discs)
    check_links("shafts", n, shafts, ends)
    check_count("inertias", inertias := list(inertias) or [1.0] * n, n)
    check_count("torques", torques := torques or [""] * n, n)
    bays = [[Shaft(x)] if isinstance(x, str) else [x] if isinstance(x, Shaft) else list(x) for x in shafts]
    steps = [step for bay in bays for step in bay]
    check_positive("inertias, lengths and diameters", [*inertias, *(x for step in steps for x in step[1:3])])
    total = min(350 if n < 6 or bearings else 380, 70 + 90 * len(steps))
    xs = [0.0, *accumulate(shares([step.length for step in steps], total, 26))]
    stops = [xs[i] for i in accumulate(map(len, bays), initial=0)]  # the walls and discs
    joints = stops[left : left + n]
    sizes = sorted({step.diameter for step in steps})  # drawn by rank, so that the smallest step shows
    drawn = {size: 6 + rank * min(6, 15 / len(sizes)) for rank, size in enumerate(sizes)}
    radii = [max(14, 29 * (inertia / max(inertias)) ** 0.25) for inertia in inertias]
    limits = total / 2 - 213, total / 2 + 213

    s = Sketch()
    spans = list(zip(steps, pairwise(xs), strict=True))
    for step, (a, b) in spans:
        s.shaft((a, 0), (b, 0), diameter=drawn[step.diameter])
    for x, side in ([(0.0, 180)] if left else []) + ([(total, 0)] if right else []):
        s.wall((x, 0), 40, side)
    for x, outward, fixed in ((0.0, -1, left), (total, 1, right)) if bearings else ():
        if not fixed:
            s.shaft((x, 0), (x + 36 * outward, 0), diameter=6)
            s.bearing((x + 27 * outward, 0), 6)
    for x, radius, torque in zip(joints, radii, torques, strict=True):
        s.disc((x, 0), 2 * radius)
        if torque:
            s.curved_arrow((x - 6, 0), 20, -45, 45, width=1.3)
            s.label((x, -max(radius, 24)), torque, "below")
    tops = [((x, radius), text) for x, radius, text in zip(joints, radii, discs, strict=True)]
    if max(map(text_width, discs)) + 7 < min(435 - total, *(b - a for a, b in pairwise(stops))):
        for top, text in tops:
            s.label(top, text, "above")
    else:
        label_row(s, tops, 29, "above", limits)
    bottoms = [(((a + b) / 2, -drawn[step.diameter] / 2), step.label) for step, (a, b) in spans]
    arrowed = [x for x, torque in zip(joints, torques, strict=True) if torque]
    rooms = [
        b - a - (30 if a in arrowed else 2 + 5 * sum(x in stops for x in (a, b))) for a, b in pairwise(xs)
    ]
    for form in str, stacked:
        if all(text_width(form(text)) <= room for (_, text), room in zip(bottoms, rooms, strict=True)):
            for (x, _), text in bottoms:
                s.label((x, -drawn[sizes[-1]] / 2), form(text), "below")
            break
    else:
        label_row(s, bottoms, -44 if any(torques) else -29, "below", limits)
    dimensions = [Dimension(a, b, step.dimension) for step, (a, b) in spans if step.dimension]
    dimension_rows(s, dimensions, s.bounds().bottom - 2)
    names = [name for step in steps for name in (step.label, step.dimension)]
    return s.figure(
        f"A {ends} shaft in torsion. From the left, the discs are {listed(discs)} "
        f"and the segments of shaft are {listed(names)}."
    )


def pendulum_chain(
    bobs: Sequence[str],
    strings: Sequence[str],
    lengths: Sequence[float] = (),
    *,
    angles: Sequence[float] = (),
    forces: Sequence[str] = (),
) -> Figure:
    """Bobs hung one from another, top first, on strings at `angles` in degrees from the vertical."""
    n = len(bobs)
    check_count("strings", strings, n)
    check_count("lengths", lengths := list(lengths) or [1.0] * n, n)
    check_count("angles", angles := list(angles) or [0.0] * n, n)
    check_count("forces", forces := forces or [""] * n, n)
    check_positive("lengths", lengths)
    points: list[Point] = [(0, 0)]
    for length, angle in zip(shares(lengths, max(26 * n, min(170, 45 + 35 * n)), 24), angles, strict=True):
        points.append(polar(points[-1], length, angle - 90))
    s = Sketch()
    s.ceiling((0, 0), 56)
    if any(angles):
        s.centre_line((0, 0), (0, points[-1][1] - 8))
    s.line(*points)
    s.hinge((0, 0))
    for point, force in zip(points[1:], forces, strict=True):
        if force:
            s.arrow(point, polar(point, 36, 0))
        s.bob(point, radius=6)
    for point, force in zip(points[1:], forces, strict=True):
        s.callout(polar(point, 36, 0), force, ("right", "above", "below"))
    for point, bob in zip(points[1:], bobs, strict=True):
        s.callout(point, bob, ("right", "left", "above-right", "below"), 10)
    for (a, b), string in zip(pairwise(points), strings, strict=True):
        s.callout(between(a, b), string, ("left", "right", "above-right"), 6)
    return s.figure(
        f"A pendulum hung from a ceiling. From the top, the bobs are {listed(bobs)} "
        f"and the strings are {listed(strings)}."
    )
