"""Which account on a platform is each student's. Where there is doubt there is no match.

This is stricter than matching submissions, where a doubt can go to review and be put right afterwards.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from vibexam.exams.paper import Student
from vibexam.tables.headings import fold
from vibexam.tables.students.identity import id_key
from vibexam.tables.students.names import unlike

ID, CANVAS_ID, EMAIL, USERNAME, NAME = "ID number", "Canvas ID", "email address", "username", "name"


class Person(NamedTuple):
    """What the roster or a platform knows of someone."""

    label: str  # for messages; no two on one side share it
    name: str = ""
    id: str = ""
    email: str = ""
    username: str = ""
    canvas_id: str = ""

    @classmethod
    def of(cls, student: Student) -> "Person":
        details = student.details
        id = "" if "no_id" in details else student.id
        username, canvas_id = details.get("username", ""), details.get("canvas_id", "")
        return cls(student.id, student.name, id, student.email, username, canvas_id)


class Match(NamedTuple):
    account: Person
    sign: str  # what it rests on


class Matches(NamedTuple):
    found: dict[str, Match]  # by student ID
    doubts: dict[str, str]  # by student ID: why an account that may be theirs was not taken
    strangers: list[str]  # the accounts that were given to nobody


def match(students: Sequence[Student], accounts: Sequence[Person]) -> Matches:
    """Give the whole class, even to deliver to one: a namesake must be seen to be ruled out."""
    roster, platform = _Side([Person.of(student) for student in students]), _Side(accounts)
    claims: defaultdict[str, list[Match]] = defaultdict(list)
    doubts: dict[str, str] = {}
    for account in accounts:
        fits = {sign: some for sign in _KEYS if (some := roster.sharing(sign, account))}
        try:
            student, sign = _identify(account, fits, platform)
            claims[student.label].append(Match(account, sign))
        except _Doubt as doubt:
            for each in set().union(*fits.values()):
                doubts.setdefault(each.label, f"{account.label} may be this student, but {doubt}.")
    found = {id: own[0] for id, own in claims.items() if len(own) == 1}
    for id in claims.keys() - found.keys():
        doubts[id] = (
            f"{' and '.join(each.account.label for each in claims[id])} each seem to be this student."
        )
    taken = {each.account for each in found.values()}
    return Matches(found, doubts, [account.label for account in accounts if account not in taken])


def _number(id: str) -> str:
    """The ID as a spreadsheet may leave it, without its leading zeros."""
    digits = re.fullmatch(r"0*(\d+)(?:[.,]0{1,2})?", id_key(id))
    return digits[1] if digits else id_key(id)


def _spellings(name: str) -> set[str]:
    """The name run together from each of its words in turn, so that "raoasha" meets "Asha Rao"."""
    words = [fold(word) for word in name.replace(",", " ").split()[:12]]
    return {"".join(words[start:] + words[:start]) for start in range(len(words))}


_KEYS: dict[str, Callable[[Person], Iterable[str]]] = {
    ID: lambda person: [_number(person.id)],
    CANVAS_ID: lambda person: [person.canvas_id],
    EMAIL: lambda person: [person.email.lower()],
    USERNAME: lambda person: [person.username.lower()],
    NAME: lambda person: _spellings(person.name),
}


class _Doubt(Exception):
    """Its text finishes a sentence that begins "... may be this student, but"."""


class _Side:
    """The people of the roster, or of the platform."""

    def __init__(self, people: Iterable[Person]) -> None:
        self._index: defaultdict[tuple[str, str], set[Person]] = defaultdict(set)
        for person in people:
            for sign, keys in _KEYS.items():
                for key in filter(None, keys(person)):
                    self._index[sign, key].add(person)

    def sharing(self, sign: str, person: Person) -> set[Person]:
        return {each for key in _KEYS[sign](person) for each in self._index.get((sign, key), ())}


def _identify(account: Person, fits: dict[str, set[Person]], platform: _Side) -> tuple[Person, str]:
    """The one student whom a sign singles out, on both sides, and whom no other sign speaks against."""
    exact = {each for each in fits.get(ID, ()) if id_key(each.id) == id_key(account.id)}
    if exact and account.id.startswith("0"):  # it has kept its zeros, so it means just what it says
        fits = fits | {ID: exact}
    sure = {sign: one for sign in fits if (one := _singled_out(sign, account, fits[sign], platform))}
    if not sure:
        if ID in fits and all(id_key(each.id) != id_key(account.id) for each in fits[ID]):
            raise _Doubt(f"its ID number, {account.id}, differs in its zeros, and nothing else settles it")
        raise _Doubt(f"someone else has the same {' and '.join(fits)}")
    sign, student = next(iter(sure.items()))
    for other, found in fits.items():
        if student not in found or sure.get(other, student) != student:
            rival = min(found - {student}).label
            raise _Doubt(f"it has the {sign} of {student.label} and the {other} of {rival}")
    # One person may have two addresses or logins, so those only outweigh a name.
    for other in (ID, CANVAS_ID, EMAIL, USERNAME) if sign == NAME else (ID, CANVAS_ID):
        if other not in fits and all(any(_KEYS[other](each)) for each in (account, student)):
            raise _Doubt(f"its {other} is not the one on the roster")
    if len(sure) == 1 and NAME not in fits and unlike(account.name, student.name):
        raise _Doubt("its name is unlike the one on the roster")
    return student, sign


def _singled_out(sign: str, account: Person, students: set[Person], platform: _Side) -> Person | None:
    if sign == ID:
        # Where IDs differ only by zeros, they count only if the platform has kept them all apart.
        listed = [id_key(each.id) for each in platform.sharing(ID, account)]
        by_id = {id_key(each.id): each for each in students}
        apart = listed.count(id_key(account.id)) == 1 and by_id.keys() <= set(listed)
        return by_id.get(id_key(account.id)) if apart else None
    student, *others = students
    alone = platform.sharing(sign, student) | platform.sharing(sign, account) == {account}
    return student if alone and not others else None
