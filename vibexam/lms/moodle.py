"""Moodle XML: a category of variants for each question."""

from base64 import b64encode
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from xml.etree.ElementTree import Element

from vibexam.documents.compose.papers import negative_share
from vibexam.documents.compose.questions import marks_text
from vibexam.documents.html import delimited
from vibexam.exams.paper import Exam, Slot
from vibexam.worksheet.blocks import Block
from vibexam.worksheet.problem import Option, Part, Problem

from . import cloze, wording
from .conversion import Converted, common_notes, node, pieces, title, worth, xml_bytes
from .entries import entries

# Moodle refuses an option's share unless it is one of these, or the negative of one.
_SHARES = sorted({p / q for q in (4, 5, 6, 10) for p in range(q + 1)} | {1 / q for q in (7, 8, 9, 20)})


@dataclass
class Moodle:
    exam: Exam
    suffix = ".xml"

    def convert(self, slot: Slot, variants: Sequence[Problem]) -> Converted:
        first = variants[0]
        done = Converted(notes=[*common_notes(self.exam, slot, first), *self._notes(slot, first)])
        for index, sample in enumerate(pieces(first)):
            name = title(slot, sample, first)
            order = "0" * (len(str(len(self.exam.slots))) - len(str(slot.number)))  # Moodle sorts by name
            done.elements.append(self._category(f"{order}{name} ({marks_text(worth(sample))})"))
            for number, problem in enumerate(variants, 1):
                label = f"{name}, variant {number:0{len(str(len(variants)))}}"
                done.elements.append(self._question(label, slot, problem, pieces(problem)[index]))
        return done

    def package(self, questions: Sequence[Converted]) -> bytes:
        texts = {"Instructions": wording.front_matter(self.exam)}
        texts |= {f"Section {n}": wording.banner(each) for n, each in enumerate(self.exam.sections, 1)}
        descriptions = [
            node("question", _name(name), _blocks("questiontext", blocks), type="description")
            for name, blocks in texts.items()
            if blocks
        ]
        elements = [element for question in questions for element in question.elements]
        return xml_bytes(node("quiz", self._category(), *descriptions, *elements))

    def _category(self, *names: str) -> Element:
        # A slash within a name is doubled, and spaces keep it from running into one between names.
        steps = (
            f" {name.replace('/', '//')} " if "/" in name else name for name in (self.exam.title, *names)
        )
        path = "/".join(["$course$/top", *steps])
        return node("question", node("category", node("text", path)), type="category")

    def _question(self, name: str, slot: Slot, problem: Problem, parts: list[Part]) -> Element:
        if _is_cloze(parts):
            kind, body = "cloze", [self._cloze(slot, problem, parts)]
        else:
            (part,) = parts
            statement = wording.statement(problem, self.exam.rules.decimal_mark)
            asked = [*statement, wording.prompt(problem, part, self._risk(slot, part))]
            body = [_blocks("questiontext", asked), node("defaultgrade", f"{part.marks:g}")]
            kind = "essay" if part.kind == "written" else "multichoice"
            body += _essay(problem, part) if part.kind == "written" else self._options(slot, part)
        feedback = _blocks("generalfeedback", wording.solution(problem, parts))
        return node("question", _name(name), *body, feedback, type=kind)

    def _cloze(self, slot: Slot, problem: Problem, parts: list[Part]) -> Element:
        writer = _writer()
        prose = wording.Writer(lambda tex, display: cloze.inert(delimited(tex, display)), writer.folder)
        source = [cloze.inert(writer.blocks(wording.statement(problem, self.exam.rules.decimal_mark)))]
        for part, weight in zip(parts, cloze.weights(parts), strict=True):
            source.append(cloze.inert(writer.blocks([wording.prompt(problem, part, self._risk(slot, part))])))
            if part.kind == "choice":
                share = partial(self._share, slot, part)
                source.append(f"<div>{cloze.choice(part, weight, share, writer.inline)}</div>")
            else:
                credit = self.exam.rules.mistake_credit
                fields = {e.place: cloze.numerical(e, weight, credit) for e in entries(part)}
                source.append(prose.fields(part, fields))
        return _html("questiontext", "\n".join(source), writer)

    def _options(self, slot: Slot, part: Part) -> Iterator[Element]:
        yield node("single", "false" if part.select_all else "true")
        yield node("shuffleanswers", "false")  # they are shuffled already, and the solution names letters
        yield node("answernumbering", "ABCD")
        yield node("showstandardinstruction", "0")
        inline = _writer().inline
        for option in part.options:
            feedback = node("feedback", node("text", inline(option.why)), format="html")
            percent = f"{100 * _listed(self._share(slot, part, option)):.7g}"
            yield node("answer", node("text", inline(option.text)), feedback, fraction=percent, format="html")

    def _share(self, slot: Slot, part: Part, option: Option) -> float:
        """What choosing it earns. In select-all, one wrong tick cancels every right one."""
        if part.select_all:
            return 1 / sum(each.right for each in part.options) if option.right else -1
        if option.right:
            return 1
        named = bool(option.why and part.values)
        return (named and self.exam.rules.mistake_credit) or -negative_share(self.exam, slot) or 0

    def _risk(self, slot: Slot, part: Part) -> str:
        share = negative_share(self.exam, slot) if part.kind == "choice" and not part.select_all else 0
        return f"A wrong option loses {marks_text(share * part.marks)}." if share else ""

    def _notes(self, slot: Slot, problem: Problem) -> Iterator[str]:
        (parts, *others), negative = pieces(problem), negative_share(self.exam, slot)
        if others:
            yield "a written part is a question of its own, which may draw other numbers than the rest."
        if negative and any(part.select_all for part in parts):
            yield "select-all has no negative marking: its lowest mark is zero."
        shares = [self.exam.rules.mistake_credit * any(part.values for part in parts)]
        shares += [negative * any(part.options and not part.select_all for part in parts)]
        for share in shares:
            nearest = cloze.percent(share) / 100 if _is_cloze(parts) else _listed(share)
            if abs(nearest - share) > 1e-6:
                yield f"Moodle cannot take a share of {100 * share:.4g} %, so it is {100 * nearest:.4g} %."
        if _is_cloze(parts):
            total = sum(w * (len(entries(p)) or 1) for p, w in zip(parts, cloze.weights(parts), strict=True))
            if total != worth(parts):
                yield (
                    "Moodle's weights are whole numbers, so the question's default mark is scaled. In the "
                    "quiz, set its maximum mark to the one in its category's name."
                )


def _is_cloze(parts: Sequence[Part]) -> bool:
    return len(parts) > 1 or bool(entries(parts[0]))


def _listed(share: float) -> float:
    nearest = min(_SHARES, key=lambda each: abs(each - abs(share)))
    return -nearest if share < 0 < nearest else nearest


def _essay(problem: Problem, part: Part) -> Iterator[Element]:
    yield node("responseformat", "editor")
    yield node("responserequired", "0")  # a photograph of the working will do
    yield node("responsefieldlines", "15")
    yield node("attachments", "-1")
    yield _blocks("graderinfo", list(wording.answer(problem, part)))


def _name(name: str) -> Element:
    return node("name", node("text", name))


def _writer() -> wording.Writer:
    return wording.Writer(delimited, "@@PLUGINFILE@@")


def _blocks(tag: str, blocks: Sequence[Block]) -> Element:
    writer = _writer()
    return _html(tag, writer.blocks(blocks), writer)


def _html(tag: str, source: str, writer: wording.Writer) -> Element:
    """Each text carries its own copy of its images."""
    files = (
        node("file", b64encode(data).decode(), name=name, path="/", encoding="base64")
        for name, data in writer.files.items()
    )
    return node(tag, node("text", source), *files, format="html")
