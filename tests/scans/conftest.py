"""An invented exam with every kind of part, and its sheet."""

from functools import cache

import numpy as np
import pytest

from vibexam.documents.sheets.arranging import sheet_geometry
from vibexam.documents.sheets.printing import Sheet
from vibexam.exams.paper import Exam, Paper, Student
from vibexam.scans.reading import read_image
from vibexam.scans.simulation.writing import Pen, printed_pages
from vibexam.worksheet.problem import Option, Part, Problem


def numeric(kind, shape=(), **more):
    values = (27.8,) * int(np.prod(shape))
    return Part("x", kind, "Find it.", 2, "x", shape=shape, values=values, tolerances=values, **more)


OPTIONS = tuple(Option(f"{n} Hz", n == 7) for n in (3, 7, 11, 19))
QUESTIONS = (
    (numeric("number", unit="rad/s"), numeric("vector", (3,), mode=True)),
    (numeric("matrix", (2, 2), factor="1/k"), numeric("expression", factor=r"\sqrt{\frac{k}{m}}")),
    (Part("f", "choice", "Which?", 2, options=OPTIONS),),
    (Part("s", "choice", "Which?", 2, options=OPTIONS, select_all=True),),
    (Part("e", "written", "Explain.", 5),),
)


class Sample:
    def __init__(self, id="007", name="Asha Rao", large=False, anonymous=False, questions=QUESTIONS, **exam):
        self.exam = Exam("Midterm", (), **{"code": "abc123"} | exam)
        self.paper = Paper(
            Student(id, name), tuple(Problem("t", "T", "damping", 1, parts) for parts in questions)
        )
        self.geometry = sheet_geometry(self.exam, self.paper, large)
        self.sheet = Sheet(self.exam, self.paper, self.geometry, "first", anonymous)
        self.pdf = self.sheet.pdf()
        self._page = None

    def pen(self):
        """On a fresh first page."""
        self._page = self._page or next(printed_pages(self.pdf))
        return Pen(self._page.copy(), np.random.default_rng(1))

    def entry(self, part, number=1):
        panels = (panel for panel in self.geometry.panels(1) if panel.part == part)
        return next(entry for panel in panels for entry in panel.entries if entry.number == number)

    def answers(self, image):
        page = read_image(image.convert("L"), [self.geometry])
        return {(part.part, answer.entry): answer for part in page.parts for answer in part.answers}


@pytest.fixture(scope="session")
def make():
    return cache(Sample)


@pytest.fixture(scope="session")
def sample(make):
    return make()
