"""The STIX Two faces: how words are measured and encoded, and how a face is cut down for embedding.

Text is encoded as glyph numbers, which are the same in every file, so that a line once set can be reused.
"""

import string
import unicodedata
import zlib
from functools import cached_property, lru_cache
from pathlib import Path
from typing import NamedTuple

import uharfbuzz as hb
from msgspec import Struct

_FOLDER = Path(__file__).parent.parent / "fonts"
_LIGATURES_OFF = {"liga": False, "clig": False, "ccmp": False, "calt": False}  # one glyph a character


class Piece(Struct, frozen=True, gc=False):
    """A stretch of a word in one face, or a formula. Lengths are in thousandths of the type size."""

    width: float
    code: str  # with a face, the inside of a TJ array; without, operators that stand alone
    glyphs: tuple[int, ...]
    face: "Face | None" = None
    height: float = 0
    depth: float = 0
    direction: int = 1  # -1 for right to left, 0 for spaces, digits and punctuation


class Subset(NamedTuple):
    """What a file holds of a face."""

    program: bytes  # deflated
    length: int  # before that
    widths: str
    to_unicode: bytes  # deflated


class Face:
    def __init__(self, number: int, file: str, usual: str = "") -> None:
        self.number = number
        self.path = _FOLDER / file
        self.resource = f"T{number}"  # its name in a page's operators
        self.usual = usual  # always embedded, so that a class's papers share one subset

    @cached_property
    def font(self) -> hb.Font:
        """The font, ready for shaping."""
        return hb.Font(hb.Face(self.path.read_bytes()))

    @cached_property
    def characters(self) -> frozenset[str]:
        """Those that the face has a glyph for."""
        return frozenset(map(chr, self.font.face.unicodes))

    @cached_property
    def usual_glyphs(self) -> frozenset[int]:
        """Those that every file embeds."""
        return frozenset(self.font.get_nominal_glyph(ord(character)) for character in self.usual)

    @cached_property
    def _meanings(self) -> dict[int, str]:
        return {self.font.get_nominal_glyph(ord(c)): c for c in sorted(self.characters, reverse=True)}

    def key(self, glyph: int) -> int:
        """One number for this face and a glyph of it."""
        return self.number << 16 | glyph

    def set(self, text: str) -> Piece:
        """The text, kerned."""
        buffer = hb.Buffer()
        buffer.add_str(text)
        buffer.guess_segment_properties()
        buffer.direction, buffer.language = "ltr", "en"
        hb.shape(self.font, buffer, _LIGATURES_OFF)
        code, keys, width = "", [], 0
        for info, position in zip(buffer.glyph_infos, buffer.glyph_positions, strict=True):
            glyph, advance = info.codepoint, position.x_advance
            code += f"<{glyph:04x}>{self.advance(glyph) - advance or ''}"
            keys.append(self.key(glyph))
            width += advance
        return Piece(width, code, tuple(keys), self, direction=int(any(map(str.isalpha, text))))

    def advance(self, glyph: int) -> int:
        """A glyph's width, in thousandths of the type size."""
        return self.font.get_glyph_h_advance(glyph)

    def meaning(self, glyph: int) -> str:
        """What a glyph extracts as. A variant, such as `three.ssty`, stands for its plain form."""
        plain = self.font.get_glyph_from_name(self.font.glyph_to_string(glyph).partition(".")[0])
        text = self._meanings.get(glyph) or self._meanings.get(plain, " ")
        return unicodedata.normalize("NFKC", text) if text >= "\U0001d400" or text == "ℎ" else text

    def outlines(self, glyphs: frozenset[int]) -> bytes:
        """A font program that keeps only these glyphs, each under its own number."""
        wanted = hb.SubsetInput()
        wanted.flags = hb.SubsetFlags.RETAIN_GIDS | hb.SubsetFlags.NO_LAYOUT_CLOSURE
        wanted.glyph_set.update(glyphs)
        unused = (b"GSUB", b"GPOS", b"GDEF", b"MATH", b"STAT")
        wanted.drop_table_tag_set.update({int.from_bytes(tag) for tag in unused})
        return hb.subset(self.font.face, wanted).blob.data


class HiddenFace(Face):
    """Has no glyphs: its codes are characters. It lies unseen over outlines, to be searched and copied."""

    def set(self, text: str) -> Piece:
        """Each character as its own code."""
        codes = [ord(c) if ord(c) <= 0xFFFF else 0xFFFD for c in text]
        code = "".join(f"{each:04x}" for each in codes)
        return Piece(500 * len(codes), f"<{code}>", tuple(map(self.key, codes)), self)

    def advance(self, glyph: int) -> int:
        """Every character is half an em wide."""
        return 500

    def meaning(self, glyph: int) -> str:
        """The text that a glyph stands for."""
        return chr(glyph)

    def outlines(self, glyphs: frozenset[int]) -> bytes:
        """A font file with the one glyph that they all share."""
        return super().outlines(frozenset([0]))


REGULAR = Face(0, "STIXTwoText-Regular.ttf", string.ascii_letters + string.digits + ".,-'/")
BOLD = Face(1, "STIXTwoText-Bold.ttf", string.digits)
ITALIC = Face(2, "STIXTwoText-Italic.ttf")
MATH = Face(3, "STIXTwoMath-Regular.ttf", string.digits + ".−")  # the very font that mathra lays out with
HIDDEN = HiddenFace(4, "STIXTwoText-Regular.ttf")
FACES = (REGULAR, BOLD, ITALIC, MATH, HIDDEN)


def subset(face: Face, glyphs: set[int]) -> Subset:
    """What a PDF embeds of a face, to show these glyphs."""
    return _subset(face, face.usual_glyphs | glyphs)


@lru_cache(maxsize=4096)
def _mapping(face: Face, glyph: int) -> str:
    return f"<{glyph:04x}> <{face.meaning(glyph).encode('utf-16-be').hex()}>\n"


@lru_cache(maxsize=256)
def _subset(face: Face, glyphs: frozenset[int]) -> Subset:
    program, ordered = face.outlines(glyphs), sorted(glyphs)
    widths = " ".join(f"{glyph}[{face.advance(glyph)}]" for glyph in ordered)
    pairs = [_mapping(face, glyph) for glyph in ordered]
    hundreds = (pairs[start : start + 100] for start in range(0, len(pairs), 100))
    to_unicode = (
        "/CIDInit /ProcSet findresource begin 12 dict begin begincmap\n"
        "/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def\n"
        "/CMapName /Adobe-Identity-UCS def /CMapType 2 def\n"
        "1 begincodespacerange\n<0000> <ffff>\nendcodespacerange\n"
        + "".join(f"{len(each)} beginbfchar\n{''.join(each)}endbfchar\n" for each in hundreds)
        + "endcmap CMapName currentdict /CMap defineresource pop end end"
    )
    return Subset(zlib.compress(program), len(program), f"[{widths}]", zlib.compress(to_unicode.encode()))
