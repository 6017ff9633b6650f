from vibexam.figures import oscillator
from vibexam.figures.response import response_curve
from vibexam.kit import Worksheet, pi, sqrt, steps, template, ways
from vibexam.mechanics import harmonic

from .._further import further


@template("transmissibility", topic="isolation", title="Force transmitted through mounts", level=2)
def transmissibility(q: Worksheet) -> None:
    m, k = ways.mass_and_spring(q, steps(100, 800, 10), steps(200, 2000, 50))
    zeta = ways.damping_ratio(q, m, k, steps(0.08, 0.3, 0.02), allow="zero")
    F_0 = q.given("F_0", "N", steps(200, 2500, 50))
    omega = q.given("omega", "rpm", steps(600, 3600, 50))
    q.prefer(m * 9.81 > F_0, "the force should be less than the machine's weight")
    mounts = "a viscous damping ratio of {zeta}" if zeta else "negligible damping"
    q.text(
        "A machine of mass {m} stands on mounts that have a total stiffness of {k} and " + mounts + ". "
        "It runs at {omega}, and produces a vertical harmonic force of amplitude {F_0} at the frequency of "
        "its rotation."
    )
    q.figure(lambda: oscillator(m.label, k.label, zeta.label if zeta else "", force=r"$F_0 \sin\omega t$"))

    omega_n = q.step("omega_n", sqrt(k / m), "rad/s", "undamped natural circular frequency")
    r = q.step("r", omega / omega_n, "", "frequency ratio")
    q.require(harmonic.is_bounded(r, zeta), "without damping there is no steady state at resonance")
    q.prefer(1.6 < r < 12, "the mounts should isolate, without being absurdly soft")
    q.note(
        "The floor feels the spring force and the damper force, which are a quarter of a cycle apart. "
        "The transmissibility is the amplitude of their sum, as a fraction of $F_0$."
        if zeta
        else "The floor feels only the spring force. The transmissibility is its amplitude, divided by $F_0$."
    )
    TR = q.step("TR", harmonic.transmissibility(r, zeta), "", "transmissibility", within=(0, 1))
    F_T = q.step("F_T", TR * F_0, "N", "amplitude of the force transmitted to the floor")
    q.note(r"Mounts reduce the force only when $r > \sqrt{2}$, whatever their damping.")
    q.show(lambda: response_curve(harmonic.transmissibility, r, zeta, "TR", log_y=True))

    q.ask(omega_n, marks=1)
    q.ask(TR, marks=2)
    q.ask(F_T, marks=1)
    further(
        q,
        [
            ("X", F_0 / k * harmonic.magnification(r, zeta), "mm", "steady amplitude of the machine"),
            ("phi", harmonic.phase(r, zeta), "deg", "lag of the machine behind the force, from 0° to 180°"),
            ("isolation", 1 - TR, "%", "share of the force amplitude that is kept from the floor"),
        ],
    )
    if zeta:
        q.mistake(TR, harmonic.magnification(r, zeta), "The damper also passes force to the floor.")
    q.mistake(omega, omega * 60 / (2 * pi), "The speed must be in rad/s, not rpm, in the frequency ratio.")
    q.mistake(omega_n, sqrt(k / (m * 9.81)), r"Use the mass, not the weight, in $\sqrt{k/m}$.")
    if TR < 1:
        q.mistake(F_T, (1 - TR) * F_0, "That is the force that the mounts keep from the floor.")
