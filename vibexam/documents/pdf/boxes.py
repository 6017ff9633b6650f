"""Things of known size, ready to paint. Lengths are in points, with y upward from the baseline."""

from collections.abc import Iterable

from msgspec import Struct

from vibexam.figures.shapes import COLOURS, Colour

RGB = {
    name: " ".join(f"{int(code[i : i + 2], 16) / 255:.3f}" for i in (1, 3, 5))
    for name, code in COLOURS.items()
}


class Ink(Struct, frozen=True, gc=False):
    """PDF operators, and the glyphs that they need embedded (see `Face.key`)."""

    code: str
    glyphs: tuple[int, ...] = ()


class Field(Struct, frozen=True):
    name: str
    multiline: bool = False


class Bitmap(Struct, frozen=True):
    data: bytes


class Box(Struct, frozen=True, gc=False):
    width: float
    height: float  # above the baseline
    depth: float  # below it
    content: Ink | Field | Bitmap | None = None  # a field or a bitmap fills the box
    children: tuple["Placed", ...] = ()
    scale: float = 1.0  # of the ink and the children

    @property
    def extent(self) -> float:
        """From top to bottom."""
        return self.height + self.depth


Placed = tuple[float, float, Box]


def group(*children: Placed) -> Box:
    """The smallest box that holds these and the origin."""
    width = height = depth = 0.0
    for x, y, box in children:
        if x + box.width > width:
            width = x + box.width
        if y + box.height > height:
            height = y + box.height
        if box.depth - y > depth:
            depth = box.depth - y
    return Box(width, height, depth, None, children)


def stack(boxes: Iterable[Box]) -> Box:
    """One below another, on the baseline of the first."""
    placed: list[Placed] = []
    for box in boxes:
        placed.append((0, placed[-1][1] - placed[-1][2].depth - box.height if placed else 0, box))
    return placed[0][2] if len(placed) == 1 else group(*placed)


def shrunk(box: Box, width: float, extent: float = float("inf")) -> Box:
    """The box, made smaller if it would not fit."""
    if box.width <= width + 0.01 and box.extent <= extent:
        return box
    return scaled(box, min(width / max(box.width, width), extent / max(box.extent, 1)))


def scaled(box: Box, scale: float) -> Box:
    """The box, so many times as large."""
    return Box(box.width * scale, box.height * scale, box.depth * scale, None, ((0, 0, box),), scale)


def aligned(box: Box, width: float, share: float = 0.5) -> Box:
    """The box within a width, with this share of the spare room on its left."""
    return Box(width, box.height, box.depth, None, (((width - box.width) * share, 0, box),))


def padded(box: Box, above: float = 0, below: float = 0) -> Box:
    """The box with empty room above and below it."""
    return Box(box.width, box.height + above, box.depth + below, box.content, box.children, box.scale)


def rule(width: float, weight: float = 0.5, colour: Colour = "ink") -> Box:
    """A horizontal line on the baseline."""
    return Box(width, 0, 0, Ink(f"{RGB[colour]} RG {weight} w 0 0 m {width:.2f} 0 l S"))
