"""An Excel 97 workbook. calamine would drop its formats and give its errors as blanks, so xlrd reads it."""

import io
from datetime import timedelta
from typing import Any

from .sheets import Formatted, Sheet, check_extent, sheet, telling


def read_xls(data: bytes) -> dict[str, Sheet]:
    """Each sheet by its name, hidden sheets last."""
    import xlrd

    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, on_demand=True, logfile=io.StringIO()
    )
    codes = [telling(book.format_map[style.format_key].format_str or "") for style in book.xf_list]

    def value(cell: Any) -> object:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(cell.value, "#N/A")
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        if cell.ctype == xlrd.XL_CELL_DATE and cell.value < 1:
            return timedelta(days=cell.value)
        if cell.ctype == xlrd.XL_CELL_DATE and cell.value < 2_958_465:  # the year 9999
            time = xlrd.xldate_as_datetime(cell.value, book.datemode)
            return time if cell.value % 1 else time.date()
        if cell.ctype == xlrd.XL_CELL_NUMBER and (code := codes[cell.xf_index]):
            return Formatted(cell.value, code)
        return cell.value

    pages, rows = [], 0
    for page in book:
        rows += page.nrows
        check_extent(rows, page.ncols)
        pages.append(page)
    return {
        page.name: sheet((number, list(map(value, cells))) for number, cells in enumerate(page.get_rows(), 1))
        for page in sorted(pages, key=lambda page: page.visibility)
    }
