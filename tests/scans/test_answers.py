"""What is read from a page, when it is filled in well and when it is not."""

import msgspec
import numpy as np
import pytest
from msgspec.structs import replace
from PIL import ImageDraw

from vibexam.documents.sheets.codes import page_code
from vibexam.documents.sheets.geometry import ID_PART, Rect
from vibexam.scans.raster import blots
from vibexam.scans.reading import read_image
from vibexam.scans.results import Answer, Page
from vibexam.scans.simulation.glyphs import STYLES, drawn
from vibexam.scans.simulation.scanning import copied, photographed
from vibexam.scans.simulation.writing import DPI, Pen, characters, written_pages

ANSWERS = {
    "1a": ["27.8"],
    "1b": ["1", "-0.802", ""],
    "2a": ["1.23e-5", "4.56e7", "9041", "0.0367"],
    "2b": ["0"],
    "3": ["B"],
    "4": ["AD"],
    "5": ["3.5"],
}
WAYS = {"grey": copied, "1-bit": lambda page, random: copied(page, random, True), "phone": photographed}


def pixels(box):
    return [DPI / 72 * length for length in (box.x, box.y, box.right, box.bottom)]


@pytest.mark.parametrize(
    ("way", "turn", "large"), [("grey", 180, False), ("1-bit", 90, False), ("phone", 0, True)]
)
def test_a_sheet_is_read_back(make, way, turn, large):
    sample, random, found = make(large=large), np.random.default_rng(3), {}
    for number, page in enumerate(
        written_pages(sample.pdf, sample.geometry, ANSWERS, random, corrections=0.3), 1
    ):
        read = read_image(WAYS[way](page, random).rotate(turn, expand=True).convert("L"), [sample.geometry])
        assert read.code == page_code(sample.geometry, "007", "first", number)
        assert msgspec.msgpack.decode(msgspec.msgpack.encode(read), type=Page) == read
        for part in read.parts:
            assert part.image.startswith(b"\x89PNG") and not any(answer.flags for answer in part.answers)
            found.setdefault(part.part, []).extend(answer.text for answer in part.answers)
    assert found == ANSWERS


def test_an_empty_sheet_is_blank_throughout(sample):
    assert all(
        answer.blank
        for answer in sample.answers(copied(sample.pen().page, np.random.default_rng(0))).values()
    )


def test_doubtful_writing_is_neither_blank_nor_sure(sample):
    pen, entry = sample.pen(), sample.entry
    pen.answer(entry("1a"), "27.8")
    pen.answer(entry("1a"), "31.4", spare=True)
    pen.write("2", entry("1b", 1).cells[1].box)
    pen.write("7", entry("1b", 1).cells[2].box)
    pen.answer(entry("1b", 2), "27.8")
    pen.strike(entry("1b", 2).cells)
    pen.write("-", entry("1b", 3).cells[0].box)
    for figure in "25":
        pen.write(figure, entry("2a", 1).cells[4].box)
    ImageDraw.Draw(pen.page).rectangle(pixels(entry("2a", 3).cells[4].box.padded(4)), "white")
    first = entry("2b").cells[0].box
    pen.write("4", Rect(first.x + 200, first.y - 22, 20, 22))
    pen.answer(entry("3"), "AB")
    ImageDraw.Draw(pen.page).ellipse(pixels(entry("4").cells[1].box.padded(4)), outline=40, width=3)
    pen.darkness = 0.25
    pen.answer(entry("2a", 4), "27.8")
    expected = {
        ("1a", 1): "both_rows",
        ("1b", 1): "gap",
        ("1b", 2): "crossed_out",
        ("1b", 3): "malformed",
        ("2a", 1): "overwritten",
        ("2a", 3): "obscured",
        ("2a", 4): "faint",
        ("2b", 1): "outside",
        ("3", 1): "two_bubbles",
        ("4", 1): "outside",
    }
    answers = sample.answers(pen.page)
    assert {key: flag for key, flag in expected.items() if flag not in answers[key].flags} == {}
    assert all(not answers[key].blank and answers[key].chance(bool) == (0, 1) for key in expected)
    assert (answers["1a", 1].text, answers["1b", 1].text) == ("31.4", "27")
    assert answers["2a", 2].blank


