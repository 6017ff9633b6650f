"""One problem. Its page holds the question alone: marks, hints and steps are fetched when asked for."""

from functools import wraps
from typing import Any

from flask import Blueprint, redirect, render_template, request, url_for
from werkzeug.exceptions import NotFound
from werkzeug.wrappers import Response

from vibexam.documents.printing import problems_pdf
from vibexam.jobs.practising import tables
from vibexam.marking.judging.judge import mark_problem
from vibexam.worksheet.problem import Problem

from . import teaching
from .course import Link, forms, topic_title
from .diagnosis import Diagnosis
from .serving import blocks, course, posted, readings, turn, units

_PROBLEM = "/problem/<template>/<form>/<seed>"
routes = Blueprint("problems", __name__)


def _of_problem(view: Any) -> Any:
    """Give a view the link in its address, and that link's problem."""

    @wraps(view)
    def route(template: str, form: str, seed: str, **rest: Any) -> Any:
        link = Link(template, form, seed, units())
        with turn:
            return view(link, course().problem(link), **rest)

    return route


@routes.get("/new")
def new() -> Response:
    """Go to a fresh problem."""
    topic, template, form, after = (request.args.get(n, "") for n in ("topic", "template", "form", "after"))
    return redirect(url_for(".page", **course().fresh(topic, template, form, after, units())._asdict()))


@routes.get(_PROBLEM)
@_of_problem
def page(link: Link, problem: Problem) -> str:
    """The question alone."""
    offered = forms(course().templates[link.template]) if any(part.values for part in problem.parts) else []
    return render_template(
        "problem.html",
        link=link,
        problem=problem,
        forms=offered,
        grids=course().grids(link),
        topics=course().topics,
        following=course().following(form=link.form, after=link.template),
    )


@routes.post(f"{_PROBLEM}/read")
@_of_problem
def read(link: Link, problem: Problem) -> list[str]:
    """How each typed answer is read."""
    return readings(problem)


@routes.post(f"{_PROBLEM}/mark")
@_of_problem
def mark(link: Link, problem: Problem) -> list[dict[str, object]]:
    """Each part's verdict and feedback."""
    found = Diagnosis(problem, mark_problem(problem, posted("answer", len(problem.parts))))
    return [
        {
            "verdict": mark.verdict,
            "marks": mark.marks,
            "reading": render_template("reading.html", mark=mark),
            "result": render_template(
                "result.html", mark=mark, part=part, note=found.note(i), offer=bool(found.working(i))
            ),
        }
        for i, (part, mark) in enumerate(zip(problem.parts, found.marks, strict=True))
    ]


@routes.post(f"{_PROBLEM}/working/<int:part>")
@_of_problem
def working(link: Link, problem: Problem, part: int) -> dict[str, object]:
    """The step that these answers missed, and the parts whose answers it may show."""
    if part >= len(problem.parts):
        raise NotFound
    found = Diagnosis(problem, mark_problem(problem, posted("answer", len(problem.parts))))
    return {"html": blocks(found.working(part)), "opened": [part, *found.sources(part)]}


@routes.post(f"{_PROBLEM}/table/<int:number>")
@_of_problem
def table(link: Link, problem: Problem, number: int) -> dict[str, object]:
    """The cells as far as the first that goes wrong."""
    grids = course().grids(link)
    if number >= len(grids):
        raise NotFound
    checked = tables.check(grids[number], posted("cell", len(grids[number].cells)))
    verdicts = [each.verdict for each in checked]
    first = next((i for i, verdict in enumerate(verdicts) if verdict in ("wrong", "unreadable")), None)
    return {
        "verdicts": verdicts if first is None else verdicts[: first + 1],
        "sources": [] if first is None else checked[first].sources,
        "html": render_template("checked.html", grid=grids[number], checked=checked, first=first),
    }


@routes.get(f"{_PROBLEM}/hint/<int:part>/<int:number>")
@_of_problem
def hint(link: Link, problem: Problem, part: int, number: int) -> dict[str, object]:
    """One hint, and how many are left."""
    hints = teaching.hints(problem, problem.parts[part]) if part < len(problem.parts) else []
    if number >= len(hints):
        raise NotFound
    return {"html": blocks(hints[number]), "left": len(hints) - number - 1}


@routes.get(f"{_PROBLEM}/step/<int:number>")
@_of_problem
def step(link: Link, problem: Problem, number: int) -> dict[str, object]:
    """The last step is the answers."""
    steps = teaching.steps(problem)
    if number > len(steps):
        raise NotFound
    left = len(steps) - number
    shown = blocks(steps[number]) if left else render_template("answers.html", problem=problem)
    return {"html": shown, "left": left}


@routes.get(f"{_PROBLEM}/<any(question, solution):kind>.pdf")
@_of_problem
def pdf(link: Link, problem: Problem, kind: str) -> Response:
    """The question or its solution, to print."""
    data = problems_pdf(f"Practice: {topic_title(problem.topic)}", [problem], solutions=kind == "solution")
    name = {"Content-Disposition": f'inline; filename="{link.template}-{link.seed}-{kind}.pdf"'}
    return Response(data, mimetype="application/pdf", headers=name)
