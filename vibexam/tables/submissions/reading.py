"""What the students handed in: tables, filled forms and scans, alone or in folders and zips."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import IO, NamedTuple, Protocol

from msgspec.structs import replace

from vibexam.errors import InputError
from vibexam.exams.paper import Exam, Student
from vibexam.marking.attempts import Attempt
from vibexam.marking.queries import Query
from vibexam.tables.formats.files import File, walk
from vibexam.tables.headings import Options
from vibexam.tables.students.identity import OpenIndex, StudentIndex

from . import kinds
from .across import reconciled
from .columns import Labels
from .drafts import Draft
from .one_file import Contents, FileReader


class Submissions(NamedTuple):
    attempts: list[Attempt]  # all of them, in file order; times carry no zone: UTC, or as written
    queries: list[Query]


class Scans(Protocol):
    """What reads the scanned sheets among the files."""

    def take(self, file: File, stream: IO[bytes]) -> bool:
        """Whether this is a scan, to be read later. Raises InputError for one that cannot be opened."""

    def __bool__(self) -> bool:
        """Whether any was taken."""

    def read(self, index: StudentIndex, typed: Sequence[Draft]) -> tuple[list[Draft], list[Query]]:
        """The attempts in all that were taken. Typed answers can stand in for a page that is missing."""


def read_submissions(
    paths: Iterable[str | Path],
    exam: Exam,
    students: Sequence[Student],
    columns: Mapping[str, str] = {},
    is_current: Callable[[str, str], bool] | None = None,
    scans: Scans | None = None,
) -> Submissions:
    """Every attempt, and a query for all that was left out or is in doubt.

    `columns` maps headings to what they hold. In an exam in sets, `students` are the sets.
    `is_current` takes a paper's ID and the code in a returned form, empty if it has none, and says whether
    the form is that paper's. A file that cannot be used is a query; if none can, that is an `InputError`.
    """
    given = _existing(paths)
    options = Options(columns, exam.labels)
    index = OpenIndex() if exam.sets else StudentIndex(students)
    sets = [student.id for student in students] if exam.sets else []
    reader = FileReader(exam, Labels(exam), options, index, sets, is_current)
    files = list(map(reader.read, walk(given, None if scans is None else scans.take)))
    options.check_used()
    if not files and not scans:
        raise InputError(f"{_joined(given)}: there are no files in it.")
    if all(file.failure for file in files) and not scans:
        others = f"\nNor could the other {len(files) - 1} be used." if files[1:] else ""
        raise InputError(f"{files[0].name}: {files[0].failure}{others}")
    if scans or not all(file.key for file in files):
        files = _without_keys(files)
    typed = [draft for file in files for draft in file.drafts]
    scanned, of_pages = scans.read(index, typed) if scans else ([], [])
    drafts, queries = reconciled([*typed, *scanned], exam, students)
    return Submissions([draft.attempt() for draft in drafts], [*_narrowed(files), *of_pages, *queries])


def _existing(paths: Iterable[str | Path]) -> list[Path]:
    given = [Path(path) for path in paths]
    if not given:
        raise InputError("No submissions were given. Name a file, a folder or a zip.")
    if absent := [path for path in given if not path.exists()]:
        raise InputError(f"{_joined(absent)}: there is no such file or folder. Check its name.")
    return given


def _joined(paths: list[Path]) -> str:
    return ", ".join(map(str, paths[:3]))


def _without_keys(files: list[Contents]) -> list[Contents]:
    """The key may be graded alone, as a trial. Among other files it would give absent students full marks."""
    return [
        file._replace(drafts=[], queries=[Query(kinds.STRAY_KEY, file.name, seen=file.key)])
        if file.key
        else file
        for file in files
    ]


def _narrowed(files: list[Contents]) -> Iterator[Query]:
    """Each file's queries. Of namesakes, one who has another of Moodle's numbers is not a file's owner."""
    numbers: dict[str, set[str]] = {}
    for file in files:
        for draft in file.drafts if file.upload.participant else ():
            if draft.answered:
                numbers.setdefault(draft.student.id, set()).add(file.upload.participant)
    for file in files:
        number = file.upload.participant
        for query in file.queries:
            left = tuple(id for id in query.owners if number in numbers.get(id, {number}))
            yield replace(query, owners=left) if number and left else query
