from io import BytesIO
from itertools import combinations

import msgspec
import pytest
from msgspec.structs import replace
from pypdf import PdfReader

from vibexam import InputError
from vibexam.documents.sheets.arranging import sheet_geometry
from vibexam.documents.sheets.codes import page_code, parsed
from vibexam.documents.sheets.geometry import CELL_COLUMNS, Geometry, cell_rows
from vibexam.documents.sheets.printing import Sheet


def text(pdf):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(BytesIO(pdf)).pages).split())


def rows(geometry):
    return [dict(zip(CELL_COLUMNS, row, strict=True)) for row in cell_rows(geometry)]


def test_every_entry_has_its_cells_twice(sample):
    def places(part, entry, spare):
        wanted = (part, entry, spare)
        return [
            (r["role"], r["place"])
            for r in rows(sample.geometry)
            if (r["part"], r["entry"], r["spare"]) == wanted
        ]

    number = [
        ("sign", ""),
        *(("digit", n) for n in range(3, -5, -1)),
        ("exponent_sign", ""),
        ("exponent", ""),
    ]
    assert places("1a", 1, 0) == places("1b", 3, 1) == places("2a", 4, 0) == places("2b", 1, 0) == number
    assert places("3", 1, 0) == places("4", 1, 1) == [("option", letter) for letter in "ABCD"]
    assert places("5", 1, 0) == [("digit", n) for n in (1, 0, -1, -2)]
    assert not places("1b", 4, 0)


@pytest.mark.parametrize("settings", [{}, {"page": "Letter", "sets": True}, {"large": True, "sets": True}])
def test_nothing_overlaps_or_leaves_the_page(make, settings):
    geometry = make(**settings).geometry
    for number in range(1, len(geometry.pages) + 1):
        panels = geometry.panels(number)
        boxes = [
            cell.box for panel in panels for entry in panel.entries for cell in entry.cells + entry.spare
        ]
        boxes += [label.box for panel in panels for label in panel.labels]
        boxes += [*(panel.heading for panel in panels), *(corner.padded(7) for corner in geometry.corners)]
        assert all(
            25 < b.x < b.right < geometry.width - 25 and b.bottom < geometry.height - 25 for b in boxes
        )
        for a, b in combinations(boxes, 2):
            assert min(a.right - b.x, b.right - a.x, a.bottom - b.y, b.bottom - a.y) < 0.01


def test_the_geometry_is_the_same_for_everyone_and_can_be_stored(make, sample):
    assert make(id="8", name="Li").geometry == sample.geometry
    assert msgspec.json.decode(msgspec.json.encode(sample.geometry), type=Geometry) == sample.geometry
    assert make(large=True).geometry.tag != sample.geometry.tag


def test_the_sheet_names_its_student_and_units_and_is_reproducible(make, sample):
    assert all(
        words in text(sample.pdf) for words in ("Asha Rao", "007", "rad/s", "Marker only", "all that apply")
    )
    assert Sheet(sample.exam, sample.paper, sample.geometry, "first").pdf() == sample.pdf
    anonymous = make(anonymous=True).pdf
    assert "Asha" not in text(anonymous) and "007" in text(anonymous)


def test_a_name_is_never_markup(make):
    assert r"$\frac **x**" in text(make(name=r"$\frac **x**").pdf)


def test_a_code_tells_papers_apart_and_has_one_length(sample):
    codes = [page_code(sample.geometry, id, paper, 2) for id in ("7", "07", "学生" * 99) for paper in "ab"]
    assert len(set(codes)) == 6 and {len(code.text(3)) for code in codes} == {37}
    assert [parsed(code.text(3)) for code in codes] == [(code, 3) for code in codes]
    assert parsed("https://example.org") is None


def test_a_paper_with_other_parts_is_refused(sample):
    shorter = replace(sample.paper, problems=sample.paper.problems[:-1])
    with pytest.raises(InputError, match="other parts"):
        Sheet(sample.exam, sample.paper, sheet_geometry(sample.exam, shorter), "first")
