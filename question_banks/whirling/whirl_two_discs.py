from vibexam.kit import Equation, Worksheet, round_between, sqrt, steps, template, ways
from vibexam.mechanics import beams

from .._bending import INFLUENCE, describe_shaft
from .._sections import named_alone


@template("whirl-two-discs", topic="whirling", title="Two critical speeds of a shaft with two discs", level=3)
def whirl_two_discs(q: Worksheet) -> None:
    support: beams.Support = q.choice("support", beams.SUPPORTS, usual=["simply-supported"])
    L = q.given("L", "m", steps(0.8, 1.6, 0.1))
    section = ways.section(q, round_between(L / 42, L / 30))
    E = q.given("E", "GPa", steps(195, 210, 5))
    # Discs far apart keep the higher root from cancelling.
    shares = [q.pick("left", [0.2, 0.25, 0.3]), q.pick("right", [0.7, 0.75, 0.8])]
    x = q.givens("x", "m", [round(share * float(L), 9) for share in shares], 2, increasing=True)
    q.require(beams.can_deflect(support, L, x[1]), "both discs must be on the shaft and off its bearings")
    own = 7800 * section.rough_area * float(L)
    m = ways.masses(q, round_between(3 * own, 7 * own), 2)
    describe_shaft(q, f"A {named_alone(section)}", support, L, x, m, section)
    q.text(
        "Treat each disc as a point mass, and neglect damping and the mass of the shaft. Find its critical "
        r"speeds exactly, not by an estimate. For $x_i \le x_j$, a unit force at either point deflects the "
        "other by"
    )
    q.figure(Equation(("a_{ij}", INFLUENCE[support])))

    EI = q.step("EI", E * section.second_moment(), "kN m^2", "flexural rigidity", formula="")
    a_11, a_12, a_22 = a = [
        q.step(f"a_{i + 1}{j + 1}", beams.deflection(support, L, EI, x[i], x[j]), "mm/kN", title)
        for i, j, title in [(0, 0, "influence coefficients"), (0, 1, ""), (1, 1, "")]
    ]
    q.step("a", a, "mm/kN", "influence coefficients", show=False)
    q.note(
        r"At a critical speed the centrifugal forces alone hold the shaft bent: "
        r"$y_i = \omega^2\,(a_{i1} m_1 y_1 + a_{i2} m_2 y_2)$. Both equations hold only if"
    )
    q.show(Equation((r"(a_{11} m_1 - 1/\omega^2)(a_{22} m_2 - 1/\omega^2)", r"a_{12}^2\,m_1 m_2")))
    q.note(r"This is a quadratic in $1/\omega^2$, with the roots $S \pm R$.")
    S = q.step("S", (a_11 * m[0] + a_22 * m[1]) / 2, "s^2", "mean of the roots")
    D = q.step("D", (a_11 * m[0] - a_22 * m[1]) / 2, "s^2", "half the difference of those terms")
    R = q.step("R", sqrt(D**2 + a_12**2 * m[0] * m[1]), "s^2", "half the difference of the roots")
    lower = q.step("omega_1", 1 / sqrt(S + R), "rad/s", "lower critical speed", rpm="N_1")
    higher = q.step("omega_2", 1 / sqrt(S - R), "rad/s", "higher critical speed", rpm="N_2")
    q.note("At the lower speed the discs bow out to the same side, and at the higher to opposite sides.")

    q.ask(a, 3, "Find the influence coefficients $a_{11}$, $a_{12}$ and $a_{22}$, in that order.")
    q.ask(lower, marks=4)
    q.ask(higher, marks=2)
    q.mistake(lower, 1 / sqrt(2 * S), "That is Dunkerley's estimate, which lies below the critical speed.")
    q.mistake(R, abs(D), "Each disc deflects the other: keep $a_{12}$.")
    q.mistake([lower, higher], [higher, lower], r"The larger root for $1/\omega^2$ gives the lower speed.")
