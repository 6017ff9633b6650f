"""Periodic forces whose Fourier series have only sines, or only cosines."""

import math
from typing import NamedTuple

from vibexam.figures import Figure, Sketch
from vibexam.kit import Quantity, cos, pi


class Wave(NamedTuple):
    words: str
    series: str  # what the Fourier integrals come to
    sine: bool
    second: int  # the first harmonic above the fundamental that it has


WAVES = {
    "square": Wave(
        r"is {F_0=} for the first half of each period, and $-F_0$ for the second",
        r"$F_n = 4F_0/(n\pi)$ for odd $n$, and zero for even $n$",
        True,
        3,
    ),
    "sawtooth": Wave(
        "rises steadily from zero to {F_0=} in each period, and then drops at once to zero",
        r"$F_n = -F_0/(n\pi)$",
        True,
        2,
    ),
    "triangle": Wave(
        "rises steadily from zero to {F_0=} in the first half of each period, and falls steadily to zero in "
        "the second",
        r"$F_n = -4F_0/(n\pi)^2$ for odd $n$, and zero for even $n$",
        False,
        3,
    ),
    "half-cosine": Wave(
        r"is a train of half-cosine pulses of height {F_0=}, one of them centred on "
        r"$t = 0$. Each lasts for a "
        "fraction {contact=} of the period, and the force is zero between them",
        r"$F_n = 4\alpha F_0\cos(n\pi\alpha)/[\pi(1 - 4n^2\alpha^2)]$, whose limit "
        r"at $2n\alpha = 1$ is $\alpha F_0$",
        False,
        2,
    ),
}


def coefficient(shape: str, n: int, F_0: Quantity, contact: float) -> float:
    """Of harmonic n; for n = 0, the mean. `contact` is a pulse's share of the period."""
    if shape == "half-cosine":
        if not n:
            return 2 * contact * F_0 / pi
        if math.isclose(2 * n * contact, 1):
            return contact * F_0
        if abs(math.cos(n * pi * float(contact))) < 1e-9:
            return 0
        return 4 * contact * F_0 * cos(n * pi * contact) / (pi * (1 - (2 * n * contact) ** 2))
    if not n:
        return 0 if shape == "square" else F_0 / 2
    if shape == "sawtooth":
        return -F_0 / (n * pi)
    if n % 2 == 0:
        return 0
    return 4 * F_0 / (n * pi) if shape == "square" else -4 * F_0 / (n * pi) ** 2


def waveform(shape: str, height: str, contact: float) -> Figure:
    """Two periods of the force."""
    half = [(contact * i / 20, math.cos(pi * i / 20)) for i in range(11)]
    cycles: dict[str, list[tuple[float, float]]] = {
        "square": [(0, 0), (0, 1), (0.5, 1), (0.5, -1), (1, -1), (1, 0)],
        "sawtooth": [(0, 0), (1, 1), (1, 0)],
        "triangle": [(0, 0), (0.5, 1), (1, 0)],
        "half-cosine": [*half, *((1 - u, force) for u, force in reversed(half))],
    }
    s, period, top = Sketch(), 76, 26 if shape == "square" else 44
    bottom = -top if shape == "square" else 0
    s.arrow((0, 0), (2 * period + 16, 0), "$t$", width=0.6)
    s.arrow((0, bottom), (0, top + 18), "$F$", width=0.6)
    s.centre_line((0, top), (2 * period, top))
    s.line(
        *((period * (cycle + u), top * force) for cycle in (0, 1) for u, force in cycles[shape]), width=1.4
    )
    s.label((0, top), height, "left")
    s.label((0, 0), "0", "left")
    s.dimension((0, bottom), (period, bottom), "one period", "below", 10)
    return s.figure(f"Two periods of a {shape} force.")
