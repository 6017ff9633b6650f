"""What reading a page gives, as plain data that can be cached: `msgspec.msgpack.decode(data, type=Page)`."""

import re
from collections.abc import Callable
from heapq import nlargest
from typing import Literal, NamedTuple

from msgspec import Struct

from vibexam.documents.sheets.codes import PageCode
from vibexam.documents.sheets.geometry import EntryKind

Flag = Literal[
    "faint",  # ink too pale or broken to trust
    "outside",  # writing that is not in a cell or a bubble
    "overwritten",  # one figure on top of another
    "crossed_out",  # with no clean correction
    "gap",  # an empty cell within a number, or between it and the point
    "malformed",  # what is written is not a number: a sign alone, or a figure in a sign's cell
    "two_bubbles",  # where one was asked for
    "unclear_bubble",  # a mark that may not be meant
    "both_rows",  # the correction row is used, but the first is not crossed out
    "id_differs",  # a figure of the ID and its bubble
    "obscured",  # the printed cells are not where they should be: covered, torn, creased or washed out
]
_NUMBER = re.compile(r"\+?(-?)(\d*)\.(\d*)e(?:\+?(-?\d))?")
_LEAST, _MOST_READINGS = 1e-7, 400


class Reading(NamedTuple):
    text: str  # as it would be typed: "27.8", "-1.23e-3", "AC", "001234"; empty for no answer
    probability: float


class Answer(Struct, frozen=True, omit_defaults=True):
    """What is written for one entry, or in the ID grid."""

    entry: int
    kind: EntryKind
    cells: tuple[dict[str, float], ...]  # for each in turn, how likely each character is; "" is none
    flags: tuple[Flag, ...] = ()
    spare: bool = False  # it was read from the correction row

    @property
    def blank(self) -> bool:
        """Whether there is surely nothing there."""
        return not self.flags and not self.text

    @property
    def text(self) -> str:
        """The best guess. It is empty if there is none, which is not to say that the entry is blank."""
        return next((reading.text for reading in self.readings()), "")

    def readings(self) -> list[Reading]:
        """The likeliest first. What they leave of a probability of 1 belongs to readings not listed."""
        beam = [("", 1.0)]
        for cell in self.cells:
            longer = [(p * q, text + more) for text, p in beam for more, q in cell.items() if p * q > _LEAST]
            beam = [(text, p) for p, text in nlargest(_MOST_READINGS, longer)]
        found: dict[str, float] = {}
        for characters, p in beam:
            text = as_number(characters) if self.kind in ("number", "mark") else characters
            if text is not None:
                found[text] = found.get(text, 0) + p
        return sorted(map(Reading._make, found.items()), key=lambda reading: -reading.probability)

    def chance(self, holds: Callable[[str], bool]) -> tuple[float, float]:
        """The least and the most that the probability can be that this holds of what is written.

        Accept on the least, and reject on the most. A flagged answer gives (0, 1), and so allows neither.
        """
        if self.flags:
            return 0.0, 1.0
        judged = [(holds(text), p) for text, p in self.readings()]
        return sum(p for held, p in judged if held), 1 - sum(p for held, p in judged if not held)


def as_number(characters: str) -> str | None:
    """A row's characters, with its printed point and an "e" for its ×10, as typed; None if no number."""
    if characters == ".e":
        return ""
    match = _NUMBER.fullmatch(characters)
    if not match or not (match[2] or match[3]):
        return None
    sign, whole, decimals, power = match.groups()
    return f"{sign}{whole or 0}{f'.{decimals}' if decimals else ''}{f'e{power}' if power else ''}"


class PartReading(Struct, frozen=True):
    """A part's entries on one page. A long part has more on the next."""

    part: str
    answers: tuple[Answer, ...]
    image: bytes  # PNG


class SheetPage(Struct, frozen=True, tag="sheet"):
    code: PageCode
    parts: tuple[PartReading, ...]
    student_id: PartReading | None = None  # the ID grid of an exam in sets, as one answer


class WorkingPage(Struct, frozen=True, tag="working"):
    code: PageCode
    image: bytes  # JPEG, large enough to read
    student_id: PartReading | None = None


class BlankPage(Struct, frozen=True, tag="blank"):
    """The back of a sheet."""


class UnknownPage(Struct, frozen=True, tag="unknown"):
    """Something is on it. It has no code, or that of another exam or of a geometry that was not given."""

    image: bytes  # JPEG
    code: PageCode | None = None


class UnreadablePage(Struct, frozen=True, tag="unreadable"):
    cause: Literal["damaged", "too_few_codes", "several_pages"]
    image: bytes = b""  # JPEG, unless the page is damaged
    code: PageCode | None = None


class OversizePage(Struct, frozen=True, tag="too_large"):
    pixels: int


Page = SheetPage | WorkingPage | BlankPage | UnknownPage | UnreadablePage | OversizePage
