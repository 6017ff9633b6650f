"""The room that a label takes, estimated without opening a font and erring wide."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from vibexam.figures.geometry import Box
from vibexam.figures.shapes import Label
from vibexam.markup import plain, spans

SIZE = 9.0
LEADING = 1.25  # from one baseline to the next, in ems

# Advances in STIX Two, in ems, rounded up.
_CLASSES = {
    0.25: " ,.:;'\N{NO-BREAK SPACE}", 0.3: "!ijl|·", 0.35: '"()-[]ft{}', 0.4: "/IJrs", 0.45: "*?c°",
    0.5: "0123456789aegvxyzζ", 0.55: "Sbdkopqθ", 0.6: "FLPZhnuπ", 0.65: "BETYφ", 0.7: "CRVXω×",
    0.8: "HUΩ", 0.9: "Mm", 0.95: "@W%",
}  # fmt: skip
_ADVANCE = {letter: width for width, letters in _CLASSES.items() for letter in letters}
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)
_ACCENTS = {r"\dot", r"\ddot", r"\bar", r"\hat", r"\tilde", r"\vec", r"\overline"}
_FONTS = {r"\mathrm", r"\text", r"\mathbf", r"\mathit", r"\operatorname"}
_SPACED = {**dict.fromkeys("=<>≤≥≈≪≫→", 0.56), **dict.fromkeys("+−×·±", 0.45)}


class Extent(NamedTuple):
    width: float
    ascent: float = 0.72
    descent: float = 0.24


def _advance(text: str) -> float:
    return sum(_ADVANCE.get(letter, 0.75 if letter < "\u2e80" else 1.0) for letter in text)


def _row(parts: Sequence[Extent]) -> Extent:
    widths, ascents, descents = zip(Extent(0), *parts, strict=True)
    return Extent(sum(widths), max(ascents), max(descents))


def _group(tokens: Iterator[str], upright: bool = False) -> Extent:
    parts = []
    while (token := next(tokens, "}")) != "}":
        parts.append(_atom(token, tokens, upright))
    return _row(parts)


def _atom(token: str, tokens: Iterator[str], upright: bool) -> Extent:
    """The extent of the LaTeX that starts with a token, with its arguments."""

    def argument(upright: bool = upright) -> Extent:
        return _atom(next((each for each in tokens if each != " "), " "), tokens, upright)

    if token == "{":
        return _group(tokens, upright)
    if token in ("_", "^"):
        return Extent(0.75 * argument().width + 0.04, 0.9 if token == "^" else 0.72, 0.28)
    if token in (r"\frac", r"\tfrac", r"\dfrac"):
        width = max(argument().width, argument().width)
        return Extent(width + 0.3, 1.4, 0.9) if token == r"\dfrac" else Extent(0.75 * width + 0.3, 1.0, 0.55)
    if token == r"\sqrt":
        inner = argument()
        return Extent(inner.width + 0.95, inner.ascent + 0.25, inner.descent + 0.05)
    if token in _ACCENTS:
        return argument()._replace(ascent=0.92)
    if token in _FONTS:
        return argument(upright=True)
    if token == " ":
        return Extent(0.25 * upright)
    if token in (r"\,", r"\;", "\\ ", "~"):
        return Extent(0.28)
    text = (plain(f"${token}$") if len(token) > 1 else token).replace("-", "−")
    if len(text) > 1:  # a function's name
        return Extent(_advance(text) + 0.34)
    slant = (0.1 if text in "fjrCFJNPTUVY" else 0.05) if text.isalpha() and not upright else 0
    return Extent(_advance(text) + slant + _SPACED.get(text, 0) + 0.12 * (text in ",/("))


@lru_cache(maxsize=4096)
def extent(markup: str) -> Extent:
    """The size of one line, in ems."""
    return _row(
        [
            _group(iter(_TOKEN.findall(text)))
            if style == "math"
            else Extent(_advance(text) * (1 if style == "plain" else 1.08))
            for style, text in spans(markup)
        ]
    )


def text_width(markup: str, size: float = SIZE) -> float:
    """The width in points of a label of one line or several."""
    return size * max(extent(line).width for line in markup.split("\n"))


def label_box(label: Label, narrowed: float = 1.0) -> Box:
    """The room that a label takes."""
    width, ascent, descent = extent(label.text)
    width *= label.size * narrowed
    x, y = label.at
    left = x - (0 if label.anchor == "start" else width if label.anchor == "end" else width / 2)
    return Box(left, y - descent * label.size, left + width, y + ascent * label.size)


def _halves(markup: str) -> list[str]:
    """A label's symbol and its value, or the label alone if no equals sign stands outside mathematics."""
    symbol, equals, value = markup.replace("\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}", " = ").partition(" = ")
    return [symbol, value] if equals and symbol.count("$") % 2 == 0 else [markup]


def stacked(markup: str) -> str:
    """Each symbol, with its equals sign, above its value."""
    return "\n".join("\N{NO-BREAK SPACE}=\n".join(_halves(line)) for line in markup.split("\n"))


def fitted(labels: Sequence[str], room: float) -> tuple[list[str], float]:
    """Labels no wider than the room, and their size: whole, or else stacked, or else symbols alone."""
    for form in str, stacked, lambda label: "\n".join(_halves(line)[0] for line in label.split("\n")):
        texts = [form(label) for label in labels]
        widest = max(map(text_width, texts), default=0)
        if widest * 8 / SIZE <= room:
            return texts, SIZE if widest <= room else 8.0
    return texts, round(SIZE * room / widest, 1)
