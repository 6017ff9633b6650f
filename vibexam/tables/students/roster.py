"""The class list, as a platform or a spreadsheet gives it."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from vibexam.errors import InputError
from vibexam.exams.paper import Student
from vibexam.tables.formats.delimited import Row
from vibexam.tables.formats.files import read_file
from vibexam.tables.formats.table import Table, read_table
from vibexam.tables.headings import Options, Role, fold, option, roles
from vibexam.tables.submissions.columns import heading_score

from .identity import ROUNDED_ID, Claim, id_key, zero_twins
from .standing import why_left

_STAFF = re.compile(
    r"instructor|teacher|teaching|lecturer|professor|tutor|grader|reader|observer|designer|^ta$"
)
_STAND_INS = {"email": "email address", "username": "username", "canvas_id": "Canvas ID"}
_PARTICIPANTS = (
    "Moodle's list of participants includes teachers, and does not say who they are. "
    "Delete their rows, or use the gradebook's export (Grades, Export), which holds students alone."
)


class Roster(NamedTuple):
    students: list[Student]
    notes: list[str]  # rows skipped and why, and whatever had to be assumed


def read_roster(path: str | Path, columns: Mapping[str, str] = {}) -> Roster:
    """The students in file order. `columns` maps headings to what they hold."""
    file, options = read_file(Path(path)), Options(columns)
    try:
        table = read_table(file, lambda cells: heading_score(cells, options))
        chosen = options.apply(table.headings)
        options.check_used()
        students, notes = _students(
            table, roles(table.headings, chosen), _lists_participants(file.upload, table)
        )
    except InputError as error:
        raise InputError(f"{file.name}: {error}") from None
    return Roster(students, [f"{file.name}: {note}" for note in (*notes, *_file_notes(table, students))])


def _students(
    table: Table, found: dict[Role, list[int]], participants: bool
) -> tuple[list[Student], list[str]]:
    filled = {role: [place for place in places if table.filled(place)] for role, places in found.items()}
    places = {role: each[0] for role, each in filled.items() if each}
    if not table.rows and found:
        raise InputError("there are headings but no students under them.")
    if not places.keys() & {Role.STUDENT_ID, Role.EMAIL, Role.USERNAME, Role.CANVAS_ID}:
        raise InputError(_no_ids(table, places))
    notes, claims = [], []
    for row in table.rows:
        claim = Claim.of(row.cells, places)
        if why := _not_a_student(row, claim, places):
            notes.append(f"row {row.number} was skipped: {why}.")
        elif not row.fault and (why := why_left(table.headings, row.cells)):
            notes.append(f"row {row.number} was skipped: {claim.name or claim.shown} has {why}.")
        elif row.fault:
            raise InputError(f"row {row.number}: {row.fault}. Put quotes around a name that holds a comma.")
        else:
            claims.append((row, claim))
    if not claims and any(why_left(table.headings, row.cells) for row in table.rows):
        raise InputError(
            f"every student was skipped; {notes[-1]} If they are in the class, clear that column."
        )
    if participants:
        notes.append(_PARTICIPANTS)
        staff = [(row, claim) for row, claim in claims if not claim.id]
        if 2 * len(staff) < len(claims):
            claims = [(row, claim) for row, claim in claims if claim.id]
            notes += (
                f"row {row.number} was skipped: {claim.name} has no ID, so was taken for staff."
                for row, claim in staff
            )
    key = next((key for key in ("id", *_STAND_INS) if any(getattr(claim, key) for _, claim in claims)), None)
    if not key:
        raise InputError("no row holds a student with an ID. Add the IDs.")
    if key != "id":
        notes.append(f"there are no student IDs, so each student's {_STAND_INS[key]} stands in for one.")
    elif others := filled[Role.STUDENT_ID][1:]:
        other = option(table.headings, others[0], "student_id")
        notes.append(f"the IDs are those under '{table.headings[places[Role.STUDENT_ID]]}'; or give {other}.")
    _check_ids([(row, getattr(claim, key)) for row, claim in claims], _STAND_INS.get(key, "ID"))
    students = [_student(row, claim, key, places) for row, claim in claims]
    if not any(student.name for student in students):
        notes.append('no column holds names. If one does, name it, as in --column "HEADING=name".')
    return students, notes


def _lists_participants(name: str, table: Table) -> bool:
    """Whether this is Moodle's export of participants, which has no column of roles."""
    words = [fold(heading) for heading in table.headings]
    laid_out = words[0] == "firstname" and words[-2:] == ["emailaddress", "groups"]
    return laid_out or bool(re.match(r"courseid_\d+_participants", name))


