"""Totals as the files that Canvas, Moodle, Blackboard and Brightspace import."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import pandas as pd
from msgspec.structs import replace

from vibexam.exams.paper import Exam, Student
from vibexam.marking.doubts import WRITTEN
from vibexam.marking.script import Script
from vibexam.tables.formats.writing import csv_bytes

# Canvas passes over a column with such a heading, taking it for one of its own totals.
_CANVAS_TOTAL = re.compile(r"(current|final|override) (score|grade|points)", re.IGNORECASE)


class _Platform(NamedTuple):
    name: str
    matches_on: str
    key: Callable[[Student], str]  # empty if the platform cannot find this student
    layout: Callable[[Exam, Sequence[Script]], bytes]


def gradebooks(
    exam: Exam, scripts: Sequence[Script], unlisted: Sequence[str] = ()
) -> tuple[dict[str, bytes], list[str]]:
    """Each platform's file by its name, and notes on what to know before importing them."""
    files, notes = {}, []
    if unlisted:
        notes.append(
            f"These students have papers but are not on the latest roster: {', '.join(unlisted)}. "
            "If they have left, delete their rows before importing."
        )
    if unmarked := sum(map(_is_unmarked, scripts)):
        notes.append(
            f"The totals of {unmarked} of {len(scripts)} students are left empty, as their written parts are "
            "unmarked. Enter those marks in the adjustments file, and grade again before importing."
        )
    scripts = [replace(script, total=None) if _is_unmarked(script) else script for script in scripts]
    for platform in _PLATFORMS:
        files[f"{platform.name.lower()}.csv"] = platform.layout(exam, scripts)
        if unmatched := sum(not platform.key(script.student) for script in scripts):
            notes.append(
                f"{platform.name} matches students on {platform.matches_on}, which the roster lacks for "
                f"{unmatched} of {len(scripts)}. Fill it in before importing {platform.name.lower()}.csv."
            )
    return files, [*notes, *_notes(exam, scripts)]


def _is_unmarked(script: Script) -> bool:
    """Whether its total counts as 0 a written part that nobody has marked."""
    return any(query.kind is WRITTEN for query in script.queries)


def _notes(exam: Exam, scripts: Sequence[Script]) -> Iterator[str]:
    totals = [script.total for script in scripts if script.total is not None]
    if not any(_canvas_id(script.student) for script in scripts):
        keys = {"ID number": _number, "Email address": lambda student: student.email, "Username": _username}
        key = max(keys, key=lambda name: sum(bool(keys[name](script.student)) for script in scripts))
        yield (
            f"In Moodle, first make a grade item out of {_most(exam, scripts):g}: an imported one "
            f"is out of 100. Then set both 'Map from' and 'Map to' to {key}."
        )
    if any(total > 100 for total in totals):
        yield "Moodle refuses grades above 100 unless the site allows them."
    if negative := sum(total < 0 for total in totals):
        yield (
            f"The totals of {negative} of {len(scripts)} students are negative. Moodle stores such a total "
            "as 0; on another platform, check them after importing."
        )
    if waiting := sum(script.status == "review" for script in scripts):
        yield f"The totals of {waiting} of {len(scripts)} students await review, and may yet change."


def _most(exam: Exam, scripts: Sequence[Script]) -> float:
    return max((script.max_total for script in scripts), default=0) or exam.total


def _number(student: Student) -> str:
    """The institution's number, where the roster had one."""
    return "" if "no_id" in student.details else student.id


def _username(student: Student) -> str:
    return student.details.get("username", "")


def _canvas_id(student: Student) -> str:
    return student.details.get("canvas_id", "")


def _names(student: Student) -> tuple[str, str]:
    """Last name and first name. A name that the roster did not split stays whole."""
    last, first = student.details.get("last_name", ""), student.details.get("first_name", "")
    return (last, first) if last or first else (student.name, "")


def _item(exam: Exam) -> str:
    return " ".join(exam.title.split()) or "Exam"


def _grade(total: float | None) -> float | None:
    return None if total is None else round(total, 4)


def _canvas(exam: Exam, scripts: Sequence[Script]) -> bytes:
    rows: list[tuple[object, ...]] = [("Points Possible", "", "", "", "", _most(exam, scripts))]
    for script in scripts:
        student = script.student
        name = ", ".join(filter(None, _names(student)))
        # "ID" is Canvas's own number: an institution's number there could match another student.
        ids = _canvas_id(student), _number(student), _username(student) or student.email
        rows.append((name, *ids, student.details.get("section", ""), _grade(script.total)))
    item = _CANVAS_TOTAL.sub(r"\1-\2", _item(exam))
    columns = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", item]
    return csv_bytes(pd.DataFrame(rows, columns=columns), bom=False)


def _moodle(exam: Exam, scripts: Sequence[Script]) -> bytes:
    rows = [
        (_number(s.student), s.student.email, _username(s.student), s.student.name, _grade(s.total))
        for s in scripts
    ]
    columns = ["ID number", "Email address", "Username", "Full name", _item(exam)]
    return csv_bytes(pd.DataFrame(rows, columns=columns), bom=False)


def _blackboard(exam: Exam, scripts: Sequence[Script]) -> bytes:
    rows = [(*_names(s.student), _username(s.student), _number(s.student), _grade(s.total)) for s in scripts]
    columns = ["Last Name", "First Name", "Username", "Student ID", _item(exam)]
    return csv_bytes(pd.DataFrame(rows, columns=columns), quote_all=True)


def _brightspace(exam: Exam, scripts: Sequence[Script]) -> bytes:
    rows = [(_number(s.student), _username(s.student), _grade(s.total), "#") for s in scripts]
    columns = ["OrgDefinedId", "Username", f"{_item(exam)} Points Grade", "End-of-Line Indicator"]
    frame = pd.DataFrame(rows, columns=columns)
    unused = [key for key in columns[:2] if not any(frame[key])]
    return csv_bytes(frame.drop(columns=unused[-1:]), bom=False)


_PLATFORMS = (
    _Platform(
        "Canvas",
        "its own ID, the SIS user ID or the login",
        lambda student: _canvas_id(student) or _number(student) or _username(student),
        _canvas,
    ),
    _Platform(
        "Moodle",
        "the ID number, the email address or the username",
        lambda student: _number(student) or student.email or _username(student),
        _moodle,
    ),
    _Platform("Blackboard", "the username", _username, _blackboard),
    _Platform(
        "Brightspace",
        "the OrgDefinedId or the username",
        lambda student: _number(student) or _username(student),
        _brightspace,
    ),
)
