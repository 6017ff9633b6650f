"""An empty Word file with the page and the styles of a paper. Changing a style restyles every question."""

from datetime import datetime
from functools import cache
from io import BytesIO
from typing import NamedTuple

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Pt
from reportlab.lib.pagesizes import A4, LETTER

from vibexam.documents.elements import PageSize

_BODY = 11.0
_MARGIN = 54.0
_RULING = 21.0
_KEPT = ("Normal", "Default Paragraph Font", "Normal Table", "No List", "Table Grid", "Strong", "Emphasis")
_UNUSED_PARTS = ("thumbnail", "stylesWithEffects", "customXml")


class _Style(NamedTuple):
    """Lengths are in points of ordinary print."""

    size: float = _BODY
    before: float = 0
    after: float = 3
    indent: float = 0
    hanging: float = 0
    bold: bool = False
    italic: bool = False
    centred: bool = False
    kept: bool = False  # with the next paragraph
    tabbed: bool = False  # what follows a tab stands at the right margin


_BUILT_IN = {
    "Title": _Style(17, 2, 6, bold=True, centred=True),
    "Subtitle": _Style(12, 0, 1, centred=True),
    "Heading 1": _Style(13, 16, 2, bold=True, centred=True, kept=True),
    "Heading 2": _Style(12, 14, 3, bold=True, kept=True, tabbed=True),
    "Heading 3": _Style(before=8, bold=True, kept=True),
    "Caption": _Style(10, 4, 1, italic=True, kept=True),
    "Header": _Style(9, tabbed=True),
    "Footer": _Style(9, tabbed=True),
}
_OWN = {
    "Facts": _Style(after=6, centred=True),
    "Candidate": _Style(before=10, after=8),
    "Section Note": _Style(10, italic=True, centred=True, kept=True),
    "Question Text": _Style(kept=True),
    "Part": _Style(before=8, indent=24, hanging=24, kept=True, tabbed=True),
    "Part Text": _Style(indent=24),
    "Note": _Style(9.5, 2, indent=24),
    "Option": _Style(after=2, indent=48, hanging=24),
    "Equation": _Style(),
    "Figure": _Style(before=4, after=4, centred=True, kept=True),
    "Table Text": _Style(10, 1, 1, centred=True),
    "Answer": _Style(before=3),
    "Answer Symbol": _Style(before=3),
    "Answer Line": _Style(after=0, indent=24),
    "Working Space": _Style(after=0),
    "Gap": _Style(4, after=0),
}


class Page(NamedTuple):
    size: PageSize
    large: bool

    @property
    def scale(self) -> float:
        """Of the type, beside ordinary print."""
        return 18 / _BODY if self.large else 1

    @property
    def width(self) -> float:
        """Of the text, in points."""
        return _SIZES[self.size][0] - 2 * _MARGIN

    def type(self, size: float) -> Pt:
        """In large print, nothing is smaller than the body."""
        return Pt(round(max(size, _BODY) * self.scale) if self.large else size)


_SIZES = {"A4": A4, "Letter": LETTER}


def blank(page: Page) -> Document:
    """A fresh document to write into."""
    return docx.Document(BytesIO(_template(page)))


@cache
def _template(page: Page) -> bytes:
    document = docx.Document()
    _strip(document)
    section = document.sections[0]
    section.page_width, section.page_height = map(Pt, _SIZES[page.size])
    section.left_margin = section.right_margin = section.top_margin = section.bottom_margin = Pt(_MARGIN)
    section.header_distance = section.footer_distance = Pt(_MARGIN / 2)
    styles = document.styles
    normal = styles["Normal"]
    normal.font.name, normal.font.size = "Cambria", page.type(_BODY)
    normal.paragraph_format.line_spacing, normal.paragraph_format.space_after = 1.05, Pt(3)
    for name, style in (_BUILT_IN | _OWN).items():
        _add(document, name, style, page)
    listed = styles["List Number"]
    listed.font.size = page.type(10)
    listed.paragraph_format.left_indent = Pt(20 * page.scale)
    listed.paragraph_format.first_line_indent = Pt(-20 * page.scale)
    for tabs in document.part.numbering_part.element.xpath("//w:tabs"):  # they would override that indent
        tabs.getparent().remove(tabs)
    styles["Answer Symbol"].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    for name in ("Answer Line", "Working Space"):
        styles[name].paragraph_format.line_spacing = Pt(_RULING * page.scale)
    stops = styles["Answer Line"].paragraph_format.tab_stops
    stops.add_tab_stop(Pt(page.width), WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)
    stops = styles["Candidate"].paragraph_format.tab_stops
    stops.add_tab_stop(Pt(0.62 * page.width))
    for name, size in (("Marks", 10), ("Box Label", 7)):
        font = styles.add_style(name, WD_STYLE_TYPE.CHARACTER).font
        font.size = page.type(size)
    for level in (1, 2, 3):
        outline = parse_xml(f'<w:outlineLvl {nsdecls("w")} w:val="{level - 1}"/>')
        styles[f"Heading {level}"].element.get_or_add_pPr().append(outline)
    document.save(file := BytesIO())
    return file.getvalue()


def _strip(document: Document) -> None:
    """python-docx starts from a file of 2013, with its author, its thumbnail and 160 styles."""
    for style in list(document.styles):
        if style.name not in _KEPT and not style.name.startswith(("List Number", "List Bullet")):
            style.delete()
    for rels in (document.part.rels, document.part.package.rels):
        for key in [key for key, rel in rels.items() if rel.reltype.endswith(_UNUSED_PARTS)]:
            del rels[key]
    about = document.core_properties
    about.author = about.comments = ""
    about.created = about.modified = datetime(2000, 1, 1)
    for setting in document.settings.element.iter(qn("w:compatSetting")):
        if setting.get(qn("w:name")) == "compatibilityMode":
            setting.set(qn("w:val"), "15")  # or Word opens it in its mode for old files


def _add(document: Document, name: str, style: _Style, page: Page) -> None:
    added = document.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin=name in _BUILT_IN)
    added.base_style, added.quick_style = document.styles["Normal"], True
    added.font.bold, added.font.italic = style.bold or None, style.italic or None
    added.font.size = None if style.size == _BODY else page.type(style.size)
    form, scale = added.paragraph_format, page.scale
    form.space_before, form.space_after = Pt(style.before * scale), Pt(style.after * scale)
    form.left_indent, form.first_line_indent = Pt(style.indent * scale), Pt(-style.hanging * scale)
    form.keep_with_next, form.keep_together = style.kept, True
    if style.centred:
        form.alignment = WD_ALIGN_PARAGRAPH.CENTER
    if style.tabbed:
        form.tab_stops.add_tab_stop(Pt(page.width), WD_TAB_ALIGNMENT.RIGHT)
