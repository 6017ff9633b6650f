"""Mark one student's whole paper, and add it up."""

from collections.abc import Iterator
from itertools import islice, product

from msgspec.structs import replace

from vibexam.exams.paper import Exam, Paper, Rules, Student
from vibexam.marking.decisions.adjustments import Adjustments
from vibexam.marking.judging.judge import mark_problem
from vibexam.marking.reading.headed_units import in_headed_unit
from vibexam.spelling import ascii_if_possible
from vibexam.worksheet.problem import Part, Problem

from .attempts import Selection
from .judging.mark import Mark
from .queries import Kind, Query, Remedy
from .script import Script

DOUBTFUL = Kind("doubtful_answer", Remedy.DECISION, "{cause}")
_MOST_WAYS = 64
_WRITTEN = "A written answer needs its marks. Enter them in the adjustments file."
_NO_OPTION = "None of the printed options is right. Void the part, or give full marks."


class Marker:
    """Marks papers by an exam's rules and an instructor's adjustments."""

    def __init__(self, exam: Exam, adjustments: Adjustments) -> None:
        self.exam, self.adjustments = adjustments.exam(exam), adjustments
        self._most = self.exam.total
        self._rules = [
            exam.rules if slot.negative is None else replace(exam.rules, negative=slot.negative)
            for slot in exam.slots
        ]

    def absent(self, student: Student) -> Script:
        return Script(student, student.id, "absent", max_total=self._most)

    def script(self, student: Student, paper: Paper, selection: Selection | None) -> Script:
        """Its status is "review" while any of its marks has a doubt."""
        paper = self.adjustments.paper(self.exam, paper, student.id)
        responses, sources = (selection.responses, selection.sources) if selection else ({}, {})
        headed = {label: each.units[label] for label, each in sources.items() if label in each.units}
        marks: dict[str, Mark] = {}
        questions = {}
        for slot, problem, rules in zip(self.exam.slots, paper.problems, self._rules, strict=True):
            typed = [responses.get(label, "") for label in slot.labels]
            if any(units := [headed.get(label, "") for label in slot.labels]):
                typed = _best_responses(problem, typed, units, rules)
                responses |= {label: text for label, text in zip(slot.labels, typed, strict=True) if text}
            judged = mark_problem(problem, typed, rules)
            for label, part, text, mark in zip(slot.labels, problem.parts, typed, judged, strict=True):
                spoiled = sources[label].doubts.get(label) if label in sources else None
                mark = _doubted(part, mark, spoiled.reason if spoiled else "")
                if self.adjustments.rows:
                    mark = self.adjustments.mark(student.id, label, problem, part, text, mark, rules)
                marks[label] = mark
            questions[slot.number] = _sum([marks[label].marks for label in slot.labels])
        dropped = tuple(sorted(self._dropped(questions, marks)))
        total = _sum([earned for number, earned in questions.items() if number not in dropped])
        script = Script(
            student, paper.student.id, "graded", responses, marks, questions, dropped, total, self._most
        )
        return replace(script, status="review") if any(mark.doubt for mark in marks.values()) else script

    def _dropped(self, questions: dict[int, float], marks: dict[str, Mark]) -> Iterator[int]:
        """All but the best N of each "answer any N" section. In a tie, one that was attempted counts."""
        for index, section in enumerate(self.exam.sections):
            if section.answer_any is not None:
                ranked = sorted(
                    (-questions[s.number], all(marks[k].verdict == "blank" for k in s.labels), s.number)
                    for s in self.exam.slots
                    if s.section == index
                )
                yield from (number for *_, number in ranked[section.answer_any :])


def open_queries(script: Script, selection: Selection | None) -> Iterator[Query]:
    """A query for each mark that is in doubt."""
    for label, mark in script.marks.items():
        if mark.doubt:
            source = selection and selection.sources.get(label, selection.lead)
            file, row = (source.file, source.row) if source else ("", None)
            reason = ascii_if_possible(mark.doubt)
            yield Query(
                DOUBTFUL,
                file,
                row,
                script.student.id,
                (label,),
                script.responses.get(label, ""),
                {"cause": reason},
            )


def _best_responses(problem: Problem, typed: list[str], units: list[str], rules: Rules) -> list[str]:
    """Each response with its heading's unit or without, whichever earns the question most."""
    headed = map(in_headed_unit, problem.parts, typed, units)
    choices = [dict.fromkeys(pair) for pair in zip(headed, typed, strict=True)]
    ways = [*map(list, islice(product(*choices), _MOST_WAYS)), typed]
    return max(ways, key=lambda way: _sum([mark.marks for mark in mark_problem(problem, way, rules)]))


def _doubted(part: Part, mark: Mark, spoiled: str) -> Mark:
    """The mark with all that a person should look at. A spoiled cell is never held against a student."""
    if mark.verdict == "manual":
        return replace(mark, doubt=_WRITTEN)
    if part.options and not any(option.right for option in part.options):
        return replace(mark, marks=0.0, doubt=_NO_OPTION)
    if spoiled and mark.verdict == "wrong":
        return Mark("unreadable", 0.0, "The file did not keep this answer as it was typed.", doubt=spoiled)
    return replace(mark, doubt=spoiled) if spoiled else mark


def _sum(marks: list[float]) -> float:
    return round(sum(marks), 6) + 0.0  # never -0.0
