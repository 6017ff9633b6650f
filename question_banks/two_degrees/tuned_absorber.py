from vibexam.figures import Curve, Figure, Mark, Sketch, plot
from vibexam.kit import Quantity, Worksheet, pi, round_between, steps, template

from ._frequencies import frequencies


@template("tuned-absorber", topic="two-degrees", title="Design of a tuned absorber", level=3)
def tuned_absorber(q: Worksheet) -> None:
    m_1 = q.given("m_1", "kg", steps(40, 200, 5))
    omega = q.given("omega", "rpm", steps(500, 1200, 20))
    tuned = float(m_1) * float(omega) ** 2
    k_1 = q.given("k_1", "kN/m", round_between(0.92 * tuned, 1.08 * tuned))
    X_2 = q.given("X_2", "mm", steps(1.5, 4, 0.5))
    F_0 = q.given("F_0", "N", round_between(0.15 * tuned * X_2, 0.3 * tuned * X_2))
    q.text(
        "A machine of mass {m_1=} stands on mounts of total stiffness {k_1=}. It runs at {omega}, and "
        "produces a vertical harmonic force of amplitude {F_0} at that frequency. An absorber, a mass "
        "$m_2$ on a spring $k_2$, is to be fitted so that the machine stands still at this speed while "
        "the absorber moves with an amplitude of {X_2}. Ignore damping."
    )
    q.figure(lambda: _figure(m_1, k_1))

    q.note("With the machine at rest, the absorber's spring alone must cancel the applied force.")
    k_2 = q.step("k_2", F_0 / X_2, "kN/m", "stiffness of the absorber's spring")
    q.note("The absorber then vibrates as if on a fixed base, so it must be tuned to the running speed.")
    m_2 = q.step("m_2", k_2 / omega**2, "kg", "mass of the absorber")
    K_11 = q.step("K_11", k_1 + k_2, "kN/m", "direct stiffness at the machine")
    omega_1, omega_2 = frequencies(q, m_1, m_2, K_11, k_2, k_2)
    q.note("The running speed lies between the two new resonances, and must be kept clear of both.")
    q.show(lambda: _response(*map(float, (m_1, k_1, m_2, k_2, omega_1, omega_2))))

    q.ask(k_2, marks=1)
    q.ask(m_2, marks=2)
    q.ask(omega_1, 2, r"Find $\omega_1$, the lower natural frequency of the machine with its absorber.")
    q.ask(omega_2, 2, r"Find $\omega_2$, the higher natural frequency of the machine with its absorber.")
    q.mistake(omega, omega * 60 / (2 * pi), "The speed must be in rad/s, not rpm.")
    q.mistake(
        k_2, F_0 / (2 * X_2), "The amplitude is measured from the middle of the travel, not end to end."
    )
    q.mistake(omega_1, omega, "That is the absorber's own frequency. The coupled system has one either side.")


def _figure(m_1: Quantity, k_1: Quantity) -> Figure:
    s = Sketch()
    s.ground((0, 0), 110)
    s.spring((0, 0), (0, 38), k_1.label, "right")
    s.block((0, 52), 104, 28, m_1.label)
    s.spring((22, 66), (22, 98), "$k_2$", "right")
    s.block((22, 107), 32, 18, "$m_2$")
    s.arrow((-30, 66), (-30, 96), r"$F_0 \sin\omega t$", "left", width=1.3)
    return s.figure(
        "A machine on a spring, driven by a force, with a small mass on a second spring above it."
    )


def _response(m_1: float, k_1: float, m_2: float, k_2: float, lower: float, higher: float) -> Figure:
    tuned = (k_2 / m_2) ** 0.5
    omegas = sorted([tuned, *(1.4 * higher * (i + 0.37) / 240 for i in range(240))])
    fitted = [k_1 * (tuned**2 - w**2) / (m_1 * (lower**2 - w**2) * (higher**2 - w**2)) for w in omegas]
    bare = [k_1 / max(abs(k_1 - m_1 * w**2), 1e-3 * k_1) for w in omegas]
    return plot(
        [Curve(omegas, bare, "without", dashed=True), Curve(omegas, list(map(abs, fitted)), "with absorber")],
        r"Forcing frequency $\omega$ (rad/s)",
        "$|X_1| k_1 / F_0$",
        [Mark(tuned, 0)],
        y_limits=(0, 8),
    )
