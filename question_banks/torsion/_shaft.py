"""A solid steel shaft in torsion, and the steps that its questions share."""

from collections.abc import Sequence

from vibexam.figures import Figure, Shaft, mode_shapes
from vibexam.kit import Quantity, Worksheet, pi, steps
from vibexam.mechanics import torsion
from vibexam.mechanics.chains import Ends

LIGHT = "The shear modulus is {G=}. Neglect the inertia of the shaft."


def shear_modulus(q: Worksheet) -> Quantity:
    return q.given("G", "GPa", steps(77, 84))


def polar_moment(q: Worksheet, d: Quantity) -> Quantity:
    I_p = q.step("I_p", torsion.polar_moment(d), "cm^4", "polar second moment of area of the shaft")
    q.mistake(I_p, I_p / 2, "That uses the second moment of area for bending. In torsion, divide by 32.")
    q.mistake(I_p, I_p / 16, "That uses the radius in the formula for $I_p$ that needs the diameter.")
    return I_p


def stiffnesses(q: Worksheet, G: Quantity, d: Quantity, L: Sequence[Quantity]) -> list[Quantity]:
    I_p = polar_moment(q, d)
    k = [torsion.stiffness(G, I_p, each) for each in L]
    return q.step("k", k, "kN m/rad", "torsional stiffnesses of the two lengths")


def hertz(q: Worksheet, omega_n: Quantity, free: bool = False) -> Quantity:
    """A `free` shaft can also turn as a rigid body, at a frequency of zero."""
    title = ("non-zero " if free else "") + "natural frequency of torsional vibration, in hertz"
    return q.step("f_n", omega_n / (2 * pi), "Hz", title)


def drawn(L: Quantity, d: Quantity) -> Shaft:
    return Shaft(d.label, L, d, L.label)


def elastic_line(
    twists: Sequence[float], ends: Ends, stations: Sequence[str], lengths: Sequence[float] = ()
) -> Figure:
    return mode_shapes([twists], ends, titles=["Elastic line"], stations=stations, lengths=lengths)


def names(J: Sequence[Quantity]) -> list[str]:
    return [f"${each.symbol}$" for each in J]
