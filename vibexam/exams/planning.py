"""From an exam file and a seed to a plan: which template fills each slot, its parts and its marks."""

import tomllib
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace as with_fields
from hashlib import blake2b
from pathlib import Path
from typing import Any

import msgspec
from msgspec.structs import replace

from vibexam.errors import InputError
from vibexam.exams.own.banks import digests
from vibexam.worksheet.authoring.template import Template
from vibexam.worksheet.blocks import Block, Equation
from vibexam.worksheet.dice import Dice
from vibexam.worksheet.draw import draw, takes_us_units
from vibexam.worksheet.problem import Problem
from vibexam.worksheet.request import Request

from .bank import BUILT_IN, Bank
from .exam_file import QuestionTable, read_exam_file
from .folder import beside
from .logo import with_logo
from .paper import Exam, Rules, Section, Slot, part_labels
from .plan import Plan, Question


class Planner:
    """An exam file that has been read and checked, with its bank."""

    def __init__(self, path: Path, banks: Iterable[str | Path] = ()) -> None:
        """`banks` are folders of templates besides those that the file names."""
        self.path, self.file = path, read_exam_file(path)
        with self._blamed("banks"):
            self.bank = Bank(beside(path.parent, folder) for folder in self.file.banks)
        if extra := list(banks):  # a fault in these is not the file's
            self.bank = Bank([*self.bank.folders, *extra])
        self._entries = [entry for entry in self.file.tables() for _ in range(entry[2].count)]

    def plan(self, seed: str, issued: Plan | None = None, *, redraw: bool = False) -> Plan:
        """The templates of an `issued` plan stand for as long as the file asks the same.

        So do its parts and marks, unless the questions are to be drawn again from the templates as they are.
        """
        sources = tuple(_source(table) for _, _, table in self._entries)
        if issued and (issued.seed, issued.sources) != (seed, sources):
            issued = None
        used: Counter[str] = Counter()
        questions, slots = [], []
        for number, template in enumerate(self._templates(seed, issued, redraw), 1):
            where, section, table = self._entries[number - 1]
            questions.append(self._question(table, template, number, used[template.id]))
            used[template.id] += 1
            if issued and not redraw and _asked(questions[-1]) == _asked(issued.questions[number - 1]):
                slot = issued.exam.slots[number - 1]
            else:
                slot = _slot(number, self._sample(where, template, questions[-1].request(seed, "")))
            tags = {"outcome": table.outcome, "bloom": table.bloom, "negative": table.negative}
            slots.append(replace(slot, section=section, **tags))
        exam = self._exam(tuple(slots), issued)
        # The code changes with the questions, so that a form returned for others is noticed.
        asked = [seed, list(map(_asked, questions))]
        code = blake2b(msgspec.json.encode(asked, order="sorted"), digest_size=6).hexdigest()
        if issued and asked == [seed, list(map(_asked, issued.questions))]:
            code = issued.exam.code
        banks = tuple(map(str, self.bank.folders))
        own = digests(self.bank, [question.template for question in questions])
        plan = Plan(replace(exam, code=code), seed, tuple(questions), banks, sources, digests=own)
        with self._blamed("logo"):
            return with_logo(plan, self.file.logo, self.path.parent, issued) if self.file.logo else plan

    def doubts(self, exam: Exam) -> Iterator[str]:
        """What the file may not have meant."""
        for index, section in enumerate(exam.sections):
            marks = sorted({round(sum(slot.marks), 6) for slot in exam.slots if slot.section == index})
            if section.answer_any and len(marks) > 1:
                yield (
                    f"section {index + 1}: students choose among questions of {marks[0]:g} to {marks[-1]:g} "
                    "marks, so not every choice can earn the total. Give them the same 'marks'."
                )
        if self.file.formula_sheet and not exam.formula_sheet:
            yield "there are no formulas for this exam's topics, so the paper has no formula sheet."

    def _templates(self, seed: str, issued: Plan | None, redraw: bool) -> Iterator[Template]:
        """A topic gives the template least used on the paper so far, counting all that the file names."""
        used = Counter(table.template for _, _, table in self._entries)
        for number, (where, _, table) in enumerate(self._entries, 1):
            before = issued.questions[number - 1].template if issued else ""
            with self._blamed(f"{where}, {'template' if table.template else 'topic'}"):
                if table.template or (before and not redraw):  # even if it has left the topic since
                    choices = [self.bank.get(table.template or before)]
                else:
                    choices = self._choices(table)
            choices = [each for each in choices if each.id == before] or choices
            dice = Dice(seed, str(number))
            chosen = min(choices, key=lambda each: (used[each.id], dice.uniform(each.id, 0, 1)))
            used[chosen.id] += bool(table.topic)
            yield chosen

    def _sample(self, where: str, template: Template, request: Request) -> Problem:
        try:
            return draw(template, request, solution=False)
        except InputError as error:
            place = ", ".join(filter(None, (where, _key_at_fault(template, request))))
            raise InputError(f"{self.path}, {place}: {error}") from error

    def _choices(self, table: QuestionTable) -> list[Template]:
        every = self.bank.templates(table.topic)
        found = [
            each
            for each in every
            if each.kind == table.kind
            and each.level in (table.level or [each.level])
            and (each.symbols or not table.in_symbols)
            and (self.file.units == "SI" or table.in_symbols or takes_us_units(each))
        ]
        if not found:
            level = f" of level {' or '.join(map(str, table.level))}" if table.level else ""
            form = " with a symbolic form" if table.in_symbols else ""
            if self.file.units == "US" and not table.in_symbols:
                form = " that can be set in US units"
            raise InputError(
                f"'{table.topic}' has no {table.kind} template{level}{form}. "
                f"See what it has with 'vibexam list --topic {table.topic}'."
            )
        return found

    def _question(self, table: QuestionTable, template: Template, number: int, repeat: int) -> Question:
        tolerance = table.tolerance or self.file.tolerance
        return Question(
            template.id,
            place=str(number),
            given=table.given,
            ask=tuple(table.ask) if table.ask else None,
            marks=table.marks,
            choice=table.format == "choice",
            symbolic=table.in_symbols,
            tolerance=None if tolerance == "derived" or template.kind != "computed" else tolerance,
            repeat=repeat,
            units=self.file.units,
            text=tuple(table.text),
            ranges=table.range,
        )

    def _exam(self, slots: tuple[Slot, ...], issued: Plan | None) -> Exam:
        file = self.file
        sheet = issued.exam.formula_sheet if issued else ()
        return Exam(
            file.title,
            slots,
            tuple(Section(s.title, s.instructions, s.answer_any) for s in file.section) or (Section(),),
            file.institution,
            file.course,
            file.date,
            file.duration,
            tuple(filter(None, file.instructions)),
            file.page,
            file.fillable,
            (sheet or _formula_sheet({slot.topic for slot in slots})) if file.formula_sheet else (),
            Rules(
                file.follow_through,
                file.mistake_credit,
                file.negative,
                file.decimal_mark,
                file.attempt,
                file.deadline,
                file.late_penalty,
            ),
            scannable=file.scannable,
            working_pages=file.working_pages,
            id_digits=file.id_digits,
            anonymous=file.anonymous,
            large_print=tuple(file.large_print),
            working_space=file.working_space,
        )

    @contextmanager
    def _blamed(self, where: str) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            raise InputError(f"{self.path}, {where}: {error}") from error


