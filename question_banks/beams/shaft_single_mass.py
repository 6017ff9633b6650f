from vibexam.kit import Worksheet, pi, round_between, sqrt, steps, template, ways
from vibexam.mechanics import beams

from .._bending import HELD, mistaken
from .._sections import named
from ._shaft import picture, shaft


@template("shaft-single-mass", topic="beams", title="One disc on a light shaft", level=1)
def shaft_single_mass(q: Worksheet) -> None:
    support = q.choice("support", beams.SUPPORTS)
    tip = support == "cantilever"
    L, section, E = shaft(q, support)
    x = q.given("x", "m", steps(0.6 * L, L, L / 10) if tip else steps(0.2 * L, 0.8 * L, L / 10))
    q.require(beams.can_deflect(support, L, x), "the disc must be on the shaft and off its supports")
    own_mass = 7800 * section.rough_area * L
    m = ways.mass(q, round_between(4 * own_mass, 12 * own_mass))
    q.text(
        "A " + named(section) + " and length {L} is {held}. A disc of mass {m} is fixed to it {x} from "
        "the left end. Young's modulus is {E}. Treat the disc as a point mass, and neglect the mass of the "
        "shaft.",
        held=HELD[support],
    )
    q.figure(lambda: picture(support, L, section, m, x, x.label))

    I = section.second_moment()
    W = q.step("W", m * q.g, "N", "weight of the disc")
    delta = q.step(
        "delta", beams.deflection_under(support, L, E * I, x, W), "mm", "static deflection at the disc"
    )
    q.note(r"The shaft is a spring of stiffness $k = mg/\delta$, so $k/m = g/\delta$.")
    omega_n = q.step("omega_n", sqrt(q.g / delta), "rad/s", "natural frequency of transverse vibration")
    f_n = q.step("f_n", omega_n / (2 * pi), "Hz", "natural frequency in hertz")
    k = q.step("k", W / delta, "kN/m", "transverse stiffness of the shaft at the disc", show=q.wants("k"))
    omega_c = q.step(
        "omega_c", omega_n, "rad/s", "whirling speed of the shaft", rpm="N_c", show=q.wants("omega_c")
    )
    stress = beams.peak_moment(support, L, [x], [W]) * section.depth / (2 * I)
    q.prefer(stress < 120e6, "the static bending stress should be under 120 MPa")

    q.ask(delta, marks=3)
    q.ask(omega_n, marks=1)
    q.ask(f_n, marks=1)
    q.ask(k, usual=False)
    q.ask(omega_c, usual=False)
    q.mistake(W, m, "A deflection comes from the weight: multiply the mass by $g$.")
    if not tip:
        other, why = mistaken(support)
        q.mistake(delta, beams.deflection_under(other, L, E * I, x, W), why)
    if x != (usual := beams.softest_point(support, L)):
        why = f"That is for a disc at {'the free end' if tip else 'midspan'}, which this one is not."
        q.mistake(delta, beams.deflection_under(support, L, E * I, usual, W), why)
