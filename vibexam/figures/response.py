"""Response curves against the frequency ratio."""

from collections.abc import Callable

from .plots import Curve, Mark, plot
from .shapes import Figure


def response_curve(response: Callable[[float], float], r: float, y_label: str, log_y: bool = False) -> Figure:
    """The curve of `response(r)`, with the operating point marked. An undamped peak is cut off."""
    r, end = float(r), max(3.0, 1.25 * float(r))
    near_peak = [0.703 + 0.02 * i for i in range(31)]  # never exactly 1
    ratios = sorted([x for i in range(61) if not 0.7 < (x := end * (i + 0.01) / 60) < 1.31] + near_peak)
    values, point = [float(response(x)) for x in ratios], float(response(r))
    top = 1.15 * max(min(max(values), 12.0), point)
    return plot(
        [Curve(ratios, values)],
        r"Frequency ratio $r = \omega/\omega_n$",
        y_label,
        [Mark(r, point, "operating point", guides=True)],
        x_limits=(0, end),
        y_limits=None if log_y else (0, top),
        log_y=log_y,
        description=f"The response against the frequency ratio. At a ratio of {r:.3g} it is {point:.3g}.",
    )
