"""Stodola's method as it is set out by hand, for masses and for discs alike."""

from collections.abc import Sequence
from functools import partial
from itertools import accumulate

from vibexam.figures import mode_shapes
from vibexam.kit import Quantity, Table, Worksheet, natural_modes, pi, sqrt
from vibexam.mechanics import stodola

from .._chains import mode_prompt, sources, vector
from .._screening import Screen, plain
from ._tables import Words, fill_in, table

CHANGE = 0.01


def screen(q: Worksheet, inertia: str, m: list[Quantity], k: list[Quantity]) -> None:
    """Every paper takes the same number of trials. `inertia` is the name of the list `m`."""
    data = Screen(q, *sources(q, inertia, "k"))

    def needed(change: float) -> int:
        return len(stodola.iterate(plain(m), plain(k), change))

    trials = data.trials("trials", 4, needed(CHANGE))
    # Drawn data meets the rule with room to spare, so that rounding seldom costs a student another trial.
    changes = [0.7 * CHANGE, 1.4 * CHANGE] if data.drawn else [CHANGE]
    data.prefer(all(needed(change) == trials for change in changes), f"it should take {trials} trials")


def solve(q: Worksheet, m: list[Quantity], k: list[Quantity], words: Words) -> None:
    """State the method, work its trials and ask the parts, for masses or for discs."""
    motion, action, link, x = words
    q.text(
        f"Use Stodola's method, starting from equal {motion}s. Scale each trial's result so that its first "
        f"entry is 1, and stop when a trial changes no entry by more than {CHANGE:.0%} of that entry's value."
    )
    q.note(
        f"Each {link} carries the inertia {action}s of the bodies beyond it. The {link}s' own {motion}s, "
        f"added up from the wall and scaled, are the next trial's assumed {motion}s."
    )
    first = stodola.trial(m, k, [1.0] * len(m))
    q.show(partial(table, q, first, m, k, words, "Trial 1"))
    q.offer(partial(fill_in, q, m, k, words))
    trials = [first, *stodola.iterate_from(m, k, _first_results(q, first, words), CHANGE)]
    q.show(partial(table, q, trials[-1], m, k, words, f"Trial {len(trials)}, the last"))

    exact, title = natural_modes(m, k)[1][0], "fundamental mode shape"
    mode = q.step(
        "mode_1", trials[-1].shape, "", title, symbol=rf"\{{{x}\}}", mode=True, exact=exact, show=False
    )
    settled = stodola.trial(m, k, mode)
    q.show(partial(_summary, q, trials, settled, words))
    title = f"sum of the assumed {motion}s"
    assumed = q.step("assumed", sum(mode), "", title, symbol=rf"\Sigma {x}", show=False)
    # A hand solution takes these from its last trial, whose assumed shape may be out by the stopping rule.
    total = sum(settled.deflections) * q.constant(1, also=[1 + CHANGE])
    title = rf"sum of the calculated {motion}s, divided by $\omega^2$"
    calculated = q.step("calculated", total, "s^2", title, symbol=r"\Sigma y", show=False)
    q.note(
        rf"The mode shape is $\{{{x}\}}$ = {vector(q, mode)}. In that shape the "
        rf"calculated {motion}s, $\omega^2 y$, add up to the assumed ones."
    )
    omega = q.step("omega_1", sqrt(assumed / calculated), "rad/s", "fundamental natural frequency")
    in_hertz = q.wants("f_1", not q.symbolic)
    f = q.step("f_1", omega / (2 * pi), "Hz", "fundamental frequency in hertz", show=in_hertz)
    q.show(lambda: mode_shapes([mode], stations=[f"${body.symbol}$" for body in m]))

    q.ask(mode, marks=5, prompt=mode_prompt("fundamental"))
    q.ask(omega, marks=3)
    if not q.symbolic:
        q.ask(f, marks=1)
    too_soon = "One trial is not enough: the shape has yet to settle."
    q.mistake(mode, first.shape, too_soon)
    if abs(float(first.omega) / float(omega) - 1) > 0.05:  # a poor shape can still give a fair frequency
        q.mistake(omega, first.omega, too_soon)
    q.mistake(mode, _scaled(settled.extensions), _not_added(words))


def _first_results(q: Worksheet, first: stodola.Trial, words: Words) -> list[Quantity]:
    """The shape and the frequency from the first trial, which an exam may ask for."""
    motion, action, link, x = words
    title = f"calculated {motion}s of the first trial"
    shape = q.step("trial_1", first.shape, "", title, symbol=rf"\{{{x}\}}^{{(1)}}", mode=True, show=False)
    prompt = f"Find the {title}, from left to right, scaled so that the first is 1."
    q.ask(shape, 4, prompt, usual=False)
    estimate = sqrt(len(shape) / (first.deflections[0] * sum(shape)))
    title = "frequency from the first trial"
    omega = q.step("omega_trial_1", estimate, "rad/s", title, symbol=r"\omega^{(1)}", show=False)
    prompt = (
        rf"Find $\omega^{{(1)}}$, the frequency at which the first trial's calculated {motion}s have the "
        "same sum as its assumed ones."
    )
    q.ask(omega, 1, prompt, usual=False)
    if q.wants("trial_1"):  # later trials heal these, so they show in no other part
        q.mistake(shape, _scaled(first.extensions), _not_added(words))
        rows = zip(first.inertia_forces, first.spring_forces, first.extensions, strict=True)
        alone = accumulate(float(own) / float(total) * float(stretch) for own, total, stretch in rows)
        why = f"Each {link} carries the inertia {action}s of all the bodies beyond it, not just the next."
        q.mistake(shape, _scaled(list(alone)), why)
    return shape


def _scaled(values: Sequence[float]) -> list[float]:
    return [float(each) / float(values[0]) for each in values]


def _not_added(words: Words) -> str:
    return f"Those are the {words.link}s' own {words.motion}s. Add them up from the fixed end."


def _summary(q: Worksheet, trials: list[stodola.Trial], settled: stodola.Trial, words: Words) -> Table:
    """A row for each trial, and one for the shape that further trials would settle on."""
    named = [*((str(number), each) for number, each in enumerate(trials, 1)), ("Limit", settled)]
    rows = tuple((name, *map(q.number, each.shape), q.number(each.omega, "rad/s")) for name, each in named)
    omega = rf"$\omega$ ÷ {q.unit('rad/s')}" if q.symbolic else r"$\omega$ (rad/s)"
    entries = (f"${words.x}_{{{i}}}$" for i in range(1, len(settled.shape) + 1))
    return Table(("Trial", *entries, omega), rows, "The result of each trial", row_headings=True)
