"""Whose each page is."""

from collections import Counter
from collections.abc import Mapping, Sequence

from vibexam.documents.issued_sheets import geometries
from vibexam.documents.sheets.codes import PageCode, paper_tag, student_tag
from vibexam.exams.paper import Student
from vibexam.exams.record import Record
from vibexam.marking.queries import Kind, Query
from vibexam.scans.files import MOST_PIXELS
from vibexam.scans.pictures import placeholder, stacked
from vibexam.scans.reading import PageRef
from vibexam.scans.results import (
    BlankPage,
    OversizePage,
    Page,
    PartReading,
    SheetPage,
    UnknownPage,
    UnreadablePage,
    WorkingPage,
)
from vibexam.tables.students.identity import Claim, StudentIndex
from vibexam.tables.submissions.drafts import Draft

from . import kinds
from .bundles import Bundle, Pictures, page_picture
from .pages import Filed, entry_of


class Sorter:
    """`add` each page, then `finish`.

    `owners` are the instructor's decisions: by a page's tag, the ID of its student, or nothing to discard it.
    """

    def __init__(self, record: Record, index: StudentIndex, owners: Mapping[str, str]) -> None:
        self._record, self._index, self._owners = record, index, owners
        self._geometries = {each.tag: each for each in geometries(record.plan)}
        self._issued = {student_tag(student.id): student for student in record.students}
        self._paper_tags: dict[str, str] = {}
        self._bundles: dict[tuple[str, str], Bundle] = {}  # by the IDs of the student and of the paper
        self._pictures = Pictures()
        self._queries: list[Query] = []
        self._unread: list[tuple[Query, PageCode]] = []  # pages that another scan may make up for
        self._counts: Counter[str] = Counter()

    def add(self, ref: PageRef, upload: str, page: Page) -> None:
        """`upload` is the file's path within its folder or zip, which may say whose it is."""
        if self._owners.get(ref.tag) == "":
            self._counts["discarded"] += 1
        elif isinstance(page, BlankPage):
            self._counts["blank"] += 1
        elif isinstance(page, SheetPage | WorkingPage):
            self._add_coded(ref, upload, page)
        elif isinstance(page, UnknownPage) and (student := self._assigned(ref)):
            self._add_working(student, page.image)
        else:
            self._add_unread(ref, upload, page)

    def finish(self, typed: Sequence[Draft]) -> tuple[list[Draft], list[Query], dict[str, bytes]]:
        """The attempts, the queries, and the pictures by their paths within the results."""
        answered: dict[tuple[str, str], set[str]] = {}
        for draft in typed:
            labels = answered.setdefault((draft.student.id, draft.paper), set())
            labels.update(label for label, text in draft.responses.items() if text)
        read = {(bundle.paper, number) for bundle in self._bundles.values() for number in bundle.pages}
        for query, code in self._unread:
            if self._record.exam.sets or (query.student_id, code.page) not in read:
                self._queries.append(query)
        drafts = []
        for key, bundle in self._bundles.items():
            paper = self._record.paper(bundle.paper, printed=False)
            own, queries = bundle.finish(paper, answered.get(key, set()), self._pictures)
            drafts += [own] if own else []
            self._queries += queries
        return drafts, self._queries, self._pictures.files

    def account(self) -> str:
        """What became of the pages."""
        fates = ("with answers", "with working", "blank", "discarded", "not read")
        counts = ", ".join(f"{self._counts[fate]:,} {fate}" for fate in fates if self._counts[fate])
        return f"Scanned pages: {counts}."

    def _add_coded(self, ref: PageRef, upload: str, page: SheetPage | WorkingPage) -> None:
        issued, assigned = self._issued.get(page.code.student), self._assigned(ref)
        sets = self._record.exam.sets
        if not issued or (not assigned and page.code.paper != self._paper_tag(issued)):
            if issued and not sets:
                self._refuse(kinds.REPLACED_SHEET, ref, _picture(page), [issued])
            else:
                kind = kinds.REPLACED_SHEET if issued else kinds.UNLISTED
                self._refuse(kind, ref, _picture(page), self._index.owners(upload))
            return
        student = assigned or (self._identified(ref, page, page.student_id) if page.student_id else issued)
        if not student:
            return
        paper, geometry = issued.id if sets else student.id, self._geometries[page.code.geometry]
        bundle = self._bundles.setdefault((student.id, paper), Bundle(student, paper, geometry, ref.name))
        if isinstance(page, WorkingPage):
            self._add_working(student, page.image)
        else:
            self._counts["with answers"] += 1
            bundle.add(page.code.page, geometry, Filed.of(ref, page))

    def _add_working(self, student: Student, image: bytes) -> None:
        self._counts["with working"] += 1
        self._pictures.add_working(student.id, image)

    def _add_unread(
        self, ref: PageRef, upload: str, page: UnknownPage | UnreadablePage | OversizePage
    ) -> None:
        named = self._index.owners(upload) or self._index.hinted(upload)
        if isinstance(page, OversizePage):
            sizes = {"size": f"{page.pixels / 1e6:,.0f}", "most": f"{MOST_PIXELS / 1e6:.0f}"}
            self._refuse(kinds.OVERSIZE_PAGE, ref, placeholder("Too large to open"), named, **sizes)
            return
        code, exam = page.code, next(iter(self._geometries.values())).exam
        issued = self._issued.get(code.student) if code and not self._record.exam.sets else None
        owners = [issued] if issued else named
        if isinstance(page, UnreadablePage):
            image = page.image or placeholder("Damaged")
            self._refuse(kinds.UNREADABLE_PAGE, ref, image, owners, cause=kinds.CAUSES[page.cause])
            if code and issued:
                self._unread.append((self._queries.pop(), code))
        elif code and code.exam != exam:
            self._refuse(kinds.OTHER_EXAM, ref, page.image, named)
        else:
            self._refuse(kinds.OLD_LAYOUT if code else kinds.UNKNOWN_PAGE, ref, page.image, owners)

    def _identified(self, ref: PageRef, page: SheetPage | WorkingPage, grid: PartReading) -> Student | None:
        """The student whom the ID grid names beyond doubt; or else a query."""
        entry = entry_of(grid.answers[0])
        if entry.text and not entry.faults:
            return self._index.find(Claim(entry.text)).student
        guess = f" It may be {entry.text}." if entry.text else ""
        faults = ", and ".join(entry.faults) or "none is filled in"
        self._refuse(kinds.DOUBTFUL_ID, ref, _picture(page), [], faults=faults, guess=guess)
        return None

    def _assigned(self, ref: PageRef) -> Student | None:
        if not (id := self._owners.get(ref.tag)):
            return None
        return self._index.find(Claim(id)).student

    def _paper_tag(self, student: Student) -> str:
        if student.id not in self._paper_tags:
            self._paper_tags[student.id] = paper_tag(self._record.paper(student.id, printed=False).code)
        return self._paper_tags[student.id]

    def _refuse(
        self, kind: Kind, ref: PageRef, image: bytes, owners: Sequence[Student], **facts: str
    ) -> None:
        self._counts["not read"] += 1
        self._pictures.files[path := page_picture(ref)] = image
        ids = tuple(student.id for student in owners)
        id, shared = (ids[0], ()) if len(ids) == 1 else ("", ids)
        facts["tag"] = ref.tag
        self._queries.append(Query(kind, ref.name, ref.page, id, (), "", facts, ref.tag, shared, image=path))


def _picture(page: SheetPage | WorkingPage) -> bytes:
    if isinstance(page, WorkingPage):
        return page.image
    return stacked([part.image for part in (page.student_id, *page.parts) if part])
