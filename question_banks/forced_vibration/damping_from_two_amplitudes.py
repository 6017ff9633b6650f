from vibexam.figures import oscillator
from vibexam.figures.response import response_curve
from vibexam.kit import Equation, Worksheet, round_between, sqrt, steps, template
from vibexam.mechanics import harmonic

from ._system import FORCE


@template(
    "damping-from-two-amplitudes", topic="forced-vibration", title="Damping from two amplitudes", level=3
)
def damping_from_two_amplitudes(q: Worksheet) -> None:
    X_r = q.given("X_r", "mm", steps(6, 30, 0.5))
    r = q.given("r", "", steps(0.55, 0.8, 0.01))
    low, high = (2 * zeta * X_r * harmonic.magnification(float(r), zeta) for zeta in (0.06, 0.18))
    X = q.given("X", "mm", round_between(low, high))
    q.require(harmonic.is_bounded(r, 0), "the second test must be away from resonance, so 'r' cannot be 1")
    q.require(r * X < X_r, "the velocity is greatest at resonance, so 'r' times 'X' must be less than 'X_r'")
    q.text(
        "A machine on viscously damped mounts is driven by a harmonic force whose "
        "amplitude $F_0$ is constant "
        "but unknown. At its undamped natural frequency, the steady amplitude is {X_r=}. At {r} times that "
        "frequency it is {X=}. Do not neglect the damping in either test."
    )
    q.figure(lambda: oscillator("$m$", "$k$", "$c$", force=FORCE))

    q.note(r"Each test gives the static deflection $F_0/k$. Equate the two, square, and collect $\zeta^2$.")
    q.show(Equation(("F_0/k", r"2\zeta X_r", r"X\sqrt{(1 - r^2)^2 + (2\zeta r)^2}")))
    detuning = 1 - r**2 if r < 1 else r**2 - 1
    zeta = q.step("zeta", X * detuning / (2 * sqrt(X_r**2 - (r * X) ** 2)), "", "damping ratio")
    X_st = q.step("X_st", 2 * zeta * X_r, "mm", "static deflection under a steady force $F_0$")
    phi = q.step("phi", harmonic.phase(r, zeta), "deg", "phase lag in the second test")
    q.show(lambda: response_curve(harmonic.magnification, r, zeta, "$kX/F_0$", point="second test"))

    q.ask(zeta, 3)
    q.ask(X_st)
    q.ask(phi, 1, r"Find $\phi$, the lag behind the force in the second test, between 0° and 180°.")
    q.mistake(zeta, X / (2 * X_r), "That takes the second amplitude for the static deflection.")
    q.mistake(zeta, 2 * zeta, r"The magnification at resonance is $1/(2\zeta)$, not $1/\zeta$.")
