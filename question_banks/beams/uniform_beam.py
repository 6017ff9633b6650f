from collections.abc import Callable
from functools import partial
from typing import cast

from vibexam.figures import Curve, Figure, Sketch, beam, plot
from vibexam.figures.shapes import Colour
from vibexam.kit import Equation, Quantity, Worksheet, pi, round_between, sqrt, steps, template, ways
from vibexam.mechanics import beams, shafts

from .._bending import HELD, mistaken
from .._sections import SIZES, area, stated_as

COUNTS = {2: "two", 3: "three", 4: "four", 5: "five"}
COLOURS: list[Colour] = ["accent", "contrast", "ink"]
EQUATIONS = {
    "simply-supported": r"\sin\beta L = 0",
    "cantilever": r"\cos\beta L\,\cosh\beta L = -1",
    "fixed-fixed": r"\cos\beta L\,\cosh\beta L = 1",
}
WAYS = {"EI+mu": ["EI"], "E+section": ["E", "rho", *SIZES]}


@template("uniform-beam", topic="beams", title="Natural frequencies of a uniform beam")
def uniform_beam(q: Worksheet) -> None:
    held = q.choice("support", [*beams.SUPPORTS, "free-free"], usual=beams.SUPPORTS)
    free = held == "free-free"
    support = cast(beams.Support, "fixed-fixed" if free else held)  # which has the same frequencies
    count = q.choice("modes", list(COUNTS), usual=[3])
    modes = range(1, count + 1)
    L = q.given("L", "m", steps(2, 4, 0.1) if support == "cantilever" else steps(4, 8, 0.1))
    EI, mu, properties, label = _properties(q, L, support)
    roots = [beams.root(support, n) for n in modes]
    hint = ""
    if support != "simply-supported":
        roots = [q.constant(round(z, 3), [_other_root(support, n)]) for n, z in enumerate(roots, 1)]
        *first, last = (f"{float(z):.3f}" for z in roots)
        hint = (
            rf" The first {'non-zero ' if free else ''}roots of its frequency equation are $\beta L$ = "
            rf"{', '.join(first)} and {last}, where $\beta^4 = \mu\omega^2/(EI)$."
        )
    q.text(
        "A uniform beam of length {L} is {held}. "
        + properties
        + " Use Euler–Bernoulli theory for its transverse vibration."
        + hint
        + (" Do not count its motions as a rigid body." if free else ""),
        held="free at both ends" if free else HELD[support],
    )
    q.figure(lambda: _free_beam(L, label) if free else beam(support, L, [], [(0, L, L.label)], label=label))

    q.note(
        r"A mode $Y(x)$ satisfies $EI\,d^4Y/dx^4 = \mu\,\omega^2\,Y$. The end "
        rf"conditions can be met only if ${EQUATIONS[support]}$"
        + ("." if hint else r", where $\beta^4 = \mu\omega^2/(EI)$. So $\beta L = n\pi$.")
    )
    q.show(Equation((r"\omega", r"(\beta L)^2 \sqrt{\frac{EI}{\mu L^4}}")))
    scale = sqrt(EI / (mu * L**4))
    omega_1 = q.step("omega_1", roots[0] ** 2 * scale, "rad/s", "fundamental natural frequency")
    q.note("The frequencies are in proportion to the squares of the roots.")
    ratios = [1, *((z / roots[0]) ** 2 for z in roots[1:])] if hint else [n**2 for n in modes]
    title = f"first {COUNTS[count]} natural frequencies"
    f = q.step("f", [ratio * (omega_1 / (2 * pi)) for ratio in ratios], "Hz", title)
    shape = shafts.free_beam_shape if free else partial(beams.mode_shape, support)
    q.show(partial(_modes, shape, count))

    q.ask(omega_1, marks=2)
    q.ask(f, count, f"Find $f$, the {title} in hertz, lowest first.")
    other, why = mistaken(support)
    if free:
        why = "That is for simply supported ends. A free end can move."
    q.mistake(omega_1, beams.root(other, 1) ** 2 * scale, why)
    q.mistake(omega_1, roots[0] * scale, r"The root $\beta L$ must be squared.")
    q.mistake(omega_1, omega_1 / sqrt(9.81), "Use the mass per unit length, not the weight.")
    q.mistake(f, [n * f[0] for n in modes], "Unlike a string's, a beam's frequencies do not go as 1, 2, 3.")


def _properties(q: Worksheet, L: Quantity, support: beams.Support) -> tuple[Quantity, Quantity, str, str]:
    """The rigidity and the mass per unit length, the words that state them, and a label."""
    if stated_as(q, "EI", WAYS) == "EI+mu":
        mu = q.given("mu", "kg/m", steps(5, 30))
        EI = q.given("EI", "kN m^2", round_between(800 * mu**2, 4000 * mu**2))  # steel tubes and I-sections
        words = "Its flexural rigidity is {EI=} and its mass per unit length is {mu=}."
        return EI, mu, words, f"{EI.label}, {mu.label}"
    usual = float(L) / (30 if support == "cantilever" else 55)
    section = ways.section(q, round_between(0.8 * usual, 1.2 * usual))
    E = q.given("E", "GPa", steps(195, 210, 5))
    EI = q.step("EI", E * section.second_moment(), "kN m^2", "flexural rigidity", formula="")
    words = f"It has {section.words}. Young's modulus is {{E}}, and "
    if section.shape == "any" or q.pinned_size("mu"):
        mu = q.given("mu", "kg/m", round_between(3000 * section.rough_area, 7800 * section.rough_area))
        words += "the mass per unit length is {mu=}."
    else:
        rho = q.given("rho", "kg/m^3", steps(7700, 7900, 50))
        mu = q.step("mu", rho * area(section), "kg/m", "mass per unit length")
        words += r"the density is {rho}. Write $\mu$ for its mass per unit length."
    return EI, mu, words, section.label.replace("\n", ", ")


def _other_root(support: beams.Support, n: int) -> float:
    """Books also take odd multiples of π/2, and for a cantilever f = 0.565 √(EI/μL⁴)."""
    if support == "cantilever":
        return sqrt(0.565 * 2 * pi) if n == 1 else (n - 0.5) * pi
    return (n + 0.5) * pi


def _free_beam(L: Quantity, label: str) -> Figure:
    s = Sketch()
    s.rod((0, 0), (300, 0), label, "above", thickness=5)
    s.dimension((0, -3), (300, -3), L.label, "below", 16)
    return s.figure("A uniform beam with no supports.")


def _modes(shape: Callable[[int, float], float], count: int) -> Figure:
    x, curves = [i / 60 for i in range(61)], []
    for n, colour in enumerate(COLOURS[:count], 1):
        y = [shape(n, share) for share in x]
        peak = max(map(abs, y))
        curves.append(Curve(x, [each / peak for each in y], f"mode {n}", dashed=n == 2, colour=colour))
    return plot(curves, "$x/L$", "deflection", height=100, description="The first mode shapes.")
