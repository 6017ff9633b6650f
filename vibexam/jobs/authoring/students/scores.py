"""What the students earn, what they should earn, and whether a miss could be chance."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

EXAMPLES = 3  # kept for each way of playing
FALSE_ALARM = 0.001  # the most often that a template which just meets a target is said to miss it


class Measure(NamedTuple):
    """One figure, with its target for a single template."""

    heading: str
    says: str  # completes "40% ..."
    target: float | None = None
    least: bool = False  # whether the target is a floor, not a ceiling

    @property
    def bound(self) -> str:
        """The target, for a table."""
        if self.target is None:
            return ""
        sign = "≥" if self.least else "≤"
        return "100%" if self.target == 1 else f"{sign}{self.target:.0%}"

    def falls_short(self, share: float) -> bool:
        """Whether a share misses the target or, where there is none, perfection."""
        target = float(self.least) if self.target is None else self.target
        return share < target if self.least else share > target


MEASURES = {
    "mistake": Measure("Mistake", "of named mistakes cost one part only", 0.98, least=True),
    "miscopy": Measure("Miscopy", "of miscopied givens cost one part only", 0.98, least=True),
    "junk": Measure("Junk", "of the marks go to junk", 0.15),
    "guess": Measure("Guess", "of the marks go to guesses as follow-through", 0.02),
    "test_wise": Measure("Test-wise", "of the marks on multiple choice need no working", 0.30),
    "misdiagnosed": Measure("Wrong note", "of diagnoses name a slip that was not made"),
    "closer": Measure("Closer", "of closer answers earn no less", 1.0, least=True),
    "carried": Measure("Carried", "of slips that spoil several parts cost one only", least=True),
    "mistake_choice": Measure("Choice", "of named mistakes on multiple choice cost one part", least=True),
    "junk_in_all": Measure("All junk", "of the marks go to junk, with those due to an honest student"),
    "unnoticed": Measure("Free", "of slips that spoil an answer cost nothing"),
}


class Answer(NamedTuple):
    """One part of a student's script."""

    part: str
    key: str
    response: str
    verdict: str
    marks: float
    out_of: float
    note: str = ""


class Try(NamedTuple):
    """One student's attempt at one draw, which adds `amount` out of `out_of` to a measure."""

    measure: str
    amount: float
    out_of: float
    student: str  # what they did
    answers: tuple[Answer, ...]
    way: str = ""  # the strategy, where a measure keeps several apart


@dataclass
class Score:
    """The tries of one way of playing."""

    tries: int = 0
    draws: dict[str, tuple[float, float]] = field(default_factory=dict)  # by seed: so many, out of so many
    examples: list[tuple[float, str, Try]] = field(default_factory=list)  # how bad, the seed and the try

    @property
    def share(self) -> float:
        return pooled([self])

    @property
    def error(self) -> float:
        """The standard error of the share, with each draw as one sample."""
        share, draws = self.share, self.draws.values()
        scatter = math.hypot(*(amount - share * out_of for amount, out_of in draws))
        return scatter / (sum(out_of for _, out_of in draws) or 1)

    def add(self, seed: str, attempt: Try) -> None:
        """Count a try, and keep it if it is among the worst."""
        amount, out_of = self.draws.get(seed, (0, 0))
        self.draws[seed] = amount + attempt.amount, out_of + attempt.out_of
        self.tries += 1
        share = attempt.amount / attempt.out_of
        harm = 1 - share if MEASURES[attempt.measure].least else share
        if harm > 0:
            self.examples = sorted([*self.examples, (harm, seed, attempt)], key=lambda e: -e[0])[:EXAMPLES]


def pooled(scores: Iterable[Score]) -> float:
    """The share over all the tries of these scores."""
    draws = [draw for score in scores for draw in score.draws.values()]
    return sum(amount for amount, _ in draws) / (sum(out_of for _, out_of in draws) or 1)


@dataclass
class Scores:
    """One template's scores, by measure and then by way of playing."""

    measures: dict[str, dict[str, Score]] = field(default_factory=dict)

    def add(self, seed: str, tries: Iterable[Try]) -> None:
        """Count the tries made on one draw."""
        for attempt in tries:
            ways = self.measures.setdefault(attempt.measure, {})
            ways.setdefault(attempt.way, Score()).add(seed, attempt)

    def best(self, measure: str) -> tuple[str, Score]:
        """The way of playing that scores most. Of several, luck flatters it."""
        return max(self.measures[measure].items(), key=lambda item: item[1].share)

    def misses(self) -> Iterator[tuple[str, str]]:
        """Each target that is missed by more than chance allows: a sentence, and a seed that shows it."""
        for name, ways in self.measures.items():
            measure, (way, score) = MEASURES[name], self.best(name)
            if measure.target is not None and beyond_chance(score, measure, len(ways)):
                how = f" ({way})" if way else ""
                sentence = f"{score.share:.0%} {measure.says}{how}; the target is {measure.bound}"
                yield sentence, score.examples[0][1]

    def summary(self) -> dict[str, object]:
        """As JSON."""
        return {name: self._summary(name) for name in MEASURES if name in self.measures}

    def _summary(self, name: str) -> dict[str, object]:
        way, score = self.best(name)
        return {
            "share": score.share,
            "target": MEASURES[name].target,
            "tries": score.tries,
            "strategy": way,
            "strategies": {each: found.share for each, found in self.measures[name].items() if each},
            "examples": [
                {"seed": seed, "student": each.student, "answers": [a._asdict() for a in each.answers]}
                for _, seed, each in score.examples
            ],
        }


def beyond_chance(score: Score, measure: Measure, ways: int = 1) -> bool:
    """Whether the score misses its target by more than the luck of the draws explains.

    Tries on one draw stand or fall together, so a draw counts once. Hoeffding's bound in its relative
    entropy form holds for any shares from 0 to 1, and the best of several ways is allowed that many chances.
    """
    if measure.target is None:
        return False
    found = sum(amount / out_of for amount, out_of in score.draws.values()) / len(score.draws)
    found, allowed = (1 - found, 1 - measure.target) if measure.least else (found, measure.target)
    if found <= allowed:
        return False
    if allowed == 0:
        return True
    entropy = sum(p * math.log(p / q) for p, q in ((found, allowed), (1 - found, 1 - allowed)) if p > 0)
    return len(score.draws) * entropy > math.log(ways / FALSE_ALARM)
