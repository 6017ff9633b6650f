from vibexam.figures import oscillator
from vibexam.kit import Worksheet, pi, round_between, sqrt, steps, template

from ._system import critical, mass_and_spring


@template("equivalent-damping", topic="damping", title="An equivalent viscous damper", level=2)
def equivalent_damping(q: Worksheet) -> None:
    pinned = [law for law, name in (("friction", "F_f"), ("drag", "b")) if q.sets(name)]
    law = q.choice("law", ["friction", "drag"], pinned or None)
    m, k = mass_and_spring(q)
    rate = sqrt(float(k) / float(m))
    X = q.given("X", "mm", steps(8, 30))
    f = q.given("f", "Hz", round_between(0.1 * rate, 0.25 * rate))
    typical = 0.2 * float(k) * float(X)  # the damper's greatest force
    if law == "friction":
        F_f = q.given("F_f", "N", round_between(0.5 * typical, 1.5 * typical))
        resists, label = "by dry friction, with a force of constant size {F_f=}", f"friction\n{F_f.label}"
    else:
        middle = typical / (2 * pi * float(f) * float(X)) ** 2
        b = q.given("b", "kg/m", round_between(0.5 * middle, 1.5 * middle))
        resists, label = "with a force $bv^2$ at a speed $v$, where {b=}", b.label
    q.text(
        "A body of mass {m}, on a spring of stiffness {k}, is driven in harmonic motion of amplitude {X=} at "
        f"{{f=}}. A damper resists the motion {resists}. The equivalent viscous damper is the one that would "
        "dissipate the same energy in each cycle of this motion."
    )
    q.figure(lambda: oscillator(m.label, k.label, label, force="$F(t)$"))

    omega = q.step("omega", 2 * pi * f, "rad/s", "circular frequency of the motion")
    title = "energy dissipated in each cycle"
    if law == "friction":
        q.note("In a cycle the body slides a distance $4X$, always against the friction.")
        E = q.step("E", 4 * F_f * X, "J", title, symbol=r"\Delta E")
        q.mistake(E, E / 2, "The body goes there and back, so it slides $4X$ in a cycle.")
    else:
        q.note(r"The power is $b|v|^3$, with $v = \omega X\cos\omega t$. Integrate it over a cycle.")
        E = q.step("E", 8 * b * omega**2 * X**3 / 3, "J", title, symbol=r"\Delta E")
        q.mistake(E, 1.5 * E, "The force is not at its greatest throughout the cycle: integrate it.")
    q.note(r"A viscous damper dissipates $\pi c\omega X^2$ in a cycle.")
    c = q.step("c_eq", E / (pi * omega * X**2), "N s/m", "coefficient of the equivalent viscous damper")
    zeta = q.step("zeta_eq", c / critical(q, m, k), "", "damping ratio that this damper would give")

    q.ask(E, 2)
    q.ask(c, 2)
    q.ask(zeta, 1)
    q.mistake(omega, f, "The frequency must be in rad/s, not Hz.")
    q.mistake(c, pi * c, r"The factor $\pi$ is missing from $\pi c\omega X^2$.")
