"""The paper that a student sits."""

from collections import Counter
from collections.abc import Iterator

from vibexam.documents.elements import (
    Banner,
    Columns,
    Detail,
    Document,
    Element,
    Item,
    Keep,
    Note,
    Rule,
    TitleBlock,
)
from vibexam.exams.paper import Exam, Paper, Section, Slot, Student
from vibexam.markup import escape
from vibexam.worksheet.problem import Part, Problem

from .questions import Setting, marks_number, question


def paper_document(exam: Exam, paper: Paper, fillable: bool) -> Document:
    student = paper.student
    blanks = (
        Detail("Name", field="name" if fillable else ""),
        Detail("ID", field="student_id" if fillable else ""),
    )
    details = blanks if exam.sets else student_details(exam, student)
    shared = _shared_constants(paper.problems)
    body: list[Element] = [title_block(exam, paper, details)]
    body += [
        Item(f"{n}.", (Note(text),), role="entry")
        for n, text in enumerate(_instructions(exam, paper, shared, fillable), 1)
    ]
    body.append(Rule())
    for banners, slot, problem in in_sections(exam, paper):
        own = tuple(constant for constant in problem.constants if constant not in shared)
        setting = Setting(True, fillable, negative_share(exam, slot), tags(slot), own, exam.scannable)
        body += [*banners, question(slot.number, problem, setting)]
    if exam.formula_sheet:
        body.append(Keep((Banner("Formula sheet"), Columns(exam.formula_sheet))))
    hidden = (("set" if exam.sets else "student_id", student.id), ("exam", exam.code), ("paper", paper.code))
    return Document(tuple(body), footer(exam, student, is_set=exam.sets), hidden if fillable else ())


def title_block(exam: Exam, paper: Paper, details: tuple[Detail, ...], kind: str = "") -> TitleBlock:
    named = [("Date", exam.date), ("Duration", exam.duration), ("Total marks", marks_number(exam.total))]
    facts = [f"**{name}:** {escape(value)}" for name, value in named if value]
    if exam.sets:
        facts.insert(0, f"**Set {escape(paper.student.id)}**")
    above = tuple(escape(text) for text in (exam.institution, exam.course) if text)
    subtitle = (" – " if ":" in exam.title else ": ") + kind if kind else ""
    return TitleBlock(escape(exam.title) + subtitle, above, tuple(facts), details)


def student_details(exam: Exam, student: Student) -> tuple[Detail, ...]:
    if exam.practice:
        return ()
    return Detail("Name", escape(student.name)), Detail("ID", escape(student.id))


def footer(exam: Exam, student: Student, is_set: bool) -> str:
    """Whose page it is, and of which exam if there is room to say."""
    if exam.practice:
        return escape(exam.title)
    owner = f"Set {student.id}" if is_set else f"ID {student.id}"
    return escape(f"{owner} · {exam.title}" if len(owner + exam.title) < 80 else owner)


def tags(slot: Slot) -> str:
    return escape(" · ".join(tag for tag in (slot.outcome, slot.bloom) if tag))


def negative_share(exam: Exam, slot: Slot) -> float:
    return exam.rules.negative if slot.negative is None else slot.negative


def in_sections(exam: Exam, paper: Paper) -> Iterator[tuple[list[Banner], Slot, Problem]]:
    """Each question, with its section's banner if it opens one."""
    current = None
    for slot, problem in zip(exam.slots, paper.problems, strict=True):
        banners = []
        if slot.section != current:
            current = slot.section
            count = sum(each.section == current for each in exam.slots)
            banners = _banner(exam.sections[current], count, current if len(exam.sections) > 1 else None)
        yield banners, slot, problem


def _banner(section: Section, count: int, index: int | None) -> list[Banner]:
    notes = [escape(section.instructions)] if section.instructions else []
    if (best := section.answer_any) and best < count:
        counted = "the best one counts" if best == 1 else f"the best {best} count"
        notes.insert(0, f"Answer any {best} of these {count} questions. If you answer more, {counted}.")
    title = escape(section.title) or ("" if index is None else f"Section {index + 1}")
    return [Banner(title, " ".join(notes))] if title or notes else []


def _shared_constants(problems: tuple[Problem, ...]) -> list[str]:
    """Those that hold for the whole paper. A symbol with two values stays with its questions."""
    constants = dict.fromkeys(constant for problem in problems for constant in problem.constants)
    values = Counter(constant.partition("=")[0] for constant in constants)
    return [constant for constant in constants if values[constant.partition("=")[0]] == 1]


def _answering(parts: list[Part], exam: Exam, fillable: bool) -> Iterator[str]:
    """Where the working goes, and how numbers are to be given."""
    numeric = [part for part in parts if part.kind not in ("choice", "written")]
    typed = [] if exam.scannable else numeric  # the sheet has its own point, and takes only decimals
    choices = any(part.kind == "choice" for part in parts)
    if exam.scannable:
        yield from _on_the_sheet(parts, exam)
    elif numeric:
        paper, write = ("paper", "type") if fillable else ("separate paper", "write")
        unit = ", in the unit shown" if any(part.unit for part in numeric) else ""
        letter = ", or the option's letter" if choices else ""
        yield f"Do your working on {paper}. In each box {write} only the answer{unit}{letter}."
    elif choices:
        yield "Where there are options, answer with the letter."
    if any(part.values for part in parts):
        mark = "point" if exam.rules.decimal_mark == "." else "comma"
        decimals = f" Write decimals with a {mark}, as in 12{exam.rules.decimal_mark}3." if typed else ""
        yield f"Work to at least three significant figures at every step.{decimals}"
    if any(part.factor for part in typed):
        yield "In an answer in symbols, fractions and roots are accepted as well as decimals."


def _on_the_sheet(parts: list[Part], exam: Exam) -> Iterator[str]:
    kinds = {part.kind for part in parts}
    if kinds - {"written"}:
        prose = (
            "Answer in words on the lines here."
            if "written" in kinds
            else "Answers written here do not count."
        )
        yield f"**Give your final answers on the answer sheet.** {prose}"
    if kinds - {"written", "choice"}:
        yield f"Do your working on {'the pages headed Working' if exam.working_pages else 'separate paper'}."


def _instructions(exam: Exam, paper: Paper, constants: list[str], fillable: bool) -> Iterator[str]:
    yield from map(escape, exam.instructions)
    if exam.sets and exam.scannable:
        yield f"Write your name and ID above. Use only an answer sheet of set {escape(paper.student.id)}."
    elif exam.sets:
        yield f"Write your name and ID above. Give your set, {escape(paper.student.id)}, with your answers."
    yield from _answering([part for problem in paper.problems for part in problem.parts], exam, fillable)
    choices = [
        slot
        for slot, problem in zip(exam.slots, paper.problems, strict=True)
        if any(part.kind == "choice" for part in problem.parts)
    ]
    if any(negative_share(exam, slot) for slot in choices):
        yield "Negative marking: a wrong option loses the marks shown in the margin; a blank loses nothing."
    if constants:
        yield f"Take {', '.join(constants)}."
    if exam.formula_sheet:
        yield "A formula sheet follows the last question."
