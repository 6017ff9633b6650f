"""A mock exam: one paper of a ready exam, drawn from a seed and marked by that exam's rules."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace as with_fields

from msgspec.structs import replace

from vibexam.errors import InputError
from vibexam.exams.paper import Exam, Paper, Student, part_labels
from vibexam.exams.planning import Planner
from vibexam.jobs.seeds import practice_seed
from vibexam.jobs.setting.init import READY
from vibexam.marking.judging.judge import mark_problem
from vibexam.marking.judging.mark import Mark
from vibexam.marking.script import Script
from vibexam.marking.totals import totalled
from vibexam.worksheet.authoring.template import Template
from vibexam.worksheet.draw import draw
from vibexam.worksheet.problem import Problem
from vibexam.worksheet.request import Request, Units

_MINUTES_A_MARK = 2  # where an exam states no duration
_STUDENT = Student("me")


def ready_exams(topics: Iterable[str]) -> dict[str, Planner]:
    """By name, those that keep within these topics."""
    planners, allowed = {name: Planner(path) for name, path in READY.items()}, set(topics)
    return {
        name: planner
        for name, planner in planners.items()
        if all(
            (q.topic or planner.bank.get(q.template).topic) in allowed for _, _, q in planner.file.tables()
        )
    }


def sitting(planner: Planner, seed: str, units: Units = "SI") -> tuple[Exam, Paper]:
    """The same seed gives the same paper, and no seed gives a real exam's."""
    plan = planner.plan(practice_seed(seed))
    problems = tuple(
        _drawn(planner.bank.get(question.template), question.request(plan.seed, _STUDENT.id), units)
        for question in plan.questions
    )
    # A quantity stated by its US way may change the parts.
    slots = tuple(
        replace(slot, labels=part_labels(slot.number, len(p.parts)), marks=tuple(x.marks for x in p.parts))
        for slot, p in zip(plan.exam.slots, problems, strict=True)
    )
    return replace(plan.exam, slots=slots, practice=True), Paper(_STUDENT, problems)


def _drawn(template: Template, request: Request, units: Units) -> Problem:
    if units != request.units:
        with suppress(InputError):
            return draw(template, with_fields(request, units=units))
    return draw(template, request)


def minutes(exam: Exam) -> int:
    """The time allowed."""
    times = re.findall(r"(\d+(?:\.\d+)?) *(h|min)", exam.duration)
    stated = sum(float(number) * (60 if unit == "h" else 1) for number, unit in times)
    return round(stated or _MINUTES_A_MARK * exam.total)


def marked(exam: Exam, paper: Paper, responses: Mapping[str, str], own: Mapping[str, float]) -> Script:
    """Both are by part label. `own` holds the marks that the student gives their written answers."""
    marks: dict[str, Mark] = {}
    for slot, problem in zip(exam.slots, paper.problems, strict=True):
        rules = exam.rules if slot.negative is None else replace(exam.rules, negative=slot.negative)
        judged = mark_problem(problem, [responses[label] for label in slot.labels], rules)
        marks |= zip(slot.labels, judged, strict=True)
    for label, _, part in paper.parts():
        if part.kind == "written" and own.get(label, 0) > 0:
            marks[label] = Mark("manual", min(own[label], part.marks))
    script = Script(paper.student, paper.student.id, "graded", dict(responses), marks, max_total=exam.total)
    return totalled(exam, script, ())
