"""The worksheet that a template fills in: its wording, its steps, what it asks, and the mistakes it knows."""

import math
import sys
from collections.abc import Mapping, Sequence
from dataclasses import replace as with_fields
from typing import Any, overload

from msgspec.structs import replace

from vibexam import units
from vibexam.worksheet.blocks import Equation, Heading
from vibexam.worksheet.filled import Ask, Content, Slip, Wording, Working
from vibexam.worksheet.grid import Offer
from vibexam.worksheet.problem import LETTERS, Node, Option, Part
from vibexam.worksheet.tape.formula import half_unit, spread, upstream
from vibexam.worksheet.tape.notation import indexed, number_text, symbol_for
from vibexam.worksheet.tape.quantity import Named, Numbers, Quantity, flat, nested, shape_of
from vibexam.worksheet.tape.sizes import inch_size, sized
from vibexam.worksheet.tape.trace import Solved, Traced

from .givens import Givens
from .options import arranged


def _origin() -> str:
    frame = sys._getframe(1)
    while frame.f_code.co_filename == __file__ and frame.f_back:
        frame = frame.f_back
    return f"{frame.f_code.co_filename}, line {frame.f_lineno}"


class Worksheet(Givens):
    """A question and its hand solution, written once, from top to bottom.

    Strings are markup. Outside `$...$`, `{m}` prints a value with its unit and `{m=}` adds its symbol;
    keyword arguments supply any other words.
    """

    # The question

    def text(self, text: str, /, **words: object) -> None:
        """A paragraph of the question."""
        self.filled.statement.append(Wording(text, words, _origin()))

    def figure(self, content: Content) -> None:
        """A figure of the question; or a table, an equation or a picture."""
        self.filled.statement.append(content)

    # The solution

    @overload
    def step(self, name: str, value: float, unit: str = ..., title: str = ..., **how: Any) -> Quantity: ...
    @overload
    def step(
        self, name: str, value: Sequence[float], unit: str = ..., title: str = ..., **how: Any
    ) -> list[Quantity]: ...
    @overload
    def step(
        self, name: str, value: Sequence[Sequence[float]], unit: str = ..., title: str = ..., **how: Any
    ) -> list[list[Quantity]]: ...
    def step(self, name: str, value: Numbers, unit: str = "", title: str = "", **how: Any) -> Any:
        """A named result: a number, a list or a list of rows. `title` is a noun phrase: "natural frequency".

        symbol   its LaTeX, if the name does not suggest it
        formula  LaTeX to print in place of the traced working; "" prints the value alone
        show     False keeps it out of the solution
        exact    where an iteration converges, `value` being its last trial by the question's stopping rule
        mode     True for mode shapes, whose scale and sign are free
        within   (low, high), in the unit shown: where a believable option lies
        rpm      for a speed worked in rad/s: the LaTeX under which it is asked, in rpm
        """
        if name in self.filled.settled and (known := self._settled(name, value, unit, title, how)):
            return nested(list(known.entries), known.shape)
        return self._step(name, value, unit, title, **how)

    def _settled(
        self, name: str, value: Numbers, unit: str, title: str, how: Mapping[str, Any]
    ) -> Named | None:
        """What a way has already given or found under this name, if it is the same thing."""
        known = self.filled.results.get(name) or self.filled.givens[name]
        pairs = zip(known.entries, flat(value), strict=False)
        if known.shape != shape_of(value) or not all(math.isclose(a, b, rel_tol=1e-6) for a, b in pairs):
            return None
        self.filled.moot.update(known.nodes)
        self.filled.origins[name] = _origin()
        self.filled.results[name] = with_fields(
            known,
            unit=self.filled.notation.shown(unit),
            title=title or known.title,
            within=self._limits(how.get("within"), unit),
        )
        return known

    def _limits(self, within: tuple[float, float] | None, unit: str) -> tuple[float, float] | None:
        """From the template's unit into the paper's."""
        ratio = self.filled.notation.size(unit) / self.size(unit)
        return within and (within[0] * ratio, within[1] * ratio)

    def _step(
        self,
        name: str,
        value: Numbers,
        unit: str,
        title: str,
        *,
        symbol: str = "",
        formula: str | None = None,
        show: bool = True,
        exact: Numbers | None = None,
        mode: bool = False,
        within: tuple[float, float] | None = None,
        rpm: str = "",
    ) -> Any:
        if name in self.filled.results:
            raise ValueError(f"there are two steps named '{name}'")
        symbol, shape, numbers = symbol or symbol_for(name), shape_of(value), list(flat(value))
        asked = "rpm" if rpm else self.filled.notation.shown(unit)
        limits = [None] * len(numbers) if exact is None else list(flat(exact))
        entries = []
        for i, (number, limit) in enumerate(zip(numbers, limits, strict=True)):
            if isinstance(number, Quantity) and not show and limit is None and shape:
                entries.append(number)  # a list of earlier steps is those very steps
                continue
            place = "".join(str(n + 1) for n in divmod(i, shape[-1])[-len(shape) :]) if shape else ""
            entries.append(
                self._entry(number, limit, indexed(symbol, place) if shape else symbol, unit, asked)
            )
        result = self.filled.results[name] = Named(
            name, rpm or symbol, asked, shape, tuple(entries), title, mode, self._limits(within, unit)
        )
        self.filled.origins[name] = _origin()
        if show:
            self.filled.solution.append(Working(result, formula, self.filled.origins[name]))
        if show and rpm and not shape:
            self.show(lambda: Equation((rpm, rf"\frac{{60\,{symbol}}}{{2\pi}}", self.tex(numbers[0], "rpm"))))
        return nested(entries, shape)

    def _entry(self, number: float, limit: float | None, symbol: str, unit: str, asked: str) -> Quantity:
        tape, value = self.filled.tape, float(number)
        index = tape.index(number)
        if limit is not None:
            # Rounded trials may meet the stopping rule one trial sooner, further from the limit.
            rest, value = float(limit) - value, float(limit)
            inputs = (tape.index(limit),) if isinstance(limit, Solved | Traced) else ()
            index = tape.add(Node("settle", value, (index, tape.index(rest)), 2 * abs(rest), inputs))
        size = self.filled.notation.size(asked)
        # It is rounded again in rpm, degrees or feet.
        slack = 0.0 if self.filled.notation.is_decimal(asked) else half_unit(value / size) * size
        return self._quantity(Node("step", value, (index,), slack), symbol, unit)

    def route(self, step: Quantity, value: float) -> None:
        """Another sound way to a step. The band allows for its rounding, and follow-through runs along it."""
        if not isinstance(step, Quantity) or not math.isclose(step, value, rel_tol=1e-6):
            raise ValueError("a route must lead to a step, and give that step's value")
        tape = self.filled.tape
        other = tape.index(value)
        own, others = spread(
            sized(tape.nodes) if self.filled.notation.us else tape.nodes, [step.index, other]
        )
        if others > own and step.index not in upstream(tape.nodes, [other]):
            node = tape.nodes[step.index]
            tape.nodes[step.index] = replace(node, slack=node.slack + others - own)
        self.filled.routes.append((step.index, other))

    def heading(self, text: str) -> None:
        """A small heading in the solution."""
        self.filled.solution.append(Heading(text))

    def note(self, text: str, /, **words: object) -> None:
        """A paragraph of the solution. Its placeholders may name steps too."""
        self.filled.solution.append(Wording(text, words, _origin()))

    def show(self, content: Content) -> None:
        """An equation, a table or a figure of the solution."""
        self.filled.solution.append(content)

    def offer(self, table: Offer) -> None:
        """A table that a student can fill in on the practice page. The function lays out a `Grid`."""
        self.filled.offers.append(table)

    def number(self, value: float, unit: str = "", digits: int = 4) -> str:
        """An SI value as a bare number in the unit, or in what stands for it on a US paper; for a table."""
        text = number_text(self._bare(value, unit) / self.size(unit), digits)
        if self.filled.notation.shown(unit) != unit:
            self.filled.us_numbers.add(text)
        return text

    def size(self, unit: str) -> float:
        """In SI, one of what `q.unit` names. Divide by it for a plot's axis."""
        return self.filled.notation.size(self.filled.notation.shown(unit))

    def _bare(self, value: float, unit: str) -> float:
        """Traced working that is printed with no unit is in the coherent one."""
        if self.filled.notation.us and not unit and isinstance(value, Traced):
            return float(value) / inch_size(sized(self.filled.tape.nodes[: value.index + 1])[-1])
        return float(value)

    def unit(self, unit: str) -> str:
        """What such numbers are multiples of, for the table's heading."""
        factor, shown = self.filled.notation.factor(unit), self.filled.notation.shown(unit)
        if shown != unit:
            self.filled.us_units.add(units.unit_text(shown))
        return f"${factor}$" if factor else units.unit_text(shown)

    def tex(self, value: float, unit: str = "") -> str:
        """An SI value with its unit, as LaTeX for an equation of your own."""
        return self.filled.notation.tex(self._bare(value, unit), self.filled.notation.shown(unit))

    # The marks

    def ask(self, result: Numbers, marks: float = 1, prompt: str = "", *, usual: bool = True) -> None:
        """Make a step a part of the question; unless `usual`, only in an exam whose `ask` names it."""
        nodes = tuple(getattr(entry, "index", None) for entry in flat(result))
        name = next((name for name, each in self.filled.results.items() if each.nodes == nodes), None)
        if name is None:
            raise ValueError("only what q.step returned can be asked for")
        if not self.filled.is_given(name):
            self._add_ask(name, marks, prompt, usual)

    def wants(self, name: str, usual: bool = False) -> bool:
        """Whether the exam's `ask` names this result; `usual` if it has no `ask`."""
        ask = self.filled.request.ask
        return name in ask if ask else usual

    def wants_only(self, *names: str) -> bool:
        """Whether the exam has an `ask`, which names no result but these."""
        ask = self.filled.request.ask
        return bool(ask) and set(ask or ()) <= set(names)

    def ask_choice(
        self,
        name: str,
        prompt: str,
        right: Mapping[str, str],
        wrong: Mapping[str, str],
        marks: float = 1,
        *,
        select_all: bool = False,
        basis: Quantity | None = None,
        spans: Mapping[str, tuple[float, float]] = {},
    ) -> None:
        """A part with options in words, each mapped to its reason. They are shuffled for each student.

        Where a step, the `basis`, decides it, `spans` gives the values of that step which suit each option.
        An option that suits the student's own value then earns follow-through.
        """
        reasons = {**right, **wrong}
        options = [Option(text, text in right, why, span=spans.get(text)) for text, why in reasons.items()]
        if len(options) != len(right) + len(wrong) or not 2 <= len(options) <= len(LETTERS):
            raise ValueError(f"'{name}' needs from 2 to {len(LETTERS)} options, all different")
        if not right or (len(right) > 1 and not select_all):
            raise ValueError(f"'{name}' needs one right option, or select_all=True for several")
        shuffled = arranged(self.filled, self.filled.dice.shuffled(f"{name}/options", options))
        node = None if basis is None else basis.index
        self.filled.worded[name] = Part(
            name, "choice", "", marks, options=shuffled, select_all=select_all, basis=node
        )
        self._add_ask(name, marks, prompt)

    def ask_written(self, name: str, prompt: str, scheme: Sequence[tuple[str, float]]) -> None:
        """A part that the instructor marks, by a scheme of (point, marks)."""
        marks = sum(share for _, share in scheme)
        self.filled.worded[name] = Part(
            name, "written", "", marks, scheme=tuple((p, float(m)) for p, m in scheme)
        )
        self._add_ask(name, marks, prompt)

    def _add_ask(self, name: str, marks: float, prompt: str, usual: bool = True) -> None:
        if marks <= 0 or any(ask.name == name for ask in self.filled.asks):
            raise ValueError(f"'{name}' must be asked once, for more than zero marks")
        self.filled.asks.append(Ask(name, marks, Wording(prompt, {}, _origin()) if prompt else None, usual))

    def mistake(self, right: Any, wrong: Any, why: str) -> None:
        """A student gets `wrong` for `right`, which is any steps or givens, and works on from there."""
        pairs = list(zip(flat(right), flat(wrong), strict=True))
        if not all(isinstance(step, Quantity) for step, _ in pairs):
            raise ValueError("a mistake replaces a step or a given")
        replaced = {step.index: self._wrong(value) for step, value in pairs}  # type: ignore[attr-defined]
        if self.filled.moot.isdisjoint(replaced):
            self.filled.slips.append(Slip(replaced, why))

    def _wrong(self, value: float) -> float:
        """A US paper needs the trace, to tell a slip of dimension."""
        return value if self.filled.notation.us and isinstance(value, Traced) else float(value)
