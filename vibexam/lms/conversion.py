"""What the platforms share: how a question is cut up, what converting it gives, and writing XML."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Protocol
from xml.etree.ElementTree import Element, indent, tostring

from vibexam.exams.paper import Exam, Slot
from vibexam.worksheet.problem import Part, Problem

from .entries import entries

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass
class Converted:
    """One question of the exam, in a platform's XML."""

    elements: list[Element] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # what the instructor should know of the conversion
    files: dict[str, bytes] = field(default_factory=dict)  # images that are not within the XML


class Platform(Protocol):
    suffix: str

    def convert(self, slot: Slot, variants: Sequence[Problem]) -> Converted:
        """From normalised problems, alike in structure."""

    def package(self, questions: Sequence[Converted]) -> bytes:
        """The file to import, from one conversion for each of the exam's slots."""


def pieces(problem: Problem) -> list[list[Part]]:
    """The parts that one platform question can hold: all that mark themselves, then each written one."""
    marked = [part for part in problem.parts if part.kind != "written"]
    return ([marked] if marked else []) + [[part] for part in problem.parts if part.kind == "written"]


def worth(parts: Sequence[Part]) -> float:
    """Their marks together."""
    return round(sum(part.marks for part in parts), 6)


def title(slot: Slot, parts: Sequence[Part], problem: Problem) -> str:
    """`2. Transmissibility`; or `2ab. Transmissibility`, for some of its parts."""
    labels = [label for label, part in zip(slot.labels, problem.parts, strict=True) if part in parts]
    letters = "".join(label[-1] for label in labels) if len(labels) < len(slot.labels) else ""
    return f"{slot.number}{letters}. {slot.title}"[:200]


def common_notes(exam: Exam, slot: Slot, problem: Problem) -> Iterator[str]:
    """What neither platform can do as a paper does."""
    typed = [part for part in problem.parts if entries(part)]
    if len(typed) > 1 and exam.rules.follow_through:
        yield "there is no follow-through: each field is marked against the key alone."
    if typed and exam.rules.decimal_mark == ",":
        yield (
            "'decimal_mark' is not kept: the platform goes by each student's language, and in English a "
            "decimal comma scores zero. Each question says so."
        )
    if any(part.mode for part in typed):
        yield "a mode shape is asked with its first entry 1, and each other entry is marked alone."
    if any(part.factor for part in typed):
        yield "an answer in symbols is asked as the number that multiplies a printed factor."
    if any(part.select_all for part in problem.parts):
        yield "select-all can earn part of the marks, where a paper gives all or nothing."
    section = exam.sections[slot.section]
    if section.answer_any and section.answer_any < sum(each.section == slot.section for each in exam.slots):
        yield "'answer_any' is lost: every question counts. Delete those that you do not want."


def node(tag: str, /, *children: Element | str, **attributes: object) -> Element:
    """An element that holds either text or other elements."""
    element = Element(tag, {name: _NOT_XML.sub(" ", str(value)) for name, value in attributes.items()})
    for child in children:
        if isinstance(child, str):
            element.text = _NOT_XML.sub(" ", child)
        else:
            element.append(child)
    return element


def xml_bytes(root: Element) -> bytes:
    """As an indented UTF-8 file."""
    indent(root, " ")
    return b'<?xml version="1.0" encoding="UTF-8"?>\n' + tostring(root, encoding="unicode").encode()
