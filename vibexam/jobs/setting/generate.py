"""`generate`: papers, worked solutions, the key and the record, for a class."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from msgspec.structs import replace

from vibexam.documents.printing import missing_glyphs
from vibexam.errors import InputError
from vibexam.exams.folder import Folder
from vibexam.exams.paper import Exam, Student
from vibexam.exams.planning import Planner
from vibexam.exams.record import Record
from vibexam.files import locked
from vibexam.jobs.seeds import first_seed, secret_seed

from .enrolment import enrolled, named_as_issued
from .listing import few
from .notices import template_notices
from .publishing import Generated, Publisher


def generate(
    exam: str | Path,
    roster: str | Path | None = None,
    *,
    sets: int | None = None,
    fake: int | None = None,
    seed: int | str | None = None,
    out: str | Path | None = None,
    solutions: bool = True,
    print_all: bool = False,
    jobs: int | None = None,
    force: bool = False,
    columns: Mapping[str, str] | None = None,
) -> Generated:
    """Make a paper for each student of the `roster`, for so many `sets`, or for a `fake` class of that size.

    `out` is `output/<the exam file's stem>` unless given. If it holds the exam already, new students are
    added; a change to an issued paper raises `InputError`, unless `force` is given.
    """
    planner = Planner(Path(exam))
    folder = Folder(Path("output", Path(exam).stem) if out is None else Path(out))
    stamp = _stamp(folder)
    old = Record(folder.record) if stamp else None
    seed = first_seed(seed, planner.file.seed, old.seed if old else None) or secret_seed()
    students, notes = enrolled(roster, sets, fake, columns or {}, seed)
    if fake and old and old.plan.invented and old.seed == seed:
        students = named_as_issued(students, old.students)
    plan = planner.plan(seed, old.plan if old else None, redraw=force)
    plan = replace(plan, exam=replace(plan.exam, sets=sets is not None), invented=fake is not None)
    publisher = Publisher(folder, plan, old, students, solutions=solutions, force=force, jobs=jobs)
    # Until here nothing is written, not even the lock: so check that the record is still the one read.
    with locked(folder.root):
        if _stamp(folder) != stamp:
            raise InputError(f"{folder.root}: another run has just changed this exam. Run this again.")
        if old and not force:
            notes += template_notices(old, planner.bank)
        done = publisher.publish(print_all)
    done.warnings[:0] = [*notes, *planner.doubts(plan.exam), *_unprintable(plan.exam, students)]
    return done


def _stamp(folder: Folder) -> tuple[int, int] | None:
    return ((stat := folder.record.stat()).st_mtime_ns, stat.st_size) if folder.record.exists() else None


def _unprintable(exam: Exam, students: Sequence[Student]) -> Iterator[str]:
    words = [exam.title, exam.course, exam.institution, exam.date, exam.duration, *exam.instructions]
    words += [f"{section.title} {section.instructions}" for section in exam.sections]
    words += [f"{slot.outcome} {slot.bloom}" for slot in exam.slots]
    fix = "For Chinese, Japanese or Korean, pip install manimgx-fonts-cjk, delete those PDFs and rerun."
    if missing := missing_glyphs(" ".join(words)):
        yield f"no font has '{missing[:20]}', which the exam file uses. {fix}"
    if ids := [student.id for student in students if missing_glyphs(f"{student.name} {student.id}")]:
        yield f"no font has every letter in the name or ID of {few(ids)}. {fix}"
