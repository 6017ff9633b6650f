from vibexam.kit import Worksheet, sqrt, steps, template


@template("door-closer", topic="damping", title="A door closer")
def door_closer(q: Worksheet) -> None:
    m = q.given("m", "kg", steps(20, 60))
    b = q.given("b", "mm", steps(700, 1100, 10))
    k_t = q.given("k_t", "N m/rad", steps(8, 30))
    q.text("A uniform door of mass {m} and width {b} is closed by a torsion spring of stiffness {k_t}.")

    J = q.step("J", m * b**2 / 3, "kg m^2", "moment of inertia about the hinge")
    omega_n = q.step("omega_n", sqrt(k_t / J), "rad/s", "undamped natural frequency")
    c_c = q.step("c_c", 2 * J * omega_n, "N m s/rad", "critical damping coefficient")

    q.ask(omega_n, marks=2)
    q.ask(c_c, marks=1)
    q.mistake(J, m * b**2 / 12, "The door turns about its edge, not its centre.")