def _no_ids(table: Table, places: dict[Role, int]) -> str:
    spare = [
        place for place, heading in enumerate(table.headings) if heading and place not in places.values()
    ]
    example = option(table.headings, (spare or [0])[0], "student_id")
    return (
        "no column holds student IDs or email addresses. The first row should be headings, such as "
        f"'student_id,name'; or name the column of IDs, as in {example}."
    )


def _not_a_student(row: Row, claim: Claim, places: dict[Role, int]) -> str:
    name = fold(claim.name)
    role = row.cells[places[Role.ENROLLED_AS]] if Role.ENROLLED_AS in places else ""
    cells = [cell for cell in row.cells if cell]
    if not claim.shown:
        return "it names nobody"
    if not claim.id and not claim.email and name in ("pointspossible", "points", "date"):
        return f"'{claim.name}' is not a student"
    if len(cells) == 1 and re.match(r"(total|count)\b|.*: ", cells[0], re.IGNORECASE):
        return f"'{cells[0]}' is not a student"
    demo = name in ("studenttest", "teststudent") or (Role.STUDENT_ID in places and "#" in row.cells[:1])
    if (demo and not claim.id) or claim.username.endswith("_previewuser"):
        return "it is the platform's test student"
    if _STAFF.search(role.lower()) and "student" not in role.lower():
        return f"the role of {claim.name or claim.shown} is {role}"
    return ""


def _check_ids(ids: list[tuple[Row, str]], called: str) -> None:
    if missing := [str(row.number) for row, text in ids if not text]:
        rows = (
            f"{'rows' if missing[1:] else 'row'} {', '.join(missing[:10])}{', ...' if missing[10:] else ''}"
        )
        raise InputError(f"{rows}: the {called} is missing. Fill it in, or delete the row.")
    seen: dict[str, Row] = {}
    for row, text in ids:
        if ROUNDED_ID.fullmatch(text):
            raise InputError(
                f"row {row.number}: a spreadsheet has rounded the ID to {text}. "
                "Download the roster again, and do not save it from the spreadsheet."
            )
        if (first := seen.setdefault(id_key(text), row)) is not row:
            raise InputError(
                f"rows {first.number} and {row.number} have the same {called}, '{text}'. "
                "Correct or delete one."
            )


def _student(row: Row, claim: Claim, key: str, places: dict[Role, int]) -> Student:
    first, last, section = (
        " ".join(row.cells[places[role]].split()) if role in places else ""
        for role in (Role.FIRST_NAME, Role.LAST_NAME, Role.SECTION)
    )
    name = claim.name
    if Role.CANVAS_ID in places and ", " in name:  # Canvas's "Last, First"
        last, _, first = name.partition(", ")
        name = f"{first} {last}"
    details = {
        "canvas_id": claim.canvas_id,
        "username": claim.username,
        "section": section,
        "first_name": first if last else "",
        "last_name": last if first else "",
        "no_id": "" if key == "id" else "yes",
    }
    return Student(getattr(claim, key), name, claim.email, {k: v for k, v in details.items() if v})


def _file_notes(table: Table, students: list[Student]) -> Iterator[str]:
    for title in table.titles:
        yield f"row {title.number} was skipped: it is above the headings."
    for sheet in table.unread:
        yield f"the sheet '{sheet}' was not read."
    if twins := zero_twins(students):
        groups = "; ".join(" and ".join(student.id for student in group) for group in twins[:5])
        yield (
            f"some IDs differ only by leading zeros, which a spreadsheet drops: {groups}"
            f"{'; ...' if twins[5:] else ''}. Keep the column of IDs as text, and the names beside it."
        )
    if table.code_page:
        example = next((f", such as {each.name}" for each in students if not each.name.isascii()), "")
        yield (
            f"the encoding was guessed as {table.code_page}. Check the names{example}; "
            "if they are wrong, save the file as CSV UTF-8."
        )
