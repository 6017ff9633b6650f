"""A question and its solution as HTML that stands without a style sheet."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from html import escape
from string import ascii_lowercase

from vibexam import markup
from vibexam.documents import html
from vibexam.documents.compose.questions import marks_text, unit_markup
from vibexam.documents.compose.solutions import key_markup
from vibexam.exams.paper import Exam, Section
from vibexam.figures.shapes import Figure
from vibexam.worksheet.blocks import Block, Heading, Picture, Text
from vibexam.worksheet.problem import LETTERS, Part, Problem

from .entries import entries
from .images import PIXELS_A_POINT, image_file

_CELL = "padding:3px 8px"
_STYLES = {
    '<div class="table">': '<div style="overflow-x:auto">',
    "<table>": '<table border="1" style="border-collapse:collapse;margin-bottom:1em">',
    "<caption>": '<caption style="caption-side:top;text-align:left">',
    "<td>": f'<td style="{_CELL};text-align:right">',
    "<th ": f'<th style="{_CELL}" ',
    '<p class="sides">': '<p style="margin-left:2em">',
    "<h3>": "<h4>",
    "</h3>": "</h4>",
}
# Both platforms read a number by the language that the student sees the site in.
_MARKS = {
    ".": "Use a decimal point, as in 1250.5, and no comma.",
    ",": "Use the decimal mark of this site's language: 1250.5 if its menus are in English, and 1250,5 if "
    "they are in a language that writes a comma. Do not group the thousands.",
}
_IN_SYMBOLS = re.compile(r" Answer in terms of [^.]*\.$")


@dataclass
class Writer:
    """Writes HTML for one platform, and keeps the image files that it has referred to."""

    math: html.Mathematics
    folder: str  # how the platform's HTML refers to the files' folder
    files: dict[str, bytes] = field(default_factory=dict)

    def inline(self, text: str) -> str:
        return html.inline(text, self.math)

    def blocks(self, blocks: Iterable[Block]) -> str:
        source = html.blocks(blocks, self.math, self._image)
        for bare, styled in _STYLES.items():
            source = source.replace(bare, styled)
        return source

    def fields(self, part: Part, fields: Mapping[int, str]) -> str:
        """The part's symbol, its fields laid out in its shape, and its unit. An entry with no field is 1."""
        before = self.inline(f"${part.symbol} =$") if part.symbol else ""
        after = self.inline(unit_markup(part))
        if not part.shape:
            return f"<p>{before} {fields[0]} {after}</p>"
        cells, width = [_cell(fields.get(i, "1")) for i in range(len(part.values))], part.shape[-1]
        rows = ["".join(cells[start : start + width]) for start in range(0, len(cells), width)]
        rows[0] = _cell(before, len(rows)) + rows[0] + _cell(after, len(rows))
        body = "".join(f"<tr>{row}</tr>" for row in rows)
        return f'<div style="overflow-x:auto;margin-bottom:1em"><table><tbody>{body}</tbody></table></div>'

    def _image(self, image: Figure | Picture) -> str:
        name, self.files[name] = image_file(image)
        return (
            f'<img src="{self.folder}/{name}" alt="{escape(image.description)}" '
            f'width="{image.width * PIXELS_A_POINT:.0f}" style="max-width:100%;height:auto">'
        )


def _cell(content: str, rows: int = 1) -> str:
    span = f' rowspan="{rows}"' if rows > 1 else ""
    return f'<td{span} style="{_CELL};white-space:nowrap">{content}</td>'


def statement(problem: Problem, decimal_mark: str) -> list[Block]:
    """With the constants and the precision, which a paper prints on its first page."""
    notes = [f"Take {', '.join(problem.constants)}."] if problem.constants else []
    if any(part.values for part in problem.parts):
        notes.append("Work to at least three significant figures at every step.")
    if any(map(entries, problem.parts)):
        notes.append("Type numbers only, in the unit shown: no units, symbols or fractions.")
        notes.append(_MARKS[decimal_mark])
    return [*problem.statement, *([Text(" ".join(notes))] if notes else [])]


def prompt(problem: Problem, part: Part, hint: str = "", marks: bool = True) -> Text:
    """The part's letter, what it asks, how to answer, and its marks if it is one of several."""
    words = [_letter(problem, part) + _IN_SYMBOLS.sub("", part.prompt)]
    if part.select_all and "all that" not in part.prompt.lower():
        words.append("*Select all that apply.*")
    if entries(part) and part.mode and (part.tolerances[0] or "first entry 1" not in part.prompt):
        words.append(f"Scale {'each row' if part.shape[1:] else 'it'} to match the 1 that is filled in.")
    if entries(part) and part.factor:
        numbers = "numbers that multiply" if part.shape else "number that multiplies"
        words.append(f"Give the {numbers} the factor shown.")
    if hint:
        words.append(hint)
    if marks and len(problem.parts) > 1:
        words.append(f"({marks_text(part.marks)})".replace(" ", "\N{NO-BREAK SPACE}"))
    return Text(" ".join(words))


def _letter(problem: Problem, part: Part) -> str:
    names = [each.name for each in problem.parts]
    return f"(**{ascii_lowercase[names.index(part.name)]}**) " if len(names) > 1 else ""


def lettered(part: Part) -> list[str]:
    """The options, with the letters by which the solution names them."""
    return [f"({letter}) {option.text}" for letter, option in zip(LETTERS, part.options, strict=False)]


def solution(problem: Problem, parts: Iterable[Part]) -> list[Block]:
    """The working, and the answers to these parts."""
    working = [Heading("Solution"), *problem.solution] if problem.solution else []
    return [*working, Heading("Answers"), *(text for part in parts for text in answer(problem, part))]


def answer(problem: Problem, part: Part) -> Iterator[Text]:
    """The key, the reason behind each option, or the marking scheme."""
    if part.kind == "written":
        yield Text(f"{_letter(problem, part)}Marking scheme:")
        yield from (Text(f"• {point} ({marks_text(marks)})") for point, marks in part.scheme)
        return
    yield Text(_letter(problem, part) + key_markup(part))
    for letter, option in zip(LETTERS, part.options, strict=False):
        if option.why:
            yield Text(f"({letter}) *{'Right' if option.right else 'Wrong'}.* {option.why}")


def front_matter(exam: Exam) -> list[Block]:
    """The exam's own instructions and its formula sheet."""
    sheet = [Heading("Formula sheet"), *exam.formula_sheet] if exam.formula_sheet else []
    return [*(Text(markup.escape(text)) for text in exam.instructions), *sheet]


def banner(section: Section) -> list[Block]:
    """The section's title and instructions, as far as it has them."""
    title = [Heading(markup.escape(section.title))] if section.title else []
    return [*title, *([Text(markup.escape(section.instructions))] if section.instructions else [])]
