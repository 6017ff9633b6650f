"""Students who slip once and then work on without fault, keeping three figures."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from random import Random
from typing import NamedTuple

import numpy as np

from vibexam import units
from vibexam.marking.judging.mark import Mark
from vibexam.markup import plain
from vibexam.worksheet.acceptance import accepts
from vibexam.worksheet.authoring.sheet import Worksheet
from vibexam.worksheet.filled import Filled
from vibexam.worksheet.problem import LETTERS, Part
from vibexam.worksheet.replays import bands, by_hand
from vibexam.worksheet.tape.formula import downstream

from .question import Answers, Question, is_finite, suited
from .scores import Try

_OFFERED = 0.03  # a student takes an option this near to their own value for theirs


class _Planted(NamedTuple):
    student: str
    replaced: Mapping[int, float]
    why: str = ""  # of a named mistake


def mistaken(question: Question, chance: Random) -> Iterator[Try]:
    """One student for each named mistake, who also sits the question as multiple choice."""
    for slip in bands.slips(question.sheet, list(question.worked.keys.values())):
        planted = _Planted(f"makes the mistake: {plain(slip.why)}", slip.replaced, slip.why)
        answers = solved_again(question, slip.replaced, chance)
        if answers is None:
            answers = _by_hand(question, question.sheet, slip.replaced, chance)
        yield from _judged(question, "mistake", planted, answers)
        yield from _on_choices(question, planted, answers)


def miscopying(question: Question, chance: Random) -> Iterator[Try]:
    """One student for each way of miscopying a given, who solves the problem that they wrote down."""
    givens = [entry for given in question.sheet.givens.values() for entry in given.entries if entry]
    for miscopy in (_wrong_digit, _swapped_digits, _slipped_unit, _neighbour):
        for given in chance.sample(givens, len(givens)):
            size, scale = given.notation.size(given.shown), given.notation.scale(given.shown)
            printed = units.rounded(float(given) / size, 9)
            others = [float(each) / size for each in givens if each.shown == given.shown]
            copied = miscopy(printed, scale, others, chance)
            if not copied or math.isclose(copied, printed):
                continue
            replaced = {given.index: copied * size}
            if answers := solved_again(question, replaced, chance):
                student = f"copies {plain(given.label)} as {copied:g}"
                yield from _judged(question, "miscopy", _Planted(student, replaced), answers)
                break


def _digits(printed: float) -> tuple[list[str], int]:
    """The digits that are printed, less leading zeros, and the power of ten of the last."""
    mantissa, exponent = f"{abs(printed):.8e}".split("e")
    digits = mantissa.replace(".", "").rstrip("0")
    return list(digits), int(exponent) - len(digits) + 1


def _wrong_digit(printed: float, scale: float, others: list[float], chance: Random) -> float:
    digits, power = _digits(printed)
    place = chance.randrange(len(digits))
    digits[place] = chance.choice([d for d in "0123456789"[place == 0 :] if d != digits[place]])
    return math.copysign(float(f"{''.join(digits)}e{power}"), printed)


def _swapped_digits(printed: float, scale: float, others: list[float], chance: Random) -> float:
    digits, power = _digits(printed)
    if len(digits) > 1:
        place = chance.randrange(len(digits) - 1)
        digits[place], digits[place + 1] = digits[place + 1], digits[place]
    return math.copysign(float(f"{''.join(digits)}e{power}"), printed)


def _slipped_unit(printed: float, scale: float, others: list[float], chance: Random) -> float:
    """The number goes into a formula as it stands, or its point moves one place."""
    return printed * chance.choice([10, 0.1] if math.isclose(scale, 1) else [10, 0.1, 1 / scale, 1 / scale])


def _neighbour(printed: float, scale: float, others: list[float], chance: Random) -> float:
    return chance.choice([each for each in others if not math.isclose(each, printed)] or [printed])


def solved_again(question: Question, replaced: Mapping[int, float], chance: Random) -> Answers | None:
    """The template worked afresh with some givens changed, so that iterations run to their own limits.

    None if something other than givens is replaced, or if the problem then makes no sense.
    """
    worked, old = question.worked, question.sheet
    if not replaced.keys() <= {node for given in old.givens.values() for node in given.nodes}:
        return None
    pins = dict(worked.given)
    for name, given in old.givens.items():
        values = [replaced.get(entry.index, float(entry)) for entry in given.entries]
        pins[name] = values if given.shape else values[0]
    sheet = Filled(worked.template.id, worked.template.symbols, replace(worked.request, given=pins))
    sheet.dice = old.dice  # what was picked, such as a material, stays
    try:
        worked.template.build(Worksheet(sheet))
    except Exception:  # a template need not cope with values that it never draws
        return None
    if any(p.name not in sheet.results or sheet.results[p.name].shape != p.shape for p in question.numeric):
        return None
    sheet.close()
    return _by_hand(question, sheet, {}, chance)


def _by_hand(question: Question, sheet: Filled, replaced: Mapping[int, float], chance: Random) -> Answers:
    worded = {p.name: sheet.worded.get(p.name, p) for p in question.parts if not p.values}
    wanted = [node for part in question.numeric for node in sheet.results[part.name].nodes]
    wanted += [p.basis for name, p in worded.items() if p.basis is not None and name in sheet.worded]
    values = by_hand.working(sheet, wanted, chance.choice(by_hand.HABITS), chance, replaced)
    answers: Answers = {part.name: by_hand.written(sheet, part.name, values) for part in question.numeric}
    for part in question.parts:
        if own := worded.get(part.name):
            letters = suited(own, values[own.basis]) if own.basis in values else own.answer
            chosen = [own.options[LETTERS.index(letter)].text for letter in letters]
            found = [LETTERS[i] for i, option in enumerate(part.options) if option.text in chosen]
            answers[part.name] = "".join(found) or part.answer
    return answers


def _spoiled(question: Question, answers: Answers) -> list[Part]:
    """The parts whose answers are not right, in the order of working."""

    def is_right(part: Part, answer: Sequence[float] | str) -> bool:
        return answer == part.answer if isinstance(answer, str) else accepts(part, answer)

    return [part for part in question.parts if not is_right(part, answers[part.name])]


def _lost(question: Question, marks: Mapping[str, Mark]) -> list[Part]:
    return [part for part in question.parts if marks[part.name].marks < part.marks - 1e-9]


def _charged_once(question: Question, spoiled: list[Part], lost: list[Part]) -> bool:
    """Whether one part at most is lost, and that one is not worked from another that the slip spoiled."""
    return len(lost) <= 1 and not any(each in spoiled for part in lost for each in question.sources(part))


def _judged(question: Question, measure: str, planted: _Planted, answers: Answers) -> Iterator[Try]:
    # A student who meets the root of a negative number knows that they have slipped.
    if not all(map(is_finite, answers.values())) or not (spoiled := _spoiled(question, answers)):
        return
    marks = question.hand_in(answers)
    lost, script = _lost(question, marks), question.script(answers, marks)
    once = _charged_once(question, spoiled, lost)
    yield Try(measure, once, 1, planted.student, script)
    yield Try("unnoticed", not lost, 1, planted.student, script)
    if len(spoiled) > 1:
        yield Try("carried", once, 1, planted.student, script)
    if truths := [true for mark in marks.values() for true in _diagnoses(question, planted, mark)]:
        yield Try("misdiagnosed", not all(truths), 1, planted.student, script)


def _diagnoses(question: Question, planted: _Planted, mark: Mark) -> Iterator[bool]:
    """Whether the named mistake that a mark gives is the one made, and likewise the step that it blames."""
    slips = bands.slips(question.sheet, list(question.worked.keys.values())) if mark.mistake else ()
    if named := [slip for slip in slips if plain(slip.why) in plain(mark.mistake)]:
        yield any(
            slip.why == planted.why or _alike(question, slip.replaced, planted.replaced) for slip in named
        )
    blamed = [step.symbol for step in question.problem.steps if step.node == mark.slip]
    if blamed:
        nodes = [node for node, each in question.sheet.quantities.items() if each.symbol in blamed]
        yield any(_passes_through(question, planted.replaced, node) for node in nodes)


def _alike(question: Question, one: Mapping[int, float], other: Mapping[int, float]) -> bool:
    """Whether two slips are the same thing under two names: they give the same answers throughout."""
    first, second = question.worked_on(one), question.worked_on(other)
    return all(np.allclose(first[p.name], second[p.name], rtol=1e-3, atol=0) for p in question.numeric)


def _passes_through(question: Question, replaced: Mapping[int, float], node: int) -> bool:
    """Whether the node is the slip itself, or a step through which alone the slip reaches any answer."""
    reached = downstream(question.formula, replaced, stops=[node])
    asked = {each for nodes in question.nodes.values() for each in nodes}
    return node in replaced or (node in reached and reached.isdisjoint(asked - {node}))


def _on_choices(question: Question, planted: _Planted, answers: Answers) -> Iterator[Try]:
    """The student picks the options nearest to their own values, if the first wrong one is on offer."""
    if not all(map(is_finite, answers.values())):
        return
    picked, gaps = dict(answers), {}
    for part in question.as_choices.parts:
        own = answers.get(part.name, "")
        if part.options and not isinstance(own, str):
            distances = [_distance(own, option.values) for option in part.options]
            gaps[part.name] = min(distances)
            picked[part.name] = LETTERS[distances.index(min(distances))]
    spoiled = _spoiled(question, answers)
    if spoiled and gaps.get(spoiled[0].name, math.inf) < _OFFERED:
        marks = question.hand_in(picked, choice=True)
        once = _charged_once(question, spoiled, _lost(question, marks))
        yield Try("mistake_choice", once, 1, planted.student, question.script(picked, marks, choice=True))


def _distance(own: Sequence[float], offered: Sequence[float]) -> float:
    return math.dist(own, offered) / (max(math.hypot(*own), math.hypot(*offered)) or 1)


def closer(question: Question, chance: Random) -> Iterator[Try]:
    """Four students are ever further out in one entry, the first within the band, and carry it on."""
    part = chance.choice([part for part in question.numeric if _feeds(question, part)] or question.numeric)
    entry, sign = chance.randrange(len(part.values)), chance.choice([-1, 1])
    rungs = []
    for bands_out in (0.9, 2, 6, 20):
        values = list(part.values)
        values[entry] += sign * bands_out * part.tolerances[entry]
        answers = question.worked_on(question.in_si(part, values))
        if all(map(is_finite, answers.values())):
            marks = question.hand_in(answers)
            rungs.append(
                (sum(mark.marks for mark in marks.values()), bands_out, question.script(answers, marks))
            )
    for (earned, near, script), (more, far, _) in pairwise(rungs):
        student = f"is {near:g} half-bands out in {part.name}; {far:g} out earns {more:g}"
        yield Try("closer", earned >= more - 1e-9, 1, student, script)


def _feeds(question: Question, part: Part) -> bool:
    return any(part in question.sources(later) for later in question.parts)
