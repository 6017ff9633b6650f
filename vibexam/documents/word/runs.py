"""What goes within a paragraph: words, equations, pictures and fields."""

import re
from io import BytesIO

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Pt
from docx.text.paragraph import Paragraph

from vibexam.documents.describing import description
from vibexam.documents.pdf.pixels import pixels
from vibexam.figures.shapes import Figure
from vibexam.markup import spans
from vibexam.worksheet.blocks import Picture

from .equations import NAMESPACES, omml

_NOT_TEXT = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")  # XML forbids these, or Word acts on them
_STYLES = {"plain": None, "bold": "Strong", "italic": "Emphasis"}
_DOTS_A_POINT = 300 / 72


def printable(text: str) -> str:
    """The text, with a space for each character that a Word file cannot hold."""
    return _NOT_TEXT.sub(" ", text)


def add_markup(paragraph: Paragraph, markup: str) -> None:
    """Words in their character styles, and mathematics as equations."""
    for style, text in spans(printable(markup)):
        if style == "math":
            paragraph.paragraph_format.element.append(parse_xml(omml(text)))
        else:
            paragraph.add_run(text, _STYLES[style])


def add_display(paragraph: Paragraph, tex: str) -> None:
    """An equation on a line of its own."""
    display = f"<m:oMathPara {NAMESPACES}>{omml(printable(tex))}</m:oMathPara>"
    paragraph.paragraph_format.element.append(parse_xml(display))


def add_image(paragraph: Paragraph, image: Figure | Picture, scale: float) -> None:
    """With its description as alternative text."""
    data = image.data if isinstance(image, Picture) else _png(image, scale)
    paragraph.add_run().add_picture(BytesIO(data), Pt(image.width * scale), Pt(image.height * scale))
    (properties,) = paragraph.paragraph_format.element.xpath(".//wp:docPr")
    properties.set("descr", printable(description(image)))


def add_field(paragraph: Paragraph, name: str) -> None:
    """One that Word keeps up to date, such as PAGE."""
    field = f'<w:fldSimple {nsdecls("w")} w:instr="{name}"><w:r><w:t>1</w:t></w:r></w:fldSimple>'
    paragraph.paragraph_format.element.append(parse_xml(field))


def _png(figure: Figure, scale: float) -> bytes:
    pixels(figure, _DOTS_A_POINT * scale).save(file := BytesIO(), "PNG")
    return file.getvalue()
