"""A mock exam's routes. The browser keeps the clock and the answers; the address decides the paper."""

from flask import Blueprint, redirect, render_template, request, url_for
from werkzeug.exceptions import BadRequest, NotFound
from werkzeug.wrappers import Response

from vibexam.documents.compose.papers import in_sections, negative_share
from vibexam.documents.compose.questions import marks_number
from vibexam.jobs.practising.mock import marked, minutes
from vibexam.jobs.seeds import fresh_seed

from .diagnosis import Diagnosis
from .serving import course, posted, readings, turn, units

routes = Blueprint("mock", __name__, url_prefix="/mock/<name>")


@routes.get("")
def new(name: str) -> Response:
    """Go to a fresh paper."""
    if name not in course().exams:
        raise NotFound
    return redirect(url_for(".page", name=name, seed=fresh_seed()))


@routes.get("/<seed>")
def page(name: str, seed: str) -> str:
    """The whole paper."""
    with turn:
        exam, paper = course().sitting(name, seed, units())
        questions = [(*each, negative_share(exam, each[1])) for each in in_sections(exam, paper)]
        return render_template(
            "mock.html", name=name, seed=seed, exam=exam, questions=questions, minutes=minutes(exam)
        )


@routes.post("/<seed>/read/<int:question>")
def read(name: str, seed: str, question: int) -> list[str]:
    """How each of one question's typed answers is read."""
    with turn:
        problems = course().sitting(name, seed, units())[1].problems
        if question >= len(problems):
            raise NotFound
        return readings(problems[question])


@routes.post("/<seed>/mark")
def mark(name: str, seed: str) -> dict[str, object]:
    """Takes each part's `answer` and, for written parts, the marks that the student gives as their `own`."""
    with turn:
        exam, paper = course().sitting(name, seed, units())
        labels = exam.labels
        answers = dict(zip(labels, posted("answer", len(labels)), strict=True))
        try:
            own = dict(zip(labels, map(float, request.form.getlist("own")), strict=False))
        except ValueError:
            raise BadRequest from None
        script = marked(exam, paper, answers, own)
        parts, questions = [], []
        for slot, problem in zip(exam.slots, paper.problems, strict=True):
            found = Diagnosis(problem, [script.marks[label] for label in slot.labels])
            for i, (part, mark) in enumerate(zip(problem.parts, found.marks, strict=True)):
                result = render_template("feedback.html", part=part, mark=mark, working=found.working(i))
                parts.append({"verdict": mark.verdict, "result": result})
            earned = f"{marks_number(script.questions[slot.number])} of {marks_number(problem.marks)}"
            questions.append(
                {
                    "earned": f"{earned}, not counted" if slot.number in script.dropped else earned,
                    "solution": render_template("solution.html", problem=problem),
                }
            )
        total = f"{marks_number(script.total or 0)} of {marks_number(exam.total)} marks"
        return {"total": total, "questions": questions, "parts": parts}
