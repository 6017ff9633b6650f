from vibexam.figures import Figure, Sketch
from vibexam.kit import Quantity, Worksheet, round_between, steps, template, ways

from ._motion import oscillate

BARS = {
    "uniform": "A uniform, slender bar has mass {m=} and length {L=}.",
    "any": "A bar has mass {m=}, and radius of gyration {r_gyration=} about the vertical through G.",
}


@template("bifilar-suspension", topic="free-vibration", title="Bar on two wires")
def bifilar_suspension(q: Worksheet) -> None:
    pinned = ["uniform"] if q.sets("L") else ["any"] if q.sets("r_gyration") else None
    bar = q.choice("bar", list(BARS), pinned)
    m = ways.mass(q, steps(2, 20, 0.5))
    if bar == "uniform":
        L = q.given("L", "mm", steps(700, 1500, 50))
        half, central = float(L) / 2, m * L**2 / 12
    else:
        r = q.given("r_gyration", "mm", steps(200, 420, 5), symbol="r_G")
        half, central = 1.8 * float(r), m * r**2
    a = q.given("a", "mm", round_between(0.45 * half, 0.62 * half))
    b = q.given("b", "mm", round_between(0.75 * half, 0.95 * half))
    length = q.given("l", "m", steps(1.2, 2.5, 0.05))
    q.require(bar == "any" or max(a, b) <= half, "'a' and 'b' must not exceed half the length 'L'")
    q.text(
        BARS[bar] + " It hangs level on two light vertical wires, each of length {l=}. They are fixed at "
        "{a=} and {b=} from its centre of mass G, on opposite sides. The bar twists through small angles "
        "about the vertical through G."
    )
    q.figure(lambda: _figure(m, a, b, length))

    J = q.step("J", central, "kg m^2", "moment of inertia about the vertical through G", symbol="J_G")
    q.note("Moments about each wire share the weight between them.")
    P_a = q.step("P_a", m * q.g * b / (a + b), "N", "tension in the wire at $a$")
    P_b = q.step("P_b", m * q.g * a / (a + b), "N", "tension in the wire at $b$")
    q.note(
        r"A twist $\theta$ leans the wires by $a\theta/l$ and $b\theta/l$. The horizontal parts of their "
        r"tensions make a couple, $(P_a a^2 + P_b b^2)\,\theta/l$, which turns the bar back."
    )
    k_t = q.step("k_t", m * q.g * a * b / length, "N m/rad", "restoring couple for each radian of twist")
    q.route(k_t, (P_a * a**2 + P_b * b**2) / length)
    omega_n, _, T = oscillate(q, J, k_t, r"\theta")

    q.ask(J)
    q.ask(k_t, 2)
    q.ask(omega_n)
    q.ask(T)
    q.mistake(k_t, 2 * k_t, "The wires share the weight: neither carries all of it.")
    q.mistake(k_t, m * q.g * (a + b) ** 2 / length, "Each wire's arm is measured from G, not from the other.")
    if bar == "uniform":
        q.mistake(J, 4 * J, "That is the inertia about an end of the bar, not about its middle.")


def _figure(m: Quantity, a: Quantity, b: Quantity, length: Quantity) -> Figure:
    s = Sketch()
    left, right = (max(58, 140 * float(arm) / float(a + b)) for arm in (a, b))
    reach = max(left, right) + 8
    s.ceiling(((right - left) / 2, 74), left + right + 24)
    for x in -left, right:
        s.line((x, 74), (x, 0))
    s.rod((-reach, 0), (reach, 0), thickness=6)
    s.centre_line((0, 0), (0, 62))
    s.dot((0, 0))
    s.label((0, 3), "G", "above-left")
    s.label((2, 4), m.label, "above-right")
    s.label((-left, 42), length.label, "right")
    s.dimension((-left, -4), (0, -4), a.label, "below", 9)
    s.dimension((0, -4), (right, -4), b.label, "below", 9)
    return s.figure("A level bar hangs on two vertical wires, one on each side of its centre of mass G.")
