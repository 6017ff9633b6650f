"""What the questions on viscous damping share: believable data, common steps, and curves of the decay."""

from collections.abc import Sequence
from math import ceil, floor, log10, tau

from vibexam.figures import Figure, Mark
from vibexam.figures.response import time_history
from vibexam.kit import Quantity, Worksheet, exp, log, sqrt, steps
from vibexam.mechanics.damping import critical_damping, free_response, ratio_from_decrement

UNDERDAMPED = "the damping must be less than critical, or the mass does not oscillate"
EXACTLY = "Use the exact relations for viscous damping, not the approximations for light damping."


def shares_of(whole: float, low: float, high: float, figures: int = 3) -> list[float]:
    """From `low` to `high` times `whole`, in steps of the last of so many figures of `whole`.

    These are finer than `round_between`'s, so that even a large class seldom shares its numbers.
    """
    whole = float(whole)
    scale = 10.0 ** (figures - 1 - floor(log10(whole)))
    return [i / scale for i in range(ceil(low * whole * scale), floor(high * whole * scale) + 1)]


def mass_and_spring(q: Worksheet) -> tuple[Quantity, Quantity]:
    """With a natural frequency from about 1.3 to 8 Hz."""
    m = q.given("m", "kg", steps(5, 120, 0.1))
    stiffest = m * 50**2 / 1000  # in kN/m
    return m, q.given("k", "kN/m", shares_of(stiffest, 0.025, 1))


def damper(q: Worksheet, m: float, k: float, low: float, high: float) -> Quantity:
    """With a damping ratio from `low` to `high`."""
    c_c = critical_damping(float(m), float(k))
    return q.given("c", "N s/m", shares_of(c_c, low, high))


def cycle_count(q: Worksheet, usual: Sequence[float]) -> Quantity:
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
    q.mistake(delta, delta / log(10), "The decrement uses the natural logarithm, not that to base 10.")
    if n > 1:
        q.mistake(delta, n * delta, "The decrement is for one cycle: divide by the number of cycles.")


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


def cycles(n: Quantity) -> str:
    return f"{n.label} complete cycle" + ("s" if n != 1 else "")
