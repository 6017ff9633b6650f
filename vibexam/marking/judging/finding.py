"""The one given or step whose value would explain several wrong answers, and whether to believe it.

A slip is believed if it explains the first wrong answer that it reaches and another, and spoils no right
one. A value that was solved for fits one answer by construction, so it must also explain every wrong answer
that it reaches, or else four numbers.
"""

from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from vibexam.worksheet.acceptance import NARROWEST
from vibexam.worksheet.tape.formula import Formula, Impossible, upstream

from .answer import Answer
from .fitting import Fits, fits, misfit
from .follow_through import follows
from .junk import earns_by_entry

WIDEST_AFTER_SLIP = 0.25  # how far a band may grow where a slip makes rounding matter more
SHAPE_AFTER_SLIP = 0.1  # of its largest entry: the band of a shape, in a system never screened for rounding
_NEARLY = 6  # bands: within these, a miss may be due to that rounding
_NAMED = ("given", "constant", "step")


class Slip(NamedTuple):
    node: int
    value: float
    first: Answer  # the first that it reaches
    certain: bool  # whether no other explanation fits as well


def find_slip(formula: Formula, answers: Sequence[Answer]) -> Slip | None:
    """The slip that explains most. Answers come in the order asked, each with a value for every entry."""
    if not any(answer.lost for answer in answers):
        return None
    # An answer that is accepted, but only thanks to a wide band, may be where a slip first shows.
    # What follows from a lost shape can confirm a slip in it, which spares the rest of its entries.
    shape_lost = any(each.lost and each.part.mode and len(each.right) > 1 for each in answers)
    off = [
        i
        for i, each in enumerate(answers)
        if (not each.within(NARROWEST) if each.correct else each.lost or shape_lost)
    ]
    if len(off) < 2:
        return None
    above = [upstream(formula, answers[i].part.nodes, inputs=True) for i in off]
    shared = sorted(node for node, count in Counter(n for each in above for n in each).items() if count > 1)
    # A slip in an answer itself has been carried already.
    asked = {node for each in answers if not each.mistake for node in each.part.nodes}
    suspects = [n for n in shared if formula[n].op in _NAMED and formula[n].value and n not in asked]
    if not suspects:
        return None

    # From here on, an array has a row for each answer and a column for each supposed slip.
    with np.errstate(all="ignore"):
        found = fits(formula, suspects, answers, off)
        far = np.array([misfit(*pair) for pair in zip(answers, found.centres, strict=True)])
        from_key = np.array([misfit(each, np.array(each.part.values)[:, None]) for each in answers])
    correct = np.array([[each.correct] for each in answers])
    possible = ~(correct & (far > np.maximum(1, 1.001 * from_key))).any(axis=0)
    far, from_key, correct, answers = far[off], from_key[off], correct[off], [answers[i] for i in off]
    reaches = np.array([[node in each for node in range(max(suspects) + 1)] for each in above])[
        :, found.nodes
    ]
    _allow_for_rounding(formula, answers, found, far, possible, reaches & ~correct)

    # To explain an answer, a slip must lead much nearer to it than the key is.
    explained = far <= np.minimum(1, from_key * np.where(correct, 0.25, 0.5))
    evidence = _evidence(answers, explained, found.common)
    numbers = np.array([2 if each.part.shape else 1 for each in answers]) @ evidence
    unexplained = reaches & ~correct & (far > 1)
    possible &= ~(unexplained & (explained.cumsum(axis=0) == 0)).any(axis=0)  # it must show from the first
    # Later work would have used a wrong answer, so a slip that passes over one is not the student's.
    feeds = np.array(
        [
            [a is not b and not each.isdisjoint(a.part.nodes) for a in answers]
            for b, each in zip(answers, above, strict=True)
        ]
    )
    passed_over = np.array([[each.lost] for each in answers]) & ~reaches
    possible &= ~(explained & (feeds @ passed_over)).any(axis=0)
    confirmed = found.common | ~unexplained.any(axis=0) | (numbers > 3)
    believed = possible & (evidence.sum(axis=0) > 1) & confirmed
    if not believed.any():
        return None

    # Of two that explain as much, the one that leaves fewer answers wrong.
    merit = numbers + (evidence & ~correct).sum(axis=0) / (len(answers) + 1)
    fullest = np.flatnonzero(believed & (merit == merit[believed].max()))
    worst = np.where(explained, far, 0).max(axis=0)
    best = min(fullest, key=lambda column: (not found.common[column], worst[column]))
    node, value = int(found.nodes[best]), float(found.values[best])
    first = answers[(explained | (~correct & (far <= 1)))[:, best].argmax()]
    certain = (found.nodes[fullest] == node).all() and np.allclose(found.values[fullest], value, 0.1, 0)
    return Slip(node, value, first, bool(certain))


def _allow_for_rounding(
    formula: Formula, answers: Sequence[Answer], found: Fits, far: Any, possible: Any, spoiled: Any
) -> None:
    """Where no slip quite fits, try the nearest with the rounding that its own values bring. Mends `far`."""
    worst = np.where(spoiled, far, 0).max(axis=0)
    worst[~possible | (spoiled.sum(axis=0) < 2) | (far.min(axis=0) > 0.5)] = np.inf
    column = worst.argmin()
    if not 1 < worst[column] <= _NEARLY:
        return
    replaced = {int(found.nodes[column]): float(found.values[column])}
    for row in np.flatnonzero(spoiled[:, column] & (far[:, column] > 1)).tolist():
        try:
            most = SHAPE_AFTER_SLIP if answers[row].part.mode else WIDEST_AFTER_SLIP
            if all(follows(formula, answers[row], replaced, most)):
                far[row, column] = 1
        except Impossible:
            return


def _evidence(answers: Sequence[Answer], explained: Any, common: Any) -> Any:
    """Junk proves nothing, unless the slip also explains an honest answer, or a whole list."""
    junk = np.array([each.junk for each in answers])
    lists = np.array(
        [each is answers[0] and len(each.values) > 2 and earns_by_entry(each) for each in answers]
    )
    vouched = explained[~junk | lists].any(axis=0)
    if any(each.limiting for each in answers):  # any wild value would fit those
        vouched &= common
    return explained & (~junk[:, None] | vouched)
