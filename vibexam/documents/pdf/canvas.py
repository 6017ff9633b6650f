"""A reportlab canvas that paints boxes. All that reaches below reportlab's drawing calls is here."""

import zlib
from collections.abc import Iterable
from functools import lru_cache
from io import BytesIO

from reportlab.lib.utils import ImageReader
from reportlab.pdfbase.pdfdoc import PDFArray, PDFDictionary, PDFObjectReference, PDFStream
from reportlab.pdfgen.canvas import Canvas

from .boxes import RGB, Bitmap, Box, Field, Ink, Placed
from .fonts import FACES, HIDDEN, Face, subset

_PRINTED, _UNSEEN = 4, 2  # an annotation's flags
_READ_ONLY, _MULTILINE, _NO_SPELL_CHECK = 1, 1 << 12, 1 << 22  # a field's flags
_METRICS = {
    "Ascent": 762,
    "Descent": -238,
    "CapHeight": 657,
    "StemV": 80,
    "ItalicAngle": 0,
    "Flags": 4,
    "FontBBox": "[-1000 -1700 4000 4200]",
}


class BoxCanvas(Canvas):
    def __init__(self, size: tuple[float, float], title: str) -> None:
        super().__init__(None, size, invariant=1, pageCompression=0, pdfVersion=(1, 5), lang="en")
        self.setTitle(_encodable(title))
        self.setCreator("vibexam")
        self.setAuthor("")
        self.setSubject("")
        self._glyphs: set[int] = set()
        self._fields: list[object] = []
        self._resources = self._object(Font=PDFObjectReference("BasicFonts"))  # of a page with no picture

    def add_page(self, boxes: Iterable[Placed], left: float, top: float) -> None:
        code = [f"{RGB['ink']} rg {RGB['ink']} RG"]
        for x, y, box in boxes:
            self._paint(box, left + x, top + y, 1, code)
        self.addLiteral("\n".join(code))
        self.showPage()
        # Deflate now: reportlab would hold every page as text until the end.
        page = self._doc.Pages.pages[-1]
        page.Contents, page.stream = _Stream(zlib.compress(page.stream.encode("latin-1"), 2)), None
        if not page.XObjects:
            page.Resources = self._resources

    def _paint(self, box: Box, x: float, y: float, scale: float, code: list[str]) -> None:
        content, inner = box.content, scale * box.scale
        if isinstance(content, Ink):
            code.append(f"q {_scaling(inner)} {x:.2f} {y:.2f} cm {content.code} Q")
            self._glyphs.update(content.glyphs)
        elif content:
            area = (x, y - box.depth * scale, box.width * scale, box.extent * scale)
            if isinstance(content, Bitmap):
                self.drawImage(ImageReader(BytesIO(content.data)), *area, mask="auto")
            else:
                self._add_field(content, *area)
        for dx, dy, child in box.children:
            self._paint(child, x + dx * inner, y + dy * inner, inner, code)

    def _add_field(self, field: Field, x: float, y: float, width: float, height: float) -> None:
        flags, size = (_MULTILINE, 10) if field.multiline else (_NO_SPELL_CHECK, 0)  # size 0 shrinks to fit
        area = PDFArray([x, y, x + width, y + height])
        self._add_widget(field.name, "", Rect=area, F=_PRINTED, Ff=flags, DA=f"(/Helv {size} Tf 0 g)")

    def add_hidden_field(self, name: str, value: str) -> None:
        """On the page that is added next."""
        self._add_widget(name, value, Rect="[0 0 1 1]", F=_UNSEEN, Ff=_READ_ONLY)

    def _add_widget(self, name: str, value: str, **entries: object) -> None:
        # Not through `acroForm.textfield`, which draws the value and so takes only Latin-1.
        entries |= {"Type": "/Annot", "Subtype": "/Widget", "FT": "/Tx", "P": self._doc.thisPageRef()}
        entries |= {"T": f"({name})", "TU": f"({name})", "V": _text(value), "DV": _text(value)}
        widget = PDFDictionary(entries)
        self._addAnnotation(widget)
        self._fields.append(self._doc.Reference(widget))

    def finish(self) -> bytes:
        fonts = self._doc.idToObject["BasicFonts"].dict
        for face in FACES:
            if glyphs := {key & 0xFFFF for key in self._glyphs if key >> 16 == face.number}:
                fonts[face.resource] = self._embed(face, glyphs)
        if self._fields:
            helvetica = self._object(
                Type="/Font", Subtype="/Type1", BaseFont="/Helvetica", Encoding="/WinAnsiEncoding"
            )
            resources = PDFDictionary({"Font": PDFDictionary({"Helv": helvetica})})
            form = self._object(Fields=PDFArray(self._fields), DA="(/Helv 0 Tf 0 g)", DR=resources)
            self.setCatalogEntry("AcroForm", form)
        return self.getpdfdata()

    def _object(self, **entries: object) -> object:
        return self._doc.Reference(PDFDictionary(entries))

    def _embed(self, face: Face, glyphs: set[int]) -> object:
        """A composite font whose character codes are glyph numbers."""
        cut = subset(face, glyphs)
        digest = zlib.crc32(cut.to_unicode)
        name = "/" + "".join(chr(65 + digest // 26**i % 26) for i in range(6)) + f"+{face.path.stem}"
        descriptor = self._object(
            Type="/FontDescriptor",
            FontName=name,
            FontFile2=_Stream(cut.program, Length1=cut.length),
            **_METRICS,
        )
        font = self._object(
            Type="/Font",
            Subtype="/CIDFontType2",
            BaseFont=name,
            CIDSystemInfo="<</Registry (Adobe) /Ordering (Identity) /Supplement 0>>",
            CIDToGIDMap=_Stream(zlib.compress(bytes(2 * max(glyphs) + 2))) if face is HIDDEN else "/Identity",
            FontDescriptor=descriptor,
            W=cut.widths,
        )
        return self._object(
            Type="/Font",
            Subtype="/Type0",
            BaseFont=name,
            Encoding="/Identity-H",
            DescendantFonts=PDFArray([font]),
            ToUnicode=_Stream(cut.to_unicode),
        )


@lru_cache(maxsize=64)
def _scaling(scale: float) -> str:
    return " 0 0 ".join([f"{scale:.8f}".rstrip("0")] * 2)


class _Stream(PDFStream):
    """Deflated already. Once written it lets go of its bytes, so that a large file is not held twice."""

    def __init__(self, deflated: bytes, **entries: object) -> None:
        super().__init__(PDFDictionary({"Filter": "/FlateDecode", **entries}), deflated)

    def format(self, document: object) -> bytes:
        written, self.content = super().format(document), None
        return written


def _encodable(text: str) -> str:
    return text.encode(errors="replace").decode()


def _text(value: str) -> str:
    return f"<feff{_encodable(value).encode('utf-16-be').hex()}>" if value else "()"
