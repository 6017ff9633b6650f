"""From the record, the submissions and the adjustments to a marked class."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from vibexam.exams.folder import Folder
from vibexam.exams.paper import Paper, Student
from vibexam.exams.record import Record
from vibexam.jobs.progress import track
from vibexam.jobs.workers import worker_count
from vibexam.marking.cohort import Cohort
from vibexam.marking.decisions.adjustments import Adjustments

from .adjusting import read_adjustments
from .judging_ahead import JudgingAhead
from .ledger import Ledger
from .submitted import Submitted, submitted


class Marked(NamedTuple):
    cohort: Cohort
    adjustments: Adjustments
    warnings: list[str]


def marked(
    home: Folder, record: Record, paths: Sequence[Path], columns: Mapping[str, str], ledger: Ledger
) -> Marked:
    """Nothing is written but the cache of scanned pages."""
    return mark_submitted(home, record, submitted(home, record, paths, columns), ledger)


def mark_submitted(
    home: Folder, record: Record, handed_in: Submitted, ledger: Ledger, jobs: int | None = None
) -> Marked:
    """The same, for submissions that have been read."""
    exam, first = record.exam, record.paper(record.students[0].id, printed=False)
    attempts = handed_in.attempts
    students = list({a.student.id: a.student for a in attempts}.values()) if exam.sets else record.students
    rows, warnings = read_adjustments(home.instructor, exam, first, students)
    adjustments = Adjustments(rows, ledger.judged, ledger.shown.of)
    ahead = JudgingAhead(record, attempts, 1 if exam.sets else worker_count(jobs, len(students), least=250))
    cohort = Cohort(exam, adjustments, attempts, handed_in.queries, ahead.judge)
    with closing(ahead.papers()) as papers:
        if exam.sets:
            sets = list(papers)
            pairs: Iterable[tuple[Student, list[Paper]]] = ((student, sets) for student in students)
        else:
            pairs = ((paper.student, [paper]) for paper in papers)
        for student, own in track(pairs, "Marking", len(students)):
            cohort.mark(student, own)
    cohort.finish()
    adjustments.check()
    if exam.rules.deadline and (untimed := {each.student.id for each in attempts if not each.time}):
        warnings.append(f"Students whose answers have no time, and so cannot be late: {len(untimed):,}.")
    return Marked(cohort, adjustments, [*handed_in.warnings, *warnings])
