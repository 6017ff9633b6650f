"""Collect: the files of answers, who is missing, and what columns hold."""

from collections import Counter
from pathlib import Path

from flask import abort, redirect, render_template, request, url_for
from werkzeug.wrappers import Response

from vibexam.errors import InputError
from vibexam.files import locked
from vibexam.jobs.collecting import uploads
from vibexam.jobs.collecting.columns import columns_of, keep_meanings, kept_meanings
from vibexam.jobs.collecting.uploads import ANSWERS, TABLES, files_in, removed, submissions
from vibexam.jobs.reviewing.cases import queue
from vibexam.jobs.reviewing.live import LiveMarking
from vibexam.jobs.reviewing.writing import would_lose
from vibexam.marking.queries import Query, Remedy

from ..frame import Standing, Step, entry, exam_routes, inside, notice, send
from ..marking import decider, issued, known

routes = exam_routes("collect")


def _standing() -> Standing:
    if not (live := known()):
        return Standing()
    count, sets = len(live.attempts), live.exam.sets
    return Standing(f"{count:,} in" if sets else f"{count:,} of {len(live.outcomes):,}", count > 0)


STEP = Step("Collect", "collect.page", _standing, ("grid",))


@routes.get("/")
def page() -> str:
    """The collected files."""
    record, home = issued(), entry().folder
    files, live, fault = files_in(submissions(home)), None, ""
    try:
        live = decider().live if files else None
    except InputError as error:
        fault = str(error)
    students, faults = _by_file(live, set(files)) if live else (Counter(), {})
    return render_template(
        "collect/page.html",
        record=record,
        files=sorted(files, key=lambda name: name not in faults),
        students=students,
        faults=faults,
        fault=fault,
        live=live,
        missing=[o.script for id, o in live.outcomes.items() if id not in live.attempts] if live else [],
        lost=would_lose(live) if live else [],
        removed=files_in(removed(home)),
        meanings=kept_meanings(home),
        accept=ANSWERS,
        tables=TABLES,
    )


@routes.post("/files")
def upload() -> Response:
    """Keep the files that were dropped in."""
    issued()
    home, kept, refused = entry().folder, [], []
    with locked(home.root):
        for path in submissions(home).rglob("*"):
            inside(path)
        for file in request.files.getlist("files"):
            try:
                kept.append(uploads.keep(submissions(home), file.filename or "", file.stream, ANSWERS))
            except InputError as error:
                refused.append(str(error))
    if refused[3:]:
        refused[3:] = [f"Nor were {len(refused) - 3:,} more."]
    if not kept:
        raise InputError("\n".join(refused) or "Choose the files that hold the answers.")
    new, same = ([name for name, is_new in kept if is_new == wanted] for wanted in (True, False))
    if new:
        notice(f"Kept {new[0]}." if len(new) == 1 else f"Kept {len(new):,} files.")
    if same:
        notice(f"Here already: {same[0] if len(same) == 1 else f'{len(same):,} files'}.")
    if again := [name for name in new if Path(name).parts[0].rstrip("+") == "again"]:
        notice(
            f"Another file has the name {Path(again[0]).name}, and both are marked. "
            "If the new one corrects the old one, remove the old one.",
            "warning",
        )
    if refused:
        notice("\n".join(refused), "error")
    return redirect(url_for(".page"))


@routes.post("/<any(remove, restore):move>")
def move(move: str) -> Response:
    """Remove a file, or restore it."""
    name, home = request.form.get("name", ""), entry().folder
    for folder in submissions(home), removed(home):
        inside(folder / name)
    if move == "remove":
        uploads.remove(home, name)
        notice(f"Removed {name}. You can put it back from the list of removed files.")
    else:
        uploads.restore(home, name)
    return redirect(url_for(".page"))


@routes.get("/file/<path:name>")
def download(name: str) -> Response:
    """One collected file."""
    return send(submissions(entry().folder), name)


@routes.get("/columns")
def columns() -> str:
    """The form that says what a file's columns hold."""
    exam, home, name = issued().exam, entry().folder, request.args.get("name", "")
    if name not in files_in(submissions(home)):
        abort(404)
    meanings = kept_meanings(home)
    found = columns_of(inside(submissions(home) / name), meanings, exam)
    return render_template("collect/columns.html", name=name, columns=found, meanings=meanings, exam=exam)


@routes.post("/columns")
def name_columns() -> Response:
    """Keep what that form says."""
    changes = dict(zip(request.form.getlist("heading"), request.form.getlist("holds"), strict=False))
    keep_meanings(entry().folder, issued().exam, changes)
    return redirect(url_for(".page"))


def _by_file(live: LiveMarking, files: set[str]) -> tuple[Counter[str], dict[str, list[Query]]]:
    """How many students each kept file holds, and what is to be checked in it."""
    folder = submissions(live.home)

    def kept(file: str) -> str:
        path = Path(file).relative_to(folder) if Path(file).is_relative_to(folder) else Path()
        return next((each.as_posix() for each in (path, *path.parents) if each.as_posix() in files), "")

    held = {(attempt.file, id) for id, attempts in live.attempts.items() for attempt in attempts}
    names = {file: kept(file) for file in {file for file, _ in held}}
    faults: dict[str, list[Query]] = {}
    for query in queue(live):
        if query.kind.remedy is Remedy.FILE:
            faults.setdefault(kept(query.file), []).append(query)
    return Counter(name for name, _ in {(names[file], id) for file, id in held}), faults
