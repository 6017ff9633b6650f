from vibexam.kit import Equation, Worksheet, round_between, sqrt, steps, template
from vibexam.mechanics.damping import critical_damping, damped_frequency

from ._system import UNDERDAMPED, release_curve


@template("damped-equation", topic="damping", title="Reading an equation of motion", level=1)
def damped_equation(q: Worksheet) -> None:
    # A x'' + B x' + C x = 0 holds in any unit of x, so its coefficients have no unit but that of time.
    m = q.given("A", "", steps(2, 25), symbol="m")
    k = q.given("C", "1/s^2", round_between(16 * m, 400 * m), symbol="k")
    c = q.given("B", "1/s", round_between(0.55 * sqrt(m * k), 1.4 * sqrt(m * k)), symbol="c")
    c.shown = k.shown = ""  # and they are printed bare
    A, B, C = (f"{float(each):.9g}" for each in (m, c, k))
    first, second, third = ("" if each == "1" else each for each in (A, B, C))
    q.text("The displacement $x$ of a body varies with the time, in seconds, according to")
    q.figure(Equation((rf"{first}\,\ddot{{x}} + {second}\,\dot{{x}} + {third}\,x", "0")))

    q.note(rf"This is $m\ddot{{x}} + c\dot{{x}} + kx = 0$, with $m = {A}$, $c = {B}$ and $k = {C}$.")
    omega_n = q.step("omega_n", sqrt(k / m), "rad/s", "undamped natural circular frequency")
    zeta = q.step("zeta", c / critical_damping(m, k), "", "damping ratio", within=(0, 1))
    q.require(zeta < 1, UNDERDAMPED)
    omega_d = q.step("omega_d", damped_frequency(omega_n, zeta), "rad/s", "damped natural circular frequency")
    q.note("Released from rest at a displacement $x_0$, the body moves as shown.")
    q.show(lambda: release_curve(omega_n, zeta))

    # The same coefficients as an SI system's, for scripts. Nothing is worked from these.
    q.step("m", float(m), "kg", "mass", show=False)
    q.step("c", float(c), "N s/m", "damping coefficient", show=False)
    q.step("k", float(k), "N/m", "stiffness", show=False)

    q.ask(omega_n)
    q.ask(zeta)
    q.ask(omega_d)
    if m != 1:
        q.mistake(omega_n, sqrt(k), r"First divide the equation by the coefficient of $\ddot{x}$.")
    q.mistake(zeta, 2 * zeta, r"Once divided through, the coefficient of $\dot{x}$ is $2\zeta\omega_n$.")
    if zeta > 0.25:
        q.mistake(omega_d, omega_n * (1 - zeta**2), r"The square root is missing from $\sqrt{1 - \zeta^2}$.")
        q.mistake(omega_d, omega_n * sqrt(1 + zeta**2), "Damping lowers the frequency: check the sign.")
