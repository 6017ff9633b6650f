"""The commands that set an exam: `demo`, `init` and `generate`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from .options import Columns, Jobs, column_roles
from .terminal import counted, say, warn

if TYPE_CHECKING:
    from vibexam.jobs.setting.generate import Generated


def generate(
    exam: Annotated[Path, Argument(metavar="EXAM", help="The exam file; 'vibexam init' writes one.")],
    roster: Annotated[Path | None, Option(metavar="FILE", help="The class list: CSV, TSV or xlsx.")] = None,
    sets: Annotated[int | None, Option(metavar="N", help="Make sets A, B, ... with no names.")] = None,
    fake: Annotated[int | None, Option(metavar="N", help="Invent a class of N, to try it out.")] = None,
    seed: Annotated[
        str | None, Option(metavar="S", help="By default random, and kept in the record.")
    ] = None,
    out: Annotated[Path | None, Option(metavar="DIR", help="By default output/<name of EXAM>.")] = None,
    no_solutions: Annotated[bool, Option("--no-solutions", help="Make no worked solutions.")] = False,
    print_all: Annotated[bool, Option("--print", help="Also put all papers in one PDF.")] = False,
    also: Annotated[
        list[str] | None,
        Option(metavar="docx|html", help="Each paper for Word, or for a screen reader, too."),
    ] = None,
    columns: Columns = None,
    jobs: Jobs = None,
    force: Annotated[bool, Option("--force", help="Replace issued papers, keeping a backup.")] = False,
) -> None:
    """Make the papers, worked solutions, key and record.

    Run it again to add students or correct names. Issued questions are never changed without --force.
    """
    from vibexam.jobs.setting.generate import generate

    done = generate(
        exam,
        roster,
        sets=sets,
        fake=fake,
        seed=seed,
        out=out,
        solutions=not no_solutions,
        print_all=print_all,
        jobs=jobs,
        force=force,
        columns=column_roles(columns),
        also=also or (),
    )
    for warning in done.warnings:
        warn(warning)
    _report(done, invented=fake is not None)
    say(f'To mark the answers: vibexam grade "{done.folder}" ANSWERS.csv')


def _report(done: "Generated", invented: bool) -> None:
    from vibexam.exams.folder import Folder

    exam, folder = done.exam, Folder(done.folder)
    say(f"{exam.title}: {counted(len(exam.slots), 'question')}, {exam.total:g} marks.")
    counts = {
        "new": len(done.added),
        "replaced": len(done.replaced),
        "with a PDF remade": len(done.remade),
        "unchanged": len(done.students) - len(done.added) - len(done.replaced) - len(done.remade),
        "removed": len(done.removed),
    }
    tally = ", ".join(f"{count:,} {what}" for what, count in counts.items() if count)
    names = " The names are invented." if invented else ""
    say(f"{counted(len(done.students), 'paper')} ({tally}).{names}")
    places = {
        "Papers": folder.papers,
        "Sheets to scan": folder.sheets,
        "All in one file": folder.all_papers,
        "Answer sheet": folder.answer_sheet,
        "The same, for Excel": folder.answer_workbook,
        "Solutions": folder.solutions,
        "Key": folder.key,
        "Record (keep it safe)": folder.record,
        "What was replaced": done.backup,
    }
    _show({name: path for name, path in places.items() if path and path.exists()})


def _show(places: dict[str, Path]) -> None:
    for name, path in places.items():
        say(f"  {name:<{max(map(len, places))}}  {path}")


def init(
    file: Annotated[Path, Argument(metavar="[FILE]", help="Where to write it.")] = Path("exam.toml"),
    start: Annotated[
        str,
        Option(
            "--from",
            metavar="NAME",
            help="A ready exam: starter, quiz, assignment, mdof-test, gate, final or second-course.",
        ),
    ] = "starter",
) -> None:
    """Write a commented exam file that works as it is."""
    from vibexam.jobs.setting.init import init

    init(file, start)
    say(f"Wrote {file}. Edit it, then try it on an invented class:")
    say(f'  vibexam generate "{file}" --fake 3 --out output/trial --force')


def demo(
    out: Annotated[Path, Option(metavar="DIR", help="Where to put it.")] = Path("output", "demo"),
) -> None:
    """Set, sit and grade an exam for an invented class."""
    from vibexam.jobs.demo import STUDENTS, demo

    places = demo(out)
    say(f"Set, sat and graded an exam for {STUDENTS} students. Their names and answers are invented. Open:")
    _show(places)
    say("To set your own: vibexam desk, or vibexam init")
