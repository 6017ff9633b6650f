"""`grade --recompute`: the printed papers with new keys, from their templates as they are now."""

import shutil
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property

from msgspec.structs import replace

from vibexam.errors import InputError
from vibexam.exams.bank import Bank
from vibexam.exams.corrections import corrected
from vibexam.exams.folder import Folder
from vibexam.exams.paper import Paper
from vibexam.exams.plan import Plan
from vibexam.exams.record import Packed, Record, write_record
from vibexam.files import write_atomic, writing
from vibexam.jobs.progress import track
from vibexam.jobs.workers import mapped, worker_count
from vibexam.tables.formats.writing import csv_bytes
from vibexam.tables.results.frames import key_frame
from vibexam.worksheet.problem import Problem


@dataclass
class Recomputed:
    """A draft of the record and the solutions. Nothing changes until it is adopted."""

    record: Record
    changed: Counter[int]  # by question: the papers whose key or band is new
    folder: Folder
    draft: Folder

    @property
    def notes(self) -> list[str]:
        papers = len(self.record.students)
        found = [
            f"Question {n} has a new key or band on {count:,} of {papers:,} papers."
            for n, count in sorted(self.changed.items())
        ]
        return found or ["Recomputing changed no key."]

    def adopt(self) -> None:
        """The record goes last: until it does, running this again does it all again."""
        for file in self.draft.solutions.iterdir():
            with writing(self.folder.solutions / file.name):
                file.replace(self.folder.solutions / file.name)
        write_atomic(self.folder.key, csv_bytes(key_frame(self.record.exam, self.record.papers(False))))
        with writing(self.folder.record):
            self.draft.record.replace(self.folder.record)


@contextmanager
def recomputed(folder: Folder, record: Record, jobs: int | None, solutions: bool) -> Iterator[Recomputed]:
    """The caller holds the folder's lock."""
    draft, changed = Folder(folder.instructor / ".recompute"), Counter[int]()
    solver = _Solver(record.plan, folder if solutions else None)
    done = mapped(solver, record.packed(), worker_count(jobs, len(record.students)))

    def papers() -> Iterator[Packed]:
        for packed, numbers, pdf in track(done, "Recomputing", len(record.students)):
            changed.update(numbers)
            if pdf:
                draft.solution(packed.student.id).write_bytes(pdf)
            yield packed

    try:
        with writing(folder.record):
            shutil.rmtree(draft.root, ignore_errors=True)
            draft.solutions.mkdir(parents=True)
            first = draft.instructor / "papers.sqlite"  # which questions changed is known only at the end
            write_record(first, record.plan, papers())
            plan = replace(record.plan, recomputed=tuple(sorted({*record.plan.recomputed, *changed})))
            write_record(draft.record, plan, Record(first).packed())
        yield Recomputed(Record(draft.record), changed, folder, draft)
    finally:
        done.close()
        shutil.rmtree(draft.root, ignore_errors=True)


@dataclass
class _Solver:
    plan: Plan
    folder: Folder | None  # whose solutions are to be refreshed

    @cached_property
    def _bank(self) -> Bank:
        return Bank(self.plan.banks)

    def __call__(self, packed: Packed) -> tuple[Packed, list[int], bytes]:
        old = packed.paper()
        numbered = list(enumerate(old.problems, 1))
        new = Paper(old.student, tuple(self._problem(n, old.student.id, problem) for n, problem in numbered))
        changed = [n for n, problem in numbered if _keys(problem) != _keys(new.problems[n - 1])]
        if not (self.folder and self.folder.solution(old.student.id).exists()):
            return Packed.of(new), changed, b""
        from vibexam.documents.printing import solution_pdf

        return Packed.of(new), changed, solution_pdf(self.plan.exam, new)

    def _problem(self, number: int, id: str, printed: Problem) -> Problem:
        question = self.plan.questions[number - 1]
        try:
            return corrected(self._bank.get(question.template), question.request(self.plan.seed, id), printed)
        except InputError as error:
            raise InputError(
                f"Question {number} cannot be recomputed for {id}: {error}\n"
                "Nothing was changed. Correct only the template's working, or use the adjustments file."
            ) from None


def _keys(problem: Problem) -> list[object]:
    return [(p.values, p.tolerances, [option.right for option in p.options]) for p in problem.parts]
