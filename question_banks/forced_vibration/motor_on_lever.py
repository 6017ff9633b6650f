from vibexam.figures import Figure, polar
from vibexam.kit import Equation, Quantity, Worksheet, pi, round_between, sin, sqrt, steps, template, ways
from vibexam.mechanics import harmonic
from vibexam.mechanics.damping import critical_damping

from ._lever import Bar, marked, station
from ._system import damper, frequency_ratio


@template("motor-on-lever", topic="forced-vibration", title="An unbalanced motor on a pivoted bar", level=3)
def motor_on_lever(q: Worksheet) -> None:
    m, L = ways.mass(q, steps(8, 24)), q.given("L", "m", steps(0.8, 1.6, 0.1))
    M = ways.mass(q, steps(15, 40), "M")
    m_tip = ways.mass(q, steps(2, 8) if q.sets("m_tip", "W_tip") else [0], "m_tip", allow="zero")
    a, motor_at = station(q, "a", L, 0.45, 0.7)
    m_0, e = ways.mass(q, steps(0.1, 0.4, 0.02), "m_0"), q.given("e", "mm", steps(30, 80, 5))
    omega = q.given("omega", "rpm", steps(400, 900, 20))
    q.require(m_0 <= M, "the motor's mass 'M' includes 'm_0', so it cannot be the less")

    q.note("Take moments about the pivot. The spring's static force balances the weights.")
    inertia = m * L**2 / 3 + M * a**2
    J = q.step("J", inertia + m_tip * L**2 if m_tip else inertia, "kg m^2", "inertia about the pivot")
    tuned = float(J) * (float(omega) / float(L)) ** 2  # the stiffness that would resonate
    k = ways.stiffness(q, round_between(tuned / 3**2, tuned / 1.5**2))
    c = damper(q, J / L**2, k, 0.15, 0.35, optional=True)
    q.text(
        "A uniform horizontal bar of mass {m=} and length {L=} is pivoted at one end. Its other end "
        + ("carries a small block of mass {m_tip}, and " if m_tip else "")
        + "is held by a vertical spring of stiffness {k=}"
        + (" and a vertical viscous damper of coefficient {c=}. " if c else ". Neglect damping. ")
        + f"A motor is fixed to the bar at {motor_at} from the pivot. Treat it as a point of mass {{M=}}, "
        "which includes an unbalance of mass {m_0=} at a radius {e=}. It runs at {omega}, and the bar's "
        r"rotation $\theta$ is small."
    )
    q.figure(lambda: _figure(q, L, a, bool(c), bool(m_tip)))

    F_0 = q.step("F_0", m_0 * e * omega**2, "N", "amplitude of the unbalanced force")
    left = r"J\ddot{\theta} + cL^2\dot{\theta} + kL^2\theta" if c else r"J\ddot{\theta} + kL^2\theta"
    q.show(Equation((left, r"F_0 a\sin\omega t"), "Equation of motion"))
    omega_n = q.step("omega_n", sqrt(k * L**2 / J), "rad/s", "undamped natural circular frequency")
    zeta = q.step("zeta", c / critical_damping(J / L**2, k), "", "damping ratio", show=bool(c))
    r = frequency_ratio(q, omega, omega_n, zeta)
    MF = q.step("MF", harmonic.magnification(r, zeta), "", "magnification factor")
    Theta = q.step("Theta", MF * F_0 * a / (k * L**2), "deg", "steady angular amplitude of the bar")
    X = q.step("X", Theta * L, "mm", "steady amplitude of the end of the bar")

    q.ask(F_0)
    q.ask(omega_n, 3)
    q.ask(Theta, 3, usual=False)
    q.ask(X, 3)
    if q.sets("t") or q.wants("theta"):
        t = q.given("t", "s", round_between(0.5 * pi / omega, 1.5 * pi / omega), allow="zero")
        phi = q.step("phi", harmonic.phase(r, zeta), "rad", "phase lag")
        theta = q.step("theta", Theta * sin(omega * t - phi), "deg", "rotation at that time")
        q.ask(
            theta,
            2,
            r"The upward force of the unbalance is $F_0\sin\omega t$. Find the steady rotation $\theta$ at "
            "{t=}, positive when the bar rises.",
        )
    q.mistake(omega, omega / (2 * pi), "The speed must be in rad/s, not revolutions a second.")
    q.mistake(J, J - m * L**2 / 3, "The bar's own inertia, $mL^2/3$, is missing.")
    if a < 0.9 * L:
        q.mistake(Theta, Theta * L / a, "The unbalance acts at $a$ from the pivot, not at the end.")


def _figure(q: Worksheet, L: Quantity, a: Quantity, damped: bool, tipped: bool) -> Figure:
    bar = Bar(L)
    s, axis = bar.sketch, bar.at(a, 17)
    if damped:  # side by side, on a yoke that is pinned to the end of the bar
        end, _ = bar.at(L)
        s.line((end, 0), (end, 14))
        s.line((end - 10, 14), (end + 10, 14))
        s.spring((end - 10, 14), (end - 10, 58), "$k$", "left")
        s.damper((end + 10, 58), (end + 10, 14), "$c$", "right")
        s.ceiling((end, 58), 44)
    else:
        bar.springs(L, ["$k$"])
    s.block(axis, 34, 30)
    s.circle(axis, 11, fill="white", width=0.45, dashed=True)
    s.line(axis, polar(axis, 11, 35), width=1.2)
    s.hinge(axis)
    s.circle(polar(axis, 11, 35), 3, fill="ink")
    s.label(bar.at(a, 32), "motor", "above")
    bar.finish([(float(a), marked(q, "a", a)), (float(L), L.label)])
    if tipped:
        s.block(bar.at(L), 14, 14)
    return s.figure("A bar pivoted at one end and sprung at the other, with an unbalanced motor on it.")
