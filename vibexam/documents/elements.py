"""What a page is made of, beyond a worksheet's own blocks, in no particular medium.

Every string is markup, except the names and values of form fields and the names of anchors.
"""

from collections.abc import Iterable, Iterator
from typing import Literal

from msgspec import Struct

from vibexam.worksheet.blocks import Block, Picture

PageSize = Literal["A4", "Letter"]


class Detail(Struct, frozen=True):
    """A labelled fact about the student. With no value, it is a line to write on."""

    label: str
    value: str = ""
    field: str = ""  # names the form field on that line


class TitleBlock(Struct, frozen=True):
    title: str
    above: tuple[str, ...] = ()  # the institution, the course
    facts: tuple[str, ...] = ()  # set side by side: the date, the duration, the marks
    details: tuple[Detail, ...] = ()
    logo: Picture | None = None


class Banner(Struct, frozen=True):
    """The heading of a section, kept with what follows it."""

    title: str
    note: str = ""


class Note(Struct, frozen=True):
    """Small print."""

    text: str


class Rule(Struct, frozen=True):
    """A line across the page. With a label, it heads what follows."""

    label: str = ""


class Item(Struct, frozen=True):
    """A question, a part or an entry of a list: its label hangs to the left, its marks to the right."""

    label: str
    body: tuple["Element", ...]
    margin: tuple[str, ...] = ()  # the marks, and then small print
    role: Literal["question", "part", "entry"] = "part"


class AnswerBox(Struct, frozen=True):
    """A prompt with the place for its answer."""

    prompt: str
    tag: str  # the part's label
    before: str = ""  # the symbol
    after: str = ""  # the unit
    size: Literal["letter", "number", "line"] = "number"
    grid: tuple[int, int] = (1, 1)  # rows and columns of cells
    field: str = ""  # names the form field that fills the box


class Options(Struct, frozen=True):
    """Lettered from A."""

    texts: tuple[str, ...]
    field: str = ""  # on a screen, names the buttons that choose among them
    several: bool = False  # more than one may be chosen


class Ruled(Struct, frozen=True):
    """Space for a written answer."""

    lines: int
    field: str = ""


class Space(Struct, frozen=True):
    """Empty room for working, as tall as so many ruled lines."""

    lines: int


class Handwriting(Struct, frozen=True):
    """A picture of an answer, within a line of text."""

    before: str
    picture: Picture
    after: str = ""


class Keep(Struct, frozen=True):
    """Stays on one page if it can. One that cannot breaks first where it is not firm."""

    body: tuple["Element", ...]
    firm: bool = True


class Columns(Keep, frozen=True):
    """Reference matter, set small and in two columns where the medium has pages."""


class Close(Keep, frozen=True):
    """Working, set close and across the whole page where the medium has pages. It may break anywhere."""


class Anchor(Struct, frozen=True):
    """A place that the contents point to."""

    name: str


class Entry(Struct, frozen=True):
    """A line of the contents."""

    text: str
    anchor: str
    nested: bool = False


class NewPage(Struct, frozen=True):
    """What follows starts a page."""


Element = (
    Block
    | TitleBlock
    | Banner
    | Note
    | Rule
    | Item
    | AnswerBox
    | Options
    | Ruled
    | Space
    | Handwriting
    | Keep
    | Anchor
    | Entry
    | NewPage
)


class Document(Struct, frozen=True):
    """A run of pages that are numbered together."""

    body: tuple[Element, ...]
    footer: str = ""
    hidden: tuple[tuple[str, str], ...] = ()  # read-only form fields, as (name, value)
    scale: float = 1.0  # of all that is on its pages
    large: bool = False  # large print, whatever the scale


def unkept(body: Iterable[Element]) -> Iterator[Element]:
    """The elements in order, for a medium that breaks its own pages."""
    for element in body:
        if isinstance(element, Keep):
            yield from unkept(element.body)
        else:
            yield element


def opened(question: Item) -> tuple[tuple[str, ...], list[Element]]:
    """A question's marks and its elements. The marks of one with parts are beside its opening words."""
    first, *rest = unkept(question.body)
    if isinstance(first, Item) and not first.label:
        return first.margin, [*unkept(first.body), *rest]
    return question.margin, [first, *rest]
