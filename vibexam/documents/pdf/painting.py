"""A reportlab canvas that paints boxes. All that reaches below reportlab's drawing calls is here."""

import zlib
from collections.abc import Iterable
from functools import lru_cache
from io import BytesIO

from reportlab.lib.utils import ImageReader
from reportlab.pdfbase.pdfdoc import (
    PDFArray,
    PDFDictionary,
    PDFIndirectObject,
    PDFObjectReference,
    PDFStream,
    PDFTrailer,
)
from reportlab.pdfgen.canvas import Canvas

from .boxes import RGB, Bitmap, Box, Field, Ink, Placed
from .fonts import FACES, HIDDEN, Face, subset

_PRINTED, _UNSEEN = 4, 2  # an annotation's flags
_READ_ONLY, _MULTILINE, _NO_SPELL_CHECK = 1, 1 << 12, 1 << 22  # a field's flags
_HEADER = b"%PDF-1.5\n%\xe2\xe3\xcf\xd3\n"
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
    """The file is what each `take` returns and then what `finish` does. reportlab would hold it all."""

    def __init__(self, size: tuple[float, float], title: str) -> None:
        super().__init__(None, size, invariant=1, pageCompression=0, lang="en")
        self.setTitle(_encodable(title))
        self.setCreator("vibexam")
        self.setAuthor("")
        self.setSubject("")
        self._glyphs: set[int] = set()
        self._fields: list[object] = []
        self._resources = self._object(Font=PDFObjectReference("BasicFonts"))  # of a page with no picture
        self._offsets: dict[str, int] = {}  # in the file, of each object written
        self._untaken = [_HEADER]
        self._length = len(_HEADER)

    def add_page(self, boxes: Iterable[Placed], left: float, top: float) -> None:
        """Paint a page, with the boxes placed from this corner."""
        code = [f"{RGB['ink']} rg {RGB['ink']} RG"]
        for x, y, box in boxes:
            self._paint(box, left + x, top + y, 1, code)
        self.addLiteral("\n".join(code))
        self.showPage()
        pages = self._doc.Pages.pages
        page = pages[-1]
        page.Contents = self._doc.Reference(_stream(zlib.compress(page.stream.encode("latin-1"), 2)))
        if not page.XObjects:
            page.Resources = self._resources
        pages[-1] = self._doc.Reference(page)
        self._write(page.Contents.name)
        self._write(pages[-1].name)

    def take(self) -> bytes:
        """The next stretch of the file."""
        data, self._untaken = b"".join(self._untaken), []
        return data

    def _write(self, name: str) -> None:
        """Move a finished object from reportlab's hands into the file."""
        data = PDFIndirectObject(name, self._doc.idToObject[name]).format(self._doc)
        self._doc.idToObject[name] = None
        self._offsets[name] = self._length
        self._untaken.append(data)
        self._length += len(data)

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
        """The rest of the file."""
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
        return self._closing()

    def _closing(self) -> bytes:
        """The objects that are left, the table of them all, and the trailer."""
        doc = self._doc
        doc.Catalog.Outlines = None
        doc.info.digest(doc.signature)
        root, info = doc.Reference(doc.Catalog), doc.Reference(doc.info)
        table = ["0000000000 65535 f \n"]
        while name := doc.numberToId.get(len(table)):  # writing one object can add others
            if name not in self._offsets:
                self._write(name)
            table.append(f"{self._offsets[name]:010} 00000 n \n")
        trailer = PDFTrailer(self._length, len(table), Root=root, Info=info, ID=doc.ID())
        return self.take() + f"xref\n0 {len(table)}\n{''.join(table)}".encode() + trailer.format(doc)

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
            FontFile2=_stream(cut.program, Length1=cut.length),
            **_METRICS,
        )
        font = self._object(
            Type="/Font",
            Subtype="/CIDFontType2",
            BaseFont=name,
            CIDSystemInfo="<</Registry (Adobe) /Ordering (Identity) /Supplement 0>>",
            CIDToGIDMap=_stream(zlib.compress(bytes(2 * max(glyphs) + 2))) if face is HIDDEN else "/Identity",
            FontDescriptor=descriptor,
            W=cut.widths,
        )
        return self._object(
            Type="/Font",
            Subtype="/Type0",
            BaseFont=name,
            Encoding="/Identity-H",
            DescendantFonts=PDFArray([font]),
            ToUnicode=_stream(cut.to_unicode),
        )


@lru_cache(maxsize=64)
def _scaling(scale: float) -> str:
    return " 0 0 ".join([f"{scale:.8f}".rstrip("0")] * 2)


def _stream(deflated: bytes, **entries: object) -> PDFStream:
    return PDFStream(PDFDictionary({"Filter": "/FlateDecode", **entries}), deflated)


def _encodable(text: str) -> str:
    return text.encode(errors="replace").decode()


def _text(value: str) -> str:
    return f"<feff{_encodable(value).encode('utf-16-be').hex()}>" if value else "()"
