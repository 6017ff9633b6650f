"""The blank tables that answers are typed into. One that has been typed into is never overwritten."""

import io
from collections.abc import Callable, Iterator
from pathlib import Path

import pandas as pd
from python_calamine import CalamineError, CalamineWorkbook

from vibexam.exams.folder import Folder
from vibexam.exams.record import Record
from vibexam.files import writing
from vibexam.jobs.staging import Staging
from vibexam.tables.formats.writing import answer_workbook, csv_bytes
from vibexam.tables.results.frames import answer_sheet_frame

# Its path, what makes it from the blank table, and whether a file is no more than that.
_Table = tuple[Path, Callable[[pd.DataFrame], bytes], Callable[[bytes, pd.DataFrame], bool]]


def stage_answer_tables(
    staging: Staging, folder: Folder, record: Record, old: Record | None, outdated: bool
) -> Iterator[Path]:
    """Yields those left alone for having been edited. `outdated` ones go to a backup, so none is left."""
    frames = [_blank(each) for each in (record, old or record)]
    tables: list[_Table] = [(folder.answer_sheet, csv_bytes, _is_blank_csv)]
    if not record.exam.practice:
        tables.append((folder.answer_workbook, answer_workbook, _is_blank_workbook))
    for path, make, is_blank in tables:
        with writing(path):  # Excel may keep even a reader out
            present = path.read_bytes() if path.exists() else b""
        if outdated or not present or any(is_blank(present, frame) for frame in frames):
            staging.add(path, make(frames[0]))
        else:
            yield path


def _blank(record: Record) -> pd.DataFrame:
    frame = answer_sheet_frame(record.exam, record.students)
    return frame.drop(columns="name") if record.exam.anonymous else frame


def _is_blank_csv(data: bytes, blank: pd.DataFrame) -> bool:
    """Students are added at the end, so any earlier blank sheet is the start of a later one."""
    return csv_bytes(blank).startswith(data)


def _is_blank_workbook(data: bytes, blank: pd.DataFrame) -> bool:
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        first, *others = (book.get_sheet_by_name(name).to_python() for name in book.sheet_names)
    except (CalamineError, ValueError):
        return False
    rows = [row for row in first if row != [""] * len(row)]
    return not any(others) and rows == [list(blank.columns), *blank.to_numpy().tolist()][: len(rows)]
