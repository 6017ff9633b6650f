from vibexam.kit import Quantity, Worksheet, acos, pi, round_between, steps, template, ways

from ._figures import names, polygon, shaft
from ._vectors import IN_A_TURN, SAME_SIDE, ask_mass, opposite, resultant, turned


@template("balancing-angles", topic="balancing", title="Setting the angles of masses for balance", level=3)
def balancing_angles(q: Worksheet) -> None:
    """The three masses leave a force in plane A, which holds a fourth mass or a bearing."""
    fitting = [kind for kind, name in (("mass", "r_A"), ("bearing", "omega")) if q.sets(name)]
    bearing = q.choice("plane_A", ["mass", "bearing"], fitting) == "bearing"
    m = ways.masses(q, steps(60, 100, 5) if bearing else steps(6, 10, 0.5), 3)
    r = q.givens("r", "mm", steps(3, 5, 0.5) if bearing else steps(120, 180, 10), 3)
    z, spaced = _planes(q)
    carried = f"masses {{m=}}, with their centres at radii {{r=}}. {spaced}"
    if bearing:
        L = q.given("L", "m", round_between(1.2 * z[-1], 1.5 * z[-1]))
        omega = q.given("omega", "rpm", steps(150, 400, 10))
        q.text(
            "A rigid shaft turns at {omega} in bearings A and B, which are {L=} apart. It carries "
            f"{carried} Their angles are to be set so that there is no rotating force on bearing B."
        )
        q.figure(lambda: shaft(names(m), z, [(0, "A", True), (L, "B", True)]))
    else:
        r_A = q.given("r_A", "mm", steps(80, 160, 10))
        q.text(
            "A rigid shaft carries an unknown mass $m_A$ in a plane A, at a radius of {r_A=}. It also "
            f"carries {carried} The angles of all four are to be set so that the shaft is in complete "
            f"balance."
        )
        q.figure(lambda: shaft(names(m), z, [(0, "A", False)]))
    q.text(
        "Measure angles anticlockwise from $m_1$. There are two solutions, which are mirror images: take the "
        "one in which the angle of $m_2$ is less than 180°."
    )

    each = q.step("mr", [a * b for a, b in zip(m, r, strict=True)], "kg m", "unbalances", symbol="U")
    C = q.step("C", [a * b for a, b in zip(each, z, strict=True)], "kg m^2", "moments about A")
    q.require(2 * max(C) < sum(C), "each mass's moment about A must be less than the other two together")
    q.note("Nothing else has a moment about A, so these three close a triangle. Use the cosine rule.")
    between_1_2 = acos((C[2] ** 2 - C[0] ** 2 - C[1] ** 2) / (2 * C[0] * C[1]))
    theta_2 = q.step("theta_2", between_1_2, "deg", "angle of $m_2$", within=(0, 180))
    between_1_3 = acos((C[1] ** 2 - C[0] ** 2 - C[2] ** 2) / (2 * C[0] * C[2]))
    theta_3 = q.step("theta_3", 2 * pi - between_1_3, "deg", "angle of $m_3$", within=(0, 360))
    q.show(lambda: polygon(C, [0, theta_2, theta_3]))
    q.ask(theta_2, marks=3)
    q.ask(theta_3, 2, rf"Find $\theta_3$, the angle of $m_3$, {IN_A_TURN}.")
    q.mistake(
        theta_3, between_1_3, "To close the triangle, $m_3$ lies on the other side of $m_1$ from $m_2$."
    )
    if abs(float(theta_2) - pi / 2) > 0.1:
        q.mistake(theta_2, pi - theta_2, "That is the triangle's inner angle. Turn through its supplement.")

    q.note("The moments balance, but the forces do not. Add the unbalances at those angles.")
    U = resultant(q, "U", each, [0, theta_2, theta_3], "kg m", "resultant unbalance")
    if bearing:
        q.ask(q.step("F_A", U.size * omega**2, "N", "size of the rotating force on bearing A"), marks=3)
        q.mistake(omega, omega * 60 / (2 * pi), "The speed must be in rad/s, not rpm.")
        return
    ask_mass(q, q.step("m_A", U.size / r_A, "kg", "mass in plane A"), "A", 3, "mass in plane A")
    theta_A = opposite(q, "theta_A", U, "angle of the mass in A")
    q.ask(theta_A, 1, rf"Find $\theta_A$, the angle of the mass in A, {IN_A_TURN}.")
    q.mistake(theta_A, turned(theta_A), SAME_SIDE)


def _planes(q: Worksheet) -> tuple[list[Quantity], str]:
    """Their distances from A, given one by one or by an equal spacing `s`; and the sentence for them."""
    if q.choice("z_as", ["z", "s"], ["s" if q.sets("s") else "z"]) == "s":
        s = q.given("s", "m", steps(0.3, 0.8, 0.05))
        z = q.step("z", [s, 2 * s, 3 * s], "m", "distances from A")
        for each, caption in zip(z, ["$s$", "$2s$", "$3s$"], strict=True):
            each.caption = caption
        return z, "Their planes follow A in that order, at equal intervals of {s=}."
    z = q.givens("z", "m", steps(0.3, 1.2, 0.15), 3, increasing=not q.pinned_size("z"))
    return z, "Their planes lie {z=} to the right of A."
