from vibexam.figures import Curve, Figure, Mark, plot
from vibexam.kit import Quantity, Worksheet, pi, round_between, steps, template, ways

from .._frequencies import frequencies
from ._figures import absorber


@template("tuned-absorber", topic="two-degrees", title="Design of a tuned absorber", level=3)
def tuned_absorber(q: Worksheet) -> None:
    omega = q.given("omega", "rpm", steps(500, 1200, 20))

    def mounts(m: float) -> round_between:
        tuned = float(m) * float(omega) ** 2
        return round_between(0.92 * tuned, 1.08 * tuned)

    m_1, k_1 = ways.mass_and_spring(q, steps(40, 200, 5), mounts, names=("m_1", "k_1"))
    tuned = float(m_1) * float(omega) ** 2
    by_mass = any(map(q.pinned_size, ("m_2", "W_2", "m_2_as")))
    q.require(not (by_mass and q.pinned_size("X_2")), "the absorber's mass fixes 'X_2', so give only one")
    if by_mass:
        m_2 = ways.mass(q, round_between(0.15 * m_1, 0.3 * m_1), "m_2")
        forces = round_between(0.002 * m_2 * omega**2, 0.004 * m_2 * omega**2)
        goal = (
            "An absorber, a mass {m_2=} on a spring $k_2$, is to be fitted so that the machine stands "
            "still at this speed."
        )
    else:
        X_2 = q.given("X_2", "mm", steps(1.5, 4, 0.5))
        forces = round_between(0.15 * tuned * X_2, 0.3 * tuned * X_2)
        goal = (
            "An absorber, a mass $m_2$ on a spring $k_2$, is to be fitted so that the machine stands still "
            "at this speed while the absorber moves with an amplitude of {X_2}."
        )
    F_0, drive = _force(q, omega, forces)
    # The absorber's own design does not depend on the mounts, so an exam on that alone need not state them.
    bare = by_mass and q.wants_only("F_0", "k_2", "X_2") and not q.pinned_size("k_1")
    held = "springs" if bare else "mounts of total stiffness {k_1=}"
    q.text(
        f"A machine of mass {{m_1=}} stands on {held}.{_alone(q)} It runs at "
        f"{{omega}}, and {drive}. {goal} Ignore damping."
    )
    q.figure(lambda: absorber(m_1.label, "$k_1$" if bare else k_1.label, m_2.label if by_mass else "$m_2$"))

    if by_mass:
        q.note("With the machine at rest, the absorber is on a fixed base, and must be tuned to the speed.")
        k_2 = q.step("k_2", m_2 * omega**2, "kN/m", "stiffness of the absorber's spring")
        q.note("That spring alone must cancel the applied force.")
        X_2 = q.step("X_2", F_0 / k_2, "mm", "amplitude of the absorber")
    else:
        q.note("With the machine at rest, the absorber's spring alone must cancel the applied force.")
        k_2 = q.step("k_2", F_0 / X_2, "kN/m", "stiffness of the absorber's spring")
        q.note("The absorber then vibrates as if on a fixed base, so it must be tuned to the running speed.")
        m_2 = q.step("m_2", k_2 / omega**2, "kg", "mass of the absorber")
    K_11 = q.step("K_11", k_1 + k_2, "kN/m", "direct stiffness at the machine")
    omega_1, omega_2 = frequencies(q, m_1, m_2, K_11, k_2, k_2)
    q.note("The running speed lies between the two new resonances, and must be kept clear of both.")
    q.show(lambda: _response(*map(float, (m_1, k_1, m_2, k_2, omega_1, omega_2))))

    q.ask(k_2, marks=1)
    q.ask(X_2 if by_mass else m_2, marks=2)
    q.ask(omega_1, 2, r"Find $\omega_1$, the lower natural frequency of the machine with its absorber.")
    q.ask(omega_2, 2, r"Find $\omega_2$, the higher natural frequency of the machine with its absorber.")
    q.mistake(omega, omega * 60 / (2 * pi), "The speed must be in rad/s, not rpm.")
    end_to_end = "The amplitude is measured from the middle of the travel, not end to end."
    if by_mass:
        q.mistake(X_2, 2 * X_2, end_to_end)
    else:
        q.mistake(k_2, F_0 / (2 * X_2), end_to_end)
    q.mistake(omega_1, omega, "That is the absorber's own frequency. The coupled system has one either side.")


def _force(q: Worksheet, omega: Quantity, forces: round_between) -> tuple[Quantity, str]:
    """Given as it is, or by a pinned unbalance `me`; and the words for it."""
    if not q.pinned_size("me"):
        words = "produces a vertical harmonic force of amplitude {F_0} at that frequency"
        return q.given("F_0", "N", forces), words
    q.require(not q.pinned_size("F_0"), "the unbalance 'me' fixes 'F_0', so give only one")
    me = q.given("me", "kg m", round_between(forces.low / omega**2, forces.high / omega**2), symbol="me")
    F_0 = q.step("F_0", me * omega**2, "N", "amplitude of the unbalanced force")
    return F_0, "can move only vertically. Its rotor has an unbalance of {me}"


def _alone(q: Worksheet) -> str:
    """A natural frequency that is given belongs to the machine without its absorber."""
    nouns = {"omega_n": "frequency", "f_n": "frequency", "T_n": "period"}
    given = [name for name in nouns if q.gives(name)]
    return "".join(f" With no absorber, its natural {nouns[name]} is {{{name}=}}." for name in given)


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
