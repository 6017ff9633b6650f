"""Holzer's search for the natural frequencies, for masses and for discs alike."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise

from vibexam.figures import mode_shapes
from vibexam.kit import Quantity, Worksheet, natural_modes
from vibexam.mechanics import chains, holzer
from vibexam.mechanics.chains import EXTRA_SPRINGS, Ends

from .._chains import lists, mode_prompt, ordinal, pinned_size, sources, vector
from .._screening import Screen, plain
from ._ranges import CHANGE, Range, ranges
from ._tables import Layout, Words
from ._working import residual_curve, search_working


def structure(q: Worksheet, inertia: str) -> tuple[Ends, int]:
    """The ends, which two pinned lists settle by their lengths, and the number of bodies."""
    bodies, springs = pinned_size(q, inertia), pinned_size(q, "k")
    fitting = [ends for ends, extra in EXTRA_SPRINGS.items() if springs - extra == bodies]
    if not bodies and springs:
        fitting = [ends for ends, extra in EXTRA_SPRINGS.items() if springs - extra >= min(3, springs + 1)]
    ends = q.choice("ends", list(EXTRA_SPRINGS), fitting if springs else None)
    usual = [3, 4] if ends == "free-free" else [3]
    return ends, q.count("n", usual, 2, **lists(**{inertia: 0, "k": EXTRA_SPRINGS[ends]}))


def solve(q: Worksheet, m: list[Quantity], k: list[Quantity], ends: Ends, words: Words) -> None:
    """State the method, work its tables and ask the parts, for masses or for discs."""
    roots, shapes = natural_modes(m, k, ends)
    q.require(
        all(b > 1.000001 * a for a, b in pairwise(roots)),
        "the natural frequencies must be distinct enough for trials to part them",
    )
    q.prefer(
        all(b > 1.12 * a for a, b in pairwise(roots[:3])), "the lowest frequencies should lie well apart"
    )
    layout = Layout(q, *holzer.route(m, k, ends), words)
    numbers = range(1, len(roots) + 1)
    asked = [number for number in numbers if _wanted(q, number)] or [1]
    data = Screen(q, *sources(q, words.m, "k"))
    limits = dict(enumerate(ranges(data, layout.bodies, layout.springs, roots, asked), 1))
    _instruct(layout, ends, {n: limits[n] for n in asked})
    layout.explain()
    q.note(f"At a natural frequency the residual $R$, which is {_residual_words(layout)}, is zero.")
    _first_table(layout, limits[asked[0]][0])
    q.offer(partial(layout.fill_in, limits[asked[0]][0]))

    found = [_root(layout, ends, n, limits[n], roots[n - 1], shapes[n - 1], asked) for n in numbers]
    omegas, modes = [omega for omega, _ in found], [mode for _, mode in found]
    q.step("omega", omegas, "rad/s", "natural frequencies (lowest first)", show=False)
    title = "mode shapes (one to a row, lowest frequency first, each from left to right)"
    q.step("modes", modes, "", title, symbol=r"\Phi", mode=True, show=False)
    q.show(partial(residual_curve, layout, roots[: asked[-1]], limits[asked[-1]][1]))
    if drawn := [n for n in asked if _wants_shape(q, n)]:
        titles, stations = [f"Mode {n}" for n in drawn], [f"${body.symbol}$" for body in m]
        q.show(lambda: mode_shapes([modes[n - 1] for n in drawn], ends, titles=titles, stations=stations))

    for number, (omega, mode) in enumerate(found[:2], 1):
        q.ask(omega, marks=3)
        q.ask(mode, 2, mode_prompt(ordinal(number)))
    _mistakes(q, m, k, ends, words, omegas, modes)


def _wants_shape(q: Worksheet, number: int) -> bool:
    return q.wants(f"mode_{number}", number <= 2) or q.wants("modes")


def _wanted(q: Worksheet, number: int) -> bool:
    return _wants_shape(q, number) or q.wants(f"omega_{number}") or q.wants("omega")


def _instruct(layout: Layout, ends: Ends, limits: dict[int, Range]) -> None:
    q = layout.q
    opening = (
        f"Use Holzer's method, starting each table with an amplitude of 1 at ${layout.bodies[0].symbol}$."
    )
    if ends == "free-free":
        opening += " Leave out the rigid-body motion at zero frequency."
    places = [
        f"the {ordinal(number)} {'' if i else 'natural frequency '}between {layout.frequency(low)} and "
        f"{layout.frequency(high)}"
        for i, (number, (low, high)) in enumerate(limits.items())
    ]
    listed = places[0] if len(places) == 1 else f"{', '.join(places[:-1])}, and {places[-1]}"
    closing = ""
    if any(_wants_shape(q, number) for number in limits):
        closing = " For a mode shape, work one more table at the frequency found."
    if q.multiple_choice and all(q.wants(f"omega_{number}", True) for number in limits):
        # A range would rule out options with no working.
        q.text(f"{opening} Take the options for each frequency as trial values.{closing}")
        q.note(f"The right option leaves almost no residual. Without options, look for {listed}.")
        return
    q.text(
        f"{opening} Look for {listed}. Work a table at each end of the range. Take each further trial from "
        "the straight line through the two smallest residuals so far, and stop at an estimate that is "
        f"within {CHANGE:.0%} of the estimate before it.{closing}"
    )


def _residual_words(layout: Layout) -> str:
    if layout.springs[-1]:
        return "the amplitude that the table gives at the wall where it ends"
    return f"the sum of all the inertia {layout.words.action}s"


def _first_table(layout: Layout, omega: float) -> None:
    """The amplitudes and the residual of the first trial, which an exam may ask for."""
    q, (body, action, link, _, x), springs = layout.q, layout.words, layout.springs
    rows = layout.rows(
        q.step("trial_omega", omega, "rad/s", "first trial frequency", symbol=r"\omega", show=False)
    )
    title = "amplitudes in the first table, after the first"
    numbers = range(1, len(rows) + 1) if springs[0] or not springs[-1] else range(len(rows), 0, -1)
    found = [
        q.step(f"trial_x_{i}", row.amplitude, "", title, symbol=f"{x}_{{{i}}}", show=False)
        for i, row in zip(numbers[1:], rows[1:], strict=True)
    ]
    amplitudes = q.step("trial_amplitudes", found, "", title, symbol=x, show=False)
    forces = [row.dynamic_mass * each for row, each in zip(rows, [1, *amplitudes], strict=True)]
    total = sum(forces) - springs[0]
    left_over, unit = (amplitudes[-1] - total / springs[-1], "") if springs[-1] else (total, layout.unit)
    R = q.step("trial_residual", left_over, unit, "residual of the first table", symbol="R", show=False)

    table = rf"In the table at $\omega$ = {layout.frequency(omega)}"
    *others, last = (f"${each.symbol}$" for each in layout.bodies[1:])
    which = (
        f"amplitudes of {', '.join(others)} and {last}, in that order" if others else f"amplitude of {last}"
    )
    q.ask(amplitudes, 2, f"{table}, find the {which}.", usual=False)
    q.ask(R, 2, f"{table}, find the residual $R$: {_residual_words(layout)}, with its sign.", usual=False)
    if q.wants("trial_amplitudes"):
        m, k = plain(layout.bodies), plain(springs)
        added = holzer.table([-each for each in m], k, omega)
        why = rf"The inertia {action}s take away from the amplitude: the next is ${x}_i - \Sigma/k_j$."
        q.mistake(amplitudes, [row.amplitude for row in added[1:]], why)
        if springs[0]:
            loose = holzer.table(m, [0, *k[1:]], omega)
            why = (
                f"The total must start with the reaction of the {link} between the wall and the first {body}."
            )
            q.mistake(amplitudes, [row.amplitude for row in loose[1:]], why)
    if q.wants("trial_residual") and not springs[-1]:
        q.mistake(R, forces[-1], f"That is the last {body}'s inertia {action} alone. Add up all of them.")


def _root(
    layout: Layout,
    ends: Ends,
    number: int,
    limits: Range,
    root: float,
    shape: Sequence[float],
    asked: Sequence[int],
) -> tuple[Quantity, list[Quantity]]:
    """The trials, the frequency that they point to, and the table there that gives the mode."""
    q = layout.q
    title, symbol = "ends of the range searched", rf"\omega^{{({number})}}"
    low, high = q.step(f"trials_{number}", limits, "rad/s", title, symbol=symbol, show=False)
    trials, estimate = holzer.search(layout.bodies, layout.springs, low, high, CHANGE)
    title = f"{ordinal(number)} natural frequency"
    omega = q.step(f"omega_{number}", estimate, "rad/s", title, exact=root, show=False)
    rows = layout.rows(omega)
    amplitudes = [row.amplitude for row in (rows[::-1] if ends == "fixed-free" else rows)]
    amplitudes = chains.rescaled(amplitudes, shape)
    errors = [abs(float(found) - exact) for found, exact in zip(amplitudes, shape, strict=True)]
    q.require(
        sum(errors) < 1e-4 * max(map(abs, shape)),
        "the inertias and stiffnesses must be alike enough for Holzer's table to keep its accuracy",
    )
    if number in asked:
        q.heading(f"The {title}")
        q.show(partial(search_working, layout, trials, estimate, omega, in_full=number == asked[0]))
    if number in asked and _wants_shape(q, number):
        exact = q.tex(omega, "rad/s")
        closer = "" if exact == q.tex(estimate, "rad/s") else ", where further trials would settle"
        q.show(partial(layout.table, rows, f"At ${omega.symbol} = {exact}${closer}"))
        how = "Read from the wall outward and divided by the first, the" if ends == "fixed-free" else "The"
        q.note(f"{how} amplitudes are the {ordinal(number)} mode shape: {vector(q, shape)}.")
    title, symbol = f"{ordinal(number)} mode shape", rf"\{{{layout.words.x}\}}_{{{number}}}"
    return omega, q.step(
        f"mode_{number}", amplitudes, "", title, symbol=symbol, mode=True, exact=shape, show=False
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
        q.mistake(k, [float(each) / 1000 for each in k], "Convert the stiffnesses from kN to N.")
    if ends == "fixed-free":
        q.mistake(
            modes[0], modes[0][::-1], f"That starts at the free end. Start with the {body} at the wall."
        )
