from vibexam.figures.response import time_history
from vibexam.kit import Quantity, Worksheet, exp, log, pi, round_between, steps, template, ways
from vibexam.mechanics.damping import damped_frequency, decrement, free_response

from ._system import EXACTLY, UNDERDAMPED, peak_ratio


@template("successive-peaks", topic="damping", title="How fast the peaks of a vibration fall", level=1)
def successive_peaks(q: Worksheet) -> None:
    timed = q.sets("zeta", "T_d", "omega_n", "omega_n_as", "f_n", "T_n", "delta_st", "m", "W", "k")
    zeta, delta = _from_period(q) if timed else _from_coefficients(q)
    ratio = q.given("ratio", "%", steps(2, 10), symbol="p")
    q.require(ratio < 1, "the vibration decays, so 'ratio' must be less than 1")
    q.figure(
        lambda: time_history(lambda t: free_response(t, 1, float(zeta)), 6.5 * pi, 4, "$x$", ticks=False)
    )

    fall = peak_ratio(q, delta)
    q.note("At a peak all the energy is in the spring, so it is proportional to the square of the peak.")
    loss = q.step(
        "loss", 1 - 1 / fall**2, "", "fraction of the energy lost from one peak to the next", symbol="q"
    )
    n = q.step("n", log(1 / ratio) / delta, "", "number of cycles")

    q.route(loss, 1 - exp(-2 * delta))
    q.ask(delta, 2)
    q.ask(fall, 1)
    q.ask(loss, 1)
    q.ask(
        n,
        1,
        "Find $n$, the number of cycles in which the amplitude falls to {ratio=} of its first value. "
        "Do not round it to a whole number.",
    )
    q.mistake(fall, 1 / fall, "That is the later peak over the earlier one.")
    q.mistake(n, n / log(10), "Undo the exponential with the natural logarithm, not that to base 10.")
    if zeta < 0.2:
        q.mistake(loss, 1 - 1 / fall, "That is the loss of amplitude. The energy goes as its square.")


def _from_coefficients(q: Worksheet) -> tuple[Quantity, Quantity]:
    c_c = q.given("c_c", "N s/m", steps(200, 2500, 10))
    c = q.given("c", "N s/m", round_between(0.025 * c_c, 0.1 * c_c))
    q.require(c < c_c, UNDERDAMPED)
    q.text(
        "A machine vibrates freely on its mounts. Their viscous damping coefficient is {c=}, and critical "
        "damping would need {c_c=}. " + EXACTLY
    )
    zeta = q.step("zeta", c / c_c, "", "damping ratio", within=(0, 1))
    return zeta, q.step("delta", decrement(zeta), "", "logarithmic decrement")


def _from_period(q: Worksheet) -> tuple[Quantity, Quantity]:
    """The damped period may be given too, if it agrees with the rest."""
    omega_n = ways.natural_frequency(q, steps(10, 60, 0.5))
    zeta = q.given("zeta", "", steps(0.03, 0.1, 0.005))
    q.require(zeta < 1, UNDERDAMPED)
    period = 2 * pi / damped_frequency(omega_n, zeta)
    if q.sets("T_d"):
        T_d = q.given("T_d", "s", [float(period)])
        q.require(abs(T_d / period - 1) < 0.005, "'T_d' must agree with the natural frequency and 'zeta'")
    else:
        T_d = q.step("T_d", period, "s", "period of the damped vibration")
    q.text(
        "A machine vibrates freely on its mounts, with an undamped natural circular frequency of {omega_n} "
        "and a viscous damping ratio of {zeta}. "
        + ("The period of the vibration is {T_d}. " if q.sets("T_d") else "")
        + EXACTLY
    )
    q.note(r"The envelope is $e^{-\zeta\omega_n t}$, and the peaks are one damped period apart.")
    return zeta, q.step("delta", zeta * omega_n * T_d, "", "logarithmic decrement")
