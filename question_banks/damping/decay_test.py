from vibexam.kit import Worksheet, log, pi, round_between, sqrt, steps, template, ways
from vibexam.mechanics.damping import ratio_from_decrement

from ._system import EXACTLY, critical, cycle_count, cycles, decay_record, decrement_mistakes


@template("decay-test", topic="damping", title="Stiffness and damping from a decay test", level=2)
def decay_test(q: Worksheet) -> None:
    m = ways.mass(q, steps(10, 200, 5))
    ratio = q.given("ratio", "", steps(0.1, 0.5, 0.02), symbol=r"\frac{x_n}{x_0}")
    n = cycle_count(q, steps(3, 8))
    t = q.given("t", "s", round_between(n / 10, n / 2))
    q.require(ratio < 1, "the vibration decays, so 'ratio' must be less than 1")
    q.text(
        "To test its mounts, a pump of mass {m} is set vibrating freely on them. It makes {cycles} in {t}, "
        "and in that time the height of its peaks falls from $x_0$ to $x_n$, where $x_n/x_0$ is {ratio}. "
        + EXACTLY,
        cycles=cycles(n),
    )
    q.figure(lambda: decay_record(delta, n))

    f_d = q.step("f_d", n / t, "Hz", "frequency of the damped vibration in hertz")
    delta = q.step("delta", -log(ratio) / n, "", "logarithmic decrement")
    zeta = q.step("zeta", ratio_from_decrement(delta), "", "damping ratio", within=(0, 1))
    q.note("The test shows the damped frequency, but the stiffness follows from the undamped one.")
    f_n = q.step("f_n", f_d / sqrt(1 - zeta**2), "Hz", "undamped natural frequency")
    k = q.step("k", m * (2 * pi * f_n) ** 2, "kN/m", "total stiffness of the mounts")
    c_c = critical(q, m, k)
    c = q.step("c", zeta * c_c, "N s/m", "total damping coefficient of the mounts")

    q.ask(f_d, marks=1)
    q.ask(zeta, marks=2)
    q.ask(k, marks=2)
    q.ask(c, marks=1)
    decrement_mistakes(q, delta, n)
    q.mistake(k, m * f_n**2, r"In $k = m\omega_n^2$ the frequency must be in rad/s, not Hz.")
