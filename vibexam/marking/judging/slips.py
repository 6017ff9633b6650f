"""One slip costs one part: the first that it reaches. The later parts that agree with it follow through.

Answers come in the order asked, and those that follow from other answers are already credited.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress

from vibexam.units import number_text, unit, unit_text
from vibexam.worksheet.acceptance import hits
from vibexam.worksheet.problem import Problem
from vibexam.worksheet.tape.formula import Formula, Impossible, values_with

from .answer import Answer
from .finding import SHAPE_AFTER_SLIP, WIDEST_AFTER_SLIP, find_slip
from .follow_through import follows, in_si
from .miscopies import miscopied

SAME_SLIP = "This follows from the same slip as an earlier part, and that is charged only once."
_SHARED = "Your answers fit one slip in the working that they share, and it is charged only here."


def carry_mistakes(formula: Formula, answers: Sequence[Answer]) -> list[dict[int, float]]:
    """Credit the later answers that agree with a named mistake. Returns what each such mistake replaces."""
    found = []
    for place, first in enumerate(answers):
        if not first.lost or not first.named or first.junk:
            continue
        for replaced in (dict(each.replaced) for each in first.known if each.replaced):
            _credit(formula, answers, first, replaced)
            found.append(replaced)
        for each in answers[place + 1 :]:
            if each.reading.whole and not each.junk and each.named and each.named.cause == first.named.cause:
                each.gain([True] * len(each.right), SAME_SLIP)
    return found


def _credit(
    formula: Formula, answers: Sequence[Answer], first: Answer, replaced: Mapping[int, float]
) -> None:
    """Credit what agrees with the slip after its first answer: worked exactly, or from their own answers."""
    for answer in answers[answers.index(first) + 1 :]:
        if not answer.lost or not answer.part.nodes:
            continue
        own = {
            node: value
            for each in answers
            if each.reading.whole and each.part.nodes and not each.junk
            for node, value in in_si(each).items()
            if node < min(answer.part.nodes)
        }
        for working in (replaced, {**replaced, **own}) if own else (replaced,):
            with suppress(Impossible):
                answer.gain(follows(formula, answer, working, WIDEST_AFTER_SLIP), SAME_SLIP)
            if not answer.lost:
                answer.junk = False
                break


def carry_slip(problem: Problem, answers: Sequence[Answer]) -> list[dict[int, float]]:
    """Credit all but the first of the answers that one slip explains. Returns the slip, if there is one."""
    slip = find_slip(problem.formula, [answer for answer in answers if answer.reading.whole])
    if slip is None:
        return []
    replaced = {slip.node: slip.value}
    _credit(problem.formula, answers, slip.first, replaced)
    for answer in answers[answers.index(slip.first) + 1 :]:
        if answer.lost and answer.part.mode and answer.reading.whole and not answer.junk:
            with suppress(Impossible):
                _credit_shape(problem.formula, answer, replaced)
    if not slip.first.correct:
        _charge(problem, slip.first, slip.node if slip.certain else None, slip.value)
    return [replaced]


def _credit_shape(formula: Formula, answer: Answer, replaced: Mapping[int, float]) -> None:
    """Once a slip is confirmed, a shape follows if it is roughly that of the changed system."""
    part = answer.part
    centres = tuple(values_with(formula, replaced, part.nodes))
    if all(value == formula[node].value for node, value in zip(part.nodes, centres, strict=True)):
        return
    widths = [SHAPE_AFTER_SLIP * max(map(abs, row)) for row in part.rows(centres) for _ in row]
    if all(hits(part, answer.values, centres, widths)):
        answer.gain([True] * len(answer.right), SAME_SLIP)


def carry_miscopy(problem: Problem, answers: Sequence[Answer]) -> list[dict[int, float]]:
    """The same, where several answers are still lost and one miscopied given leads to them all."""
    replaced, explained = miscopied(problem, [answer for answer in answers if answer.reading.whole])
    if not explained:
        return []
    first, *later = explained
    for answer in later:
        answer.junk = False
        answer.gain([True] * len(answer.right), SAME_SLIP)
    if first.part.mode:
        first.lose_one_entry()
    first.junk, first.carried, first.remark = False, False, "" if first.mistake else _SHARED
    return [replaced]


def _charge(problem: Problem, first: Answer, node: int | None, value: float) -> None:
    """Tell the first answer of the slip. A mode shape loses one entry for it: the rest follow."""
    first.junk = False
    if first.part.mode:
        first.lose_one_entry()
    if any(node in dict(each.replaced) for each in first.known):
        return
    if first.known:  # it matched by chance: the later answers do not follow from that mistake
        first.known, first.named, first.slip = [], None, None
    first.carried = False
    step = next((step for step in problem.steps if step.node == node), None)
    if step is None:
        first.remark = _SHARED
        return
    name = f"${step.symbol}$, the {step.title}" if step.title else f"${step.symbol}$"
    first.slip, first.remark = step.node, f"Your answers fit one slip, in {name}"
    if not problem.symbols:
        size, shown = unit(step.unit).factor, unit_text(step.unit)
        taken = f"{number_text(value / size, 2)} {shown}".strip()
        right = f"{number_text(problem.formula[step.node].value / size, 4)} {shown}".strip()
        if taken != right:
            first.remark += f": they come from about {taken}, where it is {right}"
    first.remark += ". It is charged only here."
