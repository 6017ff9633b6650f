"""A mistake is named outright only where nothing else that is known gives the answer as nearly."""

from collections.abc import Sequence

from vibexam.worksheet.acceptance import Values
from vibexam.worksheet.problem import Problem

from .answer import Answer
from .miscopies import after_slipped_point

_SAME = 0.001  # values this near are one slip under two names
_PRINTED = 0.0015  # an answer this near a mistake's value is that value, as far as three figures show
_POINT = "A given that is ten times too large or too small also gives this answer."


def _gap(values: Values, centres: Values) -> float:
    size = max(map(abs, centres)) or 1.0
    return max(abs(value - centre) for value, centre in zip(values, centres, strict=True)) / size


def doubt_mistakes(problem: Problem, answers: Sequence[Answer]) -> None:
    """Withdraw, or put as one possibility, each named mistake that has a rival. No mark changes."""
    doubted = set()
    for answer in answers:
        named = answer.named if answer.named in answer.known else None
        if named is None or not answer.lost or answer.part.options or answer.part.mode:
            continue
        if answer.limiting or named.cause in doubted:
            answer.named, answer.slip = None, None
            continue
        gap = _gap(answer.values, named.values)
        if gap <= _PRINTED or not answer.part.nodes or not problem.steps:
            continue
        rivals = after_slipped_point(problem, answer)
        if any(_gap(answer.values, each) < gap and _gap(each, named.values) > _SAME for each in rivals):
            doubted.add(named.cause)
            hint = f"{_POINT} If you copied the data rightly: {named.cause}"
            answer.named, answer.slip, answer.remark, answer.carried = None, None, hint, False


def nearest_first(answer: Answer) -> None:
    """Order the mistakes that give the answer. Of those that give the same values, the first stays first."""
    if len(answer.known) > 1 and not answer.part.mode:
        answer.known.sort(key=lambda each: round(_gap(answer.values, each.values), 4))
