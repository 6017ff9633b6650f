"""`export`: an exam's questions, in a file that Moodle or Canvas imports."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path

from vibexam.errors import InputError, suggest
from vibexam.exams.folder import Folder
from vibexam.exams.paper import Exam
from vibexam.exams.planning import Planner
from vibexam.exams.record import Record
from vibexam.files import write_atomic
from vibexam.jobs.progress import track
from vibexam.jobs.seeds import first_seed, secret_seed
from vibexam.jobs.workers import mapped, worker_count
from vibexam.lms.canvas import Canvas, CanvasVersions
from vibexam.lms.conversion import Converted, Platform
from vibexam.lms.moodle import Moodle

from .variants import Converter, fingerprints

PLATFORMS = ("moodle", "canvas")
MOST_VARIANTS = 100
MOST_IN_ALL = 2000  # questions times variants
_LARGE = 20_000_000  # bytes


@dataclass
class Exported:
    """What `export` did."""

    file: Path
    exam: Exam = field(repr=False)
    new_seed: str = ""  # the random one, if no seed was given or found
    papers: Path | None = None  # the folder whose issued papers were avoided
    warnings: list[str] = field(default_factory=list)
    versions: int = 0  # how many whole quizzes Canvas gets, if it is not one that draws


def export(
    exam: str | Path,
    to: str,
    *,
    variants: int = 10,
    out: str | Path | None = None,
    seed: int | str | None = None,
    banks: Iterable[str | Path] = (),
    papers: str | Path | None = None,
    versions: bool = False,
    jobs: int | None = None,
) -> Exported:
    """Write so many `variants` of each question for "moodle" or "canvas".

    `papers` is the folder that `generate` wrote, by default `output/<the exam file's stem>` if it is there:
    the variants take its seed, and so its structure, and differ from every paper in it. With `versions`,
    Canvas gets a whole quiz for each variant.
    """
    path, to = Path(exam), to.strip().lower()
    _check(to, variants, versions)
    planner = Planner(path, banks)
    folder = Path("output", path.stem) if papers is None else Path(papers)
    record = Record.open(folder) if papers is not None or Folder(folder).record.is_file() else None
    seed = first_seed(seed, planner.file.seed, record.seed if record else None)
    plan = planner.plan(seed or secret_seed(), record.plan if record else None, redraw=True)
    slots = plan.exam.slots
    if len(slots) * variants > MOST_IN_ALL:
        raise InputError(
            f"{path}: {len(slots)} questions of {variants} variants are over the {MOST_IN_ALL:,} that one "
            f"file may hold. Give --variants {MOST_IN_ALL // len(slots)} or fewer, or split the exam."
        )
    platform = _platform(to, plan.exam, variants, versions)
    file = Path("output", f"{path.stem}-{to}{platform.suffix}") if out is None else Path(out)
    if any(file.exists() and file.samefile(each) for each in (path, record.path if record else path)):
        raise InputError(
            f"{file} is the exam's own file. Give --out another name, ending in {platform.suffix}."
        )

    converter = Converter(plan, platform, variants, fingerprints(record.papers() if record else ()))
    workers = min(worker_count(jobs, len(slots) * variants, least=60), len(slots))
    with closing(mapped(converter, slots, workers, batch=1)) as converted:
        questions = list(track(converted, "Exporting", len(slots)))
    data = platform.package(questions)
    write_atomic(file, data)

    warnings = list(_warnings(questions))
    if file.suffix.lower() != platform.suffix:
        warnings.append(f"{to.title()} expects a name that ends in {platform.suffix}. Rename the file.")
    if len(data) > _LARGE:
        warnings.append(f"the file is {len(data) / 1e6:.0f} MB. If your site refuses it, use fewer variants.")
    done = Exported(file, plan.exam, "" if seed else plan.seed, folder if record else None, warnings)
    if versions:
        done.versions = variants
    elif to == "canvas" and any(len(items) > 1 for each in questions for items in each.elements):
        done.versions = max(len(each.elements) for each in questions)
    return done


def _check(to: str, variants: int, versions: bool) -> None:
    if to not in PLATFORMS:
        raise InputError(f"--to cannot be '{to[:40]}'. {suggest(to, PLATFORMS)}")
    if not 1 <= variants <= MOST_VARIANTS:
        raise InputError(f"--variants is {variants}. Give a number from 1 to {MOST_VARIANTS}.")
    if versions and to != "canvas":
        raise InputError("--versions is for Canvas: Moodle keeps a problem's parts together. Leave it out.")


def _platform(to: str, exam: Exam, variants: int, versions: bool) -> Platform:
    if to == "moodle":
        return Moodle(exam)
    return CanvasVersions(exam, variants) if versions else Canvas(exam)


def _warnings(questions: Sequence[Converted]) -> Iterator[str]:
    """Each note once, with the questions that it is about."""
    numbers = defaultdict(list)
    for number, question in enumerate(questions, 1):
        for note in dict.fromkeys(question.notes):
            numbers[note].append(str(number))
    for note, each in numbers.items():
        yield f"question{'s' if len(each) > 1 else ''} {', '.join(each)}: {note}"
