from vibexam.figures import Figure, Sketch
from vibexam.kit import Equation, Quantity, Worksheet, round_between, steps, template, ways

from ._figures import block_width
from ._motion import oscillate


@template(
    "bell-crank",
    topic="free-vibration",
    title="Bell crank and slider",
    symbols={"m": "kg", "k": "N/m", "l": "m"},
)
def bell_crank(q: Worksheet) -> None:
    a = q.given("a", "mm", steps(200, 400, 10), multiples=(2, 3, 4))
    b = q.given("b", "mm", round_between(0.5 * a, 0.8 * a))
    m_1 = ways.mass(q, steps(2, 8, 0.5), "m_1")
    m_2 = ways.mass(q, round_between(1.2 * m_1, 3 * m_1), "m_2", multiples=(2, 3, 4), allow="zero")
    inertias = round_between(0.3 * m_1 * a**2, 0.7 * m_1 * a**2)
    J = q.given("J", "kg m^2", inertias, symbol="J_O", multiples=(2, 3, 4), allow="zero")
    k = ways.stiffness(q, steps(4, 20, 0.5))
    q.text(
        "A rigid bell crank turns about its centre of mass O, about which its moment of inertia is {J=}. "
        "Its horizontal arm, of length {a=}, carries a small bob of mass {m_1=}. Its vertical arm, of "
        "length {b=}, is joined by a light horizontal link to a slider of mass {m_2=}, which a spring of "
        "stiffness {k=} ties to a wall. The figure shows equilibrium. Neglect friction, and consider small "
        "movements."
    )
    q.figure(lambda: _figure(a, b, m_1, m_2, J, k))

    q.note(
        "When the bob drops by $x$, the crank turns through $x/a$ and the slider moves by $bx/a$. "
        "The work of the weight cancels that of the spring's static force."
    )
    kinetic = r"\tfrac{1}{2}m_1\dot{x}^2 + \tfrac{1}{2}J_O(\dot{x}/a)^2 + \tfrac{1}{2}m_2(b\dot{x}/a)^2"
    q.show(Equation((kinetic + r" + \tfrac{1}{2}k(bx/a)^2", r"\mathrm{constant}"), "Energy"))
    where = "referred to the vertical movement $x$ of the bob"
    m_eq = q.step("m_eq", m_1 + J / a**2 + m_2 * (b / a) ** 2, "kg", "equivalent mass")
    k_eq = q.step("k_eq", k * (b / a) ** 2, "kN/m", "equivalent stiffness")
    omega_n, _, _ = oscillate(q, m_eq, k_eq)

    q.ask(m_eq, 2, rf"Find $m_{{\mathrm{{eq}}}}$, the equivalent mass {where}.")
    q.ask(k_eq, 1, r"Find $k_{\mathrm{eq}}$, the equivalent stiffness referred to the same movement.")
    q.ask(omega_n)
    if J:
        q.mistake(m_eq, m_eq - J / a**2, "The crank's own inertia has been left out.")
    if a != b:
        q.mistake(k_eq, k * b / a, "The ratio of the arms counts twice: in the stretch and in the force.")
        q.mistake(k_eq, k * (a / b) ** 2, "The ratio of the arms is upside down.")
    if a != b and m_2:
        q.mistake(m_eq, m_1 + J / a**2 + m_2, "The slider does not move at the speed of the bob.")


def _figure(a: Quantity, b: Quantity, m_1: Quantity, m_2: Quantity, J: Quantity, k: Quantity) -> Figure:
    s, arm = Sketch(), 100
    top, width = min(110, max(52, arm * float(b) / float(a))), block_width(m_2.label)
    left = -34 - width
    s.wall((left - 74, top), 38)
    s.spring((left - 74, top), (left, top), k.label)
    s.rollers((left + width / 2, top - 13), width)
    s.block((left + width / 2, top), width, 26, m_2.label)
    s.ground(((left - 100) / 2, top - 19), 48 - left)
    s.line((-34, top), (0, top), width=1.4)
    s.polygon((-3, top), (3, top), (3, 3), (arm, 3), (arm, -3), (-3, -3))
    s.hinge((0, top))
    s.pin_support((0, 0))
    s.bob((arm, 0), m_1.label, "above")
    s.coordinate((arm + 18, 0), "$x$", "below")
    s.label((-6, 2), f"O,  {J.label}", "left", 6)
    s.dimension((4, 0), (4, top), b.label, "right", 10)
    s.dimension((0, -18), (arm, -18), a.label, "below", 8)
    return s.figure(
        "A right-angled crank on a pivot O has a mass on one arm, and a sprung slider on the other."
    )
