"""How the worked solution shows Holzer's search: its trials, and the curve that they lie on."""

from collections.abc import Sequence

from vibexam.figures import Curve, Figure, Mark, plot
from vibexam.kit import Block, Equation, Quantity, Table
from vibexam.mechanics import holzer

from .._screening import plain
from ._tables import Layout


def search_working(
    layout: Layout, trials: Sequence[holzer.Trial], estimate: float, omega: Quantity, in_full: bool
) -> list[Block]:
    """The trials in brief, and where each comes from. With `in_full`, the first trial's table leads."""
    lowest = trials[0].omega
    first = layout.table(layout.rows(lowest), rf"Trial 1, at $\omega$ = {layout.frequency(lowest)}")
    return [
        *([first] if in_full else []),
        _summary(layout, trials),
        _interpolation(layout, trials, estimate, omega),
    ]


def _summary(layout: Layout, trials: Sequence[holzer.Trial]) -> Table:
    q, sources = layout.q, ["Lower end", "Upper end"]
    for count in range(2, len(trials)):
        a, b = sorted(trials.index(each) + 1 for each in holzer.closest(trials[:count]))
        sources.append(f"Line through {a} and {b}")
    rows = tuple(
        (
            str(number),
            source,
            q.number(omega, "rad/s"),
            *(q.number(row.amplitude) for row in layout.rows(omega)),
            q.number(residual / layout.residual_size),
        )
        for number, (source, (omega, residual)) in enumerate(zip(sources, trials, strict=True), 1)
    )
    bodies = (f"At ${body.symbol}$" for body in layout.bodies)
    header = ("Trial", "Chosen as", layout.heading(r"$\omega$", "rad/s"), *bodies, _residual_heading(layout))
    return Table(header, rows, "The amplitudes and the residual of each trial", row_headings=True)


def _interpolation(
    layout: Layout, trials: Sequence[holzer.Trial], estimate: float, omega: Quantity
) -> Equation:
    q, pair = layout.q, holzer.closest(trials)
    a, b = (q.tex(each.omega) for each in pair)
    R_a, R_b = (q.tex(each.residual / layout.residual_size) for each in pair)
    gap = f"{R_a} - {R_b}".replace("- -", "+ ")
    line = rf"{a} + ({b} - {a}) \times \frac{{{R_a}}}{{{gap}}}"
    if q.symbolic:
        line = rf"\left({line}\right){q.unit('rad/s').strip('$')}"
    return Equation(
        (omega.symbol, line, q.tex(estimate, "rad/s")), "The line through the two smallest residuals"
    )


def _residual_heading(layout: Layout) -> str:
    return "$R$" if layout.springs[-1] else layout.heading("$R$", layout.unit)


def residual_curve(layout: Layout, roots: Sequence[float], highest: float) -> Figure:
    """The residual from rest to the `highest` trial, with the roots that it passes."""
    m, springs = plain(layout.bodies), plain(layout.springs)
    omegas = [highest * i / 100 for i in range(101)]
    residuals = [holzer.residual(holzer.table(m, springs, omega)) / layout.residual_size for omega in omegas]
    reach = 1.25 * max(abs(R) for omega, R in zip(omegas, residuals, strict=True) if omega < roots[-1])
    return plot(
        [Curve(omegas, residuals)],
        layout.heading(r"Trial frequency $\omega$", "rad/s"),
        _residual_heading(layout),
        [Mark(root, 0, (rf"$\omega_{{{i}}}$" if len(roots) < 7 else "")) for i, root in enumerate(roots, 1)],
        y_limits=(-reach, reach),
        height=100,
    )
