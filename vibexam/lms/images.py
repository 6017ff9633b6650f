"""Figures as PNG files. Canvas strips inline SVG, and Moodle serves an SVG file as a download."""

from functools import lru_cache
from hashlib import blake2b
from io import BytesIO

import pypdfium2
from PIL import Image

from vibexam.documents.pdf.drawing import drawing
from vibexam.documents.pdf.painting import BoxCanvas
from vibexam.figures.shapes import Figure
from vibexam.worksheet.blocks import Picture

PIXELS_A_POINT = 1.6  # as shown, so that 9-point labels match a page's text
_SHARPNESS = 2  # pixels stored for each one shown


@lru_cache(maxsize=64)
def image_file(image: Figure | Picture) -> tuple[str, bytes]:
    """A name that depends only on the contents, and the contents."""
    data = image.data if isinstance(image, Picture) else _png(image)
    kind = "png" if data.startswith(b"\x89PNG") else "jpg"
    return f"figure-{blake2b(data, digest_size=8).hexdigest()}.{kind}", data


def _png(figure: Figure) -> bytes:
    """The figure exactly as a paper prints it."""
    page = BoxCanvas((figure.width, figure.height), "")
    page.add_page([(0, 0, drawing(figure))], 0, 0)
    with pypdfium2.PdfDocument(page.finish()) as pdf:
        pixels = pdf[0].render(scale=PIXELS_A_POINT * _SHARPNESS).to_pil()
        few = pixels.quantize(32, Image.Quantize.FASTOCTREE)
    # The palette holds averages, and the paper must stay white.
    few.putpalette([255 if level > 250 else level for level in few.getpalette() or ()])
    few.save(file := BytesIO(), "PNG")
    return file.getvalue()
