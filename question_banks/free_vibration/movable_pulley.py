from vibexam.figures import Figure, Sketch, polar
from vibexam.kit import Equation, Worksheet, round_between, steps, template, ways

from ._figures import hung_block
from ._motion import oscillate
from ._wheels import WORDS, pinned_kind, wheel


@template(
    "movable-pulley",
    topic="free-vibration",
    title="Heavy pulley in a loop of cord",
    symbols={"m": "kg", "k": "N/m", "r": "m"},
)
def movable_pulley(q: Worksheet) -> None:
    kind = q.choice("pulley", list(WORDS), pinned_kind(q))
    r = q.given("r", "mm", steps(120, 250, 10))
    m = ways.mass(q, steps(5, 20, 0.5), multiples=(1, 2, 3), allow="zero")
    pulley = wheel(q, kind, r, 12, 30)
    k = ways.stiffness(q, round_between(80 * pulley.m, 300 * pulley.m))
    load = " A load of mass {m=} hangs from the pulley's axle." if m else ""
    q.text(
        f"A pulley {WORDS[kind]}. It rests in a loop of light cord, which neither stretches nor slips. One "
        "end of the cord is fixed to the ceiling, and the other to a spring of stiffness {k=}, which hangs "
        f"from the ceiling. Both lengths of cord are vertical and stay taut.{load}"
    )
    q.figure(lambda: _figure(r.label, pulley.label, m.label if m else "", k.label))

    q.note(
        "The pulley rolls on the fixed length of cord. When its axle is $x$ below equilibrium, it has "
        "turned through $x/r$ and the spring has stretched by a further $2x$. The work of the weights "
        "cancels that of the spring's static tension."
    )
    kinetic = r"\tfrac{1}{2}(m + M)\,\dot{x}^2 + \tfrac{1}{2}J(\dot{x}/r)^2"
    q.show(Equation((kinetic + r" + \tfrac{1}{2}k(2x)^2", r"\mathrm{constant}"), "Energy"))
    m_eq = q.step("m_eq", m + pulley.m + pulley.J / r**2, "kg", "equivalent mass")
    k_eq = q.step("k_eq", 4 * k, "kN/m", "equivalent stiffness")
    omega_n, _, _ = oscillate(q, m_eq, k_eq)

    q.ask(m_eq, 2, r"Find $m_{\mathrm{eq}}$, the equivalent mass referred to the axle's movement $x$.")
    q.ask(k_eq, 1, r"Find $k_{\mathrm{eq}}$, the equivalent stiffness referred to the same movement.")
    q.ask(omega_n)
    q.mistake(m_eq, m + pulley.m, "The pulley turns as it moves, so its moment of inertia counts too.")
    q.mistake(m_eq, m_eq - pulley.m, "The pulley moves up and down as well as turning.")
    q.mistake(k_eq, k, "The spring stretches twice as far as the axle moves.")
    q.mistake(k_eq, 2 * k, "The factor 2 counts twice: in the stretch, and in the two lengths of cord.")


def _figure(radius: str, pulley: str, load: str, spring: str) -> Figure:
    s, R = Sketch(), 28
    s.ceiling((0, 78), 2 * R + 30)
    s.circle((0, 0), R, fill="shade")
    s.arc((0, 0), R + 0.5, 180, 360, width=1.3)
    s.line((-R - 0.5, 0), (-R - 0.5, 78), width=1.3)
    s.line((R + 0.5, 0), (R + 0.5, 26), width=1.3)
    s.spring((R + 0.5, 26), (R + 0.5, 78), spring, "right")
    s.arrow((0, 0), polar((0, 0), R, -25), width=0.6)
    s.label(polar((0, 0), R, -25), radius, "right", 6)
    s.label((-R, 0), pulley, "left", 6)
    if load:
        s.line((0, 0), (0, -R - 14))
        hung_block(s, (0, -R - 14), load)
    else:
        s.coordinate((0, -R - 8), "$x$", "below")
    s.hinge((0, 0))
    return s.figure("A pulley rests in a loop of cord, one end of which hangs on a spring.")
