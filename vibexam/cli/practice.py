"""The commands for students: `practice` and `serve`."""

import sys
from pathlib import Path
from typing import Annotated

from typer import Option

from .browsing import Units, system
from .options import Banks, Seed
from .terminal import counted, say

Topics = Annotated[
    list[str] | None,
    Option("--topic", metavar="T", help="A topic from 'vibexam list'. May be repeated; by default, all."),
]


def practice(
    topics: Topics = None,
    levels: Annotated[
        list[int] | None,
        Option("--level", metavar="L", help="1 routine, 2 standard or 3 demanding. May be repeated."),
    ] = None,
    count: Annotated[int, Option(metavar="N", help="How many problems.")] = 5,
    seed: Seed = None,
    out: Annotated[Path | None, Option(metavar="DIR", help="By default a new output/practice-N.")] = None,
    banks: Banks = None,
    units: Units = "SI",
) -> None:
    """Make a printable practice set that 'grade' can mark."""
    from vibexam.jobs.practising.practice import practice

    made = practice(
        topics or (),
        levels=levels or (),
        count=count,
        seed=seed,
        out=out,
        banks=banks or (),
        units=system(units),
    )
    say(f"A set of {counted(count, 'problem')} is ready (seed {made.seed}).")
    say(f"  1. Work through       {made.problems}")
    say(f"  2. Type answers into  {made.answers}")
    say(f'  3. Mark them with     vibexam grade "{made.folder}" "{made.answers}"')
    say(f"  4. Compare with       {made.solutions}")


def serve(
    host: Annotated[
        str, Option(metavar="H", help="The address to listen on; 0.0.0.0 lets a class connect.")
    ] = "127.0.0.1",
    port: Annotated[int, Option(metavar="P", help="The port; 0 takes any free one.")] = 8000,
    topics: Topics = None,
    banks: Banks = None,
    solver: Annotated[bool, Option(help="Offer the page that solves a student's own numbers.")] = True,
) -> None:
    """Practise in the browser, with each answer marked at once."""
    from vibexam.web.practice.app import MOST_BYTES, create_app
    from vibexam.web.server import Server

    app = create_app(topics or (), banks or (), solving=solver)
    server = Server(host, port)
    say(f"Practice is open at {server.url}")
    say("Press Ctrl+C to stop.")
    sys.stdout.flush()
    server.run(app, MOST_BYTES)
