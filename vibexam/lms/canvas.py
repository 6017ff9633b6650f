"""Canvas quizzes.

A numerical item takes one number, and each group draws its item apart from the others. So the parts of a
problem stay on the same numbers only within one item, as blanks, or within a quiz that draws nothing.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape
from itertools import cycle, islice
from urllib.parse import quote
from xml.etree.ElementTree import Element

from msgspec.structs import replace

from vibexam.documents.compose.papers import negative_share
from vibexam.documents.compose.solutions import key_markup
from vibexam.exams.paper import Exam, Slot
from vibexam.markup import plain
from vibexam.worksheet.blocks import Block, Heading, Text
from vibexam.worksheet.problem import LETTERS, Part, Problem

from . import qti, wording
from .cartridge import IMAGES, Quiz, cartridge
from .conversion import APART, Converted, common_notes, node, pieces, title, worth
from .entries import Entry, entries
from .numbers import FINEST_BLANK, FINEST_RANGE, Rounding, enlarged, range_ends

_STRICT = "**A number counts only if it is rounded as asked** and written out in full, like {example}."
_BLANKS = (
    "Canvas takes one number an item, so to keep the parts on the same numbers they are blanks of one item. "
    "A blank is compared as text with each number of its band, rounded as the question says. "
    "For true ranges, use --versions."
)


@dataclass
class Canvas:
    """One quiz, with a group for each question that picks one of its variants."""

    exam: Exam
    suffix = ".zip"

    def convert(self, slot: Slot, variants: Sequence[Problem]) -> Converted:
        writer, first = _writer(), variants[0]
        done = Converted(notes=list(_notes(self.exam, slot, first)), files=writer.files)
        marked = pieces(first)[0]
        variants = _enlarged(variants, FINEST_BLANK if _count(marked) > 1 else FINEST_RANGE)
        for index, sample in enumerate(pieces(first)):
            name, versions = title(slot, sample, first), [pieces(problem)[index] for problem in variants]
            roundings = [
                Rounding.of(same) if entries(same[0]) else None for same in zip(*versions, strict=True)
            ]
            items = []
            for number, (problem, parts) in enumerate(zip(variants, versions, strict=True), 1):
                if _count(parts) > 1:
                    text, answering = self._blanks(writer, problem, parts, roundings)
                else:
                    text, answering = _single(writer, problem, parts[0], *entries(parts[0]))
                text = writer.blocks(wording.statement(problem)) + text
                solution = writer.blocks(_solution(problem, parts))
                items.append(qti.item(f"{name}, variant {number}", worth(parts), text, answering, solution))
            done.elements.append(qti.group(name, worth(sample), items))
        done.notes += ([APART] if len(done.elements) > 1 else []) + list(_blank_notes(marked))
        return done

    def package(self, questions: Sequence[Converted]) -> bytes:
        quiz = _quiz(self.exam, self.exam.title, [question.elements for question in questions])
        return cartridge([quiz], _images(questions))

    def _blanks(
        self, writer: wording.Writer, problem: Problem, parts: list[Part], roundings: list[Rounding | None]
    ) -> tuple[str, qti.Answering]:
        """Canvas cannot mix blanks with buttons, so an option is named by its letter."""
        drop_down = not any(entries(part) or part.select_all for part in parts)
        mark = self.exam.rules.decimal_mark
        source, options = [], {}
        for number, (part, rounding) in enumerate(zip(parts, roundings, strict=True), 1):
            if rounding:
                names = {entry.place: f"part{number}_{entry.place + 1}" for entry in entries(part)}
                for entry in entries(part):
                    texts = rounding.spellings(entry.key)
                    texts = [*(text.replace(".", mark) for text in texts), *texts]
                    options[names[entry.place]] = [qti.Choice(text, True) for text in dict.fromkeys(texts)]
                source.append(writer.blocks([wording.prompt(problem, part, rounding.instruction(), False)]))
                source.append(writer.fields(part, {place: f"[{name}]" for place, name in names.items()}))
            else:
                options[f"part{number}"] = _letters(part, drop_down)
                hint = "" if drop_down else f"Type the letter{'s, in order' if part.select_all else ''}."
                listed = [wording.prompt(problem, part, hint, False), *map(Text, wording.lettered(part))]
                source.append(f"{writer.blocks(listed)}<p>[part{number}]</p>")
        if any(roundings):
            source.append(writer.blocks([Text(_STRICT.format(example="1230 or 0.00456".replace(".", mark)))]))
        return "\n".join(source), qti.blanks(options, drop_down)


@dataclass
class CanvasVersions:
    """Several whole quizzes, each on one variant of every question, with an item for each number."""

    exam: Exam
    count: int
    suffix = ".zip"

    def convert(self, slot: Slot, variants: Sequence[Problem]) -> Converted:
        writer = _writer()
        versions = [
            node("version", *_items(writer, slot, each)) for each in _enlarged(variants, FINEST_RANGE)
        ]
        notes = list(_notes(self.exam, slot, variants[0]))
        return Converted(list(islice(cycle(versions), self.count)), notes, writer.files)

    def package(self, questions: Sequence[Converted]) -> bytes:
        quizzes = [
            _quiz(self.exam, f"{self.exam.title}, version {i + 1}", [list(q.elements[i]) for q in questions])
            for i in range(self.count)
        ]
        return cartridge(quizzes, _images(questions))


def _items(writer: wording.Writer, slot: Slot, problem: Problem) -> Iterator[Element]:
    """The statement, and then an item for each answer. The last holds the solution."""
    opening, name = writer.blocks(wording.statement(problem)), title(slot, problem.parts, problem)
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
            yield qti.item(f"{label}. {slot.title}"[:200], points, opening + text, answering, solution * last)


def _single(
    writer: wording.Writer, problem: Problem, part: Part, entry: Entry | None = None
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


def _letters(part: Part, drop_down: bool) -> list[qti.Choice]:
    if drop_down:
        return [qti.Choice(letter, each.right) for letter, each in zip(LETTERS, part.options, strict=False)]
    texts = [gap.join(part.answer) for gap in ("", ",", ", ", " ")] + [f"({part.answer})"]
    return [qti.Choice(text, True) for text in dict.fromkeys(texts)]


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


def _blank_notes(parts: Sequence[Part]) -> Iterator[str]:
    if _count(parts) > 1 and any(map(entries, parts)):
        yield _BLANKS
    if len({round(part.marks / _count([part]), 6) for part in parts}) > 1:
        yield "Canvas gives each blank an equal share of the marks. For the exam's shares, use --versions."


def _count(parts: Sequence[Part]) -> int:
    return sum(len(entries(part)) or 1 for part in parts)


def _enlarged(variants: Sequence[Problem], finest: float) -> list[Problem]:
    by_part = [enlarged(same, finest) for same in zip(*(each.parts for each in variants), strict=True)]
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
