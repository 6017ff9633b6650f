"""Rules of an exam that are each allowed, but that combine badly or do nothing."""

from collections.abc import Iterator

from .paper import Exam, Paper
from .plan import Plan

_THREE_FIGURES = 0.005  # how far rounding to three figures can move a number


def rule_doubts(plan: Plan, paper: Paper) -> Iterator[str]:
    """What the exam file may not have meant. `paper` is any one of the exam's."""
    rules = plan.exam.rules
    if rules.mistake_credit > rules.follow_through:
        yield (
            "mistake_credit is above follow_through, so a new mistake earns more than right working from an "
            "earlier one. Lower mistake_credit."
        )
    if narrow := [n for n, q in enumerate(plan.questions, 1) if 0 < (q.tolerance or 0) < _THREE_FIGURES]:
        yield (
            f"{_questions(narrow)}: the paper asks for three figures, and a tolerance under 0.5 % can refuse "
            "a right answer given to three. Widen it, or leave it out."
        )
    yield from _of_options(plan.exam, paper)


def _of_options(exam: Exam, paper: Paper) -> Iterator[str]:
    rules, numbered = exam.rules, list(enumerate(paper.problems, 1))
    options = [n for n, problem in numbered if any(part.options for part in problem.parts)]
    numeric = [n for n, problem in numbered if any(part.options and part.values for part in problem.parts)]
    shares = {slot.number: rules.negative if slot.negative is None else slot.negative for slot in exam.slots}
    if rules.mistake_credit and numeric:
        penalised = [number for number in numeric if shares[number]]
        instead = " instead of losing them by negative marking" if penalised else ""
        yield (
            f"{_questions(penalised or numeric)}: many wrong options are named mistakes, so with "
            f"mistake_credit a wrong guess can earn marks{instead}. Leave mistake_credit out."
        )
    if rules.attempt == "best" and options:
        yield (
            f'{_questions(options)}: with attempt = "best", a student can try each option in turn. '
            'Limit the attempts on your platform, or use "first" or "latest".'
        )
    if rules.negative and not options:
        yield "negative applies only to options, and this exam has none. Leave it out, or set format."
    if idle := [slot.number for slot in exam.slots if slot.negative and slot.number not in options]:
        yield f"{_questions(idle)}: negative applies only to options. Leave it out, or set format."


def _questions(numbers: list[int]) -> str:
    return f"question{'s' if numbers[1:] else ''} {', '.join(map(str, numbers))}"
