"""A marked paper, for its student: the question, their answer, and the step that they missed."""

import re
from collections.abc import Iterator, Mapping
from io import BytesIO
from math import isfinite

from vibexam.documents.elements import Close, Detail, Document, Element, Handwriting, Item, Keep, Note, Rule
from vibexam.exams.paper import Exam, Paper, Rules, Slot
from vibexam.marking.judging.judge import read_values
from vibexam.marking.judging.mark import Mark, Verdict
from vibexam.marking.script import Script
from vibexam.markup import escape, plain
from vibexam.units import figures, number_text
from vibexam.worksheet.acceptance import hits
from vibexam.worksheet.blocks import Block, Heading, Picture, Text
from vibexam.worksheet.problem import LETTERS, Part, Problem
from vibexam.worksheet.replays.recalled import Recalled
from vibexam.worksheet.replays.writeup import listed

from .papers import footer, in_sections, student_details, title_block
from .questions import letter, marks_number, prompt_markup
from .solutions import SMALLER, key_and_band, key_markup, options_markup, restated

_HANDWRITING = 220.0, 300.0  # the room for a picture of an answer, in points
_BLANK = Mark("blank", 0)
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


def feedback_document(
    exam: Exam, paper: Paper, script: Script, written: Mapping[str, bytes] = {}
) -> Document:
    """`written` holds a PNG of each handwritten answer, by its part's label."""
    total = "Absent" if script.total is None else _out_of(script.total, script.max_total)
    details = (*student_details(exam, script.student), Detail("Marks", f"**{total}**"))
    body: list[Element] = [title_block(exam, paper, details, "feedback")]
    if script.total is None:
        body.append(Text("No answers were received from you."))
    else:
        if script.status == "review":
            body.append(Text(_RETYPE if exam.practice else _PENDING))
        for banners, slot, problem in in_sections(exam, paper):
            body += [*banners, _Question(slot, problem, script, exam.rules, written).item()]
        share = f" ({figures(100 * script.total / script.max_total, 3)}%)" if script.max_total else ""
        body.append(Keep((Rule(), *_added(script, None), Heading(f"Total: {total}{share}"))))
    return Document(tuple(body), footer(exam, script.student, is_set=False), scale=SMALLER)


def _out_of(marks: float, most: float) -> str:
    return f"{marks_number(marks)}\N{NO-BREAK SPACE}/\N{NO-BREAK SPACE}{marks_number(most)}"


def _added(script: Script, question: int | None) -> Iterator[Item]:
    """Marks added to a question or, for None, to the total; or taken off it."""
    for each in script.added:
        if each.question == question:
            sign = "−" if each.marks < 0 else "+"
            yield Item("", (Text(each.reason),), (sign + marks_number(abs(each.marks)),))


