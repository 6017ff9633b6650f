"""What a spreadsheet, or its choice of encoding, has done to a cell."""

import io
import zipfile

import openpyxl
import pandas as pd
import pytest

from vibexam.errors import InputError
from vibexam.tables.formats.decoding import decode
from vibexam.tables.formats.writing import answer_workbook

HEAD = "student_id;1a;1b;2;3a\n"


@pytest.mark.parametrize("kind", ["xlsx", "ods", "xls"])
def test_every_workbook_tells_what_its_formats_do(read, samples, kind):
    found = read(samples / f"rewritten.{kind}")
    assert [(a.student.id, a.responses["1a"], a.responses["3a"]) for a in found.attempts] == [
        ("001234", "12.5%", "-0.5"),
        ("001235", "5949", "0.5"),
        ("001236", "12.5", "1.2345e-07"),
    ]
    assert [a.others for a in found.attempts] == [{"1a": ("12.5",), "3a": ("0.5",)}, {"1a": ("5.949",)}, {}]
    assert [{label: query.kind.name for label, query in a.doubts.items()} for a in found.attempts[:2]] == [
        {"1b": "date_cell", "2": "formula_cell"},
        {"1b": "formula_cell"},
    ]
    assert (found.attempts[2].responses["1b"], found.queries) == ("TRUE", [])


@pytest.mark.parametrize(
    ("value", "code", "others"),
    [
        (5949, "General", None),
        (949, "#,##0", None),
        (-0.5, "0.00", None),
        (-0.5, r"#,##0.00_);[Red]\(#,##0.00\)", ("0.5",)),
        (-5949, "#,##0_);(#,##0)", ("5949", "-5.949")),
        (1.5, "# ?/?", ("1, 1/2",)),
    ],
)
def test_what_a_format_tells(read, value, code, others):
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["student_id", "part", "answer"])
    book.active.append(["001234", "1a", value])
    book.active["C2"].number_format = code
    book.save(data)
    (attempt,) = read(data.getvalue()).attempts
    assert (attempt.responses["1a"], attempt.others.get("1a"), attempt.doubts) == (str(value), others, {})


@pytest.mark.parametrize(
    ("cell", "typed"),
    [
        ("01/02/26", "1/2"),
        ("46024", "1/2"),
        ("1,23E-07", "1.2350E-07"),
        ("$12.50", "12.50"),
        ("WAHR", "True"),
    ],
)
def test_text_that_may_have_been_rewritten(read, cell, typed):
    (attempt,) = read(f"{HEAD}001234;{cell};12.5;B;1/2\n").attempts
    assert typed in attempt.others["1a"] and list(attempt.others) == ["1a"] and not attempt.doubts


@pytest.mark.parametrize(
    ("rows", "marks"),
    [
        (["144,158;22,94"], [","]),
        (["144,158;0,946 Hz"], [","]),
        (["144,158;22.94"], ["."]),
        (["144,158;1,2"], [""]),
        (["144,158;7", "3,25;7"], [",", ","]),
        (["144,158;7", "3,25;7", "3.25;7"], ["", ",", "."]),
    ],
)
def test_other_cells_settle_the_decimal_mark(read, rows, marks):
    found = read(HEAD + "".join(f"00123{n};{row};B;\n" for n, row in enumerate(rows, 4)))
    assert [attempt.decimal_mark for attempt in found.attempts] == marks


@pytest.mark.parametrize(
    "text", ["Lost ½ for units", "1¼ marks", "¾", "±2", "3 m³", "½mv²", "£5 – “fine”", "5 €"]
)
def test_signs_are_not_taken_for_another_alphabet(text):
    assert decode(f"reason\n{text}\n".encode("cp1252")) == (f"reason\n{text}\n", "cp1252")


def test_a_polish_letter_is_not_taken_for_a_sign():
    assert decode("Paweł Nowak, ±2".encode("cp1250")) == ("Paweł Nowak, ±2", "cp1250")


def test_the_answer_workbook_is_text_throughout(read):
    frame = pd.DataFrame(
        [["001234", "=Asha", "", "", "", ""]], columns=["student_id", "name", "1a", "1b", "2", "3a"]
    )
    data = answer_workbook(frame)
    book = openpyxl.load_workbook(io.BytesIO(data))
    assert {cell.number_format for row in book.active["A1:F200"] for cell in row} == {"@"}
    assert (book.active["B2"].data_type, book.active.freeze_panes, book.properties.created.year) == (
        "s",
        "C2",
        2000,
    )
    assert data == answer_workbook(frame)
    assert [(a.student.id, set(a.responses.values())) for a in read(data).attempts] == [("001234", {""})]


def test_an_ods_that_would_fill_the_memory_is_refused(read, samples):
    data = io.BytesIO()
    with zipfile.ZipFile(samples / "rewritten.ods") as old, zipfile.ZipFile(data, "w") as new:
        new.writestr("mimetype", old.read("mimetype"))
        row = b"<table:table-row "
        new.writestr(
            "content.xml",
            old.read("content.xml").replace(row, row + b'table:number-rows-repeated="9999999" ', 1),
        )
    with pytest.raises(InputError, match="past the limit"):
        read(data.getvalue())
