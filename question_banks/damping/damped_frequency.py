from vibexam.figures import oscillator
from vibexam.kit import Worksheet, exp, pi, sqrt, template
from vibexam.mechanics import damping

from ._system import EXACTLY, UNDERDAMPED, damper, mass_and_spring, peak_ratio, release_curve


@template("damped-frequency", topic="damping", title="Frequency of a damped vibration", level=1)
def damped_frequency(q: Worksheet) -> None:
    m, k = mass_and_spring(q)
    c = damper(q, m, k, 0.28, 0.6)
    q.text(
        "An instrument of mass {m} rests on a mounting of stiffness {k} and viscous damping coefficient {c}. "
        "It is pushed down and released, and then vibrates freely. " + EXACTLY
    )
    q.figure(lambda: oscillator(m.label, k.label, c.label))

    omega_n = q.step("omega_n", sqrt(k / m), "rad/s", "undamped natural circular frequency")
    zeta = q.step("zeta", c / damping.critical_damping(m, k), "", "damping ratio", within=(0, 1))
    q.require(zeta < 1, UNDERDAMPED)
    q.note(r"Since $\zeta < 1$ the instrument oscillates, but more slowly than it would without damping.")
    omega_d = q.step(
        "omega_d", damping.damped_frequency(omega_n, zeta), "rad/s", "damped natural circular frequency"
    )
    f_d = q.step("f_d", omega_d / (2 * pi), "Hz", "frequency of the damped vibration in hertz")
    q.step("T_d", 1 / f_d, "s", "period of the damped vibration")
    q.note(r"Each period divides the amplitude by $e^{\delta}$, where $\delta = \zeta\omega_n T_d$.")
    delta = q.step("delta", damping.decrement(zeta), "", "logarithmic decrement")
    if delta < 50:  # beyond this there is no second peak to speak of
        peak_ratio(q, delta, q.wants("peak_ratio"))
    q.note("Released from rest at a displacement $x_0$, the instrument moves as shown.")
    q.show(lambda: release_curve(omega_n, zeta))

    q.ask(zeta, marks=1)
    q.ask(f_d, marks=2)
    q.ask(delta, marks=1)
    q.mistake(zeta, c / sqrt(k * m), r"The factor 2 is missing from $c_c = 2\sqrt{km}$.")
    if zeta < 0.9:
        q.mistake(delta, exp(delta), "That is the ratio of successive peaks. The decrement is its logarithm.")
    if zeta > 0.25:  # with less damping these are fair approximations
        q.mistake(omega_d, omega_n, r"That is the undamped frequency. Multiply it by $\sqrt{1 - \zeta^2}$.")
        q.mistake(omega_d, omega_n * (1 - zeta**2), r"The square root is missing from $\sqrt{1 - \zeta^2}$.")
        q.mistake(delta, 2 * pi * zeta, r"$\delta = 2\pi\zeta$ holds only for light damping.")
