from vibexam.figures import Figure, Mark, oscillator
from vibexam.figures.response import time_history
from vibexam.kit import Worksheet, cos, exp, log, pi, sqrt, steps, template, ways
from vibexam.mechanics.damping import damped_frequency

from ._system import UNDERDAMPED, mass_and_spring


@template("settling-time", topic="damping", title="Time for a vibration to die away", level=2)
def settling_time(q: Worksheet) -> None:
    m, k = mass_and_spring(q)
    zeta = ways.damping_ratio(q, m, k, steps(0.04, 0.25, 0.01))
    ratio = q.given("ratio", "%", [1, 2, 3, 4, 5, 8, 10], symbol="p")
    q.require(zeta < 1, UNDERDAMPED)
    q.require(ratio < 1, "the vibration decays, so 'ratio' must be less than 1")
    q.text(
        "A weighing platform of mass {m} has a suspension of stiffness {k} and viscous damping ratio {zeta}. "
        "After a knock, it counts as settled once the exponential envelope of its vibration has fallen to "
        "{ratio=} of its initial value."
    )
    q.figure(lambda: oscillator(m.label, k.label, zeta.label))

    omega_n = q.step("omega_n", sqrt(k / m), "rad/s", "undamped natural circular frequency")
    q.note(r"The envelope is $x_0 e^{-\zeta\omega_n t}$. Set this equal to $p x_0$.")
    t = q.step("t", log(1 / ratio) / (zeta * omega_n), "s", "time that the platform takes to settle")
    omega_d = q.step("omega_d", damped_frequency(omega_n, zeta), "rad/s", "damped natural circular frequency")
    n = q.step("n", omega_d * t / (2 * pi), "", "number of cycles before it settles")
    q.show(lambda: _decay(float(t), float(n), float(ratio)))

    q.ask(t, marks=3)
    q.ask(n, 2, "Find $n$, the number of damped cycles that settling takes. Do not round to a whole number.")
    q.mistake(t, t / log(10), "Undo the exponential with the natural logarithm, not that to base 10.")
    q.mistake(t, t / 2, r"The envelope decays at the rate $\zeta\omega_n$, not $2\zeta\omega_n$.")
    q.mistake(omega_n, omega_n / (2 * pi), "The frequency in the exponent must be in rad/s, not Hz.")
    q.mistake(n, omega_d * t, r"That is the angle in radians. Divide by $2\pi$ to count cycles.")


def _decay(settled: float, n: float, ratio: float) -> Figure:
    def envelope(t: float) -> float:
        return exp(log(ratio) * t / settled)

    return time_history(
        lambda t: envelope(t) * cos(2 * pi * n * t / settled),
        1.25 * settled,
        1.25 * n,
        "$x/x_0$",
        [Mark(settled, ratio, "settled")],
        envelope=envelope,
    )
