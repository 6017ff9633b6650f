"""The paper that an exam file would give an invented student, as the real PDFs and as pictures of them."""

import io
import re
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

import pypdfium2 as pdfium
from msgspec.structs import replace

from vibexam.documents.issued_sheets import with_sheets
from vibexam.exams.issued.comparison import plan_changes
from vibexam.exams.paper import Paper, Student
from vibexam.exams.plan import Plan
from vibexam.exams.planning import Planner
from vibexam.exams.rule_checks import rule_doubts
from vibexam.exams.timing import exam_minutes
from vibexam.jobs.setting.student_files import STUDENT_FILES
from vibexam.worksheet.draw import work

STUDENT = Student("0000000", "Sample Student")
_DOTS_A_POINT = 1.75


class Preview:
    def __init__(self, path: Path, seed: str, issued: Plan | None) -> None:
        """Raises `InputError` where `generate` would."""
        planner = Planner(path)
        plan = planner.plan(seed, issued)
        self.changes: list[str] = []  # to the issued papers, which would have to be replaced
        self.is_pending = False  # the record has yet to take a change that leaves the questions alone
        if issued and not issued.invented:
            plan = replace(plan, exam=replace(plan.exam, sets=issued.exam.sets))
            self.changes = list(plan_changes(issued, plan))
            self.is_pending = _unprinted(issued) != _unprinted(plan)
        self.worked = [
            work(planner.bank.get(each.template), each.request(seed, STUDENT.id)) for each in plan.questions
        ]
        student = Student("A") if plan.exam.sets else STUDENT
        self.paper = Paper(student, tuple(each.problem() for each in self.worked))
        self.plan = with_sheets(replace(plan, exam=replace(plan.exam, large_print=())), self.paper, None)
        self.minutes = exam_minutes(plan.exam, self.paper.problems)
        self.doubts = [*planner.doubts(plan.exam), *rule_doubts(plan, self.paper)]
        self._files: dict[str, bytes] = {}
        self.pdf("paper")  # wording that cannot be typeset fails here

    def pdf(self, kind: str) -> bytes:
        """The "paper", the "solution" or a scannable exam's "sheet"."""
        if kind not in self._files:
            self._files[kind] = STUDENT_FILES[kind].make(self.plan, self.paper)
        return self._files[kind]

    def pages(self, kind: str) -> list[tuple[float, float]]:
        """The size of each, in points."""
        with closing(pdfium.PdfDocument(self.pdf(kind))) as document:
            return [document.get_page_size(index) for index in range(len(document))]

    def picture(self, kind: str, index: int) -> bytes:
        """A page as a PNG."""
        with closing(pdfium.PdfDocument(self.pdf(kind))) as document:
            image, data = document[index].render(_DOTS_A_POINT).to_pil(), io.BytesIO()
            image.save(data, "PNG", compress_level=1)
        return data.getvalue()

    def place(self, kind: str, number: int) -> float:
        """Where a question starts, in pages: 1.5 is halfway down the second."""
        with closing(pdfium.PdfDocument(self.pdf(kind))) as document:
            return min(_starts(document, f"{number}."), default=(0, 0.0, 0.0))[2]


def _starts(document: pdfium.PdfDocument, label: str) -> Iterator[tuple[int, float, float]]:
    """Each use of the label, with its place last. A question's is the leftmost, and then the tallest."""
    for index, page in enumerate(document):
        text = page.get_textpage()
        for found in re.finditer(rf"(?<!\S){re.escape(label)}(?!\S)", text.get_text_range()):
            left, bottom, _, top = text.get_charbox(found.start())
            yield round(left / 8), round(bottom - top, 1), index + 1 - top / page.get_height()


def _unprinted(plan: Plan) -> object:
    exam, tolerances = plan.exam, [question.tolerance for question in plan.questions]
    return exam.rules, exam.working_pages, {id.casefold() for id in exam.large_print}, tolerances
