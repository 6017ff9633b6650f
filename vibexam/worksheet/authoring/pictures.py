"""An instructor's own PNG or JPEG, made small enough to be stored with every paper."""

import sys
import warnings
from functools import lru_cache
from io import BytesIO
from pathlib import Path
from typing import TYPE_CHECKING

from vibexam.errors import InputError
from vibexam.worksheet.blocks import Picture

if TYPE_CHECKING:
    from PIL.Image import Image

NARROWEST, USUAL, WIDEST, TALLEST = 10, 80, 150, 150  # mm, as printed
LARGEST_FILE = 50_000_000  # bytes
LARGEST_STORED = 150_000
_DOTS_AN_INCH = 250
_INCH = 25.4


def picture(path: str | Path, *, width: float = USUAL, description: str = "") -> Picture:
    """A PNG or JPEG, `width` millimetres wide. A relative path starts from the calling file's folder.

    `description` is for those who cannot see the picture.
    """
    file = Path(sys._getframe(1).f_code.co_filename).parent / path
    if isinstance(width, bool) or not isinstance(width, int | float) or not NARROWEST <= width <= WIDEST:
        raise InputError(
            f"{file}: the width is {width!r}. Give a number of millimetres from {NARROWEST} to {WIDEST}."
        )
    try:
        status = file.stat()
    except (OSError, ValueError):
        raise InputError(f"{file}: there is no such picture. Check its name and folder.") from None
    if status.st_size > LARGEST_FILE:
        raise InputError(f"{file}: the picture is over {LARGEST_FILE // 10**6} MB. Save a smaller copy.")
    data, wide, high = _prepared(file, width, (status.st_mtime_ns, status.st_size))
    return Picture(data, wide * 72 / _INCH, high * 72 / _INCH, description or "A picture for this question.")


@lru_cache(maxsize=256)
def _prepared(file: Path, width: float, version: tuple[int, int]) -> tuple[bytes, float, float]:
    """The bytes to store, and the printed size in millimetres."""
    image, is_photograph = _opened(file)
    scale = min(width / image.width, TALLEST / image.height)
    wide, high = scale * image.width, scale * image.height
    image = _on_white(image)
    dots = round(max(wide, high) / _INCH * _DOTS_AN_INCH)
    while True:
        image.thumbnail((dots, dots))
        for kind in ["JPEG"] if is_photograph else ["PNG", "JPEG"]:
            stored = BytesIO()
            image.save(stored, kind, quality=85, optimize=True)
            if stored.tell() <= LARGEST_STORED:
                return stored.getvalue(), wide, high
        dots = round(0.85 * dots)


def _opened(file: Path) -> tuple["Image", bool]:
    """The picture the right way up, and whether it was a JPEG."""
    from PIL import Image, ImageOps

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error", Image.DecompressionBombWarning)
            with Image.open(file, formats=["PNG", "JPEG"]) as image:
                image.load()
                return ImageOps.exif_transpose(image), image.format != "PNG"
    except (Image.DecompressionBombError, Image.DecompressionBombWarning):
        raise InputError(f"{file}: the picture has too many pixels. Save a smaller copy.") from None
    except PermissionError:
        raise InputError(f"{file}: the picture cannot be read. Allow reading it.") from None
    except (OSError, SyntaxError, ValueError):
        raise InputError(f"{file}: this is not a PNG or JPEG, or it is damaged. Save it as one.") from None


def _on_white(image: "Image") -> "Image":
    """As it looks on paper. The copy carries no metadata, such as where a photograph was taken."""
    from PIL import Image

    if image.mode.startswith("I"):  # 16-bit grey, which a plain conversion would clip to white
        image = image.convert("I").point(lambda level: level / 257).convert("L")
    paper, layer = Image.new("RGB", image.size, "white"), image.convert("RGBA")
    paper.paste(layer, mask=layer)
    return paper
