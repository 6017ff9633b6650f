from collections.abc import Sequence

from vibexam.kit import Equation, Worksheet, pi, round_between, sqrt, steps, template, ways
from vibexam.mechanics import beams, energy, sections

from .._bending import describe_shaft, mistaken
from .._screening import Screen, plain
from .._sections import area, named_alone

SLENDERNESS = {"simply-supported": 24, "cantilever": 13, "fixed-fixed": 32}  # a usual L / d
# Books round the divisor, or imply it by f = 0.5615, 0.621 or 0.571 over the root of the sag.
OTHER_DIVISORS = {"simply-supported": [1.27], "cantilever": [1.54, 1.552], "fixed-fixed": [1.3, 1.312]}
LEAST_GAP = 0.024  # between the exact frequency and the estimate: twice a usual band


@template("dunkerley-shaft", topic="dunkerley", title="Dunkerley's method for a loaded shaft")
def dunkerley_shaft(q: Worksheet) -> None:
    support = q.choice("support", beams.SUPPORTS)
    n = q.count("n", [2, 3], x=0, m=0, W=0)
    tip = support == "cantilever"
    L = q.given("L", "m", steps(0.4, 1, 0.1) if tip else steps(0.8, 2.4, 0.1))
    section = _section(q, L / SLENDERNESS[support])
    E = q.given("E", "GPa", steps(195, 210, 5))
    rho = 0.0
    if section.shape != "any" or q.sets("rho", "self_weight"):
        rho = q.optional("rho", "kg/m^3", steps(7700, 7900, 50), switch="self_weight")
    q.require(not rho or section.shape != "any", "the shaft's own weight needs its sizes, not 'I'")
    x = q.givens("x", "m", _places(q, L, n, tip), n, increasing=True)
    q.require(beams.can_deflect(support, L, x[-1]), "every disc must be on the shaft and off its bearings")
    m = ways.masses(q, _masses(7800 * section.rough_area * float(L), bool(rho), tip), n)
    c = q.constant(round(beams.sag_divisor(support), 3), also=OTHER_DIVISORS[support])
    I = section.second_moment()
    mu = float(rho) * section.rough_area
    exact, gap = _exact(support, float(L), float(E) * float(I), plain(x), plain(m), mu)
    if n > 1 and (q.wants("omega_n", True) or q.wants("f_n")):
        wish = "the exact frequency should not pass for Dunkerley's estimate"
        Screen(q, "x", "W" if q.pinned_size("W") else "m", "rho").prefer(gap > LEAST_GAP, wish)

    describe_shaft(q, f"A {named_alone(section)}", support, L, x, m, section)
    own_weight = (
        "Allow for the mass of the shaft, whose density is {rho}: divide its greatest deflection under its "
        f"own weight alone by {c:g}, and add that to the deflections for the discs."
    )
    q.text(
        "Use Dunkerley's method for the transverse vibration, treating each disc as a point mass. "
        + (own_weight if rho else "Neglect the mass of the shaft.")
    )

    q.ask(I, 1, "Find $I$, the second moment of area of the shaft, for bending.", usual=False)
    q.note("Take each disc alone on a massless shaft, and find the deflection beneath it.")
    W = q.step("W", [each * q.g for each in m], "N", "weights of the discs")

    def deflections(support: beams.Support, x: Sequence[float]) -> list[float]:
        return [beams.deflection_under(support, L, E * I, *load) for load in zip(x, W, strict=True)]

    unit = "um" if tip else "mm"  # a disc near the root barely moves
    delta = q.step("delta", deflections(support, x), unit, "static deflections under the discs")
    q.ask(delta, 3, r"Find $\delta$, the static deflection at each disc when its weight acts alone.")
    title, wanted = "natural frequencies with each disc alone", q.wants("omega_alone")
    separate = [sqrt(q.g / each) for each in delta]
    alone = q.step("omega_alone", separate, "rad/s", title, symbol=r"\omega", show=wanted)
    q.ask(
        alone,
        2,
        r"Find $\omega_i$, the natural frequency with each disc alone on a massless shaft.",
        usual=False,
    )
    total: float = sum(delta)
    w = 0.0
    if rho:
        w = q.step("w", rho * q.g * area(section), "N/m", "weight of the shaft per unit length")
        title = "greatest deflection of the shaft under its own weight alone"
        delta_s = q.step("delta_s", beams.sag(support, L, E * I, w), unit, title)
        q.ask(delta_s, marks=2)
        total += delta_s / c
    q.note(
        r"Alone, each disc would vibrate with $\omega_i^2 = g/\delta_i$"
        + (rf", and the bare shaft with $\omega_s^2 = {c:g}\,g/\delta_s$" if rho else "")
        + ". Dunkerley's equation adds the reciprocals."
    )
    shaft_term = r" + \frac{1}{\omega_s^2}" if rho else ""
    q.show(Equation((r"\frac{1}{\omega_n^2}", r"\sum_i \frac{1}{\omega_i^2}" + shaft_term)))
    total = q.step("delta_e", total, unit, "equivalent static deflection")
    q.ask(
        total, 1, r"Find $\delta_e$, the sum of deflections for which $\omega_n^2 = g/\delta_e$.", usual=False
    )
    omega_n = q.step("omega_n", sqrt(q.g / total), "rad/s", "fundamental natural frequency")
    f_n = q.step("f_n", omega_n / (2 * pi), "Hz", "fundamental frequency in hertz")
    q.note(f"The exact frequency is ${q.tex(exact, 'rad/s')}$. Dunkerley's estimate is never higher.")
    q.ask(omega_n, marks=2)
    q.ask(f_n, marks=1)
    stress = beams.peak_moment(support, L, x, W, w) * section.depth / (2 * I)
    q.prefer(stress < 120e6, "the static bending stress should be under 120 MPa")

    q.mistake(W, m, "A deflection comes from the weight: multiply each mass by $g$.")
    if tip:
        from_tip = deflections(support, [L - each for each in x])
        q.mistake(delta, from_tip, "A cantilever's deflection depends on the distance from its fixed end.")
    else:
        other, why = mistaken(support)
        q.mistake(delta, deflections(other, x), why)
    if section.shape == "hollow":
        q.mistake(
            I, sections.circle_second_moment(section.depth), "The shaft is hollow: take the bore out of $I$."
        )
    if rho:
        q.mistake(total, sum(delta), "The shaft's own weight has been left out of the sum.")
    if n > 1:
        q.mistake(omega_n, sum(alone), r"Add the values of $1/\omega^2$, not the frequencies themselves.")
    if gap > LEAST_GAP:
        q.mistake(omega_n, exact, "That is the exact frequency. Dunkerley's estimate lies below it.")


