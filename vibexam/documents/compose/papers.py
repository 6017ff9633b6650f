"""The paper that a student sits."""

from collections import Counter
from collections.abc import Iterator

from msgspec.structs import replace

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
from vibexam.worksheet.problem import Problem

from .instructions import instructions
from .questions import Setting, marks_number, question


def paper_document(exam: Exam, paper: Paper, fillable: bool, on_screen: bool = False) -> Document:
    """The title, the instructions, the questions and any formula sheet. On a screen it is `fillable`."""
    student, large = paper.student, paper.student.id in exam.large_print
    blanks = [Detail("ID", field="student_id" if fillable else "")]
    if not exam.anonymous:
        blanks.insert(0, Detail("Name", field="name" if fillable else ""))
    shared = _shared_constants(paper.problems)
    usual = Setting(
        boxes=True,
        fillable=fillable,
        on_sheet=exam.scannable,
        working_space=exam.working_space,
        large=large and not on_screen,
        on_screen=on_screen,
    )
    details = tuple(blanks) if exam.sets else student_details(exam, student)
    body: list[Element] = [title_block(exam, paper, details)]
    body += [
        Item(f"{n}.", (Note(text),), role="entry")
        for n, text in enumerate(instructions(exam, paper, shared, usual), 1)
    ]
    body.append(Rule())
    for banners, slot, problem in in_sections(exam, paper):
        own = tuple(constant for constant in problem.constants if constant not in shared)
        setting = replace(usual, negative=negative_share(exam, slot), tags=tags(slot), constants=own)
        body += [*banners, question(slot.number, problem, setting)]
    if exam.formula_sheet:
        body.append(Keep((Banner("Formula sheet"), Columns(exam.formula_sheet))))
    hidden = [("set" if exam.sets else "student_id", student.id), ("exam", exam.code), ("paper", paper.code)]
    foot = footer(exam, student, is_set=exam.sets)
    return Document(tuple(body), foot, tuple(hidden) if fillable else (), large=large)


def title_block(exam: Exam, paper: Paper, details: tuple[Detail, ...], kind: str = "") -> TitleBlock:
    """The head of a paper, or of another `kind` of document that is made from it."""
    named = [("Date", exam.date), ("Duration", exam.duration), ("Total marks", marks_number(exam.total))]
    facts = [f"**{name}:** {escape(value)}" for name, value in named if value]
    if exam.sets:
        facts.insert(0, f"**Set {escape(paper.student.id)}**")
    above = tuple(escape(text) for text in (exam.institution, exam.course) if text)
    subtitle = (" – " if ":" in exam.title else ": ") + kind if kind else ""
    return TitleBlock(escape(exam.title) + subtitle, above, tuple(facts), details, exam.logo)


def student_details(exam: Exam, student: Student) -> tuple[Detail, ...]:
    """The name and the ID; of an anonymous exam, the ID alone."""
    if exam.practice:
        return ()
    id = Detail("ID", escape(student.id))
    return (id,) if exam.anonymous else (Detail("Name", escape(student.name)), id)


def footer(exam: Exam, student: Student, is_set: bool) -> str:
    """Whose page it is, and of which exam if there is room to say."""
    if exam.practice:
        return escape(exam.title)
    room = 36 if student.id in exam.large_print else 80
    owner = f"Set {student.id}" if is_set else f"ID {student.id}"
    return escape(f"{owner} · {exam.title}" if len(owner + exam.title) < room else owner)


def tags(slot: Slot) -> str:
    """A question's course outcome and Bloom's level, as markup."""
    return escape(" · ".join(tag for tag in (slot.outcome, slot.bloom) if tag))


def negative_share(exam: Exam, slot: Slot) -> float:
    """The share of its marks that a wrong option loses at this question."""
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
