"""Reading the TOML of an exam file."""

from pathlib import Path
from typing import Any

from vibexam.worksheet.question_files.toml_text import parsed, text_of

MOST_BYTES = 200_000


def read_toml(path: Path) -> dict[str, Any]:
    """The exam file's data."""
    text = text_of(path, "an exam file", MOST_BYTES, "Check the path, or start one with 'vibexam init'.")
    return parsed(path, text)[0]
