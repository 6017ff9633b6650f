from vibexam.figures import Figure, Sketch
from vibexam.kit import Quantity, Worksheet, round_between, steps, template

from ._system import critical


@template("critical-damper", topic="damping", title="A damper for a mass on a cantilever", level=2)
def critical_damper(q: Worksheet) -> None:
    L = q.given("L", "m", steps(0.25, 0.6, 0.05))
    b = q.given("b", "mm", steps(30, 60, 5))
    h = q.given("h", "mm", steps(8, 20))
    E = q.given("E", "GPa", [200, 205, 210])
    own_mass = 7850 * b * h * L
    m = q.given("m", "kg", round_between(5 * own_mass, 12 * own_mass))
    q.prefer(6 * m * 9.81 * L / (b * h**2) < 150e6, "the cantilever should carry the weight without yielding")
    q.text(
        "A block of mass {m} is fixed to the free end of a horizontal cantilever of length {L}. The "
        "cantilever is a rectangular bar {b} wide and {h} deep, with Young's modulus {E=}. A viscous damper "
        "is to be fitted under the block, so that its vertical motion is critically damped. Treat the block "
        "as a point mass, and neglect the mass of the bar."
    )
    q.figure(lambda: _figure(m, L, b, h))

    I = q.step("I", b * h**3 / 12, "mm^4", "second moment of area of the bar")
    q.note("A load $P$ at the tip deflects it by $PL^3/(3EI)$, so the bar acts as a spring.")
    k = q.step("k", 3 * E * I / L**3, "kN/m", "vertical stiffness of the cantilever at its tip")
    c_c = critical(q, m, k, "coefficient of the damper that is needed")

    q.ask(k, marks=2)
    q.ask(c_c, marks=2)
    if b != h:
        q.mistake(I, h * b**3 / 12, "The bar bends vertically, so it is the depth that is cubed in $I$.")
    q.mistake(k, 16 * k, "$48EI/L^3$ is for a simply supported beam, not a cantilever.")
    q.mistake(k, 8 * k / 3, "The 8 belongs to a distributed load. This load is at the tip.")


def _figure(m: Quantity, L: Quantity, b: Quantity, h: Quantity) -> Figure:
    s = Sketch()
    s.wall((0, 0), 44)
    s.rod((0, 0), (150, 0), thickness=5)
    s.damper((150, -52), (150, -10), "$c_c$", "right")
    s.ground((150, -52), 32)
    s.block((150, 0), 22, 20)
    s.label((161, 0), m.label, "right")
    s.dimension((0, 12), (150, 12), L.label, "above", 14)
    width, depth = (34 * float(side) / max(float(b), float(h)) for side in (b, h))
    s.block((42, -36), width, depth)
    s.label((42, -36 - depth / 2), b.label, "below")
    s.label((42 + width / 2, -36), h.label, "right")
    s.label((42, -36 + depth / 2), "section", "above", size=8)
    return s.figure("A cantilever of rectangular section, with a block at its tip and a damper under it.")
