from vibexam.figures import oscillator
from vibexam.figures.response import response_curve
from vibexam.kit import Equation, Worksheet, pi, round_between, sqrt, steps, template, ways
from vibexam.mechanics import harmonic

from .._further import further
from ._system import frequency_ratio

ROTOR = (
    "The rotor of a fan has an unbalance equal to a mass {m=} at a radius {e=}, and runs at {omega}. "
    "The whole fan, unbalance included, has a mass {M=}."
)
PISTON = (
    "A single-cylinder engine runs at {omega}. Its reciprocating parts, of mass {m=}, move vertically in "
    "simple harmonic motion with a stroke {stroke=}. The whole engine, those parts included, has a mass {M=}."
)


@template(
    "rotating-unbalance", topic="forced-vibration", title="A machine with a rotating unbalance", level=2
)
def rotating_unbalance(q: Worksheet) -> None:
    usual = "reciprocating" if q.sets("stroke") else "rotating"
    piston = q.choice("unbalance", ["rotating", "reciprocating"], [usual]) == "reciprocating"
    omega = q.given("omega", "rpm", steps(480, 1500, 20))
    M, k = ways.mass_and_spring(
        q,
        steps(80, 600, 10),
        lambda M: round_between(M * (omega / 3.5) ** 2, M * (omega / 1.3) ** 2),
        names=("M", "k"),
        weight="W",
    )
    m = ways.mass(q, round_between(0.001 * M, 0.006 * M), weight="W_u")
    if piston:
        size = q.given("stroke", "mm", steps(80, 200, 5), symbol="s")
        e = q.step("e", size / 2, "mm", "crank radius")
        q.mistake(e, size, "The crank radius is half the stroke.")
    else:
        e = size = q.given("e", "mm", steps(40, 150, 5))
    zeta = ways.damping_ratio(q, M, k, steps(0.1, 0.3, 0.02), allow="zero")
    q.require(m < M, "the total mass 'M' includes 'm', so it must be the greater")
    q.prefer(m * e * omega**2 < 9.81 * M, "the unbalanced force should be less than the machine's weight")
    mounts = "a viscous damping ratio of {zeta}" if zeta else "negligible damping"
    source = PISTON if piston else ROTOR
    q.text(
        source + " It can move only vertically, on mounts with a total stiffness of {k} and " + mounts + "."
    )
    parts = M.label, k.label, zeta.label if zeta else ""
    if piston:
        q.figure(lambda: oscillator(*parts, force=f"piston: {m.label}\n{size.label}"))
        q.note("The inertia force of the piston drives the whole mass, as an unbalance $me$ would.")
    else:
        q.figure(lambda: oscillator(*parts, unbalance=f"{m.label}\n{e.label}"))
        q.note("The vertical component of the unbalance's centrifugal force drives the whole mass.")
    left = r"M\ddot{x} + c\dot{x} + kx" if zeta else r"M\ddot{x} + kx"
    q.show(Equation((left, r"m e\omega^2\sin\omega t"), "Equation of motion"))
    F_0 = q.step("F_0", m * e * omega**2, "N", "amplitude of the unbalanced force")
    omega_n = q.step("omega_n", sqrt(k / M), "rad/s", "undamped natural circular frequency")
    r = frequency_ratio(q, omega, omega_n, zeta)
    MF = q.step("MF", harmonic.magnification(r, zeta), "", "magnification factor")
    X = q.step("X", MF * F_0 / k, "mm", f"steady amplitude of the {'engine' if piston else 'fan'}")
    if zeta:
        q.note(r"The spring force $kX$ and the damper force $2\zeta r\,kX$ add at right angles.")
    F_T = q.step(
        "F_T", k * X * sqrt(1 + (2 * zeta * r) ** 2), "N", "amplitude of the force transmitted to the floor"
    )
    q.note(r"The force grows as $\omega^2$, so at high speed the amplitude levels off at $me/M$.")
    q.show(lambda: response_curve(harmonic.relative_amplitude, r, zeta, "$MX/(me)$"))

    q.ask(F_0, marks=1)
    q.ask(X, marks=3)
    q.ask(F_T, marks=1)
    further(
        q,
        [
            ("phi", harmonic.phase(r, zeta), "deg", "lag behind the unbalanced force, between 0° and 180°"),
            ("TR", F_T / F_0, "", "transmissibility"),
            ("N_r", omega_n, "rpm", "resonant speed, which equals the undamped natural frequency"),
        ],
    )
    if zeta:
        further(q, [("X_r", m * e / (2 * zeta * M), "mm", "steady amplitude at the resonant speed")])
    q.mistake(omega, omega * 60 / (2 * pi), "The speed must be in rad/s, not rpm.")
    q.mistake(omega, omega / (2 * pi), "The speed must be in rad/s, not revolutions a second.")
    q.mistake(
        omega_n, sqrt(k / m), "The whole machine vibrates, so its total mass sets the natural frequency."
    )
    q.mistake(X, m * e / M, "The amplitude reaches $me/M$ only far above resonance.")
    if zeta:
        q.mistake(F_T, k * X, "The damper also passes force to the floor.")
