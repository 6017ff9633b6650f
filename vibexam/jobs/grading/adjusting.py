"""The adjustments file, which is the instructor's own: it is read and checked here, and never rewritten."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from vibexam.errors import InputError
from vibexam.exams.paper import Exam, Paper, Student
from vibexam.marking.decisions.adjustment import Adjustment
from vibexam.tables.formats.files import read_file
from vibexam.tables.formats.table import Table, read_table
from vibexam.tables.headings import fold

from .adjustment_rows import Row, RowReader

NAME = "adjustments.csv"
_SUFFIXES = (".csv", ".xlsx", ".xls", ".ods")


def start_adjustments(folder: Path) -> None:
    """Make the file with its headings alone, unless there is one. A read-only folder goes without."""
    with suppress(OSError), (folder / NAME).open("xb") as file:
        file.write(f"{','.join(Row._fields)}\r\n".encode("utf-8-sig"))


def read_adjustments(
    folder: Path, exam: Exam, paper: Paper, students: Sequence[Student]
) -> tuple[list[Adjustment], list[str]]:
    """The rows of adjustments.csv and of any workbook of that name, with warnings.

    `paper` is any of the exam's.
    """
    reader = RowReader(exam, paper, students)
    found: list[Adjustment] = []
    faults, warnings = [], []
    for path in _files(folder):
        if not _is_read(path):
            warnings.append(f"{path} was not read. Adjustments go in {NAME}, or in a workbook of that name.")
            continue
        table = _table(path)
        rows = list(_rows(table))
        if table.code_page and (odd := [text for _, row, _ in rows for text in row if not text.isascii()]):
            warnings.append(
                f"{path}: the encoding was guessed as {table.code_page}. "
                f"If '{odd[0][:60]}' is not what you typed, save the file as CSV UTF-8."
            )
        for place, row, fault in rows:
            try:
                if fault:
                    raise InputError(f"{fault}. Put quotes around a cell that holds a comma.")
                found += reader.adjustments(row, str(path), place)
            except InputError as error:
                faults.append(f"{path}, row {place}: {error}")
    if faults:
        more = [f"... and {len(faults) - 10} more rows."] if faults[10:] else []
        raise InputError("\n".join([*faults[:10], *more]))
    kept = _without_copies(found)
    return kept, [*warnings, *_added_twice(kept)]


def page_owners(folder: Path) -> dict[str, str]:
    """By a scanned page's tag, the ID that `assign` gives it to; or nothing, for a `discard`."""
    owners: dict[str, str] = {}
    for path in adjustment_files(folder):
        for place, row, _ in _rows(_table(path)):
            owner = row.student_id if fold(row.action) == "assign" else ""
            if any(owners.setdefault(tag, owner) != owner for tag in row.pages):
                raise InputError(f"{path}, row {place}: another row decides this page otherwise. Delete one.")
    return owners


def adjustment_files(folder: Path) -> list[Path]:
    """Those that are read."""
    return list(filter(_is_read, _files(folder)))


def _files(folder: Path) -> Iterator[Path]:
    for path in sorted(each for each in folder.glob("*") if "adjustment" in each.name.lower()):
        if not path.name.startswith((".", "~$")) and path.is_file() and path.stat().st_size:
            yield path


def _is_read(path: Path) -> bool:
    return path.stem.lower() == Path(NAME).stem and path.suffix.lower() in _SUFFIXES


def _table(path: Path) -> Table:
    names = [fold(field) for field in Row._fields]
    try:
        table = read_table(read_file(path), lambda cells: sum(fold(c) in names for c in cells))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    if missing := [field for field in Row._fields[:4] if fold(field) not in map(fold, table.headings)]:
        raise InputError(f"{path}: no column is headed '{missing[0]}'. Head them {', '.join(Row._fields)}.")
    if table.unread:
        raise InputError(f"{path}: the sheet '{table.unread[0]}' would be ignored. Keep one sheet only.")
    return table


def _rows(table: Table) -> Iterator[tuple[int | None, Row, str]]:
    places = {fold(heading): place for place, heading in enumerate(table.headings)}
    for place, cells, fault, *_ in table.rows:
        row = Row(*(cells[places[name]] if name in places else "" for name in map(fold, Row._fields)))
        if any(row[:4]):
            yield place, row, fault


def _without_copies(rows: list[Adjustment]) -> list[Adjustment]:
    """A workbook that was saved from the CSV repeats its rows, which must not count twice."""
    counts: Counter[tuple[str, str]] = Counter()
    kept: dict[object, Adjustment] = {}
    for row in rows:
        counts[place := (row.file, row.identity)] += 1
        kept.setdefault((row.identity, counts[place]), row)
    return list(kept.values())


def _added_twice(rows: Sequence[Adjustment]) -> Iterator[str]:
    """An `add` that was edited in one copy alone is no longer known for a copy."""
    first: dict[object, Adjustment] = {}
    for row in (each for each in rows if each.action == "add"):
        if (other := first.setdefault((row.student, row.labels), row)).file != row.file:
            yield (
                f"{other.origin} and {row.origin} add to the same marks, and both count. "
                "If one is an edited copy of the other, delete the older row."
            )
