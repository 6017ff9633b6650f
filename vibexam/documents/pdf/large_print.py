"""Large print. The whole page is scaled up, so the column is narrow; what is usually small grows further."""

from typing import ClassVar

from msgspec.structs import replace

from vibexam.documents import elements as el
from vibexam.figures.shapes import Figure
from vibexam.worksheet.blocks import Picture, Table, Text

from .boxes import aligned, padded, scaled, shrunk
from .drawing import drawing
from .layout import MARGIN, Column
from .pages import Bond, Row, bonded
from .text import BODY, Type

POINTS = 18
SCALE = POINTS / BODY.size
FOOTER_SCALE = POINTS / 8.5
# To the size of the body, from their own.
_FIGURE, _TABLE, _BANNER = BODY.size / 9, BODY.size / 9.5, BODY.size / 10
_TALLEST_FIGURE = 280.0


class LargeColumn(Column, frozen=True):
    """Figures, tables and wide boxes spread across the whole page, and nothing stands beside them."""

    margin: float = MARGIN  # what is left of it, to spread into
    small: ClassVar[Type] = BODY
    marks: ClassVar[tuple[Type, Type]] = BODY, BODY

    def element(self, element: el.Element) -> list[Row]:
        across = self.indent + self.width + self.margin
        match element:
            case Figure() | Picture():
                box = shrunk(scaled(drawing(element), _FIGURE), across, _TALLEST_FIGURE)
                return [Row(padded(aligned(box, across), below=3), 7, x=-self.indent)]
            case Table():
                rows = Column(across / _TABLE, self.pages).element(element)
                return [_enlarged(row, _TABLE, -self.indent) for row in rows]
            case el.Banner():
                rows = Column(across / _BANNER - MARGIN, self.pages).element(element)
                return [_enlarged(row, _BANNER, -self.indent) for row in rows]
            case el.AnswerBox():
                prompt = self.rows([Text(element.prompt)] if element.prompt else [])
                (row,) = Column(across, self.pages).element(replace(element, prompt=""))
                return bonded([*prompt, replace(row, x=row.x - self.indent, space=6)], Bond.TIGHT)
            case Text():
                return bonded(super().element(element), Bond.TIGHT)
            case el.TitleBlock():  # its facts no longer fit side by side
                facts = (fact.replace(" ", "\N{NO-BREAK SPACE}") for fact in element.facts)
                return super().element(replace(element, facts=("; ".join(facts),) if element.facts else ()))
            case el.Ruled():
                return Column(self.width + self.margin, self.pages).element(element)
            case el.Columns() | el.Close():
                return replace(self, width=self.width + self.margin, margin=0).rows(element.body)
        return super().element(element)

    def beside(self, before: el.Element | None, figure: Figure | Picture) -> Row | None:
        return None


def _enlarged(row: Row, scale: float, shift: float) -> Row:
    headers = tuple(_enlarged(header, scale, shift) for header in row.headers)
    return replace(row, box=scaled(row.box, scale), x=row.x * scale + shift, headers=headers)
