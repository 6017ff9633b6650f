from vibexam.figures import Figure, Mark, oscillator
from vibexam.figures.response import time_history
from vibexam.kit import Equation, Worksheet, cos, exp, pi, round_between, sin, sqrt, steps, template
from vibexam.mechanics.damping import damped_frequency, free_response

from ._system import UNDERDAMPED, mass_and_spring


@template("damped-response", topic="damping", title="Damped motion from initial conditions", level=3)
def damped_response(q: Worksheet) -> None:
    m, k = mass_and_spring(q)
    zeta = q.given("zeta", "", steps(0.1, 0.4, 0.05))
    x_0 = q.given("x_0", "mm", steps(5, 25), allow="any")
    rate, reach = sqrt(k / m), abs(x_0) or 0.01
    v_0 = q.given("v_0", "m/s", round_between(0.4 * reach * rate, 1.6 * reach * rate), allow="any")
    t = q.given("t", "s", round_between(0.5 / rate, 4.8 / rate))
    q.require(zeta < 1, UNDERDAMPED)
    q.require(bool(x_0 or v_0), "'x_0' and 'v_0' cannot both be zero, or nothing moves")
    q.text(
        "A body of mass {m} is carried by a spring of stiffness {k} and a viscous damper, with a damping "
        "ratio of {zeta}. Its displacement $x$ from equilibrium is positive upward. At $t = 0$ it has a "
        "displacement {x_0=} and a velocity {v_0=}, and it then moves freely according to"
    )
    q.figure(Equation(("x", r"e^{-\zeta\omega_n t}\,(A\cos\omega_d t + B\sin\omega_d t)")))
    q.figure(lambda: oscillator(m.label, k.label, zeta.label))

    omega_n = q.step("omega_n", sqrt(k / m), "rad/s", "undamped natural circular frequency")
    omega_d = q.step("omega_d", damped_frequency(omega_n, zeta), "rad/s", "damped natural circular frequency")
    q.note(
        r"At $t = 0$ the displacement is $A$, so $A = x_0$. The velocity is $\omega_d B - \zeta\omega_n A$."
    )
    B = q.step("B", (v_0 + zeta * omega_n * x_0) / omega_d, "mm", "coefficient of the sine term")
    theta = q.step("theta", omega_d * t, "rad", "angle in the sine and the cosine")
    D = q.step("D", exp(-zeta * omega_n * t), "", "decay factor")
    x = q.step("x", D * (x_0 * cos(theta) + B * sin(theta)), "mm", "displacement at the given time")
    q.show(lambda: _motion(*map(float, (t, omega_n, zeta, x_0, v_0))))

    q.ask(omega_d, marks=1)
    q.ask(B, marks=2)
    q.ask(x, 2, "Find $x$, the displacement at {t=}, with its sign.")
    if x_0:
        q.mistake(B, v_0 / omega_d, "The exponential also changes with time, and adds to the velocity.")
        q.mistake(B, (v_0 - zeta * omega_n * x_0) / omega_d, r"Check the sign of $\zeta\omega_n x_0$ in $B$.")
    q.mistake(theta, theta * pi / 180, r"The angle $\omega_d t$ is in radians, not degrees.")
    q.mistake(D, 1, "The exponential decay is missing.")


def _motion(time: float, omega_n: float, zeta: float, x_0: float, v_0: float) -> Figure:
    def millimetres(t: float) -> float:
        return 1000 * free_response(t, omega_n, zeta, x_0, v_0)

    period = 2 * pi / omega_n
    end = max(2.5 * period, 1.2 * time)
    return time_history(
        millimetres, end, end / period, "$x$ (mm)", [Mark(time, millimetres(time), guides=True)]
    )
