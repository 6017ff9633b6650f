"""A table of hand working for a student to fill in. Its cells are traced, so each follows from the others."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from .problem import Node
from .tape.trace import Tape, Traced


@dataclass(frozen=True)
class Cell:
    """A place for the student's number."""

    node: int
    size: float  # one of the unit that it is written in, in the worksheet's numbers
    rule: str = ""  # markup: how it is worked out. A cell with no rule is the student's to choose.
    slips: Mapping[str, int] = field(default_factory=dict)  # the node that each known slip gives, by its why
    start: str = ""  # what it holds at first


class Grid:
    """Make its cells in the order of working, and then lay them out in rows. Every string is markup.

    It has a tape of its own, so nothing done here touches the problem.
    """

    def __init__(self) -> None:
        self.title, self.note = "Table", ""
        self.columns: Sequence[str] = ()
        self.rows: list[tuple[str, Sequence[int | str]]] = []
        self.cells: list[Cell] = []
        self.tape = Tape()

    def traced(self, value: float) -> Traced:
        """A number of the problem, to work cells from."""
        return Traced(self.tape, self.tape.add(Node("given", float(value))))

    def chosen(self, value: Traced, size: float = 1, start: str = "") -> int:
        """A cell that takes any number in place of a `traced` one, such as a trial frequency."""
        return self._add(Cell(value.index, size, start=start))

    def worked(self, value: float, rule: str, size: float = 1, slips: Mapping[str, float] = {}) -> int:
        """A cell that follows from earlier ones. `slips` are wrong ways to work it, each under its why."""
        wrong = {why: self.tape.index(each) for why, each in slips.items()}
        return self._add(Cell(self.tape.index(value), size, rule, wrong))

    def row(self, heading: str, entries: Sequence[int | str]) -> None:
        """An entry is a cell, or text to print. A row with one entry belongs to no column."""
        self.rows.append((heading, entries))

    def _add(self, cell: Cell) -> int:
        self.cells.append(cell)
        return len(self.cells) - 1


Offer = Callable[[Grid], None]  # lays a table out; called only where a student can fill it in
