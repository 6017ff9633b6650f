"""Changing rows of a CSV file that a spreadsheet also writes, and leaving all its other bytes alone."""

import codecs
import csv
import io
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import lru_cache, partial
from pathlib import Path

from vibexam.errors import InputError
from vibexam.tables.formats.decoding import cleaned, decode
from vibexam.tables.formats.delimited import split
from vibexam.tables.formats.files import File, read_file
from vibexam.tables.formats.guard import guard
from vibexam.tables.formats.table import Table, read_table
from vibexam.tables.headings import fold

Cells = Mapping[str, str]  # by heading
_WIDE = {codecs.BOM_UTF16_LE: "utf-16-le", codecs.BOM_UTF16_BE: "utf-16-be"}


class CsvFile:
    """The file as it was when this was made. One that is missing has the `headings` alone."""

    def __init__(self, path: Path, headings: Sequence[str]) -> None:
        self.path, self._wanted = path, {fold(heading): heading for heading in headings}
        self._names = frozenset(self._wanted)
        file = read_file(path) if path.exists() else File("", "")
        self._data = file.data or f"{','.join(headings)}\r\n".encode("utf-8-sig")
        try:
            if file.fault:
                raise InputError(file.fault)
            self._table = self._read(self._data)
        except InputError as error:
            raise InputError(f"{path}: {error}") from None
        self._code_page = self._table.code_page
        self.separator = split(decode(self._data[:4096])[0], partial(_score, self._names))[1]

    @property
    def rows(self) -> dict[int, dict[str, str]]:
        """The cells under the wanted headings, by the row's number in a spreadsheet."""
        places = {fold(heading): place for place, heading in enumerate(self._table.headings)}
        return {
            row.number or 0: {h: row.cells[places[k]] if k in places else "" for k, h in self._wanted.items()}
            for row in self._table.rows
        }

    def changed(self, edits: Mapping[int, Cells | None], added: Sequence[Cells]) -> tuple[bytes, list[int]]:
        """Its new bytes, and the numbers of the added rows. An edit of None deletes its row."""
        self._check_closed()
        known = set(map(fold, self._table.headings))
        used = (
            heading for cells in (*edits.values(), *added) if cells for heading in cells if cells[heading]
        )
        new = [heading for heading in dict.fromkeys(used) if fold(heading) not in known]
        headings = [*self._table.headings, *new]
        kept = {row.number or 0: [*row.cells, *[""] * len(new)] for row in self._table.rows}
        edited = {n: None if cells is None else _laid(headings, kept[n], cells) for n, cells in edits.items()}
        more = [_laid(headings, [""] * len(headings), cells) for cells in added]
        expected = [cells for cells in (*(kept | edited).values(), *more) if cells and any(cells)]
        codec = _WIDE.get(self._data[:2]) or (
            self._code_page if self._code_page[:2] in ("cp", "gb") else "utf-8"
        )
        with suppress(UnicodeError, csv.Error):
            text = self._rewritten(self._data.decode(codec, "surrogateescape"), new, edited, more)
            # Excel needs the mark to know UTF-8, to which a file turns if its code page lacks a letter.
            marked = "\ufeff" + text.removeprefix("\ufeff")
            first = marked if self._data.isascii() and not text.isascii() else text
            for version, encoding in (first, codec), (marked, "utf-8"):
                with suppress(UnicodeError):
                    data = version.encode(encoding, "surrogateescape")
                    rows = self._read(data).rows
                    if [row.cells for row in rows] == expected:
                        return data, [row.number or 0 for row in rows[len(rows) - len(more) :]]
        raise InputError(
            f"{self.path}: this would not read back as it was written, so nothing was changed. "
            "Leave out any odd sign; or open the file, save it as CSV UTF-8, and try again."
        )

    def _rewritten(
        self, text: str, new: list[str], edited: Mapping[int, list[str] | None], more: list[list[str]]
    ) -> str:
        end = "\n" if "\n" in text and "\r\n" not in text else "\r\n"
        if not text.endswith(("\r", "\n")):
            text += end
        records = self._records(text) if new or edited else [text]
        for number, cells in edited.items():
            records[number] = self._line(cells, end) if cells else ""
        if new:
            start = self._table.titles[-1].number or 0 if self._table.titles else 0
            top = next(
                n for n in range(start + 1, len(records)) if records[n].strip(f"{self.separator} \r\n")
            )
            records[top] = records[top].rstrip("\r\n") + self.separator + self._line(new, end)
        return "".join([*records, *(self._line(cells, end) for cells in more)])

    def _records(self, text: str) -> list[str]:
        """The text of each row, at its number. At 0 is what comes before the rows."""
        found = re.match(r'\ufeff?("?sep=.*(\r\n|\r|\n))?', text, re.IGNORECASE)
        records = [found[0] if found else ""]
        lines, start = io.StringIO(text[len(records[0]) :], newline="").readlines(), 0
        reader = csv.reader(lines, delimiter=self.separator, skipinitialspace=True)
        for _ in reader:
            records.append("".join(lines[start : reader.line_num]))
            start = reader.line_num
        return records

    def _line(self, cells: Sequence[str], end: str) -> str:
        line = io.StringIO()
        csv.writer(line, delimiter=self.separator).writerow(map(guard, cells))
        return line.getvalue().removesuffix("\r\n") + end

    def _check_closed(self) -> None:
        """A spreadsheet that has the file open would later save its own copy over ours."""
        for name in (f"~${self.path.name}", f".~lock.{self.path.name}#"):
            if self.path.with_name(name).exists():
                raise InputError(
                    f"{self.path} is open in a spreadsheet, so nothing was changed. Save and close it, "
                    f"then try again. If it is not open, delete {name} beside it."
                )

    def _read(self, data: bytes) -> Table:
        return _table(data, self._names)


@lru_cache(maxsize=2)  # what is read back after one change is what the next one starts from
def _table(data: bytes, names: frozenset[str]) -> Table:
    return read_table(File("", "", data), partial(_score, names))


def _score(names: frozenset[str], cells: list[str]) -> int:
    return sum(fold(cell) in names for cell in cells)


def one_line(text: str) -> str:
    """Typed text as a cell will give it back."""
    return " ".join(cleaned(text).split())


def _laid(headings: Sequence[str], old: Sequence[str], cells: Cells) -> list[str]:
    new = {fold(heading): one_line(text) for heading, text in cells.items()}
    return [new.get(fold(heading), cell) for heading, cell in zip(headings, old, strict=True)]
