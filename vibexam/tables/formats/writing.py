"""Tables as the bytes of a CSV file or a workbook. Text stays text in both."""

import csv
import io
import re
from collections.abc import Mapping
from datetime import datetime
from typing import Any

import pandas as pd

from .guard import guard

_SHEET_ROWS = 1_048_575  # Excel's limit, less the headings
_WIDEST = 60  # characters
_ANSWER_WIDTH = 14
_SPARE_ROWS = 200
_MADE = datetime(2000, 1, 1)  # in place of the clock, so that the bytes are the same in every run


def csv_bytes(frame: pd.DataFrame, *, quote_all: bool = False, bom: bool = True) -> bytes:
    """UTF-8. A missing value is an empty cell.

    Excel needs a byte-order mark to know UTF-8, and Python's `csv` trips over one: so ASCII goes without.
    """
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_ALL if quote_all else csv.QUOTE_MINIMAL)
    writer.writerow(map(_spelled, frame.columns))
    writer.writerows(zip(*(map(_spelled, column) for column in _columns(frame)), strict=True))
    whole = text.getvalue()
    return whole.encode("utf-8-sig" if bom and not whole.isascii() else "utf-8", errors="replace")


def workbook_bytes(sheets: Mapping[str, pd.DataFrame]) -> bytes:
    """An xlsx workbook. A table too long for one sheet goes on in "name 2", "name 3", ..."""
    import xlsxwriter

    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"constant_memory": True, "nan_inf_to_errors": True}) as book:
        bold = book.add_format({"bold": True, "bottom": 1})
        for name, frame in sheets.items():
            title = re.sub(r"[\[\]:*?/\\']", " ", name)[:27]
            for page, start in enumerate(range(0, len(frame) or 1, _SHEET_ROWS), 1):
                sheet = book.add_worksheet(f"{title} {page}" if start else title)
                _fill(sheet, frame.iloc[start : start + _SHEET_ROWS], bold)
    return data.getvalue()


def answer_workbook(frame: pd.DataFrame) -> bytes:
    """The answer sheet as xlsx. Every cell is formatted as text, so that `1/2` and `007` stay as typed."""
    import xlsxwriter

    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as book:
        book.set_properties({"created": _MADE})
        text = book.add_format({"num_format": "@"})
        bold = book.add_format({"num_format": "@", "bold": True, "bottom": 1})
        sheet = book.add_worksheet("Answers")
        for place, (heading, values) in enumerate(zip(frame.columns, _columns(frame), strict=True)):
            cells = ["" if value is None else str(value) for value in values]
            width = max(len(cell) + 2 for cell in [str(heading), *cells])
            # The column's format serves the rows below; some spreadsheets keep only a cell's own.
            sheet.set_column(place, place, min(max(width, _ANSWER_WIDTH), _WIDEST), text)
            sheet.write_string(0, place, str(heading), bold)
            for row, cell in enumerate([*cells, *[""] * _SPARE_ROWS], 1):
                if cell:
                    _write_text(sheet, row, place, cell, text)
                else:
                    sheet.write_blank(row, place, None, text)
        sheet.freeze_panes(1, sum(heading in ("student_id", "name") for heading in frame.columns))
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})  # Excel would offer to convert them
    return data.getvalue()


def _columns(frame: pd.DataFrame) -> list[list[Any]]:
    """Each column as Python values, with None for a missing one."""
    return [column.to_numpy(dtype=object, na_value=None).tolist() for _, column in frame.items()]


def _spelled(value: object) -> str:
    if isinstance(value, float):
        return f"{value + 0.0:.12g}"  # adding zero turns -0 into 0
    return "" if value is None else guard(str(value))


def _fill(sheet: Any, frame: pd.DataFrame, bold: Any) -> None:
    columns = _columns(frame)
    for place, (heading, values) in enumerate(zip(frame.columns, columns, strict=True)):
        width = max(len(_spelled(value)) for value in [heading, *values[:1000]])
        sheet.set_column(place, place, min(max(width + 2, 8), _WIDEST))
        sheet.write_string(0, place, str(heading), bold)
    sheet.freeze_panes(1, 0)
    for row, cells in enumerate(zip(*columns, strict=True), 1):
        for place, value in enumerate(cells):
            if isinstance(value, int | float) and not isinstance(value, bool):
                sheet.write_number(row, place, value)
            elif value is not None and value != "":
                _write_text(sheet, row, place, str(value))


def _write_text(sheet: Any, row: int, place: int, text: str, *style: Any) -> None:
    if text.startswith("<r>") and text.endswith("</r>"):
        # xlsxwriter would take such a string for its own XML, and store it unescaped.
        sheet.write_rich_string(row, place, "<", "r", text[2:], *style)
    else:
        sheet.write_string(row, place, text, *style)
