"""The files that each student has. A new kind is one more row of `STUDENT_FILES`."""

from collections.abc import Callable, Collection, Iterable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from vibexam.documents.printing import paper_docx, paper_html, paper_pdf, sheet_pdf, solution_pdf
from vibexam.errors import InputError, suggest
from vibexam.exams.folder import Folder
from vibexam.exams.paper import Paper, Student
from vibexam.exams.plan import Plan

FORMATS = ("docx", "html")  # the kinds that `--also` names


class StudentFile(NamedTuple):
    path: Callable[[Folder, str], Path]  # from the student's ID
    make: Callable[[Plan, Paper], bytes]
    solved: bool = False  # it shows the working and the bands


STUDENT_FILES = {
    "paper": StudentFile(Folder.paper, lambda plan, paper: paper_pdf(plan.exam, paper)),
    "sheet": StudentFile(Folder.sheet, sheet_pdf),
    "solution": StudentFile(Folder.solution, lambda plan, paper: solution_pdf(plan.exam, paper), solved=True),
    "docx": StudentFile(
        partial(Folder.paper, suffix="docx"), lambda plan, paper: paper_docx(plan.exam, paper)
    ),
    "html": StudentFile(
        partial(Folder.paper, suffix="html"), lambda plan, paper: paper_html(plan.exam, paper)
    ),
}


def named_formats(also: str | Iterable[str]) -> set[str]:
    """What `--also` asks for. One name may list several, with commas."""
    names = [also] if isinstance(also, str) else also
    formats = {each.strip(" .").lower() for name in names for each in name.split(",")}
    for name in sorted(formats - set(FORMATS)):
        raise InputError(f"--also cannot be '{name[:40]}'. {suggest(name, FORMATS)}")
    return formats


def formats_in(folder: Folder, students: Collection[Student]) -> set[str]:
    """Those that an earlier run made, which later ones keep up."""
    return {kind for kind in FORMATS if any(folder.paper(each.id, kind).exists() for each in students)}


def wanted_kinds(plan: Plan, solutions: bool, formats: Collection[str]) -> tuple[str, ...]:
    """The kinds of file that a new paper gets."""
    wanted = {"paper": True, "sheet": plan.exam.scannable, "solution": solutions}
    return tuple(kind for kind in STUDENT_FILES if wanted.get(kind, kind in formats))


def appearance(kind: str, plan: Plan, student: Student) -> object:
    """All that a file shows which can change while its paper stands. It is made again when this does."""
    exam = plan.exam
    large = student.id in exam.large_print
    sheet = (plan.large_sheet if large else plan.sheet) if kind == "sheet" else None
    working = exam.working_pages if kind in ("paper", "docx", "sheet") else 0
    return "" if exam.anonymous else student.name, large, sheet, working
