from vibexam.figures import Figure, Sketch
from vibexam.kit import Equation, Worksheet, steps, template, ways
from vibexam.mechanics.springs import in_series

from ._block import block, is_backwards
from ._figures import block_width, hung_block
from ._motion import oscillate, weight_for_mass


@template(
    "pulley-springs",
    topic="free-vibration",
    title="Block hung from a sprung pulley",
    symbols={"m": "kg", "k": "N/m"},
)
def pulley_springs(q: Worksheet) -> None:
    k_1 = ways.stiffness(q, steps(8, 40, 0.5), "k_1", multiples=steps(1, 8))
    k_2 = ways.stiffness(q, steps(3, 15, 0.5), "k_2", multiples=steps(1, 4))
    text = (
        "A light, frictionless pulley hangs from a spring of stiffness {k_1=}. A light cord that does not "
        "stretch passes over it. One end of the cord is anchored to the floor, and the other carries a "
        "block of mass {m=} through a spring of stiffness {k_2=}. Both lengths of cord are vertical and "
        "stay taut as the block vibrates vertically."
    )

    q.note(
        "Pull the block down with an extra force $F$. The lower spring stretches by $F/k_2$. The cord pulls "
        "on both sides of the pulley, which therefore drops by $2F/k_1$. That drop releases cord from the "
        "anchored side as well, so the free end of the cord drops twice as far."
    )
    q.show(Equation(("x", r"2\times\frac{2F}{k_1} + \frac{F}{k_2}"), "Displacement of the block"))
    k_eq = q.step("k_eq", 1 / (4 / k_1 + 1 / k_2), "kN/m", "equivalent stiffness")
    m = block(q, text, steps(2, 15, 0.5), k_eq)
    q.figure(lambda: _figure(m.label, k_1.label, k_2.label))
    q.note("With $x$ measured from equilibrium, the static spring force cancels the weight.")
    omega_n, f_n, _ = oscillate(q, m, k_eq)

    q.ask(k_eq, 3, r"Find $k_{\mathrm{eq}}$, the equivalent stiffness at the block.")
    q.ask(omega_n)
    q.ask(f_n)
    q.mistake(k_eq, in_series([k_1, k_2]), "The pulley doubles the force on the upper spring.")
    q.mistake(k_eq, in_series([k_1 / 2, k_2]), "The pulley doubles both the force and the displacement.")
    q.mistake(k_eq, in_series([4 * k_1, k_2]), "The pulley makes the upper spring seem softer, not stiffer.")
    if is_backwards(q):
        q.ask(m, 2)
    weight_for_mass(q, m)


def _figure(mass: str, upper: str, lower: str) -> Figure:
    s, r = Sketch(), max(19, block_width(mass) / 4 + 5)
    s.ceiling((0, r + 46), 50)
    s.line((-r, 0), (-r, -112))
    s.ground((-r, -112), 36)
    s.line((r, 0), (r, -26))
    s.spring((r, -26), (r, -74), lower, "right")
    s.dot((r, -26))
    s.circle((0, 0), r, fill="white")
    s.line((0, 0), (0, r))
    s.spring((0, r), (0, r + 46), upper, "right")
    s.hinge((0, 0))
    hung_block(s, (r, -74), mass)
    return s.figure(
        "A pulley hangs from a spring. A cord runs from the floor, over the pulley and down to a second "
        "spring, which carries a block."
    )
