from vibexam.figures import Figure, Sketch
from vibexam.kit import Quantity, Worksheet, round_between, steps, template, ways

from ._system import critical


@template("critical-damper", topic="damping", title="A damper for a mass on a cantilever", level=2)
def critical_damper(q: Worksheet) -> None:
    L = q.given("L", "m", steps(0.25, 0.6, 0.05))
    section = _section(q)
    E = q.given("E", "GPa", [200, 205, 210])
    own_mass = 7850 * section.rough_area * L
    m = ways.mass(q, round_between(5 * own_mass, 12 * own_mass))
    bar = section.shape == "rectangle"
    q.text(
        "A block of mass {m} is fixed to the free end of a horizontal cantilever of length {L}. The "
        f"cantilever {'is a rectangular bar {b} wide and {h} deep' if bar else 'has ' + section.words}, "
        "with Young's modulus {E=}. A viscous damper is to be fitted under the block, so that its vertical "
        "motion is critically damped. Treat the block as a point mass, and neglect the mass of the bar."
    )
    q.figure(lambda: _figure(m, L, section))

    I = _rectangle(q, *section.sizes) if bar else section.second_moment()
    stress = m * 9.81 * L * section.depth / (2 * I)
    q.prefer(stress < 150e6, "the cantilever should carry the weight without yielding")
    q.note("A load $P$ at the tip deflects it by $PL^3/(3EI)$, so the bar acts as a spring.")
    k = q.step("k", 3 * E * I / L**3, "kN/m", "vertical stiffness of the cantilever at its tip")
    c_c = critical(q, m, k, "coefficient of the damper that is needed")

    q.ask(k, marks=2)
    q.ask(c_c, marks=2)
    if bar:
        b, h = section.sizes
        if b != h:
            q.mistake(I, h * b**3 / 12, "The bar bends vertically, so it is the depth that is cubed in $I$.")
    q.mistake(k, 16 * k, "$48EI/L^3$ is for a simply supported beam, not a cantilever.")
    q.mistake(k, 8 * k / 3, "The 8 belongs to a distributed load. This load is at the tip.")


def _section(q: Worksheet) -> ways.Section:
    """A rectangle, unless the exam asks for another shape."""
    if q.sets("d", "d_i", "I", "section_as"):
        return ways.section(q, steps(20, 32))
    sizes = q.given("b", "mm", steps(30, 60, 5)), q.given("h", "mm", steps(8, 20))
    return ways.Section(q, "rectangle", sizes)


def _rectangle(q: Worksheet, b: Quantity, h: Quantity) -> Quantity:
    return q.step("I", b * h**3 / 12, "mm^4", "second moment of area of the bar")


def _figure(m: Quantity, L: Quantity, section: ways.Section) -> Figure:
    s = Sketch()
    s.wall((0, 0), 44)
    s.rod((0, 0), (150, 0), thickness=5)
    s.damper((150, -52), (150, -10), "$c_c$", "right")
    s.ground((150, -52), 32)
    s.block((150, 0), 22, 20)
    s.label((161, 0), m.label, "right")
    s.dimension((0, 12), (150, 12), L.label, "above", 14)
    if section.shape != "rectangle":
        s.label((70, -5), section.label, "below")
        return s.figure("A cantilever, with a block at its tip and a damper under it.")
    b, h = section.sizes
    width, depth = (34 * float(side) / max(float(b), float(h)) for side in (b, h))
    s.block((42, -36), width, depth)
    s.label((42, -36 - depth / 2), b.label, "below")
    s.label((42 + width / 2, -36), h.label, "right")
    s.label((42, -36 + depth / 2), "section", "above", size=8)
    return s.figure("A cantilever of rectangular section, with a block at its tip and a damper under it.")
