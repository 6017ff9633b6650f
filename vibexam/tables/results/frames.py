"""The tables that an exam hands out and hands back."""

from collections.abc import Iterable, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from functools import lru_cache

import pandas as pd

from vibexam.exams.paper import Exam, Paper, Student
from vibexam.marking.attempts import Attempt
from vibexam.marking.queries import Query
from vibexam.marking.script import Script
from vibexam.marking.statistics.analysis import Analysis
from vibexam.marking.statistics.copying import Suspicion, odds
from vibexam.markup import plain
from vibexam.spelling import ascii_if_possible
from vibexam.worksheet.problem import Part

_UP, _DOWN = Context(prec=6, rounding=ROUND_CEILING), Context(prec=6, rounding=ROUND_FLOOR)


def key_frame(exam: Exam, papers: Iterable[Paper]) -> pd.DataFrame:
    """A row for each part of each paper. Typed as they stand, `answer`, `low` and `high` are all right."""
    rows = [
        (
            *(paper.student.id,) * (2 if exam.sets else 1),
            *(label, problem.template, part.name, part.kind, ascii_if_possible(part.answer), part.unit),
            *_band(part),
            part.marks,
        )
        for paper in papers
        for label, problem, part in paper.parts()
    ]
    columns = ["part", "template", "name", "kind", "answer", "unit", "low", "high", "marks"]
    return pd.DataFrame(rows, columns=[*_who(exam), *columns])


def answer_sheet_frame(exam: Exam, students: Sequence[Student]) -> pd.DataFrame:
    """The blank sheet to fill in. Nobody knows yet who will sit a set, so its sheet is headings alone."""
    blanks = ("",) * len(exam.labels)
    rows = [] if exam.sets else [(student.id, student.name, *blanks) for student in students]
    return pd.DataFrame(rows, columns=[*_who(exam, "name"), *exam.labels])


def grades_frame(exam: Exam, scripts: Sequence[Script]) -> pd.DataFrame:
    """A row for each student. The marks of an absent one are missing, not zero."""
    rows = []
    for script in scripts:
        total, most = script.total, script.max_total or exam.total
        percent = round(100 * total / most, 2) if total is not None and most else None
        earned = (script.questions.get(slot.number) for slot in exam.slots)
        who = (script.student.id, script.student.name, *_set(exam, script))
        added = [each.marks for each in script.added if each.question is None]
        rows.append((*who, *earned, total, most, percent, script.status, sum(added) if added else None))
    numbers = [*(f"Q{slot.number}" for slot in exam.slots), "total", "max_total", "percent"]
    frame = pd.DataFrame(rows, columns=[*_who(exam, "name"), *numbers, "status", "added"])
    frame = frame.astype(dict.fromkeys([*numbers, "added"], float))
    if exam.rules.deadline:
        frame["days_late"] = pd.array([None if s.total is None else s.days_late for s in scripts], "Int64")
    return frame if frame["added"].notna().any() else frame.drop(columns="added")


def answers_frame(exam: Exam, scripts: Sequence[Script]) -> pd.DataFrame:
    """A row for each marked answer; an absent student has none."""
    worth = [pair for slot in exam.slots for pair in zip(slot.labels, slot.marks, strict=True)]
    words = lru_cache(maxsize=4096)(lambda note: ascii_if_possible(plain(note)))
    rows = [
        (
            *(script.student.id, *_set(exam, script), label, script.responses.get(label, "")),
            *(mark.verdict, mark.marks, most, words(mark.note)),
        )
        for script in scripts
        for label, most in worth
        if (mark := script.marks.get(label))
    ]
    columns = ["part", "response", "verdict", "marks", "max_marks", "note"]
    return pd.DataFrame(rows, columns=[*_who(exam), *columns])


def review_frame(queries: Iterable[Query]) -> pd.DataFrame:
    """A row for each thing that a person should decide."""
    columns = ["file", "row", "student_id", "part", "response", "reason"]
    rows = [[*(getattr(q, column) for column in columns), q.kind.name, q.image] for q in queries]
    return pd.DataFrame(rows, columns=[*columns, "kind", "image"]).astype({"row": "Int64"})


def superseded_frame(attempts: Sequence[Attempt]) -> pd.DataFrame:
    """superseded.csv: the attempts that did not count."""
    rows = [(a.student.id, a.file, a.row, str(a.time or ""), "yes" if a.finished else "no") for a in attempts]
    return pd.DataFrame(rows, columns=["student_id", "file", "row", "time", "finished"]).astype(
        {"row": "Int64"}
    )


def copying_frame(suspicions: Sequence[Suspicion]) -> pd.DataFrame:
    """copying.csv: whose answers fit the paper of another."""
    rows = [
        (
            s.student,
            s.source,
            " ".join(f"Q{n}" for n in s.questions),
            float(f"{s.chance:.2g}"),
            odds(s.chance),
        )
        for s in suspicions
    ]
    return pd.DataFrame(rows, columns=["student_id", "right_for", "questions", "chance", "odds"])


def marks_frame(exam: Exam, scripts: Sequence[Script]) -> pd.DataFrame:
    """A row for each student, and a column for each part."""
    labels = exam.labels
    rows = [
        (s.student.id, s.student.name, *(s.marks[k].marks if s.marks else None for k in labels), s.total)
        for s in scripts
    ]
    return pd.DataFrame(rows, columns=["student_id", "name", *labels, "total"])


def parts_frame(analysis: Analysis) -> pd.DataFrame:
    """A row for each part, with its statistics."""
    rows = [
        (label, slot.template, slot.topic, slot.outcome, marks, students, facility, discrimination)
        for label, slot, marks, students, facility, discrimination, _ in analysis.items
    ]
    columns = ["part", "template", "topic", "outcome", "max_marks", "students", "mean_score"]
    return pd.DataFrame(rows, columns=[*columns, "discrimination"]).round(4)


def _who(exam: Exam, *more: str) -> list[str]:
    return ["student_id", *more, *(["set"] if exam.sets else [])]


def _set(exam: Exam, script: Script) -> list[str]:
    return [script.paper] if exam.sets else []


def _band(part: Part) -> tuple[str, str]:
    """The band's edges as they would be typed, rounded inwards so that each lies inside it."""
    if part.kind in ("choice", "written"):
        return "", ""
    low = tuple(float(_UP.plus(Decimal(edge))) for edge in part.low)
    high = tuple(float(_DOWN.plus(Decimal(edge))) for edge in part.high)
    if any(a > b for a, b in zip(low, high, strict=True)):  # narrower than six figures can show
        return part.typed(part.values, 12), part.typed(part.values, 12)
    return part.typed(low), part.typed(high)
