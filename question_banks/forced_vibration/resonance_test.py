from vibexam.figures import oscillator
from vibexam.figures.response import response_curve
from vibexam.kit import Worksheet, round_between, sqrt, template
from vibexam.mechanics import harmonic
from vibexam.mechanics.damping import critical_damping

from ._system import FORCE, forcing, frequency_ratio, mass_spring_and_force


@template("resonance-test", topic="forced-vibration", title="Damping from a test at resonance", level=2)
def resonance_test(q: Worksheet) -> None:
    m, k, F_0 = mass_spring_and_force(q)
    X_r = q.given("X_r", "mm", round_between(1.3 * F_0 / k, 2.4 * F_0 / k))
    natural = sqrt(float(k) / float(m))
    omega, frequency = forcing(q, 0.6 * natural, 0.78 * natural)
    q.text(
        "A body of mass {m} stands on a spring of stiffness {k} and a viscous "
        "damper. A vertical harmonic force "
        "of amplitude {F_0=} drives it at its undamped natural frequency, and its steady amplitude is then "
        "{X_r=}."
    )
    q.figure(lambda: oscillator(m.label, k.label, "$c$", force=FORCE))

    omega_n = q.step("omega_n", sqrt(k / m), "rad/s", "undamped natural circular frequency")
    q.note("At this frequency the spring and inertia forces cancel, so the damper alone balances the force.")
    c = q.step("c", F_0 / (omega_n * X_r), "N s/m", "damping coefficient")
    zeta = q.step("zeta", c / critical_damping(m, k), "", "damping ratio")
    q.route(zeta, F_0 / (2 * k * X_r))
    q.note("At the second frequency, the same damping gives the usual magnification.")
    r = frequency_ratio(q, omega, omega_n, zeta)
    X = q.step("X", F_0 / k * harmonic.magnification(r, zeta), "mm", "steady amplitude at that frequency")

    q.ask(c, 2)
    q.ask(zeta)
    q.ask(X, 2, f"Find $X$, the steady amplitude when the same force acts at {frequency}.")
    q.mistake(c, F_0 / X_r, r"The damper force is $c$ times the velocity, whose amplitude is $\omega_n X_r$.")
    q.mistake(zeta, 2 * zeta, r"The magnification at resonance is $1/(2\zeta)$, not $1/\zeta$.")
    if harmonic.is_bounded(r, 0):
        shown = q.wants("X_0") or q.wants("rise")
        X_0 = q.step("X_0", F_0 / (k * abs(1 - r**2)), "mm", "amplitude without damping", show=shown)
        rise = q.step("rise", X_0 / X - 1, "%", "rise in amplitude", symbol=r"\Delta", show=q.wants("rise"))
        undamped = f"when the same force acts at {frequency}, if the damping is removed."
        q.ask(X_0, 1, f"Find $X_0$, the steady amplitude {undamped}", usual=False)
        q.ask(rise, 3, rf"Find $\Delta$, the percentage by which the amplitude rises {undamped}", usual=False)
        if 1.05 * X < X_0:
            q.mistake(X, X_0, "The damping term is missing from the magnification factor.")
    q.show(lambda: response_curve(harmonic.magnification, r, zeta, "$kX/F_0$"))
