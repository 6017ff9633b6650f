"""What an instructor should know of an exam that has just been generated."""

from collections.abc import Iterator

from vibexam.errors import InputError
from vibexam.exams.bank import Bank
from vibexam.exams.comparison import same_key
from vibexam.exams.corrections import corrected
from vibexam.exams.own_banks import digests
from vibexam.exams.record import Record

from .issuing import RECOMPUTE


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
