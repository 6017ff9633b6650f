from vibexam.kit import Worksheet, log, pi, steps, template
from vibexam.mechanics.damping import ratio_from_decrement

from ._system import EXACTLY, cycle_count, cycles, decay_record, decrement_mistakes, shares_of


@template("log-decrement", topic="damping", title="Damping from a record of free vibration", level=1)
def log_decrement(q: Worksheet) -> None:
    x_0 = q.given("x_0", "mm", steps(10, 40, 0.01))
    x_n = q.given("x_n", "mm", shares_of(1000 * x_0, 0.08, 0.5, figures=4))
    n = cycle_count(q, steps(2, 10))
    q.require(x_n < x_0, "the later peak 'x_n' must be smaller than 'x_0'")
    q.text(
        "A machine on viscously damped mounts is set vibrating freely, and its displacement from equilibrium "
        "is recorded. At one peak the displacement is {x_0=}. After a further {later}, it peaks at {x_n=}. "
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
    decrement_mistakes(q, delta, n)
    if n < 20:
        q.mistake(delta, delta * n / (n + 1), "Divide by the number of cycles, not the number of peaks.")
    q.mistake(zeta, delta / pi, r"A cycle is $2\pi$ radians, not $\pi$.")
