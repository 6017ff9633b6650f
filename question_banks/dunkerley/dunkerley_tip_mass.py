from vibexam.figures import Load, Section, beam
from vibexam.kit import Equation, Worksheet, pi, round_between, sqrt, steps, template
from vibexam.mechanics import beams, sections


@template("dunkerley-tip-mass", topic="dunkerley", title="A heavy cantilever with a mass at its tip")
def dunkerley_tip_mass(q: Worksheet) -> None:
    L = q.given("L", "m", steps(0.5, 1.2, 0.05))
    b = q.given("b", "mm", steps(40, 80, 5))
    h = q.given("h", "mm", steps(16, 32, 2))
    E = q.given("E", "GPa", steps(68, 72))
    rho = q.given("rho", "kg/m^3", steps(2650, 2800, 50))
    m = q.given("m", "kg", round_between(0.25 * rho * b * h * L, 1.2 * rho * b * h * L))
    c = q.constant(round(beams.root("cantilever", 1) ** 2, 3), also=[3.5, 0.565 * 2 * pi])
    q.text(
        "A cantilever of length {L} has a rectangular section {b} wide and {h} deep. Its Young's modulus is "
        "{E} and its density is {rho}. It carries a point mass of {m} at its tip, and vibrates in the "
        r"direction of its depth. A bare cantilever with a mass $\mu$ per unit length has the fundamental "
        rf"frequency $\omega = {c:g}\sqrt{{EI/(\mu L^4)}}$."
    )
    section = Section("rectangle", b.label, h.label, h / b)
    q.figure(lambda: beam("cantilever", L, [Load(L, m.label)], [(0, L, L.label)], section=section))

    I = q.step("I", sections.rectangle_second_moment(b, h), "cm^4", "second moment of area")
    mu = q.step("mu", rho * b * h, "kg/m", "mass per unit length")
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
    q.mistake(
        I, sections.rectangle_second_moment(h, b), "In $I$, it is the depth that is cubed, not the width."
    )
    q.mistake(f_mass, f_mass / sqrt(9.81), r"Use the mass, not the weight, in $\sqrt{k/m}$.")
    q.mistake(k, 16 * k, "That uses the stiffness of a simply supported beam. A cantilever's is $3EI/L^3$.")
    q.mistake(f_n, 1 / (1 / f_beam + 1 / f_mass), "Add the reciprocals of the squares of the frequencies.")
