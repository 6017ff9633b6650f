from vibexam.kit import Equation, Worksheet, pi, round_between, sqrt, template

from ._system import AT_REST, loaded_spring, trolley

STEPS = 3


@template("central-difference", topic="transient", title="A response found by time steps", level=2)
def central_difference(q: Worksheet) -> None:
    m, k, F_0 = loaded_spring(q)
    period = 2 * pi * sqrt(float(m) / float(k))
    dt = q.given("dt", "s", round_between(0.07 * period, 0.11 * period), symbol=r"\Delta t")
    t_d = q.given("t_d", "s", round_between(3 * dt, 6 * dt))
    q.require(dt < period / pi, "the method is unstable unless 'dt' is less than the natural period over π")
    q.text(
        "A trolley of mass {m} is at rest on a level track, tied to a wall by a spring of stiffness {k}. A "
        "force on it jumps to {F_0=} at $t = 0$, and falls steadily to zero at {t_d=}. Neglect damping. "
        + AT_REST
    )
    q.text(
        r"Estimate the displacements $x_i$ at the times $i\,\Delta t$ by the central difference method, with "
        r"{dt=}. Start it with $x_1 = \frac{1}{2}\ddot{x}_0\,\Delta t^2$."
    )
    outline = [(0, 0), (0, 1), (0.7, 0), (1, 0)]
    q.figure(lambda: trolley(m.label, k.label, "", outline, F_0.label, [(0.7, t_d.label)]))

    q.note(
        "The equation of motion gives the acceleration at each time, and that gives the next displacement:"
    )
    q.show(Equation(("a_i", r"\frac{F_i - kx_i}{m}, \qquad x_{i+1} = 2x_i - x_{i-1} + a_i\,\Delta t^2")))
    a_0 = q.step("a_0", F_0 / m, "m/s^2", "acceleration at the start")
    x_1 = q.step("x_1", a_0 * dt**2 / 2, "mm", "estimate of the displacement after one step")
    q.ask(x_1, 1)
    q.mistake(x_1, 2 * x_1, "The first step, from rest, has a factor of a half.")
    before, x = 0.0, x_1
    for i in range(1, STEPS):
        F = q.step(f"F_{i}", F_0 * (1 - i * dt / t_d) if i * dt < t_d else 0, "N", f"force at step {i}")
        a = q.step(f"a_{i}", (F - k * x) / m, "m/s^2", f"acceleration at step {i}")
        value = 2 * x - before + a * dt**2
        before, x = x, q.step(f"x_{i + 1}", value, "mm", f"estimate of the displacement after {i + 1} steps")
        q.ask(x, 2)
        if i == 1:
            q.mistake(a, F / m, "The spring's force, $kx$, acts against the applied force.")
            q.mistake(F, F_0, "The force has fallen by the end of the first step.")
    q.note(r"The method is stable only if $\Delta t < 2/\omega_n$.")
    limit = q.step(
        "dt_max",
        2 * sqrt(m / k),
        "s",
        "time step beyond which the method is unstable",
        symbol=r"\Delta t_{max}",
    )
    q.ask(limit, 1)
