"""Answers that anyone could write with no working. Nothing follows from them."""

import math

from vibexam.units import unit
from vibexam.worksheet.acceptance import Values
from vibexam.worksheet.problem import Problem

from .answer import Answer
from .band import is_close

_PRINTED = (1, 1e-3, 1e3, 1e6, 1e9, unit("rpm").factor, unit("deg").factor)  # the units of most givens
_SMALL = 10
_NEAR = 0.15  # the nearest whole number, if it is this near, is the key badly rounded


def _is_small(values: Values) -> bool:
    return all(abs(value) <= _SMALL and math.isclose(value, round(value)) for value in values)


def _is_constant(answer: Answer) -> bool:
    """Whether its entries are all the same, where those of the key are not."""
    return len(set(answer.values)) == 1 < len(set(answer.part.values))


def _is_given(problem: Problem, value: float, size: float) -> bool:
    """Whether it is a given as that may have been printed, or in a unit of this size."""
    in_si = [value * each for each in (size, *_PRINTED)]
    for given in problem.given.values():
        for entry in given if isinstance(given, list) else [given]:
            if isinstance(entry, float):
                for each in in_si:
                    if abs(each - entry) <= 1e-5 * abs(entry):
                        return True
    return False


def is_junk(problem: Problem, answer: Answer) -> bool:
    """Whether a wrong answer is 0 or 1, a constant vector, small whole numbers, or givens copied back."""
    part, values = answer.part, answer.values
    if part.options or answer.correct:
        return False
    right, _, of = answer.tally()
    half_right = 2 * right >= of
    if _is_constant(answer) and (_is_small(values) or not (half_right or answer.mistake)):
        return True
    if answer.mistake and not (part.mode and _is_small(values)):  # the mistake is its working
        return False
    if all(value in (0, 1) for value in values):
        return part.mode or not is_close(part, values)
    # Where the key is in small whole numbers, so are honest wrong answers.
    if _is_small(part.values) and (not part.shape or half_right):
        return False
    if not part.mode and half_right:
        return False
    if _is_small(values):
        return part.mode or not (answer.within(_NEAR) and values == tuple(map(round, part.values)))
    size = unit(part.unit).factor
    return all(_is_given(problem, value, size) for value in values) and not is_close(part, values)


def earns_by_entry(answer: Answer) -> bool:
    """A constant vector, or a starting vector for a mode shape, has an entry right only by luck."""
    return not (answer.junk and (_is_constant(answer) or (answer.part.mode and answer.lost)))
