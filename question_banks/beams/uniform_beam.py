from functools import partial

from vibexam.figures import Curve, Figure, beam, plot
from vibexam.figures.shapes import Colour
from vibexam.kit import Equation, Worksheet, pi, round_between, sqrt, steps, template
from vibexam.mechanics import beams

from .._bending import HELD, mistaken

MODES = (1, 2, 3)
COLOURS: list[Colour] = ["accent", "contrast", "ink"]
EQUATIONS = {
    "simply-supported": r"\sin\beta L = 0",
    "cantilever": r"\cos\beta L\,\cosh\beta L = -1",
    "fixed-fixed": r"\cos\beta L\,\cosh\beta L = 1",
}
# Books also take odd multiples of π/2, and for a cantilever f = 0.565 √(EI/μL⁴).
OTHER_ROOTS = {
    "cantilever": [sqrt(0.565 * 2 * pi), 1.5 * pi, 2.5 * pi],
    "fixed-fixed": [1.5 * pi, 2.5 * pi, 3.5 * pi],
}


@template("uniform-beam", topic="beams", title="Natural frequencies of a uniform beam")
def uniform_beam(q: Worksheet) -> None:
    support = q.choice("support", beams.SUPPORTS)
    L = q.given("L", "m", steps(2, 4, 0.1) if support == "cantilever" else steps(4, 8, 0.1))
    mu = q.given("mu", "kg/m", steps(5, 30))
    EI = q.given("EI", "kN m^2", round_between(800 * mu**2, 4000 * mu**2))  # steel tubes and I-sections
    roots = [beams.root(support, n) for n in MODES]
    hint = ""
    if support in OTHER_ROOTS:
        roots = [
            q.constant(round(z, 3), [other]) for z, other in zip(roots, OTHER_ROOTS[support], strict=True)
        ]
        hint = r" The first roots of its frequency equation are $\beta L$ = {:.3f}, {:.3f} and {:.3f}, where "
        hint += r"$\beta^4 = \mu\omega^2/(EI)$."
    q.text(
        "A uniform beam of length {L} is {held}. Its flexural rigidity is {EI=} and its mass per unit length "
        "is {mu=}. Use Euler–Bernoulli theory for its transverse vibration." + hint.format(*roots),
        held=HELD[support],
    )
    q.figure(lambda: beam(support, L, [], [(0, L, L.label)], label=f"{EI.label}, {mu.label}"))

    q.note(
        r"A mode $Y(x)$ satisfies $EI\,d^4Y/dx^4 = \mu\,\omega^2\,Y$. The end "
        rf"conditions can be met only if ${EQUATIONS[support]}$"
        + ("." if hint else r", where $\beta^4 = \mu\omega^2/(EI)$. So $\beta L = n\pi$.")
    )
    q.show(Equation((r"\omega", r"(\beta L)^2 \sqrt{\frac{EI}{\mu L^4}}")))
    scale = sqrt(EI / (mu * L**4))
    omega_1 = q.step("omega_1", roots[0] ** 2 * scale, "rad/s", "fundamental natural frequency")
    q.note("The frequencies are in proportion to the squares of the roots.")
    ratios = [1, *((z / roots[0]) ** 2 for z in roots[1:])] if hint else [n**2 for n in MODES]
    f = q.step(
        "f", [ratio * (omega_1 / (2 * pi)) for ratio in ratios], "Hz", "first three natural frequencies"
    )
    q.show(partial(_modes, support))

    q.ask(omega_1, marks=2)
    q.ask(f, 3, "Find $f$, the first three natural frequencies in hertz, lowest first.")
    other, why = mistaken(support)
    q.mistake(omega_1, beams.root(other, 1) ** 2 * scale, why)
    q.mistake(omega_1, roots[0] * scale, r"The root $\beta L$ must be squared.")
    q.mistake(omega_1, omega_1 / sqrt(9.81), "Use the mass per unit length, not the weight.")
    q.mistake(f, [n * f[0] for n in MODES], "Unlike a string's, a beam's frequencies do not go as 1, 2, 3.")


def _modes(support: beams.Support) -> Figure:
    x, curves = [i / 60 for i in range(61)], []
    for n, colour in zip(MODES, COLOURS, strict=True):
        y = [beams.mode_shape(support, n, share) for share in x]
        peak = max(map(abs, y))
        curves.append(Curve(x, [each / peak for each in y], f"mode {n}", dashed=n == 2, colour=colour))
    return plot(curves, "$x/L$", "deflection", height=100, description="The first three mode shapes.")
