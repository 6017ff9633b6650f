"""How one mass responds: against the frequency ratio, against time, and as a polygon of forces."""

from collections.abc import Callable, Sequence
from math import atan2, ceil, degrees

from .geometry import between
from .plots import Curve, Mark, plot
from .shapes import Figure
from .sketch import Sketch

_MOST_CYCLES = 40  # more would print as a smear


def response_curve(
    response: Callable[[float, float], float],
    r: float,
    zeta: float,
    y_label: str,
    *,
    log_y: bool = False,
    point: str = "operating point",
) -> Figure:
    """The curve of `response(r, zeta)` against r, with one point marked. A tall peak is cut off."""
    r, zeta = float(r), float(zeta)
    end = max(3.0, 1.25 * r)
    near_peak = [0.703 + 0.02 * i for i in range(31)]  # never exactly 1
    elsewhere = [3 * (i + 0.01) / 40 for i in range(40)] + [3 * (end / 3) ** (i / 20) for i in range(21)]
    ratios = sorted({r, *near_peak, *(x for x in elsewhere if not 0.7 < x < 1.31)})
    values, value = [response(x, zeta) for x in ratios], response(r, zeta)
    top = 1.15 * max(min(max(values), 12.0), value)
    limits = (min(values) / 2, 1.5 * top) if log_y else (0, top)
    return plot(
        [Curve(ratios, values)],
        r"Frequency ratio $r = \omega/\omega_n$",
        y_label,
        [Mark(r, value, point, guides=True)],
        x_limits=(0, end),
        y_limits=limits,
        log_y=log_y,
        height=120,
        description=f"The response against the frequency ratio. At a ratio of {r:.3g} it is {value:.3g}.",
    )


def time_history(
    motion: Callable[[float], float],
    end: float,
    cycles: float,
    y_label: str,
    marks: Sequence[Mark] = (),
    *,
    envelope: Callable[[float], float] | None = None,
    ticks: bool = True,
) -> Figure:
    """`motion(t)` from zero to `end`, which spans about so many cycles. Of too many, only the envelope."""

    def curve(function: Callable[[float], float], count: int, dashed: bool = False) -> Curve:
        times = [float(end) * i / count for i in range(count + 1)]
        return Curve(times, [function(t) for t in times], dashed=dashed)

    curves = [curve(envelope, 30, True), curve(lambda t: -envelope(t), 30, True)] if envelope else []
    if cycles <= _MOST_CYCLES or not envelope:
        curves.append(curve(motion, max(80, ceil(28 * min(cycles, _MOST_CYCLES)))))
    heights = [y for each in curves for y in each.y]
    low, high = min(0, *heights), max(0, *heights)
    margin = 0.08 * (high - low)
    return plot(
        curves,
        "Time $t$" + (" (s)" if ticks else ""),
        y_label,
        marks,
        x_limits=(0, float(end)),
        y_limits=(low - margin, high + margin),
        ticks=ticks,
        width=290 if ticks else 190,
        height=110 if ticks else 90,
    )


def force_polygon(r: float, zeta: float) -> Figure:
    """The amplitudes of the spring, damper and inertia forces, which add up to the applied force."""
    inertia, damper = float(r) ** 2, 2 * float(zeta) * float(r)  # as multiples of the spring force
    size = min(170 / max(1, inertia), 110 / max(damper, 0.1))
    start, spring_tip, damper_tip = (0.0, 0.0), (size, 0.0), (size, size * damper)
    end = (size * (1 - inertia), size * damper)
    s = Sketch()
    s.arrow(start, spring_tip, "$kX$", "below", label_at="middle")
    s.arrow(spring_tip, damper_tip, r"$c\omega X$", "right", label_at="middle")
    s.arrow(damper_tip, end, r"$m\omega^2 X$", "above", label_at="middle")
    s.arrow(start, end, colour="accent", width=1.3)
    lag = degrees(atan2(end[1], end[0]))
    if end[1] > 34 and lag > 20:  # there is room to mark it
        s.curved_arrow(start, max(14, 1000 / lag), 0, lag, r"$\phi$")
    s.callout(between(start, end), "$F_0$")
    return s.figure("A polygon of the spring, damper and inertia forces, closed by the applied force.")
