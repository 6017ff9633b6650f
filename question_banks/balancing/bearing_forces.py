from vibexam.kit import Worksheet, cos, pi, sin, sqrt, steps, template, ways

from ._figures import names, shaft
from ._vectors import AS_NUMBERS, IN_A_TURN, QUADRANT, angle_step, angles, direction, resultant, turned


@template("bearing-forces", topic="balancing", title="Bearing forces of an unbalanced shaft")
def bearing_forces(q: Worksheet) -> None:
    n = q.count("n", [2, 3], m=0, W=0, e=0, theta=0, z=0)
    m = ways.masses(q, steps(20, 90, 5), n)
    e = q.givens("e", "mm", steps(0.4, 2, 0.1), n)
    theta = angles(q, n)
    L = q.given("L", "m", steps(1.2, 2.4, 0.2))
    places = steps(0.2, max(float(L) - 0.2, 0.2 * n), 0.2)
    z = q.givens("z", "m", places, n, allow="any", increasing=not q.pinned_size("z"))
    omega = q.given("omega", "rpm", steps(400, 1200, 20))
    discs = "discs of masses {m=}, at" if n > 1 else "a disc of mass {m=}, at"
    centres = "Their centres of mass lie" if n > 1 else "Its centre of mass lies"
    q.text(
        "A rigid shaft turns at {omega} in bearings A and B, which are {L=} apart. It carries "
        f"{discs} {{z=}} to the right of A. {centres} {{e=}} off the axis, at {{theta=}}, anticlockwise "
        "from a line marked on the shaft. Leave out the steady forces due to gravity."
    )
    q.figure(lambda: shaft(names(m), z, [(0, "A", True), (L, "B", True)], (e, theta)))

    F = q.step("F", [a * b * omega**2 for a, b in zip(m, e, strict=True)], "N", "rotating forces")
    q.note("By moments about each bearing in turn, a force is shared between them like a load on a beam.")
    on_B = q.step("B", [f * at / L for f, at in zip(F, z, strict=True)], "N", "shares at B")
    F_B = resultant(q, "F_B", on_B, theta, "N", "size of the rotating force on bearing B")
    q.require(F_B.size > 1e-9 * max(F), "bearing B must carry a rotating force")
    q.note(f"The force on B turns with the shaft. {QUADRANT}")
    formula = rf"\tan^{{-1}}\left(\frac{{{F_B.y.symbol}}}{{{F_B.x.symbol}}}\right)"
    theta_B = angle_step(q, "theta_B", direction(F_B.x, F_B.y), "angle of the force on B", formula)
    on_A = q.step("A", [f * (L - at) / L for f, at in zip(F, z, strict=True)], "N", "shares at A")
    F_A = resultant(q, "F_A", on_A, theta, "N", "size of the rotating force on bearing A")

    x, y = (sum(f * part(angle) for f, angle in zip(F, theta, strict=True)) for part in (cos, sin))
    if F_A.size > 1e-6 * max(F):
        q.route(F_A.size, sqrt((x - F_B.size * cos(theta_B)) ** 2 + (y - F_B.size * sin(theta_B)) ** 2))
    q.ask(F, 1, "Find $F$, the size of the rotating force due to each disc, in the order given.")
    q.ask(F_B.size, marks=3)
    q.ask(
        theta_B,
        1,
        r"Find $\theta_B$, the angle of the force that the shaft exerts on bearing B, anticlockwise from "
        f"the marked line, {IN_A_TURN}.",
    )
    q.ask(F_A.size, marks=2)
    q.mistake(omega, omega * 60 / (2 * pi), "The speed must be in rad/s, not rpm.")
    q.mistake(theta_B, turned(theta_B), "That is the bearing's reaction on the shaft, which is opposite.")
    if (total := sum(map(abs, on_B))) > 1.1 * F_B.size:
        q.mistake(F_B.size, total, AS_NUMBERS)
