from vibexam.figures import Figure, Sketch
from vibexam.kit import Quantity, Worksheet, round_between, steps, template, ways

from ._motion import oscillate, weight_for_mass


@template(
    "mass-on-string",
    topic="free-vibration",
    title="A mass on a taut string",
    level=1,
    symbols={"m": "kg", "P": "N", "L": "m"},
)
def mass_on_string(q: Worksheet) -> None:
    m = ways.mass(q, steps(0.2, 2, 0.05))
    P = q.given("P", "N", round_between(200 * m, 800 * m))
    L = q.given("L", "m", steps(0.8, 2.4, 0.1))
    a = q.given("a", "m", round_between(0.18 * L, 0.36 * L), multiples=(1 / 6, 1 / 5, 1 / 4, 1 / 3, 2 / 5))
    q.require(a < L, "the mass must be between the supports, so 'a' must be less than 'L'")
    q.text(
        "A light string is stretched to a tension {P=} between two supports {L=} apart. A particle of mass "
        "{m=} is fixed to it at {a=} from one end, and vibrates at right angles to the string. The "
        "movements are so small that the tension stays constant. Neglect the sag due to gravity."
    )
    q.figure(lambda: _figure(m, P, L, a))

    q.note(
        "Move the particle sideways by $x$. The two lengths of string slope by $x/a$ and $x/(L - a)$, and "
        "the tension in each pulls it back by $P$ times that slope."
    )
    k = q.step("k", P / a + P / (L - a), "N/m", "sideways stiffness of the string at the particle")
    omega_n, f_n, _ = oscillate(q, m, k)

    q.ask(k, 2)
    q.ask(omega_n)
    q.ask(f_n)
    q.mistake(k, P / a, "Both lengths of string pull the particle back.")
    q.mistake(k, P / L, "The two lengths share one displacement, so they act in parallel, not in series.")
    if abs(a / L - 0.5) > 0.1:
        q.mistake(k, 4 * P / L, "That is the stiffness at the middle of the string.")
    weight_for_mass(q, m)


def _figure(m: Quantity, P: Quantity, L: Quantity, a: Quantity) -> Figure:
    s, span = Sketch(), 190
    x = min(span - 30, max(36, span * float(a) / float(L)))
    s.wall((0, 0), 28)
    s.wall((span, 0), 28, "right")
    s.centre_line((0, 0), (span, 0))
    s.line((0, 0), (x, 18), (span, 0))
    s.bob((x, 18), m.label, "above", radius=5)
    s.dimension((0, -14), (x, -14), a.label if x > 50 else "$a$", "below", 6)
    s.dimension((0, -36), (span, -36), L.label, "below", 6)
    s.callout(((x + 2 * span) / 3, 7), P.label, ["above-right", "above"])
    return s.figure("A string between two walls, drawn aside where it carries a particle.")
