from vibexam.figures import mode_shapes
from vibexam.kit import Worksheet, round_between, steps, template, ways
from vibexam.mechanics import chains, holzer

from .._chains import describe_discs, lists
from ._tables import DISCS, Layout


@template("holzer-forced-torsional", topic="holzer", title="A harmonic torque on a free shaft", level=3)
def holzer_forced_torsional(q: Worksheet) -> None:
    n = q.count("n", [3], least=2, **lists(J=0, k=-1))
    at = q.choice("at", range(1, n + 1), [2])
    J = ways.inertias(q, steps(3, 12, 0.5), n)
    k = ways.stiffnesses(q, steps(80, 240, 10), n - 1, unit="kN m/rad")
    roots, _ = chains.natural_modes(J, k, "free-free")
    omega = q.given("omega", "rad/s", round_between(0.3 * roots[0], 0.5 * roots[0]))
    T_0 = q.given("T_0", "N m", steps(200, 900, 20))
    q.require(
        all(abs(float(omega) / root - 1) > 1e-5 for root in roots), "an undamped shaft must not resonate"
    )
    applied = [r"$T_0 \sin\omega t$" if i == at else "" for i in range(1, n + 1)]
    describe_discs(q, J, k, "free-free", torques=applied)
    q.text(
        rf"A torque $T_0 \sin\omega t$, with {{T_0=}} and {{omega=}}, acts on $J_{{{at}}}$. In the steady "
        r"state each disc turns through $\theta_i = \Theta_i \sin\omega t$, so $\Theta_i$ is negative if the "
        "disc moves in antiphase with the torque. Use Holzer's table, starting at $J_1$."
    )

    layout = Layout(q, J, chains.padded(k, "free-free"), DISCS)
    layout.explain()
    q.offer(lambda grid: layout.fill_in(omega, grid, stated=True))
    rows = layout.rows(omega)
    q.show(lambda: layout.table(rows, f"At {omega.label}, without the applied torque"))
    R = q.step("R", holzer.residual(rows), "kN m/rad", "last total of the table", formula="")
    q.note(
        f"The applied torque joins the total at $J_{{{at}}}$. Carry it alone through the rest of the table, "
        r"with that disc still; it becomes $S$. Beyond the last disc nothing is left: $R\Theta_1 + S = 0$."
    )
    total: float = T_0
    angle: float = 0
    for inertia, spring in zip(J[at:], k[at - 1 :], strict=True):
        angle = angle - total / spring if angle else -(total / spring)
        total = total + inertia * omega**2 * angle
    S = q.step("S", total, "N m", "last total due to the applied torque")
    first = q.step("Theta_1", -S / R, "rad", "signed amplitude of $J_1$")

    q.note(r"Work the table again from that amplitude. $T_j$ is the total that segment $j$ carries.")
    angles, torques, twists = [first], [], []
    total = 0
    for i, (inertia, spring) in enumerate(zip(J, k, strict=False), 1):
        total = total + inertia * omega**2 * angles[-1] + (T_0 if i == at else 0)
        total = q.step(f"T_{i}", total, "N m")
        torques.append(total)
        twists.append(total / spring)
        angles.append(q.step(f"Theta_{i + 1}", angles[-1] - twists[-1], "rad"))
    Theta = q.step("Theta", angles, "rad", "amplitudes of the discs", show=False)
    sizes = [abs(each) for each in torques]
    T = q.step("T", sizes, "N m", "amplitudes of the torques in the segments", formula="")
    title = "amplitudes of the twists of the segments"
    twist = q.step(
        "twist", [abs(each) for each in twists], "rad", title, symbol=r"\phi", show=q.wants("twist")
    )
    q.note("The amplitudes, as multiples of the largest:")
    largest, stations = max(abs(float(each)) for each in angles), [f"${each.symbol}$" for each in J]
    q.show(lambda: mode_shapes([[each / largest for each in angles]], "free-free", stations=stations))

    q.ask(first, marks=4)
    q.ask(angles[-1], 2, f"Find ${angles[-1].symbol}$, the signed amplitude of ${J[-1].symbol}$.")
    q.ask(T, 2, "Find the amplitude of the torque in each segment, from left to right, without its sign.")
    q.ask(Theta, 4, "Find the signed amplitude of each disc, from left to right.", usual=False)
    q.ask(
        twist,
        1,
        "Find the amplitude of each segment's twist, from left to right, without its sign.",
        usual=False,
    )
    q.mistake(first, -first, "The applied torque and the inertia torques add up to zero, so mind the sign.")
    if abs(float(S) / float(T_0) - 1) > 0.05:
        q.mistake(S, T_0, "The applied torque also twists the segments beyond its disc. Carry it through.")
