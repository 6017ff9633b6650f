"""What each statement of forced-vibration-concepts claims, and each scaling factor, worked out."""

import numpy as np

from tests.references.concepts import one_mass
from tests.references.concepts.compare import close, falling
from vibexam.mechanics import harmonic

CLAIMS = {
    "The steady response of a linear system to a harmonic force is always at the forcing "
    "frequency.": lambda: close(one_mass.forced(1.7, 0.2).frequency, 1.7),
    "The steady response of a damped system to any harmonic force is at the damped natural "
    "frequency.": lambda: close(one_mass.forced(1.7, 0.2).frequency, 0.96**0.5, 0.1),
    r"When the forcing frequency equals $\omega_n$, the displacement lags the force by 90° for "
    "any viscous damping.": lambda: all(close(one_mass.lag(1, z), 90) for z in (*one_mass.ZETAS, 3)),
    "Without damping, the steady displacement is in phase with the force at every forcing "
    "frequency.": lambda: close(one_mass.lag(2, 0), 0),
    "For a force of constant amplitude, light viscous damping puts the greatest displacement "
    r"just below $\omega_n$.": lambda: all(
        0.9 < one_mass.peak_of(one_mass.amplitude, z) < 1 for z in (0.05, 0.1, 0.2)
    ),
    "For a rotating unbalance, light viscous damping puts the greatest displacement at a speed "
    r"just below $\omega_n$.": lambda: one_mass.peak_of(one_mass.unbalance, 0.1) < 1,
    "Far above resonance, the amplitude due to a given force is set mainly by the mass.": lambda: all(
        close(abs(one_mass.response(100, 0.3, 2, k)), 1 / 2e4) for k in (1, 3)
    ),
    "The amplitude of a machine with a rotating unbalance tends to zero at very high speed.": lambda: (
        one_mass.unbalance(1000, 0.1) < 0.5
    ),
    "More viscous damping lowers the steady amplitude due to a given force at any non-zero "
    "frequency.": lambda: all(one_mass.amplitude(one_mass.R, 0.3) < one_mass.amplitude(one_mass.R, 0.1)),
    r"Above a frequency ratio of $\sqrt{2}$, more viscous damping raises the amplitude due to a "
    "given force.": lambda: one_mass.amplitude(3, 0.3) > one_mass.amplitude(3, 0.1),
    "Forced from rest at its natural frequency, an undamped system gains equal amplitude in "
    "each cycle.": lambda: close(np.diff(one_mass.forced(1, 0).peaks[:6]), np.pi, 0.01),
    "The steady-state amplitude of a damped linear system depends on its initial displacement "
    "and velocity.": lambda: (
        not close(one_mass.forced(1.7, 0.2, 5.0).peaks[-1], one_mass.forced(1.7, 0.2).peaks[-1])
    ),
    r"For $\zeta > 1/\sqrt{2}$, the magnification factor has no resonant peak.": lambda: all(
        falling(one_mass.amplitude(one_mass.R[50:], z)) for z in (0.71, 1, 3)
    ),
    "Far below resonance, the amplitude of a lightly damped system is set mainly by its damper.": lambda: (
        not close(one_mass.amplitude(0.01, 0.1), one_mass.amplitude(0.01, 0.5))
    ),
}

FACTORS = {
    "A system is forced at its undamped natural frequency. Its viscous damping is doubled. By "
    "what factor is the steady amplitude multiplied?": lambda: (
        one_mass.amplitude(1, 0.2) / one_mass.amplitude(1, 0.1)
    ),
    "The speed of an unbalanced rotor is tripled. By what factor is the unbalance force "
    "multiplied?": lambda: (
        harmonic.relative_amplitude(3, 0.1)
        / one_mass.amplitude(3, 0.1)
        / (harmonic.relative_amplitude(1, 0.1) / one_mass.amplitude(1, 0.1))
    ),
    "An undamped system is forced at half its natural frequency. The forcing frequency is then "
    "made four times as large, with the same force. By what factor is the amplitude multiplied?": lambda: (
        one_mass.amplitude(2, 0) / one_mass.amplitude(0.5, 0)
    ),
    "A mass is forced very far above resonance. The forcing frequency is doubled, with the same"
    " force. By about what factor is the amplitude multiplied?": lambda: (
        one_mass.amplitude(200, 0.1) / one_mass.amplitude(100, 0.1)
    ),
}
