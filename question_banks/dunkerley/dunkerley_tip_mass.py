from vibexam.figures import Load
from vibexam.kit import Equation, Worksheet, pi, round_between, sqrt, steps, template, ways
from vibexam.mechanics import beams

from .._bending import drawn
from .._sections import SIZED, area


@template("dunkerley-tip-mass", topic="dunkerley", title="A heavy cantilever with a mass at its tip")
def dunkerley_tip_mass(q: Worksheet) -> None:
    L = q.given("L", "m", steps(0.5, 1.2, 0.05))
    if q.sets("d", "d_i", "section_as"):
        section = ways.section(q, steps(24, 40, 2), shapes=SIZED)
    else:
        sizes = q.given("b", "mm", steps(40, 80, 5)), q.given("h", "mm", steps(16, 32, 2))
        section = ways.Section(q, "rectangle", sizes)
    E = q.given("E", "GPa", steps(68, 72))
    rho = q.given("rho", "kg/m^3", steps(2650, 2800, 50))
    own = rho * section.rough_area * L
    m = ways.mass(q, round_between(0.25 * own, 1.2 * own))
    c = q.constant(round(beams.root("cantilever", 1) ** 2, 3), also=[3.5, 0.565 * 2 * pi])
    q.text(
        "A cantilever of length {L} has " + section.words + ". Its Young's modulus is "
        "{E} and its density is {rho}. It carries a point mass of {m} at its tip, and vibrates "
        r"transversely. A bare cantilever with a mass $\mu$ per unit length has the fundamental "
        rf"frequency $\omega = {c:g}\sqrt{{EI/(\mu L^4)}}$."
    )
    q.figure(lambda: drawn("cantilever", L, [Load(L, m.label)], [], section))

    I = section.second_moment()
    mu = q.step("mu", rho * area(section), "kg/m", "mass per unit length")
    bare = c / (2 * pi) * sqrt(E * I / (mu * L**4))
    f_beam = q.step("f_beam", bare, "Hz", "fundamental frequency of the bare cantilever")
    k = q.step("k", 3 * E * I / L**3, "kN/m", "stiffness at the tip")
    f_mass = q.step(
        "f_mass", sqrt(k / m) / (2 * pi), "Hz", "natural frequency of the mass on a massless cantilever"
    )
    parts = r"\frac{1}{f_\mathrm{beam}^2} + \frac{1}{f_\mathrm{mass}^2}"
    q.show(Equation((r"\frac{1}{f_n^2}", parts), "Dunkerley's equation"))
    combined = 1 / sqrt(1 / f_beam**2 + 1 / f_mass**2)
    f_n = q.step("f_n", combined, "Hz", "fundamental frequency of the loaded cantilever")
    q.note("The true fundamental frequency is slightly above this estimate.")

    q.ask(f_beam, marks=2)
    q.ask(f_mass, marks=2)
    q.ask(f_n, 2, "Use Dunkerley's method to find $f_n$, the fundamental frequency of the loaded cantilever.")
    q.mistake(f_mass, f_mass / sqrt(9.81), r"Use the mass, not the weight, in $\sqrt{k/m}$.")
    q.mistake(k, 16 * k, "That uses the stiffness of a simply supported beam. A cantilever's is $3EI/L^3$.")
    q.mistake(f_n, 1 / (1 / f_beam + 1 / f_mass), "Add the reciprocals of the squares of the frequencies.")
