from vibexam.figures import Figure, Sketch
from vibexam.kit import Quantity, Worksheet, round_between, steps, template
from vibexam.mechanics.springs import in_series

from ._block import block, is_backwards
from ._figures import sliding_block
from ._motion import oscillate, weight_for_mass


@template(
    "cut-spring",
    topic="free-vibration",
    title="A spring cut in two",
    symbols={"m": "kg", "k": "N/m", "L": "m"},
)
def cut_spring(q: Worksheet) -> None:
    k = q.given("k", "kN/m", steps(0.5, 6, 0.1))
    L = q.given("L", "mm", steps(240, 480, 20))
    shares = 1 / 5, 1 / 4, 0.3, 1 / 3, 3 / 8, 2 / 5
    L_1 = q.given("L_1", "mm", round_between(0.25 * L, 0.45 * L), multiples=shares)
    q.require(L_1 < L, "the cut must be within the spring, so 'L_1' must be less than 'L'")
    text = (
        "A light, uniform coil spring has stiffness {k=} and free length {L=}. It is cut into two pieces, "
        "the first of length {L_1=}. A block of mass {m=} is fixed between the pieces, whose other ends are "
        "fixed to walls. The block runs without friction along the line of the springs."
    )

    q.note(
        "Under a given force every coil stretches equally, so a piece stretches in proportion to its "
        "length. Stiffness times length is therefore the same for each piece as for the whole spring."
    )
    k_1 = q.step("k_1", k * L / L_1, "kN/m", "stiffness of the first piece")
    k_2 = q.step("k_2", k * L / (L - L_1), "kN/m", "stiffness of the second piece")
    q.note("When the block moves by $x$, one piece stretches and the other shortens by $x$. Both resist.")
    k_eq = q.step("k_eq", k_1 + k_2, "kN/m", "equivalent stiffness")
    m = block(q, text, steps(2, 25, 0.5), k_eq, without=["delta_st"])
    q.figure(lambda: _figure(k, L, L_1, m))
    omega_n, _, _ = oscillate(q, m, k_eq)

    q.ask(k_1)
    q.ask(k_2)
    q.ask(omega_n, 2)
    q.mistake([k_1, k_2], [k * L_1 / L, k * (L - L_1) / L], "A shorter piece is stiffer, not softer.")
    q.mistake([k_1, k_2], [k, k], "Stiffness depends on the number of coils, so cutting changes it.")
    q.mistake(k_eq, in_series([k_1, k_2]), "The pieces share one displacement, so they are in parallel.")
    if is_backwards(q):
        q.ask(m, 2)
    weight_for_mass(q, m)


def _figure(k: Quantity, L: Quantity, L_1: Quantity, m: Quantity) -> Figure:
    s, length, y = Sketch(), 180, 78
    cut = length * min(0.85, max(0.15, float(L_1) / float(L)))

    def coil(start: float, end: float, height: float) -> None:
        """Evenly wound from end to end, so that a longer piece has more turns."""
        count = 2 * round((end - start) / 7.5)
        teeth = [(start + (end - start) * (i + 0.5) / count, height + 4.5 * (-1) ** i) for i in range(count)]
        s.line((start, height), *teeth, (end, height))

    coil(0, length, y)
    s.label((length, y), k.label, "right", 6)
    s.line((cut, y - 12), (cut, y + 12), dashed=True)
    s.label((cut, y - 12), "cut", "below")
    s.dimension((0, y + 5), (cut, y + 5), L_1.label if cut > 42 else "$L_1$", "above", 12)
    s.dimension((0, y + 30), (length, y + 30), L.label, "above", 10)
    s.line((length, y + 7), (length, y + 32), width=0.45)
    coil(0, cut, 0)
    right = sliding_block(s, (cut, 0), m.label)
    end = right + length - cut
    coil(right, end, 0)
    s.label((cut / 2, 5), "$k_1$", "above")
    s.label(((right + end) / 2, 5), "$k_2$", "above")
    s.wall((0, 0), 42)
    s.wall((end, 0), 42, "right")
    s.ground((end / 2, -21), end)
    return s.figure("A spring marked where it is cut, and below it a block held between the two pieces.")
