from html.parser import HTMLParser

import pytest

from vibexam.documents import html
from vibexam.documents.compose.papers import paper_document
from vibexam.documents.compose.solutions import solution_document
from vibexam.errors import InputError
from vibexam.markup import escape
from vibexam.worksheet.blocks import Equation, Picture, Table, Text


class Page(HTMLParser):
    def __init__(self, source):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(source)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)

    def handle_data(self, data):
        self.text += data


def test_markup_becomes_html():
    assert html.inline("**a** *b* c & d") == "<strong>a</strong> <em>b</em> c &amp; d"
    assert Page(html.inline(r"$\omega_n$")).tags == ["math", "msub", "mi", "mi"]


@pytest.mark.parametrize("math", [html.mathml, html.delimited])
def test_text_stays_text(math):
    typed = '<b x="1">$5 *&amp;'
    table = Table((escape(typed),), ((escape(typed),),), escape(typed), row_headings=True)
    blocks = [Text(escape(typed)), table, Equation((r"a<b", r"\text{<b>}")), Picture(b"\x89PNG", 3, 3, typed)]
    page = Page(html.blocks(blocks, math))
    assert "b" not in page.tags
    assert page.text.count(typed) == 4


def test_a_caller_supplies_mathematics_and_images(samples):
    blocks = [Text("$a<b$"), Equation(("x", "2")), samples.figure("F")]
    source = html.blocks(blocks, math=html.delimited, image=lambda figure: '<img src="1.svg">')
    assert r"\(a&lt;b\)" in source
    assert r"\(\displaystyle {}= 2\)" in source
    assert '<figure><img src="1.svg"></figure>' in source


@pytest.mark.parametrize(
    ("data", "kind"), [(b"\x89PNG", "png;base64,iVBORw=="), (b"\xff\xd8", "jpeg;base64,/9g=")]
)
def test_a_picture_is_a_data_uri(data, kind):
    assert f'src="data:image/{kind}"' in html.blocks([Picture(data, 30, 30, "A rig")])


def test_whole_documents_can_be_written(samples):
    paper = samples.paper()
    exam = samples.exam(paper.problems)
    page = Page(html.blocks(paper_document(exam, paper, True).body))
    assert page.tags.count("input") + page.tags.count("textarea") == len(exam.labels)
    assert page.tags.count("svg") == 2
    assert "47.83\xa0to\xa048.79" in Page(html.blocks(solution_document(exam, paper).body)).text


def test_bad_latex_is_refused():
    with pytest.raises(InputError, match="omgea"):
        html.inline(r"$\omgea$")


def test_a_value_stays_with_its_symbol():
    source = html.inline("$a$ and $k$\xa0=\xa05\xa0N/m here")
    assert source.count("nowrap") == 1
    assert source.endswith('nowrap"><math><mi>k</mi></math>\xa0=\xa05\xa0N/m</span> here')
