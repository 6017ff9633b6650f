"""Forms that were written over, encrypted or replaced."""

import io

import pytest
from pypdf import PdfWriter
from pypdf.annotations import FreeText
from pypdf.generic import NameObject
from reportlab.pdfgen.canvas import Canvas

from vibexam.errors import InputError
from vibexam.tables.submissions.reading import read_submissions

FIELDS = {"student_id": "001234", "exam": "k7", "1a": "80", "1b": "", "2": "B", "3a": "4"}
OVER_1A, OVER_1B, MARGIN = (105, 202, 160, 218), (90, 295, 150, 315), (300, 700, 400, 720)


def form(*notes, password=None, **more):
    """A box every 100 points up the page, and annotations as (subtype, rectangle, text)."""
    blank, filled = io.BytesIO(), io.BytesIO()
    canvas = Canvas(blank)
    for place, (name, value) in enumerate((FIELDS | more).items()):
        canvas.acroForm.textfield(name=name, value=value, x=100, y=100 * place, width=100, height=20)
    canvas.showPage()
    canvas.save()
    writer = PdfWriter(clone_from=blank)
    for subtype, rect, text in notes:
        note = FreeText(text=text, rect=rect)
        note[NameObject("/Subtype")] = NameObject(subtype)
        writer.add_annotation(0, note)
    if password:
        writer.encrypt(password, algorithm="RC4-128")
    writer.write(filled)
    return filled.getvalue()


@pytest.mark.parametrize(
    ("notes", "answer", "doubts"),
    [
        ([], "", {}),
        ([("/FreeText", OVER_1B, "12.73")], "12.73", {}),
        ([("/FreeText", OVER_1A, "80"), ("/Highlight", OVER_1B, "")], "", {}),
        ([("/FreeText", OVER_1A, "81")], "", {"1a": "written_over"}),
        ([("/FreeText", OVER_1B, "12"), ("/FreeText", OVER_1B, "13")], "12", {"1b": "written_over"}),
        ([("/Ink", OVER_1B, "")], "", {"1b": "written_over"}),
        ([("/Ink", OVER_1A, "")], "", {"1a": "written_over"}),
        ([("/FreeText", MARGIN, "1b is 12.73")], "", {"1b": "written_beside"}),
    ],
)
def test_writing_on_a_form(read, notes, answer, doubts):
    (attempt,), queries = read(form(*notes))
    assert (attempt.responses["1a"], attempt.responses["1b"], queries) == ("80", answer, [])
    assert {label: query.kind.name for label, query in attempt.doubts.items()} == doubts


def test_encrypted_forms(read, samples):
    (attempt,), queries = read(samples / "form_aes.pdf")
    assert (attempt.responses["1a"], queries) == ("12,6 µm", [])
    with pytest.raises(InputError, match="password"):
        read(form(password="secret"))


@pytest.mark.parametrize(
    ("fields", "marked"), [({"paper": "new"}, True), ({}, True), ({"paper": "old"}, False)]
)
def test_a_form_whose_paper_was_replaced_is_not_marked(save, exam, students, fields, marked):
    def is_current(paper, code):
        return paper == "001234" and code in ("", "new")

    attempts, queries = read_submissions([save(form(**fields))], exam, students, is_current=is_current)
    assert len(attempts) == marked
    assert [(q.kind.name, q.student_id) for q in queries] == (
        [] if marked else [("replaced_paper", "001234")]
    )
