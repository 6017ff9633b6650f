"""Invented handwriting: each character is a few pen strokes, in one of several styles, with jitter."""

import numpy as np
from PIL import Image, ImageDraw

# A stroke is a smooth curve through points "xy", on a grid from 0 to 9 with y downward. "|" starts another.
STYLES = {
    "0": (
        "50 12 06 49 87 92 50 31", "60 21 05 28 59 87 93 70 31", "30 04 28 59 96 81 40 12",
        "41 13 17 49 87 83 50",
    ),
    "1": (
        "50 55 59", "14 42 70|70 75 79", "06 33 60|60 65 69", "32 51 60|60 65 69",
        "22 41 50|50 55 59|19 59 99", "07 34 60|60 75 89", "13 42 60|60 55 59|29 59 89",
    ),
    "2": (
        "12 40 81 74 09|09 59 99", "12 40 71 75 38 09 07 37 69 98", "11 50 82 46 19|19 48 99",
        "10 50 80|80 45 09|09 59 99", "33 11 40 82 66 19|19 38 69 98",
    ),
    "3": (
        "11 50 82 44|44 85 88 49 08", "10 50 80|80 62 34|34 85 88 49 08", "20 60 72 34|34 75 87 59 19",
        "12 40 71 53 34|34 74 96 68 19",
    ),
    "4": (
        "20 13 05|05 55 95|70 75 79", "60 33 06|06 56 96|60 65 69", "50 23 06|06 56 96|64 67 69",
        "10 13 35 64 80|80 75 79", "40 14 16 56 95|63 56 59", "79 75 70|70 33 06|06 56 96",
    ),
    "5": (
        "20 22 14|14 53 86 59 08|20 50 90", "90 50 20|20 22 24|24 64 87 49 18", "80 30 13 64 87 49 08",
        "31 22 24|24 64 77 49 18|31 60 90", "20 12 14|14 54 76 58 19|41 70 90",
    ),
    "6": (
        "70 22 06 39 88 75 35 17", "60 24 17 49 87 65 46 38", "81 50 13 17 49 87 64 15",
        "40 14 18 59 96 55 28",
    ),
    "7": (
        "00 50 90|90 55 39", "00 50 80|80 65 49|25 55 95", "02 01 00|00 50 90|90 65 59",
        "11 30 51 80|80 65 39|15 55 94", "12 11 10|10 50 80|80 75 69|35 65 95", "11 40 80|80 75 79|45 75 95",
    ),
    "8": (
        "81 50 12 44 87 49 17 44 81", "50 22 54 82 50|54 17 49 87 54", "70 30 22 66 69 29 26 63 90",
        "44 12 40 72 44 17 49 87 44",
    ),
    "9": (
        "81 40 12 34 73 81|81 85 79", "81 40 12 34 73 81|81 86 59 18", "70 21 13 44 81|81 65 39",
        "81 50 12 24 64 80|80 85 78 49 08", "74 34 12 40 82 86 59 29",
    ),
    "-": ("05 55 95", "05 44 94"),
    "+": ("05 55 95|51 55 59",),
}  # fmt: skip
CROSSINGS = (
    "00 55 99|90 55 09", "09 55 90", "05 55 95", "04 54 94|06 56 96", "06 33 60|09 55 90|39 66 93",
    "01 91 03 93 05 95 07 97 09", "09 20 29 40 49 60 69 80 99", "03 30 06 60 09 90 39 93 69",
)  # fmt: skip
HEIGHT = 64  # of a figure, in pixels


def drawn(
    strokes: str, random: np.random.Generator, width: float, pen: float, shake: float = 0.3
) -> np.ndarray:
    """Ink from 0 to 1. The width and the pen are shares of the height; `shake` is in steps of the grid."""
    moves = random.normal(0, shake, (10, 10, 2))  # by point, so that strokes that meet still do
    margin = HEIGHT // 4
    image = Image.new("L", (round(width * HEIGHT) + 2 * margin, HEIGHT + 2 * margin))
    draw = ImageDraw.Draw(image)
    for stroke in strokes.split("|"):
        points = np.array([[int(x), int(y)] for x, y in map(tuple, stroke.split())])
        curve = _spline(points + moves[points[:, 0], points[:, 1]]) * (width, 1) * HEIGHT / 9 + margin
        draw.line(curve.ravel().tolist(), 255, max(1, round(pen * HEIGHT)), joint="curve")
    return np.asarray(image, np.float32) / 255


def _spline(points: np.ndarray) -> np.ndarray:
    """The Catmull–Rom curve through the points."""
    p = np.vstack([points[:1], points, points[-1:]])
    a, b, c, d = (p[n : len(p) - 3 + n, None] for n in range(4))
    t = np.linspace(0, 1, 6)[:, None]
    return (b + t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a))) / 2).reshape(-1, 2)


class InventedWriter:
    """Called with a character, gives its ink. One writer keeps to one style of each."""

    def __init__(self, random: np.random.Generator, shake: float = 0.25) -> None:
        self._random, self._shake = random, shake
        self._styles = {
            character: styles[random.integers(len(styles))] for character, styles in STYLES.items()
        }
        self._width, self._pen = random.uniform(0.48, 0.7), random.uniform(0.055, 0.1)

    def __call__(self, character: str) -> np.ndarray:
        width = 0.8 if character == "+" else self._width * self._random.uniform(0.9, 1.1)
        return drawn(self._styles[character], self._random, width, self._pen, self._shake)
