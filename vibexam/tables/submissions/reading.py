"""What the students handed in: tables and filled forms, alone or in folders and zips."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import datetime, timedelta
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from vibexam.errors import InputError
from vibexam.exams.paper import Exam, Student
from vibexam.marking.attempts import Attempt
from vibexam.marking.queries import Query, digest
from vibexam.tables.formats.delimited import Row
from vibexam.tables.formats.files import File, walk
from vibexam.tables.formats.forms import is_pdf, read_fields
from vibexam.tables.formats.table import Table, read_table
from vibexam.tables.headings import Options
from vibexam.tables.students.identity import OpenIndex, StudentIndex, zero_twins

from . import kinds
from .columns import Labels, find_layout, heading_score
from .rows import Draft, TableReader
from .times import in_utc


class Submissions(NamedTuple):
    attempts: list[Attempt]  # all of them, in file order; times carry no zone: UTC, or as written
    queries: list[Query]


def read_submissions(
    paths: Iterable[str | Path], exam: Exam, students: Sequence[Student], columns: Mapping[str, str] = {}
) -> Submissions:
    """Every attempt, and a query for all that was left out or is in doubt.

    `columns` maps headings to what they hold. In an exam in sets, `students` are the sets.
    A file that cannot be used is a query; if none can, that is an `InputError`.
    """
    given = _existing(paths)
    labels, options = Labels(exam), Options(columns, exam.labels)
    index = OpenIndex() if exam.sets else StudentIndex(students)
    sets = [student.id for student in students] if exam.sets else []
    drafts: list[Draft] = []
    queries: list[Query] = []
    failures, used = [], 0
    for file in walk(given):
        try:
            table = _table(file, exam, labels, options)
            reader = TableReader(file, table, find_layout(table, labels, options), labels, index, sets)
            reader.read()
        except InputError as error:
            failures.append(f"{file.name}: {error}")
            owner = index.owner(file.upload)
            id, facts = owner.id if owner else "", {"cause": str(error)}
            queries.append(Query(kinds.UNREAD_FILE, file.name, None, id, facts=facts, seen=digest(file.data)))
        else:
            used += 1
            drafts += reader.drafts
            queries += [*reader.queries, *_file_queries(file, table, reader.drafts)]
    options.check_used()
    if not used:
        others = f"\nNor could the other {len(failures) - 1} be used." if failures[1:] else ""
        raise InputError(failures[0] + others if failures else f"{_joined(given)}: there are no files in it.")
    drafts = _without_spare_blanks(drafts)
    queries += [*_missing(drafts, exam), *_unordered(drafts), *_lost_zeros(drafts, students)]
    return Submissions(list(map(_attempt, drafts)), queries)


def _existing(paths: Iterable[str | Path]) -> list[Path]:
    given = [Path(path) for path in paths]
    if not given:
        raise InputError("No submissions were given. Name a file, a folder or a zip.")
    if absent := [path for path in given if not path.exists()]:
        raise InputError(f"{_joined(absent)}: there is no such file or folder. Check its name.")
    return given


def _joined(paths: list[Path]) -> str:
    return ", ".join(map(str, paths[:3]))


def _table(file: File, exam: Exam, labels: Labels, options: Options) -> Table:
    if not is_pdf(file.data):
        return read_table(file, lambda cells: heading_score(cells, options, labels))
    fields = read_fields(file.data)
    if any(name == "exam" and value != exam.code for name, value in fields):
        raise InputError("this form belongs to another exam. Ask for the right one.")
    if sum(name == "student_id" for name, _ in fields) > 1:
        raise InputError("the PDF holds the forms of several students. Give one file a student.")
    fields = [(name, value) for name, value in fields if name != "exam"]
    return Table([name for name, _ in fields], [Row(None, [value for _, value in fields])])


def _file_queries(file: File, table: Table, drafts: list[Draft]) -> Iterator[Query]:
    if not table.rows:
        yield Query(kinds.EMPTY_FILE, file.name)
    for sheet in table.unread:
        yield Query(kinds.UNREAD_SHEET, file.name, facts={"sheet": sheet})
    for draft in drafts if is_pdf(file.data) else ():
        if not any(draft.responses.values()):
            yield Query(kinds.EMPTY_FORM, file.name, student_id=draft.student.id, seen=digest(file.data))
    for draft in drafts if table.code_page else ():
        for label, response in draft.responses.items():
            if not response.isascii() and re.search("[^\x00-\x7fµ°²³×·±½¼¾–]", response):
                facts = {"encoding": table.code_page}
                yield Query(
                    kinds.GUESSED_ENCODING, file.name, draft.row, draft.student.id, (label,), response, facts
                )


def _without_spare_blanks(drafts: list[Draft]) -> list[Draft]:
    """Where each student returns the whole answer sheet, its empty rows must not replace the others' work."""
    answered = {draft.student.id: draft.file for draft in drafts if any(draft.responses.values())}
    return [
        draft
        for draft in drafts
        if answered.get(draft.student.id, draft.file) == draft.file
        or draft.stamp.text
        or any(draft.responses.values())
    ]


