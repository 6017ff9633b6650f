"""The steady response of one mass to harmonic forcing, at the frequency ratio r = omega / omega_n."""

from .elementary import atan2, sqrt


def magnification(r: float, zeta: float) -> float:
    """X / (F_0 / k)."""
    return 1 / sqrt((1 - r**2) ** 2 + (2 * zeta * r) ** 2)


def phase(r: float, zeta: float) -> float:
    """The lag of the displacement behind the force, from 0 to pi."""
    return atan2(2 * zeta * r, 1 - r**2)


def transmissibility(r: float, zeta: float) -> float:
    """F_T / F_0 for a forced mass, and X / Y for a moving base."""
    return sqrt(1 + (2 * zeta * r) ** 2) / sqrt((1 - r**2) ** 2 + (2 * zeta * r) ** 2)
