"""The page. It holds its own fonts, styles and script, and its policy forbids it to fetch anything."""

from base64 import b64encode
from functools import cache, lru_cache
from hashlib import sha256
from html import escape
from pathlib import Path

import uharfbuzz as hb

from vibexam.documents.elements import Document
from vibexam.documents.pdf.fonts import ITALIC, MATH, REGULAR
from vibexam.markup import plain

from .outline import outline

# A browser slants a lone letter by taking its italic from these, and draws a root with a sign of its own.
_IMPLIED = {*range(0x1D434, 0x1D468), *range(0x1D6E2, 0x1D71C), *map(ord, "ℎ√"), *range(0x20, 0x7F)}
_FACES = ("Math", "normal", MATH), ("Text", "normal", REGULAR), ("Text", "italic", ITALIC)
_SAVE = '<p><button type="button" id="save">Save my answers</button></p><p id="saved" role="status"></p>'


def write_page(document: Document, title: str) -> bytes:
    """The document's hidden fields are saved with the answers."""
    body, script = outline(document.body), _asset("saving.js")
    hidden = "".join(
        f'<input type="hidden" name="{escape(name)}" value="{escape(value)}">'
        for name, value in document.hidden
    )
    fonts = _fonts(frozenset(map(ord, body)) | _IMPLIED)
    policy = (
        "default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'; "
        f"script-src 'sha256-{b64encode(sha256(script.encode()).digest()).decode()}'"
    )
    size = ' class="large"' if document.large else ""
    page = f"""<!doctype html>
<html lang="en"{size}>
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{escape(title)}</title>
<style>
{fonts}
{_asset("paper.css")}</style>
</head>
<body>
<main>
{hidden}
{body}
{_SAVE}
</main>
<footer>{escape(plain(document.footer))}</footer>
<script>{script}</script>
</body>
</html>
"""
    return page.encode(errors="replace")


@cache
def _asset(name: str) -> str:
    return Path(__file__).with_name(name).read_text("utf-8")


@lru_cache(maxsize=16)
def _fonts(characters: frozenset[int]) -> str:
    """Roots and brackets stretch only in a mathematics font, and a figure's labels fit only in their own."""
    wanted = hb.SubsetInput()
    wanted.unicode_set.update(characters)
    return "\n".join(
        f'@font-face {{ font-family: "STIX Two {family}"; font-style: {style}; src: url("data:font/ttf;'
        f'base64,{b64encode(hb.subset(face.font.face, wanted).blob.data).decode()}"); }}'
        for family, style, face in _FACES
    )
