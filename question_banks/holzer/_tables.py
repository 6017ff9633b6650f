"""Holzer's table, as it is set out by hand."""

from collections.abc import Sequence
from typing import NamedTuple

from vibexam.kit import Quantity, Table, Worksheet
from vibexam.mechanics import holzer


class Words(NamedTuple):
    body: str
    action: str
    link: str
    m: str  # the symbols of the inertia and of the motion
    x: str


MASSES = Words("mass", "force", "spring", "m", "x")
DISCS = Words("disc", "torque", "segment", "J", r"\theta")


class Layout:
    """The tables of one chain, whose bodies and springs are in the order of working."""

    def __init__(self, q: Worksheet, m: Sequence[float], springs: Sequence[float], words: Words) -> None:
        self.q, self.springs, self.words = q, springs, words
        self.bodies = [each for each in m if isinstance(each, Quantity)]
        stiffest = max(each for each in springs if isinstance(each, Quantity))
        self.unit = stiffest.unit if stiffest >= 1000 else stiffest.unit.removeprefix("k")
        # A residual force is printed in that unit, and a residual amplitude has none.
        self.residual_size = 1 if springs[-1] else q.size(self.unit)

    def rows(self, omega: float) -> list[holzer.Row]:
        return holzer.table(self.bodies, self.springs, omega)

    def frequency(self, omega: float) -> str:
        """A round trial frequency in full, with its unit."""
        unit = self.q.unit("rad/s")
        return (
            rf"${omega:.9g}\,{unit.strip('$')}$"
            if self.q.symbolic
            else f"{omega:.9g}\N{NO-BREAK SPACE}{unit}"
        )

    def heading(self, title: str, unit: str) -> str:
        return f"{title} ÷ {self.q.unit(unit)}" if self.q.symbolic else f"{title} ({self.q.unit(unit)})"

    def table(self, rows: Sequence[holzer.Row], caption: str) -> Table:
        """Fixed ends have rows too: the first for its spring's pull, and the last for its amplitude."""
        q, unit, m, x = self.q, self.unit, f"{self.words.m}_i", f"{self.words.x}_i"
        largest = max(abs(row.amplitude) for row in rows)
        strongest = max(abs(row.inertia_force) for row in rows)

        def motion(value: float | None) -> str:
            return "" if value is None else q.number(value if abs(value) > 1e-7 * largest else 0)

        def force(value: float) -> str:
            return q.number(value if abs(value) > 1e-7 * strongest else 0, unit)

        cells = []
        if first := self.springs[0]:
            cells.append(("Wall", "", "0", "", q.number(-first, unit), q.number(first, unit), motion(-1)))
        for body, spring, row in zip(self.bodies, self.springs[1:], rows, strict=True):
            inertia = q.number(row.dynamic_mass, unit), motion(row.amplitude), force(row.inertia_force)
            link = force(row.total), q.number(spring, unit) if spring else "", motion(row.change)
            cells.append((f"${body.symbol}$", *inertia, *link))
        if self.springs[-1]:
            cells.append(("Wall", "", motion(holzer.residual(rows)), "", "", "", ""))
        header = (
            "",
            rf"${m}\omega^2$",
            f"${x}$",
            rf"${m}\omega^2 {x}$",
            r"$\Sigma$",
            "$k_j$",
            r"$\Sigma/k_j$",
        )
        return Table(header, tuple(cells), caption, row_headings=True)

    def explain(self) -> None:
        body, action, link, m, x = self.words
        wall = f", starting with the first {link}'s reaction, $-k_1$" if self.springs[0] else ""
        units = "multiples of $k$" if self.q.symbolic else f"in {self.q.unit(self.unit)}"
        self.q.note(
            rf"Give ${self.bodies[0].symbol}$ an amplitude of 1. A {body} of amplitude ${x}_i$ has the "
            rf"inertia {action} ${m}_i\omega^2 {x}_i$, and $\Sigma$ is the running total of the "
            rf"{action}s{wall}. The next {link}, of stiffness $k_j$, carries that total, so the "
            rf"next amplitude is ${x}_i - \Sigma/k_j$. Stiffnesses, and {action}s for that unit "
            f"amplitude, are {units}."
        )
