"""A figure as pixels, for formats that cannot hold its lines."""

import pypdfium2
from PIL.Image import Image

from vibexam.figures.shapes import Figure

from .drawing import drawing
from .painting import BoxCanvas


def pixels(figure: Figure, scale: float) -> Image:
    """The figure exactly as a paper prints it, at `scale` pixels a point."""
    page = BoxCanvas((figure.width, figure.height), "")
    page.add_page([(0, 0, drawing(figure))], 0, 0)
    with pypdfium2.PdfDocument(page.finish()) as pdf:
        return pdf[0].render(scale=scale).to_pil().copy()
