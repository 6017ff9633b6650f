"""Where each file of a generated exam is kept."""

from dataclasses import dataclass
from os.path import expanduser
from pathlib import Path

from vibexam.files import file_name


def beside(folder: Path, name: str) -> Path:
    """A path that an exam file names, from the folder that it is in."""
    return folder / expanduser(name)  # noqa: PTH111 (Path's own raises for a stray ~)


@dataclass(frozen=True)
class Folder:
    root: Path

    @property
    def papers(self) -> Path:
        return self.root / "handout" / "papers"

    @property
    def sheets(self) -> Path:
        return self.root / "handout" / "sheets"

    @property
    def answer_sheet(self) -> Path:
        return self.root / "handout" / "answer-sheet.csv"

    @property
    def answer_workbook(self) -> Path:
        return self.answer_sheet.with_suffix(".xlsx")

    @property
    def all_papers(self) -> Path:
        return self.root / "handout" / "all-papers.pdf"

    @property
    def instructor(self) -> Path:
        return self.root / "instructor"

    @property
    def record(self) -> Path:
        return self.instructor / "exam.sqlite"

    @property
    def key(self) -> Path:
        return self.instructor / "key.csv"

    @property
    def cells(self) -> Path:
        return self.instructor / "cells.csv"

    @property
    def large_cells(self) -> Path:
        return self.instructor / "cells-large-print.csv"

    @property
    def solutions(self) -> Path:
        return self.instructor / "solutions"

    @property
    def results(self) -> Path:
        return self.root / "results"

    def paper(self, student_id: str, suffix: str = "pdf") -> Path:
        return self.papers / f"{file_name(student_id)}.{suffix}"

    def sheet(self, student_id: str) -> Path:
        return self.sheets / f"{file_name(student_id)}.pdf"

    def solution(self, student_id: str) -> Path:
        return self.solutions / f"{file_name(student_id)}.pdf"
