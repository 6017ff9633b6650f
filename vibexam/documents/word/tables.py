"""Tables of data, and answer boxes, which are tables too."""

from docx.document import Document
from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT, WD_TABLE_ALIGNMENT
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Pt
from docx.table import Table as WordTable

from vibexam.documents.elements import AnswerBox
from vibexam.worksheet.blocks import Table

from .runs import add_markup, printable
from .styles import Page

_WIDTHS = {"letter": 90.0, "number": 90.0, "line": 210.0}
_CELL, _SYMBOL, _UNIT = 54.0, 120.0, 80.0  # the widths of one box of a grid, and of what is either side
_EDGES = "".join(f'<w:{side} w:val="single" w:sz="6"/>' for side in ("top", "left", "bottom", "right"))
_SHORT = 12  # rows; a table no longer than this is not broken


def add_table(document: Document, table: Table, page: Page) -> None:
    """Ruled, with a header that repeats on each page."""
    rows = [table.header, *table.rows] if any(table.header) else list(table.rows)
    if not (count := max(map(len, rows), default=0)):
        return
    added = _grid(document, len(rows), [min(page.width / count, 110 * page.scale)] * count, "Table Text")
    added.style, added.alignment = "Table Grid", WD_TABLE_ALIGNMENT.CENTER
    for row, texts in zip(added.rows, rows, strict=True):
        for cell, text in zip(row.cells, texts, strict=False):
            add_markup(cell.paragraphs[0], text)
    if any(table.header):
        row = added.cell(0, 0).paragraphs[0].paragraph_format.element.xpath("ancestor::w:tr")[0]
        row.get_or_add_trPr().append(parse_xml(f"<w:tblHeader {nsdecls('w')}/>"))


def add_answer_box(document: Document, box: AnswerBox, page: Page) -> None:
    """The symbol, a ruled cell for each entry, and the unit."""
    rows, columns = box.grid
    widths = [_SYMBOL, *[_WIDTHS[box.size] if box.grid == (1, 1) else _CELL] * columns, _UNIT]
    scale = min(page.scale, page.width / sum(widths))
    added = _grid(document, rows, [width * scale for width in widths], "Answer")
    added.alignment = WD_TABLE_ALIGNMENT.RIGHT
    for row in added.rows:
        for cell in row.cells[1:-1]:
            (properties,) = cell.paragraphs[0].paragraph_format.element.xpath("../w:tcPr")
            properties.insert(1, parse_xml(f"<w:tcBorders {nsdecls('w')}>{_EDGES}</w:tcBorders>"))
    if box.size == "letter":  # its options follow
        for cell in added.rows[0].cells:
            cell.paragraphs[0].paragraph_format.keep_with_next = True
    symbol, unit = (added.cell(0, n).merge(added.cell(rows - 1, n)) for n in (0, columns + 1))
    symbol.paragraphs[0].style = "Answer Symbol"
    # Word would centre an equation that had its paragraph to itself.
    add_markup(symbol.paragraphs[0], f" {box.before}")
    add_markup(unit.paragraphs[0], f"{box.after} ")
    label = added.cell(0, 1).paragraphs[0]
    label.add_run(printable(box.tag), "Box Label")
    label.add_run(" ")  # what is typed after it is of ordinary size


def _grid(document: Document, rows: int, widths: list[float], style: str) -> WordTable:
    table = document.add_table(rows, len(widths))
    table.autofit = False
    for column, width in zip(table.columns, widths, strict=True):
        column.width = Pt(width)
    for number, row in enumerate(table.rows, 1):
        for cell, width in zip(row.cells, widths, strict=True):
            cell.width, cell.vertical_alignment = Pt(width), WD_CELL_VERTICAL_ALIGNMENT.CENTER
            cell.paragraphs[0].style = style
            if number < rows <= _SHORT:
                cell.paragraphs[0].paragraph_format.keep_with_next = True
    return table
