"""The attempts in one table."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from msgspec.structs import replace

from vibexam.errors import InputError
from vibexam.exams.paper import Student
from vibexam.marking.queries import Kind, Query, digest
from vibexam.tables.formats.delimited import Row
from vibexam.tables.formats.files import File
from vibexam.tables.formats.table import Table
from vibexam.tables.headings import Role, fold, option, recognise
from vibexam.tables.students.identity import Claim, Match, StudentIndex, id_key

from . import kinds
from .cells import cloze, listed, spoiled, without_html
from .columns import Labels, Layout, headed_unit
from .times import Stamp, in_utc, read_times

_UNFINISHED = {"inprogress", "overdue", "neversubmitted", "notstarted", "abandoned", "draft", "incomplete"}
_ENDS_IN_WORD = re.compile(r"(?:[^\W\dπ](?<!pi)(?<![\d.][eE])|[°%])(?:\^?-?\d)?$")
_IDENTITY = {
    Role.STUDENT_ID,
    Role.EMAIL,
    Role.USERNAME,
    Role.CANVAS_ID,
    Role.NAME,
    Role.FIRST_NAME,
    Role.LAST_NAME,
}


@dataclass(slots=True)
class Draft:
    """An attempt while it is being read."""

    student: Student
    paper: str
    file: str
    row: int | None
    stamp: Stamp
    finished: bool
    responses: dict[str, str] = field(default_factory=dict)
    doubts: dict[str, Query] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)

    def put(self, label: str, response: str, doubt: str = "", heading: str = "") -> None:
        earlier = self.responses.get(label)
        if earlier and response and earlier != response:
            doubt = f"The file gives two answers to this part, '{earlier}' and '{response}'. Keep one."
        self.responses[label] = earlier or response
        if response and not earlier and (unit := headed_unit(heading, label)):
            self.units[label] = unit
        if doubt := doubt or spoiled(response):
            self.doubts[label] = Query(kinds.SPOILED_CELL, facts={"cause": doubt})


class TableReader:
    """Reads one table into `drafts` and `queries`. `sets` holds their letters, for an exam in sets."""

    def __init__(
        self, file: File, table: Table, layout: Layout, labels: Labels, index: StudentIndex, sets: list[str]
    ) -> None:
        self.drafts: list[Draft] = []
        self.queries = [replace(query, file=file.name) for query in layout.queries]
        self._file, self._table, self._layout, self._labels = file, table, layout, labels
        self._index, self._sets = index, {id_key(letter): letter for letter in sets}
        self._places = {role: places[0] for role, places in layout.roles.items()}
        self._choose_id_column()
        self._adopt_titles()
        self._owner = index.owner(file.upload)
        if not self._owner and not any(Claim.of(row.cells, self._places).shown for row in table.rows):
            self._owner = index.hinted(file.upload)
        self._naming = [place for role, place in self._places.items() if role in _IDENTITY]
        self._met: dict[tuple[str, ...], tuple[Claim, Match]] = {}  # by the cells that name a student
        self._means: dict[str, dict[str, str]] = {}  # by way of matching: each student, and what was typed
        self._open: dict[tuple[str, str, str], Draft] = {}  # by student, paper and attempt number

    def read(self) -> None:
        self._check_columns()
        for row, stamp in self._ordered():
            if who := self._who(row):
                (self._add_answer if self._layout.long else self._add_attempt)(row, stamp, *who)
        for means, matched in self._means.items():
            examples = ", ".join(f"{typed} as {student}" for student, typed in list(matched.items())[:20])
            more = f" and {len(matched) - 20} more" if len(matched) > 20 else ""
            facts = {"means": means, "examples": examples + more}
            self.queries.append(Query(kinds.MATCHED_LOOSELY, self._file.name, facts=facts))

    def _choose_id_column(self) -> None:
        """Of "Roll No" and "USN", the one that the roster knows."""
        places = self._layout.roles.get(Role.STUDENT_ID, [])
        if places[1:]:
            filled = {place: self._table.filled(place) for place in places}
            known = {p: sum(bool(self._index.with_id(cell)) for cell in filled[p]) for p in places}
            self._places[Role.STUDENT_ID] = max(places, key=lambda place: (known[place], bool(filled[place])))

    def _adopt_titles(self) -> None:
        """A line such as "Student ID: 001234" above the table speaks for every row, if no column does."""
        wanted = {Role.SET} | (set() if _IDENTITY & set(self._places) else _IDENTITY)
        for title in self._table.titles:
            key, _, value = ":".join(cell.rstrip(":") for cell in title.cells if cell).partition(":")
            role = (recognise(key) or [None])[0]
            if role and role in wanted and role not in self._places:
                self._places[role] = len(self._table.headings)
                self._table.headings.append(key)
                for row in self._table.rows:
                    row.cells.append(value.strip())
            elif Role.STUDENT_ID in self._places and title.cells[1:]:
                typed = "".join(title.cells[self._places[Role.STUDENT_ID] :][:1])
                if self._index.with_id(typed):
                    self._ask(kinds.ABOVE_HEADINGS, title, typed)

    def _check_columns(self) -> None:
        headings = self._table.headings
        used = {*self._layout.answers, *self._places.values()}
        spare = next((place for place in range(len(headings)) if place not in used), None)

        def example(target: str) -> str:
            return f'--column "HEADING={target}"' if spare is None else option(headings, spare, target)

        if not self._owner and not _IDENTITY & set(self._places):
            raise InputError(
                "neither a column nor the file's name says whose answers these are. Add a column "
                f"'student_id', or name the one that holds the IDs, as in {example('student_id')}."
            )
        if self._sets and Role.SET not in self._places:
            raise InputError(
                "no column says which set each student answered. Add a column 'set', "
                f"or name the one that holds it, as in {example('set')}."
            )

    def _cell(self, row: Row, role: Role) -> str:
        return row.cells[self._places[role]] if role in self._places else ""

    def _ordered(self) -> Iterator[tuple[Row, Stamp]]:
        """The rows with their times; by attempt number where only that says which came first."""
        rows = self._table.rows
        if Role.ATTEMPT in self._places and Role.TIME not in self._places:
            rows = sorted(rows, key=lambda row: self._cell(row, Role.ATTEMPT).zfill(6))
        if not {Role.TIME, Role.STARTED} & set(self._places):
            return ((row, Stamp()) for row in rows)
        pairs = list(zip(rows, read_times([self._time(row) for row in rows]), strict=True))
        if self._layout.long and all(stamp.time for _, stamp in pairs):
            pairs.sort(key=lambda pair: in_utc(pair[1].time))  # type: ignore[arg-type]
        return iter(pairs)

    def _time(self, row: Row) -> str:
        places = self._layout.roles.get(Role.TIME, [])
        apart = {fold(self._table.headings[place]): row.cells[place] for place in places}
        if apart.keys() == {"date", "time"}:
            return f"{apart['date']} {apart['time']}".strip()
        return self._cell(row, Role.TIME).strip("-") or self._cell(row, Role.STARTED).strip("-")

    def _answers(self, row: Row) -> list[str]:
        places = self._layout.answers or [self._places[Role.RESPONSE]]
        return [row.cells[place] for place in places]

    def _ask(self, kind: Kind, row: Row, who: str, **facts: str) -> None:
        self.queries.append(
            Query(kind, self._file.name, row.number, who, facts=facts, seen=digest(row.cells))
        )

    def _who(self, row: Row) -> tuple[Student, str] | None:
        """The row's student and paper; or a query, and None."""
        cells = tuple(row.cells[place] for place in self._naming)
        if first := cells not in self._met:
            claim = Claim.of(row.cells, self._places)
            self._met[cells] = claim, self._index.find(claim, self._owner)
        claim, (student, doubt, means, likely) = self._met[cells]
        if not student:
            blank = not any(cell.strip("-") for cell in self._answers(row))
            # Not attempts: classmates' empty rows in a returned answer sheet, and Moodle's row of averages.
            spare = self._owner and len(self._table.rows) > 1
            if not (blank and (spare or claim.shown in ("", "Overall average"))):
                self._refuse(kinds.UNKNOWN_STUDENT, row, claim.shown, () if blank else likely, cause=doubt)
            return None
        if doubt and first:
            self._ask(kinds.UNKNOWN_ID, row, student.id, cause=doubt)
        if means:
            self._means.setdefault(means, {})[student.id] = claim.shown or self._file.upload
        if not self._sets:
            return student, student.id
        typed = self._cell(row, Role.SET)
        if paper := self._sets.get(id_key(typed)) or self._sets.get(fold(typed).removeprefix("set")):
            return student, paper
        cause = f"there is no set '{typed}'" if typed else "the set is missing"
        known = ", ".join(self._sets.values())
        self._refuse(kinds.UNKNOWN_SET, row, student.id, cause=cause, sets=known)
        return None

    def _refuse(self, kind: Kind, row: Row, who: str, likely: Sequence[Student] = (), **facts: str) -> None:
        part, response = self._cell(row, Role.PART), " | ".join(self._answers(row))
        owners = tuple(student.id for student in likely)
        parts = (part,) if part else ()
        self.queries.append(
            Query(kind, self._file.name, row.number, who, parts, response, facts, owners=owners)
        )

    def _draft(self, row: Row, stamp: Stamp, student: Student, paper: str) -> Draft:
        unfinished = fold(self._cell(row, Role.STATUS)) in _UNFINISHED or self._cell(row, Role.TIME) == "-"
        self.drafts.append(Draft(student, paper, self._file.name, row.number, stamp, not unfinished))
        return self.drafts[-1]

    def _add_attempt(self, row: Row, stamp: Stamp, student: Student, paper: str) -> None:
        draft = self._draft(row, stamp, student, paper)
        shifted = _shifted(row)
        for place, labels in self._layout.answers.items():
            cell = without_html(row.cells[place])
            if cell == "-" and self._layout.moodle:
                cell = ""
            if labels[1:] or (self._layout.moodle and cloze(cell)):
                _put_several(draft, labels, cell, shifted)
            else:
                draft.put(labels[0], cell, shifted, self._table.headings[place])
        if self._table.short.get(row.number, len(row.cells)) <= max(self._layout.answers) and any(
            draft.responses.values()
        ):
            self._ask(kinds.SHORT_ROW, row, student.id)

    def _add_answer(self, row: Row, stamp: Stamp, student: Student, paper: str) -> None:
        part, response = self._cell(row, Role.PART), without_html(self._cell(row, Role.RESPONSE))
        labels = self._labels.named(part)
        if len(labels) != 1:
            if response:
                self._refuse(kinds.UNKNOWN_PART, row, student.id)
            return
        key = student.id, paper, self._cell(row, Role.ATTEMPT)
        draft = self._open.get(key)
        # With times, a part given again begins a new attempt; without, it is in doubt.
        if not draft or (labels[0] in draft.responses and stamp.text != draft.stamp.text):
            draft = self._open[key] = self._draft(row, stamp, student, paper)
        draft.stamp = stamp
        if response and (unit := self._cell(row, Role.UNIT)) and _is_bare(response, unit):
            response = f"{response} {unit}"
        draft.put(labels[0], response, _shifted(row), part)


def _is_bare(response: str, unit: str) -> bool:
    """Whether the unit in a column of its own is still to be added: not to `20 Hz`, nor to the option `B`."""
    return not (response.endswith(unit) or _ENDS_IN_WORD.search(response))


def _shifted(row: Row) -> str:
    return row.fault and (
        f"The answers of row {row.number} may be in the wrong columns: {row.fault}. "
        "Put quotes around an answer that holds a comma."
    )


def _put_several(draft: Draft, labels: tuple[str, ...], cell: str, doubt: str) -> None:
    pieces = (cloze(cell) or listed(cell, len(labels))) if cell else [""] * len(labels)
    if not pieces or len(pieces) > len(labels):
        pieces = [cell] * len(labels)
        doubt = doubt or f"The cell does not divide into one answer for each of {', '.join(labels)}."
    for label, piece in zip(labels, pieces, strict=False):
        draft.put(label, piece, doubt)
