"""Cells, labels and codes as boxes. A point (x, y) from the page's top left is placed at (x, −y)."""

from collections.abc import Iterable

import numpy as np
import zxingcpp

from vibexam.documents.pdf.boxes import Box, Ink, Placed, shrunk
from vibexam.documents.pdf.text import Type, line

from .geometry import Cell, Label, Rect

_ARC = 0.5523  # of the radius: where the control points of a quarter circle stand


def inked(code: str) -> Placed:
    """PDF operators, in pure black so that a printer does not screen thin lines."""
    return 0, 0, Box(0, 0, 0, Ink(f"0 g 0 G {code}"))


def outlines(cells: Iterable[Cell]) -> Placed:
    """The boxes and bubbles."""
    paths = (circle(cell.box) if cell.role == "option" else _rectangle(cell.box) for cell in cells)
    return inked(f"0.75 w {' '.join(paths)} S")


def circle(box: Rect) -> str:
    """The path of the circle within a square."""
    radius = box.width / 2
    centre = complex(box.x + radius, -box.y - radius)
    code = f"{box.right:.2f} {centre.imag:.2f} m"
    for quarter in range(4):
        points = (centre + radius * 1j**quarter * point for point in (1 + _ARC * 1j, _ARC + 1j, 1j))
        code += "".join(f" {point.real:.2f} {point.imag:.2f}" for point in points) + " c"
    return code


def lettered(label: Label, type: Type | None = None) -> Placed:
    """A label within its box, made smaller if it is too wide or holds tall mathematics."""
    box, plain = label.box, line("0", Type(label.size))
    words = shrunk(line(label.text, type or Type(label.size)), box.width, max(box.height, plain.extent))
    drop = min(box.height / 2 + 0.3 * label.size, box.height - 1.5)
    if words.height > plain.height or words.depth > plain.depth:
        drop = words.height + (box.height - words.extent) / 2
    return box.x + (box.width - words.width) * label.align, -box.y - drop, words


def qr_code(text: str, box: Rect) -> Placed:
    """A code that fills the box. The space about it is the caller's to keep clear."""
    barcode = zxingcpp.create_barcode(text, zxingcpp.BarcodeFormat.QRCode, ec_level="M")
    dark = np.asarray(zxingcpp.write_barcode_to_image(barcode, add_quiet_zones=False)) < 128
    rows, edges = np.nonzero(np.diff(np.pad(dark, ((0, 0), (1, 1)))))
    runs = zip(rows[::2].tolist(), edges[::2].tolist(), edges[1::2].tolist(), strict=True)
    module = box.width / len(dark)
    path = " ".join(f"{start} {row} {end - start} 1 re" for row, start, end in runs)
    return inked(f"{module:.4f} 0 0 {-module:.4f} {box.x:.2f} {-box.y:.2f} cm {path} f")


def _rectangle(box: Rect) -> str:
    return f"{box.x:.2f} {-box.bottom:.2f} {box.width:.2f} {box.height:.2f} re"
