"""The commands for writing templates: `new` and `check`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit, Option

from .browsing import system
from .options import Banks, Jobs, Json
from .terminal import counted, say, say_json

if TYPE_CHECKING:
    from vibexam.jobs.authoring.check import Report

_SHOWN = 5  # faults of one template
_COLUMNS = ("mistake", "miscopy", "junk", "guess", "test_wise", "misdiagnosed", "closer")


def new(
    name: Annotated[str, Argument(metavar="NAME", help="Its id, such as fan-mount.")],
    folder: Annotated[
        Path | None, Option("--bank", metavar="FOLDER", help="Where to put it. By default, 'questions'.")
    ] = None,
    toml: Annotated[bool, Option("--toml", help="Write it in TOML, which needs no Python.")] = False,
    original: Annotated[
        str | None, Option("--from", metavar="TEMPLATE", help="Copy this built-in template.")
    ] = None,
) -> None:
    """Write a working template to edit: an example, or a copy of a built-in one."""
    from vibexam.jobs.authoring.new import new

    id, file = new(name, folder, toml=toml, original=original)
    bank = file.parent.as_posix()
    typed = _quoted(bank)
    say(f"Wrote {file}. Edit it, then:")
    say(f"  see it      vibexam solve {id} --bank {typed} --pdf {id}.pdf")
    say(f"  test it     vibexam check {typed}")
    say(f'  set it      banks = ["{bank}"] atop the exam file, and template = "{id}" in a question')


def check(
    targets: Annotated[
        list[str] | None,
        Argument(metavar="[TEMPLATE | FOLDER]...", help="By default, the whole bank."),
    ] = None,
    draws: Annotated[int, Option(metavar="N", help="Draws of each template.")] = 100,
    banks: Banks = None,
    jobs: Jobs = None,
    strict: Annotated[
        bool, Option("--strict", help="Count a warning about a template of your own as a fault.")
    ] = False,
    examples: Annotated[
        bool, Option("--examples", help="Show the simulated scripts that were marked least fairly.")
    ] = False,
    units: Annotated[
        str, Option(metavar="SI|US", help="Only in these. By default SI, and a few draws in US units.")
    ] = "",
    as_json: Json = False,
) -> None:
    """Stress-test templates over many draws."""
    from vibexam.jobs.authoring.check import check

    reports = check(targets or (), draws, banks or (), jobs, strict, system(units) if units else None)
    faulty = [report for report in reports if report.faults]
    if as_json:
        say_json([report.summary() for report in reports])
    else:
        _table(reports)
        _students_table(reports)
        for report in reports:
            _findings(report, units)
            if examples:
                _examples(report)
        if not examples and any(any(report.students.misses()) for report in reports):
            say("\nAdd --examples to see the scripts behind a missed target.")
        say(f"\nFaults in {len(faulty)} of {len(reports)}." if faulty else "\nNo faults.")
    if faulty:
        raise Exit(1)


def _table(reports: list["Report"]) -> None:
    rows = [
        ["Template", "Distinct", "Redrawn", "Median band", "Widest", "Fair accepted", "Mistakes accepted"]
    ]
    for r in reports:
        bands = [f"±{100 * width:.1f}%" if width else "" for width in (r.median_band, r.widest_band)]
        fair, mistaken = (
            f"{t.accepted['derived']}/{t.tried}" if t.tried else "" for t in (r.fair, r.mistaken)
        )
        rows.append([r.name, f"{r.distinct}/{r.draws}", f"{r.redrawn_share:.0%}", *bands, fair, mistaken])
    _columns(rows)


def _students_table(reports: list["Report"]) -> None:
    from vibexam.jobs.authoring.students.scores import MEASURES

    shown = {name: MEASURES[name] for name in _COLUMNS}
    rows = [["Imperfect work", *(measure.heading for measure in shown.values())]]
    rows.append(["(target)", *(measure.bound for measure in shown.values())])
    for report in reports:
        if scores := report.students.measures:
            shares = (
                f"{report.students.best(name)[1].share:.0%}" if name in scores else "" for name in shown
            )
            rows.append([report.name, *shares])
    if len(rows) > 2:
        say()
        _columns(rows)


def _findings(report: "Report", units: str) -> None:
    """A template's faults and warnings, each with the command that shows a draw which has it."""
    faults = {f: f"{f} ({counted(count, 'time')})" for f, count in report.faults.most_common(_SHOWN)}
    warnings = {warning: f"Warning: {warning}" for warning in report.warnings}
    if faults or warnings:
        say(f"\n{report.name}:")
    for finding, line in (faults | warnings).items():
        say(f"  {line}")
        if finding in report.seeds:
            say(f"    see it: {_command(report, report.seeds[finding], units)}")
    if len(report.faults) > _SHOWN:
        say(f"  and {len(report.faults) - _SHOWN} more, which --json lists")


def _command(report: "Report", seed: str, units: str) -> str:
    words = ["vibexam", "solve", report.template, "--seed", _quoted(seed)]
    if report.symbolic:
        words.append("--symbolic")
    if units:
        words += ["--units", units]
    for bank in report.banks:
        words += ["--bank", _quoted(bank.as_posix())]
    return " ".join([*words, "--pdf", "draw.pdf"])


def _quoted(text: str) -> str:
    return f'"{text}"' if " " in text else text


def _examples(report: "Report") -> None:
    from vibexam.jobs.authoring.students.scores import MEASURES

    for name in (name for name in MEASURES if name in report.students.measures):
        score = report.students.best(name)[1]
        for _, seed, attempt in score.examples[:1] if MEASURES[name].falls_short(score.share) else ():
            say(f"\n{report.name}: {score.share:.1%} {MEASURES[name].says}.")
            say(f'  On seed "{seed}", a student {attempt.student}')
            for a in attempt.answers:
                marks = f"{a.verdict}, {a.marks:.3g} of {a.out_of:g}"
                say(f"    {a.part} = {a.response or 'blank'} (key {a.key}): {marks}. {a.note}".rstrip())


def _columns(rows: list[list[str]]) -> None:
    first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    for name, *cells in rows:
        say("  ".join([name.ljust(first), *map(str.rjust, cells, widths)]).rstrip())
