from vibexam.figures import oscillator
from vibexam.kit import Worksheet, round_between, sqrt, steps, template


@template("damping-change", topic="damping", title="The same damper with another mass and spring", level=1)
def damping_change(q: Worksheet) -> None:
    c_c1 = q.given("c_c1", "N s/m", steps(200, 1800, 10), symbol="c_{c1}")
    a = q.given("mass_factor", "", [1.5, 2, 2.5, 3, 4], symbol="a")
    b = q.given("stiffness_factor", "", [1.2, 1.8, 5, 6, 8], symbol="b")
    c = q.given("c", "N s/m", round_between(0.45 * c_c1, 0.75 * c_c1))
    q.require(c < c_c1 * min(1, sqrt(a * b)), "'c' must be less than critical for both systems")
    q.text(
        "For a mass $m$ on a spring of stiffness $k$, the critical damping coefficient is {c_c1=}. A second "
        "system has {mass_factor} times that mass and {stiffness_factor} times that stiffness."
    )
    if any(q.wants(name, usual=True) for name in ("zeta_1", "zeta_2", "ratio")):
        q.text("Each system is fitted with a viscous damper of coefficient {c=}.")
    q.figure(lambda: oscillator(f"second system\n${a.text}m$", f"${b.text}k$", "$c$"))

    q.note(
        r"The critical damping is $2\sqrt{km}$, and the undamped natural frequency is $\sqrt{k/m}$. "
        "The mass is multiplied by {mass_factor=}, and the stiffness by {stiffness_factor=}."
    )
    c_c2 = q.step(
        "c_c2", c_c1 * sqrt(a * b), "N s/m", "second system's critical damping coefficient", symbol="c_{c2}"
    )
    zeta_1 = q.step("zeta_1", c / c_c1, "", "first system's damping ratio", within=(0, 1))
    zeta_2 = q.step("zeta_2", c / c_c2, "", "second system's damping ratio", within=(0, 1))
    ratio = q.step(
        "ratio",
        sqrt(b / a) * sqrt((1 - zeta_2**2) / (1 - zeta_1**2)),
        "",
        "second system's damped frequency divided by the first's",
        symbol="R",
    )

    q.ask(c_c2, 2)
    q.ask(zeta_2, 1)
    q.ask(ratio, 2)
    if a * b != 1:
        q.mistake(c_c2, c_c1 * a * b, "The critical damping goes as the square root of $km$.")
        q.mistake(ratio, sqrt(b / a), "That is the ratio of the undamped frequencies.")
    if a != 1:
        q.mistake(c_c2, c_c1 * sqrt(b / a), "The critical damping rises with the mass, unlike the frequency.")
