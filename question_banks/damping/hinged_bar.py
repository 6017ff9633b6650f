from vibexam.figures import Figure, Sketch, text_width
from vibexam.kit import Equation, Quantity, Worksheet, round_between, sqrt, steps, template, ways


@template(
    "hinged-bar",
    topic="damping",
    title="A hinged bar with a damper",
    level=3,
    symbols={"m": "kg", "k": "N/m", "L": "m"},
)
def hinged_bar(q: Worksheet) -> None:
    m = ways.mass(q, steps(4, 30))
    L = q.given("L", "m", steps(0.5, 1.5, 0.1))
    k = ways.stiffness(q, steps(2, 12, 0.5), multiples=(1, 2, 3, 4), symbol="k_s")
    k_t = q.given(
        "k_t", "N m/rad", round_between(0.3 * k * L**2, 2 * k * L**2), multiples=(1, 2, 3), allow="zero"
    )
    a = q.given("a", "m", round_between(0.35 * L, 0.75 * L), multiples=(1 / 3, 1 / 2, 2 / 3, 3 / 4))
    c = q.given("c", "N s/m", round_between(sqrt(k * m) / 2, 3 * sqrt(k * m)), multiples=(1, 2, 3))
    q.require(a <= L, "the damper must be on the bar, so 'a' cannot exceed 'L'")
    hinge = ", where a torsion spring of stiffness {k_t} resists its rotation" if k_t else ""
    q.text(
        "A uniform rigid bar of mass {m} and length {L} is hinged at one end" + hinge + ". A spring of "
        "stiffness {k} supports the other end, and a viscous damper of coefficient {c} is attached at a "
        r"distance {a} from the hinge. The bar is horizontal in equilibrium, and turns through a small "
        r"angle $\theta$ from that position."
    )
    q.figure(lambda: _figure(m, L, k, k_t, a, c))

    q.note(
        r"The spring's force is $k_s L\theta$, at an arm $L$, and the damper's is $c a\dot{\theta}$, at an "
        "arm $a$. The static spring force balances the weight, so moments about the hinge give"
    )
    springs = "(k_t + k_s L^2)" if k_t else "k_s L^2"
    q.show(Equation((r"J\ddot{\theta} + c a^2\dot{\theta} + " + springs + r"\,\theta", "0")))
    J = q.step("J", m * L**2 / 3, "kg m^2", "moment of inertia about the hinge")
    K = q.step("K", k_t + k * L**2 if k_t else k * L**2, "N m/rad", "total stiffness against rotation")
    omega_n = q.step("omega_n", sqrt(K / J), "rad/s", "undamped natural circular frequency")
    c_t = q.step("c_t", c * a**2, "N m s/rad", "damping moment about the hinge per unit angular velocity")
    zeta = q.step("zeta", c_t / (2 * J * omega_n), "", "damping ratio")

    q.ask(omega_n, marks=3)
    q.ask(c_t, marks=1)
    q.ask(zeta, marks=2)
    q.mistake(J, m * L**2 / 12, "That moment of inertia is about the centre of the bar, not the hinge.")
    q.mistake(J, m * L**2, "The mass is spread along the bar, not gathered at its end.")
    if k_t:
        q.mistake(K, k * L**2, "The torsion spring adds to the stiffness.")
    if a != 1 and not q.symbolic:
        q.mistake(c_t, c * a, "The arm counts twice: once in the damper's speed, and once in its moment.")
    q.mistake(zeta, 2 * zeta, r"The factor 2 is missing from the critical damping, $2J\omega_n$.")


def _figure(m: Quantity, L: Quantity, k: Quantity, k_t: Quantity, a: Quantity, c: Quantity) -> Figure:
    s, tip = Sketch(), 170.0
    at = tip * float(a) / float(L)
    s.spring((tip, 2), (tip, 52), k.label, "right")
    s.ceiling((tip, 52), 28)
    s.damper((at, 46), (at, 2), c.label, "left")
    s.ceiling((at, 46), 28)
    s.rod((0, 0), (tip, 0))
    s.pin_support((0, 0), "below")
    if k_t:
        s.torsion_spring((0, 0), (-26, 0), radius=11)
        s.wall((-26, 0), 20)
        s.label((-32, 0), k_t.label, "left")
    s.hinge((0, 0))
    s.label(((at + 14) / 2 if at > tip / 2 else (at + tip) / 2, -2), m.label, "below")
    s.curved_arrow((0, 0), tip + 10, 0, -7, r"$\theta$")
    s.dimension((0, -18), (at, -18), a.label if at > text_width(a.label) + 4 else "$a$", "below", 8)
    s.line((at, -4), (at, -20), width=0.4)
    s.dimension((0, -18), (tip, -18), L.label, "below", 28)
    s.line((tip, -4), (tip, -20), width=0.4)
    return s.figure("A bar hinged at its left end, with a damper part way along and a spring at its tip.")
