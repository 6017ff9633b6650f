"""Markup, broken into lines."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from math import inf
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from vibexam.figures.shapes import Colour
from vibexam.markup import spans

from .boxes import RGB, Box, Ink, aligned, shrunk, stack
from .fallback_fonts import pieces
from .fonts import BOLD, ITALIC, REGULAR, Face, Piece
from .formulas import formula

_GAP = re.compile(r"([^\S\xa0\u202f]+)")  # white space that may break
_BARE = re.compile(r"[−0-9.]+")
_STRETCHES = re.compile(r"[0-9]|[^0-9]+")
_HEIGHT, _DEPTH = 900, 360  # of a line, in thousandths of the type size
_CLEARANCE = 110  # above and below a formula that is taller than that
_SHORTEST_END = 5000  # of a paragraph's last line, if the line before can spare words
_LONG_WORD = 24  # characters; a longer word may be cut anywhere


class Type(NamedTuple):
    size: float = 10.5
    face: Face = REGULAR
    colour: Colour = "ink"
    slashed: bool = True  # fractions are written on the line


BODY = Type()
SMALL = Type(9)


class _Word(Struct, frozen=True, gc=False):
    """What is never broken across lines."""

    width: float
    pieces: tuple[Piece, ...]
    spaced: bool = True  # from the word before


@lru_cache(maxsize=16384)
def _word(text: str, face: Face) -> _Word:
    if len(text) > 1 and face is REGULAR and face.characters.issuperset(text):
        # Figures need no kerning, and what stands around them is the same on every paper.
        stretches = _STRETCHES.findall(text)
        if len(stretches) > 1:
            width, code, direction = 0.0, "", 0
            glyphs: tuple[int, ...] = ()
            for piece in [piece for each in stretches for piece in _word(each, face).pieces]:
                width, code, glyphs = width + piece.width, code + piece.code, glyphs + piece.glyphs
                direction |= piece.direction
            return _Word(width, (Piece(width, code, glyphs, face, direction=direction),))
    shaped = pieces(text, face)
    return _Word(sum(piece.width for piece in shaped), shaped)


def _clusters(text: str) -> Iterator[str]:
    """Each letter with its accents and conjuncts."""
    start = 0
    for end in range(1, len(text)):
        if not unicodedata.category(text[end]).startswith("M") and unicodedata.combining(text[end - 1]) != 9:
            yield text[start:end]
            start = end
    yield text[start:]


def _words(markup: str, type: Type, room: float) -> Iterator[_Word | None]:
    """The words, with None where a paragraph ends. One wider than the room comes letter by letter."""
    word = None
    for style, text in spans(markup):
        if style == "math":
            piece = formula(text, False, type.slashed)
            word = _joined(word, _Word(piece.width, (piece,)))
            continue
        styled = BOLD if style == "bold" else ITALIC if style == "italic" else type.face
        tokens = _GAP.split(text)
        for gap, token in zip(["", *tokens[1::2]], tokens[::2], strict=True):
            if gap:
                if word:
                    yield word
                if gap.count("\n") > 1:
                    yield None
                word = None
            if len(token) > _LONG_WORD and _word(token, styled).width > room:
                first, *rest = _clusters(token)
                word = _joined(word, _word(first, styled))
                for cluster in rest:
                    yield word
                    word = replace(_word(cluster, styled), spaced=False)
            elif token:
                word = _joined(word, _word(token, styled)) if word else _word(token, styled)
    if word:
        yield word


def _joined(first: _Word | None, second: _Word) -> _Word:
    return _Word(first.width + second.width, first.pieces + second.pieces, first.spaced) if first else second


def _broken(markup: str, type: Type, room: float) -> Iterator[list[Piece]]:
    """The pieces of each line."""
    gap = _word(" ", type.face)
    for is_text, words in groupby(_words(markup, type, room), bool):
        for line in _filled(filter(None, words), gap.width, room) if is_text else ():
            found = list(line[0].pieces)
            for word in line[1:]:
                found += gap.pieces + word.pieces if word.spaced else word.pieces
            yield found


def _filled(words: Iterable[_Word], gap: float, room: float) -> list[list[_Word]]:
    """One paragraph's lines, filled greedily; but no word or symbol is left stranded on the last."""
    filled: list[list[_Word]] = []
    used = 0.0
    for word in words:
        used += gap * word.spaced + word.width
        if not filled or used > room:
            filled.append([])
            used = word.width
        filled[-1].append(word)
    while len(filled) > 1 and len(filled[-2]) > 2 and (used < _SHORTEST_END or len(filled[-1]) == 1):
        used += gap + filled[-2][-1].width
        if used > room / 2:
            break
        filled[-1].insert(0, filled[-2].pop())
    return filled


def _as_seen(line: list[Piece]) -> list[Piece]:
    """Each right-to-left stretch turned round, with the spaces and digits inside it."""
    if -1 not in [piece.direction for piece in line]:
        return line
    start = end = None
    for index, direction in enumerate([*(piece.direction for piece in line), 1]):
        if direction < 0:
            start, end = index if start is None else start, index + 1
        elif direction > 0 and start is not None:
            line[start:end] = line[start:end][::-1]
            start = None
    return line


def _box(line: Sequence[Piece], type: Type) -> Box:
    """One line. Neighbours in the same face share one text operator, and so extract as they read."""
    code = [] if type.colour == "ink" else [f"{RGB[type.colour]} rg "]
    glyphs: list[int] = []
    x, height, depth, open_face = 0.0, float(_HEIGHT), float(_DEPTH), None
    for piece in line:
        face = piece.face
        if open_face and face is not open_face:
            code.append("]TJ ET\n")
        if face is None:
            code.append(f"q 1 0 0 1 {x:.0f} 0 cm {piece.code} Q\n")
            height, depth = max(height, piece.height + _CLEARANCE), max(depth, piece.depth + _CLEARANCE)
        elif face is open_face:
            code.append(piece.code)
        else:
            code.append(f"BT /{face.resource} 1000 Tf {x:.0f} 0 Td[{piece.code}")
        open_face = face
        glyphs += piece.glyphs
        x += piece.width
    ink = Ink("".join(code).replace("><", "") + ("]TJ ET" if open_face else ""), tuple(glyphs))
    scale = type.size / 1000
    return Box(x * scale, height * scale, depth * scale, ink, (), scale)


@lru_cache(maxsize=4096)
def lines(markup: str, width: float, type: Type = BODY) -> tuple[Box, ...]:
    """The lines of a paragraph, none wider than the width."""
    broken = _broken(markup, type, width * 1000 / type.size + 1)
    return tuple(shrunk(_box(_as_seen(line), type), width) for line in broken)


def paragraph(markup: str, width: float, type: Type = BODY, align: float = 0) -> Box:
    """The lines as one box. `align` is 0 for flush left, 0.5 for centred and 1 for flush right."""
    return stack(aligned(each, width, align) if align else each for each in lines(markup, width, type))


@lru_cache(maxsize=8192)
def line(markup: str, type: Type = BODY) -> Box:
    """Unbroken, however long."""
    if _BARE.fullmatch(markup):  # most cells of a table
        return _box(_word(markup, type.face).pieces, type)
    return stack(_box(_as_seen(each), type) for each in _broken(markup, type, inf))


def narrowest(markup: str, type: Type = BODY) -> float:
    """The width of the widest word."""
    return max((word.width for word in _words(markup, type, 15000) if word), default=0) * type.size / 1000


@lru_cache(maxsize=2048)
def displayed(tex: str, type: Type = BODY) -> Box:
    """LaTeX in display style."""
    return _box([formula(tex, display=True)], type)
