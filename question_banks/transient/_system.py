"""What the questions on transient vibration share: their data, first steps and figures."""

from collections.abc import Callable, Sequence

from vibexam.figures import Curve, Figure, Mark, Sketch, plot, text_width
from vibexam.figures.shapes import Point
from vibexam.kit import Quantity, Worksheet, pi, round_between, sqrt, steps, ways

AT_REST = "The displacement $x$ is measured from the starting position, in the direction of the force."


def loaded_spring(q: Worksheet) -> tuple[Quantity, Quantity, Quantity]:
    """m, k and F_0. The spring is level, so it bears no weight."""
    m, k = ways.mass_and_spring(
        q, steps(20, 250, 5), lambda m: round_between(150 * m, 1600 * m), without=["delta_st"]
    )
    return m, k, q.given("F_0", "N", round_between(0.008 * k, 0.03 * k))


def frequency(q: Worksheet, m: Quantity, k: Quantity) -> Quantity:
    """The step `omega_n`, with its usual mistake."""
    omega_n = q.step("omega_n", sqrt(k / m), "rad/s", "undamped natural circular frequency")
    q.mistake(omega_n, omega_n / (2 * pi), r"That is the frequency in Hz. $\omega_n$ is in rad/s.")
    return omega_n


def static(q: Worksheet, F_0: Quantity, k: Quantity) -> Quantity:
    """The step `x_st`."""
    return q.step("x_st", F_0 / k, "mm", "displacement that a steady force $F_0$ would cause")


def trolley(
    m: str, k: str, damper: str, force: Sequence[Point], peak: str, times: Sequence[tuple[float, str]]
) -> Figure:
    """The system beside its force, whose points and `times` are in a unit square."""
    s, width, gap = Sketch(), text_width(m) + 16, max(80, text_width(k) + 12, text_width(damper) + 12)
    s.wall((0, 34), 68)
    s.ground(((gap + width + 20) / 2, 0), gap + width + 20)
    level = 42 if damper else 28
    s.spring((0, level), (gap, level), k, "above")
    if damper:
        s.damper((0, 25), (gap, 25), damper, "below")
    s.rollers((gap + width / 2, 6), width)
    s.block((gap + width / 2, 28), width, 44, m)
    s.arrow((gap + width, 28), (gap + width + 24, 28), "$F(t)$", "above", width=1.3)
    s.coordinate((gap + width / 2, 58), "$x$")
    graph(s, gap + width + 72, force, "$F$", peak, times)
    return s.figure("A mass on rollers, tied to a wall, and a graph of the force on it against time.")


def graph(
    s: Sketch, left: float, points: Sequence[Point], name: str, peak: str, times: Sequence[tuple[float, str]]
) -> None:
    """A sketch of a load against time. Its `points` and `times` are in a unit square."""
    s.arrow((left, 6), (left + 104, 6), "$t$", "right", width=0.6)
    s.arrow((left, 6), (left, 70), name, "above", width=0.6)
    if peak:
        s.line((left, 52), (left + 90, 52), width=0.4, colour="grey", dashed=True)
        s.label((left + 52, 53), peak, "above")
    s.line(*((left + 90 * t, 6 + 46 * y) for t, y in points), width=1.4)
    for t, label in times:
        s.line((left + 90 * t, 6), (left + 90 * t, 2), width=0.6)
        s.label((left + 90 * t, 2), label, "below")


def history(
    q: Worksheet,
    motion: Callable[[float], float],
    load: Callable[[float], float],
    end: float,
    marks: Sequence[tuple[float, str]],
) -> Figure:
    """The displacement against time, with the `load` over the stiffness dashed."""
    times, size = [end * i / 300 for i in range(301)], q.size("mm")
    return plot(
        [
            Curve(times, [load(t) / size for t in times], dashed=True),
            Curve(times, [motion(t) / size for t in times]),
        ],
        "Time $t$ (s)",
        f"$x$ ({q.unit('mm')})",
        [Mark(float(t), motion(float(t)) / size, label) for t, label in marks],
        height=110,
        description="The displacement against time, with the force over the stiffness dashed.",
    )
