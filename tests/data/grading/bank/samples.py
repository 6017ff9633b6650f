"""Invented templates, small and quick, for the tests of grading."""

from vibexam.kit import Worksheet, pi, sqrt, steps, template


@template("sample-spring", topic="free-vibration")
def spring(q: Worksheet) -> None:
    m = q.given("m", "kg", steps(2, 200, 1))
    k = q.given("k", "N/m", steps(1000, 90000, 100))
    q.text("A mass of {m} hangs from a spring of stiffness {k}.")
    omega_n = q.step("omega_n", sqrt(k / m), "rad/s", "natural frequency")
    q.ask(omega_n, marks=2)
    q.ask(q.step("f_n", omega_n / (2 * pi), "Hz", "natural frequency"), marks=1)
    q.mistake(omega_n, sqrt(k / (m * 9.81)), "Use the mass, not the weight.")


@template("sample-wire", topic="free-vibration")
def wire(q: Worksheet) -> None:
    metal, E = q.pick("metal", [("steel", 200e9), ("brass", 100e9), ("aluminium", 70e9)])
    A = q.given("A", "mm^2", steps(2, 90, 1))
    L = q.given("L", "m", steps(0.5, 9, 0.1))
    q.text("A {metal} wire has an area of {A} and a length of {L}.", metal=metal)
    k = q.step("k", E * A / L, "kN/m", "stiffness")
    q.prefer(k > 1e6, "a stiff wire")
    q.ask(k, marks=3)


@template("sample-concept", topic="damping")
def concept(q: Worksheet) -> None:
    wrong = {"The mass": "Mass stores energy.", "The spring": "A spring stores energy.", "Gravity": ""}
    q.ask_choice("loss", "What dissipates energy?", {"The damper": ""}, wrong, marks=2)


@template("sample-essay", topic="damping")
def essay(q: Worksheet) -> None:
    q.ask_written("essay", "Explain resonance.", [("Names the cause.", 2), ("Sketches the curve.", 3)])


@template("sample-lever", topic="free-vibration")
def lever(q: Worksheet) -> None:
    F = q.given("F", "N", steps(5, 8, 1))
    q.text("A lever doubles a force of {F}.")
    P = q.step("P", 2 * F, "N", "force")
    q.ask(P, marks=1)
    q.mistake(P, 3 * F, "Measure from the pivot.")
