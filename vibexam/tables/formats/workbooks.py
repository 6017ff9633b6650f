"""An xlsx workbook as rows of text, each cell as its owner typed it, as far as the file can tell."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from datetime import datetime, timedelta
from xml.etree import ElementTree

from vibexam.errors import InputError

from . import limits
from .decoding import cleaned
from .delimited import Row
from .files import check_packing

_PLACE = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]*)(\d+)["']""")
_CELL = re.compile(
    rb"<(?:\w+:)?c\s([^<>]*)>(<(?:\w+:)?f\b[^<>]*>(?:[^<]*</[^<>]*>)?)?(?:<(?:\w+:)?v>([^<]*))?"
)
_ATTRIBUTE = re.compile(rb"""\b([rst])=["'](\w+)""")


def read_sheets(data: bytes) -> dict[str, list[Row]]:
    """The rows of each sheet by its name, hidden sheets last."""
    from python_calamine import CalamineWorkbook

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            check_packing(archive, limits.SHEET_BYTES)
            if "xl/workbook.xml" not in archive.namelist():
                raise InputError("this is not a table. Give CSV, TSV, xlsx or a filled PDF form.")
            formats = _formats(archive)
            shown = {name: _shown(archive.read(path), formats) for name, path in _sheet_paths(archive)}
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        grids = {name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in shown}
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # calamine's panics are not Exceptions
        raise InputError("the workbook is damaged. Open it in a spreadsheet and save it again.") from error
    return {name: list(_rows(grid, shown[name])) for name, grid in grids.items()}


def _rows(grid: list, shown: dict[tuple[int, int], str]) -> Iterator[Row]:
    for (row, column), text in shown.items():
        grid.extend([] for _ in range(row - len(grid)))
        grid[row - 1].extend([""] * (column - len(grid[row - 1])))
        grid[row - 1][column - 1] = text
    width = max(map(len, grid), default=0)
    for number, values in enumerate(grid, 1):
        cells = [_text(value) for value in values]
        if "".join(cells).strip():
            yield Row(number, cells + [""] * (width - len(cells)))


def _text(value: object) -> str:
    if isinstance(value, str):
        return value if value.isascii() and value.isprintable() else cleaned(value)
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    if isinstance(value, datetime):
        return value.isoformat(" ", "seconds")
    return str(value).upper()


def _sheet_paths(archive: zipfile.ZipFile) -> Iterator[tuple[str, str]]:
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    sheets = ElementTree.fromstring(archive.read("xl/workbook.xml")).findall(".//{*}sheet")
    for sheet in sorted(sheets, key=lambda sheet: sheet.get("state", "visible") != "visible"):
        target = next(targets[value] for key, value in sheet.items() if key.endswith("}id"))
        if "chartsheets/" not in target:
            yield sheet.get("name", ""), posixpath.join("/xl", target).lstrip("/")


def _formats(archive: zipfile.ZipFile) -> dict[bytes, str]:
    """By style number, the formats that hide what was typed: percentages, and leading zeros."""
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    codes = {"9": "0%", "10": "0.00%"}
    for each in styles.iterfind("{*}numFmts/{*}numFmt"):
        codes[each.get("numFmtId", "")] = re.sub(r'"[^"]*"|\\.', "", each.get("formatCode", ""))
    used = [codes.get(style.get("numFmtId", ""), "") for style in styles.iterfind("{*}cellXfs/{*}xf")]
    return {b"%d" % index: code for index, code in enumerate(used) if re.search("%|^00+$", code)}


def _shown(sheet: bytes, formats: dict[bytes, str]) -> dict[tuple[int, int], str]:
    """By row and column, the cells that calamine would give as bare numbers or as blanks."""
    _check_extent(sheet)
    if not formats and not re.search(rb"""t=["']e["']|[<:]f[ >]""", sheet):
        return {}
    shown = {}
    for cell in _CELL.finditer(sheet):
        attributes, formula, value = dict(_ATTRIBUTE.findall(cell[1])), cell[2], (cell[3] or b"").decode()
        kind, code = attributes.get(b"t", b"n"), formats.get(attributes.get(b"s", b"0"))
        if kind == b"e" or (formula and not value and kind == b"n"):
            text = value or "#N/A"
        elif code and value and kind == b"n":
            text = f"{100 * float(value):.13g}%" if "%" in code else f"{float(value):0{len(code)}.15g}"
        else:
            continue
        if place := _PLACE.search(b" " + cell[1]):
            shown[int(place[2]), _column(place[1])] = text
    return shown


def _check_extent(sheet: bytes) -> None:
    """calamine sets aside room for every cell up to the last, so one far corner could fill the memory."""
    rows, letters = 0, {b"A"}
    for place in _PLACE.finditer(sheet):
        if place[1]:
            rows = max(rows, int(place[2]))
            letters.add(place[1])
    columns = max(map(_column, letters))
    if rows > limits.ROWS or rows * columns > limits.CELLS:
        raise InputError(
            f"a sheet spans {rows:,} rows and {columns:,} columns, past the limit of {limits.CELLS:,} cells. "
            "Copy the table alone to a new workbook."
        )


def _column(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters.upper()[:8])))
