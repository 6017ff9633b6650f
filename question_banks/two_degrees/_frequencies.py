"""The frequency equation of two coordinates that are coupled through their stiffness alone."""

from vibexam.kit import Equation, Quantity, Worksheet, sqrt


def frequencies(
    q: Worksheet, m_1: Quantity, m_2: Quantity, K_11: Quantity, K_22: Quantity, coupling: Quantity
) -> tuple[Quantity, Quantity]:
    """The lower and the higher. The sign of the `coupling` stiffness does not matter."""
    first, second = (rf"({K.symbol} - {m.symbol}\omega^2)" for K, m in ((K_11, m_1), (K_22, m_2)))
    q.note(r"Free harmonic motion is possible only where the determinant of $[K] - \omega^2 [M]$ is zero.")
    q.show(Equation((f"{first}{second} - {coupling.symbol}^2", "0")))
    q.note(rf"Divided by ${m_1.symbol} {m_2.symbol}$, this is $\omega^4 - B\omega^2 + C = 0$.")
    B = q.step("B", K_11 / m_1 + K_22 / m_2, "s^-2", r"sum of the two values of $\omega^2$")
    C = q.step("C", (K_11 * K_22 - coupling**2) / (m_1 * m_2), "s^-4", "product of those values")
    # Beyond these limits the subtractions below would lose too many figures.
    share = 4 * float(C) / float(B) ** 2
    q.require(share > 1e-9, "the two natural frequencies must be within a factor of 60,000 of each other")
    q.require(share < 1 - 1e-8, "the two natural frequencies must differ")
    root = sqrt(B**2 - 4 * C)
    lower = q.step("omega_1", sqrt((B - root) / 2), "rad/s", "lower natural frequency")
    higher = q.step("omega_2", sqrt((B + root) / 2), "rad/s", "higher natural frequency")
    return lower, higher
