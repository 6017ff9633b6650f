from vibexam.figures import Curve, Figure, Mark, plot
from vibexam.kit import Equation, Worksheet, pi, round_between, sqrt, steps, template


@template("proportional-damping", topic="modal", title="Proportional damping from two modes")
def proportional_damping(q: Worksheet) -> None:
    f_1 = q.given("f_1", "Hz", steps(1.5, 6, 0.1))
    f_2 = q.given("f_2", "Hz", round_between(2.6 * f_1, 3.4 * f_1))
    f_3 = q.given("f_3", "Hz", round_between(1.5 * f_2, 2 * f_2))
    zeta_1 = q.given("zeta_1", "", steps(0.02, 0.05, 0.005), allow="zero")
    zeta_2 = q.given("zeta_2", "", round_between(0.8 * zeta_1, 1.4 * zeta_1 + 0.002), allow="zero")
    q.require(f_1 < f_2, "'f_2' must be higher than 'f_1'")
    q.text(
        "A test on a frame finds modes at {f_1=} and {f_2=}, with damping ratios of {zeta_1=} and {zeta_2=}. "
        r"A model of it is to match both, with the damping matrix $[C] = \alpha [M] + \beta [K]$."
    )
    q.figure(lambda: _figure(f_1, zeta_1, f_2, zeta_2))

    q.note(r"The modes make $[C]$ diagonal too, with $C_j = \alpha M_j + \beta K_j = 2\zeta_j\omega_j M_j$.")
    q.show(Equation((r"2\zeta_j\omega_j", r"\alpha + \beta\omega_j^2"), "For each mode"))
    omega = q.step("omega", [2 * pi * f for f in (f_1, f_2, f_3)], "rad/s", "circular frequencies")
    slope = 2 * (zeta_2 * omega[1] - zeta_1 * omega[0]) / (omega[1] ** 2 - omega[0] ** 2)
    beta = q.step("beta", slope, "s", "coefficient of the stiffness matrix")
    rest = 2 * zeta_1 * omega[0] - beta * omega[0] ** 2
    alpha = q.step("alpha", rest, "s^-1", "coefficient of the mass matrix")
    q.prefer(alpha > 0 and beta > 0, "a negative coefficient gives some frequencies negative damping")
    third = alpha / (2 * omega[2]) + beta * omega[2] / 2
    zeta_3 = q.step("zeta_3", third, "", "damping ratio of the third mode")

    q.ask(beta, 2, r"Find $\beta$.")
    q.ask(alpha, 1, r"Find $\alpha$.")
    q.ask(zeta_3, 2, r"Find $\zeta_3$, the damping ratio that the model gives to a mode at {f_3=}.")
    if alpha > 0 and beta > 0:
        title = "frequency at which the model's damping ratio is least"
        q.ask(q.step("f_min", sqrt(alpha / beta) / (2 * pi), "Hz", title, show=q.wants("f_min")), usual=False)
    q.mistake(omega, [f_1, f_2, f_3], r"The frequencies must be in rad/s. Multiply by $2\pi$.")
    q.mistake([alpha, beta], [alpha / 2, beta / 2], r"A factor of 2 is missing from $2\zeta\omega$.")
    q.mistake(zeta_3, 2 * zeta_3, r"$\alpha/\omega + \beta\omega$ is twice the damping ratio.")


def _figure(f_1: float, zeta_1: float, f_2: float, zeta_2: float) -> Figure:
    """The curve through the two points, with no scale to read answers from."""
    slope = (zeta_2 * f_2 - zeta_1 * f_1) / (f_2**2 - f_1**2)
    fs = [f_1 * 0.3 + (1.4 * f_2 - 0.3 * f_1) * i / 60 for i in range(61)]
    zetas = [(zeta_1 * f_1 - slope * f_1**2) / f + slope * f for f in fs]
    marks = [Mark(float(f_1), float(zeta_1), "mode 1", True), Mark(float(f_2), float(zeta_2), "mode 2", True)]
    top = 2 * float(max(zeta_1, zeta_2)) or 1
    return plot(
        [Curve(fs, zetas)],
        "Frequency",
        r"$\zeta$",
        marks,
        x_limits=(0, fs[-1]),
        y_limits=(0, top),
        ticks=False,
        width=200,
        height=80,
    )
