"""The marks of a class, kept in step with the exam's files, and quick to redo for one student."""

import os
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from msgspec.structs import replace

from vibexam.exams.folder import Folder
from vibexam.exams.paper import Paper
from vibexam.exams.record import Record
from vibexam.files import file_name, locked
from vibexam.jobs.collecting.columns import kept_meanings, meanings_file
from vibexam.jobs.collecting.uploads import submissions
from vibexam.jobs.grading.adjusting import read_adjustments
from vibexam.jobs.grading.adjustment_rows import RowReader
from vibexam.jobs.grading.ledger import NAME as LEDGER
from vibexam.jobs.grading.ledger import Ledger, read_ledger, write_ledger
from vibexam.jobs.grading.marking import mark_submitted
from vibexam.jobs.grading.results_folder import ResultsFolder
from vibexam.jobs.grading.submitted import Submitted, submitted
from vibexam.marking.attempts import Attempt
from vibexam.marking.cohort import Cohort
from vibexam.marking.decisions.adjustment import EVERYONE, Adjustment
from vibexam.marking.decisions.adjustments import Adjustments
from vibexam.marking.decisions.evidence import Evidence, Shown
from vibexam.marking.marker import answers
from vibexam.marking.queries import Query
from vibexam.marking.script import Script

Judged = Mapping[str, Sequence[Evidence]]
Stamp = tuple[tuple[str, int, int, int], ...]  # each file's path, time, size and inode


class Outcome(NamedTuple):
    """One student's marks, and their open queries."""

    script: Script
    queries: list[Query]

    @classmethod
    def of(cls, alone: Cohort) -> "Outcome":
        (script,) = alone.scripts
        return cls(script, [query for query in alone.queries if query.student_id == script.student.id])


