from vibexam.figures import Figure, Sketch
from vibexam.kit import Quantity, Worksheet, round_between, steps, template, ways

from ._motion import RESTORING, oscillate


@template(
    "pivoted-rod",
    topic="free-vibration",
    title="Pivoted rod on springs",
    symbols={"m": "kg", "k": "N/m", "L": "m"},
)
def pivoted_rod(q: Worksheet) -> None:
    m = ways.mass(q, steps(3, 20, 0.5))
    L = q.given("L", "m", steps(0.8, 2, 0.1))
    shares = 1 / 6, 1 / 5, 1 / 4, 1 / 3, 2 / 5
    a = q.given("a", "m", round_between(0.2 * L, 0.4 * L), multiples=shares, allow="zero")
    k_a = ways.stiffness(q, steps(2, 12, 0.5), "k_a", symbol="k_A", multiples=steps(1, 4), allow="zero")
    k_b = ways.stiffness(q, steps(1, 6, 0.5), "k_b", symbol="k_B", multiples=steps(1, 3), allow="zero")
    q.require(a <= L, "the pivot must be on the rod, so 'a' must not exceed 'L'")
    q.require(k_a * a + k_b * (L - a) > 0, "there must be a spring away from the pivot")
    held = [f"a vertical spring of stiffness {k.label} at {end}" for k, end in ((k_a, "A"), (k_b, "B")) if k]
    q.text(
        "A uniform, slender, rigid rod AB has mass {m=} and length {L=}. It turns on a frictionless "
        "pivot O {where}. In equilibrium it is horizontal, held by {springs}. Consider small "
        "oscillations in the vertical plane.",
        where=f"at a distance {a.label} from A" if a else "at A",
        springs=" and ".join(held),
    )
    q.figure(lambda: _figure(m, L, a, k_a, k_b))

    b = q.step("b", L - a if a else L, "m", "distance from the pivot to B")
    q.note("The centre of mass is at the middle of the rod, so use the parallel-axis theorem.")
    offset = L / 2 - a if a else L / 2
    J = q.step("J", m * L**2 / 12 + m * offset**2, "kg m^2", "moment of inertia about O", symbol="J_O")
    q.note(
        r"Turn the rod through a small angle $\theta$. A spring at a distance $s$ from O changes in length "
        r"by $s\theta$, and its extra force has a moment $ks^2\theta$ about O. The moment of the weight "
        "is already balanced by the static spring forces."
    )
    k_t = q.step("k_t", sum(k * d**2 for k, d in ((k_a, a), (k_b, b)) if k), "N m/rad", RESTORING)
    omega_n, f_n, _ = oscillate(q, J, k_t, r"\theta")

    q.ask(J)
    q.ask(k_t)
    q.ask(omega_n)
    q.ask(f_n)
    if 2 * a != L:
        q.mistake(J, m * L**2 / 12, "That is the inertia about the middle of the rod, not about the pivot.")
    if 0 < a < L:
        q.mistake(J, m * L**2 / 3, "That is the inertia about an end of the rod, not about the pivot.")
    if not q.symbolic:
        q.mistake(k_t, k_a * a + k_b * b, "Each arm counts twice: in the spring's stretch and in its moment.")
    if k_a * a * k_b * b:
        q.mistake(k_t, abs(k_b * b**2 - k_a * a**2), "Both springs resist the rotation: their moments add.")


def _figure(m: Quantity, L: Quantity, a: Quantity, k_a: Quantity, k_b: Quantity) -> Figure:
    s, length = Sketch(), 220
    pivot = length * float(a) / float(L)
    for x, k, name, side in (0, k_a, "A", 180), (length, k_b, "B", 0):
        if k:
            s.ceiling((x, 52), 30)
            s.spring((x, 52), (x, 2), k.label, side)
        s.label((x, 0), name, side, 6)
    s.rod((0, 0), (length, 0))
    s.pin_support((pivot, 0))
    s.callout((pivot, 0), "O", ["above", "above-right", "above-left"], 7)
    s.label((length * (0.72 if pivot < 120 else 0.28), 2), m.label, "above")
    if a:
        s.dimension((0, -18), (pivot, -18), a.label if pivot > 42 else "$a$", "below", 10)
    s.dimension((0, -42), (length, -42), L.label, "below", 10)
    for x in 0, length:
        s.line((x, -5), (x, -44), width=0.45)
    return s.figure("A horizontal rod AB on a pivot O, held by vertical springs at its ends.")
