"""The named values of a worksheet."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from .notation import Notation
from .trace import Tape, Traced

Numbers = float | Sequence[float] | Sequence[Sequence[float]]


class Quantity(Traced):
    """A given, a constant or a step: a number in SI that knows how it is written."""

    __slots__ = ("caption", "digits", "notation", "quoted", "shown", "symbol", "unit")

    symbol: str  # LaTeX
    unit: str  # as the template names it
    shown: str  # the unit on the paper
    notation: Notation
    digits: int
    caption: str  # where the question states it by other givens, their labels
    quoted: str  # a given as the exam wrote it, where its own unit would need a long decimal

    def __new__(
        cls, tape: Tape, index: int, symbol: str, unit: str, notation: Notation, digits: int, shown: str = ""
    ) -> "Quantity":
        self = float.__new__(cls, tape.nodes[index].value)
        self.tape, self.index = tape, index
        self.symbol, self.unit, self.notation, self.digits = symbol, unit, notation, digits
        self.shown, self.caption, self.quoted = shown or unit, "", ""
        return self

    @property
    def text(self) -> str:
        """Markup such as `250 kg`."""
        return self.quoted or self.notation.text(self, self.shown, self.digits)

    @property
    def label(self) -> str:
        """For a figure: its equality, unless the question states it another way."""
        return self.caption or self.equality

    @property
    def equality(self) -> str:
        """Markup such as `$m$ = 250 kg`."""
        symbol, text = f"${self.symbol}$", self.text
        return text if text == symbol else f"{symbol}\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}{text}"


@dataclass(frozen=True)
class Named:
    """A number, a vector or a matrix under one name."""

    name: str
    symbol: str
    unit: str  # on the paper
    shape: tuple[int, ...]
    entries: tuple[Quantity, ...]  # row by row
    title: str = ""
    mode: bool = False
    within: tuple[float, float] | None = None

    @property
    def nodes(self) -> tuple[int, ...]:
        return tuple([entry.index for entry in self.entries])

    @property
    def size(self) -> float:
        """What one of its unit is in the worksheet's numbers."""
        return self.entries[0].notation.size(self.unit)

    @property
    def value(self) -> Any:
        """In SI, as a plain number or lists of them."""
        return nested([float(entry) for entry in self.entries], self.shape)


def flat(numbers: Any) -> Iterator[float]:
    """The entries of a number, a list or a list of rows, in order."""
    if hasattr(numbers, "__len__"):
        for each in numbers:
            yield from (each,) if isinstance(each, float) else flat(each)
    else:
        yield numbers


def shape_of(numbers: Any) -> tuple[int, ...]:
    """() for a number, (n,) for a list, and (rows, columns) for a list of rows."""
    return (len(numbers), *shape_of(numbers[0])) if hasattr(numbers, "__len__") else ()


def nested(entries: list[Any], shape: tuple[int, ...]) -> Any:
    """The reverse of `flat`."""
    if len(shape) == 2:
        return [entries[start : start + shape[1]] for start in range(0, len(entries), shape[1])]
    return entries if shape else entries[0]
