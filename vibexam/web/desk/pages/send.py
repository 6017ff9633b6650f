"""Send: each student's own file, through Moodle, Canvas or email. Who gets what is shown first."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from flask import abort, redirect, render_template, request, url_for
from werkzeug.wrappers import Response

from vibexam.delivery.parcels import Sending
from vibexam.errors import InputError
from vibexam.files import locked
from vibexam.jobs.collecting.uploads import files_in, keep, submissions
from vibexam.jobs.reviewing.writing import are_written, would_lose, write_results
from vibexam.jobs.sending.send import send as deliver
from vibexam.marking.queries import digest

from ..frame import Standing, Step, desk, entry, exam_routes, failure, inside, prepare, send, start
from ..marking import decider, issued

routes = exam_routes("send")
STEP = Step("Send", "send.page", Standing)
_WHAT = {"feedback": "Feedback", "papers": "Papers", "solutions": "Worked solutions"}
_ROUTES = {"moodle": "Moodle", "canvas": "Canvas", "email": "Email"}
_UPLOADS = {"moodle": ("worksheet", ".csv"), "canvas": ("submissions", ".zip")}
_KEPT = (
    "what",
    "to",
    "source",
    "with_queries",
    "smtp",
    "sender",
    "user",
    "subject",
    "message",
    "pause",
    "only",
)


@routes.get("/")
def page() -> str:
    """Who would get what."""
    issued()
    chosen, found, fault = _chosen(request.args), None, ""
    if chosen.get("source") or (chosen["to"] == "email" and chosen.get("smtp") and chosen.get("sender")):
        fault = failure()
        try:
            found = _preview(chosen)
        except InputError as error:
            fault = str(error)
    return render_template(
        "send/page.html",
        chosen=chosen,
        whats=_WHAT,
        routes=_ROUTES,
        sending=found,
        seen=_seen(found) if found else "",
        fault=fault,
    )


@routes.post("/source")
def upload() -> Response:
    """Keep the file that was downloaded from the platform."""
    chosen, file = _chosen(request.args), request.files.get("files")
    if not file or not file.filename or chosen["to"] not in _UPLOADS:
        raise InputError("Choose the file that you downloaded.")
    with locked(entry().folder.root):
        name, _ = keep(_sources(), Path(file.filename).name, file.stream, _UPLOADS[chosen["to"]][1:])
    return redirect(url_for(".page", **chosen | {"source": name}))  # type: ignore[arg-type]


@routes.get("/<any(files, marks):which>")
def download(which: str) -> Response:
    """Made when it is asked for, so that it is never out of date."""
    chosen = _chosen(request.args)
    if chosen["to"] not in _UPLOADS:
        abort(404)
    _preview(chosen, waiting=True)
    written = deliver(**_options(chosen)).written
    path = Path(written[0] if which == "files" else written[-1])
    return send(path.parent, path.name)


@routes.post("/email")
def email() -> Response:
    """Send the emails that were previewed."""
    chosen, state = _chosen(request.form), desk()
    if chosen["to"] != "email":
        abort(400)
    if _seen(_preview(chosen)) != request.form.get("seen"):
        raise InputError("The list or its files have changed, so nothing was sent. Reload, and check it.")
    options, password = _options(chosen), request.form.get("password") or None

    def work() -> None:
        done = deliver(**options, password=password, yes=True)
        sent, unsent = (sum(each.state == end for each in done.deliveries) for end in ("sent", "unsent"))
        state.notices.append(("good", f"Your server took {sent:,} message{'' if sent == 1 else 's'}."))
        if unsent:
            state.notices.append(("warning", f"{unsent:,} did not go, and can be sent below. {done.stopped}"))

    start("Sending the emails", work)
    return redirect(url_for(".page", **{name: chosen[name] for name in _KEPT if name in chosen}))  # type: ignore[arg-type]


def _chosen(given: Mapping[str, str]) -> dict[str, str]:
    """What the address or the form says, which never includes the password."""
    chosen = {name: text for name in (*_KEPT, "again") if (text := given.get(name, "").strip())}
    if chosen.get("what") not in _WHAT:
        chosen["what"] = "feedback" if files_in(submissions(entry().folder)) else "papers"
    if chosen.get("to") not in _ROUTES:
        chosen["to"] = "moodle"
    return chosen


def _sources() -> Path:
    return entry().folder.instructor / "sending"


def _options(chosen: Mapping[str, str]) -> dict[str, Any]:
    options: dict[str, Any] = {"folder": entry().folder.root, "what": chosen["what"], "to": chosen["to"]}
    options["with_queries"] = "with_queries" in chosen
    options["only"] = [each.strip() for each in chosen.get("only", "").split(",") if each.strip()] or None
    if chosen["to"] in _UPLOADS:
        if chosen.get("source") not in files_in(_sources()):
            abort(404)
        return options | {_UPLOADS[chosen["to"]][0]: inside(_sources() / chosen["source"])}
    try:
        options["pause"] = float(chosen.get("pause", 0))
    except ValueError:
        raise InputError("The pause is a number of seconds, such as 2.") from None
    options |= {name: chosen.get(name) for name in ("smtp", "sender", "user", "subject", "message")}
    return options | {"again": "again" in chosen}


def _preview(chosen: Mapping[str, str], waiting: bool = False) -> Sending:
    """The feedback is made first, if it is out of date; `waiting` does that without a progress page."""
    home, feedback = entry().folder, chosen["what"] == "feedback"
    if (feedback or issued().exam.sets) and files_in(submissions(home)):
        live = decider().live
        if not are_written(live) or (feedback and not (home.results / "feedback").is_dir()):
            if would_lose(live):
                raise InputError("Some students would lose marks that they had. See Results first.")
            if waiting:
                write_results(live, feedback)
            else:
                prepare("Making the feedback", lambda: write_results(live, feedback))
    elif feedback and not home.results.is_dir():
        raise InputError("There is no feedback yet. Collect the answers first.")
    found = deliver(**_options(chosen), dry_run=True)
    for file in (file for each in found.deliveries for file in each.files):
        inside(Path(file.path))
    return found


def _seen(sending: Sending) -> str:
    stamps = [Path(file.path).stat().st_mtime_ns for each in sending.deliveries for file in each.files]
    return digest(repr([sending.deliveries, stamps]))
