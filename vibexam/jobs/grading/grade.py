"""`vibexam grade`: from the record and the submissions to a folder of results."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack
from itertools import chain
from pathlib import Path

from vibexam.errors import InputError
from vibexam.exams.folder import Folder
from vibexam.exams.paper import Exam, Paper, Student
from vibexam.exams.record import Record
from vibexam.files import locked, writing
from vibexam.jobs.progress import track
from vibexam.jobs.workers import worker_count
from vibexam.marking.cohort import Cohort
from vibexam.marking.decisions.adjustments import Adjustments
from vibexam.marking.queries import Query
from vibexam.marking.reading.headed_units import unit_queries
from vibexam.tables.results.frames import (
    answers_frame,
    copying_frame,
    grades_frame,
    review_frame,
    superseded_frame,
)
from vibexam.tables.submissions.kinds import MISSING_COLUMN
from vibexam.tables.submissions.reading import read_submissions

from .adjusting import read_adjustments, start_adjustments
from .changes import Standing, changes_frame, standings, vanished
from .feedback import feedback_files, unprintable
from .results import Results, result_files
from .results_folder import ResultsFolder

Where = str | os.PathLike[str]


def grade(
    folder: Where,
    submissions: Where | Iterable[Where],
    *,
    out: Where | None = None,
    feedback: bool = True,
    columns: Mapping[str, str] = {},
    recompute: bool = False,
    dry_run: bool = False,
    jobs: int | None = None,
) -> Results:
    """Mark the submissions (files, folders or zips) of the exam that was generated into `folder`.

    The results replace those in `out`, by default `folder/results`; a dry run only returns them.
    `columns` maps headings to what they hold. `recompute` takes new keys from the templates as they are now.
    """
    home = Folder(Path(folder))
    paths = [Path(p) for p in ([submissions] if isinstance(submissions, str | os.PathLike) else submissions)]
    target = ResultsFolder(home.results if out is None else Path(out))
    Record.open(home.root)  # before a lock makes a folder of a mistyped name
    worker_count(jobs, 1)  # refuses a bad number at once
    _check_target(target.path, home, paths)
    with ExitStack() as stack:
        stack.enter_context(locked(home.root))
        record, correction = Record.open(home.root), None
        if not dry_run:
            _claim(target, home, stack)
        before = _previous(target, home, record.exam)
        if recompute:
            from .recompute import recomputed

            correction = stack.enter_context(recomputed(home, record, jobs, solutions=not dry_run))
            record = correction.record
        cohort, adjustments = _marked(home, record, paths, columns)
        now = standings(cohort.scripts)
        missing = list(vanished(before, now))
        results = Results(
            target.path,
            grades_frame(cohort.exam, cohort.scripts),
            answers_frame(cohort.exam, cohort.scripts),
            review_frame([*missing, *cohort.queries]),
            changes_frame(before, now),
            superseded_frame(cohort.superseded),
            copying_frame(cohort.suspicions),
            [*(correction.notes if correction else ()), *_notes(cohort)],
            list(_warnings(cohort.exam, adjustments, missing)),
            [*missing, *cohort.queries],
        )
        if dry_run:
            return results
        results.warnings.extend(unprintable(cohort) if feedback else ())
        sheets = feedback_files(record, adjustments, cohort, jobs) if feedback else ()
        with target.replacing(record.exam.code, now) as kept:
            target.write(chain(result_files(results, cohort), sheets))
            if correction:
                correction.adopt()
        if not record.exam.practice:
            start_adjustments(home.instructor)
    if kept:
        results.warnings.append(
            f"Files in the results had been edited or added ({len(kept)}), and are replaced. "
            f"Your versions are kept, as in {kept[0]}."
            + (" To change marks, use the adjustments file." if not record.exam.practice else "")
        )
    return results


def _check_target(out: Path, home: Folder, submissions: Sequence[Path]) -> None:
    if out.exists() and not out.is_dir():
        raise InputError(f"{out} is a file. Give --out a folder.")
    if out.resolve().is_relative_to(home.answer_sheet.parent.resolve()):
        raise InputError(f"{out}: results reveal answers, so they cannot go in the handout. Change --out.")
    for path in submissions:
        if out.resolve().is_relative_to(path.resolve()):
            raise InputError(
                f"{path}: the results go in this folder, and would be read as submissions. "
                "Name the files, or give the submissions a folder of their own."
            )


def _claim(target: ResultsFolder, home: Folder, stack: ExitStack) -> None:
    """Another exam's run may be aiming at the same folder, so it has a lock of its own."""
    if target.path.resolve() != home.root.resolve():
        stack.enter_context(locked(target.path))
    with writing(target.path):
        target.check()


def _previous(target: ResultsFolder, home: Folder, exam: Exam) -> dict[str, Standing]:
    """The marks of the last grading into this folder; failing that, into the exam's own."""
    memory = target.memory()
    if memory.students and memory.exam != exam.code and target.path.resolve() != home.results.resolve():
        raise InputError(
            f"{target.path} holds the results of another exam. Choose another folder with --out."
        )
    memory = memory if memory.students else ResultsFolder(home.results).memory()
    return memory.students if memory.exam == exam.code else {}


def _marked(
    home: Folder, record: Record, paths: Sequence[Path], columns: Mapping[str, str]
) -> tuple[Cohort, Adjustments]:
    exam, first = record.exam, record.paper(record.students[0].id, printed=False)
    attempts, queries = read_submissions(paths, exam, record.students, columns)
    students = list({a.student.id: a.student for a in attempts}.values()) if exam.sets else record.students
    adjustments = read_adjustments(home.instructor, exam, first, students)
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
    return cohort, adjustments


def _notes(cohort: Cohort) -> Iterator[str]:
    blank = sum(s.total == 0 and not any(s.responses.values()) for s in cohort.scripts)
    if blank and blank == len(cohort.scripts):
        yield "There is no answer in these files. Type the answers in, save, and grade again."
    elif blank:
        yield (
            f"Submissions with no answer at all: {blank:,}. Each earns 0; "
            "delete the row of a student who was absent."
        )


def _warnings(exam: Exam, adjustments: Adjustments, missing: Sequence[Query]) -> Iterator[str]:
    if missing:
        ids = ", ".join(query.student_id for query in missing[:10]) + (", ..." if len(missing) > 10 else "")
        yield (
            f"MARKS LOST for {len(missing):,} graded before but in none of these files: {ids}. "
            "Each grading starts afresh, so give all the files together."
        )
    for slot in exam.slots:
        if exam.sections[slot.section].answer_any and adjustments.void & set(slot.labels):
            yield (
                f"Question {slot.number} was a choice, and a void part leaves those who chose it less to "
                "earn than the others. The action 'full' may be fairer."
            )
