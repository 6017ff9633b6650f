"""The attempts in one file, a table or a filled form, and the queries about it."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from vibexam.errors import InputError
from vibexam.exams.paper import Exam, Student
from vibexam.marking.queries import Kind, Query, digest
from vibexam.tables.formats.delimited import Row
from vibexam.tables.formats.files import File
from vibexam.tables.formats.forms import Form, is_pdf, read_form
from vibexam.tables.formats.table import Table, read_table
from vibexam.tables.headings import Options
from vibexam.tables.students.identity import StudentIndex
from vibexam.tables.students.uploads import Upload

from . import kinds
from .cells import decimal_mark
from .columns import Labels, Layout, find_layout, heading_score
from .drafts import Doubt, Draft
from .not_answers import NotAnswers, check_cells, check_headings, is_key
from .rows import TableReader

_HIDDEN_FIELDS = ("exam", "paper")
_CODE = re.compile(r"[0-9a-f]{8,}")
_PICTURE = re.compile(  # JPEG, PNG, TIFF, GIF, WebP, and an iPhone's HEIC
    rb"\xff\xd8\xff|\x89PNG|II[*+]\0|MM\0[*+]|GIF8[79]a|RIFF....WEBP|\0...ftyp(hei|mif|avif)", re.DOTALL
)
_OTHER_PICTURE = "this kind of picture cannot be read. Save it as JPEG, PNG or PDF."
_NO_SHEETS = "this is a picture, and the exam was not issued with scannable = true. Type its answers in."


class Contents(NamedTuple):
    name: str
    upload: Upload
    drafts: list[Draft]
    queries: list[Query]
    failure: str = ""  # why none of it could be used
    key: str = ""  # its digest, if it is the exam's key


@dataclass
class FileReader:
    """`sets` holds their letters, for an exam in sets."""

    exam: Exam
    labels: Labels
    options: Options
    index: StudentIndex
    sets: list[str]
    is_current: Callable[[str, str], bool] | None

    def read(self, file: File) -> Contents:
        """A file that cannot be used gives a query, with the students whom that may cost marks."""
        upload, table, form = Upload.of(file.upload), Table([], []), None
        try:
            if is_pdf(file.data):
                form = read_form(file.data)
                fields = [(name, value) for name, value in form.fields if name not in _HIDDEN_FIELDS]
                table = Table([name for name, _ in fields], [Row(None, [value for _, value in fields])])
                self._check_form(form)
            elif _PICTURE.match(file.data):
                raise InputError(_OTHER_PICTURE if self.exam.scannable else _NO_SHEETS)
            else:
                table = read_table(file, lambda cells: heading_score(cells, self.options, self.labels))
                self.options.apply(table.headings)
                if not any(map(self.options.names, table.headings)) or table.unread:
                    check_headings(table, self.exam)
            layout = find_layout(table, self.labels, self.options)
            codes = self._paper_codes(table, layout)
            check_cells(table, layout)
            reader = TableReader(file, table, layout, self.labels, self.index, self.sets)
            reader.read()
        except InputError as error:
            if isinstance(error, NotAnswers):
                kind, owners = kinds.NOT_ANSWERS, self._owners(file, [])
            else:
                kind, owners = kinds.UNREAD_FILE, self._owners(file, table.rows)
            query = _query(kind, file, owners, digest(file.data), cause=str(error))
            return Contents(file.name, upload, [], [query], str(error))
        drafts, queries = reader.drafts, [*reader.queries, *self._table_queries(file, table, reader.drafts)]
        _add_what_the_file_says(drafts, upload)
        for draft in [each for each in drafts if each.row in codes]:
            if replaced := self._replaced(draft, [codes[draft.row]]):
                drafts.remove(draft)
                queries.append(replaced)
        if form and drafts:
            queries += self._form_queries(form, drafts, digest(file.data))
        return Contents(file.name, upload, drafts, queries, key=digest(file.data) if is_key(table) else "")

    def _check_form(self, form: Form) -> None:
        if any(name == "exam" and value != self.exam.code for name, value in form.fields):
            raise InputError("this form belongs to another exam. Ask for the right one.")
        if sum(name == "student_id" for name, _ in form.fields) > 1:
            raise InputError("the PDF holds the forms of several students. Give one file a student.")

    def _paper_codes(self, table: Table, layout: Layout) -> dict[int | None, str]:
        """By row, from the columns in which an HTML paper saves its hidden fields. They are no answers.

        A cell that is empty, or that a spreadsheet has taken for a number and respelt, says nothing.
        """
        spare = {table.headings[place]: place for place in layout.left_out}
        places = [spare[name] for name in _HIDDEN_FIELDS if name in spare]
        if len(places) < 2:
            return {}
        exams, papers = (
            {row.number: row.cells[place] for row in table.rows if _CODE.fullmatch(row.cells[place])}
            for place in places
        )
        if others := [number for number, code in exams.items() if code != self.exam.code]:
            raise InputError(
                f"the answers in row {others[0]} belong to another exam. Ask for the right ones."
            )
        for place in places if exams or papers else ():
            del layout.left_out[place]
        return papers

    def _replaced(self, draft: Draft, codes: list[str]) -> Query | None:
        """A query, unless these are the codes of the paper that the student has."""
        if not self.is_current or all(self.is_current(draft.paper, code) for code in codes):
            return None
        return draft.query(
            kinds.REPLACED_PAPER, {}, response=" | ".join(draft.responses.values()), seen=codes
        )

    def _owners(self, file: File, rows: Sequence[Row]) -> list[Student]:
        named = self.index.owners(file.upload) or self.index.hinted(file.upload)
        return named or self.index.mentioned(cell for row in rows for cell in row.cells)

    def _form_queries(self, form: Form, drafts: list[Draft], seen: str) -> Iterator[Query]:
        """A form whose paper has been replaced is taken out of `drafts`."""
        (draft,) = drafts
        codes = [value for name, value in form.fields if name == "paper"] or [""]
        if replaced := self._replaced(draft, codes):
            drafts.clear()
            yield replaced
            return
        if not draft.answered:
            yield draft.query(kinds.EMPTY_FORM, {}, seen=seen)
        for kind, names in ((kinds.WRITTEN_BESIDE, form.passed_over), (kinds.WRITTEN_OVER, form.overwritten)):
            for label in names & draft.responses.keys() if draft.answered else ():
                draft.doubt(label, Doubt(kind, seen=seen))

    def _table_queries(self, file: File, table: Table, drafts: list[Draft]) -> Iterator[Query]:
        if not table.rows:
            yield _query(kinds.EMPTY_FILE, file, self._owners(file, []), digest(table.headings))
        for sheet, rows in table.aside.items():
            authors = list({draft.student.id: draft.student for draft in drafts if draft.answered}.values())
            owners = self._owners(file, rows) or ([] if authors[1:] else authors)
            yield _query(kinds.UNREAD_SHEET, file, owners, digest([row.cells for row in rows]), sheet=sheet)
        for draft in drafts if table.code_page else ():
            for label, response in draft.responses.items():
                if not response.isascii() and re.search("[^\x00-\x7fµ°²³×·±½¼¾–]", response):
                    yield draft.query(
                        kinds.GUESSED_ENCODING, {"encoding": table.code_page}, (label,), response
                    )


def _query(kind: Kind, file: File, students: Sequence[Student], seen: str, **facts: str) -> Query:
    ids = tuple(student.id for student in students)
    if len(ids) == 1:
        return Query(kind, file.name, None, ids[0], facts=facts, seen=seen)
    return Query(kind, file.name, facts=facts, seen=seen, owners=ids)


def _add_what_the_file_says(drafts: list[Draft], upload: Upload) -> None:
    """A student's own cells settle the decimal mark before their classmates' do.

    The name of a whole class's file orders nothing: a later download holds the earlier attempts too.
    """
    common = decimal_mark(text for draft in drafts for text in draft.responses.values())
    authors = {draft.student.id for draft in drafts if draft.answered or len(drafts) == 1}
    for draft in drafts:
        draft.decimal_mark = decimal_mark(draft.responses.values()) or common
        if authors == {draft.student.id}:
            draft.order |= upload.order
            draft.late = draft.late or upload.late
