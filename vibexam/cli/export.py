"""The command for learning platforms: `export`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from .options import Banks, Jobs, Seed
from .terminal import counted, say, warn

_MOODLE = "In Moodle: Question bank > Import > Moodle XML format. Then add one random question a category."
_CANVAS = "In Canvas: Settings > Import Course Content > QTI .zip file. The solutions start hidden."


def export(
    exam: Annotated[Path, Argument(metavar="EXAM", help="The exam file.")],
    to: Annotated[str, Option(metavar="moodle|canvas", help="The platform.")],
    variants: Annotated[int, Option(metavar="N", help="Variants of each question, up to 100.")] = 10,
    out: Annotated[
        Path | None,
        Option(metavar="FILE", help="An .xml for Moodle, a .zip for Canvas. By default in output/."),
    ] = None,
    versions: Annotated[
        bool, Option("--versions", help="For Canvas: always N whole quizzes, never one that draws.")
    ] = False,
    papers: Annotated[
        Path | None,
        Option(metavar="DIR", help="Generated papers, to match in structure but not in numbers."),
    ] = None,
    seed: Seed = None,
    banks: Banks = None,
    jobs: Jobs = None,
) -> None:
    """Write an exam's questions for Moodle or Canvas."""
    from vibexam.jobs.setting.export import export

    done = export(
        exam,
        to,
        variants=variants,
        out=out,
        seed=seed,
        banks=banks or (),
        papers=papers,
        versions=versions,
        jobs=jobs,
    )
    for warning in done.warnings:
        warn(warning)
    count = counted(done.versions, "version") if done.versions else counted(variants, "variant")
    say(f"Wrote {done.file}: {counted(len(done.exam.slots), 'question')}, {count}.")
    if done.papers:
        say(f"The variants were checked against the papers in {done.papers}.")
    if done.new_seed:
        say(f"To make the same file again, add --seed {done.new_seed}")
    say(_MOODLE if to.strip().lower() == "moodle" else _CANVAS)
    if done.versions:
        say("Assign each version to its own share of the class.")
