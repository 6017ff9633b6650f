"""Papers, solutions, feedback and the catalogue as files. The same input gives the same bytes."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from msgspec.structs import replace

from vibexam.documents.pdf.fallback_fonts import missing_glyphs
from vibexam.exams.paper import Exam, Paper
from vibexam.exams.plan import Plan
from vibexam.marking.script import Script
from vibexam.worksheet.problem import Problem

from .compose.catalogue import TITLE, catalogue_document
from .compose.feedback import feedback_document
from .compose.papers import paper_document
from .compose.solutions import problems_document, solution_document
from .elements import Document, PageSize
from .html import mathml
from .issued_sheets import issued_sheet
from .pdf.formulas import formula
from .pdf.writer import Leaves, stream, write
from .screen.page import write_page

__all__ = [
    "catalogue_pdf",
    "check_tex",
    "feedback_pdf",
    "handout_pdf",
    "missing_glyphs",
    "paper_docx",
    "paper_html",
    "paper_pdf",
    "problems_pdf",
    "sheet_pdf",
    "solution_pdf",
]


def paper_pdf(exam: Exam, paper: Paper) -> bytes:
    """One student's paper; a form to fill in, if the exam is fillable."""
    return write([paper_document(exam, paper, exam.fillable)], exam.title, exam.page)


def paper_docx(exam: Exam, paper: Paper) -> bytes:
    """The paper for Word, with equations that can be edited."""
    from .word.writer import write_docx  # python-docx is slow to load

    return write_docx(paper_document(exam, paper, fillable=False), exam.title, exam.page)


def paper_html(exam: Exam, paper: Paper) -> bytes:
    """The paper as one web page, which a screen reader can follow and which saves what is typed into it."""
    typed = replace(exam, scannable=False, working_space=False)
    return write_page(paper_document(typed, paper, fillable=True, on_screen=True), exam.title)


def sheet_pdf(plan: Plan, paper: Paper) -> bytes:
    """The answer sheet of a scannable exam's paper, and then any pages for working."""
    return write(_sheet(plan, paper), f"{plan.exam.title}: answer sheet", plan.exam.page)


def handout_pdf(plan: Plan, papers: Iterable[Paper]) -> Iterator[bytes]:
    """One file for the printer, a piece at a time: each paper, with its answer sheet if it has one.

    Each starts a fresh leaf, even if both sides are used.
    """

    def pieces() -> Iterator[Document | Leaves]:
        for paper in papers:
            yield paper_document(plan.exam, paper, fillable=False)
            if plan.exam.scannable:
                yield from _sheet(plan, paper)

    return stream(pieces(), plan.exam.title, plan.exam.page, fresh_sheets=True)


def _sheet(plan: Plan, paper: Paper) -> Iterator[Leaves]:
    sheet = issued_sheet(plan, paper)
    yield sheet.pages()
    if plan.exam.working_pages:
        yield [sheet.working_page()] * plan.exam.working_pages


def solution_pdf(exam: Exam, paper: Paper) -> bytes:
    """Each question with its working, and its answers with what is accepted."""
    return write(
        [_sized(solution_document(exam, paper), exam, paper)], f"{exam.title}: worked solutions", exam.page
    )


def feedback_pdf(exam: Exam, paper: Paper, script: Script, written: Mapping[str, bytes] = {}) -> bytes:
    """The student's questions and answers, with the marks, the reasons and the steps that they missed.

    `written` holds a PNG of each handwritten answer, by its part's label, to show beside how it was read.
    """
    document = _sized(feedback_document(exam, paper, script, written), exam, paper)
    return write([document], f"{exam.title}: feedback", exam.page)


def _sized(document: Document, exam: Exam, paper: Paper) -> Document:
    return replace(document, large=paper.student.id in exam.large_print)


def problems_pdf(
    title: str, problems: Iterable[Problem], solutions: bool = True, page: PageSize = "A4"
) -> bytes:
    """Problems outside any exam: solved, or else with answer boxes."""
    return write([problems_document(title, list(problems), solutions)], title, page)


def catalogue_pdf(
    problems: Iterable[Problem], notes: Mapping[str, Sequence[str]] | None = None, page: PageSize = "A4"
) -> bytes:
    """One sample of each template, by topic. `notes` gives lines of markup to print under a template's id."""
    return write([catalogue_document(list(problems), notes or {})], TITLE, page)


def check_tex(tex: str) -> None:
    """Raise InputError unless this LaTeX can be set both on paper and on a web page."""
    formula(tex, slashed=True)
    mathml(tex, False)
