"""Possible copying: wrong answers to several questions that are all right for one other paper.

Each question's numbers are drawn apart from every other's. So, if nobody copied, the papers that a
wrong answer happens to fit are a random few of the class, picked afresh for each question. That gives
the exact chance of any score for a pair, and summing over all pairs gives the odds for the class.
"""

import math
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from vibexam.exams.paper import Exam, Paper
from vibexam.marking.attempts import Attempt
from vibexam.marking.judging.judge import read_values
from vibexam.marking.script import Script
from vibexam.worksheet.acceptance import accepts
from vibexam.worksheet.problem import Part, Problem

LEAST_QUESTIONS = 3
CHANCE = 0.005  # a pair is listed if an honest class shows one as striking less often than this
_NEAREST = 32  # papers kept for each wrong answer; a farther one is too common to tell anything
_CLOSEST = 0.05  # of a band's half-width: rounding to three figures blurs anything finer
_EXPLAINED = 3.0  # off the log of the evidence, where a known mistake gives the same answer
_STRAY_CHANCE = 0.1  # looser than for copying: it accuses nobody, and a miss costs two students their marks
_TOP = 200  # scores above this are not told apart

Numbers = NDArray[np.float64]
Places = NDArray[np.intp]


class Suspicion(NamedTuple):
    student: str
    source: str  # whose paper the answers are right for
    questions: tuple[int, ...]
    chance: float  # at most: that some pair in a class of honest students is as striking


def odds(chance: float) -> str:
    """Rounded down to one figure, and never past what the method can vouch for."""
    against = 1 / max(chance, 1e-9)
    step = 10 ** math.floor(math.log10(against) + 1e-9)
    return f"less than 1 in {int(against / step + 1e-9) * step:,}"


class _Numeric(NamedTuple):
    """A part that is answered with numbers."""

    question: int
    label: str
    problem: Problem
    part: Part
    columns: list[int]


@dataclass(slots=True)
class _Wrong:
    """A student's wrong numbers in one question."""

    question: int
    columns: list[int]
    values: list[float]
    explained: bool = True  # by known mistakes, and what follows from them


class _Fits(NamedTuple):
    question: int
    papers: Places
    scores: Places


class Stray(NamedTuple):
    """Answers under one ID that fit the paper of another, who submitted nothing."""

    student: str
    owner: str
    superseded: Attempt | None = None  # where they are not the answers that counted


class _Poor(NamedTuple):
    """A script with more numbers wrong than right."""

    place: int
    right: int
    wrong: list[_Wrong]
    superseded: Attempt | None = None


class Comparison:
    """Add every paper of the class, sat or not; then ask for the suspicions and the strays."""

    def __init__(self, exam: Exam) -> None:
        self._exam = exam
        self._ids: list[str] = []
        self._columns: dict[tuple[str, int], int] = {}  # by part label and entry
        self._cells, self._bands = array("q"), array("d")  # (paper, column) and (key, tolerance), flat
        self._wrong: dict[int, list[_Wrong]] = {}
        self._poor: list[_Poor] = []
        self._unsat: set[int] = set()  # papers with no answer at all

    def add(self, paper: Paper, script: Script, superseded: Sequence[tuple[Attempt, Script]] = ()) -> None:
        """`superseded` are attempts that did not count and may be someone else's, each as marked."""
        place = len(self._ids)
        self._ids.append(paper.student.id)
        parts = [  # a letter means something else on each paper
            _Numeric(slot.number, label, problem, part, self._keep(place, label, part))
            for slot, problem in zip(self._exam.slots, paper.problems, strict=True)
            for label, part in zip(slot.labels, problem.parts, strict=True)
            if part.values and not part.options
        ]
        if not any(script.responses.values()):
            self._unsat.add(place)
        for attempt, marked in ((None, script), *superseded):
            found, right = self._sorted_out(parts, marked)
            if not attempt and len(found) >= LEAST_QUESTIONS:
                self._wrong[place] = found
            if sum(len(wrong.values) for wrong in found) > right:
                self._poor.append(_Poor(place, right, found, attempt))

    def _sorted_out(self, parts: list[_Numeric], script: Script) -> tuple[list[_Wrong], int]:
        """The wrong numbers by question, and how many numbers are right."""
        found: dict[int, _Wrong] = {}
        right = 0
        for question, label, problem, part, columns in parts if script.marks else ():
            mark = script.marks[label]
            values = None
            if mark.verdict in ("wrong", "partial", "follow_through"):
                values = read_values(problem, part, script.responses.get(label, ""), self._exam.rules)
            if mark.verdict == "correct" or (values and accepts(part, values)):  # perhaps marked down
                right += len(columns)
            elif values:
                wrong = found.setdefault(question, _Wrong(question, [], []))
                wrong.columns += columns
                wrong.values += _comparable(part, values, values)
                wrong.explained &= bool(mark.mistake) or mark.verdict == "follow_through"
        return list(found.values()), right

    def _keep(self, place: int, label: str, part: Part) -> list[int]:
        columns = [self._columns.setdefault((label, i), len(self._columns)) for i in range(len(part.values))]
        keys, tolerances = (_comparable(part, each, part.values) for each in (part.values, part.tolerances))
        for column, key, tolerance in zip(columns, keys, map(abs, tolerances), strict=True):
            self._cells.extend((place, column))
            self._bands.extend((key, tolerance))
        return columns

    @cached_property
    def _index(self) -> "_Index":
        bands = np.full((len(self._ids), len(self._columns), 2), np.inf)
        bands[tuple(np.array(self._cells).reshape(-1, 2).T)] = np.array(self._bands).reshape(-1, 2)
        return _Index(bands[..., 0], bands[..., 1])

    def _fitting(self, place: int, answers: list[_Wrong]) -> list[_Fits]:
        return [each for wrong in answers if len((each := self._index.fits(place, wrong)).papers)]

    @cached_property
    def _fits(self) -> dict[int, list[_Fits]]:
        return {place: self._fitting(place, answers) for place, answers in self._wrong.items()}

    def strays(self) -> list[Stray]:
        """Each is a suspicion, or else fits the other paper better than its own, too closely for luck."""
        if not self._unsat:
            return []
        unsat = {self._ids[place] for place in self._unsat}
        counted = {each.student: each.source for each in reversed(self._suspicions) if each.source in unsat}
        others = []
        # A score is twice the log of the odds against luck.
        enough = 2 * math.log(max(len(self._poor), 1) * len(unsat) / _STRAY_CHANCE)
        for place, right, answers, attempt in self._poor:
            known = not attempt and place in self._fits
            fits = self._fits[place] if known else self._fitting(place, answers)
            sizes = {wrong.question: len(wrong.values) for wrong in answers}
            owners = [
                (score, self._ids[source])
                for source, questions, score in _shared(fits, 1, self._unsat)
                if score >= enough and sum(sizes[question] for question in questions) > right
            ]
            if owners and attempt:
                others.append(Stray(self._ids[place], max(owners)[1], attempt))
            elif owners:
                counted[self._ids[place]] = max(owners)[1]
        return [*(Stray(*pair) for pair in counted.items()), *others]

    def suspicions(self) -> list[Suspicion]:
        """The least likely first."""
        return self._suspicions

    @cached_property
    def _suspicions(self) -> list[Suspicion]:
        others = len(self._ids) - 1
        expected, pairs = np.zeros(_TOP + 1), []  # honest pairs with each score; the pairs to weigh
        for place, fits in self._fits.items():
            if len(fits) >= LEAST_QUESTIONS:
                expected += others * _distribution(fits, others)
                pairs += [(place, *pair) for pair in _shared(fits, LEAST_QUESTIONS)]
        as_striking = np.cumsum(expected[::-1])[::-1]
        found = [
            Suspicion(self._ids[place], self._ids[source], questions, float(as_striking[score]))
            for place, source, questions, score in pairs
            if as_striking[score] < CHANCE
        ]
        return sorted(found, key=lambda each: (each.chance, each.student))


