"""A disc at the middle of a round shaft, and the steps that its questions share."""

from typing import NamedTuple

from vibexam.figures import Figure, Sketch
from vibexam.figures.response import response_curve
from vibexam.kit import Equation, Quantity, Worksheet, pi, round_between, sqrt, steps, ways
from vibexam.mechanics import beams, harmonic, sections, whirling

from .._bending import mistaken
from .._sections import ROUND, named_alone

BEARINGS: dict[beams.Support, str] = {
    "simply-supported": "short bearings, which act as simple supports",
    "fixed-fixed": "long bearings, which act as fixed ends",
}
SPAN = {"simply-supported": "They are {L} apart", "fixed-fixed": "Their inner faces are {L} apart"}


class Rotor(NamedTuple):
    support: beams.Support
    L: Quantity
    section: ways.Section
    E: Quantity
    m: Quantity


def rotor(q: Worksheet, support: beams.Support, lightest: float, heaviest: float) -> Rotor:
    """The disc's mass lies between those multiples of the shaft's."""
    L = q.given("L", "m", steps(0.5, 1.2, 0.05))
    slenderness = 32 if support == "simply-supported" else 45
    diameters = round_between(max(0.01, 0.8 * L / slenderness), 1.25 * L / slenderness)
    section = ways.section(q, diameters, shapes=ROUND)
    E = q.given("E", "GPa", steps(195, 210, 5))
    own = 7800 * section.rough_area * float(L)
    return Rotor(support, L, section, E, ways.mass(q, round_between(lightest * own, heaviest * own)))


def describe_upright(q: Worksheet, rotor: Rotor, running: str) -> None:
    """The question's opening, which ends with a sentence on how the shaft runs, and its figure."""
    q.text(
        f"A {named_alone(rotor.section, 'vertical shaft')} runs in two {BEARINGS[rotor.support]}. "
        f"{SPAN[rotor.support]}. At midspan the shaft carries a disc of mass {{m}}, whose centre of mass is "
        "{e} from the shaft's centre line. Young's modulus is {E}. Neglect damping, the mass of the "
        f"shaft and the effect of gravity. {running}"
    )
    q.figure(lambda: _upright_figure(rotor))


def stiffness(q: Worksheet, rotor: Rotor) -> tuple[Quantity, Quantity]:
    """The shaft's second moment of area, and its stiffness at the disc."""
    support, L, section, E, _ = rotor
    # A wrong I can land across the critical speed, on the right radius. Naming it here redraws such data.
    I = q.step("I", sections.circle_second_moment(*section.sizes), "cm^4", "second moment of area")
    q.mistake(I, 2 * I, "That uses the polar second moment of area. For bending, divide by 64, not 32.")
    q.mistake(I, I / 16, "That uses the radius in the formula for $I$ that needs the diameter.")
    k = q.step(
        "k", beams.STIFFNESS_FACTOR[support] * E * I / L**3, "kN/m", "stiffness of the shaft at midspan"
    )
    return I, k


def critical_speed(q: Worksheet, rotor: Rotor, k: Quantity) -> Quantity:
    """Of a light shaft."""
    support, m = rotor.support, rotor.m
    q.note(r"The critical speed equals the natural frequency of transverse vibration, $\omega_n$.")
    omega_c = q.step("omega_c", sqrt(k / m), "rad/s", "critical speed", rpm="N_c")
    other, why = mistaken(support)
    q.mistake(k, beams.STIFFNESS_FACTOR[other] / beams.STIFFNESS_FACTOR[support] * k, why)
    q.mistake(omega_c, omega_c / sqrt(9.81), r"Use the mass, not the weight, in $\sqrt{k/m}$.")
    return omega_c


def balance(q: Worksheet) -> None:
    """Show the balance between the shaft's elastic force and the centripetal force."""
    q.note(
        "The shaft bows by $X$ and turns with the disc. Below the critical speed the centre of mass lies "
        "outside the bow, on a circle of radius $X + e$; above it, inside, at $X - e$. At a speed of "
        r"$\omega$ rad/s, the bent shaft supplies the centripetal force."
    )
    q.show(Equation((r"m\,\omega^2\,(X \pm e)", r"k\,X")))


def speed(q: Worksheet, omega_c: Quantity) -> Quantity:
    """A running speed well clear of the critical one, on the same side of it for the whole class."""
    low, high = (1.6, 2.5) if q.choice("supercritical", [False, True]) else (0.35, 0.6)
    return q.given("omega", "rpm", round_between(low * omega_c, high * omega_c))


def whirl(q: Worksheet, e: Quantity, omega: Quantity, omega_c: Quantity, k: Quantity, m: float) -> Quantity:
    """Ask for the whirl radius, and for the force on the bearings, which is returned."""
    r = q.step("r", omega / omega_c, "", "speed ratio")
    q.require(harmonic.is_bounded(r, 0), "without damping there is no steady whirl at the critical speed")
    X = q.step("X", whirling.radius(e, r), "mm", "whirl radius")
    q.show(lambda: response_curve(harmonic.relative_amplitude, r, 0, "$X/e$"))
    q.note("The bearings hold the bent shaft, so between them they carry its spring force.")
    F = q.step("F", k * X, "N", "rotating force on the two bearings together")

    q.route(F, m * omega**2 * (X + e if r < 1 else X - e))
    q.route(F, m * omega_c**2 * X)
    q.ask(X, 2, "Find $X$, the whirl radius: the amplitude of the shaft's rotating deflection at the disc.")
    q.ask(F, 1, "Find $F$, the magnitude of the rotating force on the two bearings together.")
    q.mistake(X, e / abs(1 - r**2), "The unbalance force grows with speed, so the numerator needs $r^2$.")
    q.mistake(omega, omega * 60 / (2 * pi), "The speed ratio needs both speeds in the same unit.")
    q.mistake(F, F / 2, "That is the force on one bearing, not on both.")
    q.mistake(F, k * e * r**2, r"$m e \omega^2$ is the force for a rigid shaft. This one bows.")
    return F


def _upright_figure(rotor: Rotor) -> Figure:
    support, L, section, _, m = rotor
    s, span, simple = Sketch(), 110, support == "simply-supported"
    beyond = 9 if simple else 28
    s.shaft((0, -beyond), (0, span + beyond))
    for y, outward in (0, -1), (span, 1):
        if simple:
            s.bearing((0, y), angle=90)
        else:
            s.clamp((0, y + 12 * outward), angle=90)
    s.disc((0, span / 2), 56, m.label, "right", angle=90)
    s.label((3, 0.78 * span), section.label, "right")
    s.dimension((-18, 0), (-18, span), L.label, "left", 24)
    return s.figure(f"A vertical shaft in {BEARINGS[support]}, with a disc at midspan.")
