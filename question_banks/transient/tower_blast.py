from vibexam.figures import Figure, Sketch, text_width
from vibexam.kit import Table, Worksheet, pi, round_between, steps, template, ways

from ._system import frequency, graph


@template("tower-blast", topic="transient", title="A water tower struck by a short blast", level=2)
def tower_blast(q: Worksheet) -> None:
    count = q.count("readings", [3, 4], F=0)
    m, k = ways.mass_and_spring(
        q, steps(20_000, 60_000, 1000), lambda m: round_between(14 * m, 36 * m), without=["delta_st"]
    )
    H = q.given("H", "m", steps(12, 28))
    dt = q.given("dt", "ms", steps(10, 20, 2), symbol=r"\Delta t")
    F = q.givens("F", "kN", steps(60, 240, 10), count, allow="zero")
    q.require(any(F), "some entry of 'F' must be more than zero")
    q.text(
        "A full water tank of mass {m} stands on a light tower of height {H=} and lateral stiffness {k}. A "
        "blast pushes the tank sideways. The table gives its force at intervals of {dt=}. The force "
        "varies linearly between these times, and is zero afterwards. "
        "Treat the blast as an impulse, and the tank as a point mass. Neglect damping, and the moment of the "
        "tank's weight."
    )
    times = [rf"${i}\,\Delta t$" if i > 1 else r"$\Delta t$" for i in range(1, count + 2)]
    q.figure(lambda: Table(("$t$", "0", *times), (("$F$", "0", *(each.text for each in F), "0"),)))
    points = [(i / (count + 1), float(each) / float(max(F))) for i, each in enumerate([0, *F, 0])]
    q.figure(lambda: _figure(m.label, k.label, H.label, points))

    q.note("The impulse is the area under the force. The trapezium rule gives it exactly.")
    I = q.step("I", dt * sum(F), "kN s", "impulse of the blast")
    omega_n = frequency(q, m, k)
    q.prefer((count + 1) * dt * omega_n < pi / 5, "the blast should last under a tenth of the natural period")
    q.note("The blast is over before the tank has moved far, so it only gives the tank a velocity, $I/m$.")
    x_max = q.step("x_max", I / (m * omega_n), "mm", "greatest sideways displacement of the tank")
    V = q.step("V", k * x_max, "kN", "greatest shear force at the base of the tower")
    M = q.step("M", V * H, "kN m", "greatest bending moment at the base of the tower")

    q.ask(I, 1)
    q.ask(x_max, 2)
    q.ask(V, 1)
    q.ask(M, 1)
    q.mistake(I, I / 2, "Only the first and last values are halved in the trapezium rule, and they are zero.")
    q.mistake(x_max, max(F) / k, "That is the static displacement. The blast is far too short to cause it.")
    q.mistake(V, max(F), "The tower feels only its own elastic force, $kx$, and not the force of the blast.")


def _figure(mass: str, spring: str, height: str, points: list[tuple[float, float]]) -> Figure:
    s, width = Sketch(), text_width(mass) + 16
    s.ground((0, 0), 60)
    s.rod((0, 0), (0, 66), spring, "left", thickness=6)
    s.block((0, 80), width, 28, mass)
    s.arrow((-width / 2 - 28, 80), (-width / 2, 80), "$F(t)$", "left", label_at="tail", width=1.3)
    s.dimension((width / 2, 0), (width / 2, 80), height, "right", 12)
    graph(s, width / 2 + 90, points, "$F$", "", [(points[1][0], r"$\Delta t$")])
    return s.figure("A tank on a tower, and a graph of the sideways force on it against time.")
