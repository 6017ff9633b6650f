"""Set: the exam's questions and rules, beside the paper that they make."""

import io
from contextlib import suppress
from itertools import groupby
from typing import Any

from flask import abort, redirect, render_template, request, send_file, url_for
from werkzeug.wrappers import Response

from vibexam.errors import InputError
from vibexam.exams.timing import minutes
from vibexam.jobs.editing.editor import Refused, Stale, first_number, stamp
from vibexam.jobs.editing.outline import Block, Outline
from vibexam.jobs.editing.own import keep_picture
from vibexam.jobs.editing.preview import Preview
from vibexam.jobs.editing.question_fields import KINDS
from vibexam.worksheet.question_files.toml_text import parsed

from ..editing import block_at, editor, editor_of, typed
from ..frame import Standing, Step, desk, entry, exam_routes, record_of

routes = exam_routes("set")
_VIEWS = {"paper": "Paper", "solution": "Solution", "sheet": "Answer sheet"}


def _standing() -> Standing:
    count = 0
    if found := editor_of(entry()):
        try:
            data = parsed(found.file, found.text())[0]
            tables = [
                each for group in (data, *data.get("section", ())) for each in group.get("question", ())
            ]
            count = sum(table.get("count", 1) for table in tables)
        except (InputError, AttributeError, TypeError):
            return Standing("Needs mending")
    elif record := record_of(entry()):
        count = len(record.exam.slots)
    return Standing(f"{count} question{'' if count == 1 else 's'}", entry().is_issued)


STEP = Step("Set", "set.page", _standing, ("bank",))


@routes.get("/")
def page() -> str | Response:
    """The exam as a form, with a sample."""
    found, version, preview, fault = editor(), "", None, ""
    seen = stamp(found.text())  # first, so that an edit made while the page is built counts as unseen
    try:
        outline = found.outline()
    except InputError:
        return redirect(url_for(".text"))
    block, view = block_at(outline, request.args), request.args.get("view", "")
    views = {
        key: words for key, words in _VIEWS.items() if key != "sheet" or outline.head.data.get("scannable")
    }
    view, pages, place = view if view in views else "paper", [], 0.0
    if outline.blocks:
        try:
            version, preview = found.preview()
            pages = preview.pages(view)
            place = preview.place(view, first_number(outline, block)) if block is not outline.head else 0
        except InputError as error:
            fault = str(error).removeprefix(f"{found.file}, ")
    rows = [_row(outline, each, preview) for each in outline.blocks]
    return render_template(
        "set/page.html",
        seen=seen,
        can_undo=found.can_undo(),
        head=outline.head.data,
        rows=rows,
        row=next((row for row in rows if row["block"] is block), None),
        groups=[
            (name, list(each)) for name, each in groupby(found.fields(outline, block), lambda f: f.group)
        ],
        record=record_of(entry()),
        preview=preview,
        version=version,
        fault=fault,
        views=views,
        view=view,
        pages=pages,
        place=place,
    )


def _row(outline: Outline, block: Block, preview: Preview | None) -> dict[str, Any]:
    data, number = block.data, first_number(outline, block)
    count = data.get("count", 1) if block.kind == "question" else 0
    problems = preview.paper.problems[number - 1 :][:count] if preview else ()
    title = data.get("title") or data.get("template") or "Untitled section"
    if topic := data.get("topic"):
        kind = KINDS[data.get("kind", "computed").strip().lower()].lower()
        title = f"{topic.replace('-', ' ').capitalize()}: any {kind}"
    elif problems:
        title = problems[0].title
    above, below = (outline.neighbour(block, step) for step in (-1, 1))
    return {
        "block": block,
        "data": data,
        "at": outline.blocks.index(block),
        "number": f"{number}–{number + count - 1}" if count > 1 else str(number),
        "title": title,
        "problems": problems,
        "minutes": sum(map(minutes, problems)),
        "up": outline.blocks.index(above) if above else None,
        "down": outline.blocks.index(below) if below else None,
    }


@routes.post("/")
def save() -> Response:
    """Save the fields of one block."""
    values = {name: typed(name) for name in request.form}
    editor().fill(typed("seen"), lambda outline: block_at(outline, request.form), values)
    return _back(request.form.get("at"))


@routes.post("/<any(move, remove, split):action>")
def arrange(action: str) -> Response:
    """A fault that this brings to light is shown in place of the paper."""
    with editor().changing(typed("seen"), tried=False) as outline:
        block, to = block_at(outline, request.form), block_at(outline, request.form, "to")
        if block is outline.head or (action == "move" and to is outline.head):
            abort(400)
        if action == "move":
            outline.move(block, to)
        elif action == "split":
            block = outline.start_section(block)
        else:
            place = outline.blocks.index(block)
            outline.remove(block)
            block = [outline.head, *outline.blocks[: place + 1]][-1]
    return _back(outline.blocks.index(block) if block in outline.blocks else None)


@routes.post("/keep")
def keep() -> Response:
    """The question that a topic has drawn takes the topic's place, so that it can be changed."""
    with editor().changing(typed("seen")) as outline:
        block = block_at(outline, request.form)
        if "topic" not in block.data:
            abort(400)
        drawn = editor().preview()[1].plan.questions[first_number(outline, block) - 1]
        for key in ("topic", "kind", "level"):
            block.set(key, None)
        block.set("template", drawn.template)
    return _back(request.form.get("at"))


@routes.post("/undo")
def undo() -> Response:
    """Reverse the last edit."""
    editor().undo(typed("seen"))
    return _back(request.form.get("at"))


@routes.post("/logo")
def logo() -> Response:
    """With no file, the logo is taken off."""
    file = request.files.get("logo")
    with editor().changing(typed("seen")) as outline:
        try:
            outline.head.set(
                "logo", keep_picture(desk().workspace.root, "logo", file.stream) if file else None
            )
        except InputError as error:
            raise Refused("logo", str(error)) from None
    return _back(None)


@routes.get("/<any(paper, solution, sheet):view>.pdf")
def pdf(view: str) -> Response:
    """The sample as a PDF."""
    return send_file(io.BytesIO(_preview(view).pdf(view)), download_name=f"sample-{view}.pdf")


@routes.get("/<any(paper, solution, sheet):view>/<int:number>.png")
def picture(view: str, number: int) -> Response:
    """One page of the sample."""
    if not 1 <= number <= len((preview := _preview(view)).pages(view)):
        abort(404)
    return send_file(io.BytesIO(preview.picture(view, number - 1)), "image/png")


@routes.get("/text")
def text() -> str:
    """The exam file as text."""
    found, fault = editor(), ""
    words = found.text()
    try:
        found.outline()
    except InputError as error:
        fault = str(error)
    return render_template("set/text.html", file=found.file, text=words, seen=stamp(words), fault=fault)


@routes.post("/text")
def rewrite() -> Response:
    """Save that text."""
    with suppress(Stale):
        editor().rewrite(typed("seen"), typed("text") + "\n")
        return _back(None)
    raise InputError("The exam has been changed in another tab or editor. Copy your text, and reload.")


def _preview(view: str) -> Preview:
    preview = editor().preview()[1]
    return preview if view != "sheet" or preview.plan.exam.scannable else abort(404)


def _back(at: object) -> Response:
    return redirect(url_for(".page", at=at if at != "" else None, view=request.form.get("view") or None))
