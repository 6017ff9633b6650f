from vibexam.figures import Load, beam
from vibexam.kit import Equation, Quantity, Worksheet, round_between, sqrt, steps, template, ways
from vibexam.mechanics import beams

from .._bending import HELD
from .._deflections import unit_deflections

RATIO = "ratio $X_2/X_1$ of the amplitudes"


@template("masses-on-beam", topic="two-degrees", title="Two masses on a light beam", level=3)
def masses_on_beam(q: Worksheet) -> None:
    usual: list[beams.Support] = ["simply-supported", "cantilever"]
    support = q.choice("support", beams.SUPPORTS, usual)
    tip = support == "cantilever"
    m = ways.masses(q, steps(30, 90, 5), 2)
    L = q.given("L", "m", steps(0.8, 1.4, 0.2) if tip else steps(1.6, 3, 0.2))
    x_1 = q.given("x_1", "m", round_between(0.45 * L, 0.65 * L) if tip else round_between(0.15 * L, 0.25 * L))
    at_tip = tip and not q.sets("x_2")
    x_2 = L if at_tip else q.given("x_2", "m", round_between(0.75 * L, 0.85 * L))
    places = (
        "{x_1=} from the left end and at the free end" if at_tip else "{x_1=} and {x_2=} from the left end"
    )
    q.require(x_1 < x_2, "'x_1' must be less than 'x_2'")
    q.require(beams.can_deflect(support, L, x_2), "both masses must be on the beam and off its supports")
    EI, rigidity = _rigidity(q)
    q.text(
        f"A light uniform beam of length {{L=}} is {HELD[support]}. It has {rigidity}. It carries point "
        f"masses {{m=}}, at {places}. For a unit force at a distance $s$ from the "
        "left end, the deflections at $s$ and at any $x < s$ are"
    )
    q.figure(unit_deflections(support))
    loads = [Load(x, each.label) for x, each in zip((x_1, x_2), m, strict=True)]
    spans = [(0.0, float(each), each.label) for each in ([x_1, L] if at_tip else [x_1, x_2, L])]
    q.figure(lambda: beam(support, L, loads, spans))

    a_11 = q.step("a_11", beams.deflection(support, L, EI, x_1, x_1), "mm/kN", "flexibilities")
    a_12 = q.step("a_12", beams.deflection(support, L, EI, x_1, x_2), "mm/kN")
    a_22 = q.step("a_22", beams.deflection(support, L, EI, x_2, x_2), "mm/kN")
    a = q.step("a", [[a_11, a_12], [a_12, a_22]], "mm/kN", "flexibility matrix", show=False)
    q.note(
        r"In a mode, the inertia forces $m_i\omega^2 X_i$ cause the deflections. With $\lambda = 1/\omega^2$,"
    )
    q.show(Equation((r"\lambda X_1", "a_{11} m_1 X_1 + a_{12} m_2 X_2")))
    q.show(Equation((r"\lambda X_2", "a_{12} m_1 X_1 + a_{22} m_2 X_2")))
    q.note(r"Their determinant is zero where $\lambda^2 - B\lambda + C = 0$.")
    B = q.step("B", a_11 * m[0] + a_22 * m[1], "s^2", r"sum of the two values of $\lambda$")
    C = q.step("C", m[0] * m[1] * (a_11 * a_22 - a_12**2), "s^4", "product of those values")
    q.require(C > 1e-9 * B**2, "the masses must lie further apart")
    root = sqrt(B**2 - 4 * C)
    larger = q.step("lambda_1", (B + root) / 2, "s^2", "larger root")
    omega_1 = q.step("omega_1", sqrt(1 / larger), "rad/s", "lower natural frequency")
    r_1 = q.step("r_1", (larger - a_11 * m[0]) / (a_12 * m[1]), "", f"{RATIO} in the lower mode")
    # On a cantilever the smaller root is lost in a hand solution's rounding, so it is not usually asked.
    shown = not tip or q.wants("omega_2") or q.wants("r_2")
    smaller = q.step("lambda_2", (B - root) / 2, "s^2", "smaller root", show=shown)
    omega_2 = q.step("omega_2", sqrt(1 / smaller), "rad/s", "higher natural frequency", show=shown)
    title = f"{RATIO} in the higher mode"
    r_2 = q.step("r_2", (smaller - a_11 * m[0]) / (a_12 * m[1]), "", title, show=shown)

    q.ask(
        a,
        3,
        "Find the flexibility matrix. Its entry $a_{ij}$ is the deflection of mass $i$ per unit force on "
        "mass $j$.",
    )
    q.ask(omega_1, 2, r"Find $\omega_1$, the lower natural frequency, from the frequency equation.")
    q.ask(omega_2, 1, usual=not tip)
    q.ask(r_1, 1)
    q.ask(r_2, 1, usual=False)
    q.mistake(a_12, a_11, "Unlike a chain of springs, a beam does not deflect equally beyond the force.")
    q.mistake(omega_1, omega_2, r"$\lambda = 1/\omega^2$, so the lower frequency comes from the larger root.")
    if abs(float(r_1) - 1) > 0.1:
        q.mistake(r_1, 1 / r_1, "That is $X_1/X_2$: the ratio is upside down.")


def _rigidity(q: Worksheet) -> tuple[Quantity, str]:
    """Given as it is, or by a modulus and a section; and the words for it."""
    by_section = q.sets("E", "d", "d_i", "b", "h", "I", "section_as")
    if q.choice("EI_as", ["EI", "E"], ["E" if by_section else "EI"]) == "EI":
        return q.given("EI", "kN m^2", steps(40, 160, 5)), "a flexural rigidity of {EI=}"
    E, section = q.given("E", "GPa", [200, 205, 210]), ways.section(q, steps(45, 65))
    EI = q.step("EI", E * section.second_moment(), "kN m^2", "flexural rigidity")
    return EI, f"{section.words}, and a Young's modulus of {{E}}"
