"""From the record, the submissions and the adjustments to a marked class."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from vibexam.exams.folder import Folder
from vibexam.exams.paper import Paper, Student
from vibexam.exams.record import Record
from vibexam.jobs.progress import track
from vibexam.marking.cohort import Cohort
from vibexam.marking.decisions.adjustments import Adjustments
from vibexam.marking.reading.headed_units import unit_queries
from vibexam.tables.submissions.kinds import MISSING_COLUMN
from vibexam.tables.submissions.reading import read_submissions

from .adjusting import read_adjustments
from .ledger import Ledger


class Marked(NamedTuple):
    cohort: Cohort
    adjustments: Adjustments
    warnings: list[str]


def marked(
    home: Folder, record: Record, paths: Sequence[Path], columns: Mapping[str, str], ledger: Ledger
) -> Marked:
    """Nothing is written."""
    exam, first = record.exam, record.paper(record.students[0].id, printed=False)
    attempts, queries = read_submissions(paths, exam, record.students, columns, is_current=record.is_current)
    students = list({a.student.id: a.student for a in attempts}.values()) if exam.sets else record.students
    rows, warnings = read_adjustments(home.instructor, exam, first, students)
    adjustments = Adjustments(rows, ledger.judged, ledger.shown.of)
    # Written answers stay on paper, so a file need have no column for them.
    written = {label for label, _, part in first.parts() if part.kind == "written"}
    queries = [q for q in queries if not (q.kind is MISSING_COLUMN and written.issuperset(q.parts))]
    cohort = Cohort(exam, adjustments, attempts, [*queries, *unit_queries(first, attempts)])
    sets = list(record.papers(printed=False)) if exam.sets else []
    if exam.sets:
        pairs: Iterable[tuple[Student, list[Paper]]] = ((student, sets) for student in students)
    else:
        pairs = ((paper.student, [paper]) for paper in record.papers(printed=False))
    for student, papers in track(pairs, "Marking", len(students)):
        cohort.mark(student, papers)
    cohort.finish()
    adjustments.check()
    if exam.rules.deadline and (untimed := {each.student.id for each in attempts if not each.time}):
        warnings.append(f"Students whose answers have no time, and so cannot be late: {len(untimed):,}.")
    return Marked(cohort, adjustments, warnings)
