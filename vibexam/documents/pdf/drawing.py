"""Figures and pictures, as boxes that stand on the baseline."""

from functools import lru_cache

from vibexam.figures.shapes import Ellipse, Figure, Label, Line
from vibexam.worksheet.blocks import Picture

from .boxes import RGB, Bitmap, Box, Ink, Placed
from .text import Type, line

_ARC = 0.5523  # a quarter circle's Bézier handles, in radii
_CIRCLE = [
    (1, 0),
    *[(1, _ARC), (_ARC, 1), (0, 1)],
    *[(-_ARC, 1), (-1, _ARC), (-1, 0)],
    *[(-1, -_ARC), (-_ARC, -1), (0, -1)],
    *[(_ARC, -1), (1, -_ARC), (1, 0)],
]
_ANCHORS = {"start": 0.0, "middle": 0.5, "end": 1.0}


def drawing(figure: Figure | Picture) -> Box:
    """At its own size."""
    if isinstance(figure, Picture):
        return Box(figure.width, figure.height, 0, Bitmap(figure.data))
    placed: list[Placed] = []
    paths: list[str] = []
    for shape in (*figure.shapes, None):
        if isinstance(shape, Line | Ellipse):
            paths.append(_path(shape))
            continue
        if paths:
            placed.append((0, 0, Box(0, 0, 0, Ink("1 j 1 J\n" + "\n".join(paths)))))
            paths = []
        if shape:
            placed.append(_label(shape))
    return Box(figure.width, figure.height, 0, None, tuple(placed))


@lru_cache(maxsize=2048)
def _label(label: Label) -> Placed:
    box = line(label.text, Type(label.size, colour=label.colour, slashed=False))  # as the figure measured it
    return label.at[0] - box.width * _ANCHORS[label.anchor], label.at[1], box


@lru_cache(maxsize=4096)
def _path(shape: Line | Ellipse) -> str:
    if isinstance(shape, Line):
        points = [f"{x:.2f} {y:.2f}" for x, y in shape.points]
        if len(points) < 2:
            return ""
        path = f"{points[0]} m {' l '.join(points[1:])} l"
    else:
        x, y = shape.centre
        points = [f"{x + a * shape.rx:.2f} {y + b * shape.ry:.2f}" for a, b in _CIRCLE]
        path = f"{points[0]} m " + " ".join(" ".join(points[i : i + 3]) + " c" for i in (1, 4, 7, 10))
    fill = f"{RGB[shape.fill]} rg " if shape.fill else ""
    if not shape.stroke:
        return f"{fill}{path} {'f' if fill else 'n'}"
    stroke = f"{RGB[shape.stroke]} RG {shape.width:.2f} w {fill}{path} {'b' if fill else 'S'}"
    return f"[3 2.5]0 d {stroke} []0 d" if shape.dashed else stroke
