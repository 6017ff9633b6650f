from vibexam.figures import Figure
from vibexam.kit import Equation, Worksheet, pi, round_between, sin, sqrt, template
from vibexam.mechanics import transient

from ._system import AT_REST, frequency, history, loaded_spring, static, trolley


@template("ramp-response", topic="transient", title="A force with a rise time", level=2)
def ramp_response(q: Worksheet) -> None:
    m, k, F_0 = loaded_spring(q)
    period = 2 * pi * sqrt(float(m) / float(k))
    t_r = q.given("t_r", "s", round_between(0.3 * period, 0.75 * period))
    q.text(
        "A slide of mass {m} is at rest on a level track, tied to a wall by a spring of stiffness {k}. "
        "A force on it rises steadily from zero at $t = 0$ to {F_0=} at {t_r=}, and then stays constant. "
        "Neglect damping. " + AT_REST
    )
    q.figure(lambda: trolley(m.label, k.label, "", [(0, 0), (0.5, 1), (1, 1)], F_0.label, [(0.5, t_r.label)]))

    omega_n = frequency(q, m, k)
    x_st = static(q, F_0, k)
    a = q.step("a", omega_n * t_r, "rad", "rise time as an angle")
    q.note(r"While the force rises, $x = x_{\mathrm{st}}(\omega_n t - \sin\omega_n t)/a$.")
    x_r = q.step(
        "x_r", x_st * (1 - sin(a) / a), "mm", "displacement at the moment when the force stops rising"
    )
    q.note("After that, subtract the response to an equal ramp that starts at $t_r$. This leaves")
    q.show(
        Equation(
            (
                r"x/x_{\mathrm{st}}",
                r"1 - \frac{2}{a}\sin\frac{a}{2}\,\cos\left(\omega_n t - \frac{a}{2}\right)",
            )
        )
    )
    X = q.step(
        "X", 2 * x_st * abs(sin(a / 2)) / a, "mm", "amplitude of the vibration that remains afterwards"
    )
    x_max = q.step("x_max", x_st + X, "mm", "greatest displacement")
    q.note(r"No vibration remains if $\sin(a/2) = 0$, when the rise takes a whole number of periods.")
    t_0 = q.step("t_0", 2 * pi / omega_n, "s", "shortest rise time that would leave no vibration")
    q.note("The dashed line is $F(t)/k$.")
    q.show(lambda: _motion(q, float(omega_n), float(t_r), float(x_st)))

    q.ask(x_r, 2)
    q.ask(X, 2)
    q.ask(x_max, 1)
    q.ask(t_0, 1)
    q.mistake(X, x_st, "That is the amplitude after a sudden force. A gradual one leaves less.")
    q.mistake(t_0, t_0 / 2, "The rise must take a whole period, so that the two ramps' vibrations cancel.")
    q.mistake(x_max, X, "The vibration is about the new equilibrium, so add $F_0/k$.")


def _motion(q: Worksheet, omega_n: float, t_r: float, x_st: float) -> list[Figure]:
    """Nothing, where there are too many cycles to draw."""

    def motion(t: float) -> float:
        first, second = (transient.ramp_response(omega_n * max(t - start, 0)) for start in (0, t_r))
        return x_st * (first - second) / (omega_n * t_r)

    if omega_n * t_r > 40 * pi:
        return []
    return [history(q, motion, lambda t: x_st * min(t / t_r, 1), t_r + 4 * pi / omega_n, [(t_r, "$x_r$")])]
