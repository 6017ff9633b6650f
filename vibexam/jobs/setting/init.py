"""`init`: an exam file to start from."""

from pathlib import Path

from vibexam.errors import InputError, suggest
from vibexam.files import write_atomic

READY = {path.stem: path for path in sorted((Path(__file__).parents[2] / "exams" / "ready").glob("*.toml"))}


def init(file: Path, start: str = "starter") -> None:
    """Write a ready exam to a file that is not yet there."""
    if start not in READY:
        raise InputError(f"There is no ready exam '{start}'. {suggest(start, READY)}")
    if file.exists():
        raise InputError(f"{file} is there already, and was left as it is. Give another name.")
    write_atomic(file, READY[start].read_bytes())
