from vibexam.figures import oscillator
from vibexam.kit import Worksheet, sqrt, template
from vibexam.mechanics.damping import critical_damping

from ._system import damper, mass_and_spring, release_curve

MOTIONS = {
    "underdamped": (r"$\zeta < 1$", "oscillates with a shrinking amplitude"),
    "critically damped": (r"$\zeta = 1$", "only just fails to oscillate"),
    "overdamped": (r"$\zeta > 1$", "creeps back without oscillating"),
}


@template("damping-ratio", topic="damping", title="Critical damping and the damping ratio", level=1)
def damping_ratio(q: Worksheet) -> None:
    m, k = mass_and_spring(q)
    c = damper(q, m, k, 0.2, 2)
    q.text(
        "A body of mass {m} is carried by a spring of stiffness {k}, in parallel with a viscous damper of "
        "coefficient {c}. It is moved from its equilibrium position and released from rest."
    )
    q.figure(lambda: oscillator(m.label, k.label, c.label))

    q.note(r"Trying $x = e^{st}$ in $m\ddot{x} + c\dot{x} + kx = 0$ gives equal roots when $c^2 = 4km$.")
    c_c = q.step("c_c", critical_damping(m, k), "N s/m", "critical damping coefficient")
    zeta = q.step("zeta", c / c_c, "", "damping ratio")
    critical = abs(zeta - 1) < 5e-4
    q.prefer(critical or abs(zeta - 1) > 0.08, "the damping should be critical, or clearly not")
    kind = "critically damped" if critical else "underdamped" if zeta < 1 else "overdamped"
    test, motion = MOTIONS[kind]
    q.note(f"Since {test}, the system is {kind}: released from $x_0$, the body {motion}.")
    q.show(lambda: release_curve(sqrt(k / m), zeta))

    q.ask(c_c, marks=2)
    q.ask(zeta, marks=2)
    wrong = {name.capitalize(): f"A system is {name} when {test}." for name, (test, _) in MOTIONS.items()}
    right = {kind.capitalize(): wrong.pop(kind.capitalize())}
    q.ask_choice("motion", "Which describes the system?", right, wrong)
    q.mistake(c_c, sqrt(k * m), r"The factor 2 is missing from $c_c = 2\sqrt{km}$.")
    q.mistake(c_c, critical_damping(m * 9.81, k), r"Use the mass, not the weight, in $2\sqrt{km}$.")
    if not critical:
        q.mistake(zeta, c_c / c, "That is the ratio upside down: it is the actual damping over the critical.")