def _section(q: Worksheet, usual: float) -> ways.Section:
    """A round shaft is hollow for the whole class, or for none."""
    diameters = round_between(0.8 * usual, 1.2 * usual)
    if q.sets("b", "h", "I", "section_as"):
        return ways.section(q, diameters)
    section = ways.section(q, diameters, shapes=["solid", "rectangle", "any"])
    d = section.sizes[0]
    d_i = q.optional("d_i", "mm", round_between(0.6 * d, 0.8 * d), switch="hollow")
    q.require(d_i < d, "the bore must be smaller than the outer diameter")
    return ways.Section(q, "hollow", (d, d_i)) if d_i else section


# Dunkerley's estimate is all but exact for a cantilever, unless a heavy disc lies well inboard of a light
# one. So a cantilever's discs are spread out, and each is either light or heavy.


def _places(q: Worksheet, L: float, n: int, tip: bool) -> Sequence[float]:
    if not tip:
        return steps(0.2 * L, 0.8 * L, L / 10)
    if not 2 <= n <= 7 or q.pinned_size("x"):
        return steps(0.4 * L, L, L / 10)
    inner = q.pick("inner", [0.35, 0.4, 0.45] if n == 2 else [0.3, 0.35, 0.4] if n < 6 else [0.2, 0.3])
    gap = q.pick("gap", [0.1, 0.15, 0.2]) if n == 3 else 0.1
    shares = [*(inner + i * gap for i in range(n - 1)), q.pick("outer", [0.9, 1])]
    return [float(f"{share * float(L):.12g}") for share in shares]


def _masses(shaft: float, self_weight: bool, tip: bool) -> Sequence[float]:
    """The discs dwarf a shaft whose mass is neglected, and are comparable with one whose mass counts."""
    if not tip:
        least = (0.4 if self_weight else 2.5) * shaft
        return round_between(least, 3 * least).shown(1)
    light, heavy = ((0.3, 0.5), (2.5, 4)) if self_weight else ((2, 3), (11, 16))
    shares = [low + (high - low) * i / 7 for low, high in (light, heavy) for i in range(8)]
    return [float(f"{share * shaft:.2g}") for share in shares]


def _exact(
    support: beams.Support, L: float, EI: float, x: list[float], m: list[float], mu: float
) -> tuple[float, float]:
    """The true fundamental frequency, and the fraction by which it exceeds Dunkerley's estimate."""
    discs = sum(beams.deflection_under(support, L, EI, *load) for load in zip(x, m, strict=True))
    shaft = beams.sag(support, L, EI, mu) / beams.sag_divisor(support)
    exact = energy.shaft_fundamental(support, L, EI, x, m, mu)
    return exact, exact * sqrt(discs + shaft) - 1
