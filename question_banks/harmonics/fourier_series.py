import math
from collections.abc import Callable
from typing import NamedTuple

from vibexam.figures import Figure, Sketch
from vibexam.kit import Equation, Quantity, Worksheet, cos, pi, round_between, sin, steps, template

from ._series import HALVED, MEAN, SERIES, harmonic


class Wave(NamedTuple):
    words: str
    coefficients: str  # what the integrals come to
    asked: tuple[str, ...]
    corners: Callable[[float], list[tuple[float, float]]]  # of one cycle, given the pulse's share of it


WAVES = {
    "pulse": Wave(
        "it is {A=} from $t = 0$ until {t_1=}, and zero for the rest of the period",
        r"$a_n = (A/n\pi)\sin n\omega t_1$ and $b_n = (A/n\pi)(1 - \cos n\omega t_1)$",
        ("a_1", "b_1", "c_1"),
        lambda share: [(0, 0), (0, 1), (share, 1), (share, 0), (1, 0)],
    ),
    "square": Wave(
        r"it is {A=} from $t = 0$ to $\tau/2$, and $-A$ from $\tau/2$ to $\tau$",
        r"$a_n = 0$; $b_n = 4A/n\pi$ for odd $n$, and zero for even $n$",
        ("b_1", "b_3"),
        lambda _: [(0, 0), (0, 1), (0.5, 1), (0.5, -1), (1, -1), (1, 0)],
    ),
    "sawtooth": Wave(
        r"it rises steadily from zero at $t = 0$ to {A=} at $t = \tau$, and then drops at once to zero",
        r"$a_n = 0$ and $b_n = -A/n\pi$",
        ("b_1", "b_2"),
        lambda _: [(0, 0), (1, 1), (1, 0)],
    ),
    "triangle": Wave(
        r"it rises steadily from zero at $t = 0$ to {A=} at $\tau/2$, and falls steadily to zero at $\tau$",
        r"$b_n = 0$; $a_n = -4A/(n\pi)^2$ for odd $n$, and zero for even $n$",
        ("a_1", "a_3"),
        lambda _: [(0, 0), (0.5, 1), (1, 0)],
    ),
    "half-sine": Wave(
        r"it is $A\sin(2\pi t/\tau)$ from $t = 0$ to $\tau/2$, with {A=}, and zero from $\tau/2$ to $\tau$",
        r"$b_1 = A/2$ and $a_n = -2A/[\pi(n^2 - 1)]$ for even $n$; the others are zero",
        ("b_1", "a_2"),
        lambda _: [*((i / 40, math.sin(pi * i / 20)) for i in range(21)), (1, 0)],
    ),
}


@template("fourier-series", topic="harmonics", title="Fourier series of a periodic motion")
def fourier_series(q: Worksheet) -> None:
    shape = q.choice("shape", list(WAVES), ["pulse"] if q.sets("t_1") else None)
    wave, count = WAVES[shape], q.choice("harmonics", range(3, 13), [5])
    A = q.given("A", "mm", steps(4, 40, 0.2))
    tau = q.given("tau", "s", steps(0.1, 0.8, 0.01))
    t_1 = q.given("t_1", "s", round_between(0.29 * tau, 0.42 * tau)) if shape == "pulse" else tau
    q.require(t_1 <= tau, "the pulse must fit in the period, so 't_1' must not exceed 'tau'")
    q.text(f"A displacement $x$ repeats with period {{tau=}}. In the first period, {wave.words}.")
    q.text(f"Its Fourier series is {SERIES}.")
    q.figure(lambda: _figure(shape, A, tau, t_1))

    omega = q.step("omega", 2 * pi / tau, "rad/s", "fundamental circular frequency")
    q.note("The constant term is the area under one cycle, divided by the period.")
    means = {"pulse": A * t_1 / tau, "square": 0 * A, "half-sine": A / pi}
    x_m = q.step("x_m", means.get(shape, A / 2), "mm", MEAN, formula="" if shape == "square" else None)
    q.ask(omega)
    q.ask(x_m, usual=shape != "square")
    q.note("Each coefficient is twice the mean, over a period, of $x$ times its cosine or sine.")
    for letter, form in ("a", "cos"), ("b", "sin"):
        q.show(Equation((f"{letter}_n", rf"\frac{{2}}{{\tau}}\int_0^{{\tau}} x\{form} n\omega t\,dt")))
    q.note(f"These integrals give {wave.coefficients}.")
    found = [
        harmonic(q, n, *_coefficients(shape, n, A, omega * t_1), wave.asked) for n in range(1, count + 1)
    ]

    terms = [step for a, b, _ in found for step in (a, b)]
    q.mistake(terms, [each / 2 for each in terms], HALVED)
    q.mistake(omega, 1 / tau, r"That is the frequency in hertz. Multiply by $2\pi$.")
    if x_m:
        q.mistake(x_m, 2 * x_m, "The constant term is the mean itself, with no factor 2.")


def _coefficients(shape: str, n: int, A: Quantity, angle: float) -> tuple[float, float]:
    """a_n and b_n. A pulse lasts for the `angle` of the fundamental."""
    zero, odd = 0 * A, n % 2 == 1
    if shape == "pulse":
        turned = n * angle
        return A * sin(turned) / (n * pi), A * (1 - cos(turned)) / (n * pi)
    if shape == "square":
        return zero, 4 * A / (n * pi) if odd else zero
    if shape == "sawtooth":
        return zero, -A / (n * pi)
    if shape == "triangle":
        return -4 * A / (n * pi) ** 2 if odd else zero, zero
    return zero if odd else -2 * A / (pi * (n**2 - 1)), A / 2 if n == 1 else zero


def _figure(shape: str, A: Quantity, tau: Quantity, t_1: Quantity) -> Figure:
    s, period, height = Sketch(), 76, 30 if shape == "square" else 46
    corners, low = WAVES[shape].corners(float(t_1) / float(tau)), -height if shape == "square" else 0
    s.arrow((0, 0), (2 * period + 16, 0), "$t$", width=0.6)
    s.arrow((0, low), (0, height + 24), "$x$", width=0.6)
    s.centre_line((0, height), (2 * period, height))
    s.line(*((period * (cycle + u), height * x) for cycle in (0, 1) for u, x in corners), width=1.4)
    s.label((0, height), A.label, "left")
    s.label((0, 0), "0", "left")
    s.dimension((0, low), (period, low), tau.label, "below", 10)
    if shape == "pulse":
        s.dimension((period, height), (period * (1 + corners[2][0]), height), t_1.label, "above", 8)
    return s.figure(f"Two periods of a {shape} wave.")
