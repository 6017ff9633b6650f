"""The paper as a Word file."""

import unicodedata
from collections import Counter
from html import unescape
from io import BytesIO
from re import sub
from zipfile import ZipFile

import docx
import pytest
from lxml import etree
from PIL import Image

from vibexam.documents.compose.questions import Setting, question
from vibexam.documents.html import mathml
from vibexam.documents.printing import paper_docx
from vibexam.documents.word.equations import omml
from vibexam.exams.bank import Bank
from vibexam.exams.planning import _formula_sheet
from vibexam.figures.shapes import Figure
from vibexam.markup import spans
from vibexam.worksheet.blocks import Equation, Picture
from vibexam.worksheet.draw import draw
from vibexam.worksheet.request import Request

M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"


def opened(samples, name="Asha Rao", **more):
    data = paper_docx(samples.exam(samples.problems(), **more), samples.paper(name=name))
    return docx.Document(BytesIO(data))


def shape(node):
    """An equation's structure, as `f(num(k) den(m))`."""
    tag = node.tag.removeprefix(M)
    if tag == "r":
        return node.findtext(f"{M}t").strip()
    inner = " ".join(filter(None, (shape(child) for child in node if not child.tag.endswith("Pr"))))
    signs = "".join(
        each.get(f"{M}val") for each in node.findall(f"{M}{tag}Pr/*") if "chr" in each.tag.lower()
    )
    return inner if tag == "oMath" else f"{tag}{signs and f'<{signs}>'}({inner})"


@pytest.mark.parametrize(
    ("tex", "expected"),
    [
        (r"\sqrt{\frac{k}{m}}", "rad(deg() e(f(num(k) den(m))))"),
        (r"(1-r^2)^2", "sSup(e(d<()>(e(1 − sSup(e(r) sup(2))))) sup(2))"),
        (r"\ddot x_1^2", "sSubSup(e(acc<\u0308>(e(x))) sub(1) sup(2))"),
        (r"\sum_j a_j b + c", "nary<∑>(sub(j) sup() e(sSub(e(a) sub(j)) b)) + c"),
        (r"\begin{bmatrix}1&2\\3&4\end{bmatrix}", "d<[]>(e(m(mr(e(1) e(2)) mr(e(3) e(4)))))"),
        (r"[0, |x|) < \sin y", "[ 0 , d<||>(e(x)) ) < sin y"),
    ],
)
def test_an_equation_has_its_structure(tex, expected):
    assert shape(etree.fromstring(omml(tex))) == expected


def formulas(value):
    if isinstance(value, Equation):
        yield " = ".join(value.sides)
    elif isinstance(value, str):
        yield from (text for style, text in spans(value) if style == "math")
    elif isinstance(value, tuple):
        for each in value:
            yield from formulas(each)
    elif hasattr(value, "__struct_fields__") and not isinstance(value, Figure):
        yield from formulas(tuple(getattr(value, name) for name in value.__struct_fields__))


def characters(text):
    letters = unicodedata.normalize("NFKD", text)
    return Counter(each for each in letters if unicodedata.category(each)[0] not in "CMZ")


def test_no_formula_in_the_bank_loses_or_gains_a_character():
    templates = Bank().templates()
    requests = [
        (each, Request("word", "007", "1", symbolic=symbolic))
        for each in templates
        for symbolic in {False, bool(each.symbols)}
    ]
    questions = tuple(question(1, draw(*each, solution=False), Setting(True)) for each in requests)
    every = set(formulas((questions, _formula_sheet({each.topic for each in templates}))))
    assert len(every) > 300
    for tex in every:
        root = etree.fromstring(omml(tex))
        signs = [node.get(f"{M}val") for node in root.iter(f"{M}chr", f"{M}begChr", f"{M}endChr")]
        source = unescape(sub(r"<[^>]*>", "", mathml(tex, False)))
        assert characters("".join([*root.itertext(), *signs])) == characters(source), tex


def test_the_paper_is_whole_and_in_styles(samples):
    file = opened(samples, logo=Picture(png(), 40, 40, "Logo"))
    styled = [(p.style.name, " ".join(p.text.split())) for p in file.paragraphs]
    assert {("Title", "Midterm"), ("Heading 1", "Part A"), ("Option", "(B) 7 Hz")} < set(styled)
    assert ("Heading 2", "Question 1 CO2 · L3 4 marks") in styled
    assert ("Part", "(a) Find the natural frequency . [2]") in styled
    assert not file.element.xpath("//w:p[not(w:pPr/w:pStyle)] | //w:r/w:rPr/*[not(self::w:rStyle)]")
    assert [(len(t.rows), len(t.columns) - 2) for t in file.tables][2:4] == [(1, 3), (2, 2)]
    assert file.element.xpath("//wp:docPr/@descr")[0] == "Logo"
    assert all(text.startswith("A block beside") for text in file.element.xpath("//wp:docPr/@descr")[1:])
    assert file.sections[0].footer.paragraphs[0].text.startswith("ID 007 · Midterm")
    assert "48.3" not in file.element.xml


def png():
    Image.new("RGB", (8, 8)).save(file := BytesIO(), "PNG")
    return file.getvalue()


def test_a_users_text_stays_text(samples):
    odd = "</w:t> $x$ *y* {PAGE} &amp;"
    file = opened(samples, name=f"{odd}\x00\ud800", title=odd)
    assert sum(odd in p.text for p in file.paragraphs) == 2
    assert file.core_properties.title == file.sections[0].header.paragraphs[0].text == odd


def test_large_print_is_18_point_throughout(samples):
    sizes = [style.font.size.pt for style in opened(samples, large_print=("007",)).styles if sized(style)]
    assert min(sizes) == 18


def sized(style):
    return hasattr(style, "font") and style.font.size


def test_the_bytes_do_not_depend_on_the_time(samples):
    exam, paper = samples.exam(samples.problems()), samples.paper()
    data = paper_docx(exam, paper)
    assert data == paper_docx(exam, paper)
    assert {member.date_time[0] for member in ZipFile(BytesIO(data)).infolist()} == {1980}
    assert docx.Document(BytesIO(data)).core_properties.modified.year == 2000
