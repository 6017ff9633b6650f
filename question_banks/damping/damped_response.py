from vibexam.figures import oscillator
from vibexam.kit import (
    Equation,
    Quantity,
    Worksheet,
    atan2,
    cos,
    exp,
    pi,
    round_between,
    sin,
    sqrt,
    steps,
    template,
    ways,
)
from vibexam.mechanics.damping import damped_frequency

from ._system import displacement_curve, mass_and_spring

AT_TIME = "Find $x$, the displacement at {t=}, with its sign."
SINE = r"The motion is also $Xe^{-\zeta\omega_n t}\sin(\omega_d t + \phi)$, with $X$ positive. "


@template("damped-response", topic="damping", title="Damped motion from initial conditions", level=3)
def damped_response(q: Worksheet) -> None:
    m, k = mass_and_spring(q)
    zeta = ways.damping_ratio(q, m, k, steps(0.1, 0.4, 0.05), allow="zero")
    x_0 = q.given("x_0", "mm", steps(5, 25), allow="any")
    rate, reach = sqrt(k / m), abs(x_0) or 0.01
    v_0 = q.given("v_0", "m/s", round_between(0.4 * reach * rate, 1.6 * reach * rate), allow="any")
    t = q.given("t", "s", round_between(0.5 / rate, 4.8 / rate), allow="zero")
    is_critical = zeta == 1 or (abs(zeta - 1) < 5e-4 and q.sets("c", "F_damper"))  # c may be rounded
    q.require(
        zeta < 1 or is_critical,
        "the damping must be critical or less than critical; for more, use 'overdamped-response'",
    )
    q.require(bool(x_0 or v_0), "'x_0' and 'v_0' cannot both be zero, or nothing moves")
    damper = " and a viscous damper, with a damping ratio of {zeta}" if zeta else ", with no damping"
    q.text(
        "A body of mass {m} is carried by a spring of stiffness {k}" + damper + ". "
        "Its displacement $x$ from equilibrium is positive upward. At $t = 0$ it has a "
        "displacement {x_0=} and a velocity {v_0=}."
    )
    q.text("It then moves freely according to")

    omega_n = q.step("omega_n", sqrt(k / m), "rad/s", "undamped natural circular frequency")
    if is_critical:
        _critical(q, omega_n, x_0, v_0, t)
    else:
        _oscillating(q, omega_n, zeta, x_0, v_0, t)
    q.figure(lambda: oscillator(m.label, k.label, zeta.label if zeta else ""))
    end = max((2 if is_critical else 5) * pi / float(omega_n), 1.2 * float(t))
    q.show(lambda: displacement_curve(q, omega_n, zeta, (x_0, v_0), end, [t]))


def _oscillating(
    q: Worksheet, omega_n: Quantity, zeta: Quantity, x_0: Quantity, v_0: Quantity, t: Quantity
) -> None:
    q.figure(Equation(("x", r"e^{-\zeta\omega_n t}\,(A\cos\omega_d t + B\sin\omega_d t)")))
    omega_d = q.step("omega_d", damped_frequency(omega_n, zeta), "rad/s", "damped natural circular frequency")
    q.note(
        r"At $t = 0$ the displacement is $A$, so $A = x_0$. The velocity is $\omega_d B - \zeta\omega_n A$."
    )
    B = q.step("B", (v_0 + zeta * omega_n * x_0) / omega_d, "mm", "coefficient of the sine term")
    X = q.step("X", sqrt(x_0**2 + B**2), "mm", "amplitude at $t = 0$", show=q.wants("X"))
    phi = q.step("phi", atan2(x_0, B), "deg", "phase angle", show=q.wants("phi"))
    theta = q.step("theta", omega_d * t, "rad", "angle in the sine and the cosine")
    D = q.step("D", exp(-zeta * omega_n * t), "", "decay factor")
    x = q.step("x", D * (x_0 * cos(theta) + B * sin(theta)), "mm", "displacement at the given time")

    q.ask(omega_d, marks=1)
    q.ask(B, marks=2)
    q.ask(x, 2, AT_TIME)
    q.ask(X, 1, SINE + "Find $X$.", usual=False)
    q.ask(phi, 1, SINE + r"Find $\phi$, between −180° and 180°.", usual=False)
    if x_0 and zeta:
        q.mistake(B, v_0 / omega_d, "The exponential also changes with time, and adds to the velocity.")
        q.mistake(B, (v_0 - zeta * omega_n * x_0) / omega_d, r"Check the sign of $\zeta\omega_n x_0$ in $B$.")
    if t:
        q.mistake(theta, theta * pi / 180, r"The angle $\omega_d t$ is in radians, not degrees.")
    if t and zeta:
        q.mistake(D, 1, "The exponential decay is missing.")


def _critical(q: Worksheet, omega_n: Quantity, x_0: Quantity, v_0: Quantity, t: Quantity) -> None:
    q.figure(Equation(("x", r"(A + Bt)\,e^{-\omega_n t}")))
    q.note(r"At $t = 0$ the displacement is $A$, so $A = x_0$. The velocity is $B - \omega_n A$.")
    B = q.step("B", v_0 + omega_n * x_0, "m/s", "coefficient of $t$")
    D = q.step("D", exp(-omega_n * t), "", "decay factor")
    x = q.step("x", (x_0 + B * t) * D, "mm", "displacement at the given time")

    q.ask(omega_n, marks=1)
    q.ask(B, marks=2)
    q.ask(x, 2, AT_TIME)
    if x_0:
        q.mistake(B, v_0, "The exponential also changes with time, and adds to the velocity.")
        q.mistake(B, v_0 - omega_n * x_0, r"Check the sign of $\omega_n x_0$ in $B$.")
    if t:
        q.mistake(D, 1, "The exponential decay is missing.")
