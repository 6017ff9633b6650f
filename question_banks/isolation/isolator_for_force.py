from vibexam.figures import oscillator
from vibexam.kit import Worksheet, pi, round_between, sqrt, steps, template, ways

from .._further import further
from ._design import least_ratio, mounts, shared_among_springs


@template("isolator-for-force", topic="isolation", title="An isolator for a limit on force", level=3)
def isolator_for_force(q: Worksheet) -> None:
    M = ways.mass(q, steps(120, 600, 10), "M", weight="W")
    omega = q.given("omega", "rpm", steps(900, 1800, 20))
    if q.sets("F_0"):
        F_0 = q.given("F_0", "N", round_between(3 * M, 8 * M))
        source, labels = "produces a vertical harmonic force of amplitude {F_0=}", (F_0.label, "")
    else:
        e = q.given("e", "mm", steps(60, 150, 5))
        m = ways.mass(q, round_between(3 * M / (e * omega**2), 8 * M / (e * omega**2)), weight="W_u")
        q.require(m < M, "the total mass 'M' includes 'm', so it must be the greater")
        F_0 = q.step("F_0", m * e * omega**2, "N", "amplitude of the unbalanced force")
        source, labels = "has an unbalance of mass {m=} at a radius {e=}", ("", f"{m.label}\n{e.label}")
        q.ask(F_0)
    F_T = q.given("F_T", "N", round_between(0.12 * F_0, 0.25 * F_0))
    zeta, kind = mounts(q, [False, True])
    q.text(
        f"A centrifuge of total mass {{M=}} runs at {{omega}}, and {source}. It can "
        "move only vertically, and "
        f"is to stand on {kind}. At that speed, the amplitude of the force on the floor must not exceed "
        "{F_T=}."
    )
    damper = zeta.label if zeta else ""
    q.figure(lambda: oscillator(M.label, "$k$", damper, force=labels[0], unbalance=labels[1]))

    TR = q.step("TR", F_T / F_0, "", "greatest transmissibility allowed", within=(0, 1))
    r = least_ratio(q, TR, zeta)
    k = q.step("k", M * (omega / r) ** 2, "kN/m", "greatest total stiffness that the mounts may have")
    q.note("With that stiffness, the force on the floor is just at its limit, which gives the amplitude.")
    X = q.step("X", F_T / (k * sqrt(1 + (2 * zeta * r) ** 2)) if zeta else F_T / k, "mm", "steady amplitude")

    q.ask(k, 4 if zeta else 3)
    q.ask(
        X,
        2 if zeta else 1,
        "Find $X$, the steady amplitude of the centrifuge on the stiffest mounts allowed.",
    )
    further(q, [("delta", M * q.g / k, "mm", "least static deflection")] if q.wants("delta") else [])
    shared_among_springs(q, k)
    q.mistake(omega, omega / (2 * pi), "The speed must be in rad/s, not revolutions a second.")
    if zeta * r > 0.2:
        q.mistake(X, F_T / k, "The damper carries part of the force on the floor.")
