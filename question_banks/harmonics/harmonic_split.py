from math import degrees, radians

from vibexam.kit import (
    Equation,
    Quantity,
    Worksheet,
    atan2,
    cos,
    pi,
    round_between,
    sin,
    sqrt,
    steps,
    template,
)

from ._phasors import PHASE_RANGE, expansion, phasor, polygon, waves


@template("harmonic-split", topic="harmonics", title="Splitting a harmonic motion in two")
def harmonic_split(q: Worksheet) -> None:
    pinned = [each for each, name in (("phases", "phi_2"), ("first", "X_1")) if q.sets(name)]
    known = q.choice("known", ["phases", "first"], pinned[:1])
    X = q.given("X", "mm", steps(8, 40))
    phi = q.given("phi", "deg", steps(20, 70, 5), allow="any")
    centre = round(degrees(phi))
    phi_1 = q.given("phi_1", "deg", steps(centre - 45, centre - 20, 5), allow="any")
    q.text(
        r"The harmonic motion $x = X\sin(\omega t + \phi)$ has {X=} and {phi=}. It is to be written as the "
        r"sum of two motions, $X_1\sin(\omega t + \phi_1)$ and $X_2\sin(\omega t + \phi_2)$."
    )
    q.figure(lambda: waves([(phasor(X, phi), "")]))
    if known == "phases":
        phi_2 = q.given("phi_2", "deg", steps(centre + 50, centre + 75, 5), allow="any")
        X_1, X_2 = _amplitudes(q, X, phi, phi_1, phi_2)
    else:
        X_1 = q.given("X_1", "mm", round_between(0.4 * X, 0.9 * X))
        X_2, phi_2 = _remainder(q, X, phi, X_1, phi_1)
    q.show(lambda: polygon([phasor(X_1, phi_1), phasor(X_2, phi_2)], "$X$"))


def _amplitudes(
    q: Worksheet, X: Quantity, phi: Quantity, phi_1: Quantity, phi_2: Quantity
) -> tuple[Quantity, Quantity]:
    q.require(abs(sin(phi_2 - phi_1)) > 1e-6, "'phi_1' and 'phi_2' must not be equal or opposite")
    q.text("Their phases are {phi_1=} and {phi_2=}.")
    q.note("As rotating vectors, the two parts and their sum make a triangle. Apply the sine rule.")
    gap = q.step(
        "gap",
        phi_2 - phi_1,
        "deg",
        "angle between the two parts",
        symbol=r"\gamma",
        formula=r"\phi_2 - \phi_1",
    )
    lead = q.step(
        "lead",
        phi_2 - phi,
        "deg",
        "lead of the second part over the sum",
        symbol=r"\beta",
        formula=r"\phi_2 - \phi",
    )
    lag = q.step(
        "lag",
        phi - phi_1,
        "deg",
        "lag of the first part behind the sum",
        symbol=r"\alpha",
        formula=r"\phi - \phi_1",
    )
    q.show(
        Equation((r"\frac{X_1}{\sin\beta}", r"\frac{X_2}{\sin\alpha}", r"\frac{X}{\sin\gamma}"), "Sine rule")
    )
    X_1 = q.step("X_1", X * sin(lead) / sin(gap), "mm", "amplitude of the first part")
    X_2 = q.step("X_2", X * sin(lag) / sin(gap), "mm", "amplitude of the second part")
    q.prefer(min(X_1, X_2) > 0, "a part has a negative amplitude unless 'phi' lies between the other phases")

    q.ask(X_1, 2)
    q.ask(X_2, 2)
    if abs(lead - lag) > radians(1):
        q.mistake([X_1, X_2], [X_2, X_1], "In the sine rule, each side goes with the angle opposite it.")
    if abs(cos(gap)) > 1e-6:
        projected = [X * cos(lag), X * cos(lead)]
        q.mistake([X_1, X_2], projected, "Projecting the sum works only when the parts are 90° apart.")
    q.mistake([X_1, X_2], [X / 2, X / 2], "The parts are out of phase, so their amplitudes do not just add.")
    return X_1, X_2


def _remainder(
    q: Worksheet, X: Quantity, phi: Quantity, X_1: Quantity, phi_1: Quantity
) -> tuple[Quantity, Quantity]:
    q.text("The first has {X_1=} and {phi_1=}. Take $X_2$ to be positive.")
    q.note(r"Expand both, and take the first part from the whole to leave $A\sin\omega t + B\cos\omega t$.")
    expansion(q)
    A = q.step("A", X * cos(phi) - X_1 * cos(phi_1), "mm", r"coefficient of $\sin\omega t$ that is left")
    B = q.step("B", X * sin(phi) - X_1 * sin(phi_1), "mm", r"coefficient of $\cos\omega t$ that is left")
    X_2 = q.step("X_2", sqrt(A**2 + B**2), "mm", "amplitude of the second part")
    q.note("The signs of $A$ and $B$ fix the quadrant of the phase.")
    phi_2 = q.step("phi_2", atan2(B, A), "deg", "phase of the second part", within=(-180, 180))
    q.prefer(abs(phi_2) < pi - 0.25, "the phase of the second part should not be close to 180°")

    q.ask(X_2, 2)
    q.ask(phi_2, 2, rf"Find $\phi_2$, the phase of the second part, {PHASE_RANGE}.")
    added = phasor(X, phi) + phasor(X_1, phi_1)
    q.mistake([A, B], [added.real, added.imag], "The first part must be taken from the whole, not added.")
    q.mistake(X_2, abs(X - X_1), "Amplitudes simply subtract only when the motions are in phase.")
    return X_2, phi_2
