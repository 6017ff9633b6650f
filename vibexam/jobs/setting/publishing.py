"""Bringing an exam's folder up to date with a plan and a class: what is added, kept, refused or replaced."""

from collections import Counter, defaultdict
from collections.abc import Collection, Generator, Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd
from msgspec.structs import replace

from vibexam.documents.issued_sheets import geometries, with_sheets
from vibexam.documents.printing import handout_pdf
from vibexam.documents.sheets.geometry import CELL_COLUMNS, cell_rows
from vibexam.errors import InputError
from vibexam.exams.folder import Folder
from vibexam.exams.issued.comparison import plan_changes
from vibexam.exams.own.banks import relative_banks
from vibexam.exams.paper import Exam, Student
from vibexam.exams.plan import Plan
from vibexam.exams.record import Packed, Record, write_record
from vibexam.files import writing
from vibexam.jobs.collecting.columns import meanings_file
from vibexam.jobs.collecting.uploads import submissions
from vibexam.jobs.grading.ledger import NAME as LEDGER
from vibexam.jobs.progress import track
from vibexam.jobs.staging import Staging
from vibexam.jobs.workers import mapped, worker_count
from vibexam.tables.formats.writing import csv_bytes
from vibexam.tables.results.frames import key_frame
from vibexam.tables.students.identity import id_key

from .answer_tables import stage_answer_tables
from .backups import back_up
from .issuing import Issue, Issuer, Order
from .large_print import with_large_print
from .listing import few, itemised
from .recognition import recognised
from .student_files import STUDENT_FILES, appearance, formats_in, wanted_kinds


@dataclass
class Generated:
    """What `generate` did. The lists hold student IDs, or the letters of sets."""

    folder: Path
    exam: Exam = field(repr=False)
    students: list[str] = field(default_factory=list)  # all who now have a paper
    added: list[str] = field(default_factory=list)
    replaced: list[str] = field(default_factory=list)  # only with `force`
    removed: list[str] = field(default_factory=list)  # only with `force`
    backup: Path | None = None  # of what `force` replaced
    warnings: list[str] = field(default_factory=list)
    remade: list[str] = field(default_factory=list)  # the paper stands, but a file of it was made


