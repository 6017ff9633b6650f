from vibexam.figures import oscillator
from vibexam.kit import Worksheet, pi, round_between, steps, template, ways
from vibexam.mechanics import harmonic

from .._further import further
from ._design import least_ratio, mounts, shared_among_springs
from ._system import frequency


@template("isolator-for-floor", topic="isolation", title="Isolating an instrument from a floor", level=2)
def isolator_for_floor(q: Worksheet) -> None:
    usual = ["motion"] if q.sets("X") else ["acceleration"] if q.sets("a") else None
    on_motion = q.choice("limit", ["motion", "acceleration"], usual) == "motion"
    m = ways.mass(q, steps(10, 120, 2))
    f, rate = frequency(q, 10, 24)
    shaking = (2 * pi * float(f)) ** 2
    Y = q.given("Y", "mm", round_between(3 / shaking, 8 / shaking))  # accelerations below g
    zeta, kind = mounts(q, [False])
    if on_motion:
        X = q.given("X", "mm", round_between(0.14 * Y, 0.3 * Y))
        limit = "displacement must not exceed {X=}"
        TR = q.step("TR", X / Y, "", "greatest transmissibility allowed", within=(0, 1))
    else:
        a = q.given("a", "m/s^2", round_between(0.14 * shaking * Y, 0.3 * shaking * Y))
        limit = "acceleration must not exceed {a=}"
        a_Y = q.step("a_Y", (2 * pi * f) ** 2 * Y, "m/s^2", "amplitude of the floor's acceleration")
        q.note(
            "Both move at the same frequency, so their accelerations are in the ratio of their amplitudes."
        )
        TR = q.step("TR", a / a_Y, "", "greatest transmissibility allowed", within=(0, 1))
    q.text(
        f"A floor vibrates vertically and harmonically at {rate}, with an amplitude {{Y=}}. An instrument of "
        f"mass {{m}} is to stand on it, on {kind}. The amplitude of the instrument's absolute {limit}."
    )
    q.figure(lambda: oscillator(m.label, "$k$", zeta.label if zeta else "", base="$y$"))

    r = least_ratio(q, TR, zeta)
    f_n = q.step("f_n", f / r, "Hz", "highest undamped natural frequency allowed")
    k = q.step("k", m * (2 * pi * f_n) ** 2, "kN/m", "greatest total stiffness that the mounts may have")
    q.note("The instrument hardly moves, so the mounts must take up the motion of the floor.")
    relative = harmonic.relative_amplitude(r, zeta) if zeta else r**2 / (r**2 - 1)
    Z = q.step("Z", Y * relative, "mm", "amplitude of the relative motion")

    q.ask(f_n, 4 if zeta else 2)
    q.ask(k)
    q.ask(Z, 2, "Find $Z$, the instrument's amplitude relative to the floor, on the stiffest mounts allowed.")
    further(q, [("delta", m * q.g / k, "mm", "least static deflection")] if q.wants("delta") else [])
    shared_among_springs(q, k)
    q.mistake(k, m * f_n**2, r"In $k = m\omega_n^2$ the frequency must be in rad/s, not Hz.")
    if TR > 0.05:
        q.mistake(Z, Y * (1 - TR), "Above resonance the instrument moves against the floor, not with it.")
