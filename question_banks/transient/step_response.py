from vibexam.kit import Equation, Worksheet, exp, pi, round_between, sqrt, steps, template, ways
from vibexam.mechanics import transient
from vibexam.mechanics.damping import damped_frequency

from ._system import AT_REST, frequency, history, loaded_spring, static, trolley

MOTION = (
    r"1 - e^{-\zeta\omega_n t}\left(\cos\omega_d t + \frac{\zeta}{\sqrt{1 - \zeta^2}}\sin\omega_d t\right)"
)


@template("step-response", topic="transient", title="Overshoot under a suddenly applied force", level=2)
def step_response(q: Worksheet) -> None:
    m, k, F_0 = loaded_spring(q)
    zeta = ways.damping_ratio(q, m, k, steps(0.1, 0.45, 0.01), allow="zero")
    q.require(zeta < 1, "the damping must be less than critical, or there is no overshoot")
    q.text(
        "A carriage of mass {m} is at rest on a level track, tied to a wall by a spring of stiffness {k} "
        "and a viscous damper, with a damping ratio of {zeta}. At $t = 0$ a force of {F_0=} is applied "
        "suddenly, and then stays constant. " + AT_REST
    )
    q.figure(lambda: trolley(m.label, k.label, zeta.label, [(0, 0), (0, 1), (1, 1)], F_0.label, []))

    q.note("The carriage vibrates freely about a new position of equilibrium, at which it finally rests.")
    x_st = static(q, F_0, k)
    q.show(Equation((r"x/x_{\mathrm{st}}", MOTION)))
    omega_n = frequency(q, m, k)
    omega_d = q.step("omega_d", damped_frequency(omega_n, zeta), "rad/s", "damped natural circular frequency")
    q.note(r"The velocity is proportional to $\sin\omega_d t$, so the highest peak is at $\omega_d t = \pi$.")
    t_max = q.step("t_max", pi / omega_d, "s", "time of the first peak")
    M = q.step("M", exp(-pi * zeta / sqrt(1 - zeta**2)), "", r"overshoot, as a fraction of $x_{\mathrm{st}}$")
    x_max = q.step("x_max", x_st * (1 + M), "mm", "greatest displacement")

    q.ask(x_st, 1, r"Find $x_{\mathrm{st}}$, the displacement at the new position of equilibrium.")
    q.ask(t_max, 2)
    q.ask(x_max, 2)
    marks: list[tuple[float, str]] = [(t_max, "greatest")]
    if q.sets("t") or q.wants("x"):
        t = q.given("t", "s", round_between(0.4 * t_max, 1.8 * t_max), allow="zero")
        u = transient.step_response(omega_n * t, zeta)
        x = q.step(
            "x",
            x_st * u,
            "mm",
            "displacement at the given time",
            formula=rf"x_{{\mathrm{{st}}}}\left[{MOTION}\right]",
        )
        q.ask(x, 2, "Find $x$ at {t=}.")
        marks.append((t, ""))
    rate, ratio, rest = float(omega_n), float(zeta), float(x_st)
    q.show(
        lambda: history(
            q,
            lambda t: rest * transient.step_response(rate * t, ratio),
            lambda t: rest,
            6 * float(t_max),
            marks,
        )
    )

    q.mistake(t_max, 2 * t_max, "The first peak comes after half a damped period, not a whole one.")
    q.mistake(x_max, x_st * M, "That is only the overshoot. Add the static displacement.")
    if zeta > 0.05:
        q.mistake(M, 1, "The displacement doubles only when there is no damping.")
        q.mistake(M, M**2, "The overshoot decays for half a cycle, not a whole one.")