def _key_at_fault(template: Template, request: Request) -> str:
    """The key of the exam file that a template cannot take, if any: without it, the template draws."""

    def draws(**fields: Any) -> bool:
        try:
            return bool(draw(template, with_fields(request, **fields), solution=False))
        except InputError:
            return False

    if request.symbolic and not template.symbols:
        return "symbolic"
    if request.ask and draws(ask=None):
        return "ask"
    if request.text and draws(text=()):
        return "text"
    if request.ranges and draws(ranges={}):
        return "range"
    pins = request.given
    culprits = [name for name in pins if draws(given={k: v for k, v in pins.items() if k != name})]
    if len(culprits) == 1:
        return f"given.{culprits[0]}"
    return "given" if pins and draws(given={}) else ""


def _asked(question: Question) -> Question:
    """What shows on the paper."""
    return replace(question, tolerance=None)


def _source(table: QuestionTable) -> str:
    levels = "".join(map(str, sorted(set(table.level))))
    form = "/symbolic" if table.in_symbols else ""
    return table.template or f"{table.topic}/{table.kind}/{levels}{form}"


def _slot(number: int, sample: Problem) -> Slot:
    return Slot(
        number,
        sample.template,
        sample.topic,
        sample.title,
        part_labels(number, len(sample.parts)),
        tuple(part.marks for part in sample.parts),
    )


def _formula_sheet(topics: set[str]) -> tuple[Block, ...]:
    formulas = tomllib.loads((BUILT_IN / "_formulas.toml").read_text("utf-8"))["formula"]
    return tuple(Equation((f["tex"],), f["caption"]) for f in formulas if topics.intersection(f["topics"]))
