"""Boxes, painted on the pages of a PDF."""

import zlib
from collections.abc import Iterable
from functools import lru_cache
from io import BytesIO

from .boxes import RGB, Bitmap, Field, Ink, Placed
from .fonts import FACES, HIDDEN, Face, subset
from .objects import Objects, stream, text

_PRINTED, _UNSEEN = 4, 2  # an annotation's flags
_READ_ONLY, _MULTILINE, _NO_SPELL_CHECK = 1, 1 << 12, 1 << 22  # a field's flags
_METRICS = (
    "/Ascent 762 /Descent -238 /CapHeight 657 /StemV 80 /ItalicAngle 0 /Flags 4 "
    "/FontBBox [-1000 -1700 4000 4200]"
)
_HELVETICA = "<</Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding>>"


class BoxCanvas:
    """The file is what each `take` returns and then what `finish` does, so it need never be held whole."""

    def __init__(self, size: tuple[float, float], title: str) -> None:
        self._size, self._title = size, title
        self._file = Objects()
        self._tree, self._fonts, self._page = (self._file.reserve() for _ in range(3))
        self.pages: list[str] = []  # here and below, references to objects
        self._fields: list[str] = []
        self._glyphs: set[int] = set()
        self._images: dict[bytes, str] = {}  # by their data
        self._page_fields: list[str] = []
        self._page_images: dict[str, str] = {}  # by their names in its operators

    def add_page(self, boxes: Iterable[Placed], left: float, top: float) -> None:
        """Paint a page, with the boxes placed from this corner."""
        code = [f"{RGB['ink']} rg {RGB['ink']} RG"]
        self._paint(boxes, left, top, 1, code)
        contents = self._file.add(stream(zlib.compress("\n".join(code).encode("latin-1"), 1)))
        images = " ".join(f"/{name} {image}" for name, image in self._page_images.items())
        fields = f"/Annots [{' '.join(self._page_fields)}]" if self._page_fields else ""
        self._file.add(
            f"<</Type /Page /Parent {self._tree} /MediaBox [0 0 {self._size[0]:.4f} {self._size[1]:.4f}] "
            f"/Resources <</Font {self._fonts} /XObject <<{images}>>>> /Contents {contents} {fields}>>",
            self._page,
        )
        self.pages.append(self._page)
        self._fields += self._page_fields
        self._page, self._page_fields, self._page_images = self._file.reserve(), [], {}

    def take(self) -> bytes:
        """The next stretch of the file."""
        return self._file.take()

    def _paint(self, boxes: Iterable[Placed], left: float, top: float, scale: float, code: list[str]) -> None:
        for dx, dy, box in boxes:
            x, y, content, inner = left + dx * scale, top + dy * scale, box.content, scale * box.scale
            if isinstance(content, Ink):
                code.append(f"q {_scaling(inner)} {x:.2f} {y:.2f} cm {content.code} Q")
                self._glyphs.update(content.glyphs)
            elif content:
                area = (x, y - box.depth * scale, box.width * scale, box.extent * scale)
                if isinstance(content, Bitmap):
                    code.append(self._shown(content.data, *area))
                else:
                    self._add_field(content, *area)
            if box.children:
                self._paint(box.children, x, y, inner, code)

    def _shown(self, data: bytes, x: float, y: float, width: float, height: float) -> str:
        if data not in self._images:
            self._images[data] = self._file.add(_image(data))
        name = f"I{self._images[data].split()[0]}"
        self._page_images[name] = self._images[data]
        return f"q {width:.3f} 0 0 {height:.3f} {x:.3f} {y:.3f} cm /{name} Do Q"

    def _add_field(self, field: Field, x: float, y: float, width: float, height: float) -> None:
        flags, size = (_MULTILINE, 10) if field.multiline else (_NO_SPELL_CHECK, 0)  # size 0 shrinks to fit
        area = f"[{x:.3f} {y:.3f} {x + width:.3f} {y + height:.3f}]"
        self._add_widget(field.name, "", f"/Rect {area} /F {_PRINTED} /Ff {flags} /DA (/Helv {size} Tf 0 g)")

    def add_hidden_field(self, name: str, value: str) -> None:
        """On the page that is added next."""
        self._add_widget(name, value, f"/Rect [0 0 1 1] /F {_UNSEEN} /Ff {_READ_ONLY}")

    def _add_widget(self, name: str, value: str, entries: str) -> None:
        widget = (
            f"<</Type /Annot /Subtype /Widget /FT /Tx /P {self._page} /T ({name}) /TU ({name}) "
            f"/V {text(value)} /DV {text(value)} {entries}>>"
        )
        self._page_fields.append(self._file.add(widget))

    def finish(self) -> bytes:
        """The rest of the file."""
        file, fonts, form = self._file, [], ""
        for face in FACES:
            if glyphs := {key & 0xFFFF for key in self._glyphs if key >> 16 == face.number}:
                fonts.append(f"/{face.resource} {self._embed(face, glyphs)}")
        file.add(f"<<{' '.join(fonts)}>>", self._fonts)
        file.add(f"<</Type /Pages /Count {len(self.pages)} /Kids [{' '.join(self.pages)}]>>", self._tree)
        if self._fields:
            resources = f"/DA (/Helv 0 Tf 0 g) /DR <</Font <</Helv {file.add(_HELVETICA)}>>>>"
            form = "/AcroForm " + file.add(f"<</Fields [{' '.join(self._fields)}] {resources}>>")
        # The catalogue takes the place that was kept for a further page.
        root = file.add(f"<</Type /Catalog /Pages {self._tree} /Lang (en) {form}>>", self._page)
        return file.finish(root, file.add(f"<</Title {text(self._title)} /Creator (vibexam)>>"))

    def _embed(self, face: Face, glyphs: set[int]) -> str:
        """A composite font whose character codes are glyph numbers."""
        add, cut = self._file.add, subset(face, glyphs)
        digest = zlib.crc32(cut.to_unicode)
        name = "/" + "".join(chr(65 + digest // 26**i % 26) for i in range(6)) + f"+{face.path.stem}"
        program = add(stream(cut.program, f"/Length1 {cut.length}"))
        descriptor = add(f"<</Type /FontDescriptor /FontName {name} /FontFile2 {program} {_METRICS}>>")
        numbering = add(stream(zlib.compress(bytes(2 * max(glyphs) + 2)))) if face is HIDDEN else "/Identity"
        font = add(
            f"<</Type /Font /Subtype /CIDFontType2 /BaseFont {name} "
            "/CIDSystemInfo <</Registry (Adobe) /Ordering (Identity) /Supplement 0>> "
            f"/CIDToGIDMap {numbering} /FontDescriptor {descriptor} /W {cut.widths}>>"
        )
        return add(
            f"<</Type /Font /Subtype /Type0 /BaseFont {name} /Encoding /Identity-H "
            f"/DescendantFonts [{font}] /ToUnicode {add(stream(cut.to_unicode))}>>"
        )


@lru_cache(maxsize=64)
def _scaling(scale: float) -> str:
    return " 0 0 ".join([f"{scale:.8f}".rstrip("0")] * 2)


@lru_cache(maxsize=16)
def _image(data: bytes) -> bytes:
    """A PNG or a JPEG as an object. What is transparent is white, as on paper."""
    from PIL import Image

    with Image.open(BytesIO(data)) as image:
        space = "/DeviceGray" if image.mode == "L" else "/DeviceRGB"
        entries = (
            f"/Type /XObject /Subtype /Image /Width {image.width} /Height {image.height} "
            f"/ColorSpace {space} /BitsPerComponent 8"
        )
        if image.format == "JPEG" and image.mode in ("L", "RGB"):
            return stream(data, entries, "/DCTDecode")
        paper, layer = (
            Image.new("L" if image.mode == "L" else "RGB", image.size, "white"),
            image.convert("RGBA"),
        )
    paper.paste(layer, mask=layer)
    return stream(zlib.compress(paper.tobytes()), entries)
