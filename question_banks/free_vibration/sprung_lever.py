from vibexam.figures import Figure, Sketch
from vibexam.kit import Quantity, Worksheet, round_between, steps, template, ways
from vibexam.mechanics.springs import in_series

from ._figures import hung_block
from ._motion import oscillate, weight_for_mass


@template(
    "sprung-lever",
    topic="free-vibration",
    title="Block hung from a sprung lever",
    symbols={"m": "kg", "k": "N/m", "l": "m"},
)
def sprung_lever(q: Worksheet) -> None:
    b = q.given("b", "mm", steps(500, 1200, 50))
    a = q.given("a", "mm", round_between(0.4 * b, 0.75 * b), multiples=(1 / 3, 1 / 2, 2 / 3, 3 / 4))
    k_1 = ways.stiffness(q, steps(8, 30, 0.5), "k_1", multiples=steps(2, 6))
    k_2 = ways.stiffness(q, steps(3, 12, 0.5), "k_2", multiples=(1, 2))
    m = ways.mass(q, steps(3, 15, 0.5))
    q.text(
        "A light, rigid lever is hinged at one end O, and is horizontal in equilibrium. A vertical spring of "
        "stiffness {k_1=} holds it up at {a=} from O. At {b=} from O, a block of mass {m=} hangs from it on "
        "a spring of stiffness {k_2=}. The block makes small vertical vibrations."
    )
    q.figure(lambda: _figure(a, b, k_1, k_2, m))

    q.note(
        "An extra force $F$ on the block puts $Fb/a$ on the first spring, by moments about O. The point "
        "from which the block hangs drops $b/a$ times as far as that spring stretches."
    )
    k_b = q.step("k_b", k_1 * (a / b) ** 2, "kN/m", "stiffness of the lever where the block hangs")
    q.note("The lever and the second spring carry the same force, so they are in series.")
    k_eq = q.step("k_eq", in_series([k_b, k_2]), "kN/m", "equivalent stiffness at the block")
    omega_n, f_n, _ = oscillate(q, m, k_eq)

    q.ask(k_eq, 3)
    q.ask(omega_n)
    q.ask(f_n)
    q.mistake(k_eq, k_b + k_2, "The lever and the lower spring carry the same force: they are in series.")
    if a != b:
        q.mistake(k_b, k_1 * a / b, "The ratio of the arms counts twice: in the force and in the movement.")
        q.mistake(k_b, k_1 * (b / a) ** 2, "The ratio of the arms is upside down.")
    weight_for_mass(q, m)


def _figure(a: Quantity, b: Quantity, k_1: Quantity, k_2: Quantity, m: Quantity) -> Figure:
    s = Sketch()
    upper, lower = (max(64, 160 * float(arm) / float(max(a, b))) for arm in (a, b))
    s.ceiling((upper, 68), 30)
    s.spring((upper, 68), (upper, 14), k_1.label, "right")
    s.line((upper, 14), (upper, 0))
    s.line((lower, 0), (lower, -14))
    s.spring((lower, -14), (lower, -68), k_2.label, "right")
    s.rod((0, 0), (160, 0))
    s.pin_support((0, 0), "left")
    s.label((-16, 0), "O", "left", 5)
    hung_block(s, (lower, -68), m.label)
    s.dimension((0, 3), (upper, 3), a.label, "above", 10)
    s.dimension((0, -3), (lower, -3), b.label, "below", 10)
    return s.figure("A lever hinged at O is held up by one spring. A block hangs from it on another.")
