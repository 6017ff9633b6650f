"""The bank, to choose questions from; and writing one's own."""

from pathlib import Path
from typing import Any

from flask import abort, redirect, render_template, request, url_for
from werkzeug.wrappers import Response

from vibexam.documents.compose.questions import Setting, question
from vibexam.documents.compose.solutions import problems_document
from vibexam.errors import InputError
from vibexam.exams.bank import Bank
from vibexam.jobs.editing import own
from vibexam.jobs.editing.editor import stamp
from vibexam.jobs.editing.outline import Block
from vibexam.jobs.editing.question_fields import KINDS, LEVELS
from vibexam.worksheet.authoring.template import Template
from vibexam.worksheet.draw import draw
from vibexam.worksheet.request import Request

from ..editing import block_at, editor, own_folder, typed
from ..frame import desk, exam_routes, inside

routes = exam_routes("bank")
_SAMPLE = Request("catalogue 0")


def _bank() -> Bank:
    own_folder()
    return editor().bank(editor().outline())


@routes.get("/")
def page() -> str:
    """The questions that can be added."""
    bank, blocks = _bank(), editor().outline().blocks
    editable = {id for id, each in bank.own.items() if Path(each.source).parent == own_folder()}
    return render_template(
        "set/bank.html",
        templates=sorted(bank.templates(), key=lambda t: (t.id not in bank.own, t.kind, t.topic, t.level)),
        topics=bank.topics,
        used={block.data.get("template") for block in blocks},
        files={
            id: Path(bank.own[id].source).stem for id in editable if bank.own[id].source.endswith(".toml")
        },
        kinds=KINDS,
        levels=LEVELS,
    )


@routes.get("/samples")
def samples() -> dict[str, str]:
    """A few at a time, so that the page need not wait for them all."""
    bank = _bank()
    return {id: _sample(bank.get(id)) for id in request.args.getlist("id")[:20]}


def _sample(template: Template) -> str:
    samples = desk().samples
    if template.id not in samples or samples[template.id][0] is not template:
        try:
            problem = draw(template, _SAMPLE, solution=False)
            words = render_template(
                "set/sample.html", problem=problem, body=question(1, problem, Setting()).body
            )
        except InputError as error:
            words = render_template("set/sample.html", fault=error)
        samples[template.id] = template, words
    return samples[template.id][1]


@routes.post("/")
def add() -> Response:
    """To the exam as it now is, since adding spoils no other edit."""
    bank, root = _bank(), desk().workspace.root
    try:
        with editor().changing(None) as outline:
            if id := typed("template"):
                block = own.use(outline, bank.get(id), root)
            elif topic := typed("topic"):
                block = Block.of("question", topic=topic)
                block.set("kind", typed("kind") or None)
                block.set("level", request.form.get("level", type=int))
                for template in bank.templates(topic):
                    own.use(outline, template, root)
            else:
                abort(400)
            outline.add(block, block_at(outline, request.form))
    except InputError as error:
        raise InputError(editor().cause(error)) from None
    return redirect(url_for("set.page", at=outline.blocks.index(block)))


@routes.get("/own")
def write() -> str:
    """The form for a question of one's own."""
    editor()
    name = request.args.get("name", "")
    saved = own.question_text(_file(name)) if name else ""
    return render_template("set/own.html", name=name, text=saved or own.example(), seen=stamp(saved))


@routes.post("/own/try")
def try_own() -> dict[str, Any]:
    """A sample of the question as it is typed."""
    template = own.checked(typed("text") + "\n", _file(typed("name") or "my-question"), _others())
    body = problems_document("", [draw(template, _SAMPLE)], True).body[1:]
    return {"sample": render_template("set/sample.html", body=body)}


@routes.post("/own/picture")
def picture() -> dict[str, str]:
    """Keep a picture for it."""
    file = request.files.get("picture") or abort(400)
    return {"name": own.keep_picture(own_folder(), "picture", file.stream)}


@routes.post("/own")
def save() -> Response:
    """Save the question, and put it in the exam."""
    template = own.save_question(typed("text") + "\n", _file(typed("name")), _others(), typed("seen"))
    with editor().changing(None, tried=False) as outline:
        block = next((each for each in outline.blocks if each.data.get("template") == template.id), None)
        if not block:
            block = own.use(outline, template, desk().workspace.root)
            outline.add(block, block_at(outline, request.form))
    return redirect(url_for("set.page", at=outline.blocks.index(block)))


def _file(name: str) -> Path:
    return inside(own.question_file(own_folder().parent, name))


def _others() -> Bank:
    """A file that is broken on disk can still be mended here."""
    own_folder()
    try:
        return _bank()
    except InputError:
        return Bank()
