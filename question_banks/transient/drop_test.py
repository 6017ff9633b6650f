from vibexam.figures import Figure, Sketch, text_width
from vibexam.kit import Equation, Worksheet, atan2, pi, round_between, sqrt, steps, template, ways


@template("drop-test", topic="transient", title="A packed instrument is dropped", level=2)
def drop_test(q: Worksheet) -> None:
    m, k = ways.mass_and_spring(q, steps(4, 40, 0.5), lambda m: round_between(700 * m, 2500 * m))
    h = q.given("h", "mm", steps(150, 600, 25), allow="zero")
    q.text(
        "An instrument of mass {m} is held in a crate by packing of stiffness {k}. The crate falls from rest "
        "through a height {h=} onto a hard floor, where it stops dead and stays. Take the packing to be a "
        "linear spring with no damping, which is unstrained at the moment of impact. Include the "
        "instrument's weight in its motion after impact."
    )
    q.figure(lambda: _figure(m.label, k.label, h.label))

    v_0 = q.step("v_0", sqrt(2 * q.g * h), "m/s", "speed at impact")
    omega_n = q.step("omega_n", sqrt(k / m), "rad/s", "natural circular frequency")
    sag = q.step("delta_st", m * q.g / k, "mm", "static deflection under the weight")
    q.note("With $x$ the compression of the packing, and $t$ measured from impact,")
    q.show(Equation(("x", r"\delta_{\mathrm{st}}(1 - \cos\omega_n t) + \frac{v_0}{\omega_n}\sin\omega_n t")))
    X = q.step("X", sqrt(sag**2 + (v_0 / omega_n) ** 2), "mm", "amplitude about equilibrium")
    x_max = q.step("x_max", sag + X, "mm", "greatest compression of the packing")
    F_max = q.step("F_max", k * x_max, "N", "greatest force of the packing on the instrument")
    a_max = q.step("a_max", F_max / m - q.g, "m/s^2", "greatest upward acceleration of the instrument")
    angle = pi / 2 + atan2(sag, v_0 / omega_n)
    t_max = q.step(
        "t_max", angle / omega_n, "s", "time from impact to that compression", show=q.wants("t_max")
    )

    q.route(a_max, omega_n**2 * X)
    q.ask(v_0, 1, usual=False)
    q.ask(omega_n, 1)
    q.ask(x_max, 3)
    q.ask(F_max, 1)
    q.ask(a_max, 1)
    q.ask(
        t_max, 2, r"Find $t_{\mathrm{max}}$, the time from impact to the greatest compression.", usual=False
    )
    q.mistake(a_max, F_max / m, "The weight acts against the packing's force, so subtract $g$.")
    if h:
        q.mistake(v_0, sqrt(q.g * h), r"The factor 2 is missing from $v_0 = \sqrt{2gh}$.")
        q.mistake(x_max, v_0 / omega_n, "The weight goes on doing work while the packing is compressed.")


def _figure(mass: str, spring: str, height: str) -> Figure:
    s, width = Sketch(), text_width(mass) + 16
    half = max(width / 2 + 12, text_width(spring) + 18)
    s.ground((10, 0), 2 * half + 60)
    s.block((0, 74), 2 * half, 84, fill="white")
    s.spring((0, 32), (0, 76), spring, "right")
    s.block((0, 90), width, 28, mass)
    s.dimension((half, 0), (half, 32), height, "right", 14)
    return s.figure("A mass on a spring inside a crate, which is a height h above the floor.")
