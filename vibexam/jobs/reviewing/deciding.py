"""Making and undoing decisions: rows of adjustments.csv, each with the evidence that it was made on."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from msgspec.structs import replace

from vibexam.errors import InputError
from vibexam.exams.paper import Paper
from vibexam.files import locked, write_atomic
from vibexam.jobs.collecting.csv_file import CsvFile, one_line
from vibexam.jobs.grading.adjusting import NAME
from vibexam.jobs.grading.adjustment_rows import Row
from vibexam.jobs.grading.ledger import write_ledger
from vibexam.marking.decisions.adjustment import EVERYONE, Adjustment
from vibexam.marking.decisions.adjustments import Adjustments
from vibexam.marking.decisions.evidence import Evidence
from vibexam.marking.queries import Query

from .live import LiveMarking, Outcome

STALE = "This has changed since the page was shown, so nothing was recorded. Reload the page, and look again."
_MARKING = ("marks", "full", "accept")


class Decision(NamedTuple):
    row: Row
    evidence: tuple[Evidence, ...]  # for each adjustment that the row stands for
    identity: str  # of the first of them; empty for a row about scanned pages, which stands for none


class Change(NamedTuple):
    number: int
    told: str
    added: list[Decision]
    removed: list[Decision]


class Decider:
    """It remembers its own changes, to undo them, and to notice if a spreadsheet saves over them."""

    def __init__(self, live: LiveMarking) -> None:
        self.live, self._path = live, live.home.instructor / NAME
        self.history: list[Change] = []
        self._made: dict[str, Decision] = {}
        self._count = 0

    def trial(self, query: Query, rows: Sequence[Row], paper: Paper | None = None) -> Outcome:
        """What these rows would give the student whose query it is. Nothing is written."""
        live, id, added = self.live, query.student_id, [self._decision(row, [query]) for row in rows]
        kept, judged = self._after(live.rows_of(id), added, self._displaced(rows))
        cohort = live.alone(id, [*kept, *(each for row in rows for each in self._parsed(row))], judged, paper)
        return Outcome.of(cohort)

    def decide(self, rows: Sequence[Row], told: str, queries: Sequence[Query] = ()) -> None:
        """Record the rows as made on what the marking now shows, in place of any that decided the same.

        A `confirm` settles none but the `queries` that were shown.
        """
        added = [self._decision(Row(*map(one_line, row)), queries) for row in rows]
        self._remember(told, added, self._apply(added, self._displaced(rows)))

    def withdraw(self, rows: Sequence[Adjustment], told: str) -> None:
        """Delete the rows that these adjustments come from."""
        self._remember(told, [], self._apply([], rows))
        self.live.refresh()
        gone = {row.identity for row in rows}
        for copy in self.live.rows:
            if Path(copy.file) != self._path and copy.identity in gone:
                raise InputError(f"That decision is also in {copy.origin}. Delete it there too.")

    def page_rows(self) -> list[Row]:
        """The decisions about scanned pages, which act before any marking."""
        return [row for row in _rows(CsvFile(self._path, Row._fields)).values() if row.pages]

    def withdraw_pages(self, pages: Sequence[str], told: str) -> None:
        """Delete the rows about the pages that have these tags."""
        self._remember(told, [], self._apply([], [], pages))

    def undo(self, number: int) -> str:
        """Reverse the last change, which must have this number. Returns what it was."""
        if not self.history or self.history[-1].number != number:
            raise InputError("Another decision has been made or undone since. Reload the page.")
        change, newest = self.history[-1], {row.identity: row for row in self.live.rows}
        made = [newest[each.identity] for each in change.added if each.identity in newest]
        self._apply(change.removed, made, [tag for each in change.added for tag in each.row.pages])
        return self.history.pop().told

    def lost(self) -> list[Decision]:
        """Decisions made here that have left the file without being undone here."""
        judged = self.live.ledger.judged  # it has the identity of nearly every row, and is quick to search
        rules = {row.identity for row in self.live.rows if not row.rests_on_evidence}
        return [each for key, each in self._made.items() if key not in judged and key not in rules]

    def recover(self, wanted: bool) -> None:
        """Put the lost decisions back; or accept that they were deleted on purpose."""
        if wanted:
            self._apply(self.lost(), [])
        for each in self.lost():
            del self._made[each.identity]

    def in_force(self, id: str) -> list[Adjustment]:
        """The adjustments that apply to this student's present answers."""
        live = self.live
        adjustments = Adjustments(live.rows_of(id), live.ledger.judged, live.ledger.shown.of)
        return adjustments.in_force(id, live.evidence(id, live.exam.labels).answers)

    def _remember(self, told: str, added: list[Decision], removed: list[Decision]) -> None:
        self._count += 1
        self.history.append(Change(self._count, told, added, removed))

    def _parsed(self, row: Row, place: int | None = None) -> list[Adjustment]:
        try:
            return list(self.live.reader.adjustments(row, str(self._path), place))
        except InputError as error:
            text = str(error)
            raise InputError(text[0].upper() + text[1:]) from None

    def _decision(self, row: Row, queries: Sequence[Query]) -> Decision:
        parsed = self._parsed(row)
        if row.pages:
            return Decision(row, (), "")
        if not parsed:
            raise InputError(f"Give the marks for {row.part}.")
        evidence = (
            self.live.evidence(a.student, a.labels) if a.rests_on_evidence else Evidence() for a in parsed
        )
        shown = {query.evidence for query in queries}
        narrowed = (Evidence(e.answers, {k: v for k, v in e.queries.items() if k in shown}) for e in evidence)
        return Decision(row, tuple(narrowed), parsed[0].identity)

    def _displaced(self, rows: Iterable[Row]) -> list[Adjustment]:
        """A student's own rows that these would contradict. Marks made on one reading go with it."""
        found = []
        for new in (each for row in rows for each in self._parsed(row) if each.student):
            rivals = {"read": ("read", *_MARKING)}.get(new.action, _MARKING if new.action in _MARKING else ())
            for old in self.in_force(new.student) if rivals else ():
                if old.student and old.labels == new.labels and old.action in rivals and not old.answer:
                    if sum(each.origin == old.origin for each in self.live.rows_of(old.student)) > 1:
                        raise InputError(f"{old.origin} decides the whole question. Undo that first.")
                    found.append(old)
        return found

    def _after(
        self, rows: Sequence[Adjustment], added: Sequence[Decision], gone: Sequence[Adjustment]
    ) -> tuple[list[Adjustment], dict[str, list[Evidence]]]:
        """The rows that are left, and the evidence of those and the added ones."""
        judged, places = dict(self.live.ledger.judged), {(row.file, row.row) for row in gone}
        for row in (each for each in reversed(rows) if (each.file, each.row) in places):
            if row.rests_on_evidence:
                own = (each for each in rows if each.student == row.student)
                place = [each for each in own if each.identity == row.identity].index(row)
                judged[row.identity] = [e for n, e in enumerate(judged[row.identity]) if n != place]
        for decision in added:
            for row, evidence in zip(self._parsed(decision.row), decision.evidence, strict=True):
                if row.rests_on_evidence:
                    judged[row.identity] = [*judged.get(row.identity, ()), evidence]
        left = [row for row in rows if (row.file, row.row) not in places]
        return left, {identity: each for identity, each in judged.items() if each}

    def _apply(
        self, added: list[Decision], gone: Sequence[Adjustment], pages: Sequence[str] = ()
    ) -> list[Decision]:
        """Returns the decisions that went: those of the `gone` adjustments, and any about these `pages`."""
        live, tags = self.live, {*pages, *(tag for each in added for tag in each.row.pages)}
        for row in gone:
            if Path(row.file) != self._path:
                raise InputError(f"That decision is in {row.origin}. Delete it there, and save the file.")
        with locked(live.home.root):
            file = CsvFile(self._path, Row._fields)
            if not live.is_current():
                raise InputError(STALE)
            filed = {n: row for n, row in _rows(file).items() if tags & set(row.pages)} if tags else {}
            removed = [*self._as_decisions(file, gone), *(Decision(row, (), "") for row in filed.values())]
            cells = [_cells(each.row, file.separator) for each in added]
            data, places = file.changed(dict.fromkeys([*filed, *(row.row or 0 for row in gone)]), cells)
            new = [
                a for each, place in zip(added, places, strict=True) for a in self._parsed(each.row, place)
            ]
            left, judged = self._after(live.rows, added, gone)
            rows, touched = [*left, *new], {row.student for row in (*new, *gone)}
            redone = {  # this also refuses a contradiction, before anything is written
                id: live.alone(id, [row for row in rows if row.student in (EVERYONE, id)], judged)
                for id in touched - {EVERYONE} or list(live.outcomes)[:1]
            }
            # Evidence without its row does nothing, so it goes first: a kill between the two is harmless.
            write_ledger(live.ledger_file, ledger := replace(live.ledger, judged=judged))
            try:
                write_atomic(self._path, data)
            except InputError:
                with suppress(InputError):
                    write_ledger(live.ledger_file, live.ledger)
                raise
            if gone:  # rows have moved up
                rows = live.read_rows()
            live.adopt(rows, ledger, None if tags or self._reaches_others(new, gone) else redone)
        for each in removed:
            self._made.pop(each.identity, None)
        self._made |= {each.identity: each for each in added if each.identity}
        return removed

    def _reaches_others(self, new: Sequence[Adjustment], gone: Sequence[Adjustment]) -> bool:
        """Whether the whole class must be marked again. Only that finds a wrong ID, or a workbook's copy."""
        live = self.live
        confirmed = [row for row in (*new, *gone) if row.action == "confirm" and not row.labels]
        return (
            any(row.student == EVERYONE for row in (*new, *gone))
            or any(row in gone or row.student in live.entangled for row in confirmed)
            or (bool(gone) and any(row.file != gone[0].file for row in live.rows))
        )

    def _as_decisions(self, file: CsvFile, gone: Sequence[Adjustment]) -> list[Decision]:
        live, cells, found = self.live, _rows(file) if gone else {}, []
        for place in dict.fromkeys(row.row or 0 for row in gone):
            own = [row for row in live.rows if (row.file, row.row) == (str(self._path), place)]
            evidence = tuple(self._made_on(row) for row in own)
            found.append(Decision(cells[place], evidence, own[0].identity))
        return found

    def _made_on(self, row: Adjustment) -> Evidence:
        if not row.rests_on_evidence:
            return Evidence()
        alike = [each for each in self.live.rows_of(row.student) if each.identity == row.identity]
        return self.live.ledger.judged[row.identity][alike.index(row)]


def _rows(file: CsvFile) -> dict[int, Row]:
    return {number: Row(**cells) for number, cells in file.rows.items()}


def _cells(row: Row, separator: str) -> dict[str, str]:
    """Where Excel separates with semicolons, it would take 3.5 for a date."""
    if separator == ";" and row.action in ("marks", "add"):
        row = row._replace(value=row.value.replace(".", ","))
    return row._asdict()
