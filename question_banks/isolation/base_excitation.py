from vibexam.figures import oscillator
from vibexam.figures.response import response_curve
from vibexam.kit import Equation, Worksheet, pi, round_between, sqrt, steps, template
from vibexam.mechanics import harmonic
from vibexam.mechanics.damping import critical_damping


@template("base-excitation", topic="isolation", title="A mass on a moving support", level=2)
def base_excitation(q: Worksheet) -> None:
    on_base = q.choice("damper", ["to-base", "to-ground"]) == "to-base"
    m = q.given("m", "kg", steps(4, 60))
    k = q.given("k", "kN/m", round_between(m * 12**2, m * 30**2))
    c_c, natural = critical_damping(m, k), sqrt(k / m)
    c = q.given("c", "N s/m", round_between(0.2 * c_c, 0.4 * c_c))
    omega = q.given("omega", "rad/s", round_between(0.8 * natural, (2.5 if on_base else 1.45) * natural))
    Y = q.given("Y", "mm", round_between(1.5 / omega**2, 6 / omega**2))  # accelerations below g
    q.text(
        "An instrument of mass {m} is carried by a spring of stiffness {k} on a table that moves vertically "
        r"as $y = Y\sin\omega t$, with {Y=} and {omega=}. A viscous damper of coefficient {c} joins the "
        r"instrument to {anchor}. In the steady state the instrument's absolute displacement is "
        r"$x = X\sin(\omega t - \phi)$.",
        anchor="the same table" if on_base else "the floor, which does not move",
    )
    q.figure(
        lambda: oscillator(m.label, k.label, c.label, base="$y$", damper_to="base" if on_base else "ground")
    )

    if on_base:
        q.note("The table drives the instrument through both the spring and the damper.")
        gain, lag, other_gain = harmonic.transmissibility, harmonic.base_phase, harmonic.magnification
    else:
        q.note("The table drives the instrument through the spring alone, like a force of amplitude $kY$.")
        gain, lag, other_gain = harmonic.magnification, harmonic.phase, harmonic.transmissibility
    q.show(
        Equation((r"m\ddot{x} + c\dot{x} + kx", r"c\dot{y} + ky" if on_base else "ky"), "Equation of motion")
    )
    omega_n = q.step("omega_n", natural, "rad/s", "undamped natural circular frequency")
    zeta = q.step("zeta", c / c_c, "", "damping ratio", within=(0, 1))
    r = q.step("r", omega / omega_n, "", "frequency ratio")
    ratio = q.step("ratio", gain(r, zeta), "", "ratio of the amplitudes", symbol="R")
    X = q.step("X", ratio * Y, "mm", "steady amplitude of the instrument")
    phi = q.step("phi", lag(r, zeta), "deg", "phase lag")
    if phi > pi / 2:
        q.note("The denominator is negative, so the lag is more than 90°.")
    q.show(lambda: response_curve(gain, r, zeta, "$X/Y$"))

    q.ask(zeta, marks=1)
    q.ask(X, marks=3)
    q.ask(phi, 2, r"Find $\phi$, the phase lag, between 0° and 180°.")
    q.mistake(zeta, 2 * zeta, r"The factor 2 is missing from $c_c = 2\sqrt{km}$.")
    if on_base:
        q.mistake(ratio, other_gain(r, zeta), "The table also drives the instrument through the damper.")
        q.mistake(ratio, harmonic.relative_amplitude(r, zeta), "That is the motion relative to the table.")
        q.mistake(phi, harmonic.phase(r, zeta), "That is the lag behind the driving force, which leads $y$.")
    else:
        q.mistake(ratio, other_gain(r, zeta), "This damper is on the floor, so the table does not drive it.")
        q.mistake(phi, harmonic.base_phase(r, zeta), "That is the lag for a damper on the moving table.")
    if phi > 1.65:
        q.mistake(phi, pi - phi, "The tangent is negative, so the lag is more than 90°.")
