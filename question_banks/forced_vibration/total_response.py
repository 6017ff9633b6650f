from collections.abc import Callable

from vibexam.figures import Figure, Mark, oscillator
from vibexam.figures.response import time_history
from vibexam.kit import Quantity, Worksheet, cos, exp, pi, round_between, sin, sqrt, template
from vibexam.mechanics import harmonic
from vibexam.mechanics.damping import damped_frequency

from ._system import damper, forcing, mass_spring_and_force, tuning

Motion = Callable[[float], float]


@template("total-response", topic="forced-vibration", title="Total response to a harmonic force", level=3)
def total_response(q: Worksheet) -> None:
    sine = q.choice("force", ["sine", "cosine"], ["sine"]) == "sine"
    moving = q.choice("start", ["rest", "moving"], ["moving"] if q.sets("x_0", "v_0") else None) != "rest"
    m, k, F_0 = mass_spring_and_force(q)
    c = damper(q, m, k, 0.1, 0.25, optional=True)
    natural, static = sqrt(float(k) / float(m)), float(F_0) / float(k)
    omega, frequency = forcing(q, 0.4 * natural, 0.65 * natural)
    x_0 = q.given("x_0", "mm", round_between(2.5 * static, 4 * static) if moving else [0], allow="any")
    speeds = round_between(3 * static * natural, 5 * static * natural) if moving else [0]
    v_0 = q.given("v_0", "mm/s", speeds, allow="any")
    early, late = (0.6, 1.9) if moving else (2.3, 3.6)  # values of ω_n t at which x is large
    t = q.given("t", "s", round_between(early / natural, late / natural), allow="zero")
    force = rf"$F_0 \{'sin' if sine else 'cos'}\omega t$"
    q.text(
        "A machine of mass {m} stands on a support of stiffness {k} and "
        + ("viscous damping coefficient {c}" if c else "negligible damping")
        + f". From $t = 0$ an upward force {force} acts on it, with {{F_0=}} and {frequency}. "
        "Its displacement $x$ is measured upward from static equilibrium. At $t = 0$ "
        + ("it is at {x_0=}, with velocity {v_0=}." if x_0 or v_0 else "it is at rest at $x = 0$.")
    )
    q.figure(lambda: oscillator(m.label, k.label, c.label if c else "", force=force))

    omega_n, zeta = tuning(q, m, k, c)
    r = q.step("r", omega / omega_n, "", "frequency ratio")
    forced, start, speed, forced_form = _forced(q, sine, F_0 / k, omega, r, zeta)
    q.note("The initial conditions apply to the whole motion, so the free part makes up what $x_p$ lacks.")
    A, B, free, free_form = _free(q, omega_n, zeta, x_0 - start, v_0 - speed)
    q.text(f"Write the motion as $x = x_p + x_h$, where $x_p = {forced_form}$ and {free_form}.")
    x_p = q.step("x_p", forced(t), "mm", "forced part of the displacement at that time")
    x_h = q.step("x_h", free(t), "mm", "free part of the displacement at that time")
    x = q.step("x", x_p + x_h, "mm", "displacement at that time")
    q.show(lambda: _history(lambda time: forced(time) + free(time), float(t), max(omega, omega_n)))

    q.ask(A, 1, "Find $A$, with its sign.", usual=bool(c) or not sine)
    q.ask(B, 2 if c else 1, "Find $B$, with its sign.", usual=bool(c) or sine)
    q.ask(x_p, 1, "Find $x_p$ at {t=}, with its sign.", usual=False)
    q.ask(x_h, 1, "Find $x_h$ at {t=}, with its sign.", usual=False)
    q.ask(x, 3, "Find $x$ at {t=}, with its sign.")
    if abs(x_h) > 0.1 * abs(x):
        q.mistake(x, x_p, "That is the forced part alone. The free part has not died away.")
    if abs(x_p) > 0.1 * abs(x):
        q.mistake(x, x_h, "That is the free part alone. Add the forced part.")
    if abs(start) > 0.1 * abs(A):
        q.mistake(A, x_0, "The initial displacement is that of the whole motion: subtract $x_p(0)$.")
    if not c and abs(speed / omega_n) > 0.1 * abs(B):
        q.mistake(B, v_0 / omega_n, "The initial velocity is that of the whole motion, forced part included.")


