"""Weigh a problem's answers together, as an examiner would, and mark each."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from vibexam.exams.paper import Rules
from vibexam.marking.reading.reader import Reading
from vibexam.worksheet.problem import Mistake, Option, Part, Problem

from .answer import Answer
from .band import is_close
from .certainty import doubt_mistakes, nearest_first
from .follow_through import FOLLOWS, carry_through, in_si, suits
from .junk import earns_by_entry, is_junk
from .mark import Mark, Verdict
from .mistakes import is_contradicted, matching, misfit, named_mistake
from .slips import carry_miscopy, carry_mistakes, carry_slip

_COMMON = "This earns the share for a common mistake."
_CLOSE = "This is close, but not close enough: keep at least three figures."


class Response(NamedTuple):
    """A response as read. A typed number has a reading; anything else has its mark by the key alone."""

    part: Part
    mark: Mark | None = None
    reading: Reading | None = None  # of a choice too, where the option is in numbers
    option: Option | None = None  # the one that was chosen


def earned(part: Part, share: float) -> float:
    """That share of the part's marks."""
    return round(part.marks * share, 6) + 0.0  # never -0.0


def weigh(problem: Problem, responses: Sequence[Response], rules: Rules) -> list[Mark]:
    """One mark for each response."""
    answers = [each.reading and Answer.of(each.part, each.reading) for each in responses]
    numeric = [answer for answer in answers if answer]
    workings: list[Mapping[int, float]] = []  # the ways in which the student's working may have gone
    if not all(answer.correct for answer in numeric):
        _diagnose(problem, numeric)
        if rules.follow_through:
            workings = _follow(problem, numeric)
        doubt_mistakes(problem, numeric)
    marks = []
    for response, answer in zip(responses, answers, strict=True):
        if response.mark:
            marks.append(_chosen(problem, response, response.mark, answer, workings, rules))
        elif answer:
            marks.append(_typed(answer, rules))
    return marks


def _diagnose(problem: Problem, answers: Sequence[Answer]) -> None:
    for answer in answers:
        if answer.correct:
            continue
        part, reading = answer.part, answer.reading
        found = matching(answer) if reading.whole else []
        answer.known = [each for each in found if not is_contradicted(problem.formula, each, answer, answers)]
        nearest_first(answer)
        if part.options:  # only the mistake that the option was made from
            why = next(option.why for option in part.options if option_values(option) == reading.values)
            made_from = next((each for each in part.mistakes if each.why == why), Mistake(why, ()))
            answer.named, answer.common = (
                made_from if why and (answer.known or not found) else None,
                bool(why),
            )
        else:
            answer.named = named_mistake(part, reading, answer.known, problem.units == "US")
            answer.common = bool(found or answer.mistake)
        answer.junk = reading.whole and is_junk(problem, answer)
        if answer.known == [answer.named]:
            nodes = [node for node, value in answer.known[0].replaced if value != problem.formula[node].value]
            answer.slip = nodes[0] if nodes else None


def option_values(option: Option) -> tuple[float, ...]:
    """An option's numbers, if it has any. An old record keeps them only where there is one."""
    return option.values or (() if option.value is None else (option.value,))


def _follow(problem: Problem, answers: Sequence[Answer]) -> list[Mapping[int, float]]:
    taped = [answer for answer in answers if answer.part.nodes and problem.formula]
    carry_through(problem.formula, taped)
    slips = [*carry_mistakes(problem.formula, answers), *carry_slip(problem, taped)]
    slips += carry_miscopy(problem, taped)
    if all(part.basis is None for part in problem.parts):
        return []
    honest = [answer for answer in taped if answer.reading.whole and not answer.junk]
    own = {node: value for answer in honest for node, value in in_si(answer).items()}
    return [own, *(slip | own for slip in slips)]


def _typed(answer: Answer, rules: Rules) -> Mark:
    part, shown = answer.part, answer.reading.shown(answer.part)
    if answer.correct:
        return Mark("correct", part.marks, reading=shown)
    right, gained, of = answer.tally()
    if not earns_by_entry(answer):
        right = gained = 0
    credit = rules.mistake_credit if answer.common else 0.0
    share = max((right + rules.follow_through * gained) / of, credit)
    if right + gained == of:
        return Mark("follow_through", earned(part, share), answer.remark, reading=shown)

    close = not (answer.mistake or answer.remark) and answer.reading.whole and is_close(part, answer.values)
    notes = (
        answer.mistake or ("" if answer.reading.whole else misfit(part)),
        _COMMON if credit and not answer.mistake else "",
        _CLOSE if close else "",
        _tally(answer, right, gained, of),
        "" if answer.carried else answer.remark,
    )
    verdict: Verdict = "partial" if share else "wrong"
    note = " ".join(filter(None, notes))
    return Mark(verdict, earned(part, share), note, answer.mistake, shown, slip=answer.slip)


def _tally(answer: Answer, right: int, gained: int, of: int) -> str:
    things = "entries"
    if answer.part.mode:
        things = "entries that count (one only sets the scale)"
    elif of < len(answer.right):
        things = "entries that count (zeros earn nothing)"
    if not gained:
        return f"{right} of the {of} {things} {'is' if right == 1 else 'are'} right." if right else ""
    verbs = "is right or follows" if right + gained == 1 else "are right or follow"
    return f"{right + gained} of the {of} {things} {verbs} from your own earlier work."


def _chosen(
    problem: Problem,
    response: Response,
    mark: Mark,
    answer: Answer | None,
    workings: Sequence[Mapping[int, float]],
    rules: Rules,
) -> Mark:
    """A choice stands or falls whole. One that follows from the student's own work takes no penalty."""
    part, option = response.part, response.option
    if option is None or mark.verdict == "correct":
        return mark
    if part.basis is not None and any(suits(problem.formula, part.basis, option, each) for each in workings):
        return Mark("follow_through", earned(part, rules.follow_through), FOLLOWS, reading=mark.reading)
    if answer is None:
        return mark
    credit = rules.mistake_credit if answer.common else 0.0
    if not answer.lost and not answer.correct:
        marks = earned(part, max(rules.follow_through, credit))
        return Mark("follow_through", marks, answer.remark, reading=mark.reading)
    told = answer.mistake or (_COMMON if credit else "")
    note = " ".join(filter(None, (told, "" if any(answer.gained) else answer.remark)))
    verdict: Verdict = "partial" if credit else "wrong"
    marks = earned(part, credit or -rules.negative)
    return Mark(verdict, marks, note, answer.mistake, mark.reading, mark.doubt, answer.slip)
