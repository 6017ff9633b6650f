from vibexam.kit import Equation, Worksheet, asin, pi, round_between, sqrt, steps, template


@template("harmonic-motion", topic="free-vibration", title="Simple harmonic motion", level=1)
def harmonic_motion(q: Worksheet) -> None:
    X = q.given("X", "mm", steps(2, 15, 0.5))
    f = q.given("f", "Hz", steps(2, 12, 0.2))
    x = q.given("x", "mm", round_between(0.55 * X, 0.9 * X), symbol="x_P")
    q.require(x <= X, "'x' must not exceed the amplitude 'X'")
    q.text(
        "The table of a vibrating screen moves along a straight line in simple harmonic motion, "
        "with amplitude {X=} and frequency {f=}. A point P on its path lies {x=} from "
        "the mean position."
    )

    omega = q.step("omega", 2 * pi * f, "rad/s", "circular frequency")
    q.note(r"Time the motion from the mean position, so that $x = X\sin\omega t$, and differentiate twice.")
    q.show(Equation((r"\dot{x}", r"\omega X\cos\omega t")))
    q.show(Equation((r"\ddot{x}", r"-\omega^2 X\sin\omega t", r"-\omega^2 x")))
    v_max = q.step("v_max", omega * X, "m/s", "greatest speed of the table")
    a_max = q.step("a_max", omega * v_max, "m/s^2", "greatest magnitude of the table's acceleration")
    q.note("The speed is greatest at the mean position, and the acceleration at each end of the travel.")
    angle = q.step("phi", asin(x / X), "rad", r"value of $\omega t$ on first reaching P")
    t = q.step(
        "t",
        angle / omega,
        "ms",
        "least time that the table takes to move from the mean position to P",
        symbol="t_P",
    )

    q.ask(v_max)
    q.ask(a_max)
    q.ask(t, 2)
    further = [
        ("T", 1 / f, "s", "period of the motion"),
        ("v", omega * sqrt(X**2 - x**2), "m/s", "speed of the table as it passes P"),
        ("a", omega**2 * x, "m/s^2", "magnitude of the table's acceleration at P"),
    ]
    for name, value, unit, title in further:
        q.ask(q.step(name, value, unit, title, show=q.wants(name)), usual=False)
    q.mistake(omega, f, r"The frequency must be in rad/s: $\omega = 2\pi f$.")
    q.mistake(v_max, 2 * omega * X, "The amplitude is measured from the mean position, not end to end.")
    q.mistake(angle, angle * 180 / pi, r"The angle $\omega t$ must be in radians, not degrees.")
    q.mistake(t, x / v_max, "The table slows as it leaves the mean position: its speed is not constant.")
