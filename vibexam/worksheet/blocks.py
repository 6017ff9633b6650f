"""What a question or its solution is made of, in no particular medium. Every string is markup."""

from msgspec import Struct

from vibexam.figures.shapes import Figure


class Text(Struct, frozen=True, tag="text", omit_defaults=True):
    text: str
    converts: bool = False  # it only restates the data in coherent units


class Heading(Struct, frozen=True, tag="heading"):
    """A small heading within a solution, kept with what follows it."""

    text: str


class Equation(Struct, frozen=True, tag="equation"):
    """Displayed LaTeX. The sides are joined by `=`, and a line too long may break before any of them."""

    sides: tuple[str, ...]
    caption: str = ""  # says what is being found


class Table(Struct, frozen=True, tag="table"):
    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    caption: str = ""
    row_headings: bool = False  # the first column holds words, and is set flush left


class Picture(Struct, frozen=True, tag="picture"):
    """An instructor's own PNG or JPEG."""

    data: bytes
    width: float  # in points, as printed
    height: float
    description: str


Block = Text | Heading | Equation | Table | Figure | Picture
