from vibexam.kit import Worksheet, atan2, cos, pi, sin, sqrt, steps, template, ways

from ._figures import names, shaft
from ._vectors import IN_A_TURN, SAME_SIDE, angles, ask_mass, opposite, resultant, turned


@template("balancing-two-planes", topic="balancing", title="Balancing a rotor in two planes", level=3)
def balancing_two_planes(q: Worksheet) -> None:
    n = q.count("n", [3], least=2, m=0, W=0, r=0, theta=0, z=0)
    m = ways.masses(q, steps(4, 20), n)
    r = q.givens("r", "mm", steps(60, 160, 10), n)
    theta = angles(q, n)
    d = q.given("d", "m", steps(0.8, 1.4, 0.1))
    places = steps(0.1, max(float(d) - 0.1, 0.1 * n), 0.1)
    z = q.givens("z", "m", places, n, allow="any", increasing=not q.pinned_size("z"))
    r_A = q.given("r_A", "mm", steps(150, 250, 10))
    r_B = q.given("r_B", "mm", steps(150, 250, 10))
    q.text(
        "A rigid shaft carries masses {m=}, at radii {r=}. Their angles are {theta=}, anticlockwise from a "
        "line marked on the shaft, and their planes lie {z=} to the right of a plane A. Plane B is {d=} to "
        "the right of A. The shaft is to be balanced completely by adding one mass in A, at a radius of "
        "{r_A=}, and one in B, at a radius of {r_B=}."
    )
    q.figure(lambda: shaft(names(m), z, [(0, "A", False), (d, "B", False)], (r, theta)))

    each = q.step("mr", [a * b for a, b in zip(m, r, strict=True)], "kg m", "unbalances", symbol="U")
    q.heading("Moments about plane A")
    q.note("The mass in A has no moment about A, so the mass in B must cancel the moments of the others.")
    moments = q.step("mrz", [a * b for a, b in zip(each, z, strict=True)], "kg m^2", "moments", symbol="C")
    C = resultant(q, "C", moments, theta, "kg m^2", "resultant moment about A")
    q.require(C.size > 1e-9 * max(each) * d, "plane B must need a mass")
    m_B = q.step("m_B", C.size / (r_B * d), "kg", "balance mass in plane B")
    ask_mass(q, m_B, "B", 3, "balance mass in plane B")
    theta_B = opposite(q, "theta_B", C, "angle of the mass in B")
    q.ask(theta_B, 1, rf"Find $\theta_B$, the angle of the mass in B, anticlockwise, {IN_A_TURN}.")

    q.heading("Forces")
    q.note("The mass in A must cancel all the other unbalances, with that of the mass in B.")
    U_B = q.step("U_B", m_B * r_B, "kg m", "unbalance of the mass in B")
    U = resultant(q, "U", [*each, U_B], [*theta, theta_B], "kg m", "unbalance that is left")
    q.require(U.size > 1e-9 * max(each), "plane A must need a mass")
    m_A = q.step("m_A", U.size / r_A, "kg", "balance mass in plane A")
    ask_mass(q, m_A, "A", 3, "balance mass in plane A")
    theta_A = opposite(q, "theta_A", U, "angle of the mass in A")
    q.ask(theta_A, 1, rf"Find $\theta_A$, the angle of the mass in A, anticlockwise, {IN_A_TURN}.")

    about_B = [(u * (d - at), angle) for u, at, angle in zip(each, z, theta, strict=True)]
    x, y = (sum(size * part(angle) for size, angle in about_B) for part in (cos, sin))
    q.route(m_A, sqrt(x**2 + y**2) / (r_A * d))
    if 1e-3 < theta_A < 2 * pi - 1e-3:
        q.route(theta_A, pi + atan2(y, x))
    q.mistake(theta_B, turned(theta_B), SAME_SIDE)
    q.mistake(theta_A, turned(theta_A), SAME_SIDE)
    q.mistake(U_B, 0, "The mass added in B pulls on the shaft too. Count it among the forces.")
