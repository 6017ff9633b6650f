"""What the columns of a roster or a submission hold: as they are understood, and as the instructor says."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

import msgspec

from vibexam.errors import InputError
from vibexam.exams.folder import Folder
from vibexam.exams.paper import Exam
from vibexam.files import locked, write_atomic
from vibexam.tables.formats.files import read_file
from vibexam.tables.formats.table import read_table
from vibexam.tables.headings import Options, roles
from vibexam.tables.submissions.columns import Labels, find_layout, heading_score


class Column(NamedTuple):
    heading: str
    examples: list[str]
    holds: str  # a role such as "student_id", or the labels of parts; empty if it is not understood


def columns_of(path: Path, meanings: Mapping[str, str], exam: Exam | None = None) -> list[Column]:
    """The columns of the table in a roster; or, given its exam, in a submission."""
    labels, options = Labels(exam) if exam else None, Options(meanings, exam.labels if exam else ())
    table = read_table(read_file(path), lambda cells: heading_score(cells, options, labels))
    found = roles(table.headings, options.apply(table.headings))
    holds = {place: role.name.lower() for role, places in found.items() for place in places}
    try:
        answers = find_layout(table, labels, options).answers if labels else {}
    except InputError:  # no column of answers is understood
        answers = {}
    holds |= {place: ",".join(parts) for place, parts in answers.items()}
    return [
        Column(heading, table.filled(place)[:3], holds.get(place, ""))
        for place, heading in enumerate(table.headings)
    ]


def meanings_file(home: Folder) -> Path:
    """It holds what `--column` would be given, as a JSON object."""
    return home.instructor / "columns.json"


def kept_meanings(home: Folder) -> dict[str, str]:
    """What the instructor has said that the submissions' columns hold, by heading."""
    path = meanings_file(home)
    try:
        return msgspec.json.decode(path.read_bytes(), type=dict[str, str]) if path.exists() else {}
    except msgspec.DecodeError:
        raise InputError(f"{path}: this file is damaged. Delete it, and name the columns again.") from None


def keep_meanings(home: Folder, exam: Exam, changes: Mapping[str, str]) -> None:
    """An empty meaning forgets the one that was kept."""
    with locked(home.root):
        meanings = {heading: holds for heading, holds in {**kept_meanings(home), **changes}.items() if holds}
        Options(meanings, exam.labels)  # refuses what no column can hold
        write_atomic(meanings_file(home), msgspec.json.format(msgspec.json.encode(meanings)))
