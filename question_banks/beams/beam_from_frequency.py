from functools import partial

from vibexam.figures import Figure, Load, Section, beam
from vibexam.kit import Quantity, Worksheet, pi, round_between, sqrt, steps, template, ways
from vibexam.mechanics import beams, sections

from .._bending import HELD, SOFTEST_POINT, mistaken
from .._sections import SIZES
from ._shaft import SLENDERNESS, lengths

# What can be sought, and the givens that would rule that out.
SOUGHT = {"m": ["m", "W", "m_as"], "L": ["L"], "d": SIZES, "E": ["E"]}


@template("beam-from-frequency", topic="beams", title="Working back from a beam's frequency")
def beam_from_frequency(q: Worksheet) -> None:
    support = q.choice("support", beams.SUPPORTS)
    factor = beams.STIFFNESS_FACTOR[support]
    free = [name for name, givens in SOUGHT.items() if not q.sets(*givens)]
    q.require(bool(free), "one of the mass, the length, the section and the modulus must be left to find")
    wanted = [name for name in free if q.wants(name) or (name == "m" and q.wants("W"))]
    find = q.choice("find", list(SOUGHT), wanted[:1] or free)
    q.require(find in free, f"'{find}' is to be found, so it cannot be given too")

    # What is sought stands at a typical value, until the frequency is drawn and fixes it.
    L = q.pick("L", lengths(support)) if find == "L" else q.given("L", "m", lengths(support))
    d = float(L) / SLENDERNESS[support] / 2
    section = None if find == "d" else ways.section(q, round_between(0.8 * d, 1.2 * d), usual=["d", "b+h"])
    E = q.pick("E", [70e9, 110e9, 200e9]) if find == "E" else q.given("E", "GPa", steps(195, 210, 5))
    own = 7800 * (section.rough_area if section else sections.circle_area(d)) * float(L)
    m = 6 * own if find == "m" else ways.mass(q, round_between(4 * own, 8 * own))
    I = section.second_moment() if section else sections.circle_second_moment(d)
    typical = sqrt(factor * float(E) * float(I) / (float(m) * float(L) ** 3)) / (2 * pi)
    spread = 0.06 if find == "E" else 0.2
    f_n = ways.natural_frequency(
        q, round_between((1 - spread) * typical, (1 + spread) * typical), "f_n", without=["k"]
    )
    q.text(
        "A uniform beam of length "
        + ("$L$" if find == "L" else "{L}")
        + " is {held}. "
        + (f"It has {section.words}. " if section else "It has a solid round section of diameter $d$. ")
        + ("It carries a point mass $m$" if find == "m" else "It carries a point mass of {m}")
        + " at {place}, and its natural frequency of transverse vibration is {f_n}. "
        + ("" if find == "E" else "Young's modulus is {E}. ")
        + "Neglect the mass of the beam.",
        held=HELD[support],
        place=SOFTEST_POINT[support],
    )
    q.figure(partial(_figure, support, L, m, section))

    omega_n = q.step("omega_n", 2 * pi * f_n, "rad/s", "natural circular frequency")
    q.mistake(omega_n, f_n, r"The frequency must be in rad/s, not Hz, in $k = m\omega_n^2$.")
    q.note(rf"The beam is a spring of stiffness $k = {factor}EI/L^3$, and $k = m\omega_n^2$.")
    stiffness = factor * E * I / L**3 if find == "m" else m * omega_n**2
    k = q.step("k", stiffness, "kN/m", "transverse stiffness of the beam at the load")
    q.ask(k, marks=2)
    other, why = mistaken(support)
    share = beams.STIFFNESS_FACTOR[other] / factor
    if find == "m":
        m = q.step("m", k / omega_n**2, "kg", "mass that the beam carries")
        q.ask(m, marks=2)
        W = q.step("W", m * q.g, "N", "weight of that mass", show=q.wants("W"))
        q.ask(W, marks=2, usual=False)
        q.mistake(k, share * k, why)
        q.mistake(m, k / omega_n, r"The frequency is squared in $k = m\omega_n^2$.")
    elif find == "L":
        L = q.step("L", (factor * E * I / k) ** (1 / 3), "m", "length of the beam")
        q.ask(L, marks=2)
        q.mistake(L, share ** (1 / 3) * L, why)
    elif find == "d":
        I = q.step("I", k * L**3 / (factor * E), "cm^4", "second moment of area")
        d = q.step("d", (64 * I / pi) ** 0.25, "mm", "diameter of the beam")
        q.ask(d, marks=3)
        q.mistake(I, I / share, why)
        q.mistake(d, d / 2**0.25, "That uses the polar second moment. For bending, divide by 64, not 32.")
    else:
        E = q.step("E", k * L**3 / (factor * I), "GPa", "Young's modulus of the beam")
        q.ask(E, marks=2)
        q.mistake(E, E / share, why)


def _figure(support: beams.Support, L: float, m: float, section: ways.Section | None) -> Figure:
    """What is sought is a plain number here, and shows as its symbol."""
    x = beams.softest_point(support, float(L))
    spans = [] if support == "cantilever" else [(0.0, x, "$L/2$")]
    return beam(
        support,
        L,
        [Load(x, _label(m, "m"))],
        [*spans, (0, L, _label(L, "L"))],
        label=section.label if section and section.shape == "any" else "",
        section=section.drawn if section else Section("solid", "$d$"),
    )


def _label(value: float, symbol: str) -> str:
    return value.label if isinstance(value, Quantity) else f"${symbol}$"
