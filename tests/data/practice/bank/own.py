"""An invented template for the tests of practice."""

from vibexam.kit import Worksheet, pi, sqrt, steps, template


@template(
    "own-spring", topic="own-springs", title="A <b>spring</b>", level=1, symbols={"m": "kg", "k": "N/m"}
)
def spring(q: Worksheet) -> None:
    m = q.given("m", "kg", steps(2, 200, 1), multiples=(2, 3))
    k = q.given("k", "N/m", steps(1000, 90000, 100), multiples=(5, 7))
    q.text("A mass of {m} hangs from a spring of stiffness {k}.")
    omega_n = q.step("omega_n", sqrt(k / m), "rad/s", "natural frequency")
    q.ask(omega_n, marks=2)
    q.ask(q.step("f_n", omega_n / (2 * pi), "Hz", "frequency in cycles"), marks=1)
    q.mistake(omega_n, sqrt(m / k), "The stiffness goes on top.")
