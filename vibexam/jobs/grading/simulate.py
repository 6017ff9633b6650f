"""`vibexam simulate`: invented submissions for a generated exam."""

import os
import zlib
from collections.abc import Iterator
from pathlib import Path
from random import Random

import pandas as pd

from vibexam.errors import InputError
from vibexam.exams.folder import Folder
from vibexam.exams.paper import Paper
from vibexam.exams.record import Record
from vibexam.files import write_atomic
from vibexam.jobs.progress import track
from vibexam.marking.sample import sample_answers
from vibexam.tables.formats.writing import csv_bytes, workbook_bytes
from vibexam.tables.results.frames import answer_sheet_frame

_ONE_ABSENT_IN = 25  # and one in any class of ten or more
_STUDENTS_A_SET = 8


def simulate(
    folder: str | os.PathLike[str],
    out: str | os.PathLike[str],
    *,
    seed: str | int | None = None,
    force: bool = False,
) -> pd.DataFrame:
    """Write sample submissions to `out` (CSV, or xlsx by its name), and return them.

    The same exam and seed give the same answers. A file that holds anything else is kept, unless `force`.
    """
    home, path, record = Folder(Path(folder)), Path(out), Record.open(Path(folder))
    if path.resolve().is_relative_to(home.answer_sheet.parent.resolve()):
        raise InputError(f"{path}: samples reveal answers, so they cannot go in the handout. Change --out.")
    ledger = home.instructor / ".simulated"  # the checksums of the samples written so far
    ours = ledger.read_text("ascii", "replace").split() if ledger.exists() else []
    columns = answer_sheet_frame(record.exam, []).columns
    frame = pd.DataFrame(_rows(record, str(seed or 0)), columns=columns)
    data = workbook_bytes({"Answers": frame}) if path.suffix.lower() == ".xlsx" else csv_bytes(frame)
    ours.append(_checksum(data))
    if not force and path.is_file() and _checksum(path.read_bytes()) not in (*ours, _checksum(b"")):
        raise InputError(
            f"{path} exists, and is not a sample of this exam's. Choose another name, or add --force."
        )
    write_atomic(ledger, "\n".join(dict.fromkeys(ours)).encode())
    write_atomic(path, data)
    return frame


def _rows(record: Record, seed: str) -> Iterator[tuple[str, ...]]:
    def answers(paper: Paper, id: str) -> list[str]:
        return sample_answers(paper, Random(f"{seed}/{id}"), record.exam.rules.decimal_mark)

    if record.exam.sets:
        for n, paper in enumerate(list(record.papers(printed=False)) * _STUDENTS_A_SET, 1):
            yield f"S{n:03}", f"Invented Student {n}", paper.student.id, *answers(paper, f"S{n:03}")
        return
    ids = sorted(student.id for student in record.students)
    absent = set(Random(seed).sample(ids, max(len(ids) // _ONE_ABSENT_IN, int(len(ids) >= 10))))
    for paper in track(record.papers(printed=False), "Simulating", len(ids)):
        if paper.student.id not in absent:
            yield paper.student.id, paper.student.name, *answers(paper, paper.student.id)


def _checksum(data: bytes) -> str:
    return f"{zlib.crc32(data):08x}"
