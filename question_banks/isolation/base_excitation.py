from vibexam.figures import oscillator
from vibexam.figures.response import response_curve
from vibexam.kit import Equation, Worksheet, pi, round_between, sqrt, steps, template, ways
from vibexam.mechanics import harmonic
from vibexam.mechanics.damping import critical_damping

from .._further import further


@template("base-excitation", topic="isolation", title="A mass on a moving support", level=2)
def base_excitation(q: Worksheet) -> None:
    on_base = q.choice("damper", ["to-base", "to-ground"]) == "to-base"
    m, k = ways.mass_and_spring(q, steps(4, 60), lambda m: round_between(m * 12**2, m * 30**2))
    c_c, natural = critical_damping(m, k), sqrt(k / m)
    c = ways.damping_coefficient(q, m, k, round_between(0.2 * c_c, 0.4 * c_c), allow="zero")
    low, high = 0.8 * natural, (2.5 if on_base else 1.45) * natural
    if q.sets("f"):
        f, rate = q.given("f", "Hz", round_between(low / (2 * pi), high / (2 * pi))), "a frequency of {f}"
        omega = q.step("omega", 2 * pi * f, "rad/s", "forcing circular frequency")
    else:
        omega, rate = q.given("omega", "rad/s", round_between(low, high)), "{omega=}"
    Y = q.given("Y", "mm", round_between(1.5 / omega**2, 6 / omega**2))  # accelerations below g
    q.text(
        "An instrument of mass {m} is carried by a spring of stiffness {k} on a table that moves vertically "
        rf"as $y = Y\sin\omega t$, with {{Y=}} and {rate}. "
        + (
            "A viscous damper of coefficient {c} joins the instrument to {anchor}. "
            if c
            else "Neglect damping. "
        )
        + r"In the steady state the instrument's absolute displacement is $x = X\sin(\omega t - \phi)$.",
        anchor="the same table" if on_base else "the floor, which does not move",
    )
    damper = c.label if c else ""
    q.figure(
        lambda: oscillator(m.label, k.label, damper, base="$y$", damper_to="base" if on_base else "ground")
    )

    if on_base and c:
        q.note("The table drives the instrument through both the spring and the damper.")
        gain, lag, other_gain = harmonic.transmissibility, harmonic.base_phase, harmonic.magnification
    else:
        q.note("The table drives the instrument through the spring alone, like a force of amplitude $kY$.")
        gain, lag, other_gain = harmonic.magnification, harmonic.phase, harmonic.transmissibility
    left = r"m\ddot{x} + c\dot{x} + kx" if c else r"m\ddot{x} + kx"
    q.show(Equation((left, r"c\dot{y} + ky" if on_base and c else "ky"), "Equation of motion"))
    omega_n = q.step("omega_n", natural, "rad/s", "undamped natural circular frequency")
    zeta = q.step("zeta", c / c_c, "", "damping ratio", within=(0, 1))
    r = q.step("r", omega / omega_n, "", "frequency ratio")
    q.require(harmonic.is_bounded(r, zeta), "without damping there is no steady state at resonance")
    ratio = q.step("ratio", gain(r, zeta), "", "ratio of the amplitudes", symbol="R")
    X = q.step("X", ratio * Y, "mm", "steady amplitude of the instrument")
    phi = q.step("phi", lag(r, zeta), "deg", "phase lag")
    if phi > pi / 2:
        q.note("The denominator is negative, so the lag is more than 90°.")
    q.show(lambda: response_curve(gain, r, zeta, "$X/Y$"))

    q.ask(zeta, marks=1, usual=bool(c))
    q.ask(X, marks=3)
    q.ask(phi, 2, r"Find $\phi$, the phase lag, between 0° and 180°.")
    through = harmonic.relative_amplitude(r, zeta)
    relative = through if on_base else sqrt(r**4 + (2 * zeta * r) ** 2) * ratio
    further(
        q,
        [
            ("V", omega * X, "m/s", "amplitude of the instrument's velocity"),
            ("a", omega**2 * X, "m/s^2", "amplitude of the instrument's acceleration"),
            ("Z", relative * Y, "mm", "amplitude of the instrument's motion relative to the table"),
            ("F", m * omega**2 * X, "N", "amplitude of the net force on the instrument"),
        ],
    )
    if not c:
        q.mistake(ratio, through, "That is the motion relative to the table.")
        return
    q.mistake(zeta, 2 * zeta, r"The factor 2 is missing from $c_c = 2\sqrt{km}$.")
    if on_base:
        q.mistake(ratio, other_gain(r, zeta), "The table also drives the instrument through the damper.")
        q.mistake(ratio, through, "That is the motion relative to the table.")
        q.mistake(phi, harmonic.phase(r, zeta), "That is the lag behind the driving force, which leads $y$.")
    else:
        q.mistake(ratio, other_gain(r, zeta), "This damper is on the floor, so the table does not drive it.")
        q.mistake(phi, harmonic.base_phase(r, zeta), "That is the lag for a damper on the moving table.")
    if phi > 1.65:
        q.mistake(phi, pi - phi, "The tangent is negative, so the lag is more than 90°.")
