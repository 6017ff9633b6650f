"""What an instructor should know of an exam that has just been generated."""

from collections.abc import Iterator, Sequence

from vibexam.errors import InputError
from vibexam.exams.bank import Bank
from vibexam.exams.folder import Folder
from vibexam.exams.issued.comparison import same_key
from vibexam.exams.issued.corrections import corrected
from vibexam.exams.own.banks import digests
from vibexam.exams.plan import Plan
from vibexam.exams.record import Record

from .issuing import RECOMPUTE
from .listing import few


def template_notices(record: Record, bank: Bank) -> Iterator[str]:
    """Of templates that are no longer as they were when the record's papers were issued."""
    plan, paper = record.plan, record.paper(record.students[0].id)
    today = digests(bank, list(plan.digests))
    for number, (question, printed) in enumerate(zip(plan.questions, paper.problems, strict=True), 1):
        id, name = question.template, f"question {number} ({question.template})"
        edited, rekeyed = today.get(id) != plan.digests.get(id), False
        try:
            worked = corrected(bank.get(id), question.request(plan.seed, paper.student.id), printed)
            rekeyed = not same_key(printed, worked)
        except InputError:
            edited = id in bank.own
        if rekeyed:
            yield (
                f"{name}: the template gives another key than the issued papers have. They keep theirs, and "
                f"only new papers get the template's. To correct every key, use {RECOMPUTE}."
            )
        elif edited:
            yield (
                f"{name}: the template's file has been edited. Issued papers stay as they are, and only new "
                "ones follow it. If they have not been handed out, add --force to draw them again."
            )


def resit_notices(folder: Folder, plan: Plan, ids: Sequence[str]) -> Iterator[str]:
    """Of exams in folders beside this one, in which these students or sets have met the same numbers."""
    root = folder.root.resolve()
    asked = {(question.place, question.template) for question in plan.questions}
    for path in sorted(root.parent.glob("*/instructor/exam.sqlite")) if ids else ():
        try:
            other = Record(path)
        except InputError:
            continue
        if path.parents[1].resolve() == root or other.seed != plan.seed or other.plan.invented:
            continue
        had = {student.id for student in other.students}
        common = [id for id in ids if id in had]
        if common and asked & {(question.place, question.template) for question in other.plan.questions}:
            yield (
                f"{path.parents[1]} has the same seed, so {few(common)} had the same numbers there. "
                "If this is a resit, run this again with another --seed, and --force."
            )
