from vibexam.kit import Equation, Worksheet, round_between, sqrt, steps, template
from vibexam.mechanics.damping import critical_damping, damped_frequency

from ._system import UNDERDAMPED, release_curve


@template("damped-equation", topic="damping", title="Reading an equation of motion", level=1)
def damped_equation(q: Worksheet) -> None:
    # The coefficients of A x'' + B x' + C x = 0 are bare numbers: naming them is the student's job.
    A = float(q.given("A", "", steps(2, 25)))
    C = float(q.given("C", "", round_between(16 * A, 400 * A)))
    B = float(q.given("B", "", round_between(0.55 * sqrt(A * C), 1.4 * sqrt(A * C))))
    first, second, third = ("" if value == 1 else f"{value:.9g}" for value in (A, B, C))
    q.text("The displacement $x$ of a body, in metres, varies with the time, in seconds, according to")
    q.figure(Equation((rf"{first}\,\ddot{{x}} + {second}\,\dot{{x}} + {third}\,x", "0")))

    m = q.step("m", A, "kg", "mass", show=False)
    c = q.step("c", B, "N s/m", "damping coefficient", show=False)
    k = q.step("k", C, "N/m", "stiffness", show=False)
    q.note(r"This is $m\ddot{x} + c\dot{x} + kx = 0$ for a system with {m=}, {c=} and {k=}.")
    omega_n = q.step("omega_n", sqrt(k / m), "rad/s", "undamped natural circular frequency")
    zeta = q.step("zeta", c / critical_damping(m, k), "", "damping ratio", within=(0, 1))
    q.require(zeta < 1, UNDERDAMPED)
    omega_d = q.step("omega_d", damped_frequency(omega_n, zeta), "rad/s", "damped natural circular frequency")
    q.note("Released from rest at a displacement $x_0$, the body moves as shown.")
    q.show(lambda: release_curve(omega_n, zeta))

    q.ask(omega_n)
    q.ask(zeta)
    q.ask(omega_d)
    if A != 1:
        q.mistake(omega_n, sqrt(k), r"First divide the equation by the coefficient of $\ddot{x}$.")
    q.mistake(zeta, 2 * zeta, r"Once divided through, the coefficient of $\dot{x}$ is $2\zeta\omega_n$.")
    if zeta > 0.25:
        q.mistake(omega_d, omega_n * (1 - zeta**2), r"The square root is missing from $\sqrt{1 - \zeta^2}$.")
        q.mistake(omega_d, omega_n * sqrt(1 + zeta**2), "Damping lowers the frequency: check the sign.")
