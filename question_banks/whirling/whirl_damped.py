from vibexam.figures import Load
from vibexam.figures.response import response_curve
from vibexam.kit import Worksheet, atan2, round_between, sqrt, steps, template, ways
from vibexam.mechanics import beams, harmonic
from vibexam.mechanics.whirling import MOMENT_DIVISOR

from .._bending import drawn
from .._sections import named_alone
from . import _rotor


@template("whirl-damped", topic="whirling", title="Damped whirl: stress and power", level=3)
def whirl_damped(q: Worksheet) -> None:
    support: beams.Support = q.choice("support", list(_rotor.BEARINGS), usual=["simply-supported"])
    _, L, section, _, m = rotor = _rotor.rotor(q, support, 6, 14)
    e = q.given("e", "mm", steps(0.1, 0.4, 0.02))
    q.text(
        f"A {named_alone(section, 'horizontal shaft')} runs in two {_rotor.BEARINGS[support]}. "
        f"{_rotor.SPAN[support]}. At midspan it carries a disc of mass {{m}}, whose centre of mass is {{e}} "
        "from the shaft's centre line. Young's modulus is {E}. The fluid round the disc resists the motion "
        "of the disc's centre, as a viscous damper of coefficient {c=} would. The shaft turns steadily at "
        "{omega}. Neglect the mass of the shaft, and all other friction."
    )
    q.figure(lambda: drawn(support, L, [Load(L / 2, m.label, "disc")], [], section, bearings=True))

    I, k = _rotor.stiffness(q, rotor)
    omega_c = _rotor.critical_speed(q, rotor, k)
    # Below the critical speed, the power is too sensitive to rounding to be marked closely.
    omega = q.given("omega", "rpm", round_between(1.4 * omega_c, 1.9 * omega_c))
    critical = 2 * float(m * omega_c)
    c = ways.damping_coefficient(q, m, k, round_between(0.2 * critical, 0.35 * critical), allow="zero")
    zeta = q.step("zeta", c / (2 * m * omega_c), "", "damping ratio")
    r = q.step("r", omega / omega_c, "", "speed ratio")
    q.require(harmonic.is_bounded(r, zeta), "without damping there is no steady whirl at the critical speed")
    q.note(r"In any one direction, the disc is a damped mass on a spring, driven by a force $m e \omega^2$.")
    X = q.step("X", e * r**2 / sqrt((1 - r**2) ** 2 + (2 * zeta * r) ** 2), "mm", "whirl radius")
    q.show(lambda: response_curve(harmonic.relative_amplitude, r, zeta, "$X/e$"))
    title = "angle, from 0° to 180°, by which the shaft's deflection lags the eccentricity"
    phi = q.step("phi", atan2(2 * zeta * r, 1 - r**2), "deg", title, show=q.wants("phi"))

    divisor = MOMENT_DIVISOR[support]
    q.note(
        f"A central load $F$ causes a greatest bending moment of $FL/{divisor}$. The shaft bears the disc's "
        "weight and the rotating force $kX$, and they add when it bows downward."
    )
    title = "greatest bending stress when the shaft is at rest"
    at_rest = q.step("sigma_st", m * q.g * L * section.depth / (2 * divisor * I), "MPa", title)
    F = q.step("F", k * X, "N", "rotating force in the shaft")
    title = "greatest bending stress while it runs, with the disc's weight included"
    sigma = q.step("sigma", at_rest + F * L * section.depth / (2 * divisor * I), "MPa", title)
    q.prefer(sigma < 150e6, "the bending stress should be under 150 MPa")
    q.note(r"The disc's centre moves at $\omega X$ against a drag of $c\,\omega X$.")
    P = q.step("P", c * (omega * X) ** 2, "W", "power needed to keep the shaft turning")

    q.ask(omega_c, 2, "Find $N_c$, the critical speed that the shaft would have without damping.")
    q.ask(X, 3, "Find $X$, the whirl radius: the amplitude of the shaft's rotating deflection at the disc.")
    q.ask(phi, usual=False)
    q.ask(at_rest, usual=False)
    q.ask(sigma, marks=3)
    q.ask(P, marks=2)
    q.mistake(sigma, sigma - at_rest, "That is the stress from the whirl alone. The weight adds to it.")
    if c:
        q.mistake(P, P / 2, "The disc's centre goes round a circle at a steady speed, so there is no half.")
    if c and harmonic.is_bounded(r, 0):
        q.mistake(X, X / r**2, "The unbalance force grows with speed, so the numerator needs $r^2$.")
        q.mistake(X, e * r**2 / abs(1 - r**2), "That leaves out the damping.")
