import os
import re
import subprocess
import sys
from io import BytesIO
from pathlib import Path

import mathra
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace
from pypdf import PdfReader

from vibexam.documents.compose.feedback import feedback_document
from vibexam.documents.compose.papers import paper_document
from vibexam.documents.compose.solutions import solution_document
from vibexam.documents.pdf.displays import equation_rows
from vibexam.documents.pdf.fallback_fonts import pieces
from vibexam.documents.pdf.fonts import MATH, REGULAR
from vibexam.documents.pdf.formulas import formula
from vibexam.documents.pdf.layout import MARGIN, Column
from vibexam.documents.pdf.pages import Pages
from vibexam.documents.pdf.text import Type, line, lines
from vibexam.documents.printing import check_tex, missing_glyphs, paper_pdf, problems_pdf, solution_pdf
from vibexam.errors import InputError
from vibexam.exams.paper import Section
from vibexam.marking.script import Script
from vibexam.markup import escape
from vibexam.worksheet.blocks import Equation, Table
from vibexam.worksheet.problem import Option, Part

TALL = r"\begin{bmatrix} 1 \\ 2 \\ 3 \\ 4 \\ 5 \end{bmatrix}"


def test_mathra_numbers_its_glyphs_as_our_font_does():
    svg = mathra.tex_to_svg(r"\sqrt{\frac{\omega_n^2}{k'}} \int \ddot{x} \left(\sum_i\right)" + TALL)
    outlines = re.findall(r'<path id="[\w-]+-g(\d+)" d="([^"]+)"', svg)
    assert len(outlines) > 15
    for glyph, path in outlines:
        points = [tuple(map(float, step.split()[-2:])) for step in re.findall(r"[MLC]([^MLCZ]+)", path)]
        xs, ys = zip(*points, strict=True)
        left, top, width, height = MATH.font.get_glyph_extents(int(glyph))
        assert (left, top, left + width, top + height) == pytest.approx(
            (min(xs), max(ys), max(xs), min(ys)), abs=3
        )


@pytest.mark.parametrize(
    "tex", [r"\sqrt[3]{x_{a_b}^2}", TALL, r"\boxed{\cancel{y}} \underbrace{a+b}_c \widehat{abc}"]
)
def test_everything_that_mathra_draws_is_drawn(tex):
    body = mathra.tex_to_svg(tex).partition("</defs>")[2]
    code = formula(tex, display=True).code
    assert len(re.findall(r"<(?!g |text |/)", body)) == len(re.findall(r"Tj|re f|l S", code))


GREEK = (
    "alpha𝛼 beta𝛽 gamma𝛾 delta𝛿 epsilon𝜖 varepsilon𝜀 zeta𝜁 eta𝜂 theta𝜃 vartheta𝜗 iota𝜄 kappa𝜅 varkappa𝜘 "
    "lambda𝜆 mu𝜇 nu𝜈 xi𝜉 pi𝜋 varpi𝜛 rho𝜌 varrho𝜚 sigma𝜎 varsigma𝜍 tau𝜏 upsilon𝜐 phi𝜙 varphi𝜑 chi𝜒 psi𝜓 "
    "omega𝜔 partial𝜕 GammaΓ DeltaΔ ThetaΘ LambdaΛ XiΞ PiΠ SigmaΣ UpsilonΥ PhiΦ PsiΨ OmegaΩ"
)


@pytest.mark.parametrize("named", GREEK.split())
def test_greek_letters_are_those_of_latex(named):
    assert formula("\\" + named[:-1]).glyphs == (MATH.key(MATH.font.get_nominal_glyph(ord(named[-1]))),)


@pytest.mark.parametrize("tex", [r"\omgea", r"\frac{1}{", "x^1^2", r"\left( x"])
def test_bad_latex_is_refused_by_name(tex):
    with pytest.raises(InputError, match=re.escape(tex)):
        check_tex(tex)


@pytest.mark.parametrize(
    "name", ["Nguyễn Åström", "Ψυχάρης", "Жанна", "श्रीनिवास", "ಕೃಷ್ಣ", "శ్రీ", "முருகன்", "ঋত্বিক", "محمد", "שרה"]
)
def test_names_print_and_extract(samples, name):
    paper = samples.paper(name=name)
    assert missing_glyphs(name) == ""
    assert name in samples.pages(paper_pdf(samples.exam(paper.problems), paper))[0]


def test_a_number_is_set_as_if_it_had_been_shaped():
    number = "".join(a + b for a in "−0123456789." for b in "−0123456789.")
    shaped, box = REGULAR.set(number), line(number, Type(1000))
    assert (box.width, box.content.glyphs) == (shaped.width, shaped.glyphs)


def test_scripts_are_shaped_and_ordered():
    (conjunct,), (first,), (second,) = (pieces(text, REGULAR) for text in ("क्ष", "क", "ष"))
    assert conjunct.width < 0.75 * (first.width + second.width)
    (box,) = lines("Dr محمد علي Khan", 400)
    right, left = (box.content.code.index(pieces(word, REGULAR)[0].code) for word in ("محمد", "علي"))
    assert left < right


def test_a_missing_glyph_is_reported_and_shown(samples):
    paper = samples.paper(name="Ann\ue000\ue000\u200e Lee")
    assert missing_glyphs(paper.student.name) == "\ue000"
    assert "Ann[U+E000][U+E000] Lee" in samples.pages(paper_pdf(samples.exam(paper.problems), paper))[0]


@settings(derandomize=True, deadline=None, database=None, max_examples=60)
@given(st.text(max_size=60))
def test_any_text_can_be_a_title(text):
    assert len(PdfReader(BytesIO(problems_pdf(text, [])), strict=True).pages) == 1
    assert all(box.width <= 100.01 for box in lines(escape(text), 100))


