"""Students who do no work: they write junk, or they guess."""

import math
from collections.abc import Callable, Iterator, Sequence
from random import Random

from vibexam import units
from vibexam.worksheet.acceptance import accepts
from vibexam.worksheet.problem import Part

from .question import Answers, Question, is_finite
from .scores import Try

GUESSERS = 2  # on each draw


def _whole_numbers(question: Question, part: Part, chance: Random) -> list[float]:
    if part.mode:
        return [float(i + 1) for row in part.rows(part.values) for i in range(len(row))]
    return [float(chance.randint(1, 5)) for _ in part.values]


def _constant(question: Question, part: Part, chance: Random) -> list[float]:
    return [1.0 if part.mode else float(chance.randint(2, 3))] * len(part.values)


def _starting_vectors(question: Question, part: Part, chance: Random) -> list[float]:
    """(1, 1, 1) for the first mode and (1, 0, −1) for any other; a unit matrix; and 1 for a number."""
    width = part.shape[-1] if part.shape else 1
    places = [divmod(i, width) for i in range(len(part.values))]
    if not part.mode:
        return [float(row == column or len(part.shape) < 2) for row, column in places]
    earlier = [each for each in question.numeric if each.mode].index(part)
    return [1 - 2 * column / max(width - 1, 1) if earlier + row else 1.0 for row, column in places]


def _zeros(question: Question, part: Part, chance: Random) -> list[float]:
    return [0.0] * len(part.values)


def _givens(question: Question, part: Part, chance: Random) -> list[float]:
    """Givens of the kind asked for, in its unit; failing those, any numbers that the question prints."""
    sheet, result = question.sheet, question.sheet.results[part.name]
    givens = [entry for given in sheet.givens.values() for entry in given.entries if entry]
    kind = units.unit(result.unit).dimension
    alike = [float(each) / result.size for each in givens if units.unit(each.unit).dimension == kind]
    numbers = alike or [float(each) / sheet.notation.size(each.shown) for each in givens] or [1.0]
    start = 0 if part.shape else chance.randrange(len(numbers))
    return [numbers[(start + i) % len(numbers)] for i in range(len(part.values))]


_JUNK: dict[str, Callable[[Question, Part, Random], list[float]]] = {
    "small whole numbers": _whole_numbers,
    "constant vectors": _constant,
    "starting vectors": _starting_vectors,
    "zeros": _zeros,
    "givens copied back": _givens,
}


def junk(question: Question, chance: Random) -> Iterator[Try]:
    """Two students for each kind of junk: one writes it everywhere, and one works on from it."""
    counted = [part for part in question.parts if not _is_conversion(question, part)]
    for kind, make in _JUNK.items():
        everywhere = {part.name: make(question, part, chance) for part in question.numeric}
        for way, answers in (
            (kind, Answers(everywhere)),
            (f"{kind}, worked on", _worked_on(question, everywhere)),
        ):
            marks = question.hand_in(answers)
            # No marker can refuse an option that happens to be right.
            paid = [p for p in counted if p.values or marks[p.name].verdict != "correct"]
            written = [p for p in question.numeric if answers[p.name] is everywhere[p.name]]
            unearned = [p for p in paid if not _is_due(question, p, answers, written)]
            for measure, parts in (("junk", unearned), ("junk_in_all", paid)):
                earned, script = sum(marks[p.name].marks for p in parts), question.script(answers, marks)
                yield Try(measure, earned, question.marks, f"writes {way}", script, way)


def _is_due(question: Question, part: Part, answers: Answers, written: Sequence[Part]) -> bool:
    """Whether the other targets demand these marks, for the very same answers from an honest student.

    They do for an answer that was worked out and is right, and for all that one named mistake leads to.
    """
    if part.values and part not in written and accepts(part, _numbers(answers, part)):
        return True
    needed = [*question.sources(part), part]
    for slip in question.mistakes:
        if all(_agree(answers.get(p.name), slip[p.name]) for p in needed):
            return not accepts(part, _numbers(answers, part)) if part.values else True
    return False


def _numbers(answers: Answers, part: Part) -> Sequence[float]:
    answer = answers[part.name]
    return () if isinstance(answer, str) else answer


def _agree(one: Sequence[float] | str | None, other: Sequence[float] | str) -> bool:
    if one is None or isinstance(one, str) or isinstance(other, str):
        return one == other
    return all(math.isclose(a, b, rel_tol=0.01) for a, b in zip(one, other, strict=True))


def _is_conversion(question: Question, part: Part) -> bool:
    earlier = question.numeric[: question.numeric.index(part)] if part.values else []
    return any(question.conversion(each, part) for each in earlier)


def _worked_on(question: Question, junk: dict[str, list[float]]) -> Answers:
    """Junk for the parts that start from the data, and the right formulas for those that follow from them."""
    answers: Answers = {}
    replaced: dict[int, float] = {}
    for part in question.parts:
        followed = question.worked_on(replaced)[part.name] if question.sources(part) else None
        if followed is not None and is_finite(followed):
            answers[part.name] = followed if isinstance(followed, str) else _three_figures(followed)
        elif part.values:
            answers[part.name] = junk[part.name]
        if not isinstance(answer := answers.get(part.name, ""), str):
            replaced |= question.in_si(part, answer)
    return answers


def _three_figures(values: Sequence[float]) -> list[float]:
    return [float(f"{value:.2e}") for value in values]


def guessing(question: Question, chance: Random) -> Iterator[Try]:
    """Each number is guessed on its own, within a factor of 3. Only what follow-through adds is counted."""
    for _ in range(GUESSERS):
        answers: Answers = {part.name: _guess(part, chance) for part in question.numeric}
        marks = question.hand_in(answers)
        gain = sum(mark.marks for mark in marks.values())
        if gain:
            gain -= sum(mark.marks for mark in question.hand_in(answers, follow_through=False).values())
        yield Try("guess", max(gain, 0), question.marks, "guesses", question.script(answers, marks))


def _guess(part: Part, chance: Random) -> list[float]:
    """A mode shape keeps the 1 that it is scaled to."""
    guesses = [v if part.mode and v == 1 else v * 3 ** chance.uniform(-1, 1) for v in part.values]
    return _three_figures(guesses)
