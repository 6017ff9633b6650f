from vibexam.kit import Quantity, Worksheet, log, pi, sqrt, steps, template
from vibexam.mechanics.damping import damped_frequency, ratio_from_decrement

from ._system import (
    EXACTLY,
    critical,
    cycle_count,
    cycles,
    decay_record,
    decrement_mistakes,
    mass_and_spring,
    shares_of,
)

SYSTEM = "m", "W", "m_as", "k", "k_each", "n_springs", "k_as", "delta_st", "omega_n", "f_n", "T_n"


@template("log-decrement", topic="damping", title="Damping from a record of free vibration", level=1)
def log_decrement(q: Worksheet) -> None:
    if q.sets("ratio"):
        q.require(not q.sets("x_0", "x_n"), "give 'ratio', or 'x_0' with 'x_n', but not both")
        ratio = q.given("ratio", "", steps(0.1, 0.5, 0.02), symbol=r"\frac{x_n}{x_0}")
        q.require(ratio < 1, "the vibration decays, so 'ratio' must be less than 1")
        fall, first, last = 1 / ratio, "$x_0$", "$x_n$, which is {ratio} of $x_0$"
    else:
        x_0 = q.given("x_0", "mm", steps(10, 40, 0.01))
        x_n = q.given("x_n", "mm", shares_of(1000 * x_0, 0.08, 0.5, figures=4))
        q.require(x_n < x_0, "the later peak 'x_n' must be smaller than 'x_0'")
        fall, first, last = x_0 / x_n, "{x_0=}", "{x_n=}"
    n = cycle_count(q, steps(2, 10))
    q.text(
        "A machine on viscously damped mounts is set vibrating freely, and its displacement from equilibrium "
        f"is recorded. At one peak the displacement is {first}. After a further {{later}}, it peaks at "
        f"{last}. {EXACTLY}",
        later=cycles(n),
    )

    q.note(r"Each peak is $e^{\delta}$ times the next, so over $n$ cycles $x_0/x_n = e^{n\delta}$.")
    delta = q.step("delta", 1 / n * log(fall), "", "logarithmic decrement")
    q.note(r"Now solve $\delta = 2\pi\zeta/\sqrt{1 - \zeta^2}$ for $\zeta$.")
    zeta = q.step("zeta", ratio_from_decrement(delta), "", "damping ratio", within=(0, 1))

    q.ask(delta, marks=2)
    q.ask(zeta, marks=2)
    if q.sets(*SYSTEM) or any(map(q.wants, ("c", "c_c", "omega_n", "omega_d", "f_d"))):
        _mounts(q, zeta)
    q.figure(lambda: decay_record(delta, n))
    decrement_mistakes(q, delta, n)
    if n < 20:
        q.mistake(delta, delta * n / (n + 1), "Divide by the number of cycles, not the number of peaks.")
    q.mistake(zeta, delta / pi, r"A cycle is $2\pi$ radians, not $\pi$.")


def _mounts(q: Worksheet, zeta: Quantity) -> None:
    """Where the mass and the stiffness are known too, so are the damper and the frequencies."""
    m, k = mass_and_spring(q)
    q.text("The machine has a mass of {m}, and its mounts have a total stiffness of {k}.")
    omega_n = q.step("omega_n", sqrt(k / m), "rad/s", "undamped natural circular frequency")
    omega_d = q.step("omega_d", damped_frequency(omega_n, zeta), "rad/s", "damped natural circular frequency")
    q.step("f_d", omega_d / (2 * pi), "Hz", "frequency of the damped vibration in hertz", show=q.wants("f_d"))
    q.ask(q.step("c", zeta * critical(q, m, k), "N s/m", "total damping coefficient of the mounts"), marks=2)
