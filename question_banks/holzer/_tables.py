"""Holzer's table, as it is set out by hand."""

from collections.abc import Sequence
from typing import NamedTuple

from vibexam.kit import Grid, Quantity, Table, Worksheet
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

    def fill_in(self, omega: float, grid: Grid, *, stated: bool = False) -> None:
        """The table at the student's own frequency, a column for each body. It starts at a `stated` one."""
        q, (body, action, link, m, x), size = self.q, self.words, self.q.size(self.unit)
        bodies, trial = [grid.traced(each) for each in self.bodies], grid.traced(omega)
        springs = [grid.traced(each) if each else 0.0 for each in self.springs]
        rows = holzer.table(bodies, springs, trial)
        start = grid.chosen(trial, q.size("rad/s"), f"{float(omega):.6g}" if stated else "")

        def next_amplitude(row: holzer.Row) -> int:
            change = row.change or 0.0
            rule = rf"Take $\Sigma/k_j$ away from the amplitude of the {body} before."
            slips = {"That adds it.": row.amplitude + change, "That takes it from 1.": 1 - change}
            return grid.worked(row.amplitude - change, rule, 1, slips)

        columns: list[list[int | str]] = []
        for i, (row, spring) in enumerate(zip(rows, springs[1:], strict=True)):
            amplitude = next_amplitude(rows[i - 1]) if i else "1"
            rule = rf"Multiply ${self.bodies[i].symbol}$ by the square of $\omega$."
            dynamic = grid.worked(
                row.dynamic_mass, rule, size, {r"$\omega$ is not squared.": bodies[i] * trial}
            )
            rule = rf"Multiply ${m}_i\omega^2$ by the amplitude of this {body}."
            force = grid.worked(
                row.inertia_force, rule, size, {"The amplitude is left out.": row.dynamic_mass}
            )
            rule = f"Add this {body}'s inertia {action} to the total so far"
            rule += f", which starts with the first {link}'s reaction, $-k_1$." if springs[0] else "."
            total = grid.worked(row.total, rule, size, {f"That is this {action} alone.": row.inertia_force})
            columns.append([amplitude, dynamic, force, total, "", ""])
            if row.change is not None:
                slips = {f"That divides this {action} alone, not the total.": row.inertia_force / spring}
                change = grid.worked(
                    row.change, f"Divide the total by the next {link}'s stiffness.", 1, slips
                )
                columns[-1][-2:] = q.number(float(spring), self.unit), change

        grid.title = "Holzer’s table"
        grid.note = "Work down each column in turn."
        grid.columns = [f"${each.symbol}$" for each in self.bodies]
        grid.row(self.heading(r"Frequency $\omega$", "rad/s"), [start])
        headings = (
            f"Amplitude ${x}_i$",
            self.heading(rf"${m}_i\omega^2$", self.unit),
            self.heading(rf"Inertia {action} ${m}_i\omega^2 {x}_i$", self.unit),
            self.heading(r"Total $\Sigma$, from $-k_1$" if springs[0] else r"Total $\Sigma$", self.unit),
            self.heading(f"Next {link} $k_j$", self.unit),
            r"$\Sigma/k_j$",
        )
        for heading, entries in zip(headings, zip(*columns, strict=True), strict=True):
            grid.row(heading, entries)
        if springs[-1]:
            grid.row("Amplitude at the wall", [next_amplitude(rows[-1])])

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
