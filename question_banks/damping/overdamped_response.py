from vibexam.figures import oscillator
from vibexam.kit import Equation, Worksheet, exp, round_between, sqrt, steps, template

from ._system import OVERDAMPED, damper, displacement_curve, mass_and_spring


@template("overdamped-response", topic="damping", title="Overdamped motion from initial conditions", level=3)
def overdamped_response(q: Worksheet) -> None:
    m, k = mass_and_spring(q)
    c = damper(q, m, k, 1.2, 1.9)
    x_0 = q.given("x_0", "mm", steps(5, 25), allow="any")
    rate, reach = sqrt(k / m), abs(x_0) or 0.01
    v_0 = q.given("v_0", "m/s", round_between(1.2 * reach * rate, 3 * reach * rate), allow="any")
    t = q.given("t", "s", round_between(0.3 / rate, 1.2 / rate), allow="zero")
    q.require(c**2 > 4.000001 * k * m, OVERDAMPED + "; for less, use 'damped-response'")
    q.require(bool(x_0 or v_0), "'x_0' and 'v_0' cannot both be zero, or nothing moves")
    q.text(
        "A body of mass {m} is carried by a spring of stiffness {k} and a viscous damper of coefficient {c}, "
        "which overdamps it. Its displacement $x$ from equilibrium is positive upward. At $t = 0$ it has a "
        "displacement {x_0=} and a velocity {v_0=}."
    )
    q.text("With $s_1$ the characteristic root that is nearer to zero, it then moves freely according to")
    q.figure(Equation(("x", r"A_1e^{s_1t} + A_2e^{s_2t}")))
    q.figure(lambda: oscillator(m.label, k.label, c.label))

    q.note("The exponents are the roots of $ms^2 + cs + k = 0$.")
    omega_n = q.step("omega_n", sqrt(k / m), "rad/s", "undamped natural circular frequency")
    zeta = q.step("zeta", c / (2 * sqrt(k * m)), "", "damping ratio")
    s_1 = q.step("s_1", omega_n * (-zeta + sqrt(zeta**2 - 1)), "1/s", "root nearer to zero")
    s_2 = q.step("s_2", omega_n * (-zeta - sqrt(zeta**2 - 1)), "1/s", "other root")
    q.note("The initial conditions are $A_1 + A_2 = x_0$ and $s_1A_1 + s_2A_2 = v_0$.")
    A_1 = q.step("A_1", (v_0 - s_2 * x_0) / (s_1 - s_2), "mm", "coefficient of the slower term")
    A_2 = q.step("A_2", x_0 - A_1, "mm", "coefficient of the faster term")
    x = q.step("x", A_1 * exp(s_1 * t) + A_2 * exp(s_2 * t), "mm", "displacement at the given time")
    q.show(lambda: displacement_curve(q, omega_n, zeta, (x_0, v_0), max(-2.5 / s_1, 1.2 * t), [t]))

    q.route(s_1, (-c + sqrt(c**2 - 4 * m * k)) / (2 * m))
    q.ask(s_1, 2, "Find $s_1$, the root nearer to zero, with its sign.")
    q.ask(s_2, 1, "Find $s_2$, the other root, with its sign.")
    q.ask(A_1, 2)
    q.ask(x, 2, "Find $x$, the displacement at {t=}, with its sign.")
    q.mistake(zeta, 2 * zeta, r"The factor 2 is missing from $c_c = 2\sqrt{km}$.")
    if x_0:
        q.mistake(A_1, (v_0 + s_2 * x_0) / (s_1 - s_2), "Check the sign of $s_2x_0$: the roots are negative.")
    if v_0:
        q.mistake(A_1, -s_2 * x_0 / (s_1 - s_2), "The initial velocity is missing.")
