"""Words in any script. What STIX Two lacks is shaped in a Noto font and drawn as outlines."""

import unicodedata
from functools import cache, lru_cache
from importlib.util import find_spec
from itertools import groupby
from pathlib import Path

import uharfbuzz as hb
from reportlab.pdfgen.pathobject import PDFPathObject

from .fonts import BOLD, HIDDEN, MATH, REGULAR, Face, Piece

_JOINERS = "\N{ZERO WIDTH JOINER}\N{ZERO WIDTH NON-JOINER}"
_NOTO_SCALE = 920  # Noto looks larger than STIX at the same size


def pieces(word: str, face: Face) -> tuple[Piece, ...]:
    """A word, in as many fonts as it needs. A character that none has prints as its code: [U+4E2D]."""
    word = _printable(word)
    if face.characters.issuperset(word):
        return (face.set(word),) if word else ()
    found = []
    for (source, _), run in groupby(zip(_sources(word, face), word, strict=True), _run_key):
        text = "".join(character for _, character in run)
        if source is None:
            found.append(face.set("".join(f"[U+{ord(character):04X}]" for character in text)))
        else:
            found.append(source.set(text) if isinstance(source, Face) else _drawn(text, source, face is BOLD))
    return tuple(found)


def missing_glyphs(text: str) -> str:
    """The characters of this text that no installed font has, each once."""
    words = [_printable(word) for word in text.split()]
    sources = (pair for word in words for pair in zip(word, _sources(word, REGULAR), strict=True))
    return "".join(dict.fromkeys(character for character, source in sources if source is None))


def _printable(word: str) -> str:
    """Composed, with plain spaces, and without the marks that have no shape of their own."""
    if word.isascii():
        return word
    kept = (
        c for c in word if c in _JOINERS or not (unicodedata.category(c) == "Cf" or "\ufe00" <= c <= "\ufe0f")
    )
    return unicodedata.normalize("NFC", "".join(" " if c.isspace() else c for c in kept))


def _run_key(pair: tuple[Face | Path | None, str]) -> tuple[Face | Path | None, bool]:
    """Digits run left to right even within an Arabic word, so they are shaped apart."""
    return pair[0], isinstance(pair[0], Path) and pair[1].isdigit()


def _sources(word: str, face: Face) -> list[Face | Path | None]:
    """The font for each character. An accent or a joiner stays with its letter."""
    found: list[Face | Path | None] = []
    for character in word:
        last = found[-1] if found else None
        clings = character in _JOINERS or unicodedata.category(character).startswith("M")
        if (last and character in _JOINERS) or (clings and isinstance(last, Path) and _has(last, character)):
            found.append(last)
        elif character in face.characters or character in _JOINERS:
            found.append(face)
        elif isinstance(last, Path) and _has(last, character):
            found.append(last)
        else:
            found.append(_fallback(character))
    return found


@lru_cache(maxsize=4096)
def _fallback(character: str) -> Face | Path | None:
    if unicodedata.category(character) in ("Cc", "Cs", "Co"):
        return None
    script = unicodedata.name(character, "?").split()[0].title()
    own = [path for path in _noto_files() if path.name.startswith(f"NotoSans{script}")]
    if not own and character in MATH.characters and script not in ("Hiragana", "Katakana"):
        return MATH
    return next((path for path in (*own, *_noto_files()) if _has(path, character)), None)


@cache
def _noto_files() -> tuple[Path, ...]:
    """Plain Noto Sans first, and the emoji last."""
    specs = [find_spec(package) for package in ("manimgx_fonts", "manimgx_fonts_cjk")]
    files = [
        file for spec in specs if spec and spec.origin for file in Path(spec.origin).parent.glob("Noto*")
    ]
    upright = (file for file in files if "Italic" not in file.name)
    return tuple(
        sorted(upright, key=lambda f: ("Emoji" in f.name, not f.name.startswith("NotoSans["), f.name))
    )


@cache
def _noto(path: Path, bold: bool = False) -> hb.Font:
    font = hb.Font(hb.Face(path.read_bytes()) if not bold else _noto(path).face)
    font.scale = (_NOTO_SCALE, _NOTO_SCALE)
    font.set_variations({"wght": 700 if bold else 400})
    return font


def _has(path: Path, character: str) -> bool:
    return bool(_noto(path).get_nominal_glyph(ord(character)))


def _drawn(text: str, path: Path, bold: bool) -> Piece:
    font, buffer = _noto(path, bold), hb.Buffer()
    buffer.add_str(text)
    buffer.guess_segment_properties()
    buffer.language = "en"  # not the machine's own, which would change the bytes
    if text.isdigit():
        buffer.direction = "ltr"
    hb.shape(font, buffer)
    pen, x, height, depth = _Pen(), 0, 0, 0
    for info, place in zip(buffer.glyph_infos, buffer.glyph_positions, strict=True):
        pen.origin = (x + place.x_offset, place.y_offset)
        font.draw_glyph_with_pen(info.codepoint, pen)
        if extents := font.get_glyph_extents(info.codepoint):
            top = place.y_offset + extents.y_bearing
            height, depth = max(height, top), max(depth, -top - extents.height)
        x += place.x_advance
    backward = buffer.direction == "rtl"
    hidden = HIDDEN.set(text[::-1] if backward else text)  # readers expect the order seen on the page
    stretch = 100 * max(x, 1) / hidden.width
    code = f"{pen.path.getCode()} f " if pen.path.getCode() else ""
    code += f"BT 3 Tr /{HIDDEN.resource} 1000 Tf {stretch:.1f} Tz {hidden.code}Tj ET"
    return Piece(x, code, hidden.glyphs, None, height, depth, -1 if backward else int(not text.isdigit()))


class _Pen:
    """Takes glyph outlines from HarfBuzz. PDF has only cubic curves."""

    def __init__(self) -> None:
        self.path = PDFPathObject()
        self.origin = self.last = (0.0, 0.0)

    def _flat(self, *points: tuple[float, float]) -> list[int]:
        self.last = points[-1]
        return [
            round(value + shift) for point in points for value, shift in zip(point, self.origin, strict=True)
        ]

    def moveTo(self, point: tuple[float, float]) -> None:
        self.path.moveTo(*self._flat(point))

    def lineTo(self, point: tuple[float, float]) -> None:
        self.path.lineTo(*self._flat(point))

    def curveTo(self, *points: tuple[float, float]) -> None:
        self.path.curveTo(*self._flat(*points))

    def qCurveTo(self, control: tuple[float, float], end: tuple[float, float]) -> None:
        first, second = (((x + 2 * control[0]) / 3, (y + 2 * control[1]) / 3) for x, y in (self.last, end))
        self.curveTo(first, second, end)

    def closePath(self) -> None:
        self.path.close()
