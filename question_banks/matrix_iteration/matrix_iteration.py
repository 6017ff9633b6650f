from itertools import accumulate

from vibexam.figures import mode_shapes
from vibexam.kit import Equation, Quantity, Table, Worksheet, sqrt, steps, template
from vibexam.mechanics import chains, iteration

from .._chains import describe_masses, mode_prompt

CHANGE = 0.005
ORDINALS = {1: "first", 2: "second", 3: "third"}


@template(
    "matrix-iteration",
    topic="matrix-iteration",
    title="Modes of three masses by matrix iteration",
    level=3,
    symbols={"m": "kg", "k": "N/m"},
)
def matrix_iteration(q: Worksheet) -> None:
    m = q.givens("m", "kg", steps(2, 24), 3, multiples=steps(1, 6))
    # Sweeping magnifies rounding, so the stiffnesses are those whose flexibilities need none.
    k = q.givens("k", "N/m", [100, 200, 250, 400, 500, 1000], 3, multiples=[1, 2, 4, 5])
    roots, shapes = chains.natural_modes(m, k)
    q.prefer(roots[1] < 2.9 * roots[0], "with modes so far apart, sweeping magnifies rounding too much")
    describe_masses(q, m, k)
    q.text(
        "Use matrix iteration with the flexibility matrix. Start from (1, 1, 1) for the first mode; then "
        "sweep that mode out, and start from (1, 0, −1) for the second. Scale each iterate so that its first "
        "entry is 1, and stop when an iteration changes no entry by more than 0.5% of the largest entry."
    )

    q.note(
        r"A unit force on a mass stretches only the springs between it and the wall, so $a_{ij}$ is the sum "
        r"of $1/k$ over the springs that lie to the left of both masses. The inertia forces cause the "
        r"deflections: $\{x\} = \omega^2 [D]\{x\}$. Repeated multiplication by $[D]$ brings out the "
        "lowest mode."
    )
    sums = list(accumulate(1 / spring for spring in k))
    flexibility = [[sums[min(i, j)] for j in range(3)] for i in range(3)]
    q.step("a", flexibility, "mm/N", "flexibility matrix", symbol="[a]")
    dynamic = [[a * mass for a, mass in zip(row, m, strict=True)] for row in flexibility]
    D = q.step("D", dynamic, "s^2", "dynamic matrix", symbol="[D]", formula="[a][M]")
    omega_1, mode_1, once = _converge(q, 1, D, [1, 1, 1], roots[0], shapes[0])

    q.heading("The second mode")
    q.note(
        r"A higher mode is orthogonal to the first, $(1, u_2, u_3)$, so "
        "$x_1 = -(m_2 u_2 x_2 + m_3 u_3 x_3)/m_1$. The sweeping matrix imposes this, and leaves $x_2$ and "
        "$x_3$ as they are."
    )
    S_1 = q.step("S_1", sweep := iteration.sweeping(m, mode_1), "", "first sweeping matrix", symbol="[S_1]")
    swept = iteration.times(D, [S_1[0], *sweep[1:]])
    D_2 = q.step("D_2", swept, "s^2", "swept dynamic matrix", symbol="[D_2]", formula="[D][S_1]")
    omega_2, mode_2, _ = _converge(q, 2, D_2, [1, 0, -1], roots[1], shapes[1])
    q.show(lambda: _orthogonality(q, m, mode_1, mode_2))

    q.heading("The third mode")
    q.note("Orthogonality to both lower modes gives $x_1$ and $x_2$ in terms of $x_3$.")
    x = iteration.third_mode(m, mode_1, mode_2)
    q.step("S_2", [[0, 0, entry] for entry in x], "", "second sweeping matrix", symbol="[S_2]")
    q.note("It turns any vector into a multiple of its last column, which is therefore the third mode.")
    mode_3 = _mode(q, 3, x, shapes[2])
    q.note(
        "Multiplying by $[D]$ would magnify whatever rounding has left of the first mode. "
        "The equation of motion of $m_2$, with that shape's entries $X_i$, is more accurate."
    )
    X = [q.step(f"X_{i}", each, symbol=f"X_{{{i}}}", show=False) for i, each in enumerate(mode_3, 1)]
    stiffness = k[1] * (1 - X[0] / X[1]) + k[2] * (1 - X[2] / X[1])
    third = "from the equation of motion of $m_2$"
    omega_3 = q.step("omega_3", sqrt(stiffness / m[1]), "rad/s", f"third natural frequency ({third})")
    modes = [mode_1, mode_2, mode_3]
    title = f"natural frequencies (lowest first; take the third {third})"
    q.step("omega", [omega_1, omega_2, omega_3], "rad/s", title, show=False)
    title = "mode shapes (one to a row, lowest frequency first)"
    q.step("modes", modes, "", title, symbol=r"\Phi", mode=True, show=False)
    titles = ["Mode 1", "Mode 2", "Mode 3"]
    q.show(lambda: mode_shapes(modes, titles=titles, stations=[f"${each.symbol}$" for each in m]))

    q.ask(mode_1, 3, mode_prompt("first"))
    q.ask(omega_1, marks=2)
    q.ask(mode_2, 3, mode_prompt("second"))
    q.ask(omega_2, marks=2)
    q.mistake(mode_1, once, "One iteration is not enough: the shape has yet to settle.")
    q.mistake(
        [mode_1, omega_1],
        [shapes[2], roots[2]],
        "That is the highest mode, which iterating with the stiffness matrix finds. Use the flexibilities.",
    )
    q.mistake([mode_2, omega_2], [mode_1, omega_1], "That is the first mode again. Sweep it out first.")


