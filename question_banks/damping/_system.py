"""What the questions on viscous damping share: believable data, and curves of the decay."""

from math import tau

from vibexam.figures import Figure, Mark
from vibexam.figures.response import time_history
from vibexam.kit import Quantity, Worksheet, exp, round_between, steps
from vibexam.mechanics.damping import critical_damping, free_response, ratio_from_decrement

UNDERDAMPED = "the damping must be less than critical, or the mass does not oscillate"
EXACTLY = "Use the exact relations for viscous damping, not the approximations for light damping."


def mass_and_spring(q: Worksheet) -> tuple[Quantity, Quantity]:
    """With a natural frequency from about 1.3 to 8 Hz."""
    m = q.given("m", "kg", steps(5, 120))
    return m, q.given("k", "kN/m", round_between(m * 8**2, m * 50**2))


def damper(q: Worksheet, m: float, k: float, low: float, high: float) -> Quantity:
    """With a damping ratio from `low` to `high`."""
    c_c = critical_damping(float(m), float(k))
    return q.given("c", "N s/m", round_between(low * c_c, high * c_c))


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
    return "1 complete cycle" if n == 1 else f"{n.text} complete cycles"
