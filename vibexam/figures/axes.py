"""Scales with round ticks, and the frame that plots are drawn in."""

from collections.abc import Sequence
from math import ceil, floor, isfinite, log10
from typing import NamedTuple

from vibexam.errors import InputError
from vibexam.figures.drawing import THIN, Canvas

TICK_SIZE = 8.0


def numeral(value: float, figures: int = 6, *, bare: bool = False) -> str:
    """A number as markup, with a true minus sign and a power of ten where it is very large or small."""
    value = float(f"{value:.{figures}g}")
    if value == 0 or 1e-4 <= abs(value) < 1e6:
        return f"{value + 0.0:.10g}".replace("-", "−")
    mantissa, exponent = f"{value:e}".split("e")
    factor = "" if bare and float(mantissa) == 1 else rf"{float(mantissa):g}{{\times}}"
    return f"${factor}10^{{{int(exponent)}}}$"


class Scale(NamedTuple):
    low: float
    high: float
    length: float  # in points
    ticks: Sequence[float]
    log: bool = False

    def place(self, value: float) -> float:
        if self.log:
            return self.length * log10(max(value, 1e-300) / self.low) / log10(self.high / self.low)
        return self.length * (value - self.low) / (self.high - self.low)


def scale(
    values: Sequence[float],
    limits: tuple[float, float] | None,
    length: float,
    *,
    log: bool = False,
    widen: bool = True,
    least_step: float = 0,
) -> Scale:
    """A scale between the limits, or else over the values and, to `widen` it, on to the next ticks."""
    usable = [value for value in limits or values if isfinite(value) and (value > 0 or not log)]
    if not usable or (limits and (len(usable) < 2 or limits[0] >= limits[1])):
        raise InputError("A plot needs finite values and ascending limits, above zero on a logarithmic axis.")
    low, high, widen = min(usable), max(usable), widen and not limits
    if high - low <= 1e-9 * abs(high):
        low, high = (low / 10, high * 10) if log else (min(0, 2 * low), max(0, 2 * high) or float(low == 0))
    if log:
        if widen:
            low, high = 10.0 ** floor(log10(low)), 10.0 ** ceil(log10(high))
        first, last = floor(log10(low)), ceil(log10(high))
        powers = range(first, last + 1, ceil((last - first) / 7))
        ticks = [m * 10.0**p for p in powers for m in ((1, 2, 5) if high / low < 150 else (1,))]
        return Scale(low, high, length, [t for t in ticks if low * 0.9999 <= t <= high * 1.0001], True)
    rough = max(least_step, (high - low) / max(2, min(7, length / 22)))
    step = next(s for m in (1, 2, 5, 10) if (s := m * 10.0 ** floor(log10(rough))) >= rough * 0.9999)
    if widen:
        low, high = step * floor(low / step + 1e-6), step * ceil(high / step - 1e-6)
    counts = range(ceil(low / step - 1e-6), floor(high / step + 1e-6) + 1)
    return Scale(low, high, length, [step * count for count in counts])


def draw_axes(canvas: Canvas, x: Scale, y: Scale, x_label: str, y_label: str) -> None:
    """Axes that meet at the origin of the canvas, with the y label above its axis."""
    canvas.line((0, y.length), (0, 0), (x.length, 0), width=0.6)
    for tick in x.ticks:
        canvas.line((x.place(tick), 0), (x.place(tick), -3), width=THIN)
        canvas.label((x.place(tick), -3), numeral(tick), "below", size=TICK_SIZE)
    for tick in y.ticks:
        canvas.line((0, y.place(tick)), (-3, y.place(tick)), width=THIN)
        canvas.label((-3, y.place(tick)), numeral(tick, bare=y.log), "left", 2, size=TICK_SIZE)
    box = canvas.bounds()
    canvas.label((x.length / 2, box.bottom), x_label, "below")
    canvas.label((max(box.left, -24) - 2, y.length + 5), y_label, "above-right")
