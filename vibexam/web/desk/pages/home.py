"""The exams in the folder, and starting another."""

from typing import Any

from flask import Blueprint, redirect, render_template, request, url_for
from werkzeug.wrappers import Response

from vibexam.errors import InputError
from vibexam.exams.exam_file import read_exam_file
from vibexam.jobs.collecting.uploads import files_in, submissions
from vibexam.jobs.reviewing.writing import is_finished
from vibexam.jobs.setting.init import READY
from vibexam.jobs.workspace import Entry

from ..editing import editor_of
from ..frame import desk, record_of, title_of

routes = Blueprint("home", __name__)


@routes.get("/")
def page() -> str:
    """The exams in the folder."""
    workspace = desk().workspace
    exams = [{"entry": each, "title": title_of(each), **_stands(each)} for each in workspace.exams().values()]
    ready = {name: read_exam_file(path) for name, path in READY.items()}
    return render_template("home/page.html", exams=exams, ready=ready, folder=workspace.root)


@routes.post("/start")
def start() -> Response:
    """Start a new exam."""
    ready = request.form.get("ready", "")
    started = desk().workspace.start(request.form.get("name", "").strip() or ready or "exam", ready)
    return redirect(url_for("set.page", exam=started.name))


def _stands(exam: Entry) -> dict[str, Any]:
    """How far it has come, told from its files alone, and the page to go on from."""
    try:
        record = record_of(exam)
        if not record and (editor := editor_of(exam)) and not editor.is_empty():
            read_exam_file(editor.file)
    except InputError as error:
        return {"stage": "Needs mending", "fault": str(error), "next": "set.page"}
    if not record:
        return {"stage": "Not issued", "next": "set.page"}
    facts = {"record": record, "files": len(files_in(submissions(exam.folder)))}
    if not facts["files"]:
        graded = (exam.folder.results / "grades.csv").exists()
        return {
            "stage": "Graded elsewhere" if graded else "Awaiting answers",
            "next": "collect.page",
            **facts,
        }
    if is_finished(exam.folder):
        return {"stage": "Marked", "next": "results.page", **facts}
    return {"stage": "Being marked", "next": "review.page", **facts}
