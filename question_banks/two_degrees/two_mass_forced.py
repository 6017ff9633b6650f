from vibexam.kit import Equation, Worksheet, round_between, sqrt, steps, template, ways
from vibexam.mechanics import chains
from vibexam.mechanics.chains import EXTRA_SPRINGS, Ends

from .._chains import chain_ends, describe_masses

ENDS: list[Ends] = ["fixed-free", "fixed-fixed"]
MASSES = {1: "the left-hand mass", 2: "the right-hand mass"}


@template("two-mass-forced", topic="two-degrees", title="Forced vibration of two masses")
def two_mass_forced(q: Worksheet) -> None:
    ends = chain_ends(q, ENDS, ENDS, 2)
    at = q.choice("at", [1, 2])
    m = ways.masses(q, steps(4, 20), 2)
    k = ways.stiffnesses(q, steps(6, 24), 2 + EXTRA_SPRINGS[ends])
    lower, higher = chains.natural_modes(m, k, ends)[0]
    band = q.choice("band", ["below", "above"])
    usual = (0.45 * lower, 0.7 * lower) if band == "below" else (1.3 * higher, 1.7 * higher)
    omega = q.given("omega", "rad/s", round_between(*usual))
    F_0 = q.given("F_0", "N", steps(50, 400, 10))
    q.require(
        all(abs(float(omega) / root - 1) > 1e-5 for root in (lower, higher)), "the masses must not resonate"
    )
    describe_masses(q, m, k, ends, forces=[r"$F_0 \sin\omega t$" if i == at else "" for i in (1, 2)])
    q.text(
        rf"A force $F_0 \sin\omega t$, with {{F_0=}} and {{omega=}}, acts to the right on {MASSES[at]}. "
        r"There is no damping. In the steady state each mass moves as $x_i = X_i \sin\omega t$, so $X_i$ is "
        "negative if the mass moves in antiphase with the force."
    )

    q.note(r"With $\ddot{x}_i = -\omega^2 x_i$, the equations of motion become two for the amplitudes.")
    q.show(Equation(("Z_1 X_1 - k_2 X_2", "F_0" if at == 1 else "0")))
    q.show(Equation(("-k_2 X_1 + Z_2 X_2", "F_0" if at == 2 else "0")))
    direct = [k[0] + k[1], sum(k[1:])]
    each = [stiffness - mass * omega**2 for stiffness, mass in zip(direct, m, strict=True)]
    Z = q.step("Z", each, "kN/m", "dynamic stiffnesses")
    other, determinant = 2 - at, Z[0] * Z[1] - k[1] ** 2
    tops = [Z[1], k[1]] if at == 1 else [k[1], Z[0]]
    X_1 = q.step("X_1", F_0 * tops[0] / determinant, "mm", f"signed amplitude of {MASSES[1]}")
    X_2 = q.step("X_2", F_0 * tops[1] / determinant, "mm", f"signed amplitude of {MASSES[2]}")
    F_T = q.step("F_T", k[0] * abs(X_1), "N", "amplitude of the force on the left-hand wall")
    q.note(
        f"The amplitude of $m_{at}$ is zero where $Z_{other + 1} = 0$: the other mass acts as an absorber."
    )
    title = f"forcing frequency at which {MASSES[at]} would stand still"
    omega_a = q.step("omega_a", sqrt(direct[other] / m[other]), "rad/s", title)

    q.ask(X_1, marks=3)
    q.ask(X_2, marks=2)
    q.ask(F_T, marks=1)
    q.ask(omega_a, marks=1)
    added = [stiffness + mass * omega**2 for stiffness, mass in zip(direct, m, strict=True)]
    q.mistake(Z, added, r"The inertia term $m\omega^2$ is subtracted from the stiffness, not added.")
    q.mistake(Z, direct, "That gives the static deflection: it leaves out the inertia forces.")
    if Z[other]:
        q.mistake(X_2, -X_2, "Check the sign: the coupling terms of the stiffness matrix are $-k_2$.")
