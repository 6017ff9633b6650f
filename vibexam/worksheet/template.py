"""A template, and a request for one problem from it."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

if TYPE_CHECKING:
    from .sheet import Worksheet

Build = Callable[["Worksheet"], None]


@dataclass(frozen=True)
class Template:
    id: str
    topic: str
    title: str
    level: int  # 1 routine, 2 standard, 3 demanding
    build: Build
    symbols: Mapping[str, str] = field(default_factory=dict)  # with their units; empty if it has no such form
    kind: Literal["computed", "concept", "written"] = "computed"
    source: str = ""  # its file

    def __post_init__(self) -> None:
        for name in (self.id, self.topic):
            if not re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", name):
                raise ValueError(f"'{name}' must be lower-case words joined by hyphens, like 'two-rotors'")
        if self.level not in (1, 2, 3):
            raise ValueError(f"level is {self.level!r}; it must be 1, 2 or 3")


def template(
    id: str, *, topic: str, title: str = "", level: int = 2, symbols: Mapping[str, str] | None = None
) -> Callable[[Build], Template]:
    """Make a worksheet function a template of the bank.

    `symbols`, such as `{"m": "kg", "k": "N/m"}`, offers the symbolic form. Their dimensions must be
    independent, and must make up those of every given and step.
    """

    def register(build: Build) -> Template:
        words = title or id.replace("-", " ").capitalize()
        return Template(id, topic, words, level, build, symbols or {}, source=build.__code__.co_filename)

    return register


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

    @property
    def pinned(self) -> bool:
        """Whether the instructor has narrowed the template, perhaps so far that no draw is flawless."""
        return bool(self.given or self.ask or self.tolerance)