def test_a_long_table_repeats_its_header(samples):
    table = Table(("Trial", "Residual"), tuple((f"row{n}.", "0.5") for n in range(120)))
    pages = samples.pages(problems_pdf("Long", [replace(samples.problems()[0], solution=(table,))]))
    assert len(pages) > 2
    assert all("Trial Residual row" in page for page in pages if "row" in page)
    assert re.findall(r"row(\d+)", " ".join(pages)) == [str(n) for n in range(120)]


def test_a_long_equation_breaks_before_it_shrinks():
    total = " + ".join([r"\left(1 + 2\right)"] * 30)
    rows = equation_rows(Equation(("x", total, "90")), 400)
    assert len(rows) >= 3
    assert {box.scale for row in rows for _, _, box in row.box.children} == {0.0105}


def extremes(box, x, y, scale=1.0):
    """The left, bottom, right and top of everything that is painted."""
    if box.content:
        yield x, y - box.depth * scale, x + box.width * scale, y + box.height * scale
    scale *= box.scale
    for dx, dy, child in box.children:
        yield from extremes(child, x + dx * scale, y + dy * scale, scale)


@pytest.mark.parametrize(
    "long", ["W" * 400, "many words " * 150, "श्री" * 60], ids=["word", "words", "script"]
)
def test_nothing_leaves_the_page(samples, long):
    wide = (
        Equation(("x", r"\frac{" + "9" * 200 + "}{2}", "1"), long),
        Equation((r"\begin{bmatrix}" + r"1 \\" * 90 + r"\end{bmatrix}",)),
        Table(("1234567",) * 30, (("1",) * 30, (long,)), long),
        samples.figure("", 900, 1200),
    )
    parts = (
        Part("a", "matrix", long, 1, "A", "kN m/rad", (12, 12), (1.234,) * 144, (0.1,) * 144),
        Part("b", "choice", long, 1, options=(Option(long, True, long),) * 8),
        Part("c", "written", long, 100, scheme=((long, 100),)),
    )
    problems = (replace(samples.problems()[0], title=long, statement=wide, solution=wide, parts=parts),)
    words = dict.fromkeys(("title", "course", "date", "duration"), long)
    exam = samples.exam(problems, **words, instructions=(long,), sections=(Section(long, long),))
    paper = samples.paper(long, long, problems)
    script = Script(paper.student, long, "graded", dict.fromkeys(exam.labels, long * 3), total=0)
    documents = [paper_document(exam, paper, fillable) for fillable in (False, True)]
    for document in (*documents, solution_document(exam, paper), feedback_document(exam, paper, script)):
        for page in Pages(Column(500 - MARGIN, {}).rows(document.body), 700).contents:
            edges = [edge for x, y, box in page for edge in extremes(box, x, y)]
            left, bottom, right, top = zip(*edges, strict=True)
            assert -0.1 < min(left) <= max(right) < 500.1
            assert -700.1 < min(bottom) <= max(top) < 0.1


def test_another_process_writes_the_same_bytes(samples):
    program = (
        "import sys; from conftest import Samples as s; from vibexam.documents.printing import solution_pdf;"
        "p = s.paper(name=chr(0x915)); sys.stdout.buffer.write(solution_pdf(s.exam(p.problems), p))"
    )
    here = Path(__file__).parent
    path = os.pathsep.join(map(str, (here, here.parents[1])))
    env = os.environ | {"PYTHONHASHSEED": "7", "PYTHONPATH": path}
    fresh = subprocess.run([sys.executable, "-c", program], env=env, capture_output=True, check=True).stdout
    paper = samples.paper(name=chr(0x915))
    assert solution_pdf(samples.exam(paper.problems), paper) == fresh


@pytest.mark.parametrize(
    "tex",
    [
        r"\frac{1250 \times 9.81}{3 \times 10^{-5}} = 47.06\ \mathrm{m^{2}}",
        r"\sqrt[3]{77}\,x_{12}^{4} + \tfrac{19}{84}",
        r"\begin{bmatrix}61 & -25 \\ 38 & 907\end{bmatrix}",
        r"a\hspace{3em}58",
        r"x_{\mathrm{a},71} + \overset{64}{53}",
    ],
)
@pytest.mark.parametrize("display", [False, True])
def test_a_formula_that_shares_a_layout_shows_its_own_digits(tex, display):
    formula(tex.translate(str.maketrans("0123456789", "5678901234")), display)
    piece, svg = formula(tex, display), mathra.tex_to_svg(tex, display=display)
    shown = [int(code, 16) for code in re.findall(r"<(\w{4})>Tj", piece.code)]
    assert shown == [int(glyph) for glyph in re.findall(r'<use href="#[\w-]+-g(\d+)"', svg)]
    _, top, width, extent = map(float, re.search(r'viewBox="([^"]+)"', svg)[1].split())
    assert (piece.width, piece.height, piece.depth) == pytest.approx((width, -top, extent + top), abs=20)


def test_every_object_lies_where_the_table_of_the_file_says(samples):
    paper = samples.paper()
    data = paper_pdf(samples.exam(paper.problems, fillable=True), paper)
    start = int(data.split()[-2])
    assert data[start:].startswith(b"xref")
    offsets = re.findall(rb"(\d{10}) 00000 n \n", data[start:])
    assert len(offsets) == data.count(b"\nendobj\n")
    for number, offset in enumerate(offsets, 1):
        assert data[int(offset) :].startswith(b"%d 0 obj" % number)
    assert PdfReader(BytesIO(data), strict=True).get_fields()
