"""What the pages that change an exam file share: its editor, and the block that the address names."""

from collections.abc import Mapping
from pathlib import Path

from flask import abort, make_response, render_template, request

from vibexam.errors import InputError
from vibexam.jobs.editing.editor import QUESTIONS, Editor
from vibexam.jobs.editing.outline import Block, Outline
from vibexam.jobs.workspace import Entry

from .frame import desk, entry, inside


def editor_of(exam: Entry) -> Editor | None:
    """None if the exam has a record and no file."""
    if not exam.file:
        return None
    return desk().editors.setdefault(exam.file, Editor(exam.file, exam.folder))


def editor() -> Editor:
    """That of the exam in the address. Without a file, the request ends with a page that says so."""
    if found := editor_of(entry()):
        return found
    if request.method != "GET":
        raise InputError("This exam has no file to change.")
    abort(make_response(render_template("set/fileless.html", exam=entry())))


def own_folder() -> Path:
    """The folder of the instructor's questions, unless it or a file in it leads elsewhere."""
    folder = inside(desk().workspace.root / QUESTIONS)
    for path in (*folder.glob("*"), *folder.glob("*/*")):
        inside(path)
    return folder


def block_at(outline: Outline, given: Mapping[str, str], name: str = "at") -> Block:
    """The section or the question with this index; or else the exam's own keys."""
    index = given.get(name, "")
    return next((block for n, block in enumerate(outline.blocks) if str(n) == index), outline.head)


def typed(name: str) -> str:
    """A box of the form. Ticked boxes of one name are joined by commas."""
    return ",".join(filter(None, request.form.getlist(name))).replace("\r\n", "\n").strip()
