from vibexam.figures import oscillator
from vibexam.kit import Worksheet, pi, steps, template, ways
from vibexam.mechanics import harmonic

from ._design import least_ratio, mounts, shared_among_springs
from ._system import frequency


@template("isolator-for-speeds", topic="isolation", title="An isolator for a range of speeds", level=3)
def isolator_for_speeds(q: Worksheet) -> None:
    f_min, slowest = frequency(q, 15, 26, "_min")
    f_max, fastest = frequency(q, round(1.4 * f_min) + 1, round(2 * f_min) + 1, "_max")
    q.require(f_min <= f_max, "the top of the range of speeds must not be below the bottom")
    zeta, kind = mounts(q, [True])
    if q.sets("TR"):
        TR, aim = q.given("TR", "%", steps(12, 25)), "no more than {TR} of the force amplitude may reach"
    else:
        isolation = q.given("isolation", "%", steps(75, 88), symbol="I")
        q.require(isolation < 1, "no isolator keeps out all of the force, so 'isolation' must be under 100 %")
        q.note("The share to be kept out is {isolation=}, and the rest gets through.")
        TR = q.step("TR", 1 - isolation, "", "greatest transmissibility allowed")
        aim = "at least {isolation} of the force amplitude must be kept from"
        if abs(TR - 0.5) > 0.1:
            q.mistake(
                TR, isolation, "The transmissibility is the share that gets through, not that kept out."
            )
    weighed = q.sets("m", "W", "m_as", "n_springs") or q.wants("k") or q.wants("k_each")
    m = ways.mass(q, steps(40, 600, 10)) if weighed else None
    q.text(
        ("A pump of mass {m}" if m else "A pump")
        + f" runs steadily at any speed from {slowest} to {fastest}, and produces a "
        "vertical harmonic force at "
        f"that frequency. It is to stand on {kind}. At every speed in the range, {aim} the floor."
    )
    q.figure(lambda: oscillator(m.label if m else "$m$", "$k$", zeta.label if zeta else "", force="$F$"))

    r = least_ratio(q, TR, zeta)
    q.note("The transmissibility falls as the speed rises, so the lowest speed governs.")
    f_n = q.step("f_n", f_min / r, "Hz", "highest undamped natural frequency allowed")
    delta = q.step(
        "delta", q.g / (2 * pi * f_n) ** 2, "mm", "least static deflection that the mounts may have"
    )
    q.note("With the stiffest mounts allowed, less gets through at the top of the range.")
    r_top = q.step("r_top", f_max / f_n, "", "frequency ratio at the highest speed")
    TR_top = q.step(
        "TR_top", harmonic.transmissibility(r_top, zeta), "", "transmissibility there", within=(0, 1)
    )

    q.ask(f_n, 4 if zeta else 2)
    q.ask(delta)
    q.ask(
        TR_top,
        2,
        r"Find $\mathrm{TR}_{\mathrm{top}}$, the transmissibility at the highest "
        r"speed with the stiffest mounts allowed.",
    )
    if m:
        k = q.step("k", m * (2 * pi * f_n) ** 2, "kN/m", "greatest total stiffness that the mounts may have")
        q.ask(k)
        shared_among_springs(q, k)
    if f_max > 1.05 * f_min:
        q.mistake(f_n, f_max / r, "Isolation is worst at the lowest speed, so design for that.")
    q.mistake(delta, q.g / f_n**2, r"In $\delta = g/\omega_n^2$ the frequency must be in rad/s, not Hz.")
