"""The first half of a worksheet: its structure and its data, drawn or pinned."""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import TypeVar

from msgspec.structs import replace

from vibexam import units
from vibexam.errors import InputError, suggest
from vibexam.worksheet.filled import Filled
from vibexam.worksheet.problem import Node
from vibexam.worksheet.tape.formula import Impossible
from vibexam.worksheet.tape.notation import GRAVITY, US_GRAVITY, indexed, symbol_for
from vibexam.worksheet.tape.quantity import Named, Quantity
from vibexam.worksheet.tape.trace import Traced

from . import pins
from .datum import Datum
from .ranges import Range

T = TypeVar("T")
_US_SLACK = 32.2 * units.unit("ft").factor - US_GRAVITY


class Givens:
    """Every method writes on `filled`, which templates leave to the kit and its replays."""

    def __init__(self, filled: Filled) -> None:
        self.filled = filled

    @property
    def symbolic(self) -> bool:
        """Whether this is the symbolic form."""
        return self.filled.request.symbolic

    @property
    def multiple_choice(self) -> bool:
        """Whether the parts are to become multiple choice."""
        return bool(self.filled.request.choice)

    def gives(self, name: str) -> bool:
        """Whether this is one of the givens so far. A way of stating a quantity may have made it one."""
        return name in self.filled.givens

    def known(self, name: str) -> list[Quantity]:
        """The entries of the step or given of this name; none, if there is none so far."""
        found = self.filled.results.get(name) or self.filled.givens.get(name)
        return list(found.entries) if found else []

    # The structure: drawn once an exam, so that papers are equally hard.

    def choice(self, name: str, options: Sequence[T], usual: Sequence[T] | None = None) -> T:
        """One of the options, the same for the whole class. Any can be pinned; only the `usual` are drawn."""
        if name in self.filled.request.given:
            pin = self.filled.request.given[name]
            matching = [option for option in options if pins.same(option, pin)]
            if not matching:
                spelled = map(pins.spelled, options)
                raise InputError(f"'{name}' cannot be {str(pin)[:40]!r}. {suggest(pin, spelled)}")
            chosen = matching[0]
        else:
            chosen = self.filled.exam_dice.pick(name, usual or options)
            if len(usual or options) > 1:
                self.filled.drawn.append(name)
        self.filled.choices[name], self.filled.options[name] = chosen, options
        return chosen

    def count(self, name: str, usual: Sequence[int], least: int = 1, **lists: int) -> int:
        """How many bodies. `m=0, k=1` says that a pinned `m` has that many entries, and `k` one more."""
        sizes = [size - extra for each, extra in lists.items() if (size := self.pinned_size(each))]
        if sizes and sizes[0] < least:
            raise InputError(
                f"{' and '.join(map(repr, lists))}: too few values. '{name}' must be at least {least}."
            )
        return self.choice(name, range(least, pins.MOST_ENTRIES + 1), sizes[:1] or usual)

    def pinned_size(self, name: str) -> int:
        """How many entries a pinned list has; 0 if it is not pinned."""
        return (
            len(pins.entries(name, self.filled.request.given[name]))
            if name in self.filled.request.given
            else 0
        )

    def sets(self, *names: str) -> bool:
        """Whether the exam pins any of these givens or choices, or sets a range for one."""
        return any(map(self.filled.request.sets, names))

    # The data: drawn for each student.

    def given(
        self,
        name: str,
        unit: str,
        values: Range,
        *,
        symbol: str = "",
        multiples: Range = (1,),
        allow: pins.Allow = "positive",
    ) -> Quantity:
        """One of the values, in SI. The symbolic form draws one of the `multiples` of its symbols instead.

        `allow` says whether a pinned value may be "zero", or of "any" sign.
        """
        datum = Datum(self.filled, name, unit, values, allow)
        if name in self.filled.request.given:
            value = pins.number(name, self.filled.request.given[name], unit, allow)
            datum.doubt([value])
        else:
            options, size = datum.options(multiples)
            value = self.pick(name, options) * size
        return self._keep(datum, symbol or symbol_for(name), (), [value])[0]

    def givens(
        self,
        name: str,
        unit: str,
        values: Range,
        count: int,
        *,
        symbol: str = "",
        multiples: Range = (1,),
        allow: pins.Allow = "positive",
        increasing: bool = False,
    ) -> list[Quantity]:
        """A list of `count` givens from one range. `increasing` ones, such as positions, all differ."""
        datum = Datum(self.filled, name, unit, values, allow)
        if name in self.filled.request.given:
            found = [
                pins.number(name, e, unit, allow) for e in pins.entries(name, self.filled.request.given[name])
            ]
            if len(found) != count:
                raise InputError(f"'{name}' has {len(found)} values, but this system needs {count}.")
            if increasing and found != sorted(set(found)):
                raise InputError(f"The values of '{name}' must increase. Put them in order.")
            datum.doubt(found)
        else:
            options, size = datum.options(multiples, count if increasing else 1)
            if increasing:
                drawn = sorted(self.filled.dice.shuffled(name, options)[:count])
                self.filled.variants *= math.comb(len(options), count)
            else:
                drawn = [self.pick(f"{name}/{i}", options) for i in range(count)]
            found = [value * size for value in drawn]
        return self._keep(datum, symbol or symbol_for(name), (count,), found)

    def optional(self, name: str, unit: str, values: Range, *, switch: str, symbol: str = "") -> Quantity:
        """A given that is zero for the whole class, or for none. Pin it, or its true-or-false `switch`."""
        pin = self.filled.request.given.get(name)
        usual = None if pin is None else [pins.number(name, pin, unit, "zero") > 0]
        if pin is None and name in self.filled.request.ranges:
            usual = [True]
        present = self.choice(switch, [False, True], usual)
        if usual and [present] != usual:
            raise InputError(f"'{name}' and '{switch}' disagree. Pin only one of them.")
        values, multiples = (values, (1,)) if present else ((0,), (0,))
        return self.given(name, unit, values, symbol=symbol, multiples=multiples, allow="zero")

    def pick(self, name: str, options: Sequence[T]) -> T:
        """One of the options for each student, such as a material. It must not change the parts asked."""
        self.filled.variants *= len(options)
        return self.filled.dice.pick(name, options)

    def deal(self, deck: str, cards: Sequence[T], count: int, hand: int = 0) -> list[T]:
        """Cards for this student. Each use of the template on a paper starts `hand` cards further on."""
        self.filled.variants *= math.comb(len(cards), count)
        order = self.filled.deck_dice.shuffled(deck, cards)
        start = self.filled.request.repeat * (hand or count)
        return [order[(start + i) % len(order)] for i in range(count)]

    @cached_property
    def g(self) -> Quantity:
        """Gravity. The paper states it, and the band allows for 9.8; or for 386 in/s² and 32.2 ft/s²."""
        value, slack = (1.0, 0.0) if self.symbolic else (GRAVITY, 0.01)
        if self.filled.notation.us:
            value, slack = US_GRAVITY, _US_SLACK
        g = self._quantity(Node("constant", value, slack=slack), "g", "m/s^2")
        if not self.symbolic:
            self.filled.constants.append(g)
        return g

    def constant(self, value: float, also: Sequence[float] = (), *, symbol: str = "") -> float:
        """A pure number from a textbook. The band allows for the others that are `also` in use for it."""
        node = Node("constant", float(value), slack=max((abs(other - value) for other in also), default=0.0))
        return (
            self._quantity(node, symbol, "")
            if symbol
            else Traced(self.filled.tape, self.filled.tape.add(node))
        )

    def require(self, condition: bool, need: str) -> None:
        """Without this the question makes no sense: a draw is redrawn, and pinned values are refused."""
        if not condition:
            raise Impossible(need)

    def prefer(self, condition: bool, wish: str) -> None:
        """Without this the question is odd: a draw is redrawn, and pinned values get a warning."""
        if not self.filled.request.pinned and self.filled.variants > 1:
            self.require(condition, wish)
        elif not condition:
            self.filled.oddities.append(wish)

    def _quantity(self, node: Node, symbol: str, unit: str, digits: int = 4, shown: str = "") -> Quantity:
        tape, notation = self.filled.tape, self.filled.notation
        index = tape.add(replace(node, sizes=notation.sizes(unit)) if notation.us else node)
        self.filled.quantities[index] = Quantity(
            tape, index, symbol, unit, notation, digits, shown or notation.shown(unit)
        )
        return self.filled.quantities[index]

    def _keep(self, datum: Datum, symbol: str, shape: tuple[int, ...], values: list[float]) -> list[Quantity]:
        if datum.name in self.filled.givens:
            raise ValueError(f"'{datum.name}' is given twice")
        # Pounds of mass are divided by g, so the paper states it and the band allows for its other values.
        blur = _US_SLACK / float(self.g) if self.filled.notation.us and "lbm" in datum.shown else 0.0
        entries = []
        for i, value in enumerate(values, 1):
            node = Node("given", float(f"{value:.15g}"), slack=blur * abs(value))
            unit, shown, digits = datum.printed(value)
            entries.append(
                self._quantity(node, indexed(symbol, str(i)) if shape else symbol, unit, digits, shown)
            )
            entries[-1].quoted = datum.quoted(value, shown)
        self.filled.givens[datum.name] = Named(datum.name, symbol, datum.shown, shape, tuple(entries))
        return entries
