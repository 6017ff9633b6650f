"""A marked paper, as it goes back to its student."""

import re
from collections.abc import Iterator

from vibexam.documents.elements import Detail, Document, Element, Item, Keep, Note, Rule
from vibexam.exams.paper import Exam, Paper, Slot
from vibexam.marking.judging.mark import Mark, Verdict
from vibexam.marking.script import Script
from vibexam.markup import escape, plain
from vibexam.units import figures
from vibexam.worksheet.blocks import Heading, Text
from vibexam.worksheet.problem import LETTERS, Part, Problem

from .papers import footer, in_sections, student_details, title_block
from .questions import letter, marks_number
from .solutions import answer_elements, band_markup, key_markup, options_markup

_TOKEN = re.compile(r"([0-9]+\.?[0-9]*|\.[0-9]+)|([^\s()\[\]{},;·*×])")
_PENDING = "Some answers await the instructor's decision, so these marks may change."
_RETYPE = "Some answers may not have been read as you meant them. Type them more plainly, and grade again."
_VERDICTS: dict[Verdict, str] = {
    "correct": "Correct",
    "follow_through": "Follow-through",
    "partial": "Partly right",
    "wrong": "Wrong",
    "blank": "Not answered",
    "unreadable": "Could not be read",
    "manual": "For the instructor to mark",
}


def feedback_document(exam: Exam, paper: Paper, script: Script) -> Document:
    total = "Absent" if script.total is None else _out_of(script.total, script.max_total)
    details = (*student_details(exam, script.student), Detail("Marks", f"**{total}**"))
    body: list[Element] = [title_block(exam, paper, details, "feedback")]
    if script.total is None:
        body.append(Text("No answers were received from you."))
    else:
        if script.status == "review":
            body.append(Text(_RETYPE if exam.practice else _PENDING))
        for banners, slot, problem in in_sections(exam, paper):
            body += [*banners, _question(slot, problem, script)]
        share = f" ({figures(100 * script.total / script.max_total, 3)}%)" if script.max_total else ""
        body.append(Keep((Rule(), Heading(f"Total: {total}{share}"))))
    return Document(tuple(body), footer(exam, script.student, is_set=False))


def _out_of(marks: float, most: float) -> str:
    return f"{marks_number(marks)}\N{NO-BREAK SPACE}/\N{NO-BREAK SPACE}{marks_number(most)}"


def _question(slot: Slot, problem: Problem, script: Script) -> Item:
    body: list[Element] = [Heading(escape(problem.title))]
    earned = _out_of(script.questions.get(slot.number, 0), problem.marks)
    if slot.number in script.dropped:
        body.append(Note("*Not counted in the total: only your best questions of this section count.*"))
    for label, part in zip(slot.labels, problem.parts, strict=True):
        mark = script.marks.get(label, Mark("blank", 0))
        margin = (_out_of(mark.marks, part.marks),) if letter(label) else ()
        body.append(
            Item(letter(label), (Keep(tuple(_part(part, script.responses.get(label, ""), mark))),), margin)
        )
    return Item(
        f"{slot.number}.",
        tuple(body),
        (f"({earned})" if slot.number in script.dropped else f"**{earned}**",),
        "question",
    )


def _part(part: Part, response: str, mark: Mark) -> Iterator[Element]:
    yield Text(part.prompt)
    if response.strip():
        yield Text(f"*Your answer:* {_given(part, response.strip(), mark)}")
    if part.kind == "written":
        yield from answer_elements(part)
    else:
        band = (
            "" if part.kind == "choice" or mark.verdict in ("correct", "blank") else f". {band_markup(part)}"
        )
        yield Text(f"*Right answer:* {key_markup(part)}{band}")
    yield Text(f"**{_VERDICTS[mark.verdict]}.** {mark.note or mark.mistake}")


def _given(part: Part, response: str, mark: Mark) -> str:
    """As it was typed; with how it was read, where that could explain a lost mark."""
    if len(response) == 1 and response.upper() in tuple(LETTERS[: len(part.options)]):
        return options_markup(part, response.upper())
    typed = _tokens(response)
    read = _tokens(plain(mark.reading))
    obvious = read[: len(typed)] == typed and "=" not in read  # the same but for its unit, and not converted
    if mark.reading and mark.verdict != "correct" and not obvious:
        return f"{escape(response)} (read as {mark.reading})"
    return escape(response)


def _tokens(text: str) -> list[float | str]:
    """Its numbers and signs, whatever the spacing, brackets, separators and style of minus."""
    found = _TOKEN.findall(text.replace("−", "-"))
    return [float(number) if number else sign for number, sign in found]
