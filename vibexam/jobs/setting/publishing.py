"""Bringing an exam's folder up to date with a plan and a class: what is added, kept, refused or replaced."""

from collections import Counter, defaultdict
from collections.abc import Generator, Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path

from msgspec.structs import replace

from vibexam.documents.printing import papers_pdf
from vibexam.errors import InputError
from vibexam.exams.comparison import plan_changes
from vibexam.exams.folder import Folder
from vibexam.exams.paper import Exam, Student
from vibexam.exams.plan import Plan
from vibexam.exams.record import Packed, Record, write_record
from vibexam.files import writing
from vibexam.jobs.progress import track
from vibexam.jobs.workers import mapped, worker_count
from vibexam.tables.formats.writing import csv_bytes
from vibexam.tables.results.frames import answer_sheet_frame, key_frame
from vibexam.tables.students.identity import id_key

from .issuing import Issue, Issuer, Order
from .staging import Staging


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
    remade: list[str] = field(
        default_factory=list
    )  # the paper stands, but its PDF or its solution's was made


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
    ) -> None:
        self._folder, self._old, self._force = folder, old, force
        self._orphans = [] if old else [*folder.papers.glob("*.pdf"), *folder.solutions.glob("*.pdf")]
        changes = list(plan_changes(old.plan, plan)) if old else []
        if self._orphans:
            changes.append("there are papers here, but their record, instructor/exam.sqlite, is missing")
        if changes and not force:
            raise _refusal(folder, changes)
        self._afresh = bool(changes)  # no issued paper stands
        self._issued = {id_key(student.id): student for student in old.students} if old else {}
        self._listed = {id_key(student.id): student for student in students}
        self._total = len(self._listed if force else self._issued | self._listed)
        self._workers = worker_count(jobs, self._total)
        rebanded: frozenset[int] = frozenset()
        if old and not force:
            pairs = enumerate(zip(old.plan.questions, plan.questions, strict=True), 1)
            rebanded = frozenset(number for number, (was, now) in pairs if was.tolerance != now.tolerance)
            plan = replace(plan, recomputed=tuple(sorted({*old.plan.recomputed, *rebanded})))
        self._issuer = Issuer(plan, solutions, force, rebanded)
        self._done = Generated(folder.root, plan.exam)
        self._stale = [*self._orphans, *([folder.key] if rebanded else [])]
        if not old:
            Issuer(plan, solutions)(Order(students[0]))  # a template that cannot be printed fails here

    def publish(self, print_all: bool) -> Generated:
        """The caller holds the folder's lock."""
        folder, done, old = self._folder, self._done, self._old
        with Staging(folder) as staging:
            with writing(folder.record), closing(self._papers(staging)) as papers:
                write_record(staging.record, self._issuer.plan, papers)
            self._account_for_dropped()
            record = Record(staging.record)
            staging.add(folder.key, csv_bytes(key_frame(done.exam, record.papers(printed=False))))
            # Answers and adjustments belong to the questions that they were given for.
            outdated = bool(self._orphans or (old and old.exam.code != done.exam.code))
            self._stage_answer_sheet(staging, record, outdated)
            if print_all or folder.all_papers.exists():
                joined = track(record.papers(), "Joining them to print", self._total)
                staging.add(folder.all_papers, papers_pdf(done.exam, joined))
            if done.replaced or done.removed or self._orphans:
                self._back_up(staging, outdated)
            staging.commit(self._stale)
        if old and folder.results.exists() and (self._issuer.rebanded or old.exam.rules != done.exam.rules):
            done.warnings.append("the marking has changed since the last results. Grade again.")
        return done

    def _orders(self) -> Iterator[Order]:
        """Those with an issued paper come first, in their order, so that a refusal comes soon."""
        for packed in self._old.packed() if self._old and not self._afresh else ():
            id = packed.student.id
            if student := self._listed.get(id_key(id), None if self._force else packed.student):
                solved = _is_there(self._folder.solution(id)) and not self._issuer.rebanded
                yield Order(student, packed, _is_there(self._folder.paper(id)), solved)
        for key, student in self._listed.items():
            if self._afresh or key not in self._issued:
                yield Order(student)

    def _papers(self, staging: Staging) -> Generator[Packed, None, None]:
        """Each paper for the record, its PDFs being staged on the way."""
        refused: Counter[str] = Counter()
        warnings: Counter[str] = Counter()
        alike: defaultdict[bytes, list[str]] = defaultdict(list)
        with closing(mapped(self._issuer, self._orders(), self._workers)) as issues:
            for issue in track(issues, "Making papers", self._total):
                id = issue.packed.student.id
                if refused and id_key(id) not in self._issued:
                    break
                refused.update([] if self._force else issue.changes)
                warnings.update(issue.warnings)
                alike[issue.digest].append(id)
                self._stage(issue, staging)
                yield issue.packed
        if refused:
            raise _refusal(self._folder, _with_counts(refused, len(self._issued)))
        self._done.warnings += [*(f"{each}." for each in _with_counts(warnings, self._total)), *_twins(alike)]

    def _stage(self, issue: Issue, staging: Staging) -> None:
        folder, id = self._folder, issue.packed.student.id
        self._done.students.append(id)
        if not (before := self._issued.get(id_key(id))):
            self._done.added.append(id)
        elif self._afresh or issue.changes:
            self._done.replaced.append(id)
            self._stale += [folder.paper(before.id), folder.solution(before.id)]
        else:
            if issue.paper or issue.solution:
                self._done.remade.append(id)
            if self._issuer.rebanded:  # it prints the band
                self._stale.append(folder.solution(id))
        for path, data in (folder.paper(id), issue.paper), (folder.solution(id), issue.solution):
            if data:
                staging.add(path, data)

    def _account_for_dropped(self) -> None:
        dropped = [student.id for key, student in self._issued.items() if key not in self._listed]
        if self._force:
            self._done.removed = dropped
            self._stale += [*map(self._folder.paper, dropped), *map(self._folder.solution, dropped)]
        elif dropped:
            self._done.warnings.append(f"no longer listed, but their papers are kept: {few(dropped)}.")

    def _back_up(self, staging: Staging, outdated: bool) -> None:
        folder, adjustments = self._folder, list(self._folder.instructor.glob("adjustments.*"))
        own = [folder.answer_sheet, *adjustments] if outdated else []
        self._done.backup = staging.back_up([folder.results, *own])
        self._stale[:0] = [folder.key, folder.all_papers]
        for path in adjustments:
            if not outdated and len(path.read_bytes().splitlines()) > 1:
                self._done.warnings.append(f"{path} was kept. Check that it still suits the papers.")

    def _stage_answer_sheet(self, staging: Staging, record: Record, outdated: bool) -> None:
        """Answers that were typed into the sheet are never overwritten."""
        path = self._folder.answer_sheet
        blanks = [csv_bytes(answer_sheet_frame(r.exam, r.students)) for r in (record, self._old or record)]
        present = path.read_bytes() if path.exists() else b""
        # Students are added at the end, so any earlier blank sheet is the start of a later one.
        if outdated or any(blank.startswith(present) for blank in blanks):
            staging.add(path, blanks[0])
            if not blanks[0].startswith(present):
                self._stale.append(path)
        elif self._done.added and not record.exam.sets:
            self._done.warnings.append(
                f"{path} has been edited, so it is left as it is. Add rows for: {few(self._done.added)}."
            )


