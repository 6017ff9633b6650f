"""What every page stands on: the open folder, the exam in the address, the steps, notices and long work.

A view that changes something raises `InputError`, which is shown beside its form; or else redirects.
"""

import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from flask import Blueprint, abort, current_app, g, make_response, render_template, request, send_file
from werkzeug.wrappers import Response

from vibexam.errors import InputError
from vibexam.exams.exam_file import read_toml
from vibexam.exams.record import Record
from vibexam.jobs.editing.editor import Editor
from vibexam.jobs.reviewing.deciding import Decider
from vibexam.jobs.workspace import Entry, Workspace
from vibexam.worksheet.authoring.template import Template

from .tasks import Task


class Standing(NamedTuple):
    """Where an exam stands at one step."""

    words: str = ""
    done: bool = False


class Step(NamedTuple):
    title: str
    endpoint: str
    standing: Callable[[], Standing]  # of the current exam; it must be quick
    blueprints: tuple[str, ...] = ()  # those that belong to it, besides the endpoint's own


class Desk:
    """All that the desk holds between requests. None of it is lost by a kill."""

    def __init__(self, folder: Path) -> None:
        self.workspace = Workspace(folder)
        # Drawing, marking and printing share fonts, parsers and caches, so requests and tasks take turns.
        self.turn = threading.Lock()
        self.task: Task | None = None
        self.notices: list[tuple[str, str]] = []
        self.records: dict[Path, tuple[object, Record]] = {}
        self.sessions: dict[Path, Decider] = {}
        self.editors: dict[Path, Editor] = {}
        self.samples: dict[str, tuple[Template, str]] = {}  # of the bank, as HTML


def desk() -> Desk:
    """The running desk."""
    return current_app.extensions["desk"]


def exam_routes(name: str) -> Blueprint:
    """A blueprint under `/exam/<exam>/<name>`. Its views call `entry()`; `url_for` needs no `exam`."""
    routes = Blueprint(name, __name__, url_prefix=f"/exam/<exam>/{name}")

    @routes.url_value_preprocessor
    def take(endpoint: str | None, values: dict[str, Any] | None) -> None:
        g.exam = (values or {}).pop("exam")

    @routes.url_defaults
    def give(endpoint: str, values: dict[str, Any]) -> None:
        values.setdefault("exam", g.get("exam"))

    return routes


def entry() -> Entry:
    """The exam in the address."""
    if "entry" not in g:
        found = desk().workspace.exams().get(g.exam) or abort(404)
        root = found.folder.root
        for path in (*root.glob("*"), *found.folder.instructor.glob("*")):
            if path.is_symlink():
                inside(path)
        g.entry = found
    return g.entry


def record_of(exam: Entry) -> Record | None:
    """Its record, read again only if it has changed; None until it is issued."""
    if not exam.is_issued:
        return None
    path, records = exam.folder.record, desk().records
    stamp = (stat := path.stat()).st_mtime_ns, stat.st_size, stat.st_ino
    if path not in records or records[path][0] != stamp:
        records[path] = stamp, Record(path)
    return records[path][1]


def title_of(exam: Entry) -> str:
    """As it was issued, or else as its file has it."""
    try:
        if record := record_of(exam):
            return record.exam.title
        title = read_toml(exam.file).get("title") if exam.file else None
        return title if title and isinstance(title, str) else exam.name
    except InputError:
        return exam.name


def inside(path: Path) -> Path:
    """The path, unless a link takes it out of the desk's folder."""
    if not desk().workspace.holds(path):
        raise InputError(f"{path} leads outside the desk's folder. Put a copy in place of the link.")
    return path


def send(folder: Path, name: str) -> Response:
    """A file within this folder, as a download; or in the browser, if it is a PDF of ours."""
    path, workspace = folder / name, desk().workspace
    if not workspace.holds(path) or not path.resolve().is_relative_to(folder.resolve()) or not path.is_file():
        abort(404)
    shown = "view" in request.args and path.suffix == ".pdf" and folder.name != "submissions"
    return send_file(path, as_attachment=not shown, conditional=False, etag=False)


def notice(text: str, kind: str = "good") -> None:
    """Say this at the top of the next page. `kind` is "good", "warning" or "error"."""
    desk().notices.append((kind, text))


def start(title: str, work: Callable[[], object]) -> None:
    """Do this after the request. Pages show its progress meanwhile, and the next has `failure()`."""
    task = desk().task = Task(title, work, desk().turn)
    task.start()


def failure() -> str:
    """Why the task that has just ended failed; empty if it did not."""
    return g.ended.error if g.get("ended") else ""


def prepare(title: str, work: Callable[[], object]) -> None:
    """Do this before the page is shown, behind a progress bar if it is slow. A failure is raised."""
    if request.method != "GET":
        work()
        return
    if not g.get("ended") or g.ended.title != title:  # or else the progress bar has just reloaded the page
        if failure():
            notice(failure(), "error")
        start(title, work)
        give_turn()
        take_turn()
    if failure():
        raise InputError(failure())


def take_turn() -> None:
    """Wait for any task, and then for other requests. A page that would wait long shows the progress."""
    if task := desk().task:
        task.join(current_app.config["PATIENCE"] if request.method == "GET" else None)
        if task.is_alive():
            abort(make_response(render_template("working.html", task=task), 202))
    g.has_turn = desk().turn.acquire()
    g.ended = task
    if desk().task is task:
        desk().task = None


def give_turn(error: BaseException | None = None) -> None:
    """Let the next request or task go on."""
    if g.pop("has_turn", False):
        desk().turn.release()
