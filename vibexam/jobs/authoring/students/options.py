"""Test-wise students, who read the options of multiple choice and do no working.

A strategy rates each option of a part, and the student picks at random among those rated highest. They are
given the mean of that pick, which spares the figures some noise. Only right options count.
"""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from statistics import median

from vibexam.markup import plain
from vibexam.worksheet.problem import LETTERS, Option, Part

from .question import Question
from .scores import Answer, Try

Strategy = Callable[[Question, Part, Option], float]
# Each relation is (c, p): one number is c times the other to the power p.
Relations = Sequence[tuple[float, float]]

_SAME: Relations = [(1, 1)]
_TURNS: Relations = [(math.tau, 1), (60 / math.tau, 1), (60, 1), (180 / math.pi, 1)]
_POWERS: Relations = [(1, 2), (1, -1), (math.tau, -1), (60, -1), (1000, -1), (1000 * math.tau, -1)]
_SIMPLE: Relations = [(2, 1), (3, 1), (4, 1), (math.sqrt(2), 1)]
_SLIPS: Relations = [*_TURNS, *_SIMPLE, (1, 2), (1, -1), (-1, 1), (10, 1), (1000, 1), (9.81, 1)]
_NEAR = 0.008  # two numbers printed to three figures may be this far from their ratio


def _related(a: float, b: float, relations: Relations) -> bool:
    return bool(a and b) and any(
        math.isclose(c * x**p, y, rel_tol=_NEAR) for c, p in relations for x, y in ((a, b), (b, a))
    )


def _numeric(question: Question) -> list[Part]:
    return [part for part in question.as_choices.parts if part.values and part.options]


def _across(relations: Relations, question: Question, part: Part, option: Option) -> float:
    """How many other parts offer something in one of these relations to the option."""
    others = [each for each in _numeric(question) if each.name != part.name and each.shape == part.shape]
    return sum(
        any(
            all(
                a == b == 0 or _related(a, b, relations) for a, b in zip(option.values, o.values, strict=True)
            )
            for o in other.options
        )
        for other in others
    )


def _converts(question: Question, part: Part, option: Option) -> float:
    """How many other parts offer what the option converts to, for a student who knows each fixed ratio."""
    count = 0
    for other in _numeric(question):
        power = question.conversion(part, other) if other.name != part.name else None
        if power and part.values[0] and option.values[0]:
            converted = abs(other.values[0]) * abs(option.values[0] / part.values[0]) ** power
            count += any(math.isclose(converted, abs(o.values[0]), rel_tol=_NEAR) for o in other.options)
    return count


def _hub(question: Question, part: Part, option: Option) -> float:
    """How many of the other options look like a slip made on this one."""
    return sum(_related(option.values[-1], o.values[-1], _SLIPS) for o in part.options if o is not option)


def _size(question: Question, part: Part, option: Option) -> float:
    return math.hypot(*option.values) if part.shape else option.values[0]


def _middle(question: Question, part: Part, option: Option) -> float:
    sizes = sorted(_size(question, part, each) for each in part.options)
    return sizes[0] < _size(question, part, option) < sizes[-1]


def _rank(place: int, question: Question, part: Part, option: Option) -> float:
    return sorted(part.options, key=partial(_size, question, part))[place] is option


def _letter(question: Question, part: Part, option: Option) -> float:
    return part.options.index(option)


def _scaled(question: Question, part: Part, option: Option) -> float:
    return part.mode and all(row[0] == 1 for row in part.rows(option.values))


def _shared(question: Question, part: Part, option: Option) -> float:
    """How many entries it has in common with the other options."""
    pairs = (pair for other in part.options for pair in zip(option.values, other.values, strict=True))
    return sum(math.isclose(a, b, rel_tol=_NEAR) for a, b in pairs)


def _signs(question: Question, part: Part, option: Option) -> float:
    """How many signs it has in common with the other options."""
    pairs = (pair for other in part.options for pair in zip(option.values, other.values, strict=True))
    return sum((a < 0) == (b < 0) for a, b in pairs)


def _figures(question: Question, part: Part, option: Option) -> float:
    return sum(
        len(number.replace(".", "").strip("0")) for number in re.findall(r"[\d.]+", plain(option.text))
    )


def _gaps(part: Part, option: Option) -> list[float]:
    def gap(a: float, b: float) -> float:
        return abs(math.log(a / b)) if a * b > 0 else 3.0 * (a != b)

    return [sum(map(gap, option.values, other.values)) for other in part.options if other is not option]


def _apart(question: Question, part: Part, option: Option) -> float:
    return min(_gaps(part, option))


def _central(question: Question, part: Part, option: Option) -> float:
    return -median(_gaps(part, option))


def _in_turn(question: Question, part: Part, option: Option) -> float:
    """Each clue settles what the one before it leaves tied."""
    clues = (_scaled, _converts, _shared, _hub, _middle)
    return sum(clue(question, part, option) / 100**i for i, clue in enumerate(clues))


def _least(strategy: Strategy) -> Strategy:
    return lambda question, part, option: -strategy(question, part, option)


STRATEGIES: dict[str, Strategy] = {
    "conversions between parts": _converts,
    "ratios of 2π or 60 between parts": partial(_across, _TURNS),
    "squares and reciprocals between parts": partial(_across, _POWERS),
    "simple ratios between parts": partial(_across, _SIMPLE),
    "a value that another part repeats": partial(_across, _SAME),
    "a value that no other part repeats": _least(partial(_across, _SAME)),
    "the value that the others are slips of": _hub,
    "a middle value": _middle,
    "the largest": _size,
    "the smallest": _least(_size),
    "the second largest": partial(_rank, -2),
    "the second smallest": partial(_rank, 1),
    "the first letter": _least(_letter),
    "the last letter": _letter,
    "the asked-for scaling": _scaled,
    "the most shared entries": _shared,
    "the commonest signs": _signs,
    "the roundest": _least(_figures),
    "the least round": _figures,
    "the odd one out": _apart,
    "one of the closest pair": _least(_apart),
    "the nearest to the rest": _central,
    "several clues in turn": _in_turn,
}


def reading_options(question: Question) -> Iterator[Try]:
    """One student for each strategy, on the parts whose options are numbers."""
    if parts := _numeric(question):
        for way, strategy in STRATEGIES.items():
            script = tuple(_picked(question, part, strategy) for part in parts)
            earned, out_of = sum(each.marks for each in script), sum(part.marks for part in parts)
            yield Try("test_wise", earned, out_of, f"picks by {way}", script, way)


def _picked(question: Question, part: Part, strategy: Strategy) -> Answer:
    ratings = [round(strategy(question, part, option), 12) for option in part.options]
    picks = [LETTERS[i] for i, rating in enumerate(ratings) if rating == max(ratings)]
    share = (part.answer in picks) / len(picks)
    verdict = {0.0: "wrong", 1.0: "correct"}.get(share, "by luck")
    options = " | ".join(option.text for option in part.options)
    return Answer(
        part.name, part.answer, " or ".join(picks), verdict, share * part.marks, part.marks, options
    )
