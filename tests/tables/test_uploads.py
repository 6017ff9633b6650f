"""Folders, zips and PDF forms, and the limits on them."""

import io
import zipfile

import openpyxl
import pytest
from msgspec.structs import replace
from pypdf import PdfWriter
from reportlab.pdfgen.canvas import Canvas

from vibexam.errors import InputError
from vibexam.exams.paper import Student
from vibexam.tables.formats import limits

OWN = "part,answer\n1a,1\n1b,2\n2,B\n3a,3\n"
TYPED = {"1a": "12,6 µm", "1b": "", "2": "B", "3a": "−0.35"}


def zipped(files):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def form(**fields):
    blank, filled = io.BytesIO(), io.BytesIO()
    canvas = Canvas(blank)
    for name in fields:
        canvas.acroForm.textfield(name=name)
    canvas.showPage()
    canvas.save()
    writer = PdfWriter(clone_from=blank)
    if fields:
        writer.update_page_form_field_values(writer.pages[0], fields)
    writer.write(filled)
    return filled.getvalue()


def test_one_bad_file_does_not_stop_the_rest(save, read):
    files = {
        "001234.csv": OWN,
        "001235/answers.zip": zipped({"mine.csv": OWN}),
        "midterm_001236.csv": OWN,
        "001237.xlsx": b"PK\x03\x04 cut short",
        "nobody.csv": OWN,
        "__MACOSX/._001234.csv": b"\0",
    }
    folder = [save(content, f"in/{name}") for name, content in files.items()][0].parent  # noqa: RUF015
    for source in (folder, save(zipped(files), "in.zip")):
        found = read(source)
        assert [attempt.student.id for attempt in found.attempts] == ["001234", "001235", "001236"]
        assert [(q.file[-10:], q.student_id) for q in found.queries] == [
            ("01237.xlsx", "001237"),
            ("nobody.csv", ""),
        ]


def test_a_file_that_names_two_students_is_a_query(save, read):
    found = read(save(form(student_id="001235", exam="k7", **TYPED), "raoasha_48211_9912001_exam.pdf"))
    assert not found.attempts
    assert "the file's name is that of 001234" in found.queries[0].reason


@pytest.mark.parametrize("names", [("001234", "001235"), ("one", "two")])
def test_whole_answer_sheets_returned_one_a_student(save, read, names):
    sheet = "student_id,1a,1b,2,3a\n001234,{},,,\n001235,{},,,\n"
    files = {f"{names[0]}.csv": sheet.format(1, ""), f"{names[1]}.csv": sheet.format("", 2)}
    found = read(save(zipped(files), "in.zip"))
    assert [(a.student.id, a.responses["1a"]) for a in found.attempts] == [("001234", "1"), ("001235", "2")]
    assert not found.queries


def test_forms(save, read):
    files = {
        "a.pdf": form(student_id="001234", exam="k7", **TYPED),
        "b.pdf": form(student_id="001235", exam="other", **TYPED),
        "c.pdf": form(),
        "d.pdf": b"%PDF-1.4 cut short",
        "e.pdf": form(student_id="001236", exam="k7", **dict.fromkeys(TYPED, "")),
    }
    found = read(save(zipped(files), "in.zip"))
    assert [attempt.student.id for attempt in found.attempts] == ["001234", "001236"]
    assert found.attempts[0].responses == TYPED
    causes = ["another exam", "no form fields", "damaged", "Every field of the form is empty"]
    assert all(cause in query.reason for cause, query in zip(causes, found.queries, strict=True))


def test_the_form_of_a_set(read, exam):
    data = form(student_id="07", name="Олена", set="B", exam="k7", **TYPED)
    (attempt,) = read(data, exam=replace(exam, sets=True), students=[Student("A"), Student("B")]).attempts
    assert (attempt.student, attempt.paper, attempt.responses) == (Student("07", "Олена"), "B", TYPED)


def test_nothing_usable_is_an_error(save, read, tmp_path):
    with pytest.raises(InputError, match="no files"):
        read(tmp_path)
    with pytest.raises(InputError, match="no such file"):
        read(tmp_path / "absent.csv")
    with pytest.raises(InputError, match=r"in\.zip/a\.pdf: the PDF has no form fields"):
        read(save(zipped({"a.pdf": form(), "b.csv": ""}), "in.zip"))


@pytest.mark.parametrize("limit", ["FILE_BYTES", "ROWS", "COLUMNS", "CELLS", "FILES", "ZIP_BYTES"])
def test_limits(save, read, monkeypatch, limit):
    path = save(zipped({"001234.csv": OWN, "001235.csv": OWN}), "in.zip")
    monkeypatch.setattr(limits, limit, 1)
    with pytest.raises(InputError, match=r"limit|more than"):
        read(path)


def test_small_files_that_would_fill_the_memory_are_refused(save, read):
    with pytest.raises(InputError, match="times its own size"):
        read(save(zipped({"001234.csv": bytes(20 * limits.MB)}), "in.zip"))
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.active["A1"] = book.active["XFD1048576"] = "x"
    book.save(data)
    with pytest.raises(InputError, match="16,384 columns"):
        read(data.getvalue())
