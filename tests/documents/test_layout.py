from io import BytesIO

import pytest
from msgspec.structs import replace
from pypdf import PdfReader

from vibexam.documents.elements import AnswerBox, Options
from vibexam.documents.pdf.answering import answer_rows, option_rows
from vibexam.documents.pdf.inline_fractions import on_the_line
from vibexam.documents.pdf.text import line, lines
from vibexam.documents.printing import handout_pdf, paper_pdf
from vibexam.exams.plan import Plan
from vibexam.worksheet.blocks import Equation, Text


def frame(box, x=0.0, y=0.0):
    """The left, right and top of an answer's frame."""
    if box.content and " re S" in box.content.code and box.scale == 1:
        return x, x + box.width, y + box.height
    return next(filter(None, (frame(child, x + dx, y + dy) for dx, dy, child in box.children)), None)


def test_boxes_stand_in_one_column_level_with_the_first_line():
    answers = [
        *(AnswerBox("Find it.", "1a", "$k =$", unit) for unit in ("", "kN·m/rad", "N·m·s/rad", "kN·m·s/rad")),
        AnswerBox("Find it. " * 9, "1b", r"$\omega_{\mathrm{max}} =$", "Hz"),
        AnswerBox("Which?", "1c", size="letter"),
    ]
    frames = [frame(row.box, row.x) for answer in answers for row in answer_rows(answer, 409)]
    assert frames == [pytest.approx(frames[0])] * len(answers)


@pytest.mark.parametrize("count", range(2, 9))
@pytest.mark.parametrize("words", [1, 3, 5, 20])
def test_every_row_of_options_is_equally_long(count, words):
    lengths = [len(row.box.children) for row in option_rows(Options(("word " * words,) * count), 409)]
    assert sum(lengths) == count
    assert len(set(lengths)) == 1


def test_no_symbol_is_stranded_on_a_last_line():
    prompt = r"Find the greatest force that the mounts pass to the floor, $F_T$."
    for width in range(150, 290, 5):
        assert line("the floor, $F_T$.").width <= lines(prompt, width)[-1].width <= width


@pytest.mark.parametrize(
    ("tex", "flat"),
    [
        (r"\sqrt{\frac{k}{m}}", r"\sqrt{k/m}"),
        (r"\tfrac{2}{5} m r^2", "(2/5)mr^2"),
        (r"x = \frac{a + b}{2 c} - 1", "x=(a+b)/(2c)-1"),
        (r"\frac{PL^3}{48EI}", "PL^3/(48EI)"),
        (r"\frac{\omega}{\omega_{n}^2}", r"\omega/\omega_{n}^2"),
        (r"{\frac{a}{b}}^2", "{(a/b)}^2"),
        (r"\frac{a}{b}^2", "(a/b)^2"),
        (r"1/\frac{a}{b}", "1/(a/b)"),
        (r"\sin\frac{x}{2}", r"\sin(x/2)"),
        (r"\frac{\sin x}{2}", r"(\sinx)/2"),
        (r"\frac{1}{\frac{a}{b}}", "1/(a/b)"),
        (r"\frac{\frac{a}{b}}{c}", "(a/b)/c"),
        (r"\frac{1}{(a)(b)}", "1/((a)(b))"),
        (r"2\frac{1}{2}", r"2\frac{1}{2}"),
        (r"2\,\frac{1}{k}", r"2\,(1/k)"),
        (r"\displaystyle\frac{1}{k}", r"\displaystyle\frac{1}{k}"),
    ],
)
def test_a_fraction_keeps_its_meaning_on_the_line(tex, flat):
    assert on_the_line(tex).replace(" ", "") == flat


def pages_of(samples, problems, **settings):
    return samples.pages(paper_pdf(samples.exam(problems, **settings), samples.paper(questions=problems)))


@pytest.mark.parametrize("count", [12, 18, 22, 40])
def test_a_question_is_whole_or_says_that_it_continues(samples, count):
    first = samples.problems()[0]
    statement = (Text("Start. " + "More words. " * 20 * (count == 40) * 15),)
    parts = tuple(samples.number("n", 1) for _ in range(min(count, 22)))
    pages = pages_of(samples, (first, replace(first, statement=statement, parts=parts)))
    start = next(n for n, page in enumerate(pages) if "Start." in page)
    assert bool(pages[start + 1 :]) == (count == 40)
    assert all(page.startswith("Question 2 (continued)") for page in pages[start + 1 :])


def test_a_question_of_one_part_has_its_marks_beside_its_stem(samples):
    first = samples.problems()[0]
    (page,) = pages_of(samples, (replace(first, parts=first.parts[:1]),))
    assert "2 marks CO2 · L3 1. A machine" in page
    assert "[2]" not in page


def test_the_instructions_suit_the_paper(samples):
    numeric, symbolic, *_, written = samples.problems()
    assert "on separate paper. In each box write only" in pages_of(samples, (numeric,))[0]
    assert "In each box type only" in pages_of(samples, (numeric,), fillable=True)[0]
    assert "fractions and roots" not in pages_of(samples, (numeric,))[0]
    assert "fractions and roots" in pages_of(samples, (symbolic,))[0]
    assert "box" not in pages_of(samples, (written,))[0]


@pytest.mark.parametrize(("count", "most"), [(1, 1), (40, 1), (100, 3)])
def test_a_formula_sheet_is_compact_and_complete(samples, count, most):
    sheet = tuple(Equation((r"\omega = \sqrt{\frac{k}{m}}",), f"Entry{n}.") for n in range(count))
    pages = [
        page for page in pages_of(samples, samples.problems()[:1], formula_sheet=sheet) if "Entry" in page
    ]
    assert len(pages) <= most
    assert [word for word in " ".join(pages).split() if "Entry" in word] == [each.caption for each in sheet]


def test_the_file_for_the_printer_is_written_as_the_papers_come(samples):
    papers = iter([samples.paper(id) for id in "abc"])
    pieces = handout_pdf(Plan(samples.exam(samples.problems()), "", ()), papers)
    first = next(pieces)
    assert first.count(b"endstream") >= 2
    assert next(papers).student.id == "b"
    pdf = first + b"".join(pieces)
    offsets = PdfReader(BytesIO(pdf), strict=True).xref[0]
    assert all(pdf.startswith(b"%d 0 obj" % number, offset) for number, offset in offsets.items())