def _attempt(d: Draft) -> Attempt:
    time = d.stamp.time and in_utc(d.stamp.time)
    return Attempt(d.student, d.paper, d.responses, d.file, d.row, time, d.finished, d.doubts, d.units)


def _missing(drafts: list[Draft], exam: Exam) -> Iterator[Query]:
    """Parts that a file has no place for, unless its students answered them in another."""
    held: dict[str, set[str]] = {}
    students: dict[str, set[str]] = {}
    for draft in drafts:
        held.setdefault(draft.student.id, set()).update(draft.responses)
        students.setdefault(draft.file, set()).add(draft.student.id)
    for file, ids in students.items():
        found = set().union(*(held[each] for each in ids))
        if missing := [label for label in exam.labels if label not in found]:
            id, facts = min(ids) if len(ids) == 1 else "", {"labels": ", ".join(missing), "first": missing[0]}
            yield Query(kinds.MISSING_COLUMN, file, None, id, tuple(missing), facts=facts)


def _lost_zeros(drafts: list[Draft], students: Sequence[Student]) -> Iterator[Query]:
    """Rows under `7` that may be those of `007`, after a spreadsheet took the ID for a number."""
    own: dict[str, list[Draft]] = {}
    for draft in drafts:
        own.setdefault(draft.student.id, []).append(draft)

    def accounted_for(id: str, file: str) -> bool:
        """An empty row counts only in the same file, where it shows that the zeros were kept."""
        return any(each.file == file or any(each.responses.values()) for each in own.get(id, ()))

    for short, *padded in zero_twins(students):
        rows = own.get(short.id, [])
        for draft in rows:
            ids = tuple(s.id for s in padded if rows[1:] or not accounted_for(s.id, draft.file))
            if ids and draft.row and any(draft.responses.values()):  # a PDF form has no row
                facts, seen = {"ids": " or ".join(ids), "id": short.id}, digest(draft.responses)
                yield Query(
                    kinds.LOST_ZEROS, draft.file, draft.row, short.id, facts=facts, seen=seen, owners=ids
                )


def _unordered(drafts: list[Draft]) -> Iterator[Query]:
    """Students whose attempts cannot be put in order for certain."""
    timed: dict[str, list[Draft]] = {}
    for draft in drafts:
        if draft.stamp.text and draft.finished:
            timed.setdefault(draft.student.id, []).append(draft)
    for student, own in timed.items():
        if own[1:] and (cause := _disorder(own)):
            facts, seen = {"cause": cause}, digest(sorted(draft.stamp.text for draft in own))
            yield Query(kinds.UNCERTAIN_TIME, own[-1].file, own[-1].row, student, facts=facts, seen=seen)


def _disorder(drafts: list[Draft]) -> str:
    known: list[tuple[datetime, datetime, bool, str]] = []
    for text, time, swapped in (draft.stamp for draft in drafts):
        if not time:
            return f"'{text}' cannot be read as a time"
        known.append((in_utc(time), in_utc(swapped or time), time.tzinfo is None, text))
    for (time, swapped, local, text), (later, later_swapped, later_local, other) in pairwise(sorted(known)):
        if later_swapped < swapped:
            return f"'{text}' was taken as before '{other}', but day and month could be the other way round"
        if local != later_local and later - time < timedelta(hours=14):
            return f"only one of '{text}' and '{other}' gives its time zone"
    return ""
