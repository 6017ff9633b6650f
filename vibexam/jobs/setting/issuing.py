"""One student's paper: drawn, compared with any that was issued, and printed. Workers do this."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from hashlib import blake2b
from typing import NamedTuple

from msgspec.structs import replace

from vibexam.documents.printing import paper_pdf, solution_pdf
from vibexam.errors import InputError
from vibexam.exams.bank import Bank
from vibexam.exams.comparison import fingerprint, problem_change
from vibexam.exams.corrections import corrected
from vibexam.exams.paper import Paper, Slot, Student
from vibexam.exams.plan import Plan
from vibexam.exams.record import Packed
from vibexam.worksheet.draw import draw
from vibexam.worksheet.problem import Problem


class Order(NamedTuple):
    student: Student
    issued: Packed | None = None
    has_paper: bool = False  # its PDF is there already
    has_solution: bool = False


class Issue(NamedTuple):
    packed: Packed
    changes: list[str]  # to the issued paper
    warnings: list[str]
    digest: bytes  # the same for two students with the same questions
    paper: bytes = b""  # PDFs, where they are wanted
    solution: bytes = b""


@dataclass
class Issuer:
    plan: Plan
    solutions: bool = True
    force: bool = False
    rebanded: frozenset[int] = frozenset()  # questions with a new tolerance

    @cached_property
    def _bank(self) -> Bank:
        return Bank(self.plan.banks)

    def __call__(self, order: Order) -> Issue:
        student, old = order.student, order.issued.paper() if order.issued else None
        solve = self.solutions and (self.force or not order.has_solution)
        paper = Paper(
            student, tuple(self._problem(slot, student, old, solve) for slot in self.plan.exam.slots)
        )
        packed = Packed.of(paper)
        changes = list(self._changes(old, packed.paper())) if old and packed != order.issued else []
        if order.issued and old and not changes:
            paper = Paper(student, tuple(self._as_issued(old, paper)))
            packed = Packed.of(paper) if self.rebanded else order.issued._replace(student=student)
        digests = [fingerprint(problem) for problem in paper.problems]
        issue = Issue(
            packed, changes, list(_warnings(paper, digests)), blake2b(b"".join(digests)).digest()[:12]
        )
        if changes and not self.force:
            return issue
        if changes or not order.has_paper:
            issue = issue._replace(paper=paper_pdf(self.plan.exam, paper))
        if self.solutions and (changes or not order.has_solution):
            issue = issue._replace(solution=solution_pdf(self.plan.exam, paper))
        return issue

    def _problem(self, slot: Slot, student: Student, old: Paper | None, solution: bool) -> Problem:
        template = self._bank.get(slot.template)
        request = self.plan.questions[slot.number - 1].request(self.plan.seed, student.id)
        if old and slot.number in self.plan.recomputed:  # a plain draw may no longer give these numbers
            with suppress(InputError):  # then the plain draw shows what has changed
                return corrected(template, request, old.problems[slot.number - 1])
        try:
            problem = draw(template, request, solution)
        except InputError as error:
            raise InputError(f"Question {slot.number}, for {student.id}: {error}") from error
        if tuple(part.marks for part in problem.parts) != slot.marks:
            raise InputError(
                f"{template.source}: '{template.id}' does not ask every student the same parts. "
                "Decide what is asked with q.choice or q.count, which hold for the whole class."
            )
        return problem

    def _changes(self, old: Paper, new: Paper) -> Iterator[str]:
        was, now = old.student, new.student
        if was.id != now.id:
            yield f"the ID '{was.id}' would become '{now.id}', with other numbers"
            return
        if was.name != now.name:
            yield f"the name of {was.id} would change from '{was.name}' to '{now.name}'"
        for number, pair in enumerate(zip(old.problems, new.problems, strict=True), 1):
            # An upgrade that only rewords a built-in template must not shut out a late student.
            wording = self.force or pair[0].template in self._bank.own
            if what := problem_change(*pair, marking=self.force, wording=wording):
                yield f"the {what} of question {number} would change, as '{pair[0].template}' has changed"

    def _as_issued(self, old: Paper, new: Paper) -> Iterator[Problem]:
        for number, (was, now) in enumerate(zip(old.problems, new.problems, strict=True), 1):
            yield now if number in self.rebanded else replace(was, solution=now.solution)


def _warnings(paper: Paper, digests: list[bytes]) -> Iterator[str]:
    for number, (problem, digest) in enumerate(zip(paper.problems, digests, strict=True), 1):
        name = f"question {number} ({problem.template})"
        yield from (f"{name}: {warning}" for warning in dict.fromkeys(problem.warnings))
        if (first := digests.index(digest) + 1) < number:
            yield f"{name}: it is the same as question {first}"
