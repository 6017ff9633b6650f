"""A student's answer sheet and pages of working, as PDF. The same input gives the same bytes."""

from collections.abc import Iterable

from vibexam.documents.pdf.boxes import Box, Placed, group, rule, shrunk, stack
from vibexam.documents.pdf.fonts import BOLD
from vibexam.documents.pdf.painting import BoxCanvas
from vibexam.documents.pdf.text import Type, line, paragraph
from vibexam.errors import InputError
from vibexam.exams.paper import Exam, Paper
from vibexam.markup import escape

from . import wording
from .arranging import MARGIN, fits, head_bottom
from .codes import page_code
from .geometry import Geometry, Label, Panel, Rect
from .guide import guide
from .outlines import lettered, outlines, qr_code
from .rows import LARGE, ORDINARY

Page = list[Placed]  # from the page's top left corner: `canvas.add_page(page, 0, geometry.height)`


class Sheet:
    """One paper's sheet. `paper_code` changes when the paper does, and is not made from the key alone."""

    def __init__(
        self, exam: Exam, paper: Paper, geometry: Geometry, paper_code: str, anonymous: bool = False
    ) -> None:
        if not fits(geometry, paper):
            raise InputError(
                f"The paper for {paper.student.id} has other parts or options than the exam's answer sheet. "
                "Make the template ask the same of every student."
            )
        self._exam, self._paper, self._geometry = exam, paper, geometry
        self._paper_code, self._anonymous = paper_code, anonymous
        self._style = LARGE if geometry.large else ORDINARY
        self._top = geometry.id_grid.box.bottom + 4 if geometry.id_grid else head_bottom(self._style)

    def pdf(self) -> bytes:
        """The answer sheet as a file of its own."""
        return self._file(self.pages(), "answer sheet")

    def working_pdf(self) -> bytes:
        """The page of working as a file of its own, to print as often as it is needed."""
        return self._file([self.working_page()], "working")

    def pages(self) -> list[Page]:
        """The answer sheet, for a file that holds other pages too."""
        parts = {label: part for label, _, part in self._paper.parts()}
        pages = []
        for number, panels in enumerate(self._geometry.pages, 1):
            page = self._framed(number, f"Answer sheet, page {number} of {len(self._geometry.pages)}")
            for panel in panels:
                heading = wording.heading(panel.part, parts[panel.part])
                page += [lettered(Label(heading, panel.heading, self._style.text, 0)), *_printed(panel)]
            pages.append(page)
        pages[0].append((MARGIN, -self._top, guide(self._geometry.width - 2 * MARGIN, self._style)))
        return pages

    def working_page(self) -> Page:
        """An empty page whose codes file it under its student."""
        note = paragraph(wording.WORKING, self._geometry.width - 2 * MARGIN, Type(self._style.text))
        return [*self._framed(0, "Working"), (MARGIN, -self._top - note.height, note)]

    def _framed(self, number: int, name: str) -> Page:
        """What every page has: the codes, the head, the foot and any ID grid."""
        geometry, size = self._geometry, self._style.text
        code = page_code(geometry, self._paper.student.id, self._paper_code, number)
        page = [qr_code(code.text(corner), box) for corner, box in enumerate(geometry.corners)]
        left, foot = geometry.corners[0].right + 12, geometry.corners[3]
        width = geometry.width - 2 * left
        title = " · ".join(escape(_cut(text, 60)) for text in (self._exam.course, self._exam.title) if text)
        lines = (line(title, Type(size)), line(name, Type(max(size, 13), BOLD)), self._owner(width))
        head = stack(shrunk(each, width, 1.3 * max(size, 13)) for each in lines)
        page.append((left, 2 - MARGIN - head.height, head))
        words = f"{wording.CORRECTING} {wording.FOOT}" if number and not geometry.large else wording.FOOT
        note = paragraph(words, width, Type(max(self._style.small, 9.5)), align=0.5)
        page.append((left, -foot.bottom + note.depth, note))
        return page + (self._identifying(geometry.id_grid) if geometry.id_grid else [])

    def _owner(self, width: float) -> Box:
        """The name and the ID. Each shrinks by itself, so a long ID leaves the name legible."""
        student, type = self._paper.student, Type(self._style.text)
        if self._exam.sets:
            return line(f"**Set {escape(student.id)}.** Check that your question paper is of this set.", type)
        id = line(f"**ID:** {escape(_cut(student.id, 70))}", type)
        if self._anonymous or not student.name:
            return id
        name = line(f"**Name:** {escape(_cut(student.name, 50))}", type)
        name = shrunk(name, max(width / 2, width - id.width - type.size))
        start = name.width + type.size
        return group((0, 0, name), (start, 0, shrunk(id, width - start)))

    def _identifying(self, grid: Panel) -> Page:
        size, width = self._style.text, grid.heading.x - MARGIN - 10
        page = [lettered(Label("**ID**", grid.heading, size)), *_printed(grid)]
        for cell in (cell for entry in grid.entries for cell in entry.cells if cell.role == "option"):
            small = 0.62 * cell.box.width
            page.append(lettered(Label(str(cell.place), cell.box, small), Type(small, colour="grey")))
        y = grid.box.y + 32 * self._style.scale
        if not self._anonymous:
            label = lettered(Label("**Name**", Rect(MARGIN, y - size, width, size), size, 0))
            page += [label, (MARGIN + 3 * size, -y, rule(width - 3 * size))]
        note = shrunk(paragraph(wording.ID_RULE, width, Type(size)), width, grid.box.bottom - y - 15)
        return [*page, (MARGIN, -y - 15 - note.height, note)]

    def _file(self, pages: Iterable[Page], kind: str) -> bytes:
        canvas = BoxCanvas((self._geometry.width, self._geometry.height), f"{self._exam.title}: {kind}")
        for page in pages:
            canvas.add_page(page, 0, self._geometry.height)
        return canvas.finish()


def _printed(panel: Panel) -> Page:
    cells = (cell for entry in panel.entries for cell in entry.cells + entry.spare)
    return [outlines(cells), *map(lettered, panel.labels)]


def _cut(text: str, most: int) -> str:
    """On one line, and short enough to be read when it is shrunk to fit."""
    text = " ".join(text.split())
    return text if len(text) <= most else f"{text[: most - 1]}…"
