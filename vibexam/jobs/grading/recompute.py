"""`grade --recompute`: the printed papers with new keys, from their templates as they are now."""

from collections import Counter
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from msgspec.structs import replace

from vibexam.errors import InputError
from vibexam.exams.bank import Bank
from vibexam.exams.folder import Folder
from vibexam.exams.issued.comparison import alike, same_key
from vibexam.exams.issued.corrections import corrected
from vibexam.exams.own.banks import find_banks
from vibexam.exams.paper import Paper
from vibexam.exams.plan import Plan
from vibexam.exams.record import Packed, Record, write_record
from vibexam.files import writing
from vibexam.jobs.progress import track
from vibexam.jobs.staging import Staging
from vibexam.jobs.workers import mapped, worker_count
from vibexam.tables.formats.writing import csv_bytes
from vibexam.tables.results.frames import key_frame
from vibexam.worksheet.problem import Part, Problem


@dataclass
class Recomputed:
    """A draft of the record and the solutions. Nothing changes until it is adopted."""

    record: Record
    notes: list[str]
    folder: Folder
    staging: Staging

    def adopt(self) -> None:
        """Make it the exam's record, with its key and solutions."""
        self.staging.add(self.folder.key, csv_bytes(key_frame(self.record.exam, self.record.papers(False))))
        self.staging.commit()


@contextmanager
def recomputed(folder: Folder, record: Record, jobs: int | None, solutions: bool) -> Iterator[Recomputed]:
    """The caller holds the folder's lock."""
    changed, remarks, count = Counter[int](), Counter[str](), len(record.students)
    banks = find_banks(record.plan, folder.root)
    solver = _Solver(record.plan, banks, folder if solutions else None)
    done = mapped(solver, record.packed(), worker_count(jobs, count))

    def papers() -> Iterator[Packed]:
        for each in track(done, "Recomputing", count):
            changed.update(each.changed)
            remarks.update(each.remarks)
            if each.solution:
                staging.add(folder.solution(each.packed.student.id), each.solution)
            yield each.packed

    def plan() -> Plan:
        return replace(record.plan, recomputed=tuple(sorted({*record.plan.recomputed, *changed})))

    with Staging(folder.root, folder.record) as staging:
        with writing(folder.record), closing(done):
            write_record(staging.draft(folder.record), plan, papers())
        notes = [
            f"Question {number} has a new key or band on {times:,} of {count:,} papers."
            for number, times in sorted(changed.items())
        ] or ["Recomputing changed no key."]
        notes += [f"{remark} ({times:,} of {count:,} papers)." for remark, times in remarks.items()]
        if banks:
            notes.append(f"Your own templates were read from {', '.join(map(str, banks))}.")
        yield Recomputed(Record(staging.draft(folder.record)), notes, folder, staging)


class _Solved(NamedTuple):
    packed: Packed
    changed: list[int]  # the questions whose key or band is new
    remarks: list[str]
    solution: bytes


@dataclass
class _Solver:
    plan: Plan
    banks: list[Path]
    folder: Folder | None  # whose solutions are to be refreshed

    @cached_property
    def _bank(self) -> Bank:
        return Bank(self.banks)

    def __call__(self, packed: Packed) -> _Solved:
        old, id = packed.paper(), packed.student.id
        problems, changed, remarks = [], [], []
        for number, printed in enumerate(old.problems, 1):
            problem, doubts = self._problem(number, id, printed)
            problems.append(problem)
            remarks += [f"Question {number}: {doubt}" for doubt in doubts]
            if not alike(_keys(printed), _keys(problem)):
                changed.append(number)
        new, solution = Paper(old.student, tuple(problems)), b""
        # Where a question could not be worked, only the old solution has its working.
        is_whole = all(now is not was for was, now in zip(old.problems, problems, strict=True))
        if self.folder and self.folder.solution(id).exists() and (changed or is_whole):
            from vibexam.documents.printing import solution_pdf

            solution = solution_pdf(self.plan.exam, new)
        return _Solved(Packed.of(new), changed, remarks, solution)

    def _problem(self, number: int, id: str, printed: Problem) -> tuple[Problem, list[str]]:
        """With what is doubtful about it. The instructor can restore only a template of their own."""
        question, bank, built_in = self.plan.questions[number - 1], self._bank, False
        try:
            template = bank.get(question.template)
            built_in = template.id not in bank.own
            problem = corrected(template, question.request(self.plan.seed, id), printed)
        except InputError as error:
            if built_in:
                return printed, [f"it keeps its key, as {str(error).rstrip('.')}"]
            raise InputError(
                f"Question {number} cannot be recomputed for {id}: {error}\n"
                "Nothing was changed. Correct only the template's working, or use the adjustments file."
            ) from None
        if built_in:
            problem = replace(problem, parts=tuple(map(_no_narrower, printed.parts, problem.parts)))
        doubts = [] if same_key(printed, problem) else sorted({*problem.warnings} - {*printed.warnings})
        return replace(problem, warnings=printed.warnings), doubts


def _no_narrower(old: Part, new: Part) -> Part:
    """While the key is the same, an upgrade takes no mark from an answer that was correct."""
    if not alike(old.values, new.values):
        return new
    return replace(new, tolerances=tuple(map(max, old.tolerances, new.tolerances)))


def _keys(problem: Problem) -> list[object]:
    return [(p.values, p.tolerances, [option.right for option in p.options]) for p in problem.parts]
