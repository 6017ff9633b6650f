"""The results of grading, as tables and as the files of the results folder."""

from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import pandas as pd

from vibexam.documents.report import odds, report_html
from vibexam.exams.paper import Exam
from vibexam.exams.record import Record
from vibexam.files import file_name
from vibexam.marking.adjustments import Adjustments
from vibexam.marking.analysis import Analysis, analyse
from vibexam.marking.cohort import Cohort
from vibexam.marking.copying import Suspicion
from vibexam.marking.submission import Attempt, Script
from vibexam.tables.gradebooks import gradebooks
from vibexam.tables.writing import csv_bytes, workbook_bytes

from .progress import track
from .workers import mapped, worker_count

_TABLES = ("grades", "answers", "review", "changes", "superseded", "copying")


@dataclass(frozen=True, eq=False)
class Results:
    """Each table is also the CSV file of its name in `folder`."""

    folder: Path
    grades: pd.DataFrame
    answers: pd.DataFrame
    review: pd.DataFrame
    changes: pd.DataFrame
    superseded: pd.DataFrame
    copying: pd.DataFrame
    notes: list[str]
    warnings: list[str]

    def __repr__(self) -> str:
        sizes = ", ".join(f"{name}: {len(getattr(self, name))} rows" for name in _TABLES)
        return f"<Results in {self.folder}; {sizes}>"


def superseded_frame(attempts: Sequence[Attempt]) -> pd.DataFrame:
    rows = [(a.student.id, a.file, a.row, str(a.time or ""), "yes" if a.finished else "no") for a in attempts]
    return pd.DataFrame(rows, columns=["student_id", "file", "row", "time", "finished"]).astype(
        {"row": "Int64"}
    )


def copying_frame(suspicions: Sequence[Suspicion]) -> pd.DataFrame:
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


def result_files(
    results: Results, cohort: Cohort, suspicions: Sequence[Suspicion]
) -> Iterator[tuple[str, bytes]]:
    """Every file but the feedback, by its path in the folder."""
    exam, scripts = cohort.exam, cohort.scripts
    for name in _TABLES:
        yield f"{name}.csv", csv_bytes(getattr(results, name))
    analysis = analyse(exam, scripts)
    page = report_html(exam, scripts, analysis, cohort.options.parts(), suspicions)
    yield "report.html", page.encode(errors="replace")
    sheets = {"Grades": results.grades, "Marks": _marks_frame(exam, scripts), "Parts": _parts_frame(analysis)}
    yield "results.xlsx", workbook_bytes(sheets | {"Review": results.review, "Changes": results.changes})
    books, notes = gradebooks(exam, scripts)
    yield from ((f"gradebooks/{name}", data) for name, data in books.items())
    if notes:
        yield "gradebooks/before-importing.txt", "".join(f"{note}\n" for note in notes).encode()


def feedback_files(
    record: Record, adjustments: Adjustments, cohort: Cohort, jobs: int | None
) -> Iterator[tuple[str, bytes]]:
    """A PDF for each student who has marks."""
    scripts = [script for script in cohort.scripts if script.total is not None]
    workers = worker_count(jobs, len(scripts), least=60)
    with closing(mapped(partial(_feedback, record, adjustments, cohort.exam), scripts, workers, 8)) as pdfs:
        for pdf, script in zip(track(pdfs, "Writing feedback", len(scripts)), scripts, strict=True):
            yield f"feedback/{file_name(script.student.id)}.pdf", pdf


def unprintable(cohort: Cohort) -> Iterator[str]:
    """A warning if some feedback lacks letters of a name or an answer."""
    from vibexam.documents.printing import missing_glyphs

    texts = {
        s.student.id: " ".join([s.student.name, *s.responses.values()]) for s in cohort.scripts if s.marks
    }
    if ids := [id for id, text in texts.items() if not text.isascii() and missing_glyphs(text)]:
        whose = ", ".join(ids[:10]) + ", ..." * (len(ids) > 10)
        yield (
            f"The fonts lack some characters in the feedback of {whose}. "
            "For Chinese, Japanese or Korean, run 'pip install manimgx-fonts-cjk'."
        )


def _feedback(record: Record, adjustments: Adjustments, exam: Exam, script: Script) -> bytes:
    from vibexam.documents.printing import feedback_pdf

    paper = adjustments.paper(exam, record.paper(script.paper, printed=False), script.student.id)
    return feedback_pdf(exam, paper, script)


def _marks_frame(exam: Exam, scripts: Sequence[Script]) -> pd.DataFrame:
    labels = exam.labels
    rows = [
        (s.student.id, s.student.name, *(s.marks[k].marks if s.marks else None for k in labels), s.total)
        for s in scripts
    ]
    return pd.DataFrame(rows, columns=["student_id", "name", *labels, "total"])


def _parts_frame(analysis: Analysis) -> pd.DataFrame:
    rows = [
        (
            i.label,
            i.slot.template,
            i.slot.topic,
            i.slot.outcome,
            i.marks,
            i.students,
            i.facility,
            i.discrimination,
        )
        for i in analysis.items
    ]
    columns = [
        "part",
        "template",
        "topic",
        "outcome",
        "max_marks",
        "students",
        "mean_score",
        "discrimination",
    ]
    return pd.DataFrame(rows, columns=columns).round(4)
