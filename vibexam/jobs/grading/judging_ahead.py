"""Judging a large class's answers on every core, ahead of the one process that marks it.

Judging is most of the work, and depends on nothing but a problem, its answers and the rules. So an answer
that the marker takes as it stands is judged already, and any other is judged when it is asked for.
"""

from collections.abc import Generator, Iterable, Sequence
from contextlib import closing
from functools import partial
from sys import intern

from msgspec.structs import replace

from vibexam.exams.paper import Paper, Rules
from vibexam.exams.record import Record
from vibexam.jobs.workers import mapped
from vibexam.marking.attempts import Attempt
from vibexam.marking.judging.judge import mark_problem
from vibexam.marking.judging.mark import Mark
from vibexam.worksheet.problem import Problem

_Judged = tuple[list[str], list[Mark]]  # one question's answers, and their marks


class JudgingAhead:
    """Take each student's paper from `papers`, and mark it with `judge`."""

    def __init__(self, record: Record, attempts: Iterable[Attempt], workers: int) -> None:
        self._record, self._workers = record, workers
        self._responses = {attempt.student.id: attempt.responses for attempt in attempts}
        self._judged: list[tuple[Problem, _Judged]] = []  # of the paper last given

    def papers(self) -> Generator[Paper, None, None]:
        """Each paper in turn, without its statements."""
        record = self._record
        if self._workers == 1:
            yield from record.papers(printed=False)
            return
        orders = ((student.id, self._responses.get(student.id, {})) for student in record.students)
        with closing(mapped(partial(_judge_paper, record), orders, self._workers, 8)) as results:
            for paper, judged in zip(record.papers(printed=False), results, strict=True):
                self._judged = list(zip(paper.problems, judged, strict=True))
                yield paper

    def judge(self, problem: Problem, responses: Sequence[str], rules: Rules) -> list[Mark]:
        """What `mark_problem` gives."""
        for printed, (typed, marks) in self._judged:
            if problem is printed and list(responses) == typed and rules == self._record.exam.rules:
                return list(map(_shared, marks))
        return list(map(_shared, mark_problem(problem, responses, rules)))


def _judge_paper(record: Record, order: tuple[str, dict[str, str]]) -> list[_Judged]:
    id, responses = order
    exam, judged = record.exam, []
    for slot, problem in zip(exam.slots, record.paper(id, printed=False).problems, strict=True):
        typed = [responses.get(label, "") for label in slot.labels]
        judged.append((typed, mark_problem(problem, typed, exam.rules)))
    return judged


def _shared(mark: Mark) -> Mark:
    """With one copy, for the whole class, of the words that many marks have."""
    return replace(mark, note=intern(mark.note), mistake=intern(mark.mistake))
