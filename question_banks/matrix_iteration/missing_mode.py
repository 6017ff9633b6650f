from vibexam.figures import mode_shapes
from vibexam.kit import Equation, Worksheet, steps, template, ways


@template("missing-mode", topic="matrix-iteration", title="Mode shapes from orthogonality")
def missing_mode(q: Worksheet) -> None:
    m = ways.masses(q, steps(10, 60, 5), 3)
    a_2 = q.given("a_2", "", steps(1.5, 2.2, 0.1), allow="any")
    a_3 = q.given("a_3", "", steps(2.4, 3.4, 0.1), allow="any")
    b_2 = q.given("b_2", "", steps(0.3, 0.9, 0.1), allow="any")
    q.require(a_3 != 0, "'a_3' must not be zero, or orthogonality says nothing about b_3")
    q.text(
        "A mast, fixed at its base, is modelled as three swaying masses. From the bottom up, they are {m=}. "
        "A vibration test gives its first mode shape as $(1, a_2, a_3)$, with {a_2=} and {a_3=}. The second "
        "is $(1, b_2, b_3)$, with {b_2=}, but the sensor on $m_3$ failed. The stiffnesses are not known."
    )

    q.note("Any two different modes are orthogonal with respect to the mass matrix, which is diagonal here.")
    q.show(Equation(("m_1 + m_2 a_2 b_2 + m_3 a_3 b_3", "0")))
    b_3 = q.step("b_3", -(m[0] + m[1] * a_2 * b_2) / (m[2] * a_3), "", "missing entry of the second mode")
    q.note("The third mode, $(1, c_2, c_3)$, is orthogonal to both, which gives two equations.")
    q.show(Equation(("m_2 a_2 c_2 + m_3 a_3 c_3", "m_2 b_2 c_2 + m_3 b_3 c_3", "-m_1")))
    determinant = q.step("Delta", a_2 * b_3 - a_3 * b_2, "", "determinant of the known amplitudes")
    q.require(abs(determinant) > 1e-9, "the first mass must move in the third mode")
    c_2 = q.step("c_2", m[0] * (a_3 - b_3) / (m[1] * determinant), "", "second entry of the third mode")
    c_3 = q.step("c_3", m[0] * (b_2 - a_2) / (m[2] * determinant), "", "last entry of the third mode")
    mode = q.step("mode_3", [1, c_2, c_3], "", "third mode shape", symbol=r"\{X\}_3", mode=True)
    M_3 = q.step("M_3", m[0] + m[1] * c_2**2 + m[2] * c_3**2, "kg", "generalised mass of the third mode")
    modes: list[list[float]] = [[1, a_2, a_3], [1, b_2, b_3], [1, c_2, c_3]]
    titles = ["Mode 1", "Mode 2", "Mode 3"]
    q.show(lambda: mode_shapes(modes, titles=titles, stations=["$m_1$", "$m_2$", "$m_3$"]))

    q.ask(b_3, marks=2)
    q.ask(mode, 3, "Find the third mode shape, $(1, c_2, c_3)$.")
    q.ask(
        M_3,
        1,
        r"Find $M_3 = \{X\}_3^T [M] \{X\}_3$, the generalised mass of the third mode, "
        r"where $\{X\}_3 = (1, c_2, c_3)$.",
    )
    unweighted = "Modes are orthogonal with respect to the mass matrix: weight each product by its mass."
    q.mistake(b_3, -(1 + a_2 * b_2) / a_3, unweighted)
    q.mistake(b_3, -b_3, "The weighted products must add up to zero, so one of them has the opposite sign.")
    q.mistake(M_3, sum(m), "That is the total mass. Weight each mass by the square of its amplitude.")
