"""The attempts in one table."""

import re
from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from vibexam.errors import InputError
from vibexam.exams.paper import Student
from vibexam.marking.attempts import ATTEMPT_NUMBER
from vibexam.marking.queries import Kind, Query, digest
from vibexam.tables.formats.delimited import Row
from vibexam.tables.formats.files import File
from vibexam.tables.formats.table import Table
from vibexam.tables.headings import Role, fold, option, recognise
from vibexam.tables.students.identity import Claim, Match, StudentIndex, id_key
from vibexam.tables.students.kinds import OTHER_NAME, UNKNOWN_STUDENT

from . import kinds
from .cells import cloze, is_bare, is_late, other_readings, without_html
from .columns import Labels, Layout
from .drafts import Doubt, Draft, gathered
from .times import Stamp, read_times

_UNFINISHED = {"inprogress", "overdue", "neversubmitted", "notstarted", "abandoned", "draft", "incomplete"}
_ATTEMPT = re.compile(r"\D*(\d{1,4})(?:[.,]0+| ?(?:of|/) ?\d+|st|nd|rd|th)?")
_IDENTITY = {
    Role.STUDENT_ID,
    Role.EMAIL,
    Role.USERNAME,
    Role.CANVAS_ID,
    Role.NAME,
    Role.FIRST_NAME,
    Role.LAST_NAME,
}


