from vibexam.figures import mode_shapes
from vibexam.kit import Equation, Worksheet, sqrt, steps, template, ways
from vibexam.mechanics.chains import EXTRA_SPRINGS, Ends

from .._chains import describe_masses, pinned_size
from .._frequencies import frequencies

ENDS: list[Ends] = ["fixed-free", "fixed-fixed"]


@template(
    "two-mass-modes", topic="two-degrees", title="Modes of a two-mass system", symbols={"m": "kg", "k": "N/m"}
)
def two_mass_modes(q: Worksheet) -> None:
    ends = q.choice("ends", ENDS, [each for each in ENDS if 2 + EXTRA_SPRINGS[each] == pinned_size(q, "k")])
    m = ways.masses(q, steps(4, 20), 2, multiples=steps(1, 5))
    k = ways.stiffnesses(q, steps(6, 24), 2 + EXTRA_SPRINGS[ends], multiples=steps(1, 5))
    describe_masses(q, m, k, ends)
    q.text("The amplitudes of the masses, $X_1$ and $X_2$, are both positive to the right.")

    q.show(Equation((r"m_1 \ddot{x}_1 + K_{11} x_1 - k_2 x_2", "0"), "Equations of motion"))
    q.show(Equation((r"m_2 \ddot{x}_2 - k_2 x_1 + K_{22} x_2", "0")))
    K_11 = q.step("K_11", k[0] + k[1], "kN/m", "direct stiffness at $m_1$")
    K_22 = q.step("K_22", sum(k[1:]), "kN/m", "direct stiffness at $m_2$")
    omegas = frequencies(q, m[0], m[1], K_11, K_22, k[1])
    q.require(
        k[1] > 1e-6 * float(m[0]) * float(omegas[1]) ** 2,
        "the second spring must be stiff enough to couple the masses",
    )
    q.note("The first equation of motion then gives the ratio $r = X_2/X_1$ in each mode.")
    ratios = [
        q.step(f"r_{i}", (K_11 - m[0] * omega**2) / k[1], "", f"amplitude ratio in the {which} mode")
        for i, which, omega in zip((1, 2), ("lower", "higher"), omegas, strict=True)
    ]
    modes = [
        q.step(f"mode_{i}", [1, r], "", f"shape of mode {i}", symbol=rf"\{{X\}}_{i}", mode=True, show=False)
        for i, r in enumerate(ratios, 1)
    ]
    q.show(lambda: mode_shapes(modes, ends, titles=["Mode 1", "Mode 2"], stations=["$m_1$", "$m_2$"]))

    q.ask(omegas[0], marks=2)
    q.ask(omegas[1], marks=2)
    q.ask(modes[0], 1, "From the equation of motion of $m_1$, find the lower mode shape, $(1, X_2/X_1)$.")
    q.ask(modes[1], 1, "From the equation of motion of $m_1$, find the higher mode shape, $(1, X_2/X_1)$.")
    alone = min(sqrt(K_11 / m[0]), sqrt(K_22 / m[1]))
    q.mistake(omegas[0], alone, "That holds the other mass still. The spring $k_2$ couples the two.")
    q.mistake(ratios[1], -ratios[1], "In the higher mode the masses move in opposite directions.")
    if abs(float(ratios[0]) - 1) > 0.2:
        q.mistake(ratios[0], 1 / ratios[0], "That is $X_1/X_2$: the ratio is upside down.")
