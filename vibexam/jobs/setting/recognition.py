"""Which students of a roster have a paper already, though a spreadsheet or a platform respelled their IDs."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from msgspec.structs import replace

from vibexam.errors import InputError
from vibexam.exams.paper import Student
from vibexam.tables.headings import fold
from vibexam.tables.students.identity import called, id_key

from .listing import few, itemised


def recognised(listed: Sequence[Student], issued: Sequence[Student]) -> tuple[list[Student], list[str]]:
    """The listed students, each under the ID that their paper bears, and a note if any was respelled.

    Raises `InputError` where a row may be someone who has a paper, and may not.
    """
    by_id = {id_key(student.id): student for student in issued}
    rows = {id_key(student.id): student for student in listed}
    index = defaultdict(list)
    for student in issued:
        for sign in {*_signs(student), _name(student)} - {""}:
            index[sign].append(student)

    students, respelled, doubts = [], [], []
    for row in listed:
        namesakes, known = index.get(_name(row), []), by_id.get(id_key(row.id))
        if known and _name(row) != _name(known):
            # A namesake who is still listed as before has not lost the name to this row.
            others = [
                s for s in namesakes if id_key(s.id) not in rows or _name(rows[id_key(s.id)]) != _name(s)
            ]
            doubts += [f"{row.id} is {known.name}, and {row.name} is {other.id}" for other in others[:1]]
        elif not known:
            akin = list({s.id: s for sign in _signs(row) for s in index.get(sign, [])}.values())
            absent = [s for s in (*akin, *namesakes) if id_key(s.id) not in rows]
            twice = [s for s in akin if s in namesakes and id_key(s.id) in rows]
            sure = [s for s in akin if s in absent and (s in namesakes or not (s.name and row.name))]
            if len(sure) == 1:
                known = sure[0]
            elif likely := [*twice, *absent]:
                doubts.append(f"{called(row)} may be {called(likely[0])}")
        if known and known.id != row.id:
            respelled.append(f"{row.id} as {known.id}")
        students.append(_updated(known, row) if known else row)
    doubts += [f"two rows are {id}" for id, count in Counter(s.id for s in students).items() if count > 1]
    if doubts:
        raise InputError(
            f"The roster does not agree with the papers that were issued:\n{itemised(doubts)}"
            "Nothing was changed. Give each student once, under the ID that is on their paper. If these are "
            "different people, list both. To issue papers under the roster's IDs instead, add --force."
        )
    note = (
        f"the roster spells some IDs otherwise than their papers, which stand. Recognised {few(respelled)}."
    )
    return students, [note] if respelled else []


def _updated(issued: Student, row: Student) -> Student:
    """What a roster leaves out is kept. A stand-in for an ID stays one."""
    details = issued.details | {key: value for key, value in row.details.items() if key != "no_id"}
    return replace(issued, name=row.name or issued.name, email=row.email or issued.email, details=details)


def _signs(student: Student) -> set[str]:
    """All that tells a student, but for the name. Any of them may have stood in for an ID."""
    logins = (student.email, student.details.get("username", ""), student.details.get("canvas_id", ""))
    return {*_spellings(student.id), *map(id_key, logins)} - {""}


def _spellings(id: str) -> Iterator[str]:
    """An ID without its punctuation, its leading zeros, or the `.0` of a number."""
    runs: Iterable[str] = re.findall(r"\d+|[^\W\d_]+", re.sub(r"^(\d+)[.,]0{1,2}$", r"\1", id_key(id)))
    yield id_key(id)
    yield "".join(runs).lstrip("0")
    yield " ".join(run.lstrip("0") or "0" for run in runs)


def _name(student: Student) -> str:
    """The same for "Rao, Asha" as for "Asha Rao"; and never an ID's sign."""
    return f"\0{sorted(map(fold, student.name.split()))}" if student.name else ""
