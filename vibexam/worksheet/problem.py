"""A drawn problem as plain data: all that printing and marking need, with no template behind it.

The record stores these, so a field is never renamed or removed, and a new one has a default.
"""

from typing import Any, Literal

from msgspec import Struct
from msgspec.structs import force_setattr

from vibexam.markup import plain
from vibexam.units import figures

from .blocks import Block

Kind = Literal["number", "choice", "vector", "matrix", "expression", "written"]
LETTERS = "ABCDEFGH"
_EARLIER = "From a slip earlier in the working: "


class Mistake(Struct, frozen=True, array_like=True):
    why: str  # markup: a sentence to the student
    values: tuple[float, ...]  # what it gives, laid out like the part's values
    replaced: tuple[tuple[int, float], ...] = ()  # each node of the formula that it gets wrong, and as what
    source: str = ""  # markup: where it comes to this part through an earlier one, the mistake's own words

    def __post_init__(self) -> None:
        if not self.replaced and not self.source and self.why.startswith(_EARLIER):  # as format 1 stored it
            force_setattr(self, "source", self.why.removeprefix(_EARLIER))

    @property
    def cause(self) -> str:
        """Names the mistake, alike in every part that it reaches."""
        return self.source or self.why

    def carried(self) -> "Mistake":
        """As it is told in a part that it reaches only through another."""
        return Mistake(_EARLIER + self.why, self.values, self.replaced, self.why)


class Option(Struct, frozen=True, array_like=True):
    text: str  # markup
    right: bool
    why: str = ""  # markup: the mistake behind it, or the reason that it is true or false
    value: float | None = None  # in the part's unit, where the option is one number
    span: tuple[float, float] | None = None  # the values of the part's basis, in SI, that would make it right
    values: tuple[float, ...] = ()  # laid out like the part's, where the options are numbers


class Part(Struct, frozen=True, omit_defaults=True):
    """One thing asked, with its key.

    Numbers are in `unit` and laid out flat, row by row. Entry i is right from
    `values[i] - tolerances[i]` to `values[i] + tolerances[i]`, the edges included.
    """

    name: str
    kind: Kind
    prompt: str  # markup: "Find the natural frequency $\omega_n$."
    marks: float
    symbol: str = ""  # LaTeX, for the answer box
    unit: str = ""  # as `vibexam.units` reads it; empty in the symbolic form
    shape: tuple[int, ...] = ()  # (), (entries,) or (rows, columns)
    values: tuple[float, ...] = ()
    tolerances: tuple[float, ...] = ()
    derived: bool = True  # False where the exam set the tolerance
    mode: bool = False  # each row is a mode shape: its scale and sign are free
    mistakes: tuple[Mistake, ...] = ()
    nodes: tuple[int, ...] = ()  # each entry's place in the problem's formula
    routes: tuple[tuple[int, int], ...] = ()  # a step on the way to it, and another node that finds that step
    # The symbolic form: each value is the coefficient of the product of symbol ** power.
    powers: dict[str, float] = {}
    factor: str = ""  # that product in LaTeX
    # Multiple choice. A numeric part made into choices keeps its values too.
    options: tuple[Option, ...] = ()
    select_all: bool = False
    basis: int | None = None  # the node whose value decides among options in words
    # A written answer: what earns the marks, as (markup, marks).
    scheme: tuple[tuple[str, float], ...] = ()

    @property
    def low(self) -> tuple[float, ...]:
        return tuple(v - t for v, t in zip(self.values, self.tolerances, strict=True))

    @property
    def high(self) -> tuple[float, ...]:
        return tuple(v + t for v, t in zip(self.values, self.tolerances, strict=True))

    @property
    def answer(self) -> str:
        """The key as a student would type it; for a written part, its marking scheme."""
        if self.kind == "choice":
            return "".join(LETTERS[i] for i, option in enumerate(self.options) if option.right)
        if self.kind == "written":
            return "; ".join(f"{plain(point)} [{figures(marks)}]" for point, marks in self.scheme)
        return self.typed(self.values)

    def rows(self, values: tuple[float, ...]) -> list[tuple[float, ...]]:
        """Flat values, cut into this part's rows."""
        width = self.shape[-1] if self.shape else 1
        return [values[start : start + width] for start in range(0, len(values), width)]

    def typed(self, values: tuple[float, ...], digits: int = 6) -> str:
        """Values of this part as a student would type them."""
        text = "; ".join(", ".join(figures(value, digits) for value in row) for row in self.rows(values))
        if self.kind == "expression":
            text += f"*{_product(self.powers)}"
        return f"[{text}]" if self.shape else text


def _product(powers: dict[str, float]) -> str:
    """Symbols raised to powers, as typed: `sqrt(EI/(m*L^3))`."""
    root = any(power % 1 for power in powers.values())
    above, below = (
        [s if p == 1 else f"{s}^{p:g}" for s, power in powers.items() if (p := sign * power * (1 + root)) > 0]
        for sign in (1, -1)
    )
    text = "*".join(above) or "1"
    if below:
        text += f"/{below[0]}" if len(below) == 1 else f"/({'*'.join(below)})"
    return f"sqrt({text})" if root else text


class Node(Struct, frozen=True, array_like=True, omit_defaults=True, gc=False):
    """One operation of a formula, in SI, on nodes that come before it. A leaf has no arguments."""

    op: str
    value: float
    args: tuple[int, ...] = ()
    slack: float = 0.0  # how far a fair solution may differ here for a reason other than rounding
    inputs: tuple[int, ...] = ()  # nodes that it depends on outside the hand working: a solver's, or a limit
    sizes: tuple[float, ...] = ()  # in a US problem, one of its unit in SI: with inches, and with feet


class Step(Struct, frozen=True, array_like=True):
    """A named node of a problem's formula: one entry of a given, of a constant or of a result."""

    node: int
    symbol: str  # LaTeX
    unit: str = ""
    title: str = ""  # markup: "natural frequency"
    working: str | None = None  # LaTeX that the solution prints in place of its formula; "" for none


class Problem(Struct, frozen=True, omit_defaults=True):
    template: str
    title: str
    topic: str
    level: int
    parts: tuple[Part, ...]
    statement: tuple[Block, ...] = ()
    solution: tuple[Block, ...] = ()  # empty unless it was asked for
    given: dict[str, Any] = {}  # every given and choice by name, in SI
    constants: tuple[str, ...] = ()  # markup: "$g$ = 9.81 m/s²"
    symbols: tuple[str, ...] = ()  # those that an answer may use, in the symbolic form
    formula: tuple[Node, ...] = ()  # the working; in an old record, only that between parts
    warnings: tuple[str, ...] = ()  # for the instructor
    steps: tuple[Step, ...] = ()  # the named nodes of the formula, in the order of working
    units: Literal["SI", "US"] = "SI"  # as printed

    @property
    def marks(self) -> float:
        return round(sum(part.marks for part in self.parts), 6)
