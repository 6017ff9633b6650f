"""Holzer's search for the natural frequencies, for masses and for discs alike."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise

from vibexam.figures import Curve, Figure, Mark, mode_shapes, plot
from vibexam.kit import Block, Equation, Quantity, Worksheet
from vibexam.mechanics import chains, holzer
from vibexam.mechanics.chains import EXTRA_SPRINGS, Ends

from .._chains import mode_prompt
from ._tables import Layout, Words

WIDTH = 0.02  # of the last bracket
ORDINALS = ["first", "second", "third", *(f"{n}th" for n in range(4, 13))]


def structure(q: Worksheet, inertia: str) -> tuple[Ends, int]:
    """The ends, which two pinned lists settle by their lengths, and the number of bodies."""
    bodies, springs = q.pinned_size(inertia), q.pinned_size("k")
    fitting = [ends for ends, extra in EXTRA_SPRINGS.items() if springs - extra == bodies]
    if not bodies and springs:
        fitting = [ends for ends, extra in EXTRA_SPRINGS.items() if springs - extra >= min(3, springs + 1)]
    ends = q.choice("ends", list(EXTRA_SPRINGS), fitting if springs else None)
    usual = [3, 4] if ends == "free-free" else [3]
    return ends, q.count("n", usual, 2, **{inertia: 0, "k": EXTRA_SPRINGS[ends]})


def solve(q: Worksheet, m: list[Quantity], k: list[Quantity], ends: Ends, words: Words) -> None:
    roots, shapes = chains.natural_modes(m, k, ends)
    q.require(
        all(b > 1.000001 * a for a, b in pairwise(roots)),
        "the natural frequencies must be distinct enough for trials to part them",
    )
    q.prefer(
        all(b > 1.12 * a for a, b in pairwise(roots[:3])), "the lowest frequencies should lie well apart"
    )
    layout = Layout(q, *holzer.route(m, k, ends), words)
    q.text(
        f"Use Holzer's method, starting each table at ${layout.bodies[0].symbol}$. Bracket each natural "
        "frequency between two trials no more than 2% apart, and interpolate linearly. For a mode shape, "
        "work one more table at the frequency found."
        + (" Leave out the rigid-body motion at zero frequency." if ends == "free-free" else "")
    )
    layout.explain()
    q.note(
        "At a natural frequency the residual $R$, which is {residual}, must be zero. "
        "Widely spaced trials show where it changes sign.",
        residual=r"the last $\Sigma$" if ends == "free-free" else "the last row's amplitude, at the wall",
    )
    q.show(partial(_residual_curve, layout, roots))

    found = [_root(q, layout, i, roots, shape, ends) for i, shape in enumerate(shapes)]
    omegas, modes = [omega for omega, _ in found], [mode for _, mode in found]
    q.step("omega", omegas, "rad/s", "natural frequencies (lowest first)", show=False)
    title = "mode shapes (one to a row, lowest frequency first, each from left to right)"
    q.step("modes", modes, "", title, symbol=r"\Phi", mode=True, show=False)
    q.heading("The mode shapes")
    titles = [f"Mode {i + 1}" for i in range(len(modes))]
    q.show(lambda: mode_shapes(modes, ends, titles=titles, stations=[f"${body.symbol}$" for body in m]))

    for ordinal, (omega, mode) in zip(ORDINALS[:2], found, strict=False):
        q.ask(omega, marks=3)
        q.ask(mode, 2, mode_prompt(ordinal))
    _mistakes(q, m, k, ends, words, omegas, modes)


def _root(
    q: Worksheet, layout: Layout, i: int, roots: list[float], shape: list[float], ends: Ends
) -> tuple[Quantity, list[Quantity]]:
    """Two trials, the frequency between them, and the table there that gives the mode."""
    ordinal, number = ORDINALS[i], i + 1
    bracket = holzer.bracket(roots[i], roots, WIDTH)
    trials = q.step(f"trials_{number}", bracket, "rad/s", "trial frequencies", show=False)
    tables = [layout.rows(trial) for trial in trials]
    estimate = holzer.interpolate(*trials, *map(holzer.residual, tables))
    title = f"{ordinal} natural frequency"
    omega = q.step(f"omega_{number}", estimate, "rad/s", title, exact=roots[i], show=False)
    rows = layout.rows(omega)
    q.heading(f"The {title}")
    q.show(partial(_working, layout, trials, tables, estimate, omega, rows))

    amplitudes = [row.amplitude for row in (rows[::-1] if ends == "fixed-free" else rows)]
    amplitudes = chains.rescaled(amplitudes, shape)
    errors = [abs(float(found) - exact) for found, exact in zip(amplitudes, shape, strict=True)]
    q.require(
        sum(errors) < 1e-4 * max(map(abs, shape)),
        "the inertias and stiffnesses must be alike enough for Holzer's table to keep its accuracy",
    )
    if ends == "fixed-free":
        q.note("Read the amplitudes from the wall outward, and divide them by the first.")
    symbol = rf"\{{{layout.words.x}\}}_{{{number}}}"
    return omega, q.step(
        f"mode_{number}", amplitudes, "", f"{ordinal} mode shape", symbol=symbol, mode=True, exact=shape
    )


def _working(
    layout: Layout,
    trials: Sequence[float],
    tables: Sequence[list[holzer.Row]],
    estimate: float,
    omega: Quantity,
    rows: list[holzer.Row],
) -> list[Block]:
    q = layout.q
    low, high = (f"{trial:.9g}" for trial in trials)
    before, after = (q.tex(abs(holzer.residual(table)) / layout.residual_size) for table in tables)
    line = rf"{low} + ({high} - {low}) \times \frac{{{before}}}{{{before} + {after}}}"
    factor = q.unit("rad/s").strip("$") if q.symbolic else ""
    interpolated, exact = q.tex(estimate, "rad/s"), q.tex(omega, "rad/s")
    unit = rf"\,{factor}" if factor else r"\ \mathrm{rad/s}"
    closer = ", where closer trials would settle" if interpolated != exact else ""
    return [
        *(
            layout.table(table, rf"Trial at $\omega = {trial}{unit}$")
            for trial, table in zip((low, high), tables, strict=True)
        ),
        Equation(
            (omega.symbol, rf"\left({line}\right){factor}" if factor else line, interpolated),
            "The residual changes sign. Interpolating to zero,",
        ),
        layout.table(rows, f"At ${omega.symbol} = {exact}${closer}"),
    ]


def _residual_curve(layout: Layout, roots: list[float]) -> Figure:
    free = not layout.springs[-1]
    m, springs = list(map(float, layout.bodies)), list(map(float, layout.springs))
    omegas = [1.12 * roots[-1] * i / 140 for i in range(141)]
    residuals = [holzer.residual(holzer.table(m, springs, omega)) / layout.residual_size for omega in omegas]
    reach = 1.25 * max(abs(R) for omega, R in zip(omegas, residuals, strict=True) if omega < roots[-1])
    return plot(
        [Curve(omegas, residuals)],
        layout.heading(r"Trial frequency $\omega$", "rad/s"),
        layout.heading("$R$", layout.unit) if free else "Residual $R$",
        [Mark(root, 0, (rf"$\omega_{{{i}}}$" if len(roots) < 7 else "")) for i, root in enumerate(roots, 1)],
        y_limits=(-reach, reach),
        height=120,
    )


def _mistakes(
    q: Worksheet,
    m: list[Quantity],
    k: list[Quantity],
    ends: Ends,
    words: Words,
    omegas: list[Quantity],
    modes: list[list[Quantity]],
) -> None:
    body, action, *_ = words
    if ends == "free-free":
        wrong, _ = chains.natural_modes(m[-2::-1], k[::-1])
        why = f"At a free end the total inertia {action} must vanish, not the last amplitude."
    else:
        opened: Ends = "fixed-free" if ends == "fixed-fixed" else "free-free"
        wrong, _ = chains.natural_modes(m, k[:-1] if ends == "fixed-fixed" else k[1:], opened)
        why = f"At a fixed end the amplitude must vanish, not the total {action}."
    q.mistake(omegas[0], wrong[0], why)
    for lower, higher in pairwise(omegas[:3]):
        q.mistake(lower, higher, "That is the next natural frequency up: the trials stepped over a root.")
    if not q.symbolic:
        q.mistake(
            omegas, [float(omega) / 1000**0.5 for omega in omegas], "Convert the stiffnesses from kN to N."
        )
    if ends == "fixed-free":
        q.mistake(
            modes[0], modes[0][::-1], f"That starts at the free end. Start with the {body} at the wall."
        )
