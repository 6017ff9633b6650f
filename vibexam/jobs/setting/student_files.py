"""The files that each student has. A new kind is one more row of `STUDENT_FILES`."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from vibexam.documents.printing import paper_pdf, sheet_pdf, solution_pdf
from vibexam.exams.folder import Folder
from vibexam.exams.paper import Paper, Student
from vibexam.exams.plan import Plan


class StudentFile(NamedTuple):
    path: Callable[[Folder, str], Path]  # from the student's ID
    make: Callable[[Plan, Paper], bytes]
    solved: bool = False  # it shows the working and the bands


STUDENT_FILES = {
    "paper": StudentFile(Folder.paper, lambda plan, paper: paper_pdf(plan.exam, paper)),
    "sheet": StudentFile(Folder.sheet, sheet_pdf),
    "solution": StudentFile(Folder.solution, lambda plan, paper: solution_pdf(plan.exam, paper), solved=True),
}


def wanted_kinds(plan: Plan, solutions: bool) -> tuple[str, ...]:
    """The kinds of file that a new paper gets."""
    wanted = {"paper": True, "sheet": plan.exam.scannable, "solution": solutions}
    return tuple(kind for kind in STUDENT_FILES if wanted[kind])


def appearance(kind: str, plan: Plan, student: Student) -> object:
    """All that a file shows which can change while its paper stands. It is made again when this does."""
    exam = plan.exam
    large = student.id in exam.large_print
    sheet = (plan.large_sheet if large else plan.sheet, exam.working_pages) if kind == "sheet" else None
    return "" if exam.anonymous else student.name, large, sheet
