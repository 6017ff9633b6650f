"""An exam as it was issued, as plain data: what is common to the class, who sits it, and each paper.

The record stores these, so a field is never renamed or removed, and a new one has a default.
Strings here come from users and are plain text, unless marked as markup.
"""

from collections.abc import Iterator
from datetime import datetime
from hashlib import blake2b
from numbers import Real
from string import ascii_lowercase
from typing import Any, Literal

from msgspec import Struct, json

from vibexam.worksheet.blocks import Block, Picture
from vibexam.worksheet.problem import Part, Problem


class Student(Struct, frozen=True, omit_defaults=True):
    id: str
    name: str = ""
    email: str = ""
    # What a platform's roster said, for its gradebook and its uploads:
    # "canvas_id", "username", "section", "first_name", "last_name", and "no_id" where `id` is a stand-in.
    details: dict[str, str] = {}
    edition: int = 0  # how often their paper was replaced by one with the same numbers and another meaning


class Rules(Struct, frozen=True, omit_defaults=True):
    """How answers are marked. A share is a fraction of the part's marks."""

    follow_through: float = 1.0  # the share for an answer that is right given an earlier wrong one
    mistake_credit: float = 0.0  # the share for a named mistake
    negative: float = 0.0  # the share lost for a wrong option
    decimal_mark: Literal[".", ","] = "."
    attempt: Literal["latest", "first", "best"] = "latest"
    deadline: datetime | None = None
    late_penalty: float = 0.0  # the share of a student's total lost for each day late, or part of one


class Section(Struct, frozen=True, omit_defaults=True):
    title: str = ""
    instructions: str = ""
    answer_any: int | None = None  # only the best so many of its questions count


class Slot(Struct, frozen=True, omit_defaults=True):
    """A question's place on the paper: what is the same for every student."""

    number: int
    template: str
    topic: str
    title: str
    labels: tuple[str, ...]  # of its parts: ("1a", "1b"), or ("2",)
    marks: tuple[float, ...]  # of its parts
    section: int = 0  # index into the exam's sections
    outcome: str = ""  # course outcome, such as "CO2"
    bloom: str = ""  # Bloom's level, such as "L3"
    negative: float | None = None  # in place of the exam's rule


class Exam(Struct, frozen=True, omit_defaults=True):
    title: str
    slots: tuple[Slot, ...]
    sections: tuple[Section, ...] = (Section(),)
    institution: str = ""
    course: str = ""
    date: str = ""
    duration: str = ""
    instructions: tuple[str, ...] = ()
    page: Literal["A4", "Letter"] = "A4"
    fillable: bool = False  # the answer boxes are PDF form fields
    formula_sheet: tuple[Block, ...] = ()  # markup
    rules: Rules = Rules()
    sets: bool = False  # papers are sets A, B, ..., and a submission says which it answers
    code: str = ""  # tells this exam's returned forms from another's; reveals nothing of the seed
    practice: bool = False  # a set that its one student marks, with no instructor
    scannable: bool = False  # final answers go on a sheet that is scanned
    working_pages: int = 0  # coded pages for working, after each sheet
    id_digits: int = 10  # the columns of the ID grid on the sheets of sets
    anonymous: bool = False  # nothing that a marker sees bears a name
    large_print: tuple[str, ...] = ()  # IDs, spelled as the students' own are
    logo: Picture | None = None
    working_space: bool = False  # the paper has room to work, in proportion to the marks

    @property
    def labels(self) -> list[str]:
        return [label for slot in self.slots for label in slot.labels]

    @property
    def total(self) -> float:
        """The most that a student can earn."""
        total = 0.0
        for index, section in enumerate(self.sections):
            marks = sorted((sum(slot.marks) for slot in self.slots if slot.section == index), reverse=True)
            total += sum(marks[: section.answer_any])
        return round(total, 6)


class Paper(Struct, frozen=True):
    student: Student  # of a set, the ID is its letter and there is no name
    problems: tuple[Problem, ...]  # one for each of the exam's slots

    @property
    def code(self) -> str:
        """Tells this paper from one that replaced it. It rests on what is printed, so it reveals no key."""
        asked = [
            (
                each.template,
                {name: _spelled(value) for name, value in each.given.items()},
                [(p.name, p.prompt, p.unit, [option.text for option in p.options]) for p in each.parts],
            )
            for each in self.problems
        ]
        return blake2b(json.encode([self.student.edition, asked], order="sorted"), digest_size=4).hexdigest()

    def parts(self) -> Iterator[tuple[str, Problem, Part]]:
        """Each part with its label and its problem."""
        for number, problem in enumerate(self.problems, 1):
            for label, part in zip(part_labels(number, len(problem.parts)), problem.parts, strict=True):
                yield label, problem, part


def _spelled(value: Any) -> object:
    """A given or a choice, the same before it is stored as after."""
    if isinstance(value, list | tuple):
        return list(map(_spelled, value))
    return f"{float(value):.9g}" if isinstance(value, Real) else json.decode(json.encode(value))


def part_labels(number: int, count: int) -> tuple[str, ...]:
    """`2a`, `2b`, ...; or `2`, for an only part."""
    return (str(number),) if count == 1 else tuple(f"{number}{letter}" for letter in ascii_lowercase[:count])
