from vibexam.figures import mode_shapes
from vibexam.kit import Worksheet, round_between, steps, template, ways
from vibexam.mechanics import chains, holzer

from .._chains import describe_masses, lists
from ._tables import MASSES, Layout


@template("holzer-forced", topic="holzer", title="Forced vibration of a spring–mass chain")
def holzer_forced(q: Worksheet) -> None:
    n = q.count("n", [3], least=2, **lists(m=0, k=0))
    m = ways.masses(q, steps(4, 16), n)
    k = ways.stiffnesses(q, steps(8, 30), n)
    roots, _ = chains.natural_modes(m, k)
    omega = q.given("omega", "rad/s", round_between(1.3 * roots[0], 0.75 * roots[1]))
    F_0 = q.given("F_0", "N", steps(20, 120, 5))
    q.require(
        all(abs(float(omega) / root - 1) > 1e-5 for root in roots), "an undamped chain must not resonate"
    )
    last = f"${m[-1].symbol}$"
    describe_masses(q, m, k, forces=[""] * (n - 1) + [r"$F_0 \sin\omega t$"])
    q.text(
        r"A force $F_0 \sin\omega t$, with {F_0=} and {omega=}, acts on {last}. In the steady state each "
        r"mass moves as $x_i = X_i \sin\omega t$, so $X_i$ is negative if the mass moves in antiphase with "
        "the force. Use one Holzer table, starting at $m_1$.",
        last=last,
    )

    layout = Layout(q, m, chains.padded(k, "fixed-free"), MASSES)
    layout.explain()
    q.offer(lambda grid: layout.fill_in(omega, grid, stated=True))
    rows = layout.rows(omega)
    q.show(lambda: layout.table(rows, f"At the forcing frequency, {omega.label}"))
    R = q.step("R", holzer.residual(rows), "kN/m", "last total of the table", formula="")
    x = q.step("x", rows[-1].amplitude, "", "last amplitude of the table", symbol=f"x_{{{n}}}", formula="")
    q.note(
        "The table is for a unit amplitude of $m_1$, so the true amplitudes and forces are $X_1$ times its "
        "entries. The applied force must balance the last total: $F_0 + R X_1 = 0$."
    )
    X_1 = q.step("X_1", -F_0 / R, "mm", "signed amplitude of $m_1$")
    X_n = q.step(f"X_{n}", x * X_1, "mm", f"signed amplitude of {last}")
    F_T = q.step("F_T", k[0] * abs(X_1), "N", "amplitude of the force transmitted to the wall")
    q.note("The amplitudes ({unit}):", unit=q.unit("mm"))
    size = q.size("mm")
    stations = [f"${each.symbol}$" for each in m]
    q.show(
        lambda: mode_shapes([[float(X_1) * float(row.amplitude) / size for row in rows]], stations=stations)
    )

    q.ask(X_1, marks=4)
    q.ask(X_n, marks=2)
    q.ask(F_T, marks=1)
    q.mistake(X_1, -X_1, "The applied force and the last total add up to zero, so their signs are opposite.")
    q.mistake(X_1, F_0 / k[0], "That is the static deflection: it leaves out the inertia forces.")
    q.mistake(R, R + k[0], "The total must include the pull of the spring at the wall.")
