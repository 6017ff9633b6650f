from vibexam.kit import Equation, Worksheet, pi, round_between, sqrt, template

from ._system import AT_REST, loaded_spring, trolley


@template("central-difference", topic="transient", title="A response found by time steps", level=2)
def central_difference(q: Worksheet) -> None:
    count = q.count("readings", [2], F=0)
    m, k, F_0 = loaded_spring(q)
    period = 2 * pi * sqrt(float(m) / float(k))
    dt = q.given("dt", "s", round_between(0.07 * period, 0.11 * period), symbol=r"\Delta t")
    F = q.givens("F", "N", round_between(1.3 * F_0, 2.2 * F_0), count, allow="any")
    q.require(dt < period / pi, "the method is unstable unless 'dt' is less than the natural period over π")
    q.text(
        "A trolley of mass {m} is at rest on a level track, tied to a wall by a spring of stiffness {k}. A "
        "force on it jumps to {F_0=} at $t = 0$. The force is then read at intervals of {dt=}, and found "
        "to be {F=}. Neglect damping. " + AT_REST
    )
    q.text(
        r"Estimate the displacements $x_i$ at the times $i\,\Delta t$ by the central difference method. "
        r"Start it with $x_1 = \ddot{x}_0\,\Delta t^2/2$."
    )
    sizes = [float(each) for each in (F_0, *F)]
    outline = [(0, 0), *((0.9 * i / count, size / max(map(abs, sizes))) for i, size in enumerate(sizes))]
    q.figure(lambda: trolley(m.label, k.label, "", outline, "", [(0.9 / count, r"$\Delta t$")]))

    q.note("The equation of motion gives the acceleration at each time, and so the next displacement:")
    q.show(Equation(("a_i", r"\frac{F_i - kx_i}{m}, \qquad x_{i+1} = 2x_i - x_{i-1} + a_i\,\Delta t^2")))
    a_0 = q.step("a_0", F_0 / m, "m/s^2", "acceleration at the start")
    x_1 = q.step("x_1", a_0 * dt**2 / 2, "mm", r"estimate of the displacement at $t = \Delta t$")
    q.ask(x_1, 1)
    q.mistake(x_1, 2 * x_1, "The first step, from rest, has a factor of a half.")
    before, x = 0.0, x_1
    for i, force in enumerate(F, 1):
        a = q.step(f"a_{i}", (force - k * x) / m, "m/s^2", f"acceleration at step {i}")
        if i == 2:
            q.mistake(a, force / m, "The spring's force, $kx$, acts against the applied force.")
        value = 2 * x - before + a * dt**2
        title = rf"estimate of the displacement at $t = {i + 1}\,\Delta t$"
        before, x = x, q.step(f"x_{i + 1}", value, "mm", title)
        q.ask(x, 2)
    q.note(r"The method is stable only if $\Delta t < 2/\omega_n$.")
    title = "time step beyond which the method is unstable"
    limit = q.step("dt_max", 2 * sqrt(m / k), "s", title, symbol=r"\Delta t_{\mathrm{max}}")
    q.ask(limit, 1)
    q.mistake(limit, pi * limit, r"That is the natural period. The limit is that period over $\pi$.")
