"""Elements, laid out as rows."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import ClassVar, assert_never

from msgspec import Struct
from msgspec.structs import replace

from vibexam.documents import elements as el
from vibexam.figures.shapes import Figure
from vibexam.worksheet.blocks import Equation, Heading, Picture, Table, Text

from .answering import answer_rows, option_rows, ruled_rows, space_rows
from .boxes import Box, aligned, group, padded, rule, shrunk, stack
from .columns import GUTTER, column_rows, formula_entry
from .displays import equation_rows, table_rows
from .drawing import drawing
from .flow import Flow
from .fonts import BOLD, ITALIC
from .pages import Bond, Row, bonded, flowing
from .text import BODY, SMALL, Type, line, lines, paragraph
from .titles import title_rows

MARGIN = 52.0  # the column for marks, right of the text
_TALLEST_FIGURE = 480.0
_STRONG = Type(face=BOLD)
_FOLLOWERS = (Figure, Picture, el.Options, el.Ruled)  # these stay with the words that lead to them
_SPACES = {"question": 14, "part": 6, "entry": 0}  # above an item
_LEVEL = 8.0  # how far above the baseline a figure's top stands


class Column(Struct, frozen=True):
    """Where elements are set."""

    width: float  # of the text, without the margin
    pages: Mapping[str, int]  # of each anchor, as far as they are known
    indent: float = 0  # from the left of the page's text
    small: ClassVar[Type] = SMALL
    marks: ClassVar[tuple[Type, Type]] = Type(9.5), Type(7)  # and what is said under them

    def rows(self, body: Sequence[el.Element]) -> list[Row]:
        """The elements from top to bottom."""
        rows: list[Row] = []
        last_start = 0  # where the rows of the element before begin
        for index, element in enumerate(body):
            start = len(rows)
            before = body[index - 1] if index else None
            if isinstance(element, (Figure, Picture)) and (beside := self.beside(before, element)):
                rows[last_start:] = [beside]
                continue
            rows += self.element(element)
            if start and isinstance(element, _FOLLOWERS) and isinstance(before, Text | el.AnswerBox):
                bonded(rows[start - 1 : start + 1], Bond.FIRM)
            last_start = start
        return rows

    def element(self, element: el.Element) -> list[Row]:
        """The rows of one element."""
        width = self.width
        match element:
            case Text():
                return flowing(lines(element.text, width), 4)
            case el.Note():
                return flowing(lines(element.text, width, self.small), 1.5)
            case Heading():
                return bonded(flowing(lines(element.text, width, _STRONG), 8), Bond.TIGHT, onward=True)
            case Equation():
                return equation_rows(element, width)
            case Table():
                return table_rows(element, width)
            case Figure() | Picture():
                return [Row(padded(aligned(_hung(element, width), width), below=3), 5)]
            case el.Item():
                return self._item(element)
            case el.AnswerBox():
                return answer_rows(element, width)
            case el.Options():
                return option_rows(element, width)
            case el.Ruled():
                return ruled_rows(element, width)
            case el.Space():
                return space_rows(element)
            case el.Columns():
                return self._columns(element)
            case el.Close():
                return Flow(width + MARGIN, self._in_width).rows(element.body)
            case el.Handwriting():
                return [_handwriting(element, width)]
            case el.Keep():
                return bonded(self.rows(element.body), Bond.FIRM if element.firm else Bond.LOOSE)
            case el.TitleBlock():
                return title_rows(element, width + MARGIN)
            case el.Banner():
                return _banner(element, width + MARGIN)
            case el.Rule():
                return [
                    _divider(element.label, width) if element.label else Row(rule(width + MARGIN, 0.4), 6)
                ]
            case el.Entry():
                return [_entry(element, self.pages.get(element.anchor, 0), width + MARGIN)]
            case el.Anchor():
                return [Row(Box(0, 0, 0), bond=Bond.TIGHT, anchor=element.name)]
            case el.NewPage():
                return [Row(Box(0, 0, 0), new_page=True)]
            case _:
                assert_never(element)

    def _in_width(self, element: el.Element, width: float) -> list[Row]:
        return Column(width, self.pages).rows([element])

    def beside(self, before: el.Element | None, figure: Figure | Picture) -> Row | None:
        """A narrow figure stands to the right of the paragraph before it."""
        if not isinstance(before, Text) or figure.width > 0.42 * self.width:
            return None
        box = _hung(figure, self.width)
        words = paragraph(before.text, self.width - box.width - 16)
        if not 30 < words.extent < box.extent + 80:
            return None
        return Row(padded(group((0, 0, words), (self.width - box.width, 0, box)), below=3), 4)

    def _columns(self, columns: el.Columns) -> list[Row]:
        narrow = Column((self.width + MARGIN - GUTTER) / 2, self.pages)
        entries: list[Box] = []
        for element in columns.body:
            if isinstance(element, Equation):
                entries.append(formula_entry(element, narrow.width))
            else:
                entries += [padded(group((r.x, 0, r.box)), above=r.space) for r in narrow.rows([element])]
        return column_rows(entries, narrow.width)

    def _item(self, item: el.Item) -> list[Row]:
        type = {"question": _STRONG, "part": BODY, "entry": self.small}[item.role]
        label = shrunk(line(item.label, type), 60)
        indent = max(label.width + 4, 13 if item.role == "entry" else 21) if item.label else 0
        inner = replace(self, width=self.width - indent, indent=self.indent + indent)
        rows = inner.rows(item.body) or [Row(Box(0, 0, 0))]
        onward = (_continued(item.label),) if item.role == "question" else ()
        for row in rows:
            row.x += indent
            if row.headers or onward:
                row.headers = (*onward, *(replace(each, x=each.x + indent) for each in row.headers))
        first, marks = rows[0], _margin(item.margin, self.marks)
        box = group((0, 0, label), (first.x, 0, first.box))
        # The marks hang beside the rows that follow; only the last makes room for them.
        box = replace(box, children=((self.width + 8, 0, marks), *box.children))
        space = max(first.space, _SPACES[item.role] if item.label else 0)
        rows[0] = replace(first, box=box, x=0, space=space, headers=())
        short = marks.depth + box.height + rows[0].space - sum(row.space + row.box.extent for row in rows)
        if short > 0:
            bonded(rows, Bond.TIGHT)[-1].box = padded(rows[-1].box, below=short)
        return rows


@lru_cache(maxsize=256)
def _continued(label: str) -> Row:
    return Row(padded(line(f"**Question {label.rstrip('.')}** *(continued)*"), below=3))


@lru_cache(maxsize=256)
def _margin(notes: tuple[str, ...], sizes: tuple[Type, Type]) -> Box:
    types = [sizes[0], *[sizes[1]] * len(notes)]
    return stack(paragraph(note, MARGIN - 8, type, align=1) for note, type in zip(notes, types, strict=False))


def _hung(figure: Figure | Picture, width: float) -> Box:
    """The figure, with its top level with the top of a line of text."""
    box = shrunk(drawing(figure), width, _TALLEST_FIGURE)
    return group((0, _LEVEL - box.height, box))


def _handwriting(element: el.Handwriting, width: float) -> Row:
    before = paragraph(element.before, width / 4)
    picture = shrunk(drawing(element.picture), width / 2)
    x = before.width + picture.width + 16
    after = paragraph(element.after, width - x)
    return Row(group((0, 0, before), (before.width + 8, 3 - picture.height / 2, picture), (x, 0, after)), 4)


def _banner(banner: el.Banner, width: float) -> list[Row]:
    boxes = [*lines(banner.title, width, Type(12, BOLD)), *lines(banner.note, width, Type(10, ITALIC))]
    return bonded(flowing([aligned(box, width) for box in boxes], 16), Bond.TIGHT, onward=True)


def _divider(label: str, width: float) -> Row:
    words = line(label, Type(10.5, BOLD, "accent"))
    return Row(
        group((0, 0, words), (words.width + 6, 3, rule(width - words.width - 6, 0.4, "accent"))),
        9,
        Bond.TIGHT,
    )


def _entry(entry: el.Entry, page: int, width: float) -> Row:
    indent, type = (14, Type(10)) if entry.nested else (0, _STRONG)
    number = line(str(page), type)
    box = group((indent, 0, paragraph(entry.text, width - 50, type)), (width - number.width, 0, number))
    return Row(box) if entry.nested else Row(box, 6, Bond.TIGHT)
