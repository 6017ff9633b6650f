"""Results: the class, each script, changes for everyone, and the files to take away."""

import io
import zipfile
from collections.abc import Callable, Mapping
from statistics import fmean, median

from flask import abort, redirect, render_template, request, send_file, url_for
from werkzeug.wrappers import Response

from vibexam.documents.compose.feedback import feedback_document
from vibexam.errors import InputError
from vibexam.jobs.grading.adjustment_rows import Row
from vibexam.jobs.reviewing.accepting import acceptance, preview_acceptance
from vibexam.jobs.reviewing.deciding import STALE, Decider
from vibexam.jobs.reviewing.live import LiveMarking
from vibexam.jobs.reviewing.preview import preview
from vibexam.jobs.reviewing.writing import are_written, would_lose, write_results
from vibexam.marking.decisions.adjustments import Adjustments
from vibexam.marking.queries import digest

from ..frame import Standing, Step, desk, entry, exam_routes, failure, inside, notice, prepare, send, start
from ..marking import decider, known, picture_links

routes = exam_routes("results")
_CHANGES = {
    "void": "void",
    "full": "full marks for",
    "widen": "a wider band for",
    "accept": "another answer to",
}
_REPORT_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'"


def _standing() -> Standing:
    if not (live := known()):
        return Standing()
    waiting = any(outcome.script.status == "review" for outcome in live.outcomes.values())
    return Standing("Provisional" if waiting else "Ready")


STEP = Step("Results", "results.page", _standing)


@routes.get("/")
def page() -> str:
    """The marks. Results that are out of date are written first."""
    marking = decider()
    live, folder = marking.live, entry().folder.results
    if not (fresh := are_written(live)) and (lost := would_lose(live)):
        return render_template("results/lost.html", lost=lost, failure=failure())
    if not fresh:
        prepare("Writing the results", _writing(live, feedback=False))
    scripts = [outcome.script for outcome in live.outcomes.values()]
    totals = [script.total for script in scripts if script.total is not None]
    tenths = [min(max(int(10 * total / (live.exam.total or 1)), 0), 9) for total in totals]
    notes = inside(folder / "gradebooks" / "before-importing.txt")
    return render_template(
        "results/page.html",
        marking=marking,
        exam=live.exam,
        scripts=scripts,
        totals=totals,
        figures={"Mean": fmean(totals), "Median": median(totals), "Highest": max(totals)} if totals else {},
        bars=[tenths.count(tenth) for tenth in range(10)],
        gradebooks=sorted(file.stem for file in (folder / "gradebooks").glob("*.csv")),
        notes=notes.read_text("utf-8", "replace").splitlines() if notes.exists() else [],
        has_feedback=(folder / "feedback").is_dir(),
        failure=failure(),
    )


@routes.post("/")
def write() -> Response:
    """With the feedback; or without some students' earlier marks, which has been agreed to."""
    start("Grading the class", _writing(decider().live, feedback="feedback" in request.form))
    return redirect(url_for(".page"))


@routes.get("/file/<path:name>")
def download(name: str) -> Response:
    """A file of the results."""
    response = send(_written(decider(), feedback=name.startswith("feedback/")).home.results, name)
    if name == "report.html":
        response.headers["Content-Security-Policy"] = _REPORT_POLICY
        del response.headers["Content-Disposition"]
    return response


@routes.get("/feedback.zip")
def feedback() -> Response:
    """All the feedback, zipped."""
    live, data = _written(decider(), feedback=True), io.BytesIO()
    with zipfile.ZipFile(data, "w", strict_timestamps=False) as archive:
        for file in sorted((live.home.results / "feedback").glob("*.pdf")):
            archive.write(inside(file), file.name)
    data.seek(0)
    return send_file(data, as_attachment=True, download_name=f"{entry().name}-feedback.zip")


@routes.get("/script")
def script() -> str:
    """One student's marked paper."""
    marking, id = decider(), request.args.get("student", "")
    live = marking.live
    script, queries = live.outcomes.get(id) or abort(404)
    paper = Adjustments(live.rows_of(id)).paper(live.exam, live.paper(id, printed=True), id)
    ids = list(live.outcomes)
    return render_template(
        "results/script.html",
        marking=marking,
        seen=_seen(live),
        exam=live.exam,
        script=script,
        queries=queries,
        body=feedback_document(live.exam, paper, script).body[1:],  # the page has its own title
        pictures=picture_links(live, id),
        ids=ids,
        at=ids.index(id),
    )


@routes.post("/script/<any(add, extend):action>")
def adjust(action: str) -> Response:
    """Marks or time for the student whose script it is, or for everyone."""
    marking, id = decider(), request.form.get("student", "")
    script, _ = marking.live.outcomes.get(id) or abort(404)
    if request.form.get("seen") != _seen(marking.live):
        raise InputError(STALE)
    part, value, reason = (request.form.get(name, "").strip() for name in ("part", "value", "reason"))
    whose, who = ("all", "Everyone") if "everyone" in request.form else (id, script.student.name or id)
    what = f"add {value} to {part or 'the total'}" if action == "add" else f"an extension, {value}"
    marking.decide([Row(whose, part, action, value, reason)], f"{who}: {what}")
    return redirect(url_for(".script", student=id))


@routes.get("/change")
def change() -> str:
    """Preview a change for the whole class."""
    marking, found, fault = decider(), None, ""
    live = marking.live
    if "part" in request.args:
        try:
            row = _row(request.args)
            found = preview_acceptance(live, row) if row.action == "accept" else preview(live, row)
        except InputError as error:
            fault = str(error)
    return render_template(
        "results/change.html",
        marking=marking,
        exam=live.record.exam,
        preview=found,
        fault=fault,
        seen=_seen(live),
    )


@routes.post("/change")
def apply() -> Response:
    """Make the change that was previewed."""
    marking, row = decider(), _row(request.form)
    if request.form.get("seen") != _seen(marking.live):
        raise InputError(STALE)
    if row.action == "accept":
        acceptance(marking.live, row)
    marking.decide([row], f"Everyone: {_CHANGES[row.action]} {row.part}")
    notice("The change is applied.")
    return redirect(url_for(".page"))


def _row(given: Mapping[str, str]) -> Row:
    action = given.get("action", "")
    if action not in _CHANGES:
        abort(400)
    values = {
        "widen": given.get("width", "").strip().removesuffix("%") + "%",
        "accept": given.get("answer", "").strip(),
    }
    return Row("all", given.get("part", ""), action, values.get(action, ""), given.get("reason", ""))


def _seen(live: LiveMarking) -> str:
    return digest(repr(live.stamps()[:2]))


def _writing(live: LiveMarking, feedback: bool) -> Callable[[], None]:
    state = desk()

    def work() -> None:
        notes, warnings = write_results(live, feedback)
        state.notices += [*(("note", text) for text in notes), *(("warning", text) for text in warnings)]

    return work


def _written(marking: Decider, feedback: bool) -> LiveMarking:
    """A download waits for its file, since a progress page would take the place of the one it is on."""
    live = marking.live
    if not are_written(live) or (feedback and not (live.home.results / "feedback").is_dir()):
        if would_lose(live):
            abort(redirect(url_for(".page")))
        _writing(live, feedback)()
    return live
