"""A request for one problem from a template."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

Units = Literal["SI", "US"]


@dataclass(frozen=True)
class Request:
    """The structure depends on the seed and the place; the numbers on the student too."""

    seed: str
    student: str = ""
    place: str = ""
    given: Mapping[str, Any] = field(default_factory=dict)
    ask: Sequence[str] | None = None
    marks: float | None = None  # shared among the parts by their weights
    choice: bool = False  # numeric parts become multiple choice
    symbolic: bool = False
    tolerance: float | None = None  # a fraction of the key, in place of the derived band
    repeat: int = 0  # how many earlier questions of the paper use this template
    units: Units = "SI"  # as printed; the worksheet's own numbers are always SI
    text: Sequence[str] = ()  # paragraphs in place of the template's first ones
    ranges: Mapping[str, Any] = field(
        default_factory=dict
    )  # in place of its own, for givens that are not pinned

    @property
    def pinned(self) -> bool:
        """Whether the instructor has narrowed the template, perhaps so far that no draw is flawless."""
        return bool(self.given or self.ranges or self.ask or self.tolerance)

    def sets(self, name: str) -> bool:
        """Whether the instructor has pinned this given, or set its range."""
        return name in self.given or name in self.ranges
