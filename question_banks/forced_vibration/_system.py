"""What the questions on a mass under a harmonic force share: believable data, and the first steps."""

from vibexam.kit import Quantity, Worksheet, pi, round_between, sqrt, steps, ways
from vibexam.mechanics import harmonic
from vibexam.mechanics.damping import critical_damping

FORCE = r"$F_0 \sin\omega t$"
UNBOUNDED = "without damping there is no steady state at resonance"


def mass_spring_and_force(q: Worksheet) -> tuple[Quantity, Quantity, Quantity]:
    """A natural frequency from about 3 to 11 Hz, and a force well below the weight."""
    m, k = ways.mass_and_spring(q, steps(10, 200, 5), lambda m: round_between(m * 18**2, m * 70**2))
    return m, k, q.given("F_0", "N", round_between(1.5 * m, 5 * m))


def damper(q: Worksheet, m: float, k: float, low: float, high: float, optional: bool = False) -> Quantity:
    """The coefficient `c`, for a damping ratio between the bounds. An `optional` one may be absent."""
    c_c = critical_damping(float(m), float(k))
    stated = q.sets("c", "c_as", "zeta", "F_damper", "v_damper")
    damped = not optional or q.choice("damped", [True, False], [True] if stated else None)
    c = ways.damping_coefficient(
        q, m, k, round_between(low * c_c, high * c_c) if damped else [0], allow="zero"
    )
    q.require(damped or not c, "'damped' is false, so give no damping")
    return c


def forcing(q: Worksheet, low: float, high: float) -> tuple[Quantity, str]:
    """`omega` between the bounds, and the words that state it. An exam may give `f`, in hertz, instead."""
    if not q.sets("f"):
        return q.given("omega", "rad/s", round_between(low, high)), "{omega=}"
    q.require(not q.sets("omega"), "give only one of 'omega' and 'f'")
    f = q.given("f", "Hz", round_between(low / (2 * pi), high / (2 * pi)))
    return q.step("omega", 2 * pi * f, "rad/s", "forcing circular frequency"), "a frequency of {f}"


def tuning(q: Worksheet, m: float, k: float, c: float) -> tuple[Quantity, Quantity]:
    """The steps `omega_n` and `zeta`."""
    omega_n = q.step("omega_n", sqrt(k / m), "rad/s", "undamped natural circular frequency")
    return omega_n, q.step("zeta", c / critical_damping(m, k), "", "damping ratio", show=bool(c))


def frequency_ratio(q: Worksheet, omega: float, omega_n: float, zeta: float) -> Quantity:
    """The step `r`, for a system that has a steady state."""
    r = q.step("r", omega / omega_n, "", "frequency ratio")
    q.require(harmonic.is_bounded(r, zeta), UNBOUNDED)
    return r
