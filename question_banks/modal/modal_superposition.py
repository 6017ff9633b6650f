from vibexam.kit import Equation, Worksheet, round_between, steps, template, ways
from vibexam.mechanics.chains import EXTRA_SPRINGS

from .._chains import chain_ends, describe_masses, lists, ordinal
from .._frequencies import solved_modes
from ._modes import NOT_SQUARED, generalised, state_modes, weighted


@template("modal-superposition", topic="modal", title="Steady response as a sum of modes", level=3)
def modal_superposition(q: Worksheet) -> None:
    ends = chain_ends(q, ["fixed-free"], list(EXTRA_SPRINGS), 3)
    n = q.count("n", [3], least=2, **lists(m=0, k=EXTRA_SPRINGS[ends]))
    at = q.choice("at", range(1, n + 1), [1])
    m = ways.masses(q, steps(6, 16), n)
    k = ways.stiffnesses(q, steps(12, 30), n + EXTRA_SPRINGS[ends])
    omegas, modes = solved_modes(q, m, k, ends)
    lowest, second = float(omegas[0]), float(omegas[1])
    omega = q.given(
        "omega", "rad/s", round_between(max(1.25 * lowest, 0.4 * second), max(1.5 * lowest, 0.6 * second))
    )
    F_0 = q.given("F_0", "N", steps(20, 120, 5))
    q.require(
        all(abs(float(each) / float(omega) - 1) > 1e-5 for each in omegas),
        "an undamped chain must not resonate",
    )
    describe_masses(q, m, k, ends, forces=[r"$F_0 \sin\omega t$" if i == at else "" for i in range(1, n + 1)])
    q.text(
        rf"A force $F_0 \sin\omega t$, with {{F_0=}} and {{omega=}}, acts to the right on the {ordinal(at)} "
        r"mass from the left. There is no damping. Write the steady motion as "
        r"$\{x\} = \sum Q_j \{X\}_j \sin\omega t$, where the modes $\{X\}_j$ are scaled as in the table."
    )
    state_modes(q, modes, omegas)

    q.note("The modes uncouple the equations. Each obeys that of one mass on a spring.")
    q.show(Equation((r"M_j (\ddot{q}_j + \omega_j^2 q_j)", r"P_j \sin\omega t")))
    M = q.step("M", [generalised(m, mode) for mode in modes], "kg", "generalised masses")
    q.note(f"A mode's force is $F_0$ times its amplitude at $m_{{{at}}}$.")
    P = q.step("P", [F_0 * mode[at - 1] for mode in modes], "N", "generalised forces")
    each = [force / (mass * (own**2 - omega**2)) for force, mass, own in zip(P, M, omegas, strict=True)]
    Q = q.step("Q", each, "mm", "modal amplitudes")
    rows = zip(*modes, strict=True)
    sums = [sum(x * share for x, share in zip(row, Q, strict=True)) for row in rows]
    last = q.step("X_last", sums[-1], "mm", "amplitude of the right-hand mass", symbol=f"A_{{{n}}}")
    X = q.step("X", sums, "mm", "amplitudes of all the masses", symbol="A", show=q.wants("X"))

    signed = "negative if it moves in antiphase with the force"
    q.ask(M, 2, r"Find the generalised masses, $M_j = \{X\}_j^T [M] \{X\}_j$, lowest mode first.")
    q.ask(Q, 3, "Find the modal amplitudes $Q_j$, with their signs, lowest mode first.")
    q.ask(last, 2, f"Find ${last.symbol}$, the amplitude of the right-hand mass, {signed}.")
    q.ask(X, 3, f"Find the amplitude of each mass, from left to right, {signed}.", usual=False)
    q.mistake(M[0], weighted(m, modes[0], [1] * n), NOT_SQUARED)
    if omega > omegas[0]:
        q.mistake(Q[0], -Q[0], "Above its natural frequency, a mode moves in antiphase with its force.")
    if abs((alone := Q[0] * modes[0][-1]) - last) > 0.1 * abs(last):
        q.mistake(last, alone, "That is the first mode alone. Add the others.")
