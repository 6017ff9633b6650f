"""Review: one query at a time, and the decisions that have been made."""

from pathlib import Path

from flask import abort, redirect, render_template, request, url_for
from werkzeug.wrappers import Response

from vibexam.documents.compose.solutions import answer_elements, band_markup, key_markup
from vibexam.errors import InputError
from vibexam.jobs.collecting.uploads import TABLES, submissions
from vibexam.jobs.reviewing.by_hand import unmarked
from vibexam.jobs.reviewing.cases import Case, Choice, queue
from vibexam.jobs.reviewing.deciding import STALE, Decider
from vibexam.marking.queries import Remedy
from vibexam.scans.pictures import as_png

from ..frame import Standing, Step, exam_routes, notice
from ..marking import decider, known

routes = exam_routes("review")
routes.add_app_template_filter(answer_elements)
routes.add_app_template_filter(key_markup)
routes.add_app_template_filter(band_markup)


def _standing() -> Standing:
    if not (live := known()):
        return Standing()
    queries = queue(live)
    if any(query.kind.remedy is Remedy.DECISION for query in queries):
        return Standing(f"{len(queries):,} to decide")
    return Standing(f"{len(queries):,} to check") if queries else Standing("All settled", True)


STEP = Step("Review", "review.page", _standing)


@routes.get("/")
def page() -> str:
    """One open query."""
    marking = decider()
    live = marking.live
    if not (queries := queue(live)):
        return render_template("review/done.html", marking=marking, written=unmarked(live, live.exam.labels))
    at = request.args.get("at", 0, type=int)
    if student := request.args.get("student"):
        at = next((place for place, query in enumerate(queries) if query.student_id == student), at)
    at = at if 0 <= at < len(queries) else 0
    case = Case(marking, query := queries[at])
    paper = live.paper(query.student_id, printed=True) if case.part else None
    image = query.image or (case.script.pictures.get(case.label) if case.script else None)
    folder, file = submissions(live.home), Path(query.file)
    file = file.relative_to(folder) if file.is_relative_to(folder) else file
    return render_template(
        "review/page.html",
        marking=marking,
        at=at,
        count=len(queries),
        case=case,
        query=query,
        problem=next(problem for k, problem, _ in paper.parts() if k == case.label) if paper else None,
        choices=case.choices(),
        alike=case.alike(),
        picture=url_for(".picture", name=image) if image else None,
        in_file=query.kind.remedy is Remedy.FILE,
        file=file.as_posix() if query.file else "",
        is_kept=bool(query.file) and (folder / file).is_file(),
        is_table=file.suffix.lower() in TABLES,
    )


@routes.post("/")
def decide() -> Response:
    """`seen` says what was on the screen: first the query, and then any that are settled with it."""
    marking, form = decider(), request.form
    cases = [_case(marking, seen) for seen in form.getlist("seen")] or abort(400)
    choice = Choice(*(form.get(name, "").strip() for name in Choice._fields))
    if choice.action in ("read", "void"):  # these are not about the others' answers
        cases = cases[:1]
    first = cases[0]
    who = (first.script and first.script.student.name) or first.query.student_id or "A scanned page"
    who += f" and {len(cases) - 1} more" if cases[1:] else ""
    what = choice.title or (f"It says {choice.value}" if choice.action == "read" else f"{choice.value} marks")
    what += f" {choice.value}" if choice.action == "assign" else ""
    rows = [row for case in cases for row in case.rows(choice)]
    told = f"{', '.join(filter(None, (who, first.label)))}: {what[0].lower()}{what[1:]}"
    marking.decide(rows, told, [case.query for case in cases])
    return redirect(url_for(".page", at=form.get("at", 0, type=int)))


@routes.post("/undo")
def undo() -> Response:
    """Reverse the last decision."""
    marking = decider()
    change = marking.history[-1] if marking.history else None
    notice(f"Undone. {marking.undo(request.form.get('number', 0, type=int))}.")
    row = change.added[0].row if change and change.added else None
    if row and request.form.get("page") == "review":
        marking.live.refresh()
        places = (n for n, q in enumerate(queue(marking.live)) if (q.student_id, q.part) == row[:2])
        return redirect(url_for(".page", at=next(places, 0)))
    slots = [slot for slot in marking.live.exam.slots if row and row.part in slot.labels]
    if row and slots and request.form.get("page") == "hand":
        return redirect(url_for("hand.script", number=slots[0].number, student=row.student_id))
    return _back()


@routes.post("/recover")
def recover() -> Response:
    """Put back decisions that left the file, or let them go."""
    decider().recover(request.form.get("wanted") == "yes")
    return _back()


@routes.get("/decisions")
def decisions() -> str:
    """All decisions, newest first."""
    marking = decider()
    rows: dict[str, list] = {}
    for row in reversed(marking.live.rows):
        rows.setdefault(row.origin, []).insert(0, row)
    return render_template(
        "review/decisions.html", marking=marking, rows=rows.values(), pages=marking.page_rows()
    )


@routes.post("/decisions")
def withdraw() -> Response:
    """Delete a decision."""
    marking, form = decider(), request.form
    if pages := form.get("pages", "").split():
        marking.withdraw_pages(pages, "A decision about a scanned page was deleted")
        return redirect(url_for(".decisions"))
    rows = [row for row in marking.live.rows if row.identity == form.get("identity")]
    if not (rows := [row for row in rows if row.row == form.get("row", type=int)]):
        raise InputError(STALE)
    marking.withdraw(rows[:1], f"{rows[0].student or 'Everyone'}: '{rows[0].action}' was deleted")
    return redirect(url_for(".decisions"))


@routes.get("/picture/<path:name>")
def picture(name: str) -> Response:
    """A picture from a scan."""
    return Response(as_png(decider().live.pictures.get(name) or abort(404)), mimetype="image/png")


def _case(marking: Decider, seen: str) -> Case:
    evidence, _, id = seen.partition(" ")
    outcome = marking.live.outcomes.get(id)
    for query in outcome.queries if outcome else marking.live.unowned:
        if query.student_id == id and (case := Case(marking, query)).seen == evidence:
            return case
    raise InputError(STALE)


def _back() -> Response:
    """To the page that the form was on, whose origin has been checked."""
    referrer = request.referrer or ""
    return redirect(referrer if referrer.startswith(request.host_url) else url_for(".page"))
