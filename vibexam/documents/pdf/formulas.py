"""LaTeX, laid out by mathra and set as real text in the font that mathra measures with."""

import re
import string
from functools import cache, lru_cache
from itertools import chain, cycle, islice

import mathra
from msgspec.structs import replace

from vibexam.errors import InputError

from .fonts import MATH, Piece
from .inline_fractions import on_the_line

_VIEW = re.compile(r'viewBox="(\S+) (\S+) (\S+) ([^"]+)"')
_GLYPH = re.compile(
    r'<use href="#[\w-]+-g(\d+)" '
    r'(?:x="([^"]+)" y="([^"]+)"|transform="translate\((\S+) (\S+)\) scale\(([^)]+)\))'
)
_RECT = re.compile(r'<rect x="([^"]+)" y="([^"]+)" width="([^"]+)" height="([^"]+)"')
_LINE = re.compile(r'<line x1="([^"]+)" y1="([^"]+)" x2="([^"]+)" y2="([^"]+)"[^>]*? stroke-width="([^"]+)"')

# mathra sets these upright, and LaTeX slanted.
_SLANTED = {
    "epsilon": "𝜖", "vartheta": "𝜗", "varkappa": "𝜘", "varpi": "𝜛", "varrho": "𝜚", "upsilon": "𝜐", "phi": "𝜙",
    "partial": "𝜕",
}  # fmt: skip
_UPRIGHT = re.compile(rf"\\({'|'.join(_SLANTED)})(?![A-Za-z])")


# What stands before a run of digits, scripts and all, and then that run.
_RUNS = re.compile(r"((?:[_^](?:\{[^{}]*\}|.)|[^0-9])*+)([0-9]*)", re.DOTALL)


@lru_cache(maxsize=4096)
def formula(tex: str, display: bool = False, slashed: bool = False) -> Piece:
    """LaTeX as ink. With `slashed`, its fractions are written on the line.

    Digits of full size are all as wide as each other, so formulas that differ only in those share a layout.
    """
    words, runs = zip(*_RUNS.findall(tex), strict=True)
    digits = "".join(runs)
    blank = _blank(words, tuple(map(len, runs)), display, slashed) if digits else None
    if blank is None:
        return _laid_out(tex, display, slashed)
    return replace(blank, code=blank.code % tuple(map(_digit_codes().get, digits)))


@lru_cache(maxsize=2048)
def _blank(words: tuple[str, ...], counts: tuple[int, ...], display: bool, slashed: bool) -> Piece | None:
    """The formula with `%s` for the code of each digit; None unless each is set full size, and in order."""
    digits = cycle(string.digits)
    runs = ["".join(islice(digits, count)) for count in counts]
    try:
        piece = _laid_out("".join(chain(*zip(words, runs, strict=True))), display, slashed)
    except InputError:
        return None
    codes = _digit_codes()
    any_digit = re.compile("|".join(codes.values()))
    if any_digit.findall(piece.code) != [codes[digit] for digit in "".join(runs)]:
        return None
    return replace(piece, code=any_digit.sub("%s", piece.code))  # every file embeds all ten


@cache
def _digit_codes() -> dict[str, str]:
    return {digit: f"<{MATH.font.get_nominal_glyph(ord(digit)):04x}>" for digit in string.digits}


def _laid_out(tex: str, display: bool, slashed: bool) -> Piece:
    try:
        slanted = _UPRIGHT.sub(
            lambda match: f"{{{_SLANTED[match[1]]}}}", on_the_line(tex) if slashed else tex
        )
        svg = mathra.tex_to_svg(slanted, display=display, strict=True)
    except ValueError as error:
        cause = re.sub(r"^column \d+: ", "", str(error))
        raise InputError(
            f"Cannot typeset ${tex}$: {cause}. Correct the LaTeX; a dollar sign is \\$."
        ) from None
    left, top, width, extent = map(float, _VIEW.findall(svg, 0, 300)[0])
    body = svg[svg.rfind("<g fill=") :]
    uses = _GLYPH.findall(body)
    shown = "".join(
        f"{scale or 1} 0 0 {scale or 1} {x or small_x} {y or small_y} Tm<{int(glyph):04x}>Tj\n"
        for glyph, x, y, small_x, small_y, scale in uses
    )
    code = f"1 0 0 1 {-left:.0f} 0 cm " if left else ""
    code += f"BT /{MATH.resource} 1000 Tf {shown}ET"
    code += "".join(f" {x} {y} {w} {h} re f" for x, y, w, h in _RECT.findall(body))
    code += "".join(f" {w} w {a} {b} m {c} {d} l S" for a, b, c, d, w in _LINE.findall(body))
    glyphs = tuple({MATH.key(int(use[0])) for use in uses})
    return Piece(width, code, glyphs, None, -top, extent + top)
