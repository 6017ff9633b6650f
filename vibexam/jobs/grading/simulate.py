"""`vibexam simulate`: invented submissions for a generated exam."""

import os
import zlib
from collections.abc import Iterator
from pathlib import Path
from random import Random

import pandas as pd

from vibexam.errors import InputError
from vibexam.exams.folder import Folder
from vibexam.exams.paper import Exam, Paper, Student
from vibexam.exams.record import Record
from vibexam.files import write_atomic, writing
from vibexam.jobs.progress import track
from vibexam.marking.sample import Invented, samples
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
    """Write sample submissions to `out` and return them. By its name, it is CSV, xlsx or a PDF of scans.

    The same exam and seed give the same answers. A file that holds anything else is kept, unless `force`.
    """
    home, path, record = Folder(Path(folder)), Path(out), Record.open(Path(folder))
    if path.resolve().is_relative_to(home.answer_sheet.parent.resolve()):
        raise InputError(f"{path}: samples reveal answers, so they cannot go in the handout. Change --out.")
    if path.is_dir():
        raise InputError(f"{path} is a folder. Give the name of a file.")
    scanned = path.suffix.lower() == ".pdf"
    if scanned and not record.exam.scannable:
        raise InputError(
            f"{path}: this exam has no answer sheets to scan. Give a CSV file; or put scannable = true in "
            "the exam file, and run 'generate' again."
        )
    ledger = home.instructor / ".simulated"  # the checksums of the samples written so far
    ours = ledger.read_text("ascii", "replace").split() if ledger.exists() else []
    invented = list(_invented(record, str(seed or 0)))
    columns = answer_sheet_frame(record.exam, []).columns
    frame = pd.DataFrame([_row(record.exam, each) for each in invented], columns=columns)
    if scanned:
        from .invented_scans import scanned_class

        chunks = scanned_class(record, invented, str(seed or 0))
    else:
        chunks = iter(
            [workbook_bytes({"Answers": frame}) if path.suffix.lower() == ".xlsx" else csv_bytes(frame)]
        )
    draft = path.with_name(f".{path.name}.part")
    with writing(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with draft.open("wb") as file:
                file.writelines(chunks)
            ours.append(_checksum(draft))
            if not force and path.is_file() and path.stat().st_size and _checksum(path) not in ours:
                raise InputError(
                    f"{path} exists, and is not a sample of this exam's. Choose another name, or add --force."
                )
            write_atomic(ledger, "\n".join(dict.fromkeys(ours)).encode())
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    return frame


def _invented(record: Record, seed: str) -> Iterator[Invented]:
    def sat(student: Student, paper: Paper) -> Invented:
        random = Random(f"{seed}/{student.id}")
        return Invented(student, paper.student.id, samples(paper, random, exam.rules.decimal_mark))

    exam = record.exam
    if exam.sets:
        papers = list(record.papers(printed=False)) * _STUDENTS_A_SET
        for n, paper in enumerate(papers[: 10**exam.id_digits - 1], 1):
            id = str(n).zfill(min(3, exam.id_digits)) if exam.scannable else f"S{n:03}"  # a grid holds digits
            yield sat(Student(id, f"Invented Student {n}"), paper)
        return
    ids = sorted(student.id for student in record.students)
    absent = set(Random(seed).sample(ids, max(len(ids) // _ONE_ABSENT_IN, int(len(ids) >= 10))))
    for paper in track(record.papers(printed=False), "Simulating", len(ids)):
        if paper.student.id not in absent:
            yield sat(paper.student, paper)


def _row(exam: Exam, each: Invented) -> tuple[str, ...]:
    who = each.student.id, each.student.name, *([each.paper] if exam.sets else [])
    return *who, *(answer.typed for answer in each.answers)


def _checksum(path: Path) -> str:
    checksum = 0
    with path.open("rb") as file:
        while chunk := file.read(2**20):
            checksum = zlib.crc32(chunk, checksum)
    return f"{checksum:08x}"
