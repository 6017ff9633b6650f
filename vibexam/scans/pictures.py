"""Pictures of answers and of pages, for a person to look at."""

from collections.abc import Sequence
from io import BytesIO

from PIL import Image, ImageDraw


def as_png(data: bytes) -> bytes:
    """A page's picture is held as a JPEG, which is smaller."""
    if data.startswith(b"\x89PNG"):
        return data
    with Image.open(BytesIO(data)) as image:
        return _png(image.convert("L"))


def stacked(pictures: Sequence[bytes]) -> bytes:
    """PNGs, one below another."""
    if len(pictures) == 1:
        return pictures[0]
    images = [Image.open(BytesIO(each)).convert("L") for each in pictures]
    whole = Image.new("L", (max(each.width for each in images), sum(each.height for each in images)), 255)
    top = 0
    for image in images:
        whole.paste(image, (0, top))
        top += image.height
    return _png(whole)


def placeholder(words: str) -> bytes:
    """For a page of which there is no picture."""
    image = Image.new("L", (600, 80), 255)
    ImageDraw.Draw(image).text((20, 28), words, 0, font_size=20)
    return _png(image)


def _png(image: Image.Image) -> bytes:
    """In sixteen greys."""
    coarse = image.point(lambda level: level // 16)
    coarse.putpalette([17 * step for step in range(16) for _ in "RGB"])
    coarse.save(file := BytesIO(), "PNG", bits=4, compress_level=3)
    return file.getvalue()
