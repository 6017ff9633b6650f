"""Parts that several of these figures share."""

from vibexam.figures import Point, Sketch, text_width


def block_width(label: str) -> float:
    """Wide enough to hold the label."""
    return max(40, text_width(label) + 14)


def hung_block(s: Sketch, top: Point, label: str, width: float = 0) -> None:
    """A block 26 points deep that hangs from a point, with its coordinate measured downward."""
    (x, y), width = top, max(width, block_width(label))
    s.block((x, y - 13), width, 26, label)
    s.coordinate((x + width / 2 + 10, y - 13), "$x$", "below")


def sliding_block(s: Sketch, left: Point, label: str) -> float:
    """A block on rollers, from the middle of its left face. Returns the x of its right face.

    The ground belongs 21 points below that middle.
    """
    (x, y), width = left, block_width(label)
    s.rollers((x + width / 2, y - 15), width)
    s.block((x + width / 2, y), width, 30, label)
    s.coordinate((x + width / 2, y + 24), "$x$")
    return x + width


def block_on_spring(s: Sketch, mass: str, spring: str) -> float:
    """A sliding block tied to a wall at the origin. Returns the x of its right face."""
    s.wall((0, 2), 46)
    s.spring((0, 0), (90, 0), spring)
    right = sliding_block(s, (90, 0), mass)
    s.ground((right / 2 + 10, -21), right + 20)
    return right