@pytest.mark.parametrize("slash", ["09 55 90", "19 55 80"])
def test_a_slashed_zero_is_a_zero(sample, slash):
    random = np.random.default_rng(0)

    def glyphs(figure):
        return drawn(f"{STYLES[figure][0]}|{slash}", random, 0.6, 0.07, 0.1)

    pen = Pen(sample.pen().page, random, glyphs)
    pen.answer(sample.entry("1a"), "0")
    answers = sample.answers(pen.page)
    assert (answers["1a", 1].text, answers["1a", 1].flags) == ("0", ())


def test_a_cross_chooses_an_empty_bubble_and_casts_doubt_on_a_filled_one(sample):
    pen = sample.pen()
    pen.answer(sample.entry("4"), "AB")
    for part, reach in (("3", 0), ("4", 5)):
        left, top, right, bottom = pixels(sample.entry(part).cells[1].box.padded(reach))
        for ends in ((left, top, right, bottom), (left, bottom, right, top)):
            ImageDraw.Draw(pen.page).line(ends, 40, 4)
    answers = sample.answers(pen.page)
    assert (answers["3", 1].text, answers["3", 1].flags) == ("B", ())
    assert "unclear_bubble" in answers["4", 1].flags


def test_two_torn_corners_do_no_harm(sample):
    pen = sample.pen()
    pen.answer(sample.entry("1a"), "27.8")
    for corner in sample.geometry.corners[:2]:
        ImageDraw.Draw(pen.page).rectangle(pixels(corner.padded(2)), "white")
    answer = sample.answers(copied(pen.page, np.random.default_rng(2)))["1a", 1]
    assert (answer.text, answer.flags) == ("27.8", ())


def test_the_id_grid_needs_its_figures_and_bubbles_to_agree(make):
    sample, random = make(id="A", sets=True), np.random.default_rng(0)
    page = next(written_pages(sample.pdf, sample.geometry, {}, random, student_id="0012345"))
    (answer,) = read_image(copied(page, random, True).convert("L"), [sample.geometry]).student_id.answers
    assert (answer.text, answer.flags) == ("0012345", ())
    pen, column = sample.pen(), sample.entry(ID_PART).cells
    pen.write("3", column[0].box)
    pen.fill(column[1].box)
    assert read_image(pen.page, [sample.geometry]).student_id.answers[0].flags == ("id_differs",)


def test_the_chance_of_a_band_is_bounded_from_both_sides():
    answer = Answer(1, "number", ({"2": 0.9, "7": 0.099}, {".": 1}, {"5": 0.5, "": 0.5}, {"e": 1}))
    assert dict(answer.readings()) == pytest.approx({"2.5": 0.45, "2": 0.45, "7.5": 0.0495, "7": 0.0495})
    assert answer.chance(lambda text: float(text) > 7) == pytest.approx((0.0495, 0.0505))
    assert replace(answer, flags=("faint",)).chance(bool) == (0, 1)


@pytest.mark.parametrize(
    ("text", "cells"),
    [
        ("27.8", "...278....."),
        ("-0.00123", "-...123..-3"),
        ("98765", "....98765.4"),
        ("0.123456", "....12346-1"),
    ],
)
def test_numbers_are_written_about_the_point(sample, text, cells):
    assert "".join(each or "." for each in characters(text, sample.entry("1a").cells)) == cells


def test_blots_agree_with_scipy():
    from scipy import ndimage

    inked = np.random.default_rng(0).random((60, 80)) < 0.35
    labels, count = ndimage.label(inked, np.ones((3, 3)))
    expected = [set(zip(*np.nonzero(labels == n), strict=True)) for n in range(1, count + 1)]
    assert [set(zip(*blot, strict=True)) for blot in blots(inked, 3)] == [e for e in expected if len(e) >= 3]
    assert blots(np.zeros((4, 4), bool), 1) == []
