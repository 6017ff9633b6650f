"""The class list."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from vibexam.exams.paper import Student


class Roster(NamedTuple):
    students: list[Student]
    notes: list[str]  # rows skipped, and why


def read_roster(path: str | Path, columns: Mapping[str, str] = {}) -> Roster:
    frame = pd.read_csv(path, dtype=str, keep_default_na=False).rename(columns=columns)
    rows = frame.to_dict("records")
    return Roster([Student(row["student_id"], row.get("name", ""), row.get("email", "")) for row in rows], [])
