"""The commands for writing templates: `new` and `check`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit, Option

from .options import Banks, Jobs, Json
from .terminal import counted, say, say_json

if TYPE_CHECKING:
    from vibexam.jobs.authoring.check import Report

_SHOWN = 5  # faults of one template


def new(
    name: Annotated[str, Argument(metavar="NAME", help="Its id, such as fan-mount.")],
    folder: Annotated[
        Path | None, Option("--bank", metavar="FOLDER", help="Where to put it. By default, 'questions'.")
    ] = None,
) -> None:
    """Write a working template to edit."""
    from vibexam.jobs.authoring.new import new

    id, file = new(name, folder)
    bank = file.parent.as_posix()
    typed = f'"{bank}"' if " " in bank else bank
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
    as_json: Json = False,
) -> None:
    """Stress-test templates over many draws."""
    from vibexam.jobs.authoring.check import check

    reports = check(targets or (), draws, banks or (), jobs)
    faulty = [report for report in reports if report.faults]
    if as_json:
        say_json([report.summary() for report in reports])
    else:
        _table(reports)
        for report in faulty:
            say(f"\n{report.name}:")
            for fault, count in report.faults.most_common(_SHOWN):
                say(f"  {fault} ({counted(count, 'time')})")
            if len(report.faults) > _SHOWN:
                say(f"  and {len(report.faults) - _SHOWN} more, which --json lists")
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
    first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    for name, *cells in rows:
        say("  ".join([name.ljust(first), *map(str.rjust, cells, widths)]).rstrip())
