from math import degrees

from vibexam.figures import Figure, Sketch, polar
from vibexam.kit import Quantity, Worksheet, cos, pi, round_between, sin, sqrt, steps, template, ways

from ._vectors import ask_mass


@template("balancing-reciprocating", topic="balancing", title="Partial balance of a single-cylinder engine")
def balancing_reciprocating(q: Worksheet) -> None:
    omega = q.given("omega", "rpm", steps(200, 480, 10))
    stroke = q.given("stroke", "mm", steps(160, 360, 20), symbol="s")
    m_rec = ways.mass(q, steps(30, 90, 2), "m_rec")
    m_rev = ways.mass(q, steps(20, 50, 2), "m_rev", allow="zero")
    r_rev = q.given("r_rev", "mm", round_between(0.3 * stroke, 0.45 * stroke))
    c = q.given("c", "%", [40, 55, 60, 65, 70, 75], allow="zero")
    r_b = q.given("r_b", "mm", round_between(0.7 * stroke, 1.1 * stroke))
    theta = q.given("theta", "deg", [*steps(20, 70, 5), *steps(110, 160, 5)], allow="any")
    q.require(c <= 1, "the share 'c' that is balanced cannot be more than 100 %")
    q.text(
        "A single-cylinder engine with a stroke of {stroke} runs at {omega}. Its reciprocating parts have a "
        "mass of {m_rec=}. Its revolving parts have a mass of {m_rev=}, centred on the crank at a radius of "
        "{r_rev=}. A balance mass opposite the crank, at a radius of {r_b=}, is to balance all of the "
        "revolving parts and {c=} of the reciprocating parts. Ignore the secondary force."
    )
    q.figure(lambda: _figure(m_rec, theta))

    r = q.step("r", stroke / 2, "mm", "crank radius")
    m_b = q.step("m_b", (m_rev * r_rev + c * m_rec * r) / r_b, "kg", "balance mass")
    ask_mass(q, m_b, "b", 2, "balance mass")
    F_p = q.step("F_p", m_rec * r * omega**2, "kN", "amplitude of the primary force before balancing")
    q.note(
        r"The revolving parts are cancelled. The rest of the balance mass gives a rotating force $cF_p$, "
        r"which offsets the primary force $F_p\cos\theta$ along the stroke, but is unopposed across it."
    )
    along = q.step("F_x", (1 - c) * F_p * cos(theta), "kN", "force left along the line of stroke")
    across = q.step("F_y", c * F_p * sin(theta), "kN", "force across the line of stroke")
    F = q.step("F", sqrt(along**2 + across**2), "kN", "residual unbalanced force")
    greatest = q.wants("F_max")
    F_max = q.step("F_max", max(c, 1 - c) * F_p, "kN", "greatest residual force in a turn", show=greatest)

    q.ask(F_p, 1, "Find $F_p$, the amplitude of the reciprocating parts' primary force, before balancing.")
    q.ask(
        F,
        3,
        "Find $F$, the size of the resultant unbalanced force that remains when the crank has turned "
        "{theta=} from inner dead centre, where the piston is farthest from the crankshaft.",
    )
    q.ask(F_max, 1, usual=False)
    q.mistake(r, stroke, "The crank radius is half the stroke.")
    q.mistake(omega, omega * 60 / (2 * pi), "The speed must be in rad/s, not rpm.")
    if m_rev:
        q.mistake(m_b, c * m_rec * r / r_b, "The balance mass must cancel the revolving parts too.")
    if 1.1 * abs(along) < F:
        q.mistake(
            F, abs(along), "The balance mass also pulls across the line of stroke. Add that as a vector."
        )


def _figure(m_rec: Quantity, theta: Quantity) -> Figure:
    centre, angle = (0.0, 0.0), degrees(theta) % 360
    pin = polar(centre, 32, angle)
    piston = (pin[0] + (120**2 - pin[1] ** 2) ** 0.5, 0.0)
    s = Sketch()
    s.centre_line((-50, 0), (190, 0))
    s.circle(centre, 32, colour="grey", width=0.45, dashed=True)
    s.wall((130, 12), 110, "above")
    s.wall((130, -12), 110, "below")
    s.block(piston, 30, 22)
    s.rod(polar(centre, -44, angle), pin)
    s.rod(pin, piston, thickness=3)
    s.bob(polar(centre, -44, angle), radius=9)
    for joint in centre, pin, piston:
        s.hinge(joint)
    if angle > 90:  # the rod lies over the inside of the crank circle
        s.centre_line(pin, polar(centre, 48, angle))
        s.curved_arrow(centre, 42, 0, angle, r"$\theta$")
    elif angle > 10:
        s.curved_arrow(centre, 20, 0, angle - 5)
        s.callout(polar(centre, 20, angle / 2), r"$\theta$", [angle / 2], 2)
    s.label((130, 18), m_rec.label, "above")
    s.callout(polar(centre, -44, angle), "$m_b$", [angle + 180], 12)
    return s.figure("A crank and a connecting rod drive a piston. A balance mass lies opposite the crank.")
