"""A template: a function that fills in a worksheet, with its name and its place in the bank."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from .sheet import Worksheet

Build = Callable[[Worksheet], None]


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
