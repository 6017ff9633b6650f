"""Things for a person to decide. A query is data; its sentence is made last, and no code reads it.

Each room declares the kinds of query that it raises.
"""

from enum import Enum, auto
from hashlib import blake2b

import msgspec
from msgspec import Struct


class Remedy(Enum):
    """Where a query is settled."""

    DECISION = auto()  # in the adjustments file
    FILE = auto()  # in a submitted file or the roster, which may also turn out to be right


class Kind(Struct, frozen=True):
    name: str  # in review.csv, where scripts read it: never renamed
    remedy: Remedy
    sentence: str  # with a {placeholder} for each of a query's facts


class Query(Struct, frozen=True):
    """One row of review.csv."""

    kind: Kind
    file: str = ""
    row: int | None = None  # of a scan, the page
    student_id: str = ""
    parts: tuple[str, ...] = ()  # labels; none if it is about a whole submission or file
    response: str = ""
    facts: dict[str, str] = {}  # for the sentence alone
    seen: str = ""  # a `digest` of whatever raised it besides the response, such as a file or an attempt
    owners: tuple[str, ...] = ()  # the IDs of students whose answers these may really be
    readings: tuple[str, ...] = ()  # what else the student may have written, the likeliest first
    image: str = ""  # the picture of a scanned answer or page, as a path within the results
    entries: tuple[int, ...] = ()  # of a handwritten answer: those in doubt, from 1

    @property
    def part(self) -> str:
        return ", ".join(self.parts)

    @property
    def reason(self) -> str:
        page = f"Page {self.row}: " if self.image and self.row else ""
        return page + self.kind.sentence.format_map(self.facts)

    @property
    def evidence(self) -> str:
        """What a decision on this query rests on: the same if its file is renamed or its row moved."""
        return digest(self.kind.name, self.parts, self.response, self.seen)


def digest(*things: object) -> str:
    """A short name for some plain data or bytes, the same in every run."""
    return blake2b(msgspec.msgpack.encode(things, order="sorted"), digest_size=8).hexdigest()