class LiveMarking:
    """What `vibexam grade DIR DIR/submissions` would give. Call `refresh` before anything else."""

    def __init__(self, home: Folder) -> None:
        self.home, self.ledger_file = home, home.instructor / LEDGER
        self.ledger = Ledger("")
        self._stamps: tuple[Stamp, Stamp, Stamp] | None = None

    def stamps(self) -> tuple[Stamp, Stamp, Stamp]:
        """What changes with the record and the answers; with the adjustments; and with their evidence."""
        home = self.home
        handed: list[str | Path] = [home.record, meanings_file(home)]
        for folder, _, names in os.walk(submissions(home)):
            handed += [folder, *(f"{folder}{os.sep}{name}" for name in names if name[0] not in ".~")]
        decided = (each for each in home.instructor.glob("*") if each.name.lower().startswith("adjustment"))
        return _stamp(handed), _stamp(decided), _stamp([self.ledger_file])

    def is_current(self) -> bool:
        """Whether the marks in hand are those of the files."""
        now, before = self.stamps(), self._stamps
        if not before or now[:2] != before[:2]:
            return False
        if now != before:  # a grading has rewritten the evidence, most likely with no new decision
            ledger = self._read_ledger()
            if ledger.judged != self.ledger.judged:
                return False
            self.ledger, self._stamps = ledger, now
        return True

    def refresh(self) -> None:
        """Mark the whole class, if any file has changed."""
        if not self.is_current():
            with locked(self.home.root):
                self._mark_class()

    def paper(self, id: str, printed: bool = False) -> Paper:
        """The paper that this student sat."""
        return self._papers(self.outcomes[id].script.paper, printed)

    def working(self, id: str) -> list[str]:
        """The paths of the pictures of a student's scanned working, in order."""
        return [path for path in self.pictures if path.startswith(f"pictures/{file_name(id)}/working-")]

    def rows_of(self, id: str) -> list[Adjustment]:
        """The adjustments for the class, and this student's own."""
        return [row for row in self.rows if row.student in (EVERYONE, id)]

    def evidence(self, id: str, labels: Iterable[str]) -> Evidence:
        """What is shown of these parts of a student's; with no parts, of their submission as a whole."""
        shown = self._shown.of(id)
        return Evidence(shown.answers or answers(self.paper(id), None), shown.queries).about(labels)

    def alone(
        self, id: str, rows: Iterable[Adjustment], judged: Judged, paper: Paper | None = None
    ) -> Cohort:
        """This student marked under these adjustments, as a class of one. Nothing is kept."""
        adjustments = Adjustments(rows, judged, self.ledger.shown.of)
        cohort = Cohort(self.record.exam, adjustments, self.attempts.get(id, ()), self._outside.get(id, ()))
        cohort.mark(self.outcomes[id].script.student, self._sets or [paper or self.paper(id)])
        cohort.finish()
        return cohort

    def adopt(self, rows: list[Adjustment], ledger: Ledger, redone: Mapping[str, Cohort] | None) -> None:
        """Take what has just been written, with each student whom it touches; None if that may be anyone."""
        if redone is None or not self._stamps:
            self._stamps = None
            return
        self.rows, self.ledger = rows, ledger
        for id, cohort in redone.items():
            self.outcomes[id] = Outcome.of(cohort)
            self._shown.queries[id] = cohort.shown.queries.get(id, {})
            if id in cohort.shown.answers:  # under the rule "best", another attempt may now count
                self._shown.answers[id] = cohort.shown.answers[id]
        self._stamps = self._stamps[0], *self.stamps()[1:]

    def read_rows(self) -> list[Adjustment]:
        """The adjustments, as their files are now."""
        return read_adjustments(self.home.instructor, self.record.exam, self.model, self._students)[0]

    def _mark_class(self) -> None:
        self._stamps, stamps = None, self.stamps()
        home = self.home
        self.record = record = Record.open(home.root)
        self._papers = lru_cache(maxsize=128)(record.paper)
        self.meanings, before = kept_meanings(home), self._read_ledger()
        handed_in = submitted(home, record, [submissions(home)], self.meanings)
        cohort, adjustments, _ = mark_submitted(home, record, handed_in, before)
        self.pictures = handed_in.pictures  # of scans, by their paths within the results
        self.exam, self.rows, self._shown = cohort.exam, adjustments.rows, cohort.shown
        self.outcomes = {script.student.id: Outcome(script, []) for script in cohort.scripts}
        self.unowned: list[Query] = []  # about a file, or about someone who is not in the class
        for query in cohort.queries:
            own = self.outcomes.get(query.student_id)
            (own.queries if own else self.unowned).append(query)
        self.model = record.paper(record.students[0].id, printed=False)
        self._sets = list(record.papers(printed=False)) if record.exam.sets else []
        self._students = [script.student for script in cohort.scripts]
        self.reader = RowReader(record.exam, self.model, self._students)
        self._sort_out(handed_in, cohort)
        # A row typed in a spreadsheet was most likely made on the last results, so their evidence stays.
        earlier = before.shown
        shown = Shown(cohort.shown.answers | earlier.answers, cohort.shown.queries | earlier.queries)
        self.ledger = replace(before, judged=adjustments.judged, shown=shown)
        if self.ledger != before:
            write_ledger(self.ledger_file, self.ledger)
        self._stamps = *stamps[:2], self.stamps()[2]

    def _sort_out(self, handed_in: Submitted, cohort: Cohort) -> None:
        """Set aside what marking one student needs: their attempts, and the queries from outside them."""
        self.attempts: dict[str, list[Attempt]] = {}
        for attempt in handed_in.attempts:
            self.attempts.setdefault(attempt.student.id, []).append(attempt)
        shared = [query for query in cohort.queries if query.owners]
        self._outside: dict[str, list[Query]] = {}
        for query in (*(each for each in handed_in.queries if not each.owners), *shared):
            self._outside.setdefault(query.student_id, []).append(query)
            for id in set(query.owners) - {query.student_id}:
                self._outside.setdefault(id, []).append(replace(query, owners=(id,)))
        self.entangled = {query.student_id for query in shared}  # their queries keep others waiting too

    def _read_ledger(self) -> Ledger:
        code, results = self.record.exam.code, self.home.results
        earlier = (
            results
            if not self.ledger_file.exists() and ResultsFolder(results).memory().exam == code
            else None
        )
        return read_ledger([self.ledger_file, results / f".{LEDGER}"], code, earlier)


def _stamp(paths: Iterable[str | Path]) -> Stamp:
    found = []
    for path in map(str, paths):
        try:
            stat = os.stat(path)  # noqa: PTH116  (a Path for each of a thousand files is slow)
        except OSError:
            continue
        found.append((path, stat.st_mtime_ns, stat.st_size, stat.st_ino))
    return tuple(sorted(found))
