"""All that was handed in, typed or scanned, as attempts."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from vibexam.exams.folder import Folder
from vibexam.exams.record import Record
from vibexam.marking.attempts import Attempt
from vibexam.marking.queries import Query
from vibexam.marking.reading.headed_units import unit_queries
from vibexam.tables.submissions.kinds import MISSING_COLUMN
from vibexam.tables.submissions.reading import read_submissions

from .page_cache import PageCache


class Submitted(NamedTuple):
    attempts: list[Attempt]
    queries: list[Query]  # about files and pages
    pictures: Mapping[str, bytes] = {}  # by path within the results; `picture_files` gives them all as PNG
    notes: Sequence[str] = ()
    warnings: Sequence[str] = ()


def submitted(
    home: Folder,
    record: Record,
    paths: Sequence[Path],
    columns: Mapping[str, str] = {},
    jobs: int | None = None,
    cache: PageCache | None = None,
) -> Submitted:
    """Unless `cache` says otherwise, scanned pages are remembered in the exam's folder."""
    exam, first = record.exam, record.paper(record.students[0].id, printed=False)
    if exam.scannable:
        from .scanned import ScannedFiles

        cache = cache or PageCache([home.instructor], home.instructor)
        with closing(ScannedFiles(home, record, jobs, cache)) as scans:
            read = read_submissions(paths, exam, record.students, columns, record.is_current, scans)
        found = Submitted(*read, scans.pictures, scans.notes, scans.warnings)
    else:
        found = Submitted(*read_submissions(paths, exam, record.students, columns, record.is_current))
    # Written answers stay on paper, so a file need have no column for them.
    written = {label for label, _, part in first.parts() if part.kind == "written"}
    queries = [q for q in found.queries if not (q.kind is MISSING_COLUMN and written.issuperset(q.parts))]
    return found._replace(queries=[*queries, *unit_queries(first, found.attempts)])


def picture_files(pictures: Mapping[str, bytes]) -> Iterator[tuple[str, bytes]]:
    """Each picture as a file of the results."""
    for path, data in pictures.items():
        from vibexam.scans.pictures import as_png

        yield path, as_png(data)
