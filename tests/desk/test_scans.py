import io
import re

from PIL import Image, ImageDraw

import vibexam
from vibexam.exams.record import Record
from vibexam.marking import handwriting
from vibexam.marking.queries import Query

REVIEW = "/exam/test/review/"


def picture(tab, page):
    return Image.open(io.BytesIO(tab.get(re.search(r'src="([^"]*/picture/[^"]*)"', page)[1]).data))


def test_doubtful_writing_is_shown_without_its_key_and_marked_as_it_is_read(
    tab, home, keys, graded, monkeypatch, tmp_path
):
    (alone := tmp_path / "004.csv").write_text("student_id\n004\n")  # the same seed gives the same sheet
    seed = Record.open(home).seed
    vibexam.generate(home.parents[1] / "test.toml", alone, seed=seed, out=tmp_path / "alone", solutions=False)
    vibexam.simulate(tmp_path / "alone", scans := tmp_path / "scans.pdf", seed=2)
    tab.drop("/exam/test/collect/files", {"scans.pdf": scans.read_bytes()})
    doubt = Query(handwriting.UNCLEAR, facts={"faults": "it is faint"})
    monkeypatch.setattr(handwriting, "doubted", lambda part, mark, *_: (mark, doubt))
    page = tab.get(f"{REVIEW}?student=004").text
    assert 'class="columns blind"' in page and picture(tab, page).format == "PNG"
    tab.press(f"{REVIEW}?student=004", "Say what is written", value=keys["004", "1a"])
    marks, queries = graded(tab)
    assert marks["004", "1a"] == marks["003", "1a"] and [id for id, _ in queries].count("004") == 1


def test_a_page_with_no_code_becomes_a_students_working_or_is_discarded(tab, graded):
    image, photo, stray = Image.new("L", (800, 1100), 255), io.BytesIO(), f"{REVIEW}?at=2"
    for line in range(20):
        ImageDraw.Draw(image).text((60, 60 + 45 * line), "zeta = c / (2 m omega_n)", 0, font_size=36)
    image.save(photo, "PNG")
    tab.drop("/exam/test/collect/files", {"photo.png": photo.getvalue()})
    assert "not on the class list" in tab.press(stray, "Assign it", value="999")["error"]
    tab.press(stray, "Assign it", value="003")
    assert (
        "of 2" in tab.text(REVIEW)
        and picture(tab, tab.get("/exam/test/hand/1?student=003").text).height > 500
    )
    tab.press(REVIEW, "Undo")
    tab.press(stray, "Discard it")
    assert (
        "Query 1 of 2" in tab.text(REVIEW)
        and "/picture/" not in tab.get("/exam/test/hand/1?student=003").text
    )
    tab.press(f"{REVIEW}decisions", "Delete the row for")
    assert "Query 1 of 3" in tab.text(REVIEW) and graded(tab)