def _converge(
    q: Worksheet, number: int, D: list[list[Quantity]], start: list[float], root: float, shape: list[float]
) -> tuple[Quantity, list[Quantity], list[float]]:
    """One mode's frequency and shape, and the shape after a single iteration."""
    iterates = iteration.iterate(D, start, CHANGE)
    q.prefer(len(iterates) <= 8, "the iteration should settle within eight trials")
    q.show(lambda: _table(q, iterates, f"Iterating for the {ORDINALS[number]} mode"))
    q.note("Further iterations would settle on this shape.")
    mode = _mode(q, number, iterates[-1].shape, shape)
    # A hand solution reads the factor from its last iteration, whose assumed shape has not quite settled.
    factor = iteration.dot(D[0], mode) / mode[0] * q.constant(1, also=[1 + CHANGE])
    title = "factor by which an iteration multiplies that shape"
    factor = q.step(f"lambda_{number}", factor, "s^2", title, formula="")
    omega = q.step(f"omega_{number}", sqrt(1 / factor), "rad/s", f"{ORDINALS[number]} natural frequency")
    return omega, mode, iterates[0].shape


def _mode(q: Worksheet, number: int, found: list[float], exact: list[float]) -> list[Quantity]:
    scaled = found if number == 1 else chains.rescaled(found, exact)
    title, symbol = f"{ORDINALS[number]} mode shape", rf"\{{X\}}_{{{number}}}"
    return q.step(f"mode_{number}", scaled, "", title, symbol=symbol, mode=True, exact=exact)


def _table(q: Worksheet, iterates: list[iteration.Iterate], caption: str) -> Table:
    def vector(values: iteration.Vector, unit: str = "") -> str:
        return f"({', '.join(q.number(value, unit) for value in values)})"

    product = "Product ÷ $(m/k)$" if q.symbolic else "Product (s²)"
    rows = tuple(
        (str(i), vector(each.assumed), vector(each.product, "s^2"), vector(each.shape))
        for i, each in enumerate(iterates, 1)
    )
    return Table(("", "Assumed", product, "Scaled"), rows, caption)


def _orthogonality(
    q: Worksheet, m: list[Quantity], first: list[Quantity], second: list[Quantity]
) -> Equation:
    terms = [float(mass) * float(a) * float(b) for mass, a, b in zip(m, first, second, strict=True)]
    total = " + ".join(q.tex(term * (abs(term) > 1e-9 * terms[0]), "kg") for term in terms)
    sides = r"\{X\}_1^T [M] \{X\}_2", total.replace("+ -", "- ") + r" \approx 0"
    return Equation(sides, "As a check, the two modes are orthogonal")
