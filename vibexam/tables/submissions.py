"""What the students handed in."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from vibexam.exams.paper import Exam, Student
from vibexam.marking.submission import Attempt, Query

from .guard import unguard


class Submissions(NamedTuple):
    attempts: list[Attempt]
    queries: list[Query]


def read_submissions(
    paths: Iterable[str | Path], exam: Exam, students: Sequence[Student], columns: Mapping[str, str] = {}
) -> Submissions:
    found, known = Submissions([], []), {student.id: student for student in students}
    for path in paths:
        frame = pd.read_csv(path, dtype=str, keep_default_na=False).rename(columns=columns)
        for number, row in enumerate(frame.to_dict("records"), 2):
            paper = row["set" if exam.sets else "student_id"]
            if paper not in known:
                found.queries.append(Query("Not on the roster.", str(path), number, row["student_id"]))
                continue
            student = Student(row["student_id"], row.get("name", "")) if exam.sets else known[paper]
            responses = {label: unguard(row[label]) for label in exam.labels if label in row}
            found.attempts.append(Attempt(student, paper, responses, str(path), number))
    return found
