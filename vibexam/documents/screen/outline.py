"""A paper's elements under headings that a screen reader can jump between, and named answer fields."""

import re
from collections.abc import Iterable
from html import escape
from itertools import groupby

from msgspec.structs import replace

from vibexam.documents import elements as el
from vibexam.documents.describing import description
from vibexam.documents.html import Writer, embedded, inline, mathml
from vibexam.errors import InputError
from vibexam.figures.shapes import Figure
from vibexam.markup import plain
from vibexam.worksheet.blocks import Heading, Picture, Table
from vibexam.worksheet.problem import LETTERS


def outline(body: Iterable[el.Element]) -> str:
    """All that is between a page's `<main>` tags."""
    writer, written = _Outline(_breakable, embedded), []
    for listed, run in groupby(el.unkept(body), lambda e: isinstance(e, el.Item) and e.role == "entry"):
        if listed:
            written.append(f'<h2>Instructions</h2>\n<ol class="instructions">{writer.all(run)}</ol>')
            continue
        for element in run:
            written.append(writer.one(element))
            if isinstance(element, el.Banner) and element.title:
                writer = replace(writer, level=3)
    return "\n".join(written)


class _Outline(Writer):
    level: int = 2  # of the next heading
    number: str = ""  # of the question

    def one(self, element: el.Element) -> str:
        match element:
            case el.Item(role="entry"):
                return f"<li>{self.all(element.body)}</li>"
            case el.Item(role="question"):
                number = element.label.rstrip(".")
                return self._section(f"Question {number}", *el.opened(element), number)
            case el.Item():
                return self._section(f"Part {self.number}{element.label}", element.margin, element.body)
            case Heading():
                return self.text(f"h{self.level}", element.text)
            case Figure() | Picture():
                # Words on the page can be read a piece at a time, which an image's label cannot.
                image = f'<div aria-hidden="true">{self.image(element)}</div>'
                return f"<figure>{image}<figcaption>Figure: {_caption(element)}</figcaption></figure>"
            case Table():
                return f'<div class="table" tabindex="0">{self.table(element)}</div>'
            case el.AnswerBox():
                return self.text("p", element.prompt) + _box(element)
            case el.Options():
                return _options(element)
            case el.Ruled():
                name = escape(element.field)
                area = f'<textarea name="{name}" rows="{min(element.lines, 12)}"></textarea>'
                return f"<p><label>Answer {name}{area}</label></p>"
            case _:
                return super().one(element)

    def title(self, block: el.TitleBlock) -> str:
        logo = f'<div class="logo">{self.image(block.logo)}</div>' if block.logo else ""
        above = "".join(self.text("p", text) for text in block.above)
        facts = [*map(inline, block.facts), *map(_detail, block.details)]
        listed = "".join(f"<li>{fact}</li>" for fact in facts if fact)
        return f'<header>{logo}{above}{self.text("h1", block.title)}<ul class="facts">{listed}</ul></header>'

    def _section(
        self, name: str, margin: tuple[str, ...], body: Iterable[el.Element], number: str = ""
    ) -> str:
        marks = f' <span class="marks">({inline(", ".join(margin))})</span>' if margin else ""
        inner = replace(self, level=self.level + 1, number=number or self.number)
        return f"<section><h{self.level}>{inline(name)}{marks}</h{self.level}>\n{inner.all(body)}</section>"


def _breakable(tex: str, display: bool) -> str:
    """Formulas that stand side by side may take a line each on a magnified page."""
    try:
        return "\N{EM SPACE}".join(mathml(each, display) for each in tex.split(r"\qquad"))
    except InputError:  # the gap was within a bracket
        return mathml(tex, display)


def _caption(image: Figure | Picture) -> str:
    """A figure's subscripts are set as such, or each would be read out as "underscore"."""
    words = escape(description(image))
    return re.sub(r"(?<=\w)_(\w+)", r"<sub>\1</sub>", words) if isinstance(image, Figure) else words


def _detail(detail: el.Detail) -> str:
    label = f"<strong>{inline(detail.label)}:</strong>"
    if detail.field:
        return f'<label>{label} <input name="{escape(detail.field)}" required></label>'
    return f"{label} {inline(detail.value)}" if detail.value else ""


def _box(box: el.AnswerBox) -> str:
    """Its name is spelled out, since a browser leaves mathematics out of a label's."""
    name = f"Answer {box.tag}"
    spoken = ", ".join(filter(None, (name, plain(box.before).rstrip(" ="), plain(box.after))))
    field = (
        f'<input name="{escape(box.field)}" aria-label="{escape(spoken)}" class="{box.size}" '
        'spellcheck="false" autocapitalize="off">'
    )
    return f"<p><label>{escape(name)}: {inline(box.before)} {field} {inline(box.after)}</label></p>"


def _options(options: el.Options) -> str:
    """A round button cannot be cleared, and a wrong option may lose marks, so there is one for no answer."""
    name, kind = escape(options.field), "checkbox" if options.several else "radio"
    rows = [
        f'<label><input type="{kind}" name="{name}" value="{letter}" '
        f'aria-label="({letter}) {escape(plain(text))}"> <span>({letter}) {inline(text)}</span></label>'
        for letter, text in zip(LETTERS, options.texts, strict=False)
    ]
    if not options.several:
        rows.append(
            f'<label><input type="radio" name="{name}" value="" checked> <span>No answer</span></label>'
        )
    return f"<fieldset><legend>Answer {name}</legend>{''.join(rows)}</fieldset>"