def _forced(
    q: Worksheet, sine: bool, static: float, omega: Quantity, r: Quantity, zeta: Quantity
) -> tuple[Motion, float, float, str]:
    """The particular solution, its displacement and velocity at t = 0, and its form in LaTeX."""
    wave, tex = (sin, r"\sin") if sine else (cos, r"\cos")
    if not harmonic.is_bounded(r, zeta):
        q.note("At resonance, without damping, the forced part grows in proportion to the time.")
        rate = static * omega / 2
        C = q.step("C", -rate if sine else rate, "mm/s", "coefficient of the forced part")
        q.ask(C, 2, "Find $C$, with its sign.")
        if sine:
            return lambda t: C * t * cos(omega * t), 0, C, r"Ct\cos\omega t"
        return lambda t: C * t * sin(omega * t), 0, 0, r"Ct\sin\omega t"

    shown = bool(zeta) or q.wants("X") or q.wants("phi")
    X = q.step("X", static * harmonic.magnification(r, zeta), "mm", "steady amplitude", show=shown)
    phi = q.step("phi", harmonic.phase(r, zeta), "rad", "phase lag", show=shown)
    q.ask(X, 2, "Find $X$, the amplitude of $x_p$.", usual=bool(zeta))
    q.ask(phi, 1, r"Find $\phi$, the lag of $x_p$, in radians between 0 and $\pi$.", usual=bool(zeta))
    if not zeta:
        C = q.step("C", static / (1 - r**2), "mm", "coefficient of the forced part")
        q.ask(C, 2, "Find $C$, with its sign.")
        start, speed = (0, omega * C) if sine else (C, 0)
        return lambda t: C * wave(omega * t), start, speed, rf"C{tex}\omega t"
    position, velocity = (
        (-X * sin(phi), omega * X * cos(phi)) if sine else (X * cos(phi), omega * X * sin(phi))
    )
    start = q.step("x_p0", position, "mm", "forced part at the start", symbol="x_p(0)")
    speed = q.step("v_p0", velocity, "mm/s", "its velocity at the start", symbol=r"\dot{x}_p(0)")
    return lambda t: X * wave(omega * t - phi), start, speed, rf"X{tex}(\omega t - \phi)"


def _free(
    q: Worksheet, omega_n: Quantity, zeta: Quantity, start: float, speed: float
) -> tuple[Quantity, Quantity, Motion, str]:
    """The free motion from this start: its two constants, the motion, and its form in words."""
    first, second = "first constant of the free part", "second constant of the free part"
    if zeta > 1 + 1e-9:
        root = sqrt(zeta**2 - 1)
        s_1 = q.step("s_1", -omega_n / (zeta + root), "1/s", "slower root")
        s_2 = q.step("s_2", -omega_n * (zeta + root), "1/s", "faster root")
        A = q.step("A", (speed - s_2 * start) / (s_1 - s_2), "mm", first)
        B = q.step("B", start - A, "mm", second)
        form = "$x_h = Ae^{s_1 t} + Be^{s_2 t}$, with $s_1$ the root nearer to zero"
        return A, B, lambda t: A * exp(s_1 * t) + B * exp(s_2 * t), form
    A = q.step("A", start, "mm", first)
    if zeta > 1 - 1e-9:
        B = q.step("B", speed + omega_n * A, "mm/s", second)
        return A, B, lambda t: (A + B * t) * exp(-omega_n * t), r"$x_h = (A + Bt)e^{-\omega_n t}$"
    if not zeta:
        B = q.step("B", speed / omega_n, "mm", second)
        form = r"$x_h = A\cos\omega_n t + B\sin\omega_n t$"
        return A, B, lambda t: A * cos(omega_n * t) + B * sin(omega_n * t), form
    omega_d = q.step("omega_d", damped_frequency(omega_n, zeta), "rad/s", "damped circular frequency")
    B = q.step("B", (speed + zeta * omega_n * A) / omega_d, "mm", second)
    form = r"$x_h = e^{-\zeta\omega_n t}(A\cos\omega_d t + B\sin\omega_d t)$"
    return A, B, lambda t: exp(-zeta * omega_n * t) * (A * cos(omega_d * t) + B * sin(omega_d * t)), form


def _history(motion: Motion, t: float, fastest: float) -> Figure:
    end = 6 * 2 * pi / fastest
    marks = [Mark(t, motion(t), guides=True)] if t <= end else []
    return time_history(motion, end, 6, "$x$", marks, ticks=False)
