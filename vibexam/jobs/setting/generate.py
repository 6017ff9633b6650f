"""`generate`: papers, worked solutions, the key and the record, for a class."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from msgspec.structs import replace

from vibexam.documents.printing import missing_glyphs
from vibexam.errors import InputError
from vibexam.exams.exam_file import read_exam_file
from vibexam.exams.folder import Folder
from vibexam.exams.paper import Exam, Student
from vibexam.exams.planning import Planner
from vibexam.exams.record import Record
from vibexam.exams.rule_checks import rule_doubts
from vibexam.files import locked
from vibexam.jobs.seeds import first_seed
from vibexam.jobs.workers import seldom_collecting

from .enrolment import enrolled, named_as_issued
from .exam_seeds import ExamSeeds
from .listing import few
from .notices import resit_notices, template_notices
from .publishing import Generated, Publisher
from .student_files import named_formats


@seldom_collecting()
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
    also: str | Iterable[str] = (),
) -> Generated:
    """Make a paper for each student of the `roster`, for so many `sets`, or for a `fake` class of that size.

    `out` is `output/<the exam file's stem>` unless given. If it holds the exam already, new students are
    added; a change to an issued paper raises `InputError`, unless `force` is given. A real class takes the
    place of an invented one. `also` names other formats for each paper: "docx" and "html".
    """
    planner, folder, seeds = Planner(Path(exam)), _folder(exam, out), ExamSeeds(Path(exam))
    formats, stamp = named_formats(also), _stamp(folder)
    old = Record(folder.record) if stamp else None
    before, real = old.plan if old else None, fake is None
    named = first_seed(seed, planner.file.seed)
    seed = named or seeds.choose(before, real)
    students, notes = enrolled(roster, sets, fake, columns or {}, seed)
    if old and old.plan.invented:
        force = force or real
        if not real and old.seed == seed:
            students = named_as_issued(students, old.students)
    plan = planner.plan(seed, before, redraw=force)
    plan = replace(plan, exam=replace(plan.exam, sets=sets is not None), invented=not real)
    publisher = Publisher(
        folder, plan, old, students, solutions=solutions, force=force, jobs=jobs, also=formats
    )
    # Until here nothing is written, not even the lock: so check that the record is still the one read.
    with locked(folder.root):
        if _stamp(folder) != stamp:
            raise InputError(f"{folder.root}: another run has just changed this exam. Run this again.")
        if old and not force:
            notes += template_notices(old, planner.bank)
        done = publisher.publish(print_all)
        record = Record(folder.record)
        notes += [*planner.doubts(plan.exam), *rule_doubts(plan, record.paper(record.students[0].id))]
    if not real and done.exam.large_print:
        notes.append(f"in this invented class, large print is shown on {few(done.exam.large_print)}.")
    if real:
        seeds.issued(seed)
        notes += resit_notices(folder, plan, done.added)
    elif not named and (not before or before.invented):
        seeds.previewed(seed)
    done.warnings[:0] = [*notes, *_unprintable(plan.exam, students)]
    return done


def coming_seed(exam: str | Path, out: str | Path | None = None) -> str:
    """The seed that `generate` will use for a real class in `out`, so that a preview has its structure."""
    folder, seeds = _folder(exam, out), ExamSeeds(Path(exam))
    if named := first_seed(read_exam_file(Path(exam)).seed):
        return named
    present = Record(folder.record).plan if folder.record.exists() else None
    seed = seeds.choose(present, real=True)
    if not present or present.invented:
        seeds.previewed(seed)
    return seed


def _folder(exam: str | Path, out: str | Path | None) -> Folder:
    return Folder(Path("output", Path(exam).stem) if out is None else Path(out))


def _stamp(folder: Folder) -> tuple[int, int] | None:
    return ((stat := folder.record.stat()).st_mtime_ns, stat.st_size) if folder.record.exists() else None


def _unprintable(exam: Exam, students: Sequence[Student]) -> Iterator[str]:
    words = [exam.title, exam.course, exam.institution, exam.date, exam.duration, *exam.instructions]
    words += [f"{section.title} {section.instructions}" for section in exam.sections]
    words += [f"{slot.outcome} {slot.bloom}" for slot in exam.slots]
    fix = "For Chinese, Japanese or Korean, pip install manimgx-fonts-cjk, delete those PDFs and rerun."
    if missing := missing_glyphs(" ".join(words)):
        yield f"no font has '{missing[:20]}', which the exam file uses. {fix}"
    shown = {student.id: "" if exam.anonymous else student.name for student in students}
    if ids := [id for id, name in shown.items() if missing_glyphs(f"{name} {id}")]:
        yield f"no font has every letter in the name or ID of {few(ids)}. {fix}"