def _is_there(path: Path) -> bool:
    """A power cut can leave a new file empty."""
    return path.is_file() and path.stat().st_size > 0


def _refusal(folder: Folder, changes: Sequence[str]) -> InputError:
    lines = [*changes[:8], *([f"and {len(changes) - 8:,} more"] if changes[8:] else [])]
    keys = any(change.startswith("the key of") for change in changes)
    recompute = (
        "\nTo correct keys and keep the papers, preview with this, then run it without --dry-run:\n"
        f'  vibexam grade "{folder.root}" ANSWERS.csv --recompute --dry-run'
    )
    return InputError(
        f"{folder.root} holds issued papers, and this would change them:\n"
        + "".join(f"  - {line}\n" for line in lines)
        + "Nothing was changed. Undo that, choose another folder with --out, or add --force to replace them."
        + (recompute if keys else "")
    )


def _with_counts(counts: Counter[str], total: int) -> list[str]:
    return [f"{text} ({count:,} of {total:,} papers)" for text, count in counts.items()]


def _twins(alike: Mapping[bytes, list[str]]) -> Iterator[str]:
    if groups := [ids for ids in alike.values() if len(ids) > 1]:
        yield (
            f"{sum(map(len, groups)):,} papers have the same questions as another, such as those of "
            f"{few(groups[0])}. Pin fewer values, or add a question."
        )


def few(ids: Sequence[str]) -> str:
    return ", ".join(ids[:6]) + (f" and {len(ids) - 6:,} more" if ids[6:] else "")
