from vibexam.figures import oscillator
from vibexam.kit import Worksheet, round_between, sqrt, steps, template, ways

from ._system import OVERDAMPED, critical, displacement_curve


@template("suspension-recovery", topic="damping", title="An overdamped vehicle is unloaded", level=2)
def suspension_recovery(q: Worksheet) -> None:
    m = ways.mass(q, steps(380, 800, 10))
    m_load = ways.mass(q, steps(60, 140, 5), "m_load")
    n = q.given("n_springs", "", [4], symbol="n")
    k_each = q.given("k_each", "kN/m", steps(8, 16, 0.5))
    least = 2 * sqrt(k_each * m / n)
    c_each = q.given("c_each", "N s/m", round_between(1.2 * least, 1.8 * least))
    q.require(float(n).is_integer(), "'n_springs' must be a whole number")
    q.require(c_each > 1.000001 * least, OVERDAMPED)
    q.text(
        "The empty body of a cart, of mass {m}, stands on {n_springs} equal struts. Each is a spring of "
        "stiffness {k_each} beside a viscous damper of coefficient {c_each}. The cart is at rest, carrying a "
        "load of mass {m_load}, when the load is suddenly lifted off. The body rises without pitching or "
        "rolling. Take the motion to have died away after three of its longest time constants."
    )
    q.figure(lambda: oscillator(m.label, f"{n.text} × {k_each.text}", f"{n.text} × {c_each.text}"))

    k = q.step("k", n * k_each, "kN/m", "total stiffness")
    c = q.step("c", n * c_each, "N s/m", "total damping coefficient")
    rise = q.step("rise", m_load * q.g / k, "mm", "height through which the body finally rises", symbol="h")
    q.note("The load has gone, so only the empty body moves.")
    zeta = q.step("zeta", c / critical(q, m, k), "", "damping ratio of that motion")
    omega_n = q.step("omega_n", sqrt(k / m), "rad/s", "undamped natural circular frequency")
    q.note(
        r"As $\zeta > 1$, the motion is two exponentials, which decay at the rates "
        r"$\omega_n(\zeta \pm \sqrt{\zeta^2 - 1})$. A time constant is one over such a rate."
    )
    tau = q.step("tau", (zeta + sqrt(zeta**2 - 1)) / omega_n, "s", "longest time constant")
    t = q.step("t", 3 * tau, "s", "time that the motion takes to die away")
    q.show(lambda: displacement_curve(q, omega_n, zeta, (-rise, 0), 1.4 * t, [t]))

    q.route(tau, 1 / (omega_n * (zeta - sqrt(zeta**2 - 1))))
    q.ask(rise, 1)
    q.ask(zeta, 2)
    q.ask(t, 3)
    q.mistake(rise, m * q.g / k, "The body's own weight stays on the springs. Only the load's is removed.")
    q.mistake(tau, 1 / (zeta * omega_n), r"$1/(\zeta\omega_n)$ is the time constant only when $\zeta \le 1$.")
    q.mistake(tau, 1 / (omega_n**2 * tau), "That is the shorter time constant. The slower term lasts longer.")
