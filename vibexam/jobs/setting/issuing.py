"""One student's paper, drawn or taken from the record, and its files. Workers do this."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache, cached_property
from hashlib import blake2b
from typing import NamedTuple

from msgspec.structs import replace

from vibexam.errors import InputError
from vibexam.exams.bank import Bank
from vibexam.exams.issued.comparison import fingerprint, is_reworded, same_key, same_problem
from vibexam.exams.issued.corrections import corrected
from vibexam.exams.issued.latecomers import Pattern
from vibexam.exams.paper import Paper, Slot, Student
from vibexam.exams.plan import Plan
from vibexam.exams.record import Packed
from vibexam.worksheet.acceptance import accepts
from vibexam.worksheet.authoring.template import Template
from vibexam.worksheet.draw import draw
from vibexam.worksheet.problem import Problem
from vibexam.worksheet.request import Request

from .student_files import STUDENT_FILES

RECOMPUTE = "'vibexam grade DIR ANSWERS.csv --recompute'"


class Order(NamedTuple):
    student: Student
    issued: Packed | None = None
    due: tuple[str, ...] = ()  # the kinds of file to make even if the issued paper stands


class Issue(NamedTuple):
    packed: Packed
    stands: bool  # it is the issued paper
    same_code: bool  # a form of the issued paper answers this one
    warnings: list[str]
    digest: bytes  # the same for two students with the same questions
    files: dict[str, bytes]  # by kind


@dataclass
class Issuer:
    plan: Plan
    wanted: tuple[str, ...]  # the kinds of file that a new paper gets
    model: Packed | None = None  # an issued paper, if they stand; otherwise every paper is drawn
    rebanded: frozenset[int] = frozenset()  # questions with a new tolerance
    _patterns: dict[int, Pattern] = field(default_factory=dict)

    @cached_property
    def _template(self) -> Callable[[str], Template]:
        return cache(Bank(self.plan.banks).get)

    def __call__(self, order: Order) -> Issue:
        old = order.issued.paper() if order.issued else None
        if old and self.model:
            paper, stands = self._kept(old, order), True
        else:
            paper = self._drawn(order.student, _any_solved((*self.wanted, *order.due)))
            paper, stands = _in_place_of(old, paper) if old else (paper, False)
        if order.issued and stands and not self.rebanded:
            packed = order.issued._replace(student=paper.student)
        else:
            packed = Packed.of(paper)
        kinds = order.due if stands else self.wanted
        digests = [fingerprint(problem) for problem in paper.problems]
        return Issue(
            packed,
            stands,
            old is not None and old.code == paper.code,
            list(_warnings(paper, digests)),
            blake2b(b"".join(digests)).digest()[:12],
            {kind: STUDENT_FILES[kind].make(self.plan, paper) for kind in kinds},
        )

    def sample(self) -> Paper:
        """A paper with the parts that every paper has."""
        return self.model.paper() if self.model else self._drawn(Student(""), solved=False)

    def _asking(self, number: int, id: str) -> tuple[Template, Request]:
        question = self.plan.questions[number - 1]
        return self._template(question.template), question.request(self.plan.seed, id)

    def _drawn(self, student: Student, solved: bool) -> Paper:
        problem = self._late if self.model else self._first
        return Paper(student, tuple(problem(slot, student.id, solved) for slot in self.plan.exam.slots))

    def _first(self, slot: Slot, id: str, solved: bool) -> Problem:
        template, request = self._asking(slot.number, id)
        try:
            problem = draw(template, request, solved)
        except InputError as error:
            raise InputError(f"Question {slot.number}, for {id}: {error}") from error
        if tuple(part.marks for part in problem.parts) != slot.marks:
            raise InputError(
                f"{template.source}: '{template.id}' does not ask every student the same parts. "
                "Decide what is asked with q.choice or q.count, which hold for the whole class."
            )
        return problem

    def _late(self, slot: Slot, id: str, solved: bool) -> Problem:
        assert self.model
        number = slot.number
        if number not in self._patterns:
            issued = self.model.paper().problems[number - 1]
            self._patterns[number] = Pattern(*self._asking(number, self.model.student.id), issued)
        try:
            return self._patterns[number].draw(self._asking(number, id)[1], solved)
        except InputError as error:
            raise InputError(
                f"Question {number} ({slot.template}) cannot be set for {id} as for the class: {error}\n"
                "Nothing was changed. Restore the template, or give late students a folder of their own "
                "with --out."
            ) from error

    def _kept(self, old: Paper, order: Order) -> Paper:
        """The issued paper, with any new bands, and with its working if a file is to show that."""
        problems = []
        for number, problem in enumerate(old.problems, 1):
            if number in self.rebanded:
                problem = self._rebanded(number, old.student.id, problem)
            elif _any_solved(order.due):
                problem = self._solved(number, old.student.id, problem)
            problems.append(problem)
        return Paper(order.student, tuple(problems))

    def _reworked(self, number: int, id: str, printed: Problem) -> Problem:
        problem = corrected(*self._asking(number, id), printed)
        if not same_key(printed, problem):
            raise InputError(
                f"the template no longer gives the issued key. To take its key, use {RECOMPUTE}."
            )
        return problem

    def _rebanded(self, number: int, id: str, printed: Problem) -> Problem:
        try:
            return self._reworked(number, id, printed)
        except InputError as error:
            raise InputError(
                f"Question {number} ({printed.template}) cannot take a new tolerance: {error}\n"
                "Nothing was changed. The action 'widen' in the adjustments file needs no template."
            ) from error

    def _solved(self, number: int, id: str, printed: Problem) -> Problem:
        if self._template(printed.template).kind == "concept":  # the record holds the reasons
            return printed
        try:
            return replace(printed, solution=self._reworked(number, id, printed).solution)
        except InputError as error:
            warning = f"the solution has the issued answers and no working, as {str(error).rstrip('.')}"
            return replace(printed, warnings=(*printed.warnings, warning))


def _any_solved(kinds: Iterable[str]) -> bool:
    return any(STUDENT_FILES[kind].solved for kind in kinds)


def _in_place_of(old: Paper, drawn: Paper) -> tuple[Paper, bool]:
    """The paper that `force` leaves, and whether it is the issued one."""
    pairs = list(zip(old.problems, Packed.of(drawn).paper().problems, strict=True))
    if old.student.id == drawn.student.id and all(same_problem(*pair) for pair in pairs):
        return drawn, True
    if old.code == drawn.code and any(is_reworded(*pair) and not same_key(*pair) for pair in pairs):
        drawn = replace(drawn, student=replace(drawn.student, edition=old.student.edition + 1))
    return drawn, False


def _warnings(paper: Paper, digests: list[bytes]) -> Iterator[str]:
    for number, (problem, digest) in enumerate(zip(paper.problems, digests, strict=True), 1):
        name = f"question {number} ({problem.template})"
        yield from (f"{name}: {warning}" for warning in dict.fromkeys(problem.warnings))
        if (first := digests.index(digest) + 1) < number:
            yield f"{name}: it is the same as question {first}"
        for part in problem.parts:
            wrong = [each.value for each in part.options if not each.right and each.value is not None]
            if not part.derived and any(accepts(part, [value]) for value in wrong):
                yield f"{name}: a wrong option for '{part.name}' lies within the tolerance"
