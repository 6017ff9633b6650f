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


def base_phase(r: float, zeta: float) -> float:
    """The lag of the mass behind a base that carries both its spring and its damper, from 0 to pi."""
    return atan2(2 * zeta * r**3, 1 - r**2 + (2 * zeta * r) ** 2)


def relative_amplitude(r: float, zeta: float) -> float:
    """Z / Y for the motion relative to a moving base, and M X / (m e) for a rotating unbalance."""
    return r**2 / sqrt((1 - r**2) ** 2 + (2 * zeta * r) ** 2)


def is_bounded(r: float, zeta: float) -> bool:
    """Whether there is a steady state: an undamped system at resonance has none."""
    return zeta > 0 or abs(float(r) - 1) > 1e-6
