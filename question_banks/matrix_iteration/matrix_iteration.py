import math
from collections.abc import Sequence
from typing import NamedTuple

from vibexam.figures import mode_shapes
from vibexam.kit import Quantity, Worksheet, natural_modes, sqrt, steps, template, ways
from vibexam.mechanics import chains, iteration
from vibexam.mechanics.iteration import Matrix, Vector

from .._chains import IN_PARALLEL, describe_masses, lists, mode_prompt, ordinal, vector
from .._screening import plain
from ._starts import CHANGE, dynamic, flexibility, starts
from ._working import iterates_table, orthogonality


class Mode(NamedTuple):
    omega: Quantity
    shape: list[Quantity]


@template(
    "matrix-iteration",
    topic="matrix-iteration",
    title="Modes of a chain by matrix iteration",
    level=3,
    symbols={"m": "kg", "k": "N/m"},
)
def matrix_iteration(q: Worksheet) -> None:
    n = q.count("n", [3], least=2, **lists(m=0, k=0))
    q.require(n <= 4, "the chain can have at most 4 masses")
    # Light and heavy masses together bring the first two modes close, which sweeping needs.
    m = ways.masses(q, [*steps(2, 7), *steps(18, 28, 2)], n, multiples=[1, 2, 3, 8, 9, 10])
    # Sweeping magnifies rounding, so the stiffnesses are those whose flexibilities need none.
    k = ways.stiffnesses(q, [200, 250, 400, 500], n, unit="N/m", multiples=[2, 4, 5])
    roots, shapes = natural_modes(m, k)
    highest = max(number for number in range(1, n + 1) if _wanted(q, number))
    start = starts(q, m, k, plain(roots), [plain(each) for each in shapes], sweeps=highest > 1)
    describe_masses(q, m, k)
    later = "".join(
        f" Then sweep that mode out{' too' if number > 2 else ''}, and start from {vector(q, each)} for the "
        f"{ordinal(number)}."
        for number, each in enumerate(start[1:highest], 2)
    )
    q.text(
        f"Use matrix iteration with the flexibility matrix. Start from {vector(q, start[0])} for the first "
        f"mode.{later} Scale each iterate so that its first entry is 1, and stop when an iteration changes "
        f"no entry by more than {CHANGE:.0%} of the largest entry."
    )

    D = _dynamic_matrix(q, m, k)
    iterates = _first_iterates(q, D, start[0])
    modes = [_settled(q, 1, D, iterates, shapes[0], shown=True)]
    for number in range(2, n + 1):
        shown, lower = number <= highest, [mode.shape for mode in modes]
        if shown:
            q.heading(f"The {ordinal(number)} mode")
        S = _sweeping_matrix(q, m, lower, shown)
        if number > len(start):
            modes.append(_last(q, m, k, [row[-1] for row in S], shapes[-1], shown))
            continue
        how = {"symbol": f"[D_{number}]", "formula": f"[D][S_{number - 1}]", "show": shown}
        swept = q.step(f"D_{number}", iteration.times(D, S), "s^2", "swept dynamic matrix", **how)
        found = iteration.iterate(swept, start[number - 1], CHANGE)
        modes.append(_settled(q, number, swept, found, shapes[number - 1], shown))
        if shown and number == 2:
            q.show(lambda: orthogonality(q, m, modes[0].shape, modes[1].shape))

    hint = f"; take the {ordinal(n)} from the equation of motion of $m_2$" if n > 2 else ""
    title = f"natural frequencies (lowest first{hint})"
    q.step("omega", [mode.omega for mode in modes], "rad/s", title, show=False)
    title, rows = "mode shapes (one to a row, lowest frequency first)", [mode.shape for mode in modes]
    q.step("modes", rows, "", title, symbol=r"\Phi", mode=True, show=False)
    titles = [f"Mode {number}" for number in range(1, highest + 1)]
    q.show(lambda: mode_shapes(rows[:highest], titles=titles, stations=[f"${each.symbol}$" for each in m]))

    for number, mode in enumerate(modes[:2], 1):
        q.ask(mode.shape, 3, mode_prompt(ordinal(number)))
        q.ask(mode.omega, marks=2)
    q.mistake(modes[0].shape, iterates[0].shape, "One iteration is not enough: the shape has yet to settle.")
    q.mistake(
        list(modes[0]),
        [roots[-1], shapes[-1]],
        "That is the highest mode, which iterating with the stiffness matrix finds. Use the flexibilities.",
    )
    q.mistake(list(modes[1]), list(modes[0]), "That is the first mode again. Sweep it out first.")


def _wanted(q: Worksheet, number: int) -> bool:
    """Whether the exam asks for anything that belongs to this mode. Every solution starts with the first."""
    own = [f"{name}_{number}" for name in ("omega", "mode", "lambda", "D")]
    names = [*own, f"S_{number - 1}", f"sweep_{number - 1}", "omega", "modes"]
    return number == 1 or any(q.wants(name, number == 2) for name in names)