class _Index:
    """Every paper's keys, sorted by each column so that the bands about a value are found by bisection."""

    def __init__(self, keys: Numbers, tolerances: Numbers) -> None:
        self._keys, self._tolerances = keys, np.clip(tolerances, 1e-300, 1e300)
        self._order = np.argsort(keys.T, axis=1, kind="stable")
        low, high = (np.take_along_axis((keys + s * self._tolerances).T, self._order, 1) for s in (-1, 1))
        self._high = np.maximum.accumulate(high, axis=1).copy(order="C")
        self._low = np.minimum.accumulate(low[:, ::-1], axis=1)[:, ::-1].copy(order="C")

    def _near(self, column: int, value: float) -> Places:
        start, end = self._high[column].searchsorted(value), self._low[column].searchsorted(value, "right")
        return self._order[column, start:end]

    def fits(self, place: int, wrong: _Wrong) -> _Fits:
        """The other papers for which all these numbers are right. A rare and close fit scores most."""
        near = min(map(self._near, wrong.columns[:4], wrong.values[:4]), key=len)
        if not len(near):
            return _Fits(wrong.question, near, near)
        cells = near[:, None], wrong.columns
        distance = (abs(self._keys[cells] - wrong.values) / self._tolerances[cells]).max(axis=1)
        inside = (distance <= 1) & (near != place)
        near, distance = near[inside], np.maximum(distance[inside], _CLOSEST)
        rank = np.sort(distance).searchsorted(distance, "right")
        kept = rank <= _NEAREST
        score = np.log(len(self._keys) / rank[kept]) - min(len(wrong.values), 3) * np.log(distance[kept])
        score = np.maximum(score - _EXPLAINED * wrong.explained, 0)
        return _Fits(wrong.question, near[kept], np.rint(2 * score).astype(np.intp))


def _comparable(part: Part, numbers: tuple[float, ...], shapes: tuple[float, ...]) -> Sequence[float]:
    """A mode shape's scale is free, so its numbers are taken over the first entry that is not zero."""
    if not part.mode:
        return numbers
    scales = (next(filter(None, shape), 1.0) for shape in part.rows(shapes))
    return [number / scale for row, scale in zip(part.rows(numbers), scales, strict=True) for number in row]


def _distribution(fits: list[_Fits], others: int) -> Numbers:
    """The chance of each total score between this student and one other paper, taken at random."""
    total = np.ones(1)
    for each in fits:
        chances = np.bincount(each.scores) / others
        chances[0] += 1 - len(each.scores) / others
        total = np.convolve(total, chances)
    return np.bincount(np.minimum(np.arange(len(total)), _TOP), total, _TOP + 1).astype(np.float64)


def _shared(
    fits: list[_Fits], least: int, among: set[int] | None = None
) -> Iterator[tuple[int, tuple[int, ...], int]]:
    """Each paper that fits at least so many questions, with those questions and its score."""
    by_paper: dict[int, dict[int, int]] = {}
    for each in fits:
        for paper, score in zip(each.papers.tolist(), each.scores.tolist(), strict=True):
            if among is None or paper in among:
                by_paper.setdefault(paper, {})[each.question] = score
    for paper, scores in by_paper.items():
        if len(scores) >= least:
            yield paper, tuple(scores), min(sum(scores.values()), _TOP)
