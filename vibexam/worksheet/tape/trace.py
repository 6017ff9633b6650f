"""Numbers that write down how they were worked out.

A `Traced` is a float, so the solver core, comparisons and figures take it as it is. Arithmetic on it
adds a node to its tape, and the tape is the formula that gets printed and replayed.
"""

import math
from collections.abc import Callable
from typing import NoReturn

from vibexam.worksheet.problem import Node

from .formula import OPERATIONS, Impossible

_NOISE = 1e-13
CARET = "^ is not a power in Python. Write **, as in r**2"


def _deferring(name: str) -> Callable[[float, float], float]:
    """A float's operator, but one that leaves the work to a traced number on its right."""

    def method(self: float, other: float) -> float:
        return NotImplemented if isinstance(other, Traced) else getattr(float, name)(self, other)

    return method


class Solved(float):
    """The result of one of the `SOLVERS`. It is a plain number until a step or a traced number takes it."""

    __slots__ = ("inputs", "op")

    op: str
    inputs: tuple[float, ...]

    def __new__(cls, value: float, op: str, *inputs: float) -> "Solved":
        self = float.__new__(cls, value)
        self.op, self.inputs = op, inputs
        return self

    __add__, __sub__, __mul__ = _deferring("__add__"), _deferring("__sub__"), _deferring("__mul__")
    __truediv__ = _deferring("__truediv__")
    __pow__ = _deferring("__pow__")  # type: ignore[assignment]


class Tape:
    def __init__(self) -> None:
        self.nodes: list[Node] = []
        # The same working done twice is one node, as a student would round it the same way twice.
        self._seen: dict[object, int] = {}
        self.closed = False  # then arithmetic is plain, and figures are drawn at full speed

    def add(self, node: Node) -> int:
        self.nodes.append(node)
        return len(self.nodes) - 1

    def index(self, number: float) -> int:
        """The node that holds a number, traced or plain."""
        if isinstance(number, Traced):
            return number.index
        if isinstance(number, Solved):
            inputs = tuple(map(self.index, number.inputs))
            if (number.op, inputs) not in self._seen:
                self._seen[number.op, inputs] = self.add(Node(number.op, float(number), inputs=inputs))
            return self._seen[number.op, inputs]
        if number not in self._seen:
            self._seen[number] = self.add(Node("number", float(number)))
        return self._seen[number]

    def apply(self, op: str, *operands: float) -> float:
        if self.closed:
            return OPERATIONS[op](*map(float, operands))
        return self.result(op, tuple(map(self.index, operands)), tuple(map(float, operands)))

    def result(self, op: str, args: tuple[int, ...], operands: tuple[float, ...]) -> "Traced":
        """An operation on these nodes, whose plain values are the operands."""
        nodes, key = self.nodes, (op, args)
        index = self._seen.get(key)
        if index is None:
            try:
                value = OPERATIONS[op](*operands)
            except (ArithmeticError, ValueError):
                value = math.nan
            if not math.isfinite(value):
                shown = " and ".join(f"{operand:.4g}" for operand in operands)
                raise Impossible(f"a step has no finite result ({op} of {shown})")
            if op in ("add", "sub") and abs(value) < _NOISE * abs(operands[0]):
                value = 0.0  # what cancels exactly must not print as 5.551e-17
            index = self._seen[key] = len(nodes)
            nodes.append(Node(op, value, args))
        traced = float.__new__(Traced, nodes[index].value)
        traced.tape, traced.index = self, index
        return traced


def _operator(op: str, neutral: int | None, swap: bool = False) -> Callable[["Traced", float], float]:
    def method(self: "Traced", other: float) -> float:
        tape = self.tape
        if isinstance(other, Traced) and not (swap or tape.closed):  # the commonest case, by the shortest way
            return tape.result(op, (self.index, other.index), (self.real, other.real))
        if not isinstance(other, (int, float)):
            return NotImplemented
        if other == neutral and not isinstance(other, Traced):  # so that sum() prints no "0 +"
            return self
        return tape.apply(op, other, self) if swap else tape.apply(op, self, other)

    return method


class Traced(float):
    __slots__ = ("index", "tape")
    __array_ufunc__ = None  # numpy would drop the trace without a word

    tape: Tape
    index: int

    def __new__(cls, tape: Tape, index: int) -> "Traced":
        self = float.__new__(cls, tape.nodes[index].value)
        self.tape, self.index = tape, index
        return self

    def apply(self, op: str, *operands: float) -> float:
        return self.tape.apply(op, *operands)

    __add__, __radd__ = _operator("add", 0), _operator("add", 0, swap=True)
    __sub__, __rsub__ = _operator("sub", 0), _operator("sub", None, swap=True)
    __mul__, __rmul__ = _operator("mul", 1), _operator("mul", 1, swap=True)
    __truediv__, __rtruediv__ = _operator("div", 1), _operator("div", None, swap=True)
    __pow__, __rpow__ = _operator("pow", 1), _operator("pow", None, swap=True)  # type: ignore[assignment]

    def __xor__(self, other: object) -> NoReturn:
        raise TypeError(CARET)

    __rxor__ = __xor__

    def __neg__(self) -> float:
        return self.apply("neg", self)

    def __abs__(self) -> float:
        return self.apply("abs", self)
