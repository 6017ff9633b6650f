"""`vibexam grade`: from the record and the submissions to a folder of results."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path

from vibexam.errors import InputError
from vibexam.exams.folder import Folder
from vibexam.exams.paper import Exam
from vibexam.exams.record import Record
from vibexam.files import locked, writing
from vibexam.jobs.collecting.columns import kept_meanings
from vibexam.jobs.collecting.uploads import submissions as kept_submissions
from vibexam.jobs.workers import seldom_collecting, worker_count
from vibexam.marking.cohort import Cohort
from vibexam.marking.decisions.adjustments import Adjustments
from vibexam.marking.queries import Query
from vibexam.tables.results.frames import (
    answers_frame,
    copying_frame,
    grades_frame,
    review_frame,
    superseded_frame,
)

from . import sources
from .adjusting import start_adjustments
from .changes import Standing, changes_frame, standings, vanished
from .feedback import feedback_files, unprintable
from .ledger import NAME as LEDGER
from .ledger import Ledger, read_ledger, write_ledger
from .marking import mark_submitted
from .page_cache import PageCache
from .results import Results, result_files
from .results_folder import ResultsFolder
from .submitted import picture_files, submitted

Where = str | os.PathLike[str]


@seldom_collecting()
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
    if any(path.resolve() == kept_submissions(home).resolve() for path in paths):
        columns = {**kept_meanings(home), **columns}
    with ExitStack() as stack:
        writable = _lock(home, stack, needed=recompute or (out is None and not dry_run))
        record, correction = Record.open(home.root), None
        if not dry_run:
            _claim(target, home, stack)
        before, earlier = _previous(target, home, record.exam)
        ledgers = home.instructor / LEDGER, target.path / f".{LEDGER}"
        ledger = read_ledger(ledgers, record.exam.code, earlier)
        if recompute:
            from .recompute import recomputed

            correction = stack.enter_context(recomputed(home, record, jobs, solutions=not dry_run))
            record = correction.record
        cache = PageCache(
            [home.instructor, target.path], None if dry_run else ledgers[0 if writable else 1].parent
        )
        decided = sources.of_adjustments(home)  # first, as a spreadsheet may save while this runs
        handed_in = submitted(home, record, paths, columns, jobs, cache)
        cohort, adjustments, doubts = mark_submitted(home, record, handed_in, ledger, jobs)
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
            [*(correction.notes if correction else ()), *handed_in.notes, *_notes(cohort)],
            [*doubts, *_warnings(cohort.exam, adjustments, missing)],
            [*missing, *cohort.queries],
        )
        if dry_run:
            return results
        results.warnings.extend(unprintable(cohort) if feedback else ())
        sheets = feedback_files(record, adjustments, cohort, jobs, handed_in.pictures) if feedback else ()
        with target.replacing(record.exam.code, now) as kept:
            target.write(sheets)  # first, so that its workers end before the tables take their memory
            target.write(result_files(results, cohort, record.plan.unlisted))
            target.write(picture_files(handed_in.pictures))
            if correction:
                correction.adopt()
            target.sources = sources.of_record(home) | decided
        if not record.exam.practice:
            start_adjustments(home.instructor)
            write_ledger(
                ledgers[0 if writable else 1], Ledger(record.exam.code, adjustments.judged, cohort.shown)
            )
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


def _lock(home: Folder, stack: ExitStack, needed: bool) -> bool:
    """Whether the exam's folder can be written. One that cannot needs no lock, unless it is to be written."""
    try:
        stack.enter_context(locked(home.root))
    except InputError as error:
        if needed or not isinstance(error.__cause__, OSError):
            raise
        return False
    return os.access(home.instructor, os.W_OK)


def _claim(target: ResultsFolder, home: Folder, stack: ExitStack) -> None:
    """Another exam's run may be aiming at the same folder, so it has a lock of its own."""
    if target.path.resolve() != home.root.resolve():
        stack.enter_context(locked(target.path))
    with writing(target.path):
        target.check()


def _previous(target: ResultsFolder, home: Folder, exam: Exam) -> tuple[dict[str, Standing], Path | None]:
    """The marks of the last grading into this folder; failing that, into the exam's own. And which it was."""
    memory = target.memory()
    if memory.students and memory.exam != exam.code and target.path.resolve() != home.results.resolve():
        raise InputError(
            f"{target.path} holds the results of another exam. Choose another folder with --out."
        )
    if not memory.students:
        target = ResultsFolder(home.results)
        memory = target.memory()
    return (memory.students, target.path) if memory.exam == exam.code else ({}, None)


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
