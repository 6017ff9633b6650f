"""Which student a row or an uploaded file belongs to."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from vibexam.exams.paper import Student
from vibexam.marking.queries import Kind
from vibexam.tables.headings import Role, fold

from . import kinds
from .names import unlike
from .uploads import Upload, steps

ROUNDED_ID = re.compile(r"\d([.,]\d+)?E\+\d+", re.IGNORECASE)  # a long number, as Excel spoils it


class Claim(NamedTuple):
    """Who a row says that it is."""

    id: str = ""
    email: str = ""
    username: str = ""
    canvas_id: str = ""
    name: str = ""

    @classmethod
    def of(cls, cells: list[str], places: Mapping[Role, int]) -> "Claim":
        def cell(role: Role) -> str:
            return " ".join(cells[places[role]].split()) if role in places else ""

        username = cell(Role.USERNAME).removeprefix("#")  # Brightspace puts # before usernames and IDs
        email = next((text for text in (cell(Role.EMAIL), username) if "@" in text), "")
        name = full_name(cell(Role.NAME), cell(Role.FIRST_NAME), cell(Role.LAST_NAME))
        return cls(cell(Role.STUDENT_ID).removeprefix("#"), email, username, cell(Role.CANVAS_ID), name)

    @property
    def shown(self) -> str:
        return next(filter(None, (self.id, self.email, self.username, self.name, self.canvas_id)), "")


class Match(NamedTuple):
    student: Student | None
    doubt: Kind | None = None  # what a person should know of this row; always, if there is no student
    facts: Mapping[str, str] = {}
    means: str = ""  # a way of matching that is reported once for the whole file
    likely: Sequence[Student] = ()  # who it may be, where nobody is sure


def full_name(name: str, first: str, last: str) -> str:
    """Beside only one of "First name" and "Surname", a column "Name" may be the other half."""
    if name and first and not last and first not in name:
        return f"{first} {name}"
    if name and last and not first and last not in name:
        return f"{name} {last}"
    return name or f"{first} {last}".strip()


def id_key(text: str) -> str:
    """What two spellings of one ID share: case and spaces do not count."""
    return "".join(unicodedata.normalize("NFKC", text).casefold().split())


def _without_zeros(text: str) -> str:
    number = re.fullmatch(r"(\d+)(?:[.,]0{1,2})?", id_key(text))
    return number[1].lstrip("0") or "0" if number else ""


def zero_twins(students: Iterable[Student]) -> list[list[Student]]:
    """The groups whose IDs differ only by leading zeros, each with the shortest ID first."""
    groups: dict[str, list[Student]] = {}
    for student in students:
        if number := _without_zeros(student.id):
            groups.setdefault(number, []).append(student)
    return [sorted(group, key=lambda student: len(student.id)) for group in groups.values() if group[1:]]


def _loose_keys(text: str) -> list[str]:
    """An ID without its punctuation; and its words and numbers apart, without zeros in front."""
    runs = re.findall(r"\d+|[^\W\d_]+", unicodedata.normalize("NFKC", text).casefold())
    return list(dict.fromkeys(["".join(runs), " ".join(run.lstrip("0") or "0" for run in runs)]))


def _name_keys(student: Student) -> set[str]:
    """The name run together from each of its words in turn, so that "Rao, Asha" finds Asha Rao."""
    words = [fold(word) for word in student.name.split()[:8]]
    return {"".join(words[start:] + words[:start]) for start in range(len(words))}


class StudentIndex:
    """The roster, indexed by all that a file may know a student by."""

    def __init__(self, students: Sequence[Student]) -> None:
        self._students = students
        self._exact = {student.id: student for student in students}
        self._ids = self._index(lambda student: [id_key(student.id)])
        self._logins = self._index(lambda s: {s.email.casefold(), s.details.get("username", "").casefold()})
        self._canvas = self._index(lambda student: [student.details.get("canvas_id", "")])

    @cached_property
    def _numbers(self) -> dict[str, list[Student]]:
        return self._index(lambda student: [_without_zeros(student.id)])

    @cached_property
    def _loose(self) -> dict[str, list[Student]]:
        return self._index(lambda student: _loose_keys(student.id))

    @cached_property
    def _names(self) -> dict[str, list[Student]]:
        return self._index(_name_keys)

    def _index(self, keys: Callable[[Student], Iterable[str]]) -> dict[str, list[Student]]:
        index: dict[str, list[Student]] = {}
        for student in self._students:
            for key in filter(None, keys(student)):
                index.setdefault(key, []).append(student)
        return index

    def with_id(self, text: str) -> list[Student]:
        """Those whom this ID could mean."""
        if text in self._exact:
            return [self._exact[text]]
        key = id_key(text)
        return self._ids.get(key) or self._logins.get(key) or self._numbers.get(_without_zeros(text), [])

    def mentioned(self, cells: Iterable[str]) -> list[Student]:
        """Those whose ID or login is in one of these cells."""
        keys = {id_key(cell) for cell in set(cells)}
        found = {s.id: s for key in keys for s in self._ids.get(key) or self._logins.get(key, [])}
        return [found[id] for id in sorted(found)]

    def find(self, claim: Claim, owners: Sequence[Student] = ()) -> Match:
        """The one student whom everything known points to. `owners` are those whose upload it may be."""
        by_id = self.with_id(claim.id)
        signs = {
            "ID": by_id,
            "email": self._logins.get(claim.email.casefold()) or self._ids.get(id_key(claim.email), []),
            "username": self._logins.get(claim.username.casefold(), []),
            "Canvas ID": self._canvas.get(claim.canvas_id, []),
            "file's name": owners,
        }
        sure = {sign: found[0] for sign, found in signs.items() if len(found) == 1}
        if not sure:
            return self._by_name(claim, by_id, owners)
        sign, student = next(iter(sure.items()))
        if owners and student not in owners:
            sure["file's name"] = owners[0]
        renamed = len(sure) == 1 and claim.name not in ("", student.name)
        if renamed and (named := self._names.get(fold(claim.name))) and student not in named:
            sure["name"] = named[0]  # a slip in the ID must not overwrite a classmate's work
        if any(other is not student for other in sure.values()):
            says = ", but ".join(f"the {sign} is that of {called(who)}" for sign, who in sure.items())
            return Match(None, kinds.TWO_STUDENTS, {"signs": says}, likely=[*sure.values()])
        if claim.id and student not in by_id and "no_id" not in student.details:
            return Match(student, kinds.UNKNOWN_ID, {"id": claim.id, "sign": sign})
        padded = "ID" in sure and claim.id != student.id and _without_zeros(claim.id)
        means = "an ID whose leading zeros differ from the roster's" if padded else ""
        if renamed and student not in self.with_id(claim.name) and unlike(claim.name, student.name):
            return Match(student, kinds.OTHER_NAME, {"name": claim.name, "student": called(student)}, means)
        return Match(student, means=means)

    def _by_name(self, claim: Claim, by_id: list[Student], owners: Sequence[Student] = ()) -> Match:
        named = self._names.get(fold(claim.name), [])
        if by_id:
            fits = " and ".join(student.id for student in by_id[:3])
            return Match(None, kinds.SHORT_ID, {"fits": fits}, likely=by_id[:3])
        if len(named) == 1 and (not claim.id or "no_id" in named[0].details):
            return Match(named[0], means="name alone")
        if not claim.id and not named and claim.name in self._exact:  # IDs under "Student"
            return Match(self._exact[claim.name])
        if not claim.shown:
            return Match(None, kinds.NOBODY, likely=owners)
        near = [each for key in _loose_keys(claim.shown) for each in self._loose.get(key, [])[:3]]
        likely = list({each.id: each for each in (*near, *named[:3], *owners)}.values())[:3]
        if ROUNDED_ID.fullmatch(claim.id):
            return Match(None, kinds.ROUNDED, likely=likely)
        if likely:
            return Match(None, kinds.NEAR_ID, {"fits": " or ".join(map(called, likely))}, likely=likely)
        return Match(None, kinds.UNKNOWN_STUDENT)

    def owners(self, path: str) -> list[Student]:
        """Whose file this is, by the name that a platform gave it, or by an ID for its name or folder.

        There are several where students share a name.
        """
        upload = Upload.of(path)
        found = self._canvas.get(upload.canvas_id) or self._names.get(fold(upload.name))
        # A short ID could be there by chance, as in "2.csv".
        return found or self._only(step for step in steps(path) if len(step) > 3)

    def hinted(self, path: str) -> list[Student]:
        """The one student whose ID is anywhere in the file's name: for a file that says nothing itself."""
        words = [word for step in steps(path) for word in re.split(r"[\s_()-]+", step) if len(word) > 3]
        return self._only(steps(path)[-1:]) or self._only(words)

    def _only(self, words: Iterable[str]) -> list[Student]:
        found = self.mentioned(words)
        return [] if found[1:] else found


class OpenIndex(StudentIndex):
    """For an exam in sets, which has no roster: students are who they say they are."""

    def __init__(self) -> None:
        super().__init__([])
        self._met: dict[str, Student] = {}

    def find(self, claim: Claim, owners: Sequence[Student] = ()) -> Match:
        if ROUNDED_ID.fullmatch(claim.id) or not (claim.shown or owners):
            return self._by_name(claim, [])
        if not claim.shown:
            return Match(owners[0], means="the name of the upload alone")
        details = {
            "username": claim.username,
            "canvas_id": claim.canvas_id,
            "no_id": "" if claim.id else "yes",
        }
        student = Student(claim.shown, claim.name, claim.email, {k: v for k, v in details.items() if v})
        return Match(self._met.setdefault(id_key(student.id), student))

    def owners(self, path: str) -> list[Student]:
        upload = Upload.of(path)
        student = upload.name and self.find(Claim(name=upload.name, canvas_id=upload.canvas_id)).student
        return [student] if student else []


def called(student: Student) -> str:
    """The ID, with the name in brackets."""
    return f"{student.id} ({student.name})" if student.name else student.id
