"""Figures as PNG files. Canvas strips inline SVG, and Moodle serves an SVG file as a download."""

from functools import lru_cache
from hashlib import blake2b
from io import BytesIO

from PIL import Image

from vibexam.documents.pdf.pixels import pixels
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
    few = pixels(figure, PIXELS_A_POINT * _SHARPNESS).quantize(32, Image.Quantize.FASTOCTREE)
    # The palette holds averages, and the paper must stay white.
    few.putpalette([255 if level > 250 else level for level in few.getpalette() or ()])
    few.save(file := BytesIO(), "PNG")
    return file.getvalue()
