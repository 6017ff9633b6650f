"""A figure as SVG that stands alone or inline in a page. It has no ids, so a page may hold any number."""

import re
from functools import lru_cache
from html import escape
from xml.etree import ElementTree

from vibexam.figures.shapes import COLOURS, Ellipse, Figure, Label, Line
from vibexam.markup import plain, spans

_FAMILY = "'STIX Two Text','Times New Roman',Times,serif"
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")  # not allowed in XML
_SYMBOL = (
    r"[A-Za-z0-9.]|\\(?:alpha|beta|gamma|delta|zeta|eta|theta|lambda|mu|rho|tau|phi|psi|omega)(?![A-Za-z])"
)
_PIECE = re.compile(rf"([_^]?)(?:({_SYMBOL})|\{{((?:{_SYMBOL})+)\}})")
_TEX_SPECIAL = re.compile(r"[\\{}$%&#_]")


def svg(figure: Figure) -> str:
    """One `<svg>` element, which shrinks to fit a narrow page."""
    width, height = figure.width, figure.height
    shapes = "".join(
        _label(shape, height) if isinstance(shape, Label) else _drawn(shape, height)
        for shape in figure.shapes
    )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="{_text(figure.description)}" '
        f'viewBox="0 0 {width:g} {height:g}" width="{width:g}pt" height="{height:g}pt" '
        f'style="max-width:100%;height:auto" font-family="{_FAMILY}" stroke-linejoin="round" '
        f'text-rendering="geometricPrecision">{shapes}</svg>'
    )


def _text(text: str) -> str:
    return escape(_CONTROL.sub(" ", text))


def _drawn(shape: Line | Ellipse, height: float) -> str:
    paint = f'fill="{COLOURS[shape.fill] if shape.fill else "none"}"'
    if shape.stroke:
        paint += f' stroke="{COLOURS[shape.stroke]}" stroke-width="{shape.width:g}"'
        paint += ' stroke-dasharray="3 2.5"' if shape.dashed else ""
    if isinstance(shape, Ellipse):
        x, y = shape.centre
        return (
            f'<ellipse cx="{x:g}" cy="{round(height - y, 2):g}" rx="{shape.rx:g}" ry="{shape.ry:g}" {paint}/>'
        )
    points = " ".join(f"{x:g},{round(height - y, 2):g}" for x, y in shape.points)
    return f'<{"polygon" if shape.fill else "polyline"} points="{points}" {paint}/>'


def _label(label: Label, height: float) -> str:
    """Live text where the mathematics is only symbols and scripts, and otherwise outlines."""
    x, y, colour = label.at[0], round(height - label.at[1], 2), COLOURS[label.colour]
    if any(style == "math" and _PIECE.sub("", text).strip() for style, text in spans(label.text)):
        outlines, width = _outlines(label.text)
        scale = label.size / 1000
        x -= width * scale * {"start": 0, "middle": 0.5, "end": 1}[label.anchor]
        place = f"translate({x:.2f} {y:g}) scale({scale:g})"
        return f'<g transform="{place}" color="{colour}" font-size="1000">{outlines}</g>'
    return (
        f'<text x="{x:g}" y="{y:g}" font-size="{label.size:g}" text-anchor="{label.anchor}" fill="{colour}">'
        f"{_tspans(label.text, label.size)}</text>"
    )


@lru_cache(maxsize=1024)
def _tspans(markup: str, size: float) -> str:
    runs: list[tuple[str, str, str]] = []  # text, style, script
    for style, text in spans(markup):
        if style != "math":
            runs.append((text, style, ""))
            continue
        for script, single, group in _PIECE.findall(text):
            for symbol in re.findall(_SYMBOL, single or group):
                letter = plain(f"${symbol}$")
                runs.append((letter, "italic" if letter.isalpha() else "plain", script))
    tspans, level = [], 0.0
    for text, face, script in runs:
        drop = size * {"": 0, "_": 0.21, "^": -0.36}[script]
        attributes = {"italic": ' font-style="italic"', "bold": ' font-weight="bold"'}.get(face, "")
        if script:
            attributes += f' font-size="{0.72 * size:.2f}"'
        if drop != level:
            attributes += f' dy="{drop - level:.2f}"'
        tspans.append(f"<tspan{attributes}>{_text(text)}</tspan>")
        level = drop
    return "".join(tspans)


@lru_cache(maxsize=1024)
def _outlines(markup: str) -> tuple[str, float]:
    """A whole label typeset as paths, and its width, at 1000 units to the em."""
    import mathra

    commands = {"plain": "text", "bold": "textbf", "italic": "textit"}
    tex = "".join(
        f"{{{text}}}" if style == "math" else f"\\{commands[style]}{{{_TEX_SPECIAL.sub(_literal, text)}}}"
        for style, text in spans(_CONTROL.sub(" ", markup))
    )
    root = ElementTree.fromstring(mathra.tex_to_svg(tex, display=False))
    glyphs = {f"#{path.get('id')}": path.get("d", "") for path in root.iterfind(".//{*}defs/{*}path")}
    body = "".join(_inlined(group, glyphs) for group in root.iterfind("{*}g"))
    return body, float(root.attrib["viewBox"].split()[2])


def _literal(special: re.Match[str]) -> str:
    return r"\textbackslash " if special[0] == "\\" else "\\" + special[0]


def _inlined(element: ElementTree.Element, glyphs: dict[str, str]) -> str:
    """An element with each reference to a glyph replaced by its path."""
    tag = element.tag.rpartition("}")[2]
    attributes = {k: v for k, v in element.items() if k != "id" and not k.startswith(("data-", "{"))}
    if tag == "use":
        tag, attributes["d"] = "path", glyphs[attributes.pop("href")]
        shift = f"translate({attributes.pop('x', 0)} {attributes.pop('y', 0)})"
        attributes["transform"] = f"{attributes.get('transform', '')} {shift}".strip()
    if tag not in ("g", "path", "rect", "line", "text"):
        return ""
    written = "".join(f' {name}="{escape(value)}"' for name, value in attributes.items())
    inner = _text(element.text or "") + "".join(_inlined(child, glyphs) for child in element)
    return f"<{tag}{written}>{inner}</{tag}>"
