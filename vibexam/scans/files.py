"""The pages of a scanned file, as grey images, one at a time."""

import hashlib
import struct
import warnings
from collections.abc import Callable
from contextlib import closing, suppress
from io import BytesIO
from pathlib import Path
from typing import BinaryIO

import pypdfium2 as pdfium
from PIL import Image, ImageOps, JpegImagePlugin, PngImagePlugin, TiffImagePlugin

from vibexam.errors import InputError
from vibexam.tables.formats import limits
from vibexam.tables.formats.forms import is_pdf

MOST_PIXELS = 70_000_000  # A4 at 600 dpi has 35 million, and a phone's finest photo 50 or 64
Source = Path | bytes
_LONGEST = 2340  # pixels: A4 at 200 dpi
_OPENERS: dict[bytes, Callable[[BinaryIO], Image.Image]] = {
    b"\xff\xd8\xff": JpegImagePlugin.JpegImageFile,
    b"\x89PNG": PngImagePlugin.PngImageFile,
    b"II*\0": TiffImagePlugin.TiffImageFile,
    b"MM\0*": TiffImagePlugin.TiffImageFile,
}
_FAULTS = (OSError, ValueError, TypeError, KeyError, SyntaxError, EOFError, struct.error, pdfium.PdfiumError)
_PAGES_AN_OPENING = 50  # pdfium keeps what it has parsed until the file is closed


class Damaged(Exception):
    """A page that cannot be decoded."""


class TooLarge(Exception):
    """A page of more than `MOST_PIXELS`."""

    def __init__(self, pixels: int) -> None:
        self.pixels = pixels


def is_scannable(head: bytes) -> bool:
    """Whether a file that begins with these 1,024 bytes is a PDF, JPEG, PNG or TIFF."""
    return head.startswith(tuple(_OPENERS)) or is_pdf(head)


class ScanFile:
    """A PDF, JPEG, PNG or TIFF file, known by its content. Close it after use."""

    def __init__(self, source: Source) -> None:
        self._document: pdfium.PdfDocument | Image.Image | None = None
        self._rendered = 0
        try:
            self._stream: BinaryIO = BytesIO(source) if isinstance(source, bytes) else source.open("rb")
        except OSError as error:
            raise InputError(f"the file cannot be opened ({error.strerror}). Check the path.") from None
        try:
            self._document = self._opened()
        except InputError:
            self.close()
            raise

    def _opened(self) -> pdfium.PdfDocument | Image.Image:
        head = self._stream.read(1024)
        self._stream.seek(0)
        try:
            for start, opener in _OPENERS.items():
                if head.startswith(start):
                    return opener(self._stream)
            if b"%PDF-" in head:
                return pdfium.PdfDocument(self._stream)
        except _FAULTS:
            raise InputError(
                "the scan is damaged, cut short or locked with a password. Scan or save it again."
            ) from None
        raise InputError("this is not a PDF, JPEG, PNG or TIFF file. Save the scan as one of those.")

    def count(self) -> int:
        """How many pages it has. Where a TIFF file breaks off, the break counts as a last, damaged page."""
        if isinstance(self._document, pdfium.PdfDocument):
            return len(self._document)
        count = 1
        while isinstance(self._document, TiffImagePlugin.TiffImageFile):
            try:
                with warnings.catch_warnings(action="ignore"):
                    self._document.seek(count)
            except EOFError:
                break
            except _FAULTS:
                return count + 1
            count += 1
        return count

    def is_form(self) -> bool:
        """Whether it is a PDF with fields to fill in. A copier may add one for a signature."""
        document = self._document
        if not isinstance(document, pdfium.PdfDocument) or len(document) > limits.FORM_PAGES:
            return False
        for index in range(len(document)):
            with suppress(*_FAULTS), closing(document[index]) as page:
                if any(_is_field(page, n) for n in range(pdfium.raw.FPDFPage_GetAnnotCount(page))):
                    return True
        return False

    def digest(self) -> bytes:
        """Of the whole file."""
        self._stream.seek(0)
        return hashlib.file_digest(self._stream, "sha256").digest()  # type: ignore[call-overload]

    def image(self, index: int) -> Image.Image:
        """A page, counted from 0, at 200 dpi or a little more. Raises Damaged or TooLarge."""
        try:
            with warnings.catch_warnings(action="ignore"):  # of odd metadata
                if isinstance(self._document, Image.Image):
                    return _decoded(self._document, index)
                return self._drawn(self._document, index)
        except _FAULTS as error:
            raise Damaged from error

    def _drawn(self, document: pdfium.PdfDocument, index: int) -> Image.Image:
        self._rendered += 1
        if self._rendered % _PAGES_AN_OPENING == 0:
            document.close()
            self._document = document = pdfium.PdfDocument(self._stream)
        with closing(document[index]) as page:
            return _page_image(page)

    def close(self) -> None:
        """Let go of the file."""
        if self._document is not None:
            self._document.close()
        self._stream.close()


def _is_field(page: pdfium.PdfPage, index: int) -> bool:
    raw, kind = pdfium.raw, (pdfium.raw.FPDF_WCHAR * 8)()
    note = raw.FPDFPage_GetAnnot(page, index)
    raw.FPDFAnnot_GetStringValue(note, b"FT", kind, 16)
    is_widget = raw.FPDFAnnot_GetSubtype(note) == raw.FPDF_ANNOT_WIDGET
    raw.FPDFPage_CloseAnnot(note)
    return is_widget and not bytes(kind).decode("utf-16-le").startswith("Sig")


def _check_size(width: int, height: int) -> None:
    if width * height > MOST_PIXELS:
        raise TooLarge(width * height)


def _page_image(page: pdfium.PdfPage) -> Image.Image:
    objects = list(page.get_objects())
    pictures = [each for each in objects if isinstance(each, pdfium.PdfImage)]
    for picture in pictures:
        _check_size(*picture.get_px_size())
    alone = len(objects) == len(pictures) == 1 and not pdfium.raw.FPDFPage_GetAnnotCount(page)
    if alone and pictures[0].get_filters() == [
        "DCTDecode"
    ]:  # a copier's page: four times as quick as drawing it
        matrix, file = (
            pictures[0].get_matrix(),
            JpegImagePlugin.JpegImageFile(BytesIO(pictures[0].get_data())),
        )
        if matrix.a > 0 and matrix.d > 0 and file.mode != "CMYK":
            return _decoded(file, 0).rotate(-page.get_rotation(), expand=True)
    image = page.render(_LONGEST / max(page.get_size()), grayscale=True).to_pil().convert("L")
    if image.getextrema() == (255, 255):
        for picture in pictures:  # one that cannot be decoded is drawn as nothing, but raises here
            picture.get_bitmap()
    return image


def _decoded(file: Image.Image, index: int) -> Image.Image:
    file.seek(index)
    _check_size(*file.size)
    share = _LONGEST / max(file.size)
    file.draft("L", (round(share * file.width), round(share * file.height)))
    image = ImageOps.exif_transpose(file)
    if image.mode.startswith("I"):  # 16 bits
        image = image.convert("I").point(lambda level: level / 257)
    elif image.has_transparency_data:
        image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
    return image.convert("L").reduce(max(1, max(image.size) // _LONGEST))
