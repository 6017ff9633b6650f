import math

from vibexam.figures import Figure, Point, Sketch
from vibexam.kit import Equation, Worksheet, pi, round_between, sqrt, steps, template, ways


@template("trifilar-suspension", topic="free-vibration", title="Measuring an inertia on three wires")
def trifilar_suspension(q: Worksheet) -> None:
    usual = "light" if q.sets("T_1") and not q.sets("T_0", "m_platform", "W_platform") else "heavy"
    heavy = q.choice("platform", ["heavy", "light"], [usual]) == "heavy"
    R = q.given("R", "mm", steps(200, 400, 10))
    length = q.given("l", "m", steps(1.2, 2.5, 0.05))
    m = ways.mass(q, steps(12, 40, 0.5))
    sway = 2 * pi * (float(length) / float(q.g)) ** 0.5  # the period if all the mass were at the wires
    T_1 = q.given("T_1", "s", round_between(0.52 * sway, 0.66 * sway))
    q.text(
        ("A round platform of mass {m_platform=}" if heavy else "A light, round platform") + " hangs level "
        "on three light vertical wires, each of length {l=}. They are equally spaced on a circle of radius "
        "{R=} about its centre. It twists through small angles about its vertical axis"
        + (", and when empty its period is {T_0=}. " if heavy else ". ")
        + "A rotor of mass {m=} is laid on it, on the same axis. The period is then {T_1=}."
    )

    q.note(
        r"A twist $\theta$ leans each wire by $R\theta/l$. Together they carry the whole weight $Mg$, so "
        "the horizontal parts of their tensions turn the platform back."
    )
    q.show(Equation((r"J\,\ddot{\theta} + \frac{MgR^2}{l}\,\theta", "0"), "Moments about the axis"))

    def inertia(mass: float, period: float) -> float:
        return mass * q.g * R**2 * period**2 / (4 * pi**2 * length)

    title = "moment of inertia of the rotor about its axis"
    if heavy:
        m_p = ways.mass(q, round_between(0.12 * m, 0.22 * m), "m_platform", symbol="m_p")
        T_0 = q.given("T_0", "s", round_between(0.7 * sway, 0.78 * sway))
        J_0 = q.step("J_0", inertia(m_p, T_0), "kg m^2", "moment of inertia of the platform about its axis")
        J_1 = q.step(
            "J_1", inertia(m_p + m, T_1), "kg m^2", "moment of inertia of platform and rotor together"
        )
        q.require(J_1 > J_0, "the rotor must add inertia, so 'T_1' must be longer or 'T_0' shorter")
        J = q.step("J", J_1 - J_0, "kg m^2", title, symbol="J_r")
        q.ask(J_0, 2)
        q.mistake(J, J_1, "That includes the inertia of the platform.")
        q.mistake(J_1, inertia(m, T_1), "The wires carry the weight of the platform as well as the rotor's.")
    else:
        J = q.step("J", inertia(m, T_1), "kg m^2", title, symbol="J_r")
        q.mistake(J, 3 * J, "The three wires share the weight: none carries all of it.")
        q.mistake(J, J * (2 * pi) ** 2, r"The circular frequency is $2\pi$ over the period.")
    r_G = q.step("r_gyration", sqrt(J / m), "mm", "radius of gyration of the rotor", symbol="r_G")
    q.ask(J, 2)
    q.ask(r_G)
    q.figure(lambda: _figure(R.label, length.label, m.label))


def _figure(radius: str, length: str, mass: str) -> Figure:
    s, R, height = Sketch(), 56, 92

    def rim(r: float, y: float, angle: float) -> Point:
        return r * math.cos(math.radians(angle)), y + 0.3 * r * math.sin(math.radians(angle))

    def drum(r: float, bottom: float, top: float) -> None:
        s.polygon(*(rim(r, bottom, angle) for angle in range(180, 361, 10)), (r, top), (-r, top))
        s.polygon(*(rim(r, top, angle) for angle in range(0, 360, 10)), fill="white")

    drum(R + 4, -4, 0)
    for angle in 0, 120, 240:
        x, y = rim(R, 0, angle + 15)
        s.line((x, y), (x, y + height))
        s.ceiling((x, y + height), 16)
        s.dot((x, y))
    drum(13, 0, 14)
    s.centre_line((0, 14), (0, 70))
    s.label((3, 34), mass, "right", 1, size=8)
    s.label((R, 56), length, "right")
    s.dimension((0, -22), (R, -22), radius, "below", 8)
    return s.figure("A round platform hangs on three vertical wires, with a rotor at its centre.")
