from vibexam.figures import oscillator
from vibexam.kit import Worksheet, sqrt, template

from ._system import critical, damper, mass_and_spring, release_curve

MOTIONS = {
    "underdamped": (
        r"$\zeta < 1$",
        "overshoots, by less each time; with heavy damping the overshoot is too small to see",
    ),
    "critically damped": (r"$\zeta = 1$", "only just fails to oscillate"),
    "overdamped": (r"$\zeta > 1$", "creeps back without oscillating"),
}
SPANS = {"Underdamped": (0, 0.9999), "Critically damped": (0.99, 1.01), "Overdamped": (1.0001, 1e100)}


@template("damping-ratio", topic="damping", title="Critical damping and the damping ratio", level=1)
def damping_ratio(q: Worksheet) -> None:
    m, k = mass_and_spring(q)
    c = damper(q, m, k, 0.2, 2)
    q.text(
        "A body of mass {m} is carried by a spring of stiffness {k}, in parallel with a viscous damper of "
        "coefficient {c}. It is moved from its equilibrium position and released from rest."
    )
    q.figure(lambda: oscillator(m.label, k.label, c.label))

    q.note(
        r"Trying $x = e^{st}$ in $m\ddot{x} + c\dot{x} + kx = 0$ gives a quadratic in $s$. "
        "The damping is critical when its roots are equal, which needs $c^2 = 4km$."
    )
    c_c = critical(q, m, k)
    zeta = q.step("zeta", c / c_c, "", "damping ratio")
    borderline = abs(zeta - 1) < (5e-4 if q.pinned_size("c") else 1e-9)  # a pinned value may be rounded
    q.prefer(borderline or abs(zeta - 1) > 0.08, "the damping should be critical, or clearly not")
    kind = "critically damped" if borderline else "underdamped" if zeta < 1 else "overdamped"
    test, motion = MOTIONS[kind]
    q.note(f"Since {test}, the system is {kind}: released from a displacement $x_0$, the body {motion}.")
    q.show(lambda: release_curve(sqrt(k / m), zeta))

    q.ask(c_c, marks=2)
    q.ask(zeta, marks=2)
    if q.gives("zeta"):
        q.ask(c, marks=2)
    wrong = {name.capitalize(): f"A system is {name} when {test}." for name, (test, _) in MOTIONS.items()}
    right = {kind.capitalize(): wrong.pop(kind.capitalize())}
    q.ask_choice("motion", "Which of these describes the system?", right, wrong, basis=zeta, spans=SPANS)
    if not borderline:
        q.mistake(zeta, c_c / c, "That is the ratio upside down: it is the actual damping over the critical.")
