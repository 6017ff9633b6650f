"""What the pages that show marks share: the live marking, undo, and the pages shown in its absence."""

from pathlib import Path
from typing import Any

from flask import abort, g, make_response, render_template, request, url_for

from vibexam.errors import InputError
from vibexam.exams.record import Record
from vibexam.jobs.collecting.uploads import files_in, submissions
from vibexam.jobs.reviewing.deciding import Decider
from vibexam.jobs.reviewing.live import LiveMarking

from .frame import desk, entry, inside, prepare, record_of


def issued() -> Record:
    """The exam's record. Without one, the request ends with a page that says so."""
    return record_of(entry()) or _instead("unissued.html", "The papers have not been issued yet.")


def decider() -> Decider:
    """The exam's marks, up to date with its files. Without answers, the request ends likewise."""
    issued()
    found, folder = session(), submissions(entry().folder)
    live = found.live
    if not live.is_current():
        if not files_in(folder):
            _instead("uncollected.html", "There are no answers yet.")
        for path in folder.rglob("*"):
            inside(path)
        prepare("Marking the answers", live.refresh)
    g.marked = found
    return found


def session() -> Decider:
    """The exam's, whether or not its marks are up to date."""
    home, sessions = entry().folder, desk().sessions
    if home.root not in sessions:
        sessions[home.root] = Decider(LiveMarking(home))
    return sessions[home.root]


def known() -> LiveMarking | None:
    """The marks, if they are to be had without marking."""
    if "marked" not in g:
        g.marked = session() if session().live.is_current() else None
    return g.marked.live if g.marked else None


def picture_links(live: LiveMarking, id: str) -> dict[str, str]:
    """The addresses of a student's pictures, by a part's label or as `working-1` and so on."""
    paths = live.outcomes[id].script.pictures | {Path(path).stem: path for path in live.working(id)}
    return {name: url_for("review.picture", name=path) for name, path in paths.items()}


def _instead(template: str, error: str) -> Any:
    if request.method != "GET":
        raise InputError(error)
    abort(make_response(render_template(template)))