class TableReader:
    """Reads one table into `drafts` and `queries`. `sets` holds their letters, for an exam in sets."""

    def __init__(
        self, file: File, table: Table, layout: Layout, labels: Labels, index: StudentIndex, sets: list[str]
    ) -> None:
        self.drafts: list[Draft] = []
        self.queries = [replace(query, file=file.name) for query in layout.repeats]
        self._file, self._table, self._layout, self._labels = file, table, layout, labels
        self._index, self._sets = index, {id_key(letter): letter for letter in sets}
        self._places = {role: places[0] for role, places in layout.roles.items()}
        self._choose_id_column()
        self._adopt_titles()
        self._owners = index.owners(file.upload)
        if not self._owners and not any(Claim.of(row.cells, self._places).shown for row in table.rows):
            self._owners = index.hinted(file.upload)
        self._naming = [place for role, place in self._places.items() if role in _IDENTITY]
        self._met: dict[tuple[str, ...], tuple[Claim, Match]] = {}  # by the cells that name a student
        self._means: dict[str, dict[str, str]] = {}  # by way of matching: each student, and what was typed
        self._spare: dict[int, list[Draft]] = {place: [] for place in layout.left_out}  # who fills each

    def read(self) -> None:
        self._check_columns()
        begun = [(row, draft) for row, stamp in self._stamped() if (draft := self._draft(row, stamp))]
        for row, draft in self._gathered(begun) if self._layout.long else begun:
            if draft.row == row.number:
                self.drafts.append(draft)
            (self._add_answer if self._layout.long else self._add_answers)(row, draft)
            for place, drafts in self._spare.items():
                drafts += [draft] if row.cells[place] else []
        self.queries[:0] = map(self._left_out, self._spare)
        for means, matched in self._means.items():
            examples = ", ".join(f"{typed} as {student}" for student, typed in list(matched.items())[:20])
            more = f" and {len(matched) - 20} more" if len(matched) > 20 else ""
            facts = {"means": means, "examples": examples + more}
            self.queries.append(
                Query(kinds.MATCHED_LOOSELY, self._file.name, facts=facts, seen=digest(matched))
            )

    def _left_out(self, place: int) -> Query:
        """A column that was not read may hold what a student seems to have left unanswered."""
        short = (d for d in self._spare[place] if not all(map(d.responses.get, self._labels.all)))
        owners = tuple(sorted({draft.student.id for draft in short}))
        return replace(self._layout.left_out[place], file=self._file.name, owners=owners)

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
                for student in self._index.with_id(typed):
                    self._ask(kinds.ABOVE_HEADINGS, title, student.id)

    def _check_columns(self) -> None:
        headings = self._table.headings
        used = {*self._layout.answers, *self._places.values()}
        spare = next((place for place in range(len(headings)) if place not in used), None)

        def example(target: str) -> str:
            return f'--column "HEADING={target}"' if spare is None else option(headings, spare, target)

        if len(self._owners) != 1 and not _IDENTITY & set(self._places):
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

    def _stamped(self) -> Iterator[tuple[Row, Stamp]]:
        rows = self._table.rows
        place = self._places.get(Role.TIME, self._places.get(Role.STARTED))
        if place is None:
            return ((row, Stamp()) for row in rows)
        return zip(
            rows, read_times([self._time(row) for row in rows], self._table.headings[place]), strict=True
        )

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

    def _draft(self, row: Row, stamp: Stamp) -> Draft | None:
        """The row as an attempt, as yet with no answers; or None, with a query unless it holds nothing."""
        status = self._cell(row, Role.STATUS)
        if (status == "-" or fold(status) == "notstarted") and self._is_blank(row):
            return None  # Moodle lists those who never began
        claim, match = self._who(row)
        if not match.student or not (paper := self._paper(row, match.student)):
            return None
        finished = fold(status) not in _UNFINISHED and self._cell(row, Role.TIME) != "-"
        draft = Draft(match.student, paper, self._file.name, row.number, stamp, finished, {claim})
        draft.misnamed = match.doubt is OTHER_NAME
        draft.late = is_late(self._cell(row, Role.LATE), status)
        if number := _ATTEMPT.fullmatch(self._cell(row, Role.ATTEMPT)):
            draft.order[ATTEMPT_NUMBER] = int(number[1])
        return draft

    def _is_blank(self, row: Row) -> bool:
        return not any(cell.strip("-") for cell in self._answers(row))

    def _who(self, row: Row) -> tuple[Claim, Match]:
        cells = tuple(row.cells[place] for place in self._naming)
        if first := cells not in self._met:
            claim = Claim.of(row.cells, self._places)
            self._met[cells] = claim, self._index.find(claim, self._owners)
        claim, match = self._met[cells]
        if not match.student:
            blank = self._is_blank(row)
            # Not attempts: classmates' empty rows in a returned answer sheet, and Moodle's row of averages.
            spare = self._owners and len(self._table.rows) > 1
            if not (blank and (spare or claim.shown in ("", "Overall average"))):
                likely = () if blank else match.likely
                self._refuse(match.doubt or UNKNOWN_STUDENT, row, claim.shown, likely, **match.facts)
            return claim, match
        if first and match.doubt and match.doubt is not OTHER_NAME:  # that one waits for the other files
            self._ask(match.doubt, row, match.student.id, **match.facts)
        if match.means:
            self._means.setdefault(match.means, {})[match.student.id] = claim.shown or self._file.upload
        return claim, match

    def _paper(self, row: Row, student: Student) -> str:
        """The ID of the paper that the row answers; or a query, and nothing."""
        if not self._sets:
            return student.id
        typed = self._cell(row, Role.SET)
        if paper := self._sets.get(id_key(typed)) or self._sets.get(fold(typed).removeprefix("set")):
            return paper
        kind = kinds.UNKNOWN_SET if typed else kinds.MISSING_SET
        self._refuse(kind, row, student.id, set=typed, sets=", ".join(self._sets.values()))
        return ""

    def _refuse(self, kind: Kind, row: Row, who: str, likely: Sequence[Student] = (), **facts: str) -> None:
        part, response = self._cell(row, Role.PART), " | ".join(self._answers(row))
        owners = tuple(student.id for student in likely)
        parts = (part,) if part else ()
        self.queries.append(
            Query(kind, self._file.name, row.number, who, parts, response, facts, digest(row.cells), owners)
        )

    def _gathered(self, begun: list[tuple[Row, Draft]]) -> Iterator[tuple[Row, Draft]]:
        """With one row an answer: each row and the attempt that it is part of, in order of time."""
        sittings: dict[tuple, dict[str, list[tuple[Row, Draft]]]] = {}
        for row, draft in begun:
            if len(self._labels.named(self._cell(row, Role.PART))) == 1:
                key = (
                    draft.student.id,
                    draft.paper,
                    self._cell(row, Role.ATTEMPT),
                    draft.finished,
                    draft.misnamed,
                )
                sittings.setdefault(key, {}).setdefault(draft.stamp.text, []).append((row, draft))
            elif self._cell(row, Role.RESPONSE):
                self._refuse(kinds.UNKNOWN_PART, row, draft.student.id)
        for moments in sittings.values():
            yield from gathered(
                list(moments.values()), lambda row: self._labels.named(self._cell(row, Role.PART))
            )

    def _add_answers(self, row: Row, draft: Draft) -> None:
        for place, labels in self._layout.answers.items():
            cell = without_html(row.cells[place])
            if cell == "-" and self._layout.moodle:
                cell = ""
            if labels[1:] or (self._layout.moodle and cloze(cell)):
                draft.put_several(labels, cell)
            else:
                others = self._table.others.get((row.number, place), ())
                draft.put(labels[0], cell, self._table.headings[place], others)
        for label in draft.responses if row.fault else ():
            draft.doubt(label, _shifted(row))
        if self._table.short.get(row.number, len(row.cells)) <= max(self._layout.answers) and draft.answered:
            self._ask(kinds.SHORT_ROW, row, draft.student.id)

    def _add_answer(self, row: Row, draft: Draft) -> None:
        part, response = self._cell(row, Role.PART), without_html(self._cell(row, Role.RESPONSE))
        (label,) = self._labels.named(part)
        others = self._table.others.get((row.number, self._places[Role.RESPONSE]), ())
        if response and (unit := self._cell(row, Role.UNIT)) and is_bare(response, unit):
            others = tuple(f"{each} {unit}" for each in (*others, *other_readings(response)))
            response = f"{response} {unit}"
        if draft.responses.get(label) and not response:
            draft.offer(label, "")  # the answer may have been withdrawn
        draft.put(label, response, part, others)
        if row.fault:
            draft.doubt(label, _shifted(row))


def _shifted(row: Row) -> Doubt:
    return Doubt(kinds.SHIFTED_ROW, {"row": str(row.number), "fault": row.fault}, row.cells)
