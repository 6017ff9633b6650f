"""The commands `simulate` and `grade`."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Option

from .options import Columns, Jobs, Json, Seed, column_roles
from .terminal import counted, say, say_json, warn

if TYPE_CHECKING:
    import pandas as pd

    from vibexam.jobs.grading.results import Results

ExamFolder = Annotated[Path, Argument(metavar="DIR", help="The folder that 'generate' wrote.")]
_SHOWN = 5  # rows of a table in the summary


def simulate(
    folder: ExamFolder,
    out: Annotated[
        Path, Option("--out", metavar="FILE", help="The file to write: CSV, xlsx, or a PDF of scans.")
    ],
    seed: Seed = None,
    force: Annotated[bool, Option("--force", help="Replace the file even if it is not a sample.")] = False,
) -> None:
    """Invent submissions for an exam, to try grading."""
    from vibexam.jobs.grading.simulate import simulate

    rows = simulate(folder, out, seed=seed, force=force)
    say(f"Wrote invented answers for {counted(len(rows), 'student')} to {out}")


def grade(
    folder: ExamFolder,
    submissions: Annotated[
        list[Path],
        Argument(metavar="SUBMISSION...", help="Files, folders or zips of answers or scans: all of them."),
    ],
    out: Annotated[
        Path | None, Option("--out", metavar="DIR", help="Where results go, in place of DIR/results.")
    ] = None,
    no_feedback: Annotated[bool, Option("--no-feedback", help="Write no feedback PDFs.")] = False,
    strict: Annotated[bool, Option("--strict", help="Exit with 1 if anything is left for review.")] = False,
    recompute: Annotated[
        bool, Option("--recompute", help="Keep the printed values, but take new keys from the templates.")
    ] = False,
    dry_run: Annotated[bool, Option("--dry-run", help="Show what would change, and write nothing.")] = False,
    columns: Columns = None,
    jobs: Jobs = None,
    as_json: Json = False,
) -> None:
    """Mark submissions; write grades, feedback and a report."""
    from vibexam.exams.record import Record
    from vibexam.jobs.grading.grade import grade

    results = grade(
        folder,
        submissions,
        out=out,
        feedback=not no_feedback,
        columns=column_roles(columns),
        recompute=recompute,
        dry_run=dry_run,
        jobs=jobs,
    )
    if as_json:
        say_json(_as_data(results, dry_run))
    elif Record.open(folder).exam.practice:
        _summarise_practice(results, dry_run)
    else:
        summarise(results, folder, dry_run)
    for warning in results.warnings:
        warn(warning)
    if strict and len(results.review):
        raise typer.Exit(1)


def summarise(results: "Results", folder: Path, dry_run: bool = False) -> None:
    """How it went, what needs a person, and what to open."""
    grades, status = results.grades, results.grades["status"]
    counts = [f"{(status == each).sum():,}" for each in ("graded", "review", "absent")]
    of_marks, of_files = _queries(results)
    tally = "{}: {} graded, {} for review, {} absent.".format(counted(len(grades), "student"), *counts)
    say(tally + (f" Also {counted(len(of_files), 'thing')} to check in the files." if len(of_files) else ""))
    if grades["percent"].notna().any():
        mean, most = grades["total"].mean(), grades["max_total"].max()
        say(f"Mean: {mean:.1f} of {most:g} ({grades['percent'].mean():.0f}%).")
    for note in results.notes:
        say(note)
    if changed := len(results.changes):
        say(f"\nMarks {'would change' if dry_run else 'changed'} for {counted(changed, 'student')}:")
        _some([f"{row.student_id}  {row.details}" for row in results.changes.itertuples()], dry_run)
    if len(of_files):
        say(f"\n{counted(len(of_files), 'thing')} to check in the files (correct them, and grade again):")
        _some(_listed(of_files))
    if len(of_marks):
        adjustments = folder / "instructor" / "adjustments.csv"
        whose = counted(of_marks["student_id"].nunique(), "student")
        say(f"\n{counted(len(of_marks), 'thing')} to decide for {whose}, in {adjustments}:")
        _some(_listed(of_marks))
    if dry_run:
        say("\nThis was a dry run: nothing was written." + (" No mark would change." if not changed else ""))
    else:
        _what_to_open(results)


def _summarise_practice(results: "Results", dry_run: bool) -> None:
    for mine in results.grades.dropna(subset="total").itertuples():
        say(f"Your marks: {mine.total:g} of {mine.max_total:g} ({mine.percent:.0f}%).")
    for note in results.notes:
        say(note)
    if len(results.review):
        say("\nCheck these in your file of answers, and grade again:")
        _some([f"{q.part}  {q.reason}".strip() for q in results.review.itertuples()], everything=True)
    if dry_run:
        say("\nThis was a dry run: nothing was written.")
    else:
        for feedback in results.folder.glob("feedback/*.pdf"):
            say(f"\nYour answers beside the right ones: {feedback}")


def _queries(results: "Results") -> tuple["pd.DataFrame", "pd.DataFrame"]:
    """The rows of the review that an adjustment settles, and those that are about the files."""
    from vibexam.marking.queries import Remedy

    to_decide = [query.kind.remedy is Remedy.DECISION for query in results.queries]
    return results.review.loc[to_decide], results.review.loc[[not each for each in to_decide]]


def _listed(queries: "pd.DataFrame") -> list[str]:
    return [f"{f'{q.student_id} {q.part}'.strip() or q.file}  {q.reason}" for q in queries.itertuples()]


def _some(lines: list[str], everything: bool = False) -> None:
    shown = lines if everything else lines[:_SHOWN]
    for line in shown:
        say(f"  {line}")
    if len(lines) > len(shown):
        say(f"  ... and {len(lines) - len(shown):,} more")


def _what_to_open(results: "Results") -> None:
    files = {
        "grades.csv": "each student's marks (also in results.xlsx and gradebooks)",
        "report.html": "how the class and the questions fared",
    }
    if (results.folder / "feedback").exists():
        files["feedback"] = "a PDF for each student"
    if len(results.review):
        files["review.csv"] = "all that is to check or decide, with its file and row"
    if len(results.changes):
        files["changes.csv"] = "whose marks changed"
    if count := len(results.superseded):
        files["superseded.csv"] = f"{counted(count, 'attempt')} that did not count"
    if count := len(results.copying):
        files["copying.csv"] = f"{counted(count, 'case')} of possible copying"
    say(f"\nIn {results.folder}:")
    for name, what in files.items():
        say(f"  {name:<15}{what}")


def _as_data(results: "Results", dry_run: bool) -> dict[str, object]:
    tables = {
        name: json.loads(getattr(results, name).to_json(orient="records"))
        for name in ("grades", "review", "changes", "superseded", "copying")
    }
    status = results.grades["status"]
    counts = {each: int((status == each).sum()) for each in ("graded", "review", "absent")}
    return {
        "folder": None if dry_run else str(results.folder),
        "students": len(status),
        "status": counts,
        **tables,
        "notes": results.notes,
        "warnings": results.warnings,
    }
