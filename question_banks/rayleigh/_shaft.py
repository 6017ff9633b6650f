"""Discs on a light shaft, and Rayleigh's method with the static deflection curve.

The symbolic form has no g, so there the loads are the masses and each deflection is y / g.
"""

from collections.abc import Sequence
from itertools import combinations_with_replacement
from typing import NamedTuple

from vibexam.kit import Equation, Quantity, Worksheet, round_between, sqrt, steps, ways
from vibexam.mechanics import beams, energy

from .._bending import INFLUENCE, describe_shaft
from .._sections import named_alone

SYMBOLS = {"EI": "N m^2", "m": "kg", "L": "m"}
_SLENDERNESS = {"simply-supported": 24, "cantilever": 12, "fixed-fixed": 32}  # a usual L / d


class Shaft(NamedTuple):
    m: list[Quantity]
    a: list[list[Quantity]]  # influence coefficients

    @property
    def fundamental(self) -> float:
        return energy.lumped_fundamental(self.a, self.m)


def shaft(q: Worksheet, support: beams.Support, n: int, shares: Sequence[float], task: str) -> Shaft:
    """Set the question, with n discs at some of those shares of the length, and find the flexibilities."""
    L = q.given("L", "m", steps(0.4, 1, 0.1) if support == "cantilever" else steps(0.8, 2, 0.1))
    places = [round(share * float(L), 9) for share in shares]
    x = q.givens("x", "m", places, n, multiples=places, increasing=True)
    q.require(beams.can_deflect(support, L, x[-1]), "every disc must be on the shaft and off its bearings")
    if q.symbolic:
        EI, section = q.given("EI", "N m^2", [1]), None
        m = q.givens("m", "kg", [1], n, multiples=steps(1, 4))
        opening = "A uniform shaft of flexural rigidity {EI}"
    else:
        usual = L / _SLENDERNESS[support]
        section = ways.section(q, round_between(0.8 * usual, 1.2 * usual))
        E = q.given("E", "GPa", steps(195, 210, 5))
        own = 7800 * section.rough_area * L
        m = ways.masses(q, round_between(2.5 * own, 6 * own), n)
        opening = f"A {named_alone(section)}"
        I = section.second_moment()
        EI = q.step("EI", E * I, "kN m^2", "flexural rigidity", formula="")
        stress = beams.peak_moment(support, L, x, [9.81 * each for each in m]) * section.depth / (2 * I)
        q.prefer(stress < 120e6, "the static bending stress should be under 120 MPa")
    describe_shaft(q, opening, support, L, x, m, section)
    q.text(
        f"{task} Treat each disc as a point mass, and neglect the mass of the shaft. "
        r"For $x_i \le x_j$, a unit force at either point deflects the other by"
    )
    q.figure(Equation(("a_{ij}", INFLUENCE[support])))

    q.note(
        "By Maxwell's reciprocal theorem $a_{ji} = a_{ij}$, so only these influence coefficients are needed."
    )
    a, gap = {}, "," if n > 9 else ""
    for i, j in combinations_with_replacement(range(n), 2):
        value, index = beams.deflection(support, L, EI, x[i], x[j]), f"{i + 1}{gap}{j + 1}"
        a[i, j] = a[j, i] = q.step(f"a_{index}", value, "mm/kN", symbol=f"a_{{{index}}}")
    return Shaft(m, [[a[i, j] for j in range(n)] for i in range(n)])


def rayleigh(q: Worksheet, shaft: Shaft, name: str, title: str) -> tuple[list[Quantity], Quantity]:
    """The static deflections, and the frequency that they give as the step `name`."""
    m, a = shaft
    title_y = "static deflections, with all the weights acting"
    if q.symbolic:
        q.note("Each weight is $m_j g$, so $g$ is a factor of every deflection. It cancels in the frequency.")
    W = m if q.symbolic else q.step("W", [each * q.g for each in m], "N", "weights of the discs")
    sums = [sum(a_ij * load for a_ij, load in zip(row, W, strict=True)) for row in a]
    y = q.step("y", sums, "s^2", title_y, symbol="(y/g)") if q.symbolic else q.step("y", sums, "mm", title_y)
    q.note(
        "Assume that the shaft vibrates in this shape. Its greatest strain energy is the work done by the "
        "weights in bending it, and must equal the greatest kinetic energy."
    )
    q.show(Equation((r"\frac{1}{2}\,g \sum m_i\,y_i", r"\frac{1}{2}\,\omega^2 \sum m_i\,y_i^2")))
    g = 1 if q.symbolic else q.g
    work = sum(mass * each for mass, each in zip(m, y, strict=True))
    omega = q.step(name, sqrt(g * work / energy.weighted_squares(m, y)), "rad/s", title)

    if not q.symbolic:
        q.mistake(W, m, "A deflection comes from the weight: multiply each mass by $g$.")
    if len(m) > 1:
        alone = [a[i][i] * load for i, load in enumerate(W)]
        q.mistake(y, alone, "Each disc is deflected by the other weights too, not by its own alone.")
        q.mistake(omega, sqrt(g / sum(y)), "Rayleigh's method equates energies. It does not add deflections.")
    else:
        q.mistake(
            omega, sqrt(g * work / energy.weighted_squares(m, y) / 2), "Both energies have the factor ½."
        )
    return y, omega
