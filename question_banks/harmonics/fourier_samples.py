import math
from collections.abc import Sequence

from vibexam.figures import Figure, Sketch
from vibexam.kit import Equation, Quantity, Table, Worksheet, pi, steps, template

from ._series import HALVED, MEAN, SERIES, harmonic


@template("fourier-samples", topic="harmonics", title="Harmonic analysis of measured values")
def fourier_samples(q: Worksheet) -> None:
    N = q.count("N", [6, 8], least=3, x=0)
    x = q.givens("x", "mm", steps(1, 30, 0.5), N, allow="any", increasing=not q.pinned_size("x"))
    tau = q.given("tau", "s", steps(0.12, 0.72, 0.024))
    q.text(
        r"A displacement $x$ repeats with period {tau=}. It is measured at {N} equal steps "
        r"through one period, at the times $t_i = i\tau/{count}$ for $i = 1$ to {N}. In order, the values "
        "are {x}.".replace("{count}", str(N))
    )
    q.text(f"Its Fourier series is {SERIES}. Replace each integral by a sum over these {N} values.")
    q.figure(lambda: _figure(x, tau.label))

    omega = q.step("omega", 2 * pi / tau, "rad/s", "fundamental circular frequency")
    x_m = q.step("x_m", sum(x) / N, "mm", MEAN)
    q.ask(omega)
    q.ask(x_m)
    q.note(rf"Each value stands for a strip of width $\tau/{N}$, at the angle $\theta_i = 2\pi i/{N}$.")
    for letter, form in ("a", "cos"), ("b", "sin"):
        q.show(Equation((f"{letter}_n", rf"\frac{{2}}{{{N}}}\sum x_i\{form} n\theta_i")))
    found = []
    for n in range(1, (N + 1) // 2):
        angles = [2 * pi * n * i / N for i in range(1, N + 1)]
        products = [
            [each * round(wave(angle), 15) for each, angle in zip(x, angles, strict=True)]
            for wave in (math.cos, math.sin)
        ]
        shown = any(q.wants(f"{letter}_{n}", n == 1) for letter in "abc")
        if shown:
            q.show(_table(q, n, x, products))
        C, S = (
            q.step(f"{name}_{n}", sum(column), "mm", f"sum of the {form} column", formula="", show=shown)
            for name, form, column in zip("CS", ("cosine", "sine"), products, strict=True)
        )
        found.append(harmonic(q, n, 2 * C / N, 2 * S / N, ("a_1", "b_1", "c_1")))
    a_1, b_1, c_1 = found[0]
    q.prefer(min(abs(a_1), abs(b_1)) > 0.15 * c_1, "neither 'a_1' nor 'b_1' should be close to zero")

    q.mistake([a_1, b_1], [a_1 / 2, b_1 / 2], HALVED)
    q.mistake([a_1, b_1], [b_1, a_1], "The cosines give $a_n$, and the sines give $b_n$.")
    if x_m:
        q.mistake(x_m, 2 * x_m, "The constant term is the mean itself, with no factor 2.")


def _table(q: Worksheet, n: int, x: Sequence[Quantity], products: Sequence[Sequence[float]]) -> Table:
    angle, unit = r"\theta_i" if n == 1 else rf"{n}\theta_i", q.unit("mm")
    header = ["$i$", r"$\theta_i$", f"$x_i$ ({unit})"]
    header += [rf"$x_i\{form} {angle}$ ({unit})" for form in ("cos", "sin")]
    rows = [
        (str(i), f"{360 * i / len(x):.4g}°", *(q.number(each, "mm") for each in row))
        for i, row in enumerate(zip(x, *products, strict=True), 1)
    ]
    return Table(tuple(header), tuple(rows))


def _figure(x: Sequence[Quantity], period: str) -> Figure:
    s, width = Sketch(), 140
    low, high = min(0, *map(float, x)), max(0, *map(float, x))
    size = 60 / ((high - low) or 1)
    s.arrow((0, 0), (width + 18, 0), "$t$", width=0.6)
    s.arrow((0, size * low), (0, size * high + 14), "$x$", width=0.6)
    for i, each in enumerate(x, 1):
        top = width * i / len(x), size * float(each)
        s.line((top[0], 0), top, width=0.45)
        s.dot(top)
        if i in (1, len(x)):
            s.label(top, f"${each.symbol}$", "above" if each >= 0 else "right")
    s.dimension((0, size * low), (width, size * low), period, "below", 10)
    return s.figure(f"The {len(x)} measured values, at equal steps through one period.")
