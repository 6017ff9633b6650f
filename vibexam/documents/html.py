"""The HTML writer. Text is escaped, mathematics is MathML and figures are inline SVG: nothing is fetched."""

import re
from base64 import b64encode
from collections.abc import Callable, Iterable
from functools import lru_cache
from html import escape
from typing import assert_never

from math_core import LatexError, LatexToMathML
from msgspec import Struct

from vibexam.errors import InputError
from vibexam.figures.shapes import Figure
from vibexam.markup import spans
from vibexam.worksheet.blocks import Equation, Heading, Picture, Table, Text

from . import elements as el

Mathematics = Callable[[str, bool], str]  # HTML for this LaTeX, inline or (if true) in display style
Images = Callable[[Figure | Picture], str]  # HTML for this figure or picture

_CONVERTER = LatexToMathML(fancy_error=False, allow_unreliable_rendering=True)
_TAGS = {"bold": "strong", "italic": "em"}
# Browsers break a line after a formula even at a no-break space or a comma.
_TIED = re.compile(r"<math\b(?:(?!</math>).)*</math>[\xa0,.;:)][^ \n<]*")


@lru_cache(maxsize=4096)
def mathml(tex: str, display: bool) -> str:
    """An inline element even in display style, so that a line can break between the sides of an equation."""
    try:
        return _CONVERTER.convert_with_local_state(
            rf"\displaystyle {tex}" if display else tex, displaystyle=False
        )
    except LatexError as error:
        raise InputError(
            f"Cannot typeset ${tex}$: {error} Correct the LaTeX; a dollar sign is \\$."
        ) from None


def delimited(tex: str, display: bool) -> str:
    r"""LaTeX between `\(` and `\)`, for a platform that typesets it itself."""
    style = r"\displaystyle " if display else ""
    return rf"\({style}{escape(tex, quote=False)}\)"


def embedded(image: Figure | Picture) -> str:
    """A figure as inline SVG, or a picture with its data inside the tag."""
    if isinstance(image, Figure):
        from .svg import svg

        return svg(image)
    kind = "png" if image.data.startswith(b"\x89PNG") else "jpeg"
    source = f"data:image/{kind};base64,{b64encode(image.data).decode()}"
    return f'<img src="{source}" alt="{escape(image.description)}" width="{image.width * 4 / 3:.0f}">'


def inline(markup: str, math: Mathematics = mathml) -> str:
    """Markup as HTML that can stand within a paragraph."""
    source = "".join(
        math(text, False)
        if style == "math"
        else _tag(_TAGS[style], escape(text))
        if style in _TAGS
        else escape(text)
        for style, text in spans(markup)
    )
    return _TIED.sub(r'<span style="white-space:nowrap">\g<0></span>', source)


def blocks(blocks: Iterable[el.Element], math: Mathematics = mathml, image: Images = embedded) -> str:
    """Blocks as HTML, with classes for the page to style.

    Roots and brackets stretch only in a mathematics font, such as `fonts/STIXTwoMath-Regular.ttf`.
    """
    return Writer(math, image).all(blocks)


def _tag(name: str, content: str, kind: str = "") -> str:
    return f'<{name} class="{kind}">{content}</{name}>' if kind else f"<{name}>{content}</{name}>"


class Writer(Struct):
    """Each kind of element as HTML."""

    math: Mathematics
    image: Images

    def all(self, elements: Iterable[el.Element]) -> str:
        return "\n".join(map(self.one, elements))

    def text(self, name: str, markup: str, kind: str = "") -> str:
        return _tag(name, inline(markup, self.math), kind) if markup else ""

    def one(self, element: el.Element) -> str:
        match element:
            case Text():
                return "".join(self.text("p", each) for each in element.text.split("\n\n"))
            case Heading():
                return self.text("h3", element.text)
            case Equation():
                sides = (
                    self.math(("{}= " if i else "") + side, True) for i, side in enumerate(element.sides)
                )
                caption = self.text("p", element.caption, "caption")
                return _tag("div", caption + _tag("p", "<wbr>".join(sides), "sides"), "equation")
            case Table():
                return _tag("div", self.table(element), "table")
            case Figure() | Picture():
                return _tag("figure", self.image(element))
            case el.TitleBlock():
                return self.title(element)
            case el.Banner():
                return self.text("h2", element.title) + self.text("p", element.note, "note")
            case el.Note():
                return self.text("p", element.text, "note")
            case el.Item():
                hung = self.text("span", element.label, "label") + self.text(
                    "span", " ".join(element.margin), "marks"
                )
                return _tag("div", hung + _tag("div", self.all(element.body)), element.role)
            case el.AnswerBox():
                box = f'<input name="{escape(element.tag)}" aria-label="Answer to {escape(element.tag)}">'
                answer = f"{inline(element.before, self.math)} {box} {inline(element.after, self.math)}"
                return self.text("p", element.prompt) + _tag("p", answer, "answer")
            case el.Options():
                return f'<ol type="A">{"".join(self.text("li", text or " ") for text in element.texts)}</ol>'
            case el.Ruled():
                return f'<textarea name="{escape(element.field)}" rows="{element.lines}"></textarea>'
            case el.Space():
                return ""
            case el.Handwriting():
                before, after = (inline(text, self.math) for text in (element.before, element.after))
                return _tag("p", f"{before} {self.image(element.picture)} {after}")
            case el.Keep():
                return self.all(element.body)
            case el.Anchor():
                return f'<a id="{escape(element.name)}"></a>'
            case el.Entry():
                return _tag("p", f'<a href="#{escape(element.anchor)}">{inline(element.text, self.math)}</a>')
            case el.Rule():
                return "<hr>" + self.text("h3", element.label)
            case el.NewPage():
                return "<hr>"
            case _:
                assert_never(element)

    def table(self, table: Table) -> str:
        head = "".join(f'<th scope="col">{inline(text, self.math)}</th>' for text in table.header)
        rows = []
        for row in table.rows:
            cells = [_tag("td", inline(text, self.math)) for text in row]
            if table.row_headings and row:
                cells[0] = f'<th scope="row">{inline(row[0], self.math)}</th>'
            rows.append(_tag("tr", "".join(cells)))
        header = _tag("thead", _tag("tr", head)) if any(table.header) else ""
        return _tag("table", self.text("caption", table.caption) + header + _tag("tbody", "".join(rows)))

    def title(self, block: el.TitleBlock) -> str:
        details = [f"**{detail.label}:** {detail.value}" for detail in block.details]
        below = [self.text("p", " · ".join(texts)) for texts in (block.facts, details)]
        return _tag(
            "header",
            "".join([*(self.text("p", t) for t in block.above), self.text("h1", block.title), *below]),
        )
