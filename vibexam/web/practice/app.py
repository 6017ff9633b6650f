"""The application: its home page, its guards and its apologies."""

import logging
import mimetypes
import traceback
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from flask import Blueprint, Flask, render_template, request, send_from_directory
from markupsafe import Markup
from werkzeug.exceptions import HTTPException, InternalServerError, NotFound
from werkzeug.wrappers import Response

from vibexam import documents
from vibexam.documents import html
from vibexam.documents.compose.questions import letter, marks_number, marks_text, unit_markup
from vibexam.documents.compose.solutions import answer_elements, key_markup
from vibexam.errors import InputError
from vibexam.markup import plain
from vibexam.units import number_text, unit_text
from vibexam.worksheet.problem import LETTERS

from . import mock, problems, solver
from .course import FORMS, Course, topic_title
from .serving import blocks, course, units

MOST_BYTES = 32_768  # in a request
_FONTS = Path(documents.__file__).parent / "fonts"
_HEADERS = {
    # MathML and the figures carry style attributes. No script or style sheet is inline.
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; "
    "style-src-attr 'unsafe-inline'; font-src 'self'; img-src 'self' data:; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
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


def create_app(
    topics: Iterable[str] = (), banks: Iterable[str | Path] = (), *, solving: bool = True
) -> Flask:
    """The WSGI application, limited to these topics if any are named. `solving` offers the solver."""
    # The Windows registry may say otherwise, and browsers refuse that.
    for kind, extension in ("text/javascript", ".js"), ("text/css", ".css"), ("image/svg+xml", ".svg"):
        mimetypes.add_type(kind, extension)
    app = Flask(__name__)
    app.config.update(MAX_CONTENT_LENGTH=MOST_BYTES, COURSE=Course(topics, banks))
    app.jinja_options = {"trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.globals.update(FORMS=FORMS, LETTERS=LETTERS, SOLVING=solving, units=units)
    app.jinja_env.filters.update(
        inline=lambda markup: Markup(html.inline(markup)),
        blocks=blocks,
        **{f.__name__: f for f in (answer_elements, key_markup, letter, marks_number, marks_text)},
        **{f.__name__: f for f in (number_text, plain, topic_title, unit_markup, unit_text)},
    )
    for routes in _routes, problems.routes, mock.routes:
        app.register_blueprint(routes)
    if solving:
        app.register_blueprint(solver.routes)
    return app


@_routes.get("/")
def home() -> str:
    """The topics and the mock exams."""
    return render_template("home.html", topics=course().topics, exams=course().exams)


@_routes.get("/fonts/<name>.ttf")
def font(name: str) -> Response:
    """One of the fonts that the papers use."""
    if name not in (file.stem for file in _FONTS.glob("*.ttf")):
        raise NotFound
    return send_from_directory(_FONTS, f"{name}.ttf", mimetype="font/ttf", max_age=30 * 86_400)


@_routes.app_url_defaults
def _in_the_same_units(endpoint: str, values: dict[str, Any]) -> None:
    """The choice of units travels in the links."""
    if endpoint != "static":
        values.setdefault("units", units())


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
