"""Stodola's method as it is set out by hand, for masses and for discs alike."""

import math
from functools import partial
from typing import NamedTuple

from vibexam.figures import mode_shapes
from vibexam.kit import Quantity, Table, Worksheet, pi, sqrt
from vibexam.mechanics import chains, stodola

from .._chains import mode_prompt

CHANGE = 0.01


class Words(NamedTuple):
    motion: str
    action: str
    link: str
    x: str  # the symbol of the motion


def solve(q: Worksheet, m: list[Quantity], k: list[Quantity], words: Words) -> None:
    motion, action, link, x = words
    q.text(
        f"Use Stodola's method, starting from equal {motion}s. Scale each trial's result so that its first "
        f"entry is 1, and stop when a trial changes no entry by more than {CHANGE:.0%} of that entry's value."
    )
    q.note(
        f"A body's inertia {action} is its inertia times $\\omega^2$ times its assumed {motion}. Each {link} "
        f"carries the inertia {action}s of the bodies beyond it; dividing by its stiffness gives its own "
        f"{motion}. Adding these up from the wall gives each body's calculated {motion}. Scaled, those are "
        f"the next trial's assumed {motion}s."
    )
    trials = stodola.iterate(m, k, CHANGE)
    for number, trial in enumerate(trials, 1):
        q.show(partial(_table, q, trial, m, k, words, f"Trial {number}"))
    q.note("Further trials would change the shape a little more, and settle on these values.")
    exact = chains.natural_modes(m, k)[1][0]
    mode = q.step(
        "mode_1",
        trials[-1].shape,
        "",
        "fundamental mode shape",
        symbol=f"\\{{{x}\\}}",
        mode=True,
        exact=exact,
    )
    q.show(lambda: mode_shapes([mode], stations=[f"${body.symbol}$" for body in m]))

    q.note(f"In that shape the calculated {motion}s must equal the assumed ones, which fixes $\\omega$.")
    last = stodola.trial(m, k, mode)
    q.show(partial(_table, q, last, m, k, words, "The settled shape"))
    assumed = q.step(
        "assumed", sum(mode), "", f"sum of the assumed {motion}s", symbol=f"\\Sigma {x}", formula=""
    )
    per_unit = f"sum of the calculated {motion}s, divided by $\\omega^2$"
    # A hand solution takes these from its last trial, whose assumed shape may be out by the stopping rule.
    total = sum(last.deflections) * q.constant(1, also=[1 + CHANGE])
    calculated = q.step("calculated", total, "s^2", per_unit, symbol="\\Sigma y", formula="")
    omega = q.step("omega_1", sqrt(assumed / calculated), "rad/s", "fundamental natural frequency")
    f = q.step("f_1", omega / (2 * pi), "Hz", "fundamental frequency in hertz", show=not q.symbolic)

    q.ask(mode, marks=5, prompt=mode_prompt("fundamental"))
    q.ask(omega, marks=3)
    if not q.symbolic:
        q.ask(f, marks=1)
    too_soon = "One trial is not enough: the shape has yet to settle."
    q.mistake(mode, trials[0].shape, too_soon)
    if abs(float(trials[0].omega) / float(omega) - 1) > 0.05:  # a poor shape can still give a fair frequency
        q.mistake(omega, trials[0].omega, too_soon)
    q.mistake(
        mode,
        [each / last.extensions[0] for each in last.extensions],
        f"Those are the {link}s' own {motion}s. Add them up from the fixed end.",
    )


def _table(
    q: Worksheet, trial: stodola.Trial, m: list[Quantity], k: list[Quantity], words: Words, caption: str
) -> Table:
    """A column for each link and each body, in the order that they are joined."""

    def row(title: str, values: list[float], unit: str = "", links: bool = False) -> tuple[str, ...]:
        if not unit:
            heading, power = title, 0
        elif q.symbolic:
            inertia = q.unit(m[0].unit).strip("$")
            heading, power = rf"{title} ÷ $({inertia}\omega^2{'/k' if unit == 's^2' else ''})$", 0
        else:  # one power of ten for all the forces, and one for all the deflections
            largest = trial.deflections[-1] if unit == "s^2" else trial.spring_forces[0]
            power = 0 if 0.1 <= largest < 1e5 else 3 * math.floor(math.log10(largest) / 3)
            heading = rf"{title} ÷ $\omega^2$ ({f'$10^{{{power}}}$ ' if power else ''}{q.unit(unit)})"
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
