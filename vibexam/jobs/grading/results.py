"""The results of grading, as tables and as the files of the results folder."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from vibexam.documents.report import report_html
from vibexam.marking.cohort import Cohort
from vibexam.marking.queries import Query
from vibexam.marking.statistics.analysis import analyse
from vibexam.tables.formats.writing import csv_bytes, workbook_bytes
from vibexam.tables.results.frames import marks_frame, parts_frame
from vibexam.tables.results.gradebooks import gradebooks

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
    queries: list[Query]  # the rows of `review`, as data

    def __repr__(self) -> str:
        sizes = ", ".join(f"{name}: {len(getattr(self, name))} rows" for name in _TABLES)
        return f"<Results in {self.folder}; {sizes}>"


def result_files(results: Results, cohort: Cohort, unlisted: Sequence[str]) -> Iterator[tuple[str, bytes]]:
    """Every file but the feedback, by its path in the folder. The `unlisted` have left the roster."""
    exam, scripts = cohort.exam, cohort.scripts
    for name in _TABLES:
        yield f"{name}.csv", csv_bytes(getattr(results, name))
    analysis = analyse(exam, scripts)
    page = report_html(exam, scripts, analysis, cohort.options.parts(), cohort.suspicions)
    yield "report.html", page.encode(errors="replace")
    sheets = {"Grades": results.grades, "Marks": marks_frame(exam, scripts), "Parts": parts_frame(analysis)}
    yield "results.xlsx", workbook_bytes(sheets | {"Review": results.review, "Changes": results.changes})
    books, notes = gradebooks(exam, scripts, unlisted)
    yield from ((f"gradebooks/{name}", data) for name, data in books.items())
    if notes:
        yield "gradebooks/before-importing.txt", "".join(f"{note}\n" for note in notes).encode()
