from vibexam.figures import oscillator
from vibexam.kit import Worksheet, pi, sqrt, steps, template


@template("fan-mount", topic="own", title="A fan on springs", symbols={"m": "kg", "k": "N/m"})
def question(q: Worksheet) -> None:
    # Givens are drawn in the unit shown, and come back in SI.
    m = q.given("m", "kg", steps(20, 200, 2))
    k = q.given("k", "kN/m", steps(10, 250, 1), symbol="k_s", multiples=steps(1, 9))
    q.text("A fan of mass {m} stands on four like springs, each of stiffness {k}.")
    q.figure(lambda: oscillator(m.label, "$4k_s$"))

    # Write each formula once. It gives the key, the tolerance and the worked solution.
    k_eq = q.step("k_eq", 4 * k, "kN/m", "total stiffness")
    omega_n = q.step("omega_n", sqrt(k_eq / m), "rad/s", "natural frequency")
    f_n = q.step("f_n", omega_n / (2 * pi), "Hz", "number of cycles a second")

    q.ask(omega_n, marks=2)
    q.ask(f_n, marks=1)
    q.mistake(k_eq, k / 4, "The springs deflect alike, so they act in parallel, not in series.")
