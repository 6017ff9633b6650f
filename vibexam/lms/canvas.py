"""Canvas quizzes.

Only a numerical item marks by a range: a blank is compared as text. Such an item takes one number, and each
group draws its item apart from the others. So the parts of a problem stay on the same numbers only within
a quiz that draws nothing.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape
from urllib.parse import quote
from xml.etree.ElementTree import Element

from msgspec.structs import replace

from vibexam.documents.compose.papers import negative_share
from vibexam.documents.compose.solutions import key_markup
from vibexam.exams.paper import Exam, Slot
from vibexam.markup import plain
from vibexam.worksheet.blocks import Block, Heading, Text
from vibexam.worksheet.problem import Part, Problem

from . import qti, wording
from .cartridge import IMAGES, Quiz, cartridge
from .conversion import Converted, common_notes, node, title
from .entries import Entry, entries
from .numbers import enlarged, range_ends

_VERSIONS = (
    "Canvas would draw each answer's numbers apart, so the file holds a whole quiz for each variant. "
    "Assign each quiz to its own share of the class. For one quiz that draws, ask one number a question."
)


@dataclass
class Canvas:
    """One quiz that draws its variants, if each question has one answer; else a quiz for each variant."""

    exam: Exam
    suffix = ".zip"

    def convert(self, slot: Slot, variants: Sequence[Problem]) -> Converted:
        done = _converted(self.exam, slot, variants)
        if not _fits_a_group(done):
            done.notes.append(_VERSIONS)
        return done

    def package(self, questions: Sequence[Converted]) -> bytes:
        if not all(map(_fits_a_group, questions)):
            return CanvasVersions(self.exam, max(len(each.elements) for each in questions)).package(questions)
        groups = [[_group(*each)] for each in zip(self.exam.slots, questions, strict=True)]
        return cartridge([_quiz(self.exam, self.exam.title, groups)], _images(questions))


@dataclass
class CanvasVersions:
    """Several whole quizzes, each on one variant of every question, with an item for each number."""

    exam: Exam
    count: int
    suffix = ".zip"

    def convert(self, slot: Slot, variants: Sequence[Problem]) -> Converted:
        return _converted(self.exam, slot, variants)

    def package(self, questions: Sequence[Converted]) -> bytes:
        quizzes = [
            _quiz(
                self.exam,
                f"{self.exam.title}, version {i + 1}",
                [list(each.elements[i % len(each.elements)]) for each in questions],
            )
            for i in range(self.count)
        ]
        return cartridge(quizzes, _images(questions))


def _converted(exam: Exam, slot: Slot, variants: Sequence[Problem]) -> Converted:
    """An element for each variant, which holds its items."""
    writer = _writer()
    versions = [node("version", *_items(writer, exam, slot, each)) for each in _enlarged(variants)]
    return Converted(versions, list(_notes(exam, slot, variants[0])), writer.files)


def _fits_a_group(question: Converted) -> bool:
    return all(len(version) == 1 for version in question.elements)


def _group(slot: Slot, question: Converted) -> Element:
    name = f"{slot.number}. {slot.title}"[:200]
    items = [item for (item,) in question.elements]
    for number, item in enumerate(items, 1):
        item.set("title", f"{item.get('title')}, variant {number}")
    return qti.group(name, round(sum(slot.marks), 2), items)


def _items(writer: wording.Writer, exam: Exam, slot: Slot, problem: Problem) -> Iterator[Element]:
    """The statement, and then an item for each answer. The last holds the solution."""
    opening = writer.blocks(wording.statement(problem, exam.rules.decimal_mark))
    name = title(slot, problem.parts, problem)
    if opening and _count(problem.parts) > 1:
        yield qti.item(name, 0, opening, qti.TEXT_ONLY)
        opening = ""
    solution = writer.blocks(_solution(problem, problem.parts))
    for label, part in zip(slot.labels, problem.parts, strict=True):
        typed: Sequence[Entry | None] = entries(part) or [None]
        for i, entry in enumerate(typed):
            # Canvas keeps hundredths of a point, and these add up to the part's marks.
            points = round(part.marks * (i + 1) / len(typed), 2) - round(part.marks * i / len(typed), 2)
            text, answering = _single(writer, problem, part, entry)
            last = part is problem.parts[-1] and entry is typed[-1]
            feedback = solution if last else ""
            yield qti.item(f"{label}. {slot.title}"[:200], points, opening + text, answering, feedback)


def _single(
    writer: wording.Writer, problem: Problem, part: Part, entry: Entry | None
) -> tuple[str, qti.Answering]:
    """What asks for one number, one choice or one piece of writing."""
    text = writer.blocks([wording.prompt(problem, part, marks=False)])
    if entry:
        cells = {each.place: "<strong>?</strong>" if each == entry else "…" for each in entries(part)}
        text += writer.fields(part, cells) + ("<p>Give the entry marked ?.</p>" if part.shape else "")
        return text, qti.numerical(*range_ends(entry.key))
    if part.kind == "written":
        return text, qti.essay()
    options = [
        qti.Choice(writer.inline(words), option.right, writer.inline(option.why))
        for words, option in zip(wording.lettered(part), part.options, strict=True)
    ]
    return text, qti.choices(options, part.select_all)


def _solution(problem: Problem, parts: Sequence[Part]) -> list[Block]:
    """Canvas gives full marks for any number that it knows, so the mistakes are listed here instead."""
    mistakes = [
        Text(f"{key_markup(replace(part, values=mistake.values))}: {mistake.why}")
        for part in parts
        if entries(part)
        for mistake in part.mistakes
    ]
    return [
        *wording.solution(problem, parts),
        *([Heading("Common wrong answers")] if mistakes else []),
        *mistakes,
    ]


def _notes(exam: Exam, slot: Slot, problem: Problem) -> Iterator[str]:
    yield from common_notes(exam, slot, problem)
    if negative_share(exam, slot) and any(part.options for part in problem.parts):
        yield "Canvas has no negative marking: a wrong option scores zero."
    if exam.rules.mistake_credit and any(part.mistakes for part in problem.parts):
        yield "Canvas gives a named mistake no credit. The solution lists the mistakes."


def _count(parts: Sequence[Part]) -> int:
    return sum(len(entries(part)) or 1 for part in parts)


def _enlarged(variants: Sequence[Problem]) -> list[Problem]:
    by_part = [enlarged(same) for same in zip(*(each.parts for each in variants), strict=True)]
    return [
        replace(each, parts=parts) for each, parts in zip(variants, zip(*by_part, strict=True), strict=True)
    ]


def _quiz(exam: Exam, name: str, questions: Sequence[Sequence[Element]]) -> Quiz:
    writer, contents = _writer(), []
    banners = {index: wording.banner(section) for index, section in enumerate(exam.sections)}
    for slot, elements in zip(exam.slots, questions, strict=True):
        if banner := banners.pop(slot.section, None):
            contents.append(qti.item(f"Section {slot.section + 1}", 0, writer.blocks(banner), qti.TEXT_ONLY))
        contents += elements
    points = round(sum(sum(slot.marks) for slot in exam.slots), 6)
    return Quiz(name, writer.blocks(wording.front_matter(exam)), points, contents)


def _images(questions: Sequence[Converted]) -> dict[str, bytes]:
    return {name: data for question in questions for name, data in question.files.items()}


def _writer() -> wording.Writer:
    return wording.Writer(_equation, f"%24IMS-CC-FILEBASE%24/{IMAGES}")


def _equation(tex: str, display: bool) -> str:
    """As Canvas's own equation editor stores it."""
    full = rf"\displaystyle {tex}" if display else tex
    return (
        f'<img class="equation_image" src="/equation_images/{quote(quote(full, safe=""))}" '
        f'alt="{escape(plain(f"${tex}$"))}" data-equation-content="{escape(full)}">'
    )
