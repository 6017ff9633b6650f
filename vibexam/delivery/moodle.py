"""A Moodle assignment: its offline grading worksheet, in and out, and the zip of feedback files."""

import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from vibexam.errors import InputError
from vibexam.tables.formats.files import read_file
from vibexam.tables.formats.table import Table, read_table
from vibexam.tables.formats.writing import csv_bytes
from vibexam.tables.headings import Role, fold, recognise, roles

from .matching import Person
from .parcels import Delivery, Enclosure

_PARTICIPANT = re.compile(r"(\D{3,})([0-9]+)")  # "Participant 7", in any language
_NUMBER = re.compile(r"\d+([.,]\d+)?([eE][+-]?\d\d?)?")
_EXACT = {fold(heading): heading for heading in ("Identifier", "Grade", "Last modified (grade)")}
_DOWNLOAD = (
    "In the assignment's settings, tick 'Offline grading worksheet' and 'Feedback files'. "
    "Then choose 'Download grading worksheet'."
)


class Total(NamedTuple):
    marks: float
    out_of: float
    unmarked: bool  # it lacks a written part that nobody has marked


class Worksheet:
    """Its headings are translated, so a column that is not headed in English is told by what it holds."""

    def __init__(self, path: Path) -> None:
        self._rows: dict[str, list[str]] = {}  # by the account's label
        self._numbers: dict[str, str] = {}
        self.accounts: list[Person] = []
        try:
            self._table = read_table(read_file(path), _heading_score)
            self._places = {fold(heading): place for place, heading in enumerate(self._table.headings)}
            self._translated = "identifier" not in self._places
            self._identifier, self._grade, self._maximum = self._layout()
            self._read_accounts()
        except InputError as error:
            raise InputError(f"{path}: {error}") from None

    def members(self, account: Person, files: tuple[Enclosure, ...]) -> Iterator[tuple[str, Enclosure]]:
        """Each file under its name in the zip. Moodle reads the number after the first underscore."""
        who = " ".join(re.findall(r"[^\W_]+", account.name))[:40] or "Participant"
        for file in files:
            yield f"{who}_{self._numbers[account.label]}_assignsubmission_file_{file.name}", file

    def fill(self, totals: list[tuple[Delivery, Total]]) -> list[str]:
        """Enter the marks, here and in each delivery, with a note on any that is not the plain total.

        Returns warnings about the whole worksheet.
        """
        if self._grade is None or self._maximum is None:
            return ["The assignment is not graded in points, so no marks were entered in the worksheet."]
        if not self._translated and "lastmodifiedgrade" not in self._places:
            raise InputError("Moodle needs the worksheet's 'Last modified (grade)'. Download it again.")
        scalings: set[tuple[float, float]] = set()
        for delivery, total in totals:
            cells = self._rows[delivery.recipient]
            most = _value(cells[self._maximum])
            if total.unmarked:
                delivery.add_note("No mark is entered: a written part is still unmarked.")
            elif not most or not total.out_of:
                delivery.add_note("No mark is entered: there is no maximum to mark it out of.")
            elif "gradecanbechanged" in self._places and cells[self._places["gradecanbechanged"]] == "No":
                delivery.add_note("No mark is entered: the grade is locked or overridden in Moodle.")
            else:
                scalings.add((total.out_of, most))
                mark = _enter(delivery, total, most, cells[self._grade])
                # In an English worksheet, a decimal comma can only be a spreadsheet's doing.
                comma = self._translated and "," in cells[self._maximum]
                cells[self._grade] = mark.replace(".", ",") if comma else mark
        warnings = [
            f"The exam is out of {out_of:g} and the assignment out of {most:g}, so the marks are scaled."
            for out_of, most in sorted(scalings)
            if out_of != most
        ]
        entered = {delivery.recipient for delivery, _ in totals if delivery.mark is not None}
        if kept := [who for who, cells in self._rows.items() if who not in entered and cells[self._grade]]:
            warnings.append(f"These keep the grade that the worksheet already held: {', '.join(kept)}.")
        return warnings

    def csv(self) -> bytes:
        """With commas and in UTF-8, as Moodle expects, however it was saved."""
        headings = [_EXACT.get(fold(heading), heading) for heading in self._table.headings]
        return csv_bytes(pd.DataFrame(list(self._rows.values()), columns=headings))

    def _layout(self) -> tuple[int, int | None, int | None]:
        """The columns of the identifier, the grade and its maximum."""
        table, places = self._table, self._places
        if not self._translated:
            if not table.rows:
                raise InputError("the worksheet lists nobody. Clear Moodle's filters, and download it again.")
            return places["identifier"], places.get("grade"), places.get("maximumgrade")
        words = {found and found[1] for found in (_PARTICIPANT.fullmatch(row.cells[0]) for row in table.rows)}
        maxima = [place for place in range(3, len(table.headings) - 1) if _is_maximum(table, place)]
        if len(words) != 1 or None in words or not maxima or _is_roster_heading(table.headings[0]):
            raise InputError(f"this is not a grading worksheet, which begins with 'Identifier'. {_DOWNLOAD}")
        # If everyone has the same grade, that column looks like the maximum, which follows it.
        maximum = maxima[0] + 1 if maxima[0] + 1 in maxima else maxima[0]
        return 0, maximum - 1, maximum

    def _read_accounts(self) -> None:
        places = self._identity_columns()
        for row in self._table.rows:
            identifier = row.cells[self._identifier]
            if row.fault or not (found := _PARTICIPANT.fullmatch(identifier)):
                fault = row.fault or f"'{identifier}' is not like 'Participant 7'"
                raise InputError(f"row {row.number}: {fault}. Download the worksheet again.")
            name, id, email, username = (
                " ".join(row.cells[places[role]].split()) if role in places else ""
                for role in (Role.NAME, Role.STUDENT_ID, Role.EMAIL, Role.USERNAME)
            )
            name = "" if name == identifier else name
            label = f"{identifier} ({name})" if name else identifier
            self.accounts.append(Person(label, name, id, email, username))
            self._rows[label], self._numbers[label] = list(row.cells), str(int(found[2]))
        counts = Counter(self._numbers[account.label] for account in self.accounts)
        if repeated := [number for number, count in counts.items() if count > 1]:
            raise InputError(f"participant {repeated[0]} has two rows. Download the worksheet again.")
        if not any(each.name or each.id or each.email or each.username for each in self.accounts):
            raise InputError(
                "the worksheet does not say who anyone is, as under anonymous marking. "
                "Choose 'Reveal student identities' in Moodle and download it again, or send by email."
            )

    def _identity_columns(self) -> dict[Role, int]:
        table = self._table
        # What students typed comes after the grade, and must not be taken for who they are.
        end = self._grade if self._translated and self._grade else len(table.headings)
        columns = [place for place in range(end) if place != self._identifier]
        found = roles([table.headings[place] for place in columns], {})
        places = {role: columns[each[0]] for role, each in found.items()}
        if self._translated:
            if 1 not in places.values() and len(set(table.filled(1))) > 1:
                places.setdefault(Role.NAME, 1)
            for place in columns:
                if (cells := table.filled(place)) and all("@" in cell for cell in cells):
                    places.setdefault(Role.EMAIL, place)
        return places


def _enter(delivery: Delivery, total: Total, most: float, before: str) -> str:
    """Moodle silently skips a mark below 0 or above the maximum."""
    delivery.mark = round(min(max(total.marks / total.out_of, 0.0), 1.0) * most, 4)
    if not 0 <= total.marks <= total.out_of:
        delivery.add_note(f"The total of {total.marks:g} is entered as {delivery.mark:g}, Moodle's limit.")
    if before and abs(_value(before) - delivery.mark) > 0.005:
        delivery.add_note(f"The mark of {delivery.mark:g} replaces {before}.")
    return f"{delivery.mark:.10g}"


def _value(cell: str) -> float:
    return float(cell.replace(",", ".")) if _NUMBER.fullmatch(cell) else 0.0


def _is_maximum(table: Table, place: int) -> bool:
    cells = {row.cells[place] for row in table.rows}
    return len(cells) == 1 and _value(cells.pop()) > 0 and not recognise(table.headings[place])


def _is_roster_heading(heading: str) -> bool:
    """German heads the identifier "ID"."""
    return fold(heading) != "id" and recognise(heading) is not None


def _heading_score(cells: list[str]) -> int:
    return sum(fold(cell) in ("identifier", "grade") or recognise(cell) is not None for cell in cells)
