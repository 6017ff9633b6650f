"""The files that each student has. A new kind is one more row of `STUDENT_FILES`."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from vibexam.documents.printing import paper_pdf, solution_pdf
from vibexam.exams.folder import Folder
from vibexam.exams.paper import Exam, Paper


class StudentFile(NamedTuple):
    path: Callable[[Folder, str], Path]  # from the student's ID
    make: Callable[[Exam, Paper], bytes]
    solved: bool = False  # it shows the working and the bands


STUDENT_FILES = {
    "paper": StudentFile(Folder.paper, paper_pdf),
    "solution": StudentFile(Folder.solution, solution_pdf, solved=True),
}
