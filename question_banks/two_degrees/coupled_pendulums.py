from vibexam.figures import Curve, Figure, Sketch, plot
from vibexam.kit import Equation, Quantity, Worksheet, cos, pi, round_between, sqrt, steps, template, ways


@template("coupled-pendulums", topic="two-degrees", title="Two pendulums joined by a spring")
def coupled_pendulums(q: Worksheet) -> None:
    m = ways.mass(q, steps(1, 5, 0.25))
    L = q.given("L", "m", steps(0.5, 1.2, 0.05))
    a = q.given("a", "m", round_between(0.3 * L, 0.6 * L))
    gravity = float(m) * 9.81 * float(L) / float(a) ** 2  # the spring that would match gravity's moment
    k = ways.stiffness(q, round_between(0.25 * gravity, 0.45 * gravity), unit="N/m")
    q.require(a <= L, "the spring must be fixed to the rods, so 'a' cannot exceed 'L'")
    q.text(
        "Two identical pendulums swing through small angles in one plane. Each is a point mass {m=} on a "
        "light rigid rod of length {L=}. A spring of stiffness {k=} joins the rods at {a=} below their "
        "pivots, and is unstretched when both hang straight down."
    )
    q.figure(lambda: _figure(m, L, a, k))

    q.show(
        Equation(
            (r"m L^2 \ddot{\theta}_1 + m g L \theta_1 + k a^2 (\theta_1 - \theta_2)", "0"),
            "Moments about the first pivot; for the second, exchange the subscripts",
        )
    )
    q.note(r"When the pendulums swing together, $\theta_2 = \theta_1$ and the spring is idle.")
    omega_1 = q.step("omega_1", sqrt(q.g / L), "rad/s", "lower natural frequency")
    q.note(r"When they swing in opposition, $\theta_2 = -\theta_1$ and the spring stretches from both ends.")
    omega_2 = q.step(
        "omega_2", sqrt(q.g / L + 2 * k * a**2 / (m * L**2)), "rad/s", "higher natural frequency"
    )
    q.note(
        r"Releasing one pendulum alone starts both modes equally: $\theta_1 = \theta_0 (\cos\omega_1 t + "
        r"\cos\omega_2 t)/2$. They drift out of step, and the envelope of $\theta_1$ first falls to zero "
        "when they are half a cycle apart."
    )
    t = q.step("t", pi / (omega_2 - omega_1), "s", "time for the swing to pass to the other pendulum")
    q.show(lambda: _beats(float(omega_1), float(omega_2), float(t)))

    q.ask(omega_1, marks=1)
    q.ask(omega_2, marks=3)
    q.ask(
        t,
        2,
        "One pendulum is drawn aside while the other is held vertical, and both are released from rest. "
        "Find the time $t$ at which the envelope of the first one's swing first falls to zero.",
    )
    one_end = sqrt(q.g / L + k * a**2 / (m * L**2))
    q.mistake(omega_2, one_end, "Both ends of the spring move, so it stretches twice as far.")
    q.mistake(
        omega_2, sqrt(q.g / L + 2 * k / m), "The spring acts part of the way down the rods, not at the bobs."
    )
    q.mistake(t, 2 * t, "That is a whole beat, after which the swing is back with the first pendulum.")


def _figure(m: Quantity, L: Quantity, a: Quantity, k: Quantity) -> Figure:
    depth = max(26, 110 * float(a) / float(L))
    s = Sketch()
    s.spring((0, -depth), (110, -depth), k.label, "above")
    for x in 0, 110:
        s.rod((x, 0), (x, -110), thickness=2.5)
        s.pin_support((x, 0), "above")
        s.hinge((x, -depth))
        s.bob((x, -110), m.label, "below")
    s.dimension((110, 0), (110, -depth), a.label, "right", 26)
    s.dimension((0, 0), (0, -110), L.label, "left", 26)
    return s.figure("Two equal pendulums hang side by side, with a level spring between their rods.")


def _beats(lower: float, higher: float, t: float) -> Figure:
    end = min(2 * t, 80 * pi / higher)  # any more swings would run together
    times = [end * i / 480 for i in range(481)]
    swing = [(cos(lower * time) + cos(higher * time)) / 2 for time in times]
    envelope = [abs(cos(pi * time / (2 * t))) for time in times]
    curves = [Curve(times, envelope, dashed=True), Curve(times, [-y for y in envelope], dashed=True)]
    return plot([*curves, Curve(times, swing)], "Time (s)", r"$\theta_1/\theta_0$", height=100)
