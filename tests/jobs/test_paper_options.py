"""The logo, working space, anonymity, large print and other formats, from the exam file to the folder."""

from collections import Counter

import pandas as pd
import pytest
from PIL import Image
from pypdf import PdfReader

import vibexam
from vibexam import InputError
from vibexam.documents.issued_sheets import geometries
from vibexam.exams.record import Record


def text(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


def usual_size(path):
    """Of the type that most of the first page is set in."""
    sizes = Counter()

    def note(words, matrix, text_matrix, _, size):
        sizes[round(size * matrix[0] * text_matrix[0], 1)] += len(words.strip())

    PdfReader(path).pages[0].extract_text(visitor_text=note)
    return sizes.most_common(1)[0][0]


def crest(course, colour="navy", size=(900, 1200)):
    Image.new("RGB", size, colour).save(course.root / "crest.png")
    if "logo" not in course.head:
        course.head += '\nlogo = "crest.png"'


def test_the_record_keeps_the_logo_for_late_students(course):
    crest(course)
    course.generate()
    (course.root / "crest.png").unlink()
    course.enrol("a1,Ann", "b2,Bo", "c3,Cy")
    assert course.generate().added == ["c3"]
    (image,) = PdfReader(course.out / "handout/papers/c3.pdf").pages[0].images
    assert image.image.getpixel((5, 5)) == (0, 0, 128)
    crest(course, "red")
    with pytest.raises(InputError, match="the logo would change"):
        course.generate()


@pytest.mark.parametrize(("size", "printed"), [((900, 1200), (39, 52)), ((3400, 400), (170, 20))])
def test_a_logo_keeps_its_shape_within_its_room(course, size, printed):
    crest(course, size=size)
    logo = course.generate(solutions=False).exam.logo
    assert (logo.width, logo.height) == pytest.approx(printed) and len(logo.data) < 20_000


@pytest.mark.parametrize(("contents", "cause"), [(None, "no such picture"), (b"<svg/>", "not a PNG or JPEG")])
def test_a_missing_or_odd_logo_is_refused(course, contents, cause):
    course.head += '\nlogo = "crest.png"'
    if contents:
        (course.root / "crest.png").write_bytes(contents)
    with pytest.raises(InputError, match=rf"exam.toml, logo: .*crest.png: .*{cause}"):
        course.generate()
    assert not course.out.exists()


def test_a_logo_whose_name_starts_with_a_tilde_is_an_ordinary_file(course):
    Image.new("RGB", (9, 9)).save(course.root / "~crest.png")
    course.head += '\nlogo = "~crest.png"'
    assert course.generate(solutions=False).exam.logo.height == pytest.approx(52)


def test_an_anonymous_exam_has_names_only_in_its_record_and_grades(course):
    course.head += "\nanonymous = true\nscannable = true"
    course.enrol("a1,Zebedee Quux", "b2,Bo")
    course.generate(print_all=True, also="html")
    table = pd.read_csv(course.out / "handout/answer-sheet.csv", dtype=str)
    assert list(table.columns) == ["student_id", "1"]
    table.assign(**{"1": "3"}).to_csv(course.root / "answers.csv", index=False)
    assert "Zebedee Quux" in set(vibexam.grade(course.out, course.root / "answers.csv").grades.name)
    pdfs = [*course.out.rglob("a1.pdf"), course.out / "handout/all-papers.pdf"]
    assert len(pdfs) == 5
    for pdf in pdfs:
        shown = f"{text(pdf)} {PdfReader(pdf).metadata}"
        assert "ID: a1" in shown and "Zebedee" not in shown and "Name" not in shown
    assert b"Zebedee" not in (course.out / "handout/papers/a1.html").read_bytes()
    course.enrol("a1,Zeb Quux", "b2,Bo")
    assert not course.generate().remade
    assert Record.open(course.out).students[0].name == "Zeb Quux"


def test_large_print_comes_and_goes_for_one_student_without_force(course):
    course.head += "\nscannable = true"
    course.generate()
    before, papers, head = course.files(), list(Record.open(course.out).packed()), course.head
    course.head += '\nlarge_print = ["B2"]'
    done = course.generate()
    assert (done.remade, done.replaced, done.backup) == (["b2"], [], None)
    assert {name for name, data in course.files().items() if data != before.get(name)} == {
        "handout/papers/b2.pdf",
        "handout/sheets/b2.pdf",
        "instructor/solutions/b2.pdf",
        "instructor/cells-large-print.csv",
        "instructor/exam.sqlite",
    }
    assert list(Record.open(course.out).packed()) == papers
    for kind in ("handout/papers", "handout/sheets", "instructor/solutions"):
        assert usual_size(course.out / kind / "b2.pdf") == 18 > usual_size(course.out / kind / "a1.pdf")
    course.head = head
    course.generate()
    assert course.files()["handout/papers/b2.pdf"] == before["handout/papers/b2.pdf"]
    assert [each.large for each in geometries(Record.open(course.out).plan)] == [False, True]


def test_an_unknown_id_for_large_print_suggests_the_near_one(course):
    course.head += "\nlarge_print = [1234]"
    course.enrol("001234,Ann", "1235,Bo")
    with pytest.raises(InputError, match=r"large_print: '1234' is not the ID .* Did you mean '001234'"):
        course.generate()
    assert not course.out.exists()
    assert course.generate(fake=2).exam.large_print == ("S002",)


@pytest.mark.parametrize("key", ["anonymous", "working_space"])
def test_what_changes_every_paper_needs_force(course, key):
    course.generate()
    code = Record.open(course.out).paper("a1").code
    course.head += f"\n{key} = true"
    with pytest.raises(InputError, match=f"{key} would change"):
        course.generate()
    assert course.generate(force=True).replaced == ["a1", "b2"]
    assert Record.open(course.out).is_current("a1", code)


def test_other_formats_are_added_to_issued_papers_and_kept_up(course):
    course.generate()
    assert course.generate(also=["docx", "HTML"]).remade == ["a1", "b2"]
    course.enrol("a1,Anna", "c3,Cy")
    course.generate(force=True)
    names = {path.name for path in (course.out / "handout/papers").iterdir()}
    assert names == {f"{id}.{kind}" for id in ("a1", "c3") for kind in ("pdf", "docx", "html")}
    assert "Anna" in (course.out / "handout/papers/a1.html").read_text("utf-8")
    with pytest.raises(InputError, match=r"--also cannot be 'doc'. Did you mean 'docx'"):
        course.generate(also="doc")
