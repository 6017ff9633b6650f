"""Testing a question that is still being typed, as an editor does."""

from pathlib import Path
from typing import NamedTuple

from vibexam.errors import InputError
from vibexam.exams.bank import is_built_in
from vibexam.worksheet.authoring.template import Template
from vibexam.worksheet.question_files.loading import MOST_BYTES, loads

from .check import check_template


class Validated(NamedTuple):
    template: Template | None  # None if the text does not load
    faults: list[str]  # each with its place and its fix; none if the question is ready to set


def validate_question(text: str, file: Path = Path("question.toml"), draws: int = 5) -> Validated:
    """Load a question of any kind from TOML text, and check a few draws of it. Nothing is written.

    `file` is where it would be saved, which gives its default id and the folder of its picture.
    """
    if len(text) > MOST_BYTES:
        return Validated(None, [f"{file}: it is too long for a question file. Shorten it."])
    try:
        found = loads(text, file)
    except InputError as error:
        return Validated(None, [str(error)])
    if not found:
        return Validated(
            None, [f"{file}: there is no question. Give it a topic, text, givens and a [[step]]."]
        )
    (template,) = found
    if is_built_in(template.id):
        return Validated(None, [f"{file}: the id '{template.id}' is taken. Choose another."])
    return Validated(template, list(check_template(template, draws, students=()).faults))
