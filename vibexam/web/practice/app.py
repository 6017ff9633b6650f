"""The routes. A page holds its question alone: marks, hints and steps are fetched when they are asked for."""

import logging
import mimetypes
import threading
import traceback
from collections.abc import Iterable
from functools import wraps
from pathlib import Path
from typing import Any

from flask import (
    Blueprint,
    Flask,
    current_app,
    redirect,
    render_template,
    request,
    send_from_directory,
    url_for,
)
from markupsafe import Markup
from werkzeug.exceptions import BadRequest, HTTPException, InternalServerError, NotFound
from werkzeug.wrappers import Response

from vibexam import documents
from vibexam.documents import html
from vibexam.documents.compose.questions import marks_number, marks_text, unit_markup
from vibexam.documents.compose.solutions import answer_elements
from vibexam.documents.printing import problems_pdf
from vibexam.errors import InputError
from vibexam.marking.judging.judge import mark_problem
from vibexam.marking.judging.mark import Mark
from vibexam.worksheet.problem import LETTERS, Problem

from . import teaching
from .course import FORMS, Course, Link, forms, topic_title

MOST_BYTES = 32_768  # in a request
_FONTS = Path(documents.__file__).parent / "fonts"
_PROBLEM = "/problem/<template>/<form>/<seed>"
_HEADERS = {
    # MathML and the figures carry style attributes. No script or style sheet is inline.
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; "
    "style-src-attr 'unsafe-inline'; font-src 'self'; img-src 'self' data:; connect-src 'self'; "
    "form-action 'none'; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
}
_APOLOGIES = {
    404: "There is no problem at this link. It may be cut short, or its topic may not be offered here.",
    413: "That is too long to mark. Shorten your answers.",
    500: "This problem could not be set. Try another, and tell your instructor if it happens again.",
}
_log = logging.getLogger("vibexam.web")
_routes = Blueprint("practice", __name__)
# Drawing, marking and printing share fonts, parsers and caches, so requests take turns at them.
_turn = threading.Lock()


def create_app(topics: Iterable[str] = (), banks: Iterable[str | Path] = ()) -> Flask:
    """The WSGI application, limited to these topics if any are named."""
    # The Windows registry may say otherwise, and browsers refuse that.
    for kind, extension in ("text/javascript", ".js"), ("text/css", ".css"), ("image/svg+xml", ".svg"):
        mimetypes.add_type(kind, extension)
    app = Flask(__name__)
    app.config.update(MAX_CONTENT_LENGTH=MOST_BYTES, COURSE=Course(topics, banks))
    app.jinja_options = {"trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.globals.update(FORMS=FORMS, LETTERS=LETTERS)
    app.jinja_env.filters.update(
        inline=lambda markup: Markup(html.inline(markup)),
        blocks=lambda blocks: Markup(html.blocks(blocks)),
        **{f.__name__: f for f in (answer_elements, marks_number, marks_text, topic_title, unit_markup)},
    )
    app.register_blueprint(_routes)
    return app


def _course() -> Course:
    return current_app.config["COURSE"]


def _of_problem(view: Any) -> Any:
    """Give a view the link in its address, and that link's problem."""

    @wraps(view)
    def route(template: str, form: str, seed: str, **rest: Any) -> Any:
        link = Link(template, form, seed)
        with _turn:
            return view(link, _course().problem(link), **rest)

    return route


@_routes.get("/")
def home() -> str:
    return render_template("home.html", topics=_course().topics)


@_routes.get("/new")
def new() -> Response:
    wanted = {name: request.args.get(name, "") for name in ("topic", "template", "form", "after")}
    return redirect(url_for(".page", **_course().fresh(**wanted)._asdict()))


@_routes.get(_PROBLEM)
@_of_problem
def page(link: Link, problem: Problem) -> str:
    course = _course()
    offered = forms(course.templates[link.template]) if any(part.values for part in problem.parts) else []
    return render_template("problem.html", link=link, problem=problem, forms=offered, topics=course.topics)


@_routes.post(f"{_PROBLEM}/read")
@_of_problem
def read(link: Link, problem: Problem) -> list[str]:
    """How each answer reads, with no word of whether it is right."""
    return [render_template("reading.html", mark=mark) for mark in _marks(problem)]


@_routes.post(f"{_PROBLEM}/mark")
@_of_problem
def mark(link: Link, problem: Problem) -> list[dict[str, object]]:
    return [
        {
            "verdict": mark.verdict,
            "marks": mark.marks,
            "reading": render_template("reading.html", mark=mark),
            "result": render_template("result.html", mark=mark, part=part),
        }
        for part, mark in zip(problem.parts, _marks(problem), strict=True)
    ]


def _marks(problem: Problem) -> list[Mark]:
    answers = request.form.getlist("answer")
    if len(answers) != len(problem.parts):
        raise BadRequest
    return mark_problem(problem, answers)


@_routes.get(f"{_PROBLEM}/hint/<int:part>/<int:number>")
@_of_problem
def hint(link: Link, problem: Problem, part: int, number: int) -> dict[str, object]:
    hints = teaching.hints(problem, problem.parts[part]) if part < len(problem.parts) else []
    if number >= len(hints):
        raise NotFound
    return {"html": html.blocks(hints[number]), "left": len(hints) - number - 1}


@_routes.get(f"{_PROBLEM}/step/<int:number>")
@_of_problem
def step(link: Link, problem: Problem, number: int) -> dict[str, object]:
    """The last step is the answers."""
    steps = teaching.steps(problem)
    if number > len(steps):
        raise NotFound
    left = len(steps) - number
    shown = html.blocks(steps[number]) if left else render_template("answers.html", problem=problem)
    return {"html": shown, "left": left}


@_routes.get(f"{_PROBLEM}/<any(question, solution):kind>.pdf")
@_of_problem
def pdf(link: Link, problem: Problem, kind: str) -> Response:
    data = problems_pdf(f"Practice: {topic_title(problem.topic)}", [problem], solutions=kind == "solution")
    name = {"Content-Disposition": f'inline; filename="{link.template}-{link.seed}-{kind}.pdf"'}
    return Response(data, mimetype="application/pdf", headers=name)


@_routes.get("/fonts/<name>.ttf")
def font(name: str) -> Response:
    if name not in (file.stem for file in _FONTS.glob("*.ttf")):
        raise NotFound
    return send_from_directory(_FONTS, f"{name}.ttf", mimetype="font/ttf", max_age=30 * 86_400)


@_routes.after_app_request
def _guarded(response: Response) -> Response:
    response.headers.update(_HEADERS)
    return response


@_routes.app_errorhandler(Exception)
def _apology(error: Exception) -> tuple[str, int]:
    """A plain message for the student. The instructor sees where a fault lies, but never what was typed."""
    if not isinstance(error, HTTPException):
        cause = error if isinstance(error, InputError) and request.method == "GET" else type(error).__name__
        where = "".join(traceback.format_tb(error.__traceback__, -3))
        _log.error("%s failed: %s\n%s", (request.view_args or {}).get("template", "A page"), cause, where)
        error = InternalServerError()
    status = error.code or 500
    message = _APOLOGIES.get(status, "That request was not understood. Reload the page and try again.")
    return render_template("apology.html", message=message), status
