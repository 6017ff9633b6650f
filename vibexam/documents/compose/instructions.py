"""What a paper tells its student before the first question."""

from collections.abc import Iterator

from vibexam.exams.paper import Exam, Paper
from vibexam.markup import escape
from vibexam.worksheet.problem import Part

from .questions import Setting


def instructions(exam: Exam, paper: Paper, constants: list[str], setting: Setting) -> Iterator[str]:
    """The instructor's own, and then those that follow from the paper, as markup."""
    yield from map(escape, exam.instructions)
    if exam.sets:
        yield _identifying(exam, escape(paper.student.id), setting)
    parts = [part for problem in paper.problems for part in problem.parts]
    yield from _on_the_sheet(parts, exam) if setting.on_sheet else _in_the_boxes(parts, exam, setting)
    yield from _precision(parts, exam, setting)
    shares = [
        exam.rules.negative if slot.negative is None else slot.negative
        for slot, problem in zip(exam.slots, paper.problems, strict=True)
        if any(part.kind == "choice" for part in problem.parts)
    ]
    if any(shares):
        where = "in its heading" if setting.on_screen else "in the margin"
        yield f"Negative marking: a wrong option loses the marks shown {where}; a blank loses nothing."
    if constants:
        yield f"Take {', '.join(constants)}."
    if exam.formula_sheet:
        yield "A formula sheet follows the last question."


def _identifying(exam: Exam, letter: str, setting: Setting) -> str:
    who = "ID" if exam.anonymous else "name and ID"
    if setting.on_screen:
        return f"Type your {who} above."
    if setting.on_sheet:
        return f"Write your {who} above. Use only an answer sheet of set {letter}."
    return f"Write your {who} above. Give your set, {letter}, with your answers."


def _numeric(parts: list[Part]) -> list[Part]:
    return [part for part in parts if part.kind not in ("choice", "written")]


def _working(exam: Exam, otherwise: str) -> str:
    places = ["in the space under each part"] if exam.working_space else []
    if exam.scannable and exam.working_pages:
        places.append("on the pages headed Working")
    return f"Do your working {', or '.join(places) or otherwise}."


def _on_the_sheet(parts: list[Part], exam: Exam) -> Iterator[str]:
    written = [part for part in parts if part.kind == "written"]
    if len(written) < len(parts):
        rest = "Only answers in words go on the lines here." if written else "Answers left here do not count."
        yield f"**Give your final answers on the answer sheet.** {rest}"
    if _numeric(parts):
        yield _working(exam, "on separate paper")


def _in_the_boxes(parts: list[Part], exam: Exam, setting: Setting) -> Iterator[str]:
    numeric = _numeric(parts)
    lettered = any(part.kind == "choice" for part in parts) and not setting.on_screen
    if numeric:
        paper, write = ("on paper", "type") if setting.fillable else ("on separate paper", "write")
        unit = ", in the unit shown" if any(part.unit for part in numeric) else ""
        letter = ", or the option's letter" if lettered else ""
        working = "" if setting.on_screen else f"{_working(exam, paper)} "
        yield f"{working}In each box {write} only the answer{unit}{letter}."
    elif lettered:
        yield "Where there are options, answer with the letter."
    if setting.on_screen:
        yield "When you have finished, press **Save my answers** at the end, and hand in that file."


def _precision(parts: list[Part], exam: Exam, setting: Setting) -> Iterator[str]:
    typed = [] if setting.on_sheet else _numeric(parts)  # a sheet has its own point, and takes only decimals
    if any(part.values for part in parts):
        mark = "point" if exam.rules.decimal_mark == "." else "comma"
        decimals = f" Write decimals with a {mark}, as in 12{exam.rules.decimal_mark}3." if typed else ""
        yield f"Work to at least three significant figures at every step.{decimals}"
    if any(part.factor for part in typed):
        yield "In an answer in symbols, fractions and roots are accepted as well as decimals."