def _dynamic_matrix(q: Worksheet, m: list[Quantity], k: list[Quantity]) -> list[list[Quantity]]:
    q.note(
        r"$a_{ij}$ is the sum of $1/k$ over the springs to the left of both masses. A mode satisfies "
        r"$[D]\{x\} = \lambda\{x\}$, with $\lambda = 1/\omega^2$, so repeated multiplication by $[D]$ brings "
        "out the lowest."
    )
    a = q.step("a", flexibility(k), "mm/N", "flexibility matrix", symbol="[a]")
    D = q.step("D", dynamic(a, m), "s^2", "dynamic matrix", symbol="[D]", formula="[a][M]")
    q.ask(a, 1, "Find $[a]$, the flexibility matrix.", usual=False)
    q.ask(
        D, 1, "Find the dynamic matrix, $[D] = [a][M]$, where $[a]$ is the flexibility matrix.", usual=False
    )
    if q.wants("a") or q.wants("D"):
        places = range(len(k))
        q.mistake(a, [[1 / sum(plain(k)[: min(i, j) + 1]) for j in places] for i in places], IN_PARALLEL)
    if q.wants("D"):
        why = "That is $[M][a]$. In $[a][M]$ each mass multiplies a column, not a row."
        q.mistake(D, [list(column) for column in zip(*D, strict=True)], why)
    return D


def _first_iterates(q: Worksheet, D: Matrix, start: Vector) -> list[iteration.Iterate]:
    """Those for the first mode. An exam may ask for the first of them."""
    first = iteration.iterate(D, start, change=math.inf)[0]
    title, symbol = "result of the first iteration", r"\{X\}^{(1)}"
    shape = q.step("iterate_1", first.shape, "", title, symbol=symbol, mode=True, show=False)
    q.ask(shape, 2, f"Find the {title} for the first mode, scaled so that its first entry is 1.", usual=False)
    return [first, *iteration.iterate(D, shape, CHANGE)]


def _sweeping_matrix(q: Worksheet, m: list[Quantity], lower: Matrix, shown: bool) -> list[Vector]:
    """The matrix that makes a vector orthogonal to the lower modes."""
    count = len(lower)
    if count == 1:
        products = " + ".join(f"m_{i} u_{i} x_{i}" for i in range(2, len(m) + 1))
        note = f"A higher mode is orthogonal to the first, $u$, so $x_1 = -({products})/m_1$."
    else:
        note = "Orthogonality to each lower mode fixes one more entry of a vector in terms of the rest."
    if shown:
        q.note(note)
    S = _first_sweep(q, m, lower[0]) if count == 1 else iteration.sweeping_all(m, lower)
    stated = q.step(
        f"S_{count}", S, "", f"{ordinal(count)} sweeping matrix", symbol=f"[S_{count}]", show=shown
    )
    return [*stated[:count], *S[count:]]  # the plain ones and zeros need no working


def _first_sweep(q: Worksheet, m: list[Quantity], mode: Vector) -> Matrix:
    """The first sweeping matrix. An exam may ask for the entries that take any working."""
    first, *identity = iteration.sweeping(m, mode)
    wanted, places = q.wants("sweep_1"), range(1, len(m))
    row = q.step("sweep_1", first[1:], "", "sweeping coefficients", symbol="s", show=wanted)
    terms, unknowns = " + ".join(f"s_{i} x_{i + 1}" for i in places), ", ".join(f"s_{i}" for i in places)
    q.ask(
        row,
        1,
        f"A vector is orthogonal to the first mode if $x_1 = {terms}$. Find ${unknowns}$.",
        usual=False,
    )
    if wanted:
        why = "The weighted products add up to zero, so $x_1$ opposes the others."
        q.mistake(row, [-each for each in row], why)
    return [[0.0, *row], *identity]


def _settled(
    q: Worksheet, number: int, D: Matrix, iterates: list[iteration.Iterate], exact: Vector, shown: bool
) -> Mode:
    """The mode that the iterates for the matrix `D` settle on."""
    shape = _shape(q, number, iterates[-1].shape, exact)
    # A hand solution reads the factor from its last iteration, whose assumed shape has not quite settled.
    factor = iteration.dot(D[0], shape) / shape[0] * q.constant(1, also=[1 + CHANGE])
    title = f"factor by which an iteration multiplies the {ordinal(number)} mode"
    factor = q.step(f"lambda_{number}", factor, "s^2", title, formula="", show=False)
    if shown:
        q.show(
            lambda: iterates_table(q, iterates, shape, factor, f"Iterating for the {ordinal(number)} mode")
        )
    title = f"{ordinal(number)} natural frequency"
    return Mode(q.step(f"omega_{number}", sqrt(1 / factor), "rad/s", title, show=shown), shape)


def _last(
    q: Worksheet, m: list[Quantity], k: list[Quantity], column: Vector, exact: Vector, shown: bool
) -> Mode:
    """The highest mode, from the one column of its sweeping matrix."""
    number = len(m)
    shape = _shape(q, number, column, exact)
    if shown:
        q.note(
            f"That matrix turns any vector into a multiple of its last column, so the {ordinal(number)} mode "
            f"is $X$ = {vector(q, shape)}. Multiplying by $[D]$ would magnify whatever rounding has left of "
            "the first mode. The equation of motion of $m_2$ is more accurate."
        )
    X = [q.step(f"X_{i}", each, symbol=f"X_{{{i}}}", show=False) for i, each in enumerate(shape, 1)]
    stiffness = k[1] * (1 - X[0] / X[1]) + k[2] * (1 - X[2] / X[1])
    title = f"{ordinal(number)} natural frequency (from the equation of motion of $m_2$)"
    return Mode(q.step(f"omega_{number}", sqrt(stiffness / m[1]), "rad/s", title, show=shown), shape)


def _shape(q: Worksheet, number: int, found: Sequence[float], exact: Vector) -> list[Quantity]:
    scaled = found if number == 1 else chains.rescaled(found, exact)
    title, symbol = f"{ordinal(number)} mode shape", rf"\{{X\}}_{{{number}}}"
    return q.step(f"mode_{number}", scaled, "", title, symbol=symbol, mode=True, exact=exact, show=False)
