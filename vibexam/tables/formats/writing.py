"""Tables as the bytes of a CSV file or a workbook. Text stays text in both."""

import csv
import io
import re
from collections.abc import Mapping
from typing import Any

import pandas as pd

from .guard import guard

_SHEET_ROWS = 1_048_575  # Excel's limit, less the headings
_WIDEST = 60  # characters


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


def _write_text(sheet: Any, row: int, place: int, text: str) -> None:
    if text.startswith("<r>") and text.endswith("</r>"):
        # xlsxwriter would take such a string for its own XML, and store it unescaped.
        sheet.write_rich_string(row, place, "<", "r", text[2:])
    else:
        sheet.write_string(row, place, text)
