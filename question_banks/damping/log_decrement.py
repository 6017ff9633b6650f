from vibexam.kit import Worksheet, log, pi, round_between, steps, template
from vibexam.mechanics.damping import ratio_from_decrement

from ._system import EXACTLY, cycles, decay_record


@template("log-decrement", topic="damping", title="Damping from a record of free vibration", level=1)
def log_decrement(q: Worksheet) -> None:
    x_0 = q.given("x_0", "mm", steps(8, 60, 0.5))
    x_n = q.given("x_n", "mm", round_between(0.08 * x_0, 0.5 * x_0))
    n = q.given("n", "", steps(2, 8))
    q.require(x_n < x_0, "the later peak 'x_n' must be smaller than 'x_0'")
    q.require(float(n).is_integer(), "'n' must be a whole number of cycles")
    q.text(
        "A machine on viscously damped mounts is struck, and its free vibration is recorded. One peak of "
        "the record is {x_0=} above the equilibrium position. The peak {later} later is {x_n=} above it. "
        + EXACTLY,
        later=cycles(n),
    )
    q.figure(lambda: decay_record(delta, n))

    q.note(r"Each peak is $e^{\delta}$ times the next, so over $n$ cycles $x_0/x_n = e^{n\delta}$.")
    delta = q.step("delta", 1 / n * log(x_0 / x_n), "", "logarithmic decrement")
    q.note(r"Now solve $\delta = 2\pi\zeta/\sqrt{1 - \zeta^2}$ for $\zeta$.")
    zeta = q.step("zeta", ratio_from_decrement(delta), "", "damping ratio", within=(0, 1))

    q.ask(delta, marks=2)
    q.ask(zeta, marks=2)
    q.mistake(delta, delta / log(10), "The decrement uses the natural logarithm, not that to base 10.")
    if n > 1:
        q.mistake(delta, n * delta, "The decrement is for one cycle: divide by the number of cycles.")
    if n < 20:
        q.mistake(delta, delta * n / (n + 1), "Divide by the number of cycles, not the number of peaks.")
    q.mistake(zeta, delta / pi, r"A cycle is $2\pi$ radians, not $\pi$.")
