"""The head of the first page, and the foot of each."""

from vibexam.documents.elements import Detail, TitleBlock

from .boxes import Box, Field, Placed, aligned, group, padded, rule, shrunk
from .drawing import drawing
from .fonts import BOLD
from .pages import Row, flowing
from .text import Type, line, lines, paragraph

_FOOT = Type(8.5)


def title_rows(block: TitleBlock, width: float) -> list[Row]:
    """The head of a first page."""
    headings = [*((text, Type(12)) for text in block.above), (block.title, Type(17, BOLD))]
    rows = [
        row
        for text, type in headings
        for row in flowing([aligned(b, width) for b in lines(text, width, type)], 1)
    ]
    if block.logo:
        rows.insert(0, Row(padded(aligned(drawing(block.logo), width), below=5)))
    if block.facts:
        rows.append(Row(_facts(block.facts, width), 5))
    rows.append(Row(rule(width, 0.9), 4))
    if block.details:
        rows += [Row(_details(block.details, width), 5), Row(rule(width, 0.4), 5)]
    rows[-1].box = padded(rows[-1].box, below=2)
    return rows


def _facts(facts: tuple[str, ...], width: float) -> Box:
    """Spread from edge to edge."""
    if len(facts) == 1:
        return paragraph(facts[0], width, align=0.5)
    boxes = [line(fact) for fact in facts]
    if sum(box.width + 15 for box in boxes) > width:
        boxes = [paragraph(fact, width / len(facts) - 10) for fact in facts]
    gap = (width - sum(box.width for box in boxes)) / (len(boxes) - 1)
    return group(*((sum(b.width + gap for b in boxes[:i]), 0, box) for i, box in enumerate(boxes)))


def _details(details: tuple[Detail, ...], width: float) -> Box:
    """Side by side; the first, the name, has the most room."""
    shares = [1.7, *[1.0] * (len(details) - 1)]
    placed: list[Placed] = []
    x = 0.0
    for detail, share in zip(details, shares, strict=True):
        room = (width + 14) * share / sum(shares)
        label = line(f"{detail.label}:", Type(face=BOLD))
        start, rest = x + label.width + 5, room - label.width - 19
        placed.append((x, 0, label))
        if detail.value:
            placed.append((start, 0, paragraph(detail.value, rest, Type(11))))
        else:
            placed.append((start, -2, padded(rule(rest, 0.4), above=20)))
        if detail.field:
            placed.append((start, -1, Box(rest, 15, 0, Field(detail.field))))
        x += room
    return group(*placed)


def footer(text: str, page: str, width: float) -> Box:
    """The foot of a page: the text on the left, and the page on the right."""
    number = line(page, _FOOT)
    words = shrunk(line(text, _FOOT), width - 80)
    return group((0, 12, rule(width, 0.3, "grey")), (0, 0, words), (width - number.width, 0, number))
