"""Answer sheets, as `generate` issues them."""

from contextlib import closing

import pandas as pd
import pytest
from pypdf import PdfReader

from vibexam import InputError
from vibexam.documents import issued_sheets
from vibexam.documents.sheets.codes import paper_tag, student_tag
from vibexam.documents.sheets.geometry import CELL_COLUMNS
from vibexam.exams.record import Record
from vibexam.scans.reading import PageReader, page_refs
from vibexam.scans.results import SheetPage, WorkingPage


@pytest.fixture
def course(course):
    course.head += "\nscannable = true"
    return course


def texts(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def read(course, id):
    with closing(PageReader(issued_sheets.geometries(Record.open(course.out).plan))) as reader:
        return [reader(ref) for ref in page_refs(course.out / f"handout/sheets/{id}.pdf")]


def test_a_sheet_is_read_by_the_record_and_names_its_student_and_paper(course):
    course.head += "\nworking_pages = 1"
    course.generate()
    sheet, working = read(course, "b2")
    assert (type(sheet), type(working)) == (SheetPage, WorkingPage)
    owner = student_tag("b2"), paper_tag(Record.open(course.out).paper("b2").code)
    assert {(page.code.student, page.code.paper) for page in (sheet, working)} == {owner}
    cells = pd.read_csv(course.out / "instructor/cells.csv", dtype=str)
    assert tuple(cells.columns) == CELL_COLUMNS and {"3", "0", "-3"} < set(cells.place)
    (paper,) = texts(course.out / "handout/papers/b2.pdf")
    assert "final answers on the answer sheet" in paper and "In each box" not in paper
    assert "pages headed Working" in paper and "in rad/s" in paper


def test_the_file_to_print_starts_each_paper_and_sheet_on_a_fresh_leaf(course):
    course.head += "\nworking_pages = 2"
    course.generate(print_all=True)
    pages = texts(course.out / "handout/all-papers.pdf")
    assert len(pages) == 12
    for (paper, _, sheet, back, *working), id in zip((pages[:6], pages[6:]), ("a1", "b2"), strict=True):
        assert "Page 1 of 1" in paper and "Answer sheet, page 1" in sheet and not back
        assert all(f"ID: {id}" in page for page in (paper, sheet, *working))


def test_late_and_renamed_students_get_the_issued_geometry(course, monkeypatch):
    course.generate()
    before = course.files()
    monkeypatch.delattr(issued_sheets, "sheet_geometry")  # a later release may arrange sheets otherwise
    course.enrol("a1,Ann", "b2,Bob", "c3,Cy")
    done = course.generate()
    assert (done.added, done.remade) == (["c3"], ["b2"])
    for name in ("handout/sheets/a1.pdf", "instructor/cells.csv"):
        assert course.files()[name] == before[name]
    assert "Bob" in texts(course.out / "handout/sheets/b2.pdf")[0]
    assert read(course, "c3")[0].code.student == student_tag("c3")


def test_sets_have_a_grid_for_the_id(course):
    course.head += "\nid_digits = 12"
    course.generate(sets=2)
    assert len(issued_sheets.student_geometry(Record.open(course.out).plan, "B").id_grid.entries) == 12
    assert "Set B" in texts(course.out / "handout/sheets/B.pdf")[0]


def test_sheets_come_and_go_only_with_force(course):
    course.generate()
    course.head = course.head.replace("true", "false")
    with pytest.raises(InputError, match="scannable would change"):
        course.generate()
    done = course.generate(force=True)
    assert not [name for name in course.files() if "sheets/" in name or "cells" in name]
    assert Record.open(done.backup).plan.sheet and not Record.open(course.out).plan.sheet
