from vibexam.figures import Curve, Figure, Mark, plot
from vibexam.kit import Worksheet, pi, round_between, steps, template
from vibexam.mechanics import whirling

from .._bending import mistaken
from . import _rotor


@template("whirl-unsafe-range", topic="whirling", title="Speeds at which a shaft is overstressed", level=3)
def whirl_unsafe_range(q: Worksheet) -> None:
    support = q.choice("support", list(_rotor.BEARINGS))
    _, L, section, _, _ = rotor = _rotor.rotor(q, support, 6, 14)
    sigma = q.given("sigma", "MPa", steps(40, 80, 5))
    _rotor.describe_upright(q, rotor, "In steady running, the bending stress must not exceed {sigma}.")

    I, k = _rotor.stiffness(q, rotor)
    omega_c = _rotor.critical_speed(q, rotor, k)
    divisor = whirling.MOMENT_DIVISOR[support]
    q.note(
        f"The whirling disc is a central load $F$, which causes a greatest bending moment of $FL/{divisor}$."
    )
    M = q.step("M", 2 * sigma * I / section.depth, "N m", "permissible bending moment")
    F = q.step("F", divisor * M / L, "N", "permissible central load")
    X = q.step("X", F / k, "mm", "greatest permissible deflection of the shaft at the disc")
    e = q.given("e", "mm", round_between(0.2 * X, 0.4 * X))
    q.require(
        e < X, "the eccentricity must be less than the permissible deflection, or no high speed is safe"
    )
    _rotor.balance(q)
    q.note(
        r"Since $\sqrt{k/m}$ is the critical speed, each sign gives one speed at which $X$ is at its limit."
    )
    low = q.step(
        "omega_low",
        whirling.speed_below(omega_c, e, X),
        "rad/s",
        "lowest unsafe speed",
        rpm=r"N_{\mathrm{low}}",
    )
    high = q.step(
        "omega_high",
        whirling.speed_above(omega_c, e, X),
        "rad/s",
        "highest unsafe speed",
        rpm=r"N_{\mathrm{high}}",
    )
    q.note("The shaft should be run quickly through the speeds between these.")
    q.show(lambda: _figure(q, float(omega_c), float(e), float(X), float(low), float(high)))

    q.ask(omega_c, marks=2)
    q.ask(X, marks=2)
    q.ask(low, marks=1)
    q.ask(high, marks=1)
    wrong, _ = mistaken(support)
    why = f"That uses the bending moment in {_rotor.BEARINGS[wrong]}."
    q.mistake(F, whirling.MOMENT_DIVISOR[wrong] * M / L, why)
    q.mistake([low, high], [high, low], "The signs are swapped: the lower speed has $1 + e/X$.")


def _figure(q: Worksheet, omega_c: float, e: float, X: float, low: float, high: float) -> Figure:
    scale = 1 / q.size("mm")
    rpm, end = 60 / (2 * pi), 1.5 * high / omega_c
    sides = [[i / 60 for i in range(60)] + [0.9999], [1.0001] + [end ** (i / 50) for i in range(1, 51)]]
    curves = [
        Curve([r * omega_c * rpm for r in side], [scale * whirling.radius(e, r) for r in side])
        for side in sides
    ]
    curves.append(Curve([0, end * omega_c * rpm], [scale * X] * 2, "limit", dashed=True))
    marks = [
        Mark(speed * rpm, scale * X, rf"$N_{{\mathrm{{{name}}}}}$")
        for speed, name in [(low, "low"), (high, "high")]
    ]
    return plot(
        curves,
        "Speed (rpm)",
        f"Deflection ({q.unit('mm')})",
        marks,
        y_limits=(0, 1.8 * scale * X),
        height=110,
    )
