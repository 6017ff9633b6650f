"""What the questions on viscous damping share: believable data, common steps, and curves of the decay."""

from collections.abc import Sequence
from math import ceil, floor, log10, tau

from vibexam.figures import Figure, Mark
from vibexam.figures.response import time_history
from vibexam.kit import Quantity, Worksheet, exp, log, sqrt, steps, ways
from vibexam.mechanics.damping import critical_damping, free_response, ratio_from_decrement

UNDERDAMPED = "the damping must be less than critical, or the mass does not oscillate"
OVERDAMPED = "the damping must be more than critical"
EXACTLY = "Use the exact relations for viscous damping, not the approximations for light damping."


def shares_of(whole: float, low: float, high: float, figures: int = 3) -> list[float]:
    """From `low` to `high` times `whole`, in steps of the last of so many figures of `whole`.

    These are finer than `round_between`'s, so that even a large class seldom shares its numbers.
    """
    whole = float(whole)
    scale = 10.0 ** (figures - 1 - floor(log10(whole)))
    return [i / scale for i in range(ceil(low * whole * scale), floor(high * whole * scale) + 1)]


def mass_and_spring(q: Worksheet, without: Sequence[str] = ()) -> tuple[Quantity, Quantity]:
    """With a natural frequency from about 1.3 to 8 Hz."""
    return ways.mass_and_spring(
        q, steps(5, 120, 0.1), lambda m: shares_of(m * 50**2 / 1000, 0.025, 1), without=without
    )


def damper(q: Worksheet, m: float, k: float, low: float, high: float) -> Quantity:
    """With a damping ratio from `low` to `high`."""
    c_c = critical_damping(float(m), float(k))
    return ways.damping_coefficient(q, m, k, shares_of(c_c, low, high))


def cycle_count(q: Worksheet, usual: Sequence[float]) -> Quantity:
    """The given `n`, a whole number of cycles."""
    n = q.given("n", "", usual)
    q.require(float(n).is_integer(), "'n' must be a whole number of cycles")
    return n


def critical(q: Worksheet, m: Quantity, k: Quantity, title: str = "critical damping coefficient") -> Quantity:
    """The step, with its mistakes."""
    c_c = q.step("c_c", critical_damping(m, k), "N s/m", title)
    q.mistake(c_c, sqrt(k * m), r"The factor 2 is missing from $c_c = 2\sqrt{km}$.")
    q.mistake(c_c, critical_damping(m * 9.81, k), r"Use the mass, not the weight, in $2\sqrt{km}$.")
    return c_c


def decrement_mistakes(q: Worksheet, delta: Quantity, n: Quantity) -> None:
    """The usual mistakes in a logarithmic decrement."""
    q.mistake(delta, delta / log(10), "The decrement uses the natural logarithm, not that to base 10.")
    if n > 1:
        q.mistake(delta, n * delta, "The decrement is for one cycle: divide by the number of cycles.")


def peak_ratio(q: Worksheet, delta: Quantity, show: bool = True) -> Quantity:
    """The step `peak_ratio`, from the decrement."""
    title = "ratio of each peak to the next on the same side"
    return q.step("peak_ratio", exp(delta), "", title, symbol="R", show=show)


def release_curve(omega_n: float, zeta: float) -> Figure:
    """The motion after release from rest, until little is left of it."""
    omega_n, zeta = float(omega_n), float(zeta)
    end = min(6 * tau, max(5 / zeta, 8 * zeta)) if zeta < 1 else 8 * zeta  # in radians of undamped motion
    return time_history(
        lambda t: free_response(t, omega_n, zeta), end / omega_n, min(end / tau, 6), "$x/x_0$"
    )


def decay_record(delta: float, n: float) -> Figure:
    """A record without scales, on which the first peak and the one n cycles later are marked."""
    delta, n = float(delta), float(n)
    zeta = ratio_from_decrement(delta)
    omega_n = delta / zeta  # for a damped period of 1
    return time_history(
        lambda t: free_response(t - 0.25, omega_n, zeta),
        n + 0.95,
        n + 1,
        "$x$",
        [Mark(0.25, 1, "$x_0$"), Mark(n + 0.25, exp(-delta * n), "$x_n$")],
        envelope=(lambda t: exp(-delta * (t - 0.25))) if n > 12 else None,
        ticks=False,
    )


def displacement_curve(
    q: Worksheet, omega_n: float, zeta: float, start: tuple[float, float], end: float, marks: Sequence[float]
) -> Figure:
    """The free motion from a displacement and a velocity, with the times in `marks` picked out."""
    omega_n, zeta, x_0, v_0, end = map(float, (omega_n, zeta, *start, end))

    def shown(t: float) -> float:
        return free_response(t, omega_n, zeta, x_0, v_0) / q.size("mm")

    points = [Mark(float(t), shown(float(t)), guides=True) for t in marks]
    return time_history(shown, end, end * omega_n / tau, f"$x$ ({q.unit('mm')})", points)


def cycles(n: Quantity) -> str:
    """So many cycles, in words for the question."""
    return f"{n.label} complete cycle" + ("s" if n != 1 else "")
