"""The table in a file: its headings found among any titles, and its rows squared up beneath them."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field

from vibexam.errors import InputError

from . import limits
from .decoding import decode
from .delimited import Row, rejoined, split
from .files import File
from .forms import is_pdf
from .guard import unguard
from .sheets import Others, Sheet
from .workbooks import is_workbook, read_sheets

Score = Callable[[list[str]], int]  # how much a row looks like the headings

_TITLE_ROWS = 30


@dataclass
class Table:
    headings: list[str]
    rows: list[Row]  # each as wide as the headings
    titles: list[Row] = field(default_factory=list)  # the rows above the headings
    short: dict[int | None, int] = field(default_factory=dict)  # by row number: its cells, if too few
    aside: dict[str, list[Row]] = field(default_factory=dict)  # the workbook's other sheets
    others: Others = field(default_factory=dict)
    code_page: str = ""  # where it was guessed

    @property
    def unread(self) -> list[str]:
        """The names of the workbook's other sheets."""
        return list(self.aside)

    def filled(self, place: int) -> list[str]:
        """The cells of a column that are not blank."""
        return [row.cells[place] for row in self.rows if row.cells[place]]


def read_table(file: File, score: Score) -> Table:
    """The format is told from the content, since names mislead: Blackboard's ".xls" is text."""
    if file.fault:
        raise InputError(file.fault)
    if is_pdf(file.data) or re.match(
        rb"\s*(<(!doctype|\?xml|html|table|p>)|\{\\rtf)", file.data[:200].lower()
    ):
        raise InputError("this is a document, not a table. Save it as xlsx or CSV.")
    if is_workbook(file.data):
        sheets, code_page, separator = read_sheets(file.data), "", ""
    else:
        text, code_page = decode(file.data)
        rows, separator = split(text, score)
        sheets = {"": Sheet(rows, {})}
    tops = {name: [score(row.cells) for row in s.rows[:_TITLE_ROWS]] for name, s in sheets.items() if s.rows}
    if not tops:
        raise InputError("the file is empty. Save or download it again.")
    best = max(tops, key=lambda name: max(tops[name]))
    table = _squared(sheets[best].rows, tops[best].index(max(tops[best])), separator)
    table.aside = {name: sheets[name].rows for name in tops if name != best}
    table.others, table.code_page = sheets[best].others, code_page
    return table


def _cleaned(cells: list[str]) -> list[str]:
    return [_unwrapped(cell) if cell[:1] in ("'", "=") else cell for cell in map(str.strip, cells)]


def _unwrapped(cell: str) -> str:
    """Without the marks that tell a spreadsheet to keep text: `'-0.35`, `'007` and `="007"`."""
    kept = re.fullmatch(r"=\"([^\"]*)\"|'(\d+)", cell)
    return (kept[1] or kept[2] or "") if kept else unguard(cell).strip()


def _squared(rows: list[Row], top: int, separator: str) -> Table:
    if any(len(row.cells) > limits.COLUMNS and any(row.cells[limits.COLUMNS :]) for row in rows):
        raise InputError(f"it has more than the limit of {limits.COLUMNS:,} columns. Delete the spare ones.")
    headings = [" ".join(cell.split()) for cell in _cleaned(rows[top].cells[: limits.COLUMNS])]
    body = [row for row in rows[top + 1 :] if row.cells != rows[top].cells and row.cells[0][:3] != "```"]
    if len(body) * len(headings) > limits.CELLS:
        raise InputError(f"it has more than the limit of {limits.CELLS:,} cells. Split it.")
    widths = Counter(len(row.cells) for row in body)
    if len(body) > 2 and widths[len(headings) + 1] == len(body) and not any(row.cells[-1] for row in body):
        headings.append("")  # every row but the first ends in a separator
    table = Table(headings, [], [row._replace(cells=_cleaned(row.cells)) for row in rows[:top]])
    width = len(headings)
    named = max((place + 1 for place, heading in enumerate(headings) if heading), default=width)
    for number, cells, fault in body:
        if len(cells) > width:
            cells = rejoined(cells[: limits.COLUMNS], width, separator)
        if len(cells) > width or (named < len(cells) and cells[named].strip()):
            fault = fault or "it has more cells than there are headings"
            cells = [*cells[: width - 1], separator.join(cells[width - 1 :])]
        elif len(cells) < named:
            table.short[number] = len(cells)
        table.rows.append(Row(number, _cleaned(cells[:width]) + [""] * (width - len(cells)), fault))
    return table
