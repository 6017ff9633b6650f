"""Harmonic motions of one frequency, drawn against time and as rotating vectors."""

import cmath
import math
from collections.abc import Sequence

from vibexam.figures import Curve, Figure, Point, Sketch, between, plot
from vibexam.kit import Equation, Worksheet

PHASE_RANGE = "between −180° and 180°"


def expansion(q: Worksheet, form: str = "sin") -> None:
    """Show a sine or a cosine with a phase as two terms with none."""
    terms = {
        "sin": r"X\cos\phi\,\sin\omega t + X\sin\phi\,\cos\omega t",
        "cos": r"-X\sin\phi\,\sin\omega t + X\cos\phi\,\cos\omega t",
    }
    q.show(Equation((rf"X\{form}(\omega t + \phi)", terms[form])))


def phasor(X: float, phi: float, form: str = "sin") -> complex:
    """At t = 0, such that the motion is its imaginary part."""
    return cmath.rect(float(X), float(phi)) * (1j if form == "cos" else 1)


def waves(motions: Sequence[tuple[complex, str]]) -> Figure:
    """A cycle and a half of each labelled phasor, with no scale to read."""
    angles = [3 * math.pi * i / 90 for i in range(91)]
    curves = [
        Curve(angles, [(z * cmath.rect(1, a)).imag for a in angles], label, dashed=i % 2 == 1, colour="ink")
        for i, (z, label) in enumerate(motions)
    ]
    top = 1.35 * max(abs(z) for z, _ in motions) or 1
    return plot(
        curves,
        "Time $t$",
        "$x$",
        x_limits=(0, angles[-1]),
        y_limits=(-top, top),
        ticks=False,
        width=170,
        height=90,
        description="Each motion against time.",
    )


def polygon(parts: Sequence[complex], total: str) -> Figure:
    """The vectors head to tail, closed by their sum."""
    corners = [sum(parts[:i], 0j) for i in range(len(parts) + 1)]
    size = 105 / (max(abs(a - b) for a in corners for b in corners) or 1)
    points: list[Point] = [(size * z.real, size * z.imag) for z in corners]
    s = Sketch()
    s.arrow((0, 0), (max(x for x, _ in points) + 30, 0), r"$\sin\omega t$", width=0.45, colour="grey")
    s.arrow((0, 0), (0, max(y for _, y in points) + 30), r"$\cos\omega t$", width=0.45, colour="grey")
    sides = [(points[i], points[i + 1], f"$X_{{{i + 1}}}$") for i in range(len(parts))]
    for tail, tip, _ in sides:
        s.arrow(tail, tip)
    s.arrow(points[0], points[-1], colour="accent", width=1.3)
    for tail, tip, label in [*sides, (points[0], points[-1], total)]:
        s.callout(between(tail, tip), label)
    return s.figure("The motions as vectors, head to tail, and the vector of their sum.")
