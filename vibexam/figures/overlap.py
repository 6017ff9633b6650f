"""Find what would spoil a printed figure."""

from collections.abc import Sequence
from itertools import combinations, pairwise

from vibexam.figures.geometry import Box, between, encloses, outline
from vibexam.figures.lettering import label_box
from vibexam.figures.shapes import Figure, Label, Point
from vibexam.markup import plain

MAX_WIDTH = 450


def collisions(figure: Figure) -> list[str]:
    """A sentence for each label that meets another or a visible line or the edge, and for excess width."""
    faults = []
    if figure.width > MAX_WIDTH:
        faults.append(f"The figure is {figure.width:.0f} pt wide; a page holds {MAX_WIDTH} pt.")
    labels = [(plain(x.text), _ink(x)) for x in figure.shapes if isinstance(x, Label) and x.text.strip()]
    paths = [(shape, outline(shape)) for shape in figure.shapes if not isinstance(shape, Label)]
    drawn = [(shape, path, Box.around(path).grown(0.01)) for shape, path in paths if path]
    for text, box in labels:
        if not Box(0, 0, figure.width, figure.height).holds(box):
            faults.append(f"The label '{text}' leaves the figure.")
        covers: list[Sequence[Point]] = []
        for shape, path, bounds in reversed(drawn):
            if not bounds.meets(box):
                continue
            if shape.stroke and _shows(path, box, covers):
                faults.append(f"A line crosses the label '{text}'.")
                break
            if shape.fill:
                covers.append(path)
    for (first, a), (second, b) in combinations(labels, 2):
        if a.meets(b):
            faults.append(f"The labels '{first}' and '{second}' overlap.")
    return faults


def _ink(label: Label) -> Box:
    """The part of a label's estimated box that its letters are sure to reach."""
    left, bottom, right, top = label_box(label, narrowed=0.92)
    return Box(left + 0.4, bottom + 0.14 * label.size, right - 0.4, top - 0.1 * label.size)


def _shows(path: Sequence[Point], box: Box, covers: Sequence[Sequence[Point]]) -> bool:
    """Whether any of a path is seen in a box, under the filled shapes that are painted after it."""
    parts = [part for a, b in pairwise(path) if (part := box.clip(a, b))]
    samples = (between(a, b, share) for a, b in parts for share in (0, 0.5, 1))
    return any(not any(encloses(cover, point) for cover in covers) for point in samples)
