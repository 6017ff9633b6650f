"""An xlsx workbook: its values from calamine, and from its XML the formats and errors that calamine drops."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from xml.etree import ElementTree

from .sheets import Formatted, Sheet, check_extent, sheet, telling

# The formats that a workbook uses without spelling them out.
_BUILT_IN = {
    **dict.fromkeys((3, 4), "#,##0"),
    **dict.fromkeys((5, 6, 7, 8, *range(37, 45)), "#,##0;(#,##0)"),
    **dict.fromkeys((9, 10), "0%"),
    **dict.fromkeys((12, 13), "# ?/?"),
}
_PLACE = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]*)(\d+)["']""")
_CELL = re.compile(
    rb"<(?:\w+:)?c\s([^<>]*)>(<(?:\w+:)?f\b[^<>]*>(?:[^<]*</[^<>]*>)?)?(?:<(?:\w+:)?v>([^<]*))?"
)
_ATTRIBUTE = re.compile(rb"""\b([rst])=["'](\w+)""")


def read_xlsx(archive: zipfile.ZipFile, data: bytes) -> dict[str, Sheet]:
    """Each sheet by its name, hidden sheets last. `archive` is `data`, opened."""
    from python_calamine import CalamineWorkbook

    formats = _formats(archive)
    shown = {name: _shown(archive.read(path), formats) for name, path in _sheet_paths(archive)}
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    return {
        name: _overlaid(book.get_sheet_by_name(name).to_python(skip_empty_area=False), cells)
        for name, cells in shown.items()
    }


def _overlaid(grid: list, shown: dict[tuple[int, int], str | Formatted]) -> Sheet:
    for (row, column), value in shown.items():
        grid.extend([] for _ in range(row - len(grid)))
        grid[row - 1].extend([""] * (column - len(grid[row - 1])))
        grid[row - 1][column - 1] = value
    return sheet(enumerate(grid, 1))


def _sheet_paths(archive: zipfile.ZipFile) -> Iterator[tuple[str, str]]:
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    sheets = ElementTree.fromstring(archive.read("xl/workbook.xml")).findall(".//{*}sheet")
    for each in sorted(sheets, key=lambda each: each.get("state", "visible") != "visible"):
        target = next(targets[value] for key, value in each.items() if key.endswith("}id"))
        if "chartsheets/" not in target:
            yield each.get("name", ""), posixpath.join("/xl", target).lstrip("/")


def _formats(archive: zipfile.ZipFile) -> dict[bytes, str]:
    """By style number, the formats that tell something of what was typed."""
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    codes = {str(number): code for number, code in _BUILT_IN.items()}
    for each in styles.iterfind("{*}numFmts/{*}numFmt"):
        codes[each.get("numFmtId", "")] = telling(each.get("formatCode", ""))
    used = [codes.get(style.get("numFmtId", ""), "") for style in styles.iterfind("{*}cellXfs/{*}xf")]
    return {b"%d" % index: code for index, code in enumerate(used) if code}


def _shown(xml: bytes, formats: dict[bytes, str]) -> dict[tuple[int, int], str | Formatted]:
    """By row and column, the cells that calamine would give as bare numbers or as blanks."""
    _check_extent(xml)
    if not formats and not re.search(rb"""t=["']e["']|[<:]f[ >]""", xml):
        return {}
    shown: dict[tuple[int, int], str | Formatted] = {}
    for cell in _CELL.finditer(xml):
        attributes, formula, value = dict(_ATTRIBUTE.findall(cell[1])), cell[2], (cell[3] or b"").decode()
        kind, code = attributes.get(b"t", b"n"), formats.get(attributes.get(b"s", b"0"))
        if kind == b"e" or (formula and not value and kind == b"n"):
            content: str | Formatted = value or "#N/A"
        elif code and value and kind == b"n":
            content = Formatted(float(value), code)
        else:
            continue
        if place := _PLACE.search(b" " + cell[1]):
            shown[int(place[2]), _column(place[1])] = content
    return shown


def _check_extent(xml: bytes) -> None:
    rows, letters = 0, {b"A"}
    for place in _PLACE.finditer(xml):
        if place[1]:
            rows = max(rows, int(place[2]))
            letters.add(place[1])
    columns = max(map(_column, letters))
    check_extent(rows, columns)


def _column(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters.upper()[:8])))
