"""What commands print. Text is printed as it stands, never read as markup."""

import codecs
import io
import json
import re
import sys
import unicodedata
from collections.abc import Iterable, Iterator
from typing import Any

from vibexam.spelling import spelled

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def say(text: str = "") -> None:
    """A line of the result, on standard output."""
    print(_CONTROL.sub("?", text))


def warn(text: str) -> None:
    """A line on standard error, which `--json` leaves free."""
    complain(f"Warning: {text}")


def complain(text: str) -> None:
    """Print on standard error, without control characters."""
    print(_CONTROL.sub("?", text), file=sys.stderr)


def say_json(value: object) -> None:
    """Print as JSON."""
    print(json.dumps(value, indent=2, default=str))


def counted(count: int, noun: str) -> str:
    """The count with its noun, in the plural unless it is 1."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def progress_bar(items: Iterable[Any], label: str, total: int) -> Iterator[Any]:
    """A bar on standard error, if that is a terminal, which goes when the work is done."""
    if not sys.stderr.isatty():
        yield from items
        return
    from rich import progress
    from rich.console import Console

    with progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeRemainingColumn(),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
    ) as bar:
        yield from bar.track(items, total, description=label)


def spell_what_cannot_print() -> None:
    """On a console or a pipe that lacks a character, write `omega` for ω rather than fail."""
    codecs.register_error("vibexam", _spelled)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="vibexam")


def _spelled(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    letters = unicodedata.normalize("NFKD", spelled(error.object[error.start : error.end]))
    return "".join(c if c.isascii() else "?" for c in letters if not unicodedata.combining(c)), error.end
