"""The frequency equation of two coordinates coupled through their stiffness; a chain's modes."""

from collections.abc import Sequence

from vibexam.kit import Equation, Quantity, Worksheet, natural_modes, pi, sqrt
from vibexam.mechanics.chains import Ends, padded

from ._chains import ordinal

Modes = tuple[list[Quantity], list[list[Quantity]]]  # the frequencies, and a shape for each
UNCOUPLED = "That holds the other mass still. The two are coupled, and move together."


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
    for i, omega, which in (1, lower, "lower"), (2, higher, "higher"):
        q.step(
            f"f_{i}", omega / (2 * pi), "Hz", f"{which} natural frequency in hertz", show=q.wants(f"f_{i}")
        )
    return lower, higher


def chain_modes(
    q: Worksheet, m: Sequence[Quantity], k: Sequence[Quantity], ends: Ends, told: bool = False
) -> Modes:
    """The steps `omega_i` and `mode_i`: worked by hand for two masses and a wall, and otherwise stated.

    The first shape's band allows for either equation of motion, unless the student is `told` which.
    """
    if len(m) == 2 and ends != "free-free":
        return _two_modes(q, m, k, ends, told)
    q.note(r"The roots of $\det([K] - \omega^2 [M]) = 0$, and their modes, are found numerically.")
    return solved_modes(q, m, k, ends, show=True)


def solved_modes(
    q: Worksheet, m: Sequence[Quantity], k: Sequence[Quantity], ends: Ends, show: bool = False
) -> Modes:
    """The same steps with no working. A free chain's first mode is its rigid-body motion."""
    roots, shapes = natural_modes(m, k, ends)
    if ends == "free-free":
        roots, shapes = [0.0, *roots], [[1.0] * len(m), *shapes]
    omegas, modes = [], []
    for i, (root, shape) in enumerate(zip(roots, shapes, strict=True), 1):
        title = f"{ordinal(i)} natural frequency"
        omegas.append(q.step(f"omega_{i}", root, "rad/s", title, formula="", show=show))
        modes.append(_mode(q, i, shape, show))
    return omegas, modes


def _two_modes(q: Worksheet, m: Sequence[Quantity], k: Sequence[Quantity], ends: Ends, told: bool) -> Modes:
    springs = padded(k, ends)
    K_11 = q.step("K_11", springs[0] + springs[1], k[0].unit, "direct stiffness at $m_1$")
    K_22 = q.step("K_22", springs[1] + springs[2], k[0].unit, "direct stiffness at $m_2$")
    omegas = frequencies(q, m[0], m[1], K_11, K_22, k[1])
    q.require(k[1] > 1e-6 * float(max(m)) * float(omegas[1]) ** 2, "the masses must be coupled more stiffly")
    q.note("Either equation of motion gives the ratio $r = X_2/X_1$. These two suffer less from rounding.")
    r_1 = q.step("r_1", (K_11 - m[0] * omegas[0] ** 2) / k[1], "", "amplitude ratio in the first mode")
    r_2 = q.step("r_2", k[1] / (K_22 - m[1] * omegas[1] ** 2), "", "amplitude ratio in the second mode")
    if not told and r_1 < 100:  # beyond that, this route cancels to nothing
        q.route(r_1, k[1] / (K_22 - m[1] * omegas[0] ** 2))
    modes = [_mode(q, i, [1, r], show=False) for i, r in ((1, r_1), (2, r_2))]
    q.mistake(omegas[0], min(sqrt(K_11 / m[0]), sqrt(K_22 / m[1])), UNCOUPLED)
    return list(omegas), modes


def _mode(q: Worksheet, i: int, shape: Sequence[float], show: bool) -> list[Quantity]:
    title = f"{ordinal(i)} mode shape"
    return q.step(f"mode_{i}", shape, "", title, symbol=rf"X_{{{i}}}", mode=True, show=show)
