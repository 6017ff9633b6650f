from vibexam.figures import Figure, Sketch
from vibexam.kit import Worksheet, cos, exp, pi, round_between, sin, sqrt, steps, template

from ._system import cycle_count, cycles, mass_and_spring


@template("hysteretic-damping", topic="damping", title="Damping from a hysteresis loop", level=2)
def hysteretic_damping(q: Worksheet) -> None:
    m, k = mass_and_spring(q)
    X = q.given("X", "mm", steps(6, 20))
    full = pi * float(k) * float(X) ** 2
    E = q.given("E", "J", round_between(0.03 * full, 0.08 * full), symbol=r"\Delta E")
    n = cycle_count(q, steps(4, 9))
    q.require(E / full < 0.3, "the loss factor must be under 0.3 for the damping to count as light")
    q.text(
        "A rubber mount of stiffness {k} is cycled with an amplitude {X=}. Its loop of force against "
        "displacement encloses an area {E=}. The damping is hysteretic: this area is proportional to $X^2$, "
        "and does not depend on the frequency. A machine of mass {m} is then put on the mount, and released "
        "from rest at a distance $X$ from equilibrium. Treat its damping as that of the viscous damper which "
        "dissipates the same energy in a cycle at the natural frequency."
    )
    q.figure(_loop)

    q.note(r"With a loss factor $\eta$, the energy lost in a cycle is $\pi\eta kX^2$.")
    eta = q.step("eta", E / (pi * k * X**2), "", "loss factor")
    omega_n = q.step("omega_n", sqrt(k / m), "rad/s", "undamped natural circular frequency")
    q.note(r"A viscous damper dissipates $\pi c\omega_n X^2$, so $c = \eta k/\omega_n$ and $\zeta = \eta/2$.")
    c = q.step("c_eq", eta * k / omega_n, "N s/m", "coefficient of that viscous damper")
    delta = q.step("delta", pi * eta / sqrt(1 - eta**2 / 4), "", "logarithmic decrement")
    x_n = q.step("x_n", X * exp(-n * delta), "mm", "amplitude after $n$ cycles")

    q.ask(eta, 2, r"Find $\eta$, the loss factor, for which the complex stiffness is $k(1 + i\eta)$.")
    q.ask(c, 2)
    q.ask(x_n, 2, f"Find $x_n$, the amplitude after {cycles(n)}.")
    q.mistake(eta, 2 * pi * eta, r"That is the share of the stored energy that is lost. Divide it by $2\pi$.")
    q.mistake(eta, eta / 2, "That is the equivalent damping ratio. The loss factor is twice as large.")
    q.mistake(delta, 2 * delta, r"The damping ratio is $\eta/2$, so the decrement is about $\pi\eta$.")


def _loop() -> Figure:
    s = Sketch()
    angles = [pi * i / 24 for i in range(48)]
    s.polygon(*((50 * sin(a), 34 * sin(a) + 12 * cos(a)) for a in angles))
    s.arrow((-62, 0), (66, 0), "$x$", "right", width=0.6)
    s.arrow((0, -42), (0, 46), "$F$", "above", width=0.6)
    s.line((50, 34), (50, -3), width=0.4, dashed=True)
    s.label((50, -3), "$X$", "below")
    s.line((-24, -14), (-34, 16), width=0.4)
    s.label((-34, 16), r"area $\Delta E$", "above")
    return s.figure("A slanting elliptical loop of force against displacement, not to scale.")
