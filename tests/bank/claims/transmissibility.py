"""What each statement of transmissibility-concepts claims, and each scaling factor, worked out."""

import numpy as np

from tests.references.concepts import one_mass
from tests.references.concepts.compare import close, falling, rising
from vibexam.mechanics import harmonic

CLAIMS = {
    r"At a frequency ratio of $\sqrt{2}$, the transmissibility is 1 for any viscous damping.": lambda: all(
        close(one_mass.tr(2**0.5, z), 1) for z in (0, 0.1, 1, 5)
    ),
    "The transmissibility curves for different damping ratios all cross at a frequency ratio of 1.": lambda: (
        close(one_mass.tr(1, 0.1), one_mass.tr(1, 0.3))
    ),
    "For any viscous damping, the transmissibility is below 1 only when the frequency ratio "
    r"exceeds $\sqrt{2}$.": lambda: all(
        np.array_equal(one_mass.tr(one_mass.R, z) < 1, np.sqrt(2) < one_mass.R) for z in (0.01, 0.3, 2)
    ),
    "With the forcing frequency 20 % above the natural frequency, a mounting passes on less "
    "force than is applied.": lambda: any(one_mass.tr(1.2, z) < 1 for z in (0, 0.1, 1, 10)),
    "With viscous damping, the transmissibility always peaks at a frequency ratio below 1.": lambda: all(
        one_mass.peak_of(one_mass.tr, z) < 1 for z in (*one_mass.ZETAS, 2)
    ),
    "With viscous damping, the transmissibility peaks at a frequency ratio of exactly 1.": lambda: close(
        one_mass.peak_of(one_mass.tr, 0.3), 1
    ),
    "More viscous damping moves the peak of the transmissibility curve to a higher frequency.": lambda: (
        rising(one_mass.peak_of(one_mass.tr, z) for z in one_mass.ZETAS)
    ),
    "At a frequency ratio of 3, more viscous damping raises the transmitted force.": lambda: rising(
        one_mass.tr(3, z) for z in (0, *one_mass.ZETAS, 2)
    ),
    "For a machine running at five times its natural frequency, a larger viscous damper lowers "
    "the force on the floor.": lambda: one_mass.tr(5, 0.3) < one_mass.tr(5, 0.1),
    "At a frequency ratio of 1, more viscous damping lowers the transmissibility.": lambda: falling(
        one_mass.tr(1, z) for z in (*one_mass.ZETAS, 2)
    ),
    "Enough viscous damping brings the transmissibility at resonance below 1.": lambda: any(
        one_mass.tr(1, z) < 1 for z in (0.5, 1, 10, 1000)
    ),
    "For one mass on a spring and damper, the force and the displacement transmissibilities are"
    " equal.": lambda: close(abs(one_mass.on_moving_base(one_mass.R, 0.2)), one_mass.tr(one_mass.R, 0.2)),
    "A mounting with a force transmissibility of 0.1 passes on 90 % of a floor motion of the "
    "same frequency.": lambda: close(abs(one_mass.on_moving_base(11**0.5, 0)), 0.9, 0.1),
    "Far below the natural frequency, nearly all of the applied force reaches the foundation.": lambda: all(
        close(one_mass.tr(0.01, z), 1) for z in one_mass.ZETAS
    ),
    "For an applied force of constant amplitude, the force that reaches the foundation"
    " tends to zero with the forcing frequency.": lambda: one_mass.tr(1e-4, 0.1) < 0.5,
    "For a machine already isolated by undamped springs, softer springs transmit less force.": lambda: (
        falling(one_mass.transmitted(2, k=k) for k in (1, 0.7, 0.2))
    ),
    "For a machine running far above resonance on undamped springs, slightly stiffer springs "
    "isolate better.": lambda: one_mass.transmitted(5, k=1.1) < one_mass.transmitted(5),
    "The static deflection and the forcing frequency fix the transmissibility of an undamped "
    "vertical mounting.": lambda: close(one_mass.transmitted(3, m=5, k=5), one_mass.transmitted(3)),
    r"For a machine that runs at over $\sqrt{2}$ times its natural frequency, adding mass"
    " on the same undamped springs raises the transmissibility.": lambda: (
        one_mass.transmitted(3, m=2) > one_mass.transmitted(3)
    ),
    "In steady harmonic motion, a spring and a viscous damper side by side exert forces on"
    " a fixed foundation that are 90° out of phase.": lambda: (
        abs(np.corrcoef(one_mass.free(until=4 * np.pi).x, one_mass.free(until=4 * np.pi).v)[0, 1]) < 1e-3
    ),
    "The amplitude of the transmitted force is the sum of the spring and damper force amplitudes.": lambda: (
        close(one_mass.tr(2, 0.2), (1 + 0.8) * one_mass.amplitude(2, 0.2))
    ),
    "Without damping, the transmissibility equals the ratio of the amplitude to $F_0/k$.": lambda: close(
        harmonic.transmissibility(2.5, 0), one_mass.amplitude(2.5, 0)
    ),
    "With viscous damping, the transmissibility is equal to the magnification factor at every "
    "frequency.": lambda: close(one_mass.tr(2, 0.2), one_mass.amplitude(2, 0.2)),
    "The transmissibility of a linear mounting does not depend on the size of the applied force.": lambda: (
        close(abs(np.linalg.solve([[1 - 9 + 0.6j]], [7]) * (1 + 0.6j)) / 7, harmonic.transmissibility(3, 0.1))
    ),
    "On undamped springs, the force transmitted by a rotating unbalance tends to zero at high "
    "speed.": lambda: 1e3**2 * one_mass.tr(1e3, 0) < 0.5,
    "A lightly damped mass stays almost still when its base vibrates far above its natural "
    "frequency.": lambda: abs(one_mass.on_moving_base(30, 0.05)) < 0.01,
    "Far above resonance, the motion of a mass relative to its vibrating base tends to zero.": lambda: (
        abs(one_mass.on_moving_base(100, 0.05) - 1) < 0.5
    ),
    "A seismic instrument that measures displacement needs a natural frequency well below the "
    "frequency measured.": lambda: (
        close(abs(one_mass.on_moving_base(20, 0.1) - 1), 1, 0.01)
        and abs(one_mass.on_moving_base(0.1, 0.1) - 1) < 0.02
    ),
    "An accelerometer needs a natural frequency well below the frequency measured.": lambda: close(
        abs(one_mass.on_moving_base(10, 0.1) - 1) / 10**2,
        abs(one_mass.on_moving_base(20, 0.1) - 1) / 20**2,
        0.2,
    ),
    "An undamped mounting that runs at a frequency ratio of 3 passes more than 10 % of the"
    " force to the floor.": lambda: one_mass.R[one_mass.tr(one_mass.R, 1e-9) <= 0.1].min() > 3,
    "At a frequency ratio of 2, an undamped mounting transmits a quarter of the applied force.": lambda: (
        close(one_mass.tr(2, 0), 0.25)
    ),
}

