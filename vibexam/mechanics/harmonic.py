"""The steady response of one mass to harmonic forcing, at the frequency ratio r = omega / omega_n."""

from .elementary import atan2, sqrt


def magnification(r: float, zeta: float) -> float:
    """X / (F_0 / k).

    At resonance it is 1 / (2ζ):

    >>> magnification(r=1, zeta=0.125)
    4.0
    """
    return 1 / sqrt((1 - r**2) ** 2 + (2 * zeta * r) ** 2)


def phase(r: float, zeta: float) -> float:
    """The lag of the displacement behind the force, from 0 to pi.

    At resonance it is π/2, whatever the damping:

    >>> round(phase(r=1, zeta=0.3), 4)
    1.5708
    """
    return atan2(2 * zeta * r, 1 - r**2)


def transmissibility(r: float, zeta: float) -> float:
    """F_T / F_0 for a forced mass, and X / Y for a moving base.

    At r = √2 it is 1, whatever the damping:

    >>> round(transmissibility(r=sqrt(2), zeta=0.3), 9)
    1.0
    """
    return sqrt(1 + (2 * zeta * r) ** 2) / sqrt((1 - r**2) ** 2 + (2 * zeta * r) ** 2)


def base_phase(r: float, zeta: float) -> float:
    """The lag of the mass behind a base that carries both its spring and its damper, from 0 to pi.

    At resonance its tangent is 1 / (2ζ), so ζ = 0.5 gives π/4:

    >>> round(base_phase(r=1, zeta=0.5), 4)
    0.7854
    """
    return atan2(2 * zeta * r**3, 1 - r**2 + (2 * zeta * r) ** 2)


def relative_amplitude(r: float, zeta: float) -> float:
    """Z / Y for the motion relative to a moving base, and M X / (m e) for a rotating unbalance.

    Without damping it is r² / |1 - r²|:

    >>> relative_amplitude(r=3, zeta=0)
    1.125
    """
    return r**2 / sqrt((1 - r**2) ** 2 + (2 * zeta * r) ** 2)


def is_bounded(r: float, zeta: float) -> bool:
    """Whether there is a steady state: an undamped system at resonance has none.

    >>> is_bounded(r=1, zeta=0), is_bounded(r=1, zeta=0.1)
    (False, True)
    """
    return zeta > 0 or abs(float(r) - 1) > 1e-6
