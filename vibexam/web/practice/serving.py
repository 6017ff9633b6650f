"""What the pages share."""

import threading
from collections.abc import Iterable

from flask import current_app, render_template, request
from markupsafe import Markup
from msgspec.structs import replace
from werkzeug.exceptions import BadRequest

from vibexam.documents import html
from vibexam.documents.describing import description
from vibexam.documents.elements import Element
from vibexam.figures.shapes import Figure, Label
from vibexam.marking.judging.judge import mark_problem
from vibexam.worksheet.blocks import Picture
from vibexam.worksheet.problem import Problem
from vibexam.worksheet.request import Units

from .course import Course

_LEGIBLE = 12  # pixels, for a figure's smallest label
# Drawing, marking and printing share fonts, parsers and caches, so requests take turns at them.
turn = threading.Lock()


def course() -> Course:
    """What this server offers."""
    return current_app.config["COURSE"]


def units() -> Units | None:
    """What the address asks for; None is SI."""
    return "US" if request.args.get("units", "").upper() == "US" else None


def posted(name: str, count: int) -> list[str]:
    """The values sent under one name, of which there must be so many."""
    values = request.form.getlist(name)
    if len(values) != count:
        raise BadRequest
    return values


def readings(problem: Problem) -> list[str]:
    """How each posted answer reads, with no word of whether it is right."""
    marks = mark_problem(problem, posted("answer", len(problem.parts)))
    return [render_template("reading.html", mark=mark) for mark in marks]


def blocks(elements: Iterable[Element]) -> Markup:
    """As HTML. A figure scrolls sideways sooner than shrink until its labels cannot be read."""
    return Markup(html.blocks(elements, image=_legible))


def _legible(image: Figure | Picture) -> str:
    if isinstance(image, Picture):
        return html.embedded(image)
    sizes = [shape.size for shape in image.shapes if isinstance(shape, Label)]
    least = image.width * _LEGIBLE / min(sizes) if sizes else 0
    described = html.embedded(replace(image, description=description(image)))
    return f'<div class="drawing" style="--legible:{least:.1f}px">{described}</div>'
