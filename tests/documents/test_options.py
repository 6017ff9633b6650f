"""Working space, large print, and the paper for a screen."""

from io import BytesIO

import pypdfium2
import pytest
from lxml import html
from msgspec.structs import replace

from vibexam.documents.compose.papers import paper_document
from vibexam.documents.describing import description
from vibexam.documents.elements import Item, Space, unkept
from vibexam.documents.printing import paper_html, paper_pdf
from vibexam.figures.shapes import Figure, Label
from vibexam.worksheet.blocks import Text


def spaces(body):
    for element in unkept(body):
        if isinstance(element, Item):
            yield from spaces(element.body)
        elif isinstance(element, Space):
            yield element.lines


def test_calculated_parts_have_working_space_in_proportion_to_their_marks(samples):
    exam, paper = samples.exam(samples.problems(), working_space=True), samples.paper()
    assert list(spaces(paper_document(exam, paper, False).body)) == [6, 6, 9, 12, 9]
    first = samples.pages(paper_pdf(exam, paper))[0]
    assert "working in the space under each part" in first and "separate paper" not in first


def test_large_print_keeps_its_ink_within_the_margins_and_spells_out_a_wide_figure(samples):
    first, *rest = samples.problems()
    first = replace(first, statement=(Text("A beam."), samples.figure("$L$ = 1.25 m", width=430)))
    exam = samples.exam((first, *rest), large_print=("007",))
    pdf = paper_pdf(exam, samples.paper(questions=(first, *rest)))
    assert "In the figure: L = 1.25 m" in " ".join(samples.pages(pdf))
    for page in pypdfium2.PdfDocument(BytesIO(pdf)):
        left, top, right, bottom = page.render(grayscale=True).to_pil().point(lambda v: v < 200).getbbox()
        assert min(left, top, 595 - right, 842 - bottom) > 28


def test_a_description_gains_the_values_that_only_labels_give():
    labels = tuple(Label((0, 0), text) for text in ("$m$ = 2 kg", "$k_1$ = 3 N/m", "$k_2$", "0.5", "4 m"))
    assert description(Figure(9, 9, labels, "A mass m = 2 kg.")) == (
        "A mass m = 2 kg. It is labelled: k_1 = 3 N/m; 4 m."
    )


def page(samples, paper=None, **more):
    return html.fromstring(paper_html(samples.exam(samples.problems(), **more), paper or samples.paper()))


@pytest.mark.parametrize("scannable", [False, True])
def test_the_page_has_an_outline_and_a_field_for_every_part(samples, scannable):
    root = page(samples, scannable=scannable)
    assert [(h.tag, h.text_content()) for h in root.xpath("//h1|//h2|//h3|//h4")][:5] == [
        ("h1", "Midterm"),
        ("h2", "Instructions"),
        ("h2", "Part A"),
        ("h3", "Question 1 (4 marks, CO2 · L3)"),
        ("h4", "Part 1(a) (2 marks)"),
    ]
    names = dict.fromkeys(root.xpath("//input/@name|//textarea/@name"))
    assert list(names) == ["student_id", "exam", "paper", *samples.exam(samples.problems()).labels]
    assert root.xpath("//input[@name='1a']/@aria-label") == ["Answer 1a, ω_1, rad/s"]
    assert set(root.xpath("//input[@name='4']/@type")) == {"checkbox"}


def test_the_page_is_the_same_whatever_the_key(samples):
    def rekeyed(part):
        options = tuple(replace(each, right=not each.right, why="Other.") for each in part.options)
        return replace(part, values=tuple(2 * v for v in part.values), options=options, scheme=())

    exam = samples.exam(samples.problems())
    others = tuple(replace(p, parts=tuple(map(rekeyed, p.parts)), solution=()) for p in samples.problems())
    assert paper_html(exam, samples.paper()) == paper_html(exam, samples.paper(questions=others))


def test_a_users_text_stays_text_on_the_page(samples):
    odd = '"></title><script>alert(1)</script> $x$ *y*'
    root = page(samples, samples.paper(id=odd, name=odd), title=odd, instructions=(odd,))
    assert len(root.xpath("//script")) == 1
    assert root.findtext(".//title") == root.findtext(".//h1") == root.xpath("//input/@value")[0] == odd
