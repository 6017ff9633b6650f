"""How the class and the questions fared: classical item analysis."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from vibexam.exams.paper import Exam, Paper, Slot
from vibexam.marking.decisions.alternatives import chosen
from vibexam.marking.script import Script

Numbers = NDArray[np.float64]


class Item(NamedTuple):
    label: str
    slot: Slot
    marks: float
    students: int  # whose marks it rests on
    facility: float | None  # the mean share of its marks
    discrimination: float | None  # its correlation with the sum of the other parts
    blank: int


class OptionCount(NamedTuple):
    meaning: str  # markup
    right: bool
    offered: int
    chosen: int


class Attainment(NamedTuple):
    name: str
    questions: tuple[int, ...]
    share: float  # of the marks on offer, over the class
    reached: float  # the fraction of students who earned at least half of them


class Analysis(NamedTuple):
    totals: list[float]  # of those who sat
    items: list[Item]
    alpha: float | None  # Cronbach's, over the parts that everyone has a mark for
    mistakes: list[tuple[str, str, int]]  # part, mistake (markup) and students; the commonest first
    topics: list[Attainment]
    outcomes: list[Attainment]


class OptionTally:
    """Options counted by what they mean, since each paper has its own letters and numbers."""

    def __init__(self) -> None:
        self._counts: dict[str, dict[tuple[str, bool], list[int]]] = {}

    def add(self, exam: Exam, paper: Paper, script: Script) -> None:
        for slot, problem in zip(exam.slots, paper.problems, strict=True):
            for label, part in zip(slot.labels, problem.parts, strict=True):
                if not part.options or label not in script.marks:
                    continue
                picked, counts = chosen(script.marks[label]), self._counts.setdefault(label, {})
                meanings: dict[tuple[str, bool], bool] = {}
                for index, option in enumerate(part.options):
                    words = "The key" if option.right else option.why or "Some other value"
                    meaning = words if part.values else option.text, option.right
                    meanings[meaning] = meanings.get(meaning, False) or index in picked
                for meaning, taken in meanings.items():
                    count = counts.setdefault(meaning, [0, 0])
                    count[0] += 1
                    count[1] += taken

    def parts(self) -> dict[str, list[OptionCount]]:
        """By part label: the right options first, then the most tempting."""
        return {
            label: sorted(
                (OptionCount(*meaning, *count) for meaning, count in counts.items()),
                key=lambda each: (not each.right, -each.chosen, each.meaning),
            )
            for label, counts in self._counts.items()
        }


def analyse(exam: Exam, scripts: Sequence[Script]) -> Analysis:
    """Absent students, void parts, unmarked written answers and questions not chosen are left out."""
    sat = [script for script in scripts if script.total is not None]
    parts = [(k, slot, m) for slot in exam.slots for k, m in zip(slot.labels, slot.marks, strict=True) if m]
    marks = np.array([_row(exam, script) for script in sat], float).reshape(len(sat), len(parts))
    sums, items = np.nansum(marks, axis=1), []
    for column, (label, slot, most) in zip(marks.T, parts, strict=True):
        known = ~np.isnan(column)
        own = column[known]
        blank = sum(s.marks[label].verdict == "blank" for s, has in zip(sat, known, strict=True) if has)
        facility = float(own.mean() / most) if len(own) else None
        items.append(Item(label, slot, most, len(own), facility, correlation(own, sums[known] - own), blank))
    named = Counter((k, mark.mistake) for script in sat for k, mark in script.marks.items() if mark.mistake)
    return Analysis(
        [script.total for script in sat if script.total is not None],
        items,
        cronbach_alpha(marks[:, ~np.isnan(marks).any(axis=0)]),
        [(*mistake, count) for mistake, count in named.most_common()],
        _attainment(items, marks, lambda slot: slot.topic.replace("-", " ").capitalize()),
        _attainment(items, marks, lambda slot: slot.outcome),
    )


def correlation(x: Numbers, y: Numbers) -> float | None:
    """Pearson's r; None for fewer than three students, or where either does not vary."""
    if len(x) < 3 or np.ptp(x) < 1e-9 or np.ptp(y) < 1e-9:
        return None
    return float(np.corrcoef(x, y)[0, 1])


def cronbach_alpha(marks: Numbers) -> float | None:
    """k/(k − 1) × (1 − Σ var(part) / var(total)), for a row a student and a column a part."""
    students, k = marks.shape
    if students < 3 or k < 2 or np.ptp(totals := marks.sum(axis=1)) < 1e-9:
        return None
    return float(k / (k - 1) * (1 - marks.var(axis=0).sum() / totals.var()))


def _row(exam: Exam, script: Script) -> list[float]:
    row = []
    for slot in exam.slots:
        marks = [script.marks[label] for label in slot.labels]
        skipped = slot.number in script.dropped and not any(
            mark.marks or script.responses.get(label) for label, mark in zip(slot.labels, marks, strict=True)
        )
        row += [
            np.nan if skipped or mark.verdict == "manual" else mark.marks
            for mark, most in zip(marks, slot.marks, strict=True)
            if most
        ]
    return row


def _attainment(items: list[Item], marks: Numbers, group: Callable[[Slot], str]) -> list[Attainment]:
    found = []
    for name in sorted({group(item.slot) for item in items} - {""}):
        places = [place for place, item in enumerate(items) if group(item.slot) == name]
        offered = ~np.isnan(marks[:, places]) @ np.array([items[place].marks for place in places])
        earned, offered = np.nansum(marks[:, places], axis=1)[offered > 0], offered[offered > 0]
        if len(offered):
            numbers = tuple(dict.fromkeys(items[place].slot.number for place in places))
            reached = float(np.mean(earned >= offered / 2 - 1e-9))
            found.append(Attainment(name, numbers, float(earned.sum() / offered.sum()), reached))
    return found
