from vibexam.figures import Figure, Sketch, text_width
from vibexam.kit import Worksheet, pi, round_between, sin, steps, template, ways

from ._system import graph

# The pulse against t / t_d, and its area over its peak times its length.
SHAPES = {
    "half-sine": (lambda s: sin(pi * s), lambda area: 2 * area / pi),
    "triangular": (lambda s: 1 - abs(2 * s - 1), lambda area: area / 2),
    "rectangular": (lambda s: 1, lambda area: area),
}


@template("shock-isolation", topic="transient", title="Mounts to soften a shock", level=2)
def shock_isolation(q: Worksheet) -> None:
    shape = q.choice("shape", list(SHAPES), ["half-sine", "triangular"])
    outline, area = SHAPES[shape]
    m = ways.mass(q, steps(4, 60, 0.5))
    a_0 = q.given("a_0", "m/s^2", steps(200, 500, 10))
    t_d = q.given("t_d", "ms", steps(5, 12))
    a_max = q.given("a_max", "m/s^2", round_between(0.14 * a_0, 0.28 * a_0))
    q.require(a_max < a_0, "the limit 'a_max' must be less than the shock 'a_0', or no mounts are needed")
    q.text(
        "A radio of mass {m} is to be fixed to a wall by undamped mounts. The wall is at rest until it "
        f"gets a horizontal shock: a {shape} pulse of acceleration, with a peak of {{a_0=}}, that lasts for "
        "{t_d=}. The radio's acceleration must not exceed {a_max=}. The pulse is short, so treat it as a "
        "sudden change in the wall's velocity."
    )
    points = [(0, 0), *((0.6 * i / 20, outline(i / 20)) for i in range(21)), (0.6, 0), (1, 0)]
    q.figure(lambda: _figure(m.label, points, a_0.label, t_d.label))

    q.note("The change in velocity is the area under the pulse.")
    V = q.step("V", area(a_0 * t_d), "m/s", "change in the wall's velocity")
    q.note(
        r"Seen from the wall, the radio starts with a speed $V$ and vibrates freely, with amplitude "
        r"$V/\omega_n$. Only the mounts accelerate it, so its greatest acceleration is $\omega_n V$."
    )
    omega_n = q.step("omega_n", a_max / V, "rad/s", "highest natural circular frequency that is allowed")
    q.prefer(omega_n * t_d < 0.7, "the pulse should last no more than about a tenth of the natural period")
    f_n = q.step("f_n", omega_n / (2 * pi), "Hz", "highest natural frequency in hertz", show=q.wants("f_n"))
    k = q.step("k", m * omega_n**2, "kN/m", "greatest total stiffness that the mounts may have")
    Z = q.step("Z", V / omega_n, "mm", "greatest deflection of mounts of that stiffness")

    q.route(Z, m * a_max / k)
    q.ask(V, 1)
    q.ask(f_n, 2, usual=False)
    q.ask(k, 3)
    q.ask(Z, 1)
    if shape != "rectangular":
        q.mistake(V, a_0 * t_d, "The acceleration is not at its peak throughout. Find the area of the pulse.")
    q.mistake(k, m * f_n**2, r"In $k = m\omega_n^2$ the frequency must be in rad/s, not Hz.")
    q.mistake(Z, Z / 2, "The deceleration is not constant: it is greatest only at full deflection.")


def _figure(mass: str, points: list[tuple[float, float]], peak: str, length: str) -> Figure:
    s, width = Sketch(), text_width(mass) + 16
    s.block((-4, 30), 8, 60)
    s.arrow((-4, 68), (22, 68), "$a(t)$", "right", width=1.3)
    s.spring((0, 28), (64, 28), "$k$", "above")
    s.block((64 + width / 2, 28), width, 34, mass)
    graph(s, width + 100, points, "$a$", peak, [(0.6, length)])
    return s.figure("A mass held to a moving wall by a spring, and a graph of the wall's acceleration.")
