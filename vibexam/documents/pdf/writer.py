"""Documents, written as one PDF file."""

from collections.abc import Iterable, Iterator

from reportlab.lib.pagesizes import A4, LETTER

from vibexam.documents.elements import Document, PageSize

from .boxes import Box, Placed, scaled
from .large_print import FOOTER_SCALE, SCALE, LargeColumn
from .layout import MARGIN, Column
from .pages import Pages
from .painting import BoxCanvas
from .titles import footer

_SIZES = {"A4": A4, "Letter": LETTER}
_SIDE, _TOP, _BOTTOM = 46.0, 44.0, 58.0
_FOOTER = 22.0  # its baseline, below the text

Leaves = list[list[Placed]]  # pages that are already laid out, each from its top left corner


def write(documents: Iterable[Document | Leaves], title: str, page: PageSize) -> bytes:
    """The whole file at once."""
    return b"".join(stream(documents, title, page))


def stream(
    documents: Iterable[Document | Leaves], title: str, page: PageSize, fresh_sheets: bool = False
) -> Iterator[bytes]:
    """The file, a document at a time. With `fresh_sheets`, each takes an even number of pages."""
    size = _SIZES[page]
    canvas = BoxCanvas(size, title)
    for document in documents:
        if isinstance(document, Document):
            _paint(canvas, document, size, fresh_sheets)
        else:  # an added back is quite empty, so that a scan of it is passed over
            for boxes in [*document, []] if fresh_sheets and len(document) % 2 else document:
                canvas.add_page(boxes, 0, size[1])
        yield canvas.take()
    if canvas.getPageNumber() == 1:  # a file with no page will not open
        canvas.add_page([], 0, 0)
    yield canvas.finish()


def _paint(canvas: BoxCanvas, document: Document, size: tuple[float, float], even: bool) -> None:
    width, height, scale = size[0] - 2 * _SIDE, size[1] - _TOP - _BOTTOM, document.scale
    foot_y, foot_scale = -height - _FOOTER, 1.0
    if document.large:
        height, scale, foot_scale = height - _FOOTER, SCALE, FOOTER_SCALE
    contents = _pages(document, width / scale, height / scale).contents
    if scale != 1:
        contents = [[(0, 0, Box(width, 0, height, None, tuple(boxes), scale))] for boxes in contents]
    numbers = [f"Page {number} of {len(contents)}" for number in range(1, len(contents) + 1)]
    if even and len(contents) % 2:
        contents, numbers = [*contents, []], [*numbers, "This side is blank"]
    for name, value in document.hidden:
        canvas.add_hidden_field(name, value)
    for boxes, number in zip(contents, numbers, strict=True):
        foot = scaled(footer(document.footer, number, width / foot_scale), foot_scale)
        canvas.add_page([*boxes, (0, foot_y, foot)], _SIDE, size[1] - _TOP)


def _pages(document: Document, width: float, height: float) -> Pages:
    column = LargeColumn if document.large else Column
    pages = Pages(column(width - MARGIN, {}).rows(document.body), height)
    if pages.anchors:  # again, now that the contents can give page numbers
        pages = Pages(column(width - MARGIN, pages.anchors).rows(document.body), height)
    return pages
