from vibexam.figures import Figure, Sketch
from vibexam.kit import Equation, Quantity, Worksheet, round_between, steps, template, ways

from ._motion import oscillate


@template(
    "lagrange-pendulum",
    topic="free-vibration",
    title="Pendulum with a spring, by Lagrange's equation",
    symbols={"m": "kg", "L": "m", "g": "m/s^2"},
)
def lagrange_pendulum(q: Worksheet) -> None:
    m = ways.mass(q, steps(1, 8, 0.25), allow="zero")
    m_rod = ways.mass(q, steps(3, 9, 0.5), "m_rod", symbol="m_r", multiples=(1, 2, 3), allow="zero")
    q.require(m + m_rod > 0, "'m' and 'm_rod' cannot both be zero")
    L = q.given("L", "m", steps(0.6, 1.5, 0.05))
    a = q.given("a", "m", round_between(0.4 * L, 0.75 * L), multiples=(1 / 3, 1 / 2, 2 / 3, 3 / 4))
    gravity = (m + m_rod / 2) * q.g * L
    k = ways.stiffness(
        q, round_between(0.8 * gravity / a**2, 2 * gravity / a**2), unit="N/m", multiples=(4, 6, 8)
    )
    q.require(a <= L, "the spring must be on the rod, so 'a' must not exceed 'L'")
    q.text(
        ("A uniform, slender rod of mass {m_rod=} and length {L=}" if m_rod else "A light rod of length {L=}")
        + " hangs from a frictionless pivot O"
        + (", with a small bob of mass {m=} at its lower end. " if m else ". ")
        + "At {a=} below O, a horizontal spring of stiffness {k=} ties it to a wall. The spring can push or "
        r"pull, and is unstretched when the rod is vertical. For a small angle $\theta$ from there, the "
        r"kinetic energy is $E_k = \tfrac{1}{2}J\dot{\theta}^2$ and the potential energy is "
        r"$E_p = \tfrac{1}{2}k_t\theta^2$."
    )
    q.figure(lambda: _figure(m, m_rod, L, a, k))

    J = q.step("J", m * L**2 + m_rod * L**2 / 3, "kg m^2", "moment of inertia about O")
    q.note(
        r"The spring stretches by $a\theta$. A point at $s$ from O rises by $s(1 - \cos\theta)$, which is "
        r"about $s\theta^2/2$, and the rod's weight acts at its middle."
    )
    k_t = q.step("k_t", k * a**2 + gravity, "N m/rad", "equivalent stiffness")
    rate = r"\frac{d}{dt}\frac{\partial E_k}{\partial\dot{\theta}}"
    slopes = r" - \frac{\partial E_k}{\partial\theta} + \frac{\partial E_p}{\partial\theta}"
    q.show(Equation((rate + slopes, "0"), "Lagrange's equation"))
    omega_n, _, _ = oscillate(q, J, k_t, r"\theta")

    q.ask(J, 1, "Find $J$.")
    q.ask(k_t, 2, "Find $k_t$, allowing for gravity as well as the spring.")
    q.ask(omega_n, 1, r"Use Lagrange's equation to find $\omega_n$, the natural circular frequency.")
    q.mistake(k_t, k * a**2, "The masses rise as the rod swings, so gravity stores energy too.")
    q.mistake(k_t, gravity, "The energy in the spring has been left out.")
    if m_rod:
        q.mistake(
            J, m * L**2 + m_rod * L**2 / 12, "That uses the rod's inertia about its middle, not about O."
        )
        q.mistake(k_t, k_t + m_rod * q.g * L / 2, "The rod's weight acts at its middle, not at its end.")


def _figure(m: Quantity, m_rod: Quantity, L: Quantity, a: Quantity, k: Quantity) -> Figure:
    s, length = Sketch(), 120
    y = -max(30, length * float(a) / float(L))
    s.wall((96, y), 26, "right")
    s.spring((0, y), (96, y), k.label, "below")
    s.rod((0, 0), (0, -length))
    s.hinge((0, y))
    s.pin_support((0, 0), "above")
    s.label((-5, 5), "O", "left")
    if m:
        s.bob((0, -length))
    s.dimension((4, 0), (4, y), a.label, "right", 9)
    s.dimension((-8, 0), (-8, -length), L.label, "left", 12)
    s.curved_arrow((0, 0), length + 14, -90, -79, r"$\theta$")
    if m_rod:
        s.label((-20, -24), m_rod.label, "left")
    if m:
        s.callout((5, -length), m.label, ["right"])
    return s.figure("A rod hangs from a pivot O, and a horizontal spring ties it to a wall.")
