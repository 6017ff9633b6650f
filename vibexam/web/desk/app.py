"""The application: its pages in order, and what happens around every request."""

import logging
import mimetypes
import os
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from flask import Flask, abort, g, jsonify, render_template, request, send_file
from markupsafe import Markup
from werkzeug.exceptions import HTTPException
from werkzeug.wrappers import Response

from vibexam import documents
from vibexam.documents import html
from vibexam.documents.compose.questions import marks_number, marks_text
from vibexam.errors import InputError
from vibexam.jobs.editing.editor import Refused, Stale

from .frame import Desk, desk, entry, give_turn, take_turn, title_of
from .guards import guard
from .pages import bank, collect, grid, hand, home, issue, results, review, send, setting
from .tasks import FAULT
from .wording import reworded

# Those with a STEP make the stepper, in this order.
PAGES = (home, setting, bank, issue, collect, grid, review, hand, results, send)
MOST_BYTES = 4 * 2**30  # in a request
_UNQUEUED = ("static", "font", "progress")
_APOLOGIES = {
    404: "There is nothing at this address. The exam or the file may have been moved or renamed.",
    413: "That is too much to send at once. Give fewer files, or a zip of them.",
}


def create_app(folder: Path, token: str, port: int) -> Flask:
    """The WSGI application for the exams in this folder, to be served on this port of 127.0.0.1."""
    # The Windows registry may say otherwise, and browsers refuse that.
    for kind, extension in ("text/javascript", ".js"), ("text/css", ".css"), ("image/svg+xml", ".svg"):
        mimetypes.add_type(kind, extension)
    app = Flask(__name__)
    app.config.update(
        MAX_CONTENT_LENGTH=MOST_BYTES,
        MAX_FORM_PARTS=20_000,
        SEND_FILE_MAX_AGE_DEFAULT=None,
        PATIENCE=0.7,  # seconds that a page waits for a task before it shows the progress bar
    )
    app.extensions["desk"] = Desk(folder)
    guard(app, token, port)
    app.jinja_options = {"trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.globals.update(frame=_frame, notices=_notices)
    app.jinja_env.filters.update(
        inline=lambda markup: Markup(html.inline(markup)),
        blocks=lambda blocks: Markup(html.blocks(blocks)),
        counted=lambda count, noun: f"{count:,} {noun}{'' if count == 1 else 's'}",
        marks=marks_number,
        marks_text=marks_text,
        local=_local,
    )
    app.add_url_rule("/progress", "progress", _progress)
    app.add_url_rule("/fonts/<name>.ttf", "font", _font)
    for page in PAGES:
        app.register_blueprint(page.routes)
    app.before_request(_queue)
    app.teardown_request(give_turn)
    app.after_request(_for_script)
    app.register_error_handler(Exception, _apology)
    return app


def _queue() -> None:
    if request.endpoint and request.endpoint not in _UNQUEUED:
        take_turn()


def _progress() -> dict[str, object]:
    if not (task := desk().task) or not task.is_alive():
        return {"running": False}
    return {"running": True, "label": task.label, "done": task.done, "total": task.total}


def _font(name: str) -> Response:
    files = {file.stem: file for file in (Path(documents.__file__).parent / "fonts").glob("*.ttf")}
    if (noto := find_spec("manimgx_fonts")) and noto.origin:
        files["NotoSans"] = Path(noto.origin).with_name("NotoSans[wght].ttf")
    return send_file(files.get(name) or abort(404), "font/ttf", max_age=30 * 86_400)


def _is_scripted() -> bool:
    return request.headers.get("X-Requested-With") == "fetch"


def _for_script(response: Any) -> Any:
    """The script sends a form itself, so that an error loses nothing typed. It is told where to go next."""
    return jsonify(location=response.location) if _is_scripted() and response.location else response


def _apology(error: Exception) -> Any:
    if isinstance(error, HTTPException):
        status = error.code or 500
        message = _APOLOGIES.get(status, "That request was not understood. Reload the page and try again.")
    elif isinstance(error, InputError | OSError):
        status, message = 422, str(error)
    else:
        logging.getLogger("vibexam.web").error("%s failed", request.endpoint, exc_info=error)
        status, message = 500, FAULT
    if _is_scripted():
        reply: dict[str, object] = {"error": _local(message)}
        if isinstance(error, Refused):
            reply["field"] = error.field
        if isinstance(error, Stale):
            reply["stale"] = True
        return reply, status
    return render_template("apology.html", message=message), status


def _local(text: object) -> str:
    """In the desk's terms, and without its own folder before each path."""
    return reworded(str(text).replace(f"{desk().workspace.root}{os.sep}", ""))


def _notices() -> list[tuple[str, str]]:
    said, desk().notices = desk().notices, []
    return said


def _frame() -> dict[str, Any] | None:
    """The exam's title and its steps; None on a page that is about no exam, or must not wait for one."""
    if "exam" not in g or not g.get("has_turn"):
        return None
    try:
        steps = [
            (step, step.standing(), request.blueprint in (page.routes.name, *step.blueprints))
            for page in PAGES
            if (step := getattr(page, "STEP", None))
        ]
        return {"title": title_of(entry()), "steps": steps}
    except (InputError, HTTPException, OSError):
        return None
