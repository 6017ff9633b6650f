from fractions import Fraction

from vibexam.kit import Equation, Worksheet, pi, round_between, sqrt, steps, template, ways
from vibexam.mechanics import beams

from .._bending import HELD, SOFTEST_POINT, mistaken
from .._sections import SIZED, area, named
from ._shaft import picture, shaft

# The static curve, scaled to 1 at the disc; the mean of its square; and how books round that.
CURVES = {
    "simply-supported": ("3u - 4u^3", Fraction(17, 35), 0.5),
    "cantilever": (r"\frac{3u^2 - u^3}{2}", Fraction(33, 140), 0.23),
    "fixed-fixed": ("12u^2 - 16u^3", Fraction(13, 35), 0.375),
}


@template("shaft-mass-correction", topic="beams", title="Allowing for the mass of a shaft")
def shaft_mass_correction(q: Worksheet) -> None:
    support: beams.Support = q.choice("support", beams.SUPPORTS, usual=["simply-supported", "cantilever"])
    L, section, E = shaft(q, support, shapes=SIZED)
    rho = q.given("rho", "kg/m^3", steps(7700, 7900, 50))
    own_mass = rho * area(section) * L
    m = ways.mass(q, round_between(0.6 * own_mass, 2 * own_mass))
    q.text(
        "A " + named(section) + " and length {L} is {held}. It carries a disc of mass {m} at {place}. "
        "Young's modulus is {E} and the density is {rho}. Treat the disc as a point mass, and assume that "
        "the shaft vibrates transversely in the shape that a static force at the disc would give it.",
        held=HELD[support],
        place=SOFTEST_POINT[support],
    )
    half = "" if support == "cantilever" else "$L/2$"
    q.figure(lambda: picture(support, L, section, m, beams.softest_point(support, L), half))

    I = section.second_moment()
    k = q.step(
        "k", beams.STIFFNESS_FACTOR[support] * E * I / L**3, "kN/m", "transverse stiffness at the disc"
    )
    m_s = q.step("m_s", own_mass, "kg", "mass of the shaft")
    curve, share, rounded = CURVES[support]
    q.note(
        "The static curve, scaled to 1 at the disc, gives the velocity at $u = x/L$ as a fraction of the "
        "disc's. Kinetic energy goes as its square, so the mean of that square is the share of the shaft's "
        "mass that counts at the disc" + (". The two halves contribute equally." if half else ".")
    )
    integral = r"2\int_0^{1/2}" if half else r"\int_0^1"
    fraction = rf"\frac{{{share.numerator}}}{{{share.denominator}}}"
    q.show(Equation((rf"{integral} \left({curve}\right)^2 du", fraction), "Share of the shaft's mass"))
    m_e = q.step(
        "m_e", m + q.constant(float(share), also=[rounded]) * m_s, "kg", "equivalent mass at the disc"
    )
    omega_n = q.step("omega_n", sqrt(k / m_e), "rad/s", "natural frequency")
    f_n = q.step("f_n", omega_n / (2 * pi), "Hz", "natural frequency of transverse vibration")
    omega_c = q.step(
        "omega_c", omega_n, "rad/s", "whirling speed of the shaft", rpm="N_c", show=q.wants("omega_c")
    )

    q.ask(k, marks=2)
    q.ask(m_e, 2, "Find $m_e$, the equivalent mass at the disc, allowing for the shaft's kinetic energy.")
    q.ask(f_n, marks=2)
    q.ask(omega_c, usual=False)
    other, why = mistaken(support)
    q.mistake(k, beams.STIFFNESS_FACTOR[other] * E * I / L**3, why)
    q.mistake(m_e, m, "The shaft moves too, so part of its mass must be added to the disc's.")
    q.mistake(m_e, m + m_s, "Most of the shaft moves less than the disc, so only part of its mass counts.")
    if support == "simply-supported":
        q.mistake(m_e, m + m_s / 3, "A third is the share for a spring. A bent shaft has a different shape.")
