from vibexam.figures import oscillator
from vibexam.figures.response import force_polygon
from vibexam.kit import Worksheet, round_between, sqrt, template
from vibexam.mechanics import harmonic
from vibexam.mechanics.damping import critical_damping

from ._system import FORCE, forcing, mass_spring_and_force


@template(
    "damper-from-amplitude", topic="forced-vibration", title="Damping from a measured amplitude", level=2
)
def damper_from_amplitude(q: Worksheet) -> None:
    m, k, F_0 = mass_spring_and_force(q)
    natural = sqrt(float(k / m))
    omega, frequency = forcing(q, 0.68 * natural, 1.3 * natural)
    low, high = (F_0 / k * harmonic.magnification(omega / natural, zeta) for zeta in (0.4, 0.18))
    X = q.given("X", "mm", round_between(low, high))
    q.text(
        "A machine of mass {m} stands on mounts of total stiffness {k}, whose damping is viscous. Driven by "
        f"a vertical harmonic force of amplitude {{F_0=}} at {frequency}, it vibrates with a steady "
        "amplitude {X=}."
    )
    q.figure(lambda: oscillator(m.label, k.label, "$c$", force=FORCE))

    q.note(
        r"The spring force $kX$ and the inertia force $m\omega^2 X$ oppose each other, and the damper force "
        r"$c\omega X$ is at right angles to them. The applied force closes the polygon."
    )
    q.show(lambda: force_polygon(omega / natural, zeta))
    F_s = q.step("F_s", (k - m * omega**2) * X, "N", "spring force less the inertia force")
    q.require(abs(F_s) < F_0, "'X' must be less than the amplitude that there would be without damping")
    q.prefer(not 1e-6 < abs(F_s / F_0) <= 0.3, "the machine should be at resonance, or clearly off it")
    F_d = q.step("F_d", sqrt(F_0**2 - F_s**2), "N", "amplitude of the damper force")
    c = q.step("c", F_d / (omega * X), "N s/m", "damping coefficient of the mounts")
    zeta = q.step("zeta", c / critical_damping(m, k), "", "damping ratio", within=(0, 1))

    q.ask(c, marks=3)
    q.ask(zeta, marks=1)
    if abs(F_s) > 0.3 * F_0:
        q.mistake(F_d, F_0, "The damper balances the whole force only at the natural frequency.")
        q.mistake(F_d, F_0 - abs(F_s), "The forces are at right angles, so subtract their squares.")
    if omega != 1:
        q.mistake(c, F_d / X, r"The damper force is $c$ times the velocity, whose amplitude is $\omega X$.")
    q.mistake(zeta, 2 * zeta, r"The factor 2 is missing from $c_c = 2\sqrt{km}$.")
