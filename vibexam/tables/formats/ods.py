"""An OpenDocument workbook. It is read here, as calamine drops its formats and its errors."""

import re
import zipfile
from collections.abc import Iterator
from datetime import timedelta
from xml.etree.ElementTree import Element, iterparse

from .sheets import Formatted, Sheet, check_extent, sheet

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "style", "table", "text")
)


def read_ods(archive: zipfile.ZipFile) -> dict[str, Sheet]:
    """Each sheet by its name, hidden sheets last."""
    hidden, sheets = set(), []
    lines: list[tuple[int, list[object]]] = []
    number = width = kept = 0
    with archive.open("content.xml") as content:
        for _, element in iterparse(content):
            if element.tag == f"{_TABLE}table-row":
                times = int(element.get(f"{_TABLE}number-rows-repeated", 1))
                if values := _values(element):
                    width, kept = max(width, len(values)), kept + times
                    check_extent(kept, width)
                    lines += ((number + n, values) for n in range(1, times + 1))
                number += times
                element.clear()
            elif element.tag == f"{_TABLE}table":
                is_hidden = element.get(f"{_TABLE}style-name") in hidden
                sheets.append((is_hidden, element.get(f"{_TABLE}name", ""), sheet(lines)))
                lines, number = [], 0
            elif element.tag == f"{_STYLE}style" and any(
                e.get(f"{_TABLE}display") == "false" for e in element
            ):
                hidden.add(element.get(f"{_STYLE}name"))
    return {name: each for _, name, each in sorted(sheets, key=lambda each: each[0])}


def _values(row: Element) -> list[object]:
    """Up to the last filled cell: the empty ones after it run to the edge of the sheet."""
    values: list[object] = []
    place = 0
    for cell in row:
        times = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
        if (value := _value(cell)) != "":
            check_extent(1, place + times)
            values += [""] * (place - len(values)) + [value] * times
        place += times
    return values


def _value(cell: Element) -> object:
    kind = cell.get(f"{_OFFICE}value-type")
    shown = "\n".join("".join(_pieces(line)) for line in cell.findall(f"{_TEXT}p"))
    if kind == "date":
        return cell.get(f"{_OFFICE}date-value", shown).replace("T", " ")
    if kind == "time" and (span := re.match(r"PT(\d+)H(\d+)M(\d+)", cell.get(f"{_OFFICE}time-value", ""))):
        return timedelta(hours=int(span[1]), minutes=int(span[2]), seconds=int(span[3]))
    if kind == "boolean":
        return cell.get(f"{_OFFICE}boolean-value") == "true"
    if kind in ("float", "percentage", "currency") and not shown.isalpha():  # TRUE may be stored as 1
        value = float(cell.attrib[f"{_OFFICE}value"])
        return Formatted(value, "0%" if kind == "percentage" else _code(shown.strip()))
    return shown or cell.get(f"{_OFFICE}string-value", "")


def _pieces(text: Element) -> Iterator[str]:
    yield text.text or ""
    for child in text:
        if child.tag == f"{_TEXT}line-break":
            yield "\n"
        elif child.tag in (f"{_TEXT}s", f"{_TEXT}tab"):
            yield " "
        else:
            yield from _pieces(child)
        yield child.tail or ""


def _code(shown: str) -> str:
    """A format that would show a number so."""
    if re.fullmatch(r"0\d+", shown):
        return "0" * len(shown)
    if "/" in shown:
        return "# ?/?"
    digits = "#,##0" if re.search(r"\d[.,]\d{3}(?!\d)", shown) else "0"
    return f"{digits};({digits})" if "(" in shown else digits
