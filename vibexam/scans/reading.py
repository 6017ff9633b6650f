"""From scanned files to what is on each page.

    with closing(PageReader([geometry])) as reader:
        pages = [reader(ref) for ref in page_refs(Path("scans.pdf"))]

The reader and the references pickle, so `mapped(reader, refs, workers)` shares the work among processes.
"""

from collections.abc import Iterable
from contextlib import closing
from functools import cache
from hashlib import sha256
from io import BytesIO
from pathlib import Path
from typing import NamedTuple

import numpy as np
from PIL import Image

from vibexam.documents.sheets.geometry import Geometry
from vibexam.errors import InputError

from .files import Damaged, ScanFile, Source, TooLarge
from .model.network import WEIGHTS
from .panels import read_panels
from .raster import blots
from .registration import darkness, find_codes, straightened
from .results import BlankPage, OversizePage, Page, SheetPage, UnknownPage, UnreadablePage, WorkingPage
from .unprinting import INK

VERSION = 3  # raise it when the same page would be read differently, so that cached readings lapse
_PICTURE = 1100  # pixels along the longer side of a whole page's picture


class PageRef(NamedTuple):
    source: Source
    name: str  # of the file, for messages
    page: int  # from 1
    digest: str  # of the file, the page and the reader: the key for a cache of one exam's readings
    tag: str = ""  # of the file and the page alone: what a decision calls it, whatever the file's name


def page_refs(source: Source, name: str = "") -> list[PageRef]:
    """The pages of a file, none of them decoded. Raises InputError if the file cannot be opened at all."""
    name = name or (source.name if isinstance(source, Path) else "The scan")
    with closing(ScanFile(source)) as file:
        count, digest = file.count(), file.digest()
    if not count:
        raise InputError("the file has no pages. Scan it again.")
    return [
        PageRef(source, name, n, _hashed(digest + _edition(), n)[:32], f"p{_hashed(digest, n)[:9]}")
        for n in range(1, count + 1)
    ]


def _hashed(digest: bytes, page: int) -> str:
    return sha256(b"%b%d" % (digest, page)).hexdigest()


class PageReader:
    """Reads pages of the sheets that have these geometries. It keeps the latest file open until closed."""

    def __init__(self, geometries: Iterable[Geometry]) -> None:
        self._geometries = tuple(geometries)
        self._open: tuple[Source, ScanFile] | None = None

    def __call__(self, ref: PageRef) -> Page:
        """A page that cannot be read gives a result that says so."""
        try:
            if not self._open or self._open[0] != ref.source:
                self.close()
                self._open = ref.source, ScanFile(ref.source)
            image = self._open[1].image(ref.page - 1)
        except TooLarge as refused:
            return OversizePage(refused.pixels)
        except (Damaged, InputError):
            self.close()
            return UnreadablePage("damaged")
        return read_image(image, self._geometries)

    def close(self) -> None:
        """Let go of the open file."""
        if self._open:
            self._open[1].close()
            self._open = None


def read_image(image: Image.Image, geometries: Iterable[Geometry]) -> Page:
    """What a grey image of one page holds."""
    if _is_blank(image):
        return BlankPage()
    found = find_codes(image)
    if not found:
        return UnknownPage(_picture(image))
    if len(found) > 1:
        return UnreadablePage("several_pages", _picture(image))
    ((code, corners),) = found.items()
    geometry = next(
        (each for each in geometries if (each.exam, each.tag) == (code.exam, code.geometry)), None
    )
    if geometry is None or code.page > len(geometry.pages):
        return UnknownPage(_picture(image), code)
    if len(corners) < 2:
        return UnreadablePage("too_few_codes", _picture(image), code)
    upright = straightened(image, corners, geometry)
    parts = read_panels(darkness(upright), geometry, code.page)
    student_id = parts.pop(0) if geometry.id_grid else None
    if code.page == 0:
        return WorkingPage(code, _picture(upright), student_id)
    return SheetPage(code, tuple(parts), student_id)


def _is_blank(image: Image.Image) -> bool:
    """Whether it is pale all over, but for dust, and for the edges with their shadows and punched holes."""
    width, height = image.size
    if min(width, height) < 200:
        return False
    small = image.reduce(2, (width // 13, height // 25, width - width // 13, height - height // 25))
    if np.mean(np.asarray(small) < 128) > 0.005:
        return False
    inked = darkness(small) > INK
    inked &= inked.mean(0) < 0.8  # a streak from dirt on the copier's glass
    inked &= inked.mean(1, keepdims=True) < 0.8
    return all(blot.extent < max(small.size) / 130 for blot in blots(inked, 6))


def _picture(image: Image.Image) -> bytes:
    small = image.copy()
    small.thumbnail((_PICTURE, _PICTURE))
    small.save(file := BytesIO(), "JPEG", quality=50)
    return file.getvalue()


@cache
def _edition() -> bytes:
    return sha256(b"%d%b" % (VERSION, WEIGHTS.read_bytes())).digest()
