"""One student's pages, made into an attempt."""

from collections.abc import Iterator

from vibexam.documents.sheets.geometry import Geometry
from vibexam.exams.paper import Paper, Student
from vibexam.files import file_name
from vibexam.marking.handwriting import Entry, Handwritten
from vibexam.marking.queries import Query, digest
from vibexam.scans.pictures import stacked
from vibexam.scans.reading import PageRef
from vibexam.tables.students.identity import Claim
from vibexam.tables.submissions.drafts import Draft
from vibexam.tables.submissions.times import Stamp
from vibexam.worksheet.problem import Part

from . import kinds
from .pages import Filed

_UNSCANNED = Entry(faults=("its page is missing",))


def page_picture(ref: PageRef) -> str:
    """Its path within the results. No student's folder begins with an underscore."""
    return f"pictures/_pages/{ref.tag}.png"


class Pictures:
    """By their paths within the results."""

    def __init__(self) -> None:
        self.files: dict[str, bytes] = {}
        self._working: dict[str, int] = {}

    def add_answer(self, id: str, paper: str, label: str, image: bytes) -> str:
        """One ID may come with the sheets of two sets."""
        path = f"pictures/{file_name(id)}/{label}.png"
        if path in self.files:
            path = f"pictures/{file_name(id)}/{label}-{file_name(paper)}.png"
        self.files[path] = image
        return path

    def add_working(self, id: str, image: bytes) -> None:
        """As the student's next page of working."""
        self._working[id] = self._working.get(id, 0) + 1
        self.files[f"pictures/{file_name(id)}/working-{self._working[id]}.png"] = image


class Bundle:
    """The pages that one student wrote for one paper, the first of them found in `file`."""

    def __init__(self, student: Student, paper: str, geometry: Geometry, file: str) -> None:
        self.paper = paper
        self.pages: dict[int, list[Filed]] = {}  # every scan of each page, by its number in the sheet
        self._student, self._geometry, self._file = student, geometry, file
        self._others: list[tuple[int, Filed]] = []  # of a sheet in another size of print

    def add(self, number: int, geometry: Geometry, page: Filed) -> None:
        """A student may have had both an ordinary sheet and one in large print. Only one can count."""
        if not self.pages:
            self._geometry = geometry
        if geometry.tag == self._geometry.tag:
            self.pages.setdefault(number, []).append(page)
        else:
            self._others.append((number, page))

    def finish(self, paper: Paper, typed: set[str], pictures: Pictures) -> tuple[Draft | None, list[Query]]:
        """`typed` are the parts that the student has answered in other files."""
        chosen = {n: max(self.pages[n], key=lambda page: page.clarity) for n in sorted(self.pages)}
        queries = [*self._differing(chosen, pictures), *self._missing(typed)]
        if not chosen:
            return None, queries
        first = next(iter(chosen.values())).ref
        draft = Draft(self._student, self.paper, first.name, None, Stamp(), True, {Claim(self._student.id)})
        for label, _, part in paper.parts():
            if held := [page for page in chosen.values() if label in page.entries]:
                draft.written[label] = self._written(label, part, held, pictures)
                draft.responses[label] = draft.written[label].response(part)
        if not draft.answered and not typed:
            facts = {"tags": " ".join(page.ref.tag for scans in self.pages.values() for page in scans)}
            path = self._shown(next(iter(chosen.values())), pictures)
            queries.append(
                Query(kinds.EMPTY_SHEET, first.name, first.page, self._student.id, facts=facts, image=path)
            )
        return draft, queries

    def _written(self, label: str, part: Part, pages: list[Filed], pictures: Pictures) -> Handwritten:
        found = {number: entry for page in pages for number, entry in page.entries[label].items()}
        count = 1 if part.options else max(len(part.values), 1)
        entries = tuple(found.get(number, _UNSCANNED) for number in range(1, count + 1))
        images = [page.images[label] for page in pages]
        path = pictures.add_answer(self._student.id, self.paper, label, stacked(images))
        ink = "" if all(entry.blank for entry in entries) else digest(images)
        return Handwritten(entries, pages[0].ref.name, pages[0].ref.page, path, ink)

    def _differing(self, chosen: dict[int, Filed], pictures: Pictures) -> Iterator[Query]:
        scans = [(number, page) for number, pages in self.pages.items() for page in pages]
        for number, page in (*scans, *self._others):
            marked = chosen.get(number) or next(iter(chosen.values()))
            if page is marked or not (labels := list(marked.differences(page))):
                continue
            ref, other = page.ref, marked.ref
            facts = {"tag": ref.tag, "labels": ", ".join(labels), "number": str(number)}
            facts |= {"page": str(other.page), "other": other.name, "marked": other.tag}
            seen, path = digest(page.images, marked.images), self._shown(page, pictures)
            id = self._student.id
            yield Query(kinds.DIFFERING_PAGES, ref.name, ref.page, id, facts=facts, seen=seen, image=path)

    def _missing(self, typed: set[str]) -> Iterator[Query]:
        for number, panels in enumerate(self._geometry.pages, 1):
            labels = tuple(panel.part for panel in panels)
            if labels and number not in self.pages and typed.isdisjoint(labels):
                facts = {"number": str(number), "labels": ", ".join(labels)}
                yield Query(kinds.MISSING_PAGE, self._file, None, self._student.id, labels, facts=facts)

    def _shown(self, page: Filed, pictures: Pictures) -> str:
        if not page.images:  # in large print, the first page may hold the instructions alone
            return ""
        pictures.files[path := page_picture(page.ref)] = stacked(list(page.images.values()))
        return path
