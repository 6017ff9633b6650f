from collections.abc import Sequence

from vibexam.figures import Figure, Load, beam
from vibexam.kit import Quantity, Worksheet, pi, round_between, sqrt, steps, template, ways
from vibexam.mechanics import beams

from .._sections import ROUND, flywheel, named_alone

_TWISTED = ("G", "J", "J_as", "r_gyration", "d_disc")


@template("shaft-three-frequencies", topic="beams", title="Three ways for a flywheel on a shaft to vibrate")
def shaft_three_frequencies(q: Worksheet) -> None:
    supports: list[beams.Support] = ["cantilever", "fixed-fixed"]
    pinned = q.pinned_size("L")
    support = q.choice("support", supports, [supports[pinned > 1]] if pinned else None)
    tip = support == "cantilever"
    L = [q.given("L", "m", steps(0.4, 0.9, 0.05))] if tip else q.givens("L", "m", steps(0.4, 1, 0.05), 2)
    span = float(sum(L))
    usual = span / (10 if tip else 26)
    section = ways.section(q, round_between(0.85 * usual, 1.15 * usual), shapes=ROUND)
    E = q.given("E", "GPa", steps(195, 210, 5))
    own = 7800 * section.rough_area * span
    m = ways.mass(q, round_between(6 * own, 12 * own))
    opening = f"A {named_alone(section)} is built in at "
    if tip:
        opening += "one end. At the other, {L} away, it carries a flywheel of mass {m}. "
    else:
        opening += "both ends. A flywheel of mass {m} is keyed to it, and divides it into lengths {L=}. "

    q.heading("Longitudinal vibration")
    A = section.area()
    if not tip:
        q.note("Both lengths resist any motion of the flywheel, so their stiffnesses add.")
    k_l = q.step("k_l", sum(E * A / each for each in L), "MN/m", "axial stiffness at the flywheel")
    f_l = q.step("f_long", sqrt(k_l / m) / (2 * pi), "Hz", "natural frequency of longitudinal vibration")
    q.ask(f_l, marks=2)
    q.mistake(A, 4 * A, r"That uses the diameter as the radius. The area is $\pi d^2/4$.")
    q.mistake(f_l, 2 * pi * f_l, r"That is in rad/s. Divide by $2\pi$ for hertz.")
    if not tip:
        q.mistake(k_l, E * A / span, "One length stretches as the other shortens: they act in parallel.")

    q.heading("Transverse vibration")
    I = section.second_moment()
    bending = 3 * E * I / L[0] ** 3 if tip else 3 * E * I * sum(L) ** 3 / (L[0] ** 3 * L[1] ** 3)
    k_b = q.step("k_b", bending, "kN/m", "transverse stiffness at the flywheel")
    f_b = q.step("f_trans", sqrt(k_b / m) / (2 * pi), "Hz", "natural frequency of transverse vibration")
    q.ask(f_b, marks=2)
    simple = 48 * E * I / span**3 if tip else 3 * E * I * span / (L[0] * L[1]) ** 2
    q.mistake(k_b, simple, "That is for simply supported ends. A built-in end cannot tilt.")

    moduli = "Young's modulus is {E=}."
    if q.wants("f_tors", True) or any(map(q.wants, ["J", "I_p", "k_t"])) or q.sets(*_TWISTED):
        q.heading("Torsional vibration")
        opening += _torsion(q, L, section, m) + " "
        moduli = "Young's modulus is {E=} and the shear modulus is {G=}."
    q.text(
        opening + moduli + " Neglect the mass of the shaft. In bending, treat the flywheel as a point mass."
    )
    q.figure(lambda: _figure(support, L, m, section))


def _torsion(q: Worksheet, L: Sequence[Quantity], section: ways.Section, m: Quantity) -> str:
    """Work it and ask for it. The words for the flywheel's size are returned."""
    G = q.given("G", "GPa", steps(77, 84))
    J, words = flywheel(q, m, 0.036 * float(m) ** (1 / 3))  # as for a steel disc
    I_p = section.polar_moment()
    k_t = q.step("k_t", sum(G * I_p / each for each in L), "kN m/rad", "torsional stiffness at the flywheel")
    f_t = q.step("f_tors", sqrt(k_t / J) / (2 * pi), "Hz", "natural frequency of torsional vibration")
    q.ask(f_t, marks=2)
    if len(L) > 1:
        q.mistake(k_t, G * I_p / sum(L), "The two lengths share one twist: they act in parallel, not series.")
    return words


def _figure(support: beams.Support, L: Sequence[Quantity], m: Quantity, section: ways.Section) -> Figure:
    x, span = float(L[0]), float(sum(L))
    spans = [(0.0, x, L[0].label), *((x, span, each.label) for each in L[1:])]
    return beam(support, span, [Load(x, m.label, "disc")], spans, section=section.drawn)
