"""Issue: from a roster, or a number of sets, to the papers."""

import csv
import io
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from flask import abort, redirect, render_template, request, send_file, url_for
from msgspec.structs import replace
from werkzeug.wrappers import Response

from vibexam.errors import InputError
from vibexam.exams.paper import Student
from vibexam.exams.planning import Planner
from vibexam.files import locked
from vibexam.jobs.collecting.columns import columns_of
from vibexam.jobs.collecting.uploads import TABLES, files_in, keep, rosters
from vibexam.jobs.setting.generate import generate
from vibexam.jobs.setting.student_files import STUDENT_FILES
from vibexam.tables.formats.guard import guard
from vibexam.tables.students.identity import id_key
from vibexam.tables.students.roster import read_roster

from ..editing import editor_of
from ..frame import Standing, Step, desk, entry, exam_routes, failure, inside, record_of, send, start

routes = exam_routes("issue")
_DETAILS = ("canvas_id", "username", "section", "first_name", "last_name")  # which gradebooks need


def _standing() -> Standing:
    if not (record := record_of(entry())):
        return Standing("Not yet")
    noun = "set" if record.exam.sets else "paper"
    return Standing(f"{len(record.students):,} {noun}{'s' if record.students[1:] else ''}", True)


STEP = Step("Issue", "issue.page", _standing)


@routes.get("/")
def page() -> str:
    """The class and its papers."""
    exam, fault = entry(), ""
    if not exam.is_issued and (editor := editor_of(exam)):
        try:
            Planner(editor.file)
        except InputError as error:
            fault = "This exam has no questions yet. Add some in Set." if editor.is_empty() else str(error)
    return render_template(
        "issue/page.html",
        exam=exam,
        record=record_of(exam),
        fault=fault,
        failure=failure(),
        accept=TABLES,
        latest=_latest_list(),
    )


@routes.post("/roster")
def upload() -> Response:
    """Keep a class list."""
    file, home = request.files.get("files"), entry().folder
    if not file or not file.filename:
        raise InputError("Choose the file that holds the class list.")
    with locked(home.root):
        name, _ = keep(rosters(home), Path(file.filename).name, file.stream, TABLES)
    return redirect(url_for(".roster", name=name))


@routes.get("/roster")
def roster() -> str:
    """How the roster is read, with the meanings in the address."""
    path, meanings, record = _roster(request.args), _meanings(request.args), record_of(entry())
    columns, found, fault = [], None, ""
    try:
        columns = columns_of(path, meanings)
        found = read_roster(path, meanings)
    except InputError as error:
        fault = str(error)
    return render_template(
        "issue/roster.html",
        name=request.args["name"],
        columns=columns,
        meanings=meanings,
        roster=found,
        notes=[note.removeprefix(f"{path}: ") for note in found.notes] if found else [],
        fault=fault.removeprefix(f"{path}: "),
        issued={student.id for student in record.students} if record and not record.plan.invented else set(),
    )


@routes.post("/class")
def for_class() -> Response:
    """Issue a paper for each student on the list."""
    return _generate(roster=_roster(request.form), columns=_meanings(request.form))


@routes.post("/sets")
def for_sets() -> Response:
    """Issue so many sets."""
    sets = request.form.get("sets", 0, type=int)
    if not 1 <= sets <= 26:
        raise InputError("Give a number of sets from 1 to 26.")
    return _generate(sets=sets)


@routes.post("/late")
def for_latecomer() -> Response:
    """Issue one more paper, from a list of the whole class: anyone not listed is taken to have left."""
    home, record = entry().folder, record_of(entry())
    id, name, email = (request.form.get(key, "").strip() for key in ("student_id", "name", "email"))
    late = Student(id, name, email)
    if not late.id:
        raise InputError("Give the student's ID.")
    issued = record.students if record and not (record.plan.invented or record.exam.sets) else ()
    left = set(record.plan.unlisted) if record else set()
    students = {id_key(each.id): each for each in issued if each.id not in left}
    if known := students.get(id_key(late.id)):
        late = replace(known, name=late.name or known.name, email=late.email or known.email)
    students[id_key(late.id)] = late
    with locked(home.root):
        file_name = f"class-with-{late.id[:40]}.csv"
        kept, _ = keep(rosters(home), file_name, _class_list(students.values()), TABLES)
    return _generate(roster=rosters(home) / kept)


@routes.get("/handout/<path:name>")
def handout(name: str) -> Response:
    """A file of the handout."""
    return send(entry().folder.papers.parent, name)


@routes.get("/key.csv")
def key() -> Response:
    """The key."""
    return send(entry().folder.instructor, "key.csv")


@routes.get("/<any(paper, sheet, solution):kind>.pdf")
def pdf(kind: str) -> Response:
    """One student's paper, sheet or solution."""
    path = STUDENT_FILES[kind].path(entry().folder, request.args.get("student", ""))
    return send(path.parent, path.name)


@routes.get("/paper.<any(docx, html):kind>")
def other_format(kind: str) -> Response:
    """Made from the record if it was not issued, so that one student can have it at any time."""
    record, id = record_of(entry()), request.args.get("student", "")
    if not record or id not in (student.id for student in record.students):
        abort(404)
    file = STUDENT_FILES[kind]
    data = io.BytesIO(file.make(record.plan, record.paper(id)))
    return send_file(data, as_attachment=True, download_name=file.path(entry().folder, id).name)


def _class_list(students: Iterable[Student]) -> io.BytesIO:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(("student_id", "name", "email", *_DETAILS))
    for each in students:
        details = (each.details.get(key, "") for key in _DETAILS)
        writer.writerow(map(guard, (each.id, each.name, each.email, *details)))
    return io.BytesIO(text.getvalue().encode("utf-8-sig"))


def _latest_list() -> str:
    """The class list that was kept last: an earlier one may lack the late students."""
    folder = rosters(entry().folder)
    return max(files_in(folder), key=lambda name: (folder / name).lstat().st_mtime_ns, default="")


def _roster(given: Mapping[str, str]) -> Path:
    folder, name = rosters(entry().folder), given.get("name", "")
    return inside(folder / name) if name in files_in(folder) else abort(404)


def _meanings(given: Mapping[str, str]) -> dict[str, str]:
    return {name: holds for name, holds in given.items() if name.startswith("#") and holds}


def _generate(**who: Any) -> Response:
    exam, state, force = entry(), desk(), "force" in request.form
    who["also"] = request.form.getlist("also")
    if not (file := exam.file):
        raise InputError(f"There is no {exam.name}.toml in the desk's folder. Put the exam file there.")

    def work() -> None:
        done = generate(file, out=exam.folder.root, print_all=True, force=force, **who)
        counts = {"new": done.added, "replaced": done.replaced, "removed": done.removed}
        tally = ", ".join(f"{len(ids):,} {what}" for what, ids in counts.items() if ids) or "none is new"
        state.notices.append(("good", f"The papers are ready: {tally}."))
        state.notices += [("warning", warning) for warning in done.warnings]

    start("Making the papers", work)
    return redirect(url_for(".page"))