FACTORS = {
    "A machine on undamped springs runs at twice its natural frequency. Its speed is then "
    "doubled. By what factor is the transmissibility multiplied?": lambda: (
        one_mass.tr(4, 0) / one_mass.tr(2, 0)
    ),
    "The stiffness of a machine’s mounts is halved and its mass is doubled. Its speed is "
    "unchanged. By what factor is the frequency ratio multiplied?": lambda: (
        one_mass.omega_n() / one_mass.omega_n(2, 0.5)
    ),
    "An undamped vertical mounting must give the same transmissibility, below 1, at half the "
    "running speed. By what factor must its static deflection be multiplied?": lambda: (
        1
        / next(
            k
            for k in (4, 0.7071, 0.5, 0.25)
            if close(one_mass.transmitted(1.5, k=k), one_mass.transmitted(3))
        )
    ),
    "A machine on undamped springs runs at three times its natural frequency. The stiffness is "
    "then tripled. By what factor is the transmissibility multiplied?": lambda: (
        one_mass.transmitted(3, k=3) / one_mass.transmitted(3)
    ),
    r"A machine runs at $\sqrt{2}$ times its undamped natural frequency. The viscous damping of "
    "its mounts is doubled. By what factor is the transmitted force multiplied?": lambda: (
        one_mass.tr(2**0.5, 0.2) / one_mass.tr(2**0.5, 0.1)
    ),
}
