"""The table of one trial: as the solution prints it, and for a student to fill in."""

import math
from typing import NamedTuple

from vibexam.kit import Grid, Quantity, Table, Worksheet
from vibexam.mechanics import stodola


class Words(NamedTuple):
    motion: str
    action: str
    link: str
    x: str  # the symbol of the motion


def table(
    q: Worksheet, trial: stodola.Trial, m: list[Quantity], k: list[Quantity], words: Words, caption: str
) -> Table:
    """A column for each link and each body, in the order that they are joined."""

    def row(title: str, values: list[float], unit: str = "", links: bool = False) -> tuple[str, ...]:
        heading, power = _heading(q, trial, m, title, unit)
        numbers = [q.number(float(value) / 10**power, unit) for value in values]
        return (heading, *(cell for each in numbers for cell in ((each, "") if links else ("", each))))

    motion, action, link, _ = words
    rows = (
        row(f"Assumed {motion}", list(trial.assumed)),
        row(f"Inertia {action}", trial.inertia_forces, m[0].unit),
        row(f"{link.capitalize()} {action}", trial.spring_forces, m[0].unit, links=True),
        row(f"{link.capitalize()} {motion}", trial.extensions, "s^2", links=True),
        row(f"Calculated {motion}", trial.deflections, "s^2"),
        row("Scaled", trial.shape),
    )
    header = ("", *(f"${each.symbol}$" for pair in zip(k, m, strict=True) for each in pair))
    return Table(header, rows, caption, row_headings=True)


def _heading(q: Worksheet, trial: stodola.Trial, m: list[Quantity], title: str, unit: str) -> tuple[str, int]:
    """A row's heading and its power of ten: one for all the forces, and one for all the deflections."""
    if not unit:
        return title, 0
    if q.symbolic:
        inertia = q.unit(m[0].unit).strip("$")
        return rf"{title} ÷ $({inertia}\omega^2{'/k' if unit == 's^2' else ''})$", 0
    largest = trial.deflections[-1] if unit == "s^2" else trial.spring_forces[0]
    power = 0 if 0.1 <= largest < 1e5 else 3 * math.floor(math.log10(largest) / 3)
    return rf"{title} ÷ $\omega^2$ ({f'$10^{{{power}}}$ ' if power else ''}{q.unit(unit)})", power


def fill_in(q: Worksheet, m: list[Quantity], k: list[Quantity], words: Words, grid: Grid) -> None:
    """Any trial, from the shape that the student assumes."""
    motion, action, link, _ = words
    bodies, springs = [grid.traced(each) for each in m], [grid.traced(each) for each in k]
    assumed = [grid.traced(1) for _ in m]
    trial, places = stodola.trial(bodies, springs, assumed), range(len(m))
    forces, totals, extensions, deflections = trial[1:]

    def scale(title: str, unit: str) -> tuple[str, float]:
        heading, power = _heading(q, trial, m, title, unit)
        return heading, 10**power * q.size(unit)

    grid.title = "Stodola’s table"
    grid.note = f"For the next trial, type your scaled {motion}s as the assumed ones."
    grid.columns = [f"${spring.symbol}$, ${body.symbol}$" for spring, body in zip(k, m, strict=True)]
    grid.row(f"Assumed {motion}", [grid.chosen(each, start="1") for each in assumed])

    heading, size = scale(f"Inertia {action}", m[0].unit)
    rule = f"Multiply ${{}}$ by its assumed {motion}."
    left_out = f"The assumed {motion} is left out."
    grid.row(
        heading,
        [grid.worked(forces[i], rule.format(m[i].symbol), size, {left_out: bodies[i]}) for i in places],
    )

    heading, size = scale(f"{link.capitalize()} {action}", m[0].unit)
    rule = f"A {link} carries the inertia {action}s of all the bodies beyond it, so add from the free end."
    cells = []
    for i in reversed(places):
        slips = {
            f"That is one body's inertia {action} alone.": forces[i],
            "That is added up from the wall.": sum(forces[: i + 1]),
        }
        cells.append(grid.worked(totals[i], rule, size, slips))
    grid.row(heading, cells[::-1])

    heading, size = scale(f"{link.capitalize()} {motion}", "s^2")
    cells = []
    for i in places:
        slips = {f"That uses the inertia {action}, not the {link} {action}.": forces[i] / springs[i]}
        cells.append(
            grid.worked(extensions[i], f"Divide the {link} {action} by ${k[i].symbol}$.", size, slips)
        )
    grid.row(heading, cells)

    heading, size = scale(f"Calculated {motion}", "s^2")
    rule = f"Add up the {link} {motion}s from the wall to this body."
    cells = []
    for i in places:
        slips = {
            f"That is one {link}'s {motion} alone.": extensions[i],
            "That is added up from the free end.": sum(extensions[i:]),
        }
        cells.append(grid.worked(deflections[i], rule, size, slips))
    grid.row(heading, cells)

    rule, by_last = f"Divide the calculated {motion} by the first one.", "That is scaled by the last entry."
    scaled = [
        grid.worked(trial.shape[i], rule, 1, {by_last: deflections[i] / deflections[-1]}) for i in places[1:]
    ]
    grid.row("Scaled", ["1", *scaled])