class Publisher:
    """One run over one folder. Making it finds what it can of bad input, and writes nothing."""

    def __init__(
        self,
        folder: Folder,
        plan: Plan,
        old: Record | None,
        students: Sequence[Student],
        *,
        solutions: bool,
        force: bool,
        jobs: int | None,
        also: Collection[str] = (),
    ) -> None:
        self._folder, self._old, self._force = folder, old, force
        self._done = Generated(folder.root, plan.exam)
        self._orphans = [] if old else _student_files(folder)
        changes = list(plan_changes(old.plan, plan)) if old else []
        if self._orphans:
            changes.append("there are papers here, but their record, instructor/exam.sqlite, is missing")
        if changes and not force:
            raise InputError(
                f"{folder.root} holds issued papers, and this would change them:\n{itemised(changes)}Nothing "
                "was changed. Undo that, choose another folder with --out, or add --force to replace them."
            )
        self._afresh = bool(changes)  # no issued file stands
        # Answers and adjustments belong to the questions and the class that they were given for.
        self._outdated = bool(self._orphans or (old and _sitting(old.plan) != _sitting(plan)))

        model, rebanded = None, frozenset[int]()
        if old and not force:
            students, self._done.warnings = recognised(students, old.students)
            model = next(old.packed())
            pairs = enumerate(zip(old.plan.questions, plan.questions, strict=True), 1)
            rebanded = frozenset(number for number, (was, now) in pairs if was.tolerance != now.tolerance)
            plan = replace(plan, recomputed=old.plan.recomputed, digests=old.plan.digests)
        plan = with_large_print(plan, [*(old.students if old and not force else ()), *students])
        self._done.exam = plan.exam
        if plan.exam.scannable:
            plan = with_sheets(plan, Issuer(plan, (), model).sample(), old.plan if old else None)
        self._plan = replace(plan, relative_banks=relative_banks(plan.banks, folder.root))
        self._issued = {id_key(student.id): student for student in old.students} if old else {}
        self._listed = {id_key(student.id): student for student in students}
        self._total = len(self._listed if force else self._issued | self._listed)
        self._workers = worker_count(jobs, self._total)
        wanted = wanted_kinds(plan, solutions, {*also, *formats_in(folder, self._issued.values())})
        self._issuer = Issuer(plan, wanted, model, rebanded)
        self._stale = list(self._orphans)
        self._superseded = set(old.plan.replaced if old else ())
        if not old:
            Issuer(plan, wanted)(Order(students[0]))  # a template that cannot be printed fails here

    def publish(self, print_all: bool) -> Generated:
        """The caller holds the folder's lock."""
        folder, done, old = self._folder, self._done, self._old
        with Staging(folder.root, folder.record) as staging:
            with writing(folder.record), closing(self._papers(staging)) as papers:
                write_record(staging.draft(folder.record), self._final_plan, papers)
            record = Record(staging.draft(folder.record))
            staging.add(folder.key, csv_bytes(key_frame(done.exam, record.papers(printed=False))))
            self._stage_cells(staging)
            for path in stage_answer_tables(staging, folder, record, old, self._outdated):
                if done.added and not done.exam.sets:
                    done.warnings.append(
                        f"{path} has been edited, so it is left as it is. Add rows for: {few(done.added)}."
                    )
            if print_all or folder.all_papers.exists():
                joined = track(record.papers(), "Joining them to print", self._total)
                staging.add(folder.all_papers, handout_pdf(self._plan, joined))
            if done.replaced or done.removed or self._orphans:
                self._back_up()
            staging.commit(self._stale)
        if old and folder.results.exists() and (self._issuer.rebanded or old.exam.rules != done.exam.rules):
            done.warnings.append("the marking has changed since the last results. Grade again.")
        return done

    def _stage_cells(self, staging: Staging) -> None:
        paths, sheets = (self._folder.cells, self._folder.large_cells), geometries(self._plan)
        for path, geometry in zip(paths, sheets, strict=False):
            staging.add(path, csv_bytes(pd.DataFrame(cell_rows(geometry), columns=CELL_COLUMNS)))
        self._stale += filter(Path.exists, paths[len(sheets) :])

    def _final_plan(self) -> Plan:
        unlisted = () if self._force else tuple(self._dropped())
        return replace(self._plan, replaced=tuple(sorted(self._superseded)), unlisted=unlisted)

    def _orders(self) -> Iterator[Order]:
        """Those with an issued paper come first, in their order."""
        for packed in self._old.packed() if self._old and not self._outdated else ():
            before = packed.student
            if student := self._listed.get(id_key(before.id), None if self._force else before):
                yield Order(replace(student, edition=before.edition), packed, self._due(before, student))
        for key, student in self._listed.items():
            if self._outdated or key not in self._issued:
                yield Order(student)

    def _due(self, before: Student, student: Student) -> tuple[str, ...]:
        """The kinds of file that are missing, or that show what is no longer so."""
        assert self._old
        due = []
        for kind, file in STUDENT_FILES.items():
            if self._afresh or not _is_there(file.path(self._folder, before.id)):
                is_due = kind in self._issuer.wanted
            else:
                was, now = appearance(kind, self._old.plan, before), appearance(kind, self._plan, student)
                is_due = was != now or (file.solved and bool(self._issuer.rebanded))
            if is_due:
                due.append(kind)
        return tuple(due)

    def _papers(self, staging: Staging) -> Generator[Packed, None, None]:
        """Each paper for the record, its files being staged on the way."""
        warnings: Counter[str] = Counter()
        alike: defaultdict[bytes, list[str]] = defaultdict(list)
        with closing(mapped(self._issuer, self._orders(), self._workers)) as issues:
            for issue in track(issues, "Making papers", self._total):
                warnings.update(issue.warnings)
                alike[issue.digest].append(issue.packed.student.id)
                self._stage(issue, staging)
                yield issue.packed
        counted = [f"{text} ({count:,} of {self._total:,} papers)." for text, count in warnings.items()]
        self._done.warnings += [*counted, *_twins(alike)]
        self._account_for_class()

    def _stage(self, issue: Issue, staging: Staging) -> None:
        folder, id = self._folder, issue.packed.student.id
        self._done.students.append(id)
        if not (before := self._issued.get(id_key(id))):
            self._done.added.append(id)
            if self._orphans and folder.paper(id).exists():
                self._superseded.add(id)
        elif self._afresh or not issue.stands:
            self._done.replaced.append(id)
            self._stale += self._files(before.id)
            if not issue.same_code:
                self._superseded.add(id)
        elif issue.files:
            self._done.remade.append(id)
        for kind, data in issue.files.items():
            staging.add(STUDENT_FILES[kind].path(folder, id), data)

    def _files(self, id: str) -> list[Path]:
        return [file.path(self._folder, id) for file in STUDENT_FILES.values()]

    def _dropped(self) -> list[str]:
        return [student.id for key, student in self._issued.items() if key not in self._listed]

    def _account_for_class(self) -> None:
        dropped = self._dropped()
        if self._force:
            self._done.removed = dropped
            self._superseded.update(dropped)  # they may come back, to another paper
            self._stale += [path for id in dropped for path in self._files(id)]
        elif dropped:
            self._done.warnings.append(f"no longer listed, but their papers are kept: {few(dropped)}.")
        pairs = [(was, self._listed.get(key, was)) for key, was in self._issued.items() if not self._afresh]
        if renamed := [
            f"{was.id} from '{was.name}' to '{now.name}'" for was, now in pairs if was.name != now.name
        ]:
            what = "the record has" if self._plan.exam.anonymous else "papers were reprinted with"
            self._done.warnings.append(f"{what} a new name: {few(renamed)}.")

    def _back_up(self) -> None:
        folder, adjustments = self._folder, list(self._folder.instructor.glob("adjustments.*"))
        answers = [folder.answer_sheet, folder.answer_workbook, submissions(folder), meanings_file(folder)]
        own = [*answers, *adjustments, folder.instructor / LEDGER] if self._outdated else []
        self._done.backup = back_up(folder, [folder.results, *own])
        for path in adjustments:
            if not self._outdated and len(path.read_bytes().splitlines()) > 1:
                self._done.warnings.append(f"{path} was kept. Check that it still suits the papers.")


def _sitting(plan: Plan) -> tuple[str, bool, bool]:
    return plan.exam.code, plan.invented, plan.exam.sets


def _student_files(folder: Folder) -> list[Path]:
    return [path for each in (folder.papers, folder.sheets, folder.solutions) for path in each.glob("*.pdf")]


def _is_there(path: Path) -> bool:
    """A power cut can leave a new file empty."""
    return path.is_file() and path.stat().st_size > 0


def _twins(alike: Mapping[bytes, list[str]]) -> Iterator[str]:
    if groups := [ids for ids in alike.values() if len(ids) > 1]:
        yield (
            f"{sum(map(len, groups)):,} papers have the same questions as another, such as those of "
            f"{few(groups[0])}. Pin fewer values, or add a question."
        )
