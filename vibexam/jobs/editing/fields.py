"""The keys of an exam and of a section, as boxes to fill in."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from vibexam.errors import InputError
from vibexam.exams.exam_file import ExamFile

from .outline import Block

_PAPER, _MARKING, _DEADLINE = "Paper options", "Marking rules", "Deadline and attempts"


@dataclass
class Field:
    """A label is markup, and so is the title of a part. An empty value leaves the key to its default."""

    name: str
    label: str
    value: str
    write: Callable[[Block, str], None]
    kind: str = "text"  # or "short", "lines", "check", "select", "time", "parts" or "given"
    options: Mapping[str, str] = field(default_factory=dict)
    usual: str = ""  # what holds while it is empty
    hint: str = ""
    group: str = ""  # the fold that it is in; none for the common ones


def keyed(
    block: Block, name: str, label: str, kind: str = "text", read: Callable[[str], Any] = str, **more: Any
) -> Field:
    """The field of one key. `read` makes its value from what is typed."""

    def write(block: Block, text: str) -> None:
        block.set(name, (True if kind == "check" else read(text)) if text else None)

    return Field(name, label, more.pop("value", shown(block.data.get(name))), write, kind, **more)


def shown(value: object) -> str:
    """As it would be typed."""
    if isinstance(value, bool):
        return "yes" if value else ""
    if isinstance(value, list):
        return ", ".join(map(shown, value))
    if isinstance(value, float):
        return f"{value:.12g}"
    return "" if value is None else str(value)


def number(text: str) -> float:
    """With a decimal point or comma."""
    if not re.fullmatch(r"\d{1,9}([.,]\d+)?|\.\d+", text, re.ASCII):
        raise InputError(f"'{text[:40]}' is not a number. Type one like 4 or 2.5.")
    return int(text) if text.isdigit() else float(text.replace(",", "."))


def whole(text: str) -> int:
    """A count."""
    if not re.fullmatch(r"\d{1,9}", text, re.ASCII):
        raise InputError(f"'{text[:40]}' is not a whole number. Type one like 2.")
    return int(text)


def share(block: Block, name: str, label: str, usual: str, hint: str = "", group: str = _MARKING) -> Field:
    """A fraction, which is shown as a percentage."""
    value = block.data.get(name)
    text = f"{100 * value:.6g}%" if isinstance(value, int | float) else shown(value)
    return keyed(block, name, label, "short", _percentage, value=text, usual=usual, hint=hint, group=group)


def _percentage(text: str) -> str:
    if re.fullmatch(r"[\d.,]+", text) and number(text):
        raise InputError(f"{text[:40]} could be a percentage or a fraction. Type it like 25% or 1/4.")
    return text


def exam_fields(head: Block, file: ExamFile) -> Iterator[Field]:
    """The common ones first."""

    def select(name: str, label: str, options: dict[str, str], group: str = "") -> Field:
        value = getattr(file, name)
        return keyed(head, name, label, "select", value=value, options=options, group=group)

    yield Field("title", "Title", file.title, _write_title)
    yield keyed(head, "course", "Course")
    yield keyed(head, "date", "Date", "short", value=file.date)
    yield keyed(head, "duration", "Time allowed", "short")
    lines = "\n".join(file.instructions)
    hint = "One a line. The paper adds its own on precision."
    yield keyed(head, "instructions", "Instructions", "lines", str.splitlines, value=lines, hint=hint)
    places = {
        "": "In boxes on the paper",
        "scannable": "On a sheet that you scan",
        "fillable": "In a PDF that they fill in",
    }
    place = next((key for key in places if key and getattr(file, key)), "")
    yield Field("answers", "Students answer", place, _write_place, "select", places)
    yield select("units", "Units", {"SI": "SI", "US": "US customary"})

    yield keyed(head, "institution", "Institution or department", group=_PAPER)
    yield keyed(head, "working_space", "Room to work under each part", "check", group=_PAPER)
    yield keyed(head, "formula_sheet", "A sheet of formulas for these topics", "check", group=_PAPER)
    yield keyed(head, "anonymous", "Anonymous: IDs, and no names", "check", group=_PAPER)
    yield select("page", "Page", {"A4": "A4", "Letter": "Letter"}, _PAPER)
    yield select("decimal_mark", "Students write", {".": "2.5", ",": "2,5"}, _PAPER)
    hint = "Their IDs, with commas between."
    yield keyed(head, "large_print", "Large print for", read=_listed, hint=hint, group=_PAPER)
    if file.scannable:
        yield keyed(head, "working_pages", "Pages for working", "short", whole, usual="0", group=_PAPER)
        yield keyed(head, "id_digits", "Digits of an ID, for sets", "short", whole, usual="10", group=_PAPER)

    yield share(head, "follow_through", "Follow-through earns", "100%", "Right working after a slip.")
    yield share(head, "mistake_credit", "A known mistake earns", "0%", "Such as hertz for rad/s.")
    yield share(head, "negative", "A wrong option loses", "0%", "In multiple choice.")
    yield share(head, "tolerance", "Tolerance", "Automatic", "Left empty, it allows for fair rounding.")

    due = f"{file.deadline:%Y-%m-%dT%H:%M}" if file.deadline else ""
    yield Field("deadline", "Answers are due", due, _write_deadline, "time", group=_DEADLINE)
    if file.deadline:
        yield share(head, "late_penalty", "Each day late loses", "0%", group=_DEADLINE)
    attempts = {"latest": "The latest", "first": "The first", "best": "The best"}
    yield select("attempt", "Of several attempts, count", attempts, _DEADLINE)


def section_fields(section: Block) -> Iterator[Field]:
    """Its heading, and its choice of questions."""
    yield keyed(section, "title", "Title")
    yield keyed(section, "instructions", "Instructions", "lines")
    hint = "If a student answers more, the best count."
    yield keyed(section, "answer_any", "Questions to answer", "short", whole, usual="All", hint=hint)


def _listed(text: str) -> list[str]:
    return [each.strip() for each in re.split(r"[,;]", text) if each.strip()]


def _write_title(head: Block, text: str) -> None:
    head.set("title", text)


def _write_place(head: Block, text: str) -> None:
    for key in ("scannable", "fillable"):
        head.set(key, True if text == key else None)
    if text != "scannable":
        head.set("working_pages", None)


def _write_deadline(head: Block, text: str) -> None:
    if not text:
        head.set("deadline", None)
        head.set("late_penalty", None)
        return
    try:
        due = datetime.fromisoformat(text)
    except ValueError:
        raise InputError("Give a date and a time.") from None
    before = ExamFile.model_validate({**head.data, "question": [{"topic": "any"}]}).deadline
    head.set("deadline", due.replace(tzinfo=before.tzinfo) if before else due)
