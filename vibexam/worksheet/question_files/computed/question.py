"""A computed question as its file describes it, and how it fills in a worksheet."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from vibexam.worksheet.authoring.pins import Allow
from vibexam.worksheet.authoring.sheet import Worksheet
from vibexam.worksheet.blocks import Block, Text
from vibexam.worksheet.question_files.entries import Entry
from vibexam.worksheet.replays.restating import PLACEHOLDER
from vibexam.worksheet.tape.formula import Impossible
from vibexam.worksheet.tape.quantity import Quantity

from .formulas import Formula, holds, value


@dataclass(frozen=True)
class Given:
    name: str
    unit: str
    values: Sequence[float]  # in that unit
    symbol: str
    multiples: Sequence[float]

    @property
    def allow(self) -> Allow:
        """A pinned value may have any sign that a drawn one has."""
        least = min(self.values)
        return "positive" if least > 0 else "zero" if least == 0 else "any"


@dataclass(frozen=True)
class Step:
    entry: Entry
    name: str
    formula: Formula
    unit: str
    title: str
    symbol: str
    note: Sequence[Block]
    marks: float  # 0 unless it is asked
    prompt: str
    needs: frozenset[str]  # all the givens and steps that it is worked from


@dataclass(frozen=True)
class Mistake:
    name: str
    formula: Formula
    why: str


@dataclass(frozen=True)
class Condition:
    formula: Formula
    why: str
    required: bool  # or only preferred


@dataclass(frozen=True)
class Drawing:
    labelled: frozenset[str]  # the givens that it states
    make: Callable[[Mapping[str, Quantity]], Block]


@dataclass(frozen=True)
class Computed:
    givens: Sequence[Given]
    statement: Sequence[Block]
    drawing: Drawing | None
    note: Sequence[Block]
    steps: Sequence[Step]
    mistakes: Sequence[Mistake]
    conditions: Sequence[Condition]
    symbols: Mapping[str, str]

    def build(self, q: Worksheet) -> None:
        if not q.filled.request.text:  # an exam's own is checked when it is filled in
            self.refuse_unstated([step for step in self.steps if q.wants(step.name, bool(step.marks))])
        known = {
            g.name: q.given(g.name, g.unit, g.values, symbol=g.symbol, multiples=g.multiples, allow=g.allow)
            for g in self.givens
        }
        _write(self.statement, q.text, q.figure)
        if drawing := self.drawing:
            q.figure(lambda: drawing.make(known))
        _write(self.note, q.note, q.show)
        waiting = self._test(q, self.conditions, known)
        for step in self.steps:
            _write(step.note, q.note, q.show)
            result = value(step.formula, q, known)
            known[step.name] = q.step(step.name, result, step.unit, step.title, symbol=step.symbol)
            q.ask(known[step.name], step.marks or 1, step.prompt, usual=bool(step.marks))
            waiting = self._test(q, waiting, known)
        for mistake in self.mistakes:
            try:
                q.mistake(known[mistake.name], value(mistake.formula, q, known), mistake.why)
            except Impossible as error:
                # With an instructor's own values, a mistake that cannot be made is no reason to refuse them.
                q.require(q.filled.request.pinned, f"in the mistake on '{mistake.name}', {error}")

    def _test(
        self, q: Worksheet, conditions: Sequence[Condition], known: Mapping[str, Quantity]
    ) -> list[Condition]:
        """Apply each as soon as it can be, before a step that it guards. Those left are returned."""
        to_come = {step.name for step in self.steps} - known.keys()
        for each in conditions:
            if to_come.isdisjoint(each.formula.names):
                (q.require if each.required else q.prefer)(holds(each.formula, q, known), each.why)
        return [each for each in conditions if not to_come.isdisjoint(each.formula.names)]

    def refuse_unstated(self, asked: Iterable[Step]) -> None:
        """Each part's data must be in the text, in the figure, or in its own or an earlier prompt."""
        stated = {name for each in self.statement if isinstance(each, Text) for name in placed(each.text)}
        if self.drawing:
            stated |= self.drawing.labelled
        for step in asked:
            stated.update(placed(step.prompt))
            for name in (g.name for g in self.givens if g.name in step.needs - stated):
                step.entry.refuse(
                    f"it needs '{name}', which the question never states. "
                    f"Put {{{name}}} in the text, outside any $...$."
                )


def placed(text: str) -> list[str]:
    """The names in a text's placeholders."""
    return [match[1] for match in PLACEHOLDER.finditer(text) if match[1]]


def _write(blocks: Sequence[Block], words: Callable[[str], None], other: Callable[[Block], None]) -> None:
    for block in blocks:
        if isinstance(block, Text):
            words(block.text)
        else:
            other(block)
