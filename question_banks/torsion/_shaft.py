"""A round steel shaft in torsion, and the steps that its questions share."""

from collections.abc import Sequence

from vibexam.figures import Figure, Shaft, mode_shapes
from vibexam.kit import Quantity, Worksheet, pi, steps, ways
from vibexam.mechanics import torsion
from vibexam.mechanics.chains import Ends

LIGHT = "The shear modulus is {G=}. Neglect the inertia of the shaft."
ROTORS = dict.fromkeys(["J", "m_disc", "W_disc", "r_gyration", "d_disc"], 0)  # lists that count the rotors


def shear_modulus(q: Worksheet) -> Quantity:
    """The given `G`, of a steel."""
    return q.given("G", "GPa", steps(77, 84))


def stiffnesses(q: Worksheet, G: Quantity, section: ways.Section, L: Sequence[Quantity]) -> list[Quantity]:
    """The step `k`: GJ/L of each length."""
    I_p = section.polar_moment()
    k = [torsion.stiffness(G, I_p, each) for each in L]
    return q.step("k", k, "kN m/rad", "torsional stiffnesses of the two lengths")


def hertz(q: Worksheet, omega_n: Quantity, free: bool = False) -> Quantity:
    """A `free` shaft can also turn as a rigid body, at a frequency of zero."""
    title = ("non-zero " if free else "") + "natural frequency of torsional vibration, in hertz"
    return q.step("f_n", omega_n / (2 * pi), "Hz", title)


def drawn(L: Quantity, section: ways.Section) -> Shaft:
    """A length of shaft, for the figure."""
    return Shaft(section.label, L, section.depth, L.label)


def elastic_line(
    twists: Sequence[float], ends: Ends, stations: Sequence[str], lengths: Sequence[float] = ()
) -> Figure:
    """The twist along the shaft in one mode."""
    return mode_shapes([twists], ends, titles=["Elastic line"], stations=stations, lengths=lengths)


def names(J: Sequence[Quantity]) -> list[str]:
    """Their symbols alone, as labels."""
    return [f"${each.symbol}$" for each in J]
