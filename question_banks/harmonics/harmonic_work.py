from math import fmod

from vibexam.figures import Figure, Sketch, polar
from vibexam.kit import Equation, Worksheet, cos, pi, round_between, sin, steps, template


@template("harmonic-work", topic="harmonics", title="Work and power of a harmonic force")
def harmonic_work(q: Worksheet) -> None:
    F_0 = q.given("F_0", "N", steps(100, 900, 10))
    X = q.given("X", "mm", steps(5, 40))
    omega = q.given("omega", "rad/s", steps(10, 60))
    phi = q.given("phi", "deg", [*steps(15, 35, 5), *steps(55, 70, 5)], allow="any")
    t = q.given("t", "s", round_between(0.9 / omega, 2 / omega), symbol="t_1", allow="zero")
    q.text(
        r"A force $F = F_0\sin\omega t$ acts on a body that moves along the line of the force as "
        r"$x = X\sin(\omega t - \phi)$. Both are positive in the same direction. Here {F_0=}, {X=}, "
        "{omega=} and {phi=}."
    )
    q.figure(lambda: _figure(F_0.label, X.label, float(phi)))

    q.note("The power is force times velocity. Its first term is steady, and its second averages zero.")
    power = r"\tfrac{1}{2}\omega F_0X\,[\sin\phi + \sin(2\omega t - \phi)]"
    q.show(Equation((r"F\,\dot{x}", r"\omega F_0X\sin\omega t\,\cos(\omega t - \phi)", power), "Power"))
    q.note(r"Integrate over one period, $2\pi/\omega$.")
    W = q.step("W_cycle", pi * F_0 * X * sin(phi), "J", "work done by the force in one cycle", symbol="W_c")
    P_mean = q.step("P_mean", W * omega / (2 * pi), "W", "mean power that the force supplies")
    peak = omega * F_0 * X * (1 + sin(phi)) / 2
    P_max = q.step("P_max", peak, "W", "greatest power that the force supplies", show=q.wants("P_max"))
    q.note("Over any other time, both terms count.")
    angle = q.step("angle", omega * t, "rad", "angle at that time", symbol=r"\omega\,t_1")
    work = F_0 * X * (2 * angle * sin(phi) + cos(phi) - cos(2 * angle - phi)) / 4
    W_t = q.step("W_t", work, "J", "work done up to that time", symbol="W_1")

    q.ask(W, 2)
    q.ask(P_mean)
    q.ask(W_t, 3, "Find $W_1$, the work done by the force between $t = 0$ and {t=}.")
    q.ask(P_max, usual=False)
    q.mistake(
        W, pi * F_0 * X * cos(phi), "Only the part of the force in phase with the velocity does net work."
    )
    if W:
        q.mistake(W, W / pi, r"The integral over a cycle brings in a factor of $\pi$.")
        q.mistake(P_mean, W * omega, r"There are $\omega/2\pi$ cycles in a second, not $\omega$.")
    if abs(W_t - P_mean * t) > 0.1 * abs(W_t):
        q.mistake(W_t, P_mean * t, "The mean power gives the work only over whole half cycles.")


def _figure(force: str, amplitude: str, phi: float) -> Figure:
    s, turn = Sketch(), -fmod(phi * 180 / pi, 360)
    s.arrow((0, 0), (85, 0), force, width=1.3)
    s.arrow((0, 0), polar((0, 0), 62, turn))
    s.arc((0, 0), 44, turn, 0, width=0.45)
    s.curved_arrow((0, 0), 20, 70, 150, r"$\omega$")
    s.dot((0, 0))
    s.callout(polar((0, 0), 62, turn), amplitude, ["below-right", "below"])
    s.label(polar((0, 0), 44, turn / 2), r"$\phi$", turn / 2)
    return s.figure("The force and the displacement as rotating vectors, the displacement lagging behind.")
