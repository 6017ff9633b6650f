"""What shows only across rows and files: one ID for two people, parts with no place, times out of order."""

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations

from msgspec.structs import replace

from vibexam.exams.paper import Exam, Student
from vibexam.marking.attempts import ATTEMPT_NUMBER
from vibexam.marking.queries import Query, digest
from vibexam.tables.students import kinds as whose
from vibexam.tables.students.identity import Claim, called, zero_twins
from vibexam.tables.students.names import agree

from . import kinds
from .drafts import Draft
from .times import doubt_of_order

_SIGNS: dict[str, tuple[Callable[[Claim], str], Callable[[str, str], bool]]] = {
    "names": (lambda claim: claim.name, agree),
    "emails": (lambda claim: claim.email.casefold(), str.__eq__),
    "usernames": (lambda claim: claim.username.casefold(), str.__eq__),
    "Canvas IDs": (lambda claim: claim.canvas_id, str.__eq__),
}


def reconciled(
    drafts: list[Draft], exam: Exam, students: Sequence[Student]
) -> tuple[list[Draft], list[Query]]:
    """The drafts that are attempts, and the queries that they raise together."""
    drafts = _without_spare_blanks(drafts)
    rightful = {draft.student.id for draft in drafts if draft.answered and not draft.misnamed}
    queries = [_misnamed(draft, draft.student.id in rightful) for draft in drafts if draft.misnamed]
    drafts = [draft for draft in drafts if not (draft.misnamed and draft.student.id in rightful)]
    own: dict[str, list[Draft]] = {}
    for draft in drafts:
        own.setdefault(draft.student.id, []).append(draft)
    queries += _missing(drafts, exam)
    for each in own.values():
        queries += [*_shared_id(each), *_unordered(each)]
    return drafts, [*queries, *_lost_zeros(own, students)]


def _without_spare_blanks(drafts: list[Draft]) -> list[Draft]:
    """Where each student returns the whole answer sheet, its empty rows must not replace the others' work."""
    filled = {(draft.student.id, draft.file) for draft in drafts if draft.answered}
    answered = {id for id, _ in filled}
    return [
        draft
        for draft in drafts
        if draft.student.id not in answered
        or (draft.student.id, draft.file) in filled
        or draft.stamp.text
        or ATTEMPT_NUMBER in draft.order
    ]


def _misnamed(draft: Draft, displaced: bool) -> Query:
    """A stranger who gave a student's ID must not overwrite that student's work."""
    name = max(claim.name for claim in draft.claims)
    facts = {"name": name, "student": called(draft.student)}
    if displaced:
        return draft.query(whose.BORROWED_ID, facts, response=" | ".join(draft.responses.values()), seen=name)
    return draft.query(whose.OTHER_NAME, facts, seen=name)


def _shared_id(own: list[Draft]) -> Iterator[Query]:
    answered = [draft for draft in own if draft.answered]
    claims = {claim for draft in answered for claim in draft.claims}
    for signs, (sign, same) in _SIGNS.items() if len(claims) > 1 else ():
        given = sorted(set(filter(None, map(sign, claims))))
        if pair := next((pair for pair in combinations(given, 2) if not same(*pair)), None):
            query = answered[-1].query(whose.SHARED_ID, {"signs": signs, "one": pair[0], "other": pair[1]})
            yield replace(query, seen=digest(given, _contents(answered)))
            return


def _unordered(own: list[Draft]) -> Iterator[Query]:
    """Times that may be in the wrong order, where it matters."""
    timed = [draft for draft in own if draft.stamp.text and draft.finished]
    if len(timed) > 1 and len(_contents(timed)) > 1 and (doubt := doubt_of_order([d.stamp for d in timed])):
        cause, one, other = doubt
        query = timed[-1].query(kinds.UNCERTAIN_TIME[cause], {"one": one.text, "other": other.text})
        yield replace(query, seen=digest(sorted({digest(d.stamp.text, d.responses) for d in timed})))


def _contents(drafts: list[Draft]) -> list[str]:
    return sorted({digest(draft.paper, draft.responses) for draft in drafts})


def _missing(drafts: list[Draft], exam: Exam) -> Iterator[Query]:
    """Parts that a file has no place for, unless its students answered them in another."""
    held: dict[str, set[str]] = {}
    files: dict[str, list[Draft]] = {}
    for draft in drafts:
        held.setdefault(draft.student.id, set()).update(draft.responses)
        if not draft.written:  # a sheet's missing pages have queries of their own
            files.setdefault(draft.file, []).append(draft)
    for file, within in files.items():
        ids = {draft.student.id for draft in within}
        found = set().union(*(held[each] for each in ids))
        if missing := [label for label in exam.labels if label not in found]:
            id, facts = min(ids) if len(ids) == 1 else "", {"labels": ", ".join(missing), "first": missing[0]}
            owners = () if id else tuple(sorted({draft.student.id for draft in within if draft.answered}))
            seen = digest(_contents(within))
            yield Query(kinds.MISSING_COLUMN, file, None, id, tuple(missing), "", facts, seen, owners)


def _lost_zeros(own: dict[str, list[Draft]], students: Sequence[Student]) -> Iterator[Query]:
    """Rows under `7` that may be those of `007`, after a spreadsheet took the ID for a number."""

    def accounted_for(id: str, file: str) -> bool:
        """An empty row counts only in the same file, where it shows that the zeros were kept."""
        return any(each.file == file or each.answered for each in own.get(id, ()))

    for short, *padded in zero_twins(students):
        rows = own.get(short.id, [])
        for draft in rows:
            ids = tuple(s.id for s in padded if rows[1:] or not accounted_for(s.id, draft.file))
            if ids and draft.row and draft.answered:  # a PDF form has no row
                facts = {"ids": " or ".join(ids), "id": short.id}
                yield replace(draft.query(whose.LOST_ZEROS, facts), owners=ids)