class _Question:
    """One question of a script."""

    def __init__(
        self, slot: Slot, problem: Problem, script: Script, rules: Rules, written: Mapping[str, bytes]
    ) -> None:
        self.number, self.problem, self.script, self.rules, self.written = (
            slot.number,
            problem,
            script,
            rules,
            written,
        )
        self.parts = dict(zip(slot.labels, problem.parts, strict=True))
        self.marks = {label: script.marks.get(label, _BLANK) for label in slot.labels}
        self.recalled = Recalled(problem)
        self.shown: set[int] = set()  # the slips that have been worked through

    def item(self) -> Item:
        """A question that is wholly right does not repeat its statement."""
        dropped = self.number in self.script.dropped
        earned = _out_of(self.script.questions.get(self.number, 0), self.problem.marks)
        heading, statement = restated(self.problem, (f"({earned})" if dropped else f"**{earned}**",))
        opening = [heading]
        if dropped:
            opening.append(
                Note("*Not counted in the total: only your best questions of this section count.*")
            )
        added = _added(self.script, self.number)
        verdicts = {mark.verdict for mark in self.marks.values()}
        if dropped and verdicts == {"blank"}:  # it was not chosen
            return Item(f"{self.number}.", (Keep((*opening, *added)),), role="question")
        if verdicts != {"correct"}:
            opening.append(statement)
        first, *rest = map(self._part, self.parts)
        return Item(f"{self.number}.", (Keep((*opening, first)), *rest, *added), role="question")

    def _part(self, label: str) -> Item:
        part, mark = self.parts[label], self.marks[label]
        margin = (_out_of(mark.marks, part.marks),) if letter(label) else ()
        body = self._right(label) if mark.verdict == "correct" else self._missed(label)
        return Item(letter(label), (Keep(tuple(body)),), margin)

    def _right(self, label: str) -> Iterator[Element]:
        part, mark = self.parts[label], self.marks[label]
        if not part.values:  # words mean little without their question
            yield Text(part.prompt)
        response = self.script.responses.get(label, "").strip()
        if label in self.written:
            read = f"*Read as:* {_stopped(_given(part, response, mark))} **Correct.** {mark.note}"
            yield Handwriting("*What you wrote:*", _picture(self.written[label]), read)
            return
        symbol = f" for ${part.symbol}$" if part.symbol else ""
        answer = f" Your answer{symbol}: {_stopped(_given(part, response, mark))}" if response else ""
        yield Text(f"**Correct.**{answer} {mark.note}")

    def _missed(self, label: str) -> Iterator[Element]:
        part, mark = self.parts[label], self.marks[label]
        response = self.script.responses.get(label, "").strip()
        yield Text(prompt_markup(part))
        if label in self.written:
            read = f"*Read as:* {_given(part, response, mark) or 'nothing'}"
            yield Handwriting("*What you wrote:*", _picture(self.written[label]), read)
        elif response:
            yield Text(f"*Your answer:* {_given(part, response, mark)}{self._rescaled(label)}")
        if not part.marks:  # it is void, so its key may be at fault
            yield Text(f"**Left out of the total.** {mark.note}")
            return
        if part.kind == "written":
            yield from _scheme(part)
        else:
            brief = part.kind == "choice" or mark.verdict in ("blank", "follow_through")
            yield Text(f"*Right answer:* {key_markup(part) if brief else key_and_band(part)}")
        yield Text(f"**{_VERDICTS[mark.verdict]}.** {self._diagnosis(label)}")
        if part.kind == "choice" and not part.values:
            for name, option in zip(LETTERS, part.options, strict=False):
                if option.right and option.why and mark.verdict != "follow_through":
                    yield Text(f"*Why ({name}) is right:* {option.why}")
        if mark.verdict != "follow_through" and (working := self._working(label)):
            yield Close(tuple(working))

    def _diagnosis(self, label: str) -> str:
        mark = self.marks[label]
        if mark.verdict != "follow_through":
            return mark.note or mark.mistake
        part = self.parts[label]
        sources = self.recalled.sources(part)
        missed = [each for each, other in self.marks.items() if other.verdict in ("wrong", "partial")]
        slipped = [
            each
            for each in missed
            if self.parts[each] in sources or self.recalled.uses(part, self.marks[each].slip)
        ]
        if not slipped and len(missed) == 1:  # a slip in working that the two parts share
            slipped = missed
        where = f" See {listed([letter(each) for each in slipped])}." if slipped else ""
        return f"Your method is right. {mark.note}{where}"

    def _working(self, label: str) -> list[Block]:
        """The step that went wrong, where that is certain; or else the part's own working."""
        part, slip = self.parts[label], self.marks[label].slip
        if slip is not None and slip not in self.shown and (step := self.recalled.at(slip, part)):
            self.shown.add(slip)
            return step
        return self.recalled.working(part, self._wrong_entries(label))

    def _wrong_entries(self, label: str) -> list[int]:
        """The nodes of the entries that were missed, in a list or a matrix that could be read."""
        part = self.parts[label]
        if not part.shape or part.mode or not part.nodes:
            return []
        if not (values := self._read(label)):
            return []
        right = hits(part, values, part.values, part.tolerances)
        return [node for node, hit in zip(part.nodes, right, strict=True) if not hit]

    def _rescaled(self, label: str) -> str:
        """A mode shape on the scale of the key, so that the two can be compared."""
        part = self.parts[label]
        values = self._read(label) if part.mode and len(part.shape) == 1 else ()
        scaled = {
            place: [value * part.values[place] / anchor for value in values]
            for place, anchor in enumerate(values)
            if anchor and abs(part.values[place]) > part.tolerances[place]
        }
        right = {
            place: sum(abs(v - key) <= t for v, key, t in zip(row, part.values, part.tolerances, strict=True))
            for place, row in scaled.items()
            if all(map(isfinite, row))
        }
        if not right:
            return ""
        place = max(right, key=right.__getitem__)  # marks are given at the scale that suits the most entries
        if values[place] == part.values[place]:
            return ""
        entry = f"entry {place + 1}" if place else "first entry"
        shape = ", ".join(map(number_text, scaled[place]))
        return f", which is [{shape}] with its {entry} as {number_text(part.values[place])}"

    def _read(self, label: str) -> tuple[float, ...]:
        """The numbers of an answer, if it has one for each entry."""
        part = self.parts[label]
        values = read_values(self.problem, part, self.script.responses.get(label, ""), self.rules)
        return values if values and len(values) == len(part.values) else ()


def _scheme(part: Part) -> Iterator[Element]:
    """Its points have numbers, by which a marker's ticks are told."""
    if part.scheme:
        yield Text("Marking scheme:")
    for number, (point, marks) in enumerate(part.scheme, 1):
        yield Item(f"{number}.", (Text(point),), (f"[{marks_number(marks)}]",), "entry")


def _picture(png: bytes) -> Picture:
    from PIL import Image

    with Image.open(BytesIO(png)) as image:
        scale = min(room / size for room, size in zip(_HANDWRITING, image.size, strict=True))
        return Picture(png, scale * image.width, scale * image.height, "Your handwritten answer")


def _stopped(text: str) -> str:
    return text if text.endswith((".", "?", "!")) else f"{text}."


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
