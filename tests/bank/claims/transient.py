"""What each statement of transient-concepts claims, and each scaling factor, from simulated motions.

Time is in natural periods, and displacement in static deflections, of the system with m = k = 1.
"""

import numpy as np
from scipy.signal import cont2discrete, lfilter

from tests.references.concepts.compare import close, falling

DT = 1 / 1200
t = DT * (np.arange(6000) + 0.5)
step = np.ones_like(t)


def rectangle(t_d):
    return 1.0 * (t < t_d)


def triangle(t_d):
    return np.interp(t, [0, t_d / 2, t_d], [0, 1, 0])


def ramp(t_r):
    return np.minimum(t / t_r, 1)


def motion(force, zeta=0, m=1, k=1):
    top, bottom, _ = cont2discrete(([1], [m, 2 * zeta, k]), 2 * np.pi * DT)
    return lfilter(top[0], bottom, force)


def peak(force, zeta=0, **system):
    return motion(force, zeta, **system).max()


def first_peak(x):
    return DT * np.argmax(np.diff(x) < 0)


def left(force):
    """The amplitude of the vibration in the last period."""
    return np.ptp(motion(force)[-1200:]) / 2


CLAIMS = {
    "A sudden constant force on an undamped mass at rest gives a peak of twice the static "
    "deflection.": lambda: close(peak(step), 2),
    "A rectangular pulse, however short, moves an undamped mass at least as far as a steady "
    "force of its size.": lambda: peak(rectangle(0.05)) >= 1,
    "More damping always reduces the overshoot of an underdamped mass under a suddenly applied "
    "force.": lambda: falling(peak(step, zeta) for zeta in (0.05, 0.2, 0.5, 0.8)),
    "A critically damped mass overshoots once when a constant force is suddenly applied to it "
    "at rest.": lambda: peak(step, 1) > 1.001,
    "Where a viscously damped mass finally rests under a constant force does not depend on the "
    "damping.": lambda: close([motion(step, zeta)[-1] for zeta in (0.4, 0.7, 1)], 1),
    "Under a suddenly applied constant force, viscous damping makes the first peak come at an "
    "earlier time.": lambda: motion(step, 0.5).argmax() < motion(step, 0.05).argmax(),
    "Very short pulses of equal area give almost the same peak displacement, whatever their "
    "shapes.": lambda: close(peak(rectangle(0.02)), peak(triangle(0.04)), 0.01),
    "Very short pulses with the same greatest force give almost the same peak displacement.": lambda: close(
        peak(rectangle(0.02)), peak(rectangle(0.06)), 0.2
    ),
    "The peak due to a rectangular pulse of a quarter natural period comes after the pulse.": lambda: (
        t[motion(rectangle(0.25), 0.01).argmax()] > 0.26
    ),
    "The greatest displacement of a mass due to a pulse always occurs while the force is still "
    "acting.": lambda: all(t[motion(rectangle(t_d), 0.01).argmax()] <= t_d for t_d in (0.2, 0.8)),
    "A force that rises steadily for exactly one natural period, and stays, leaves no vibration.": lambda: (
        left(ramp(1)) < 1e-3
    ),
    "Lengthening the rise time of a force always reduces the vibration that it leaves.": lambda: falling(
        left(ramp(t_r)) for t_r in (0.5, 1, 1.5)
    ),
    "A rectangular pulse that lasts for one natural period leaves an undamped mass at rest.": lambda: (
        left(rectangle(1)) < 1e-3
    ),
    "A rectangular pulse of two natural periods gives a higher peak than one of a single period.": lambda: (
        peak(rectangle(2)) > 1.01 * peak(rectangle(1))
    ),
    "The response of a linear system at rest to two loads together is the sum of its responses "
    "to each.": lambda: close(motion(step + ramp(0.7), 0.1), motion(step, 0.1) + motion(ramp(0.7), 0.1)),
    "The peak response to two pulses in turn must be the sum of the peak responses to each.": lambda: close(
        peak(rectangle(0.1) + rectangle(0.6) - rectangle(0.5)), 2 * peak(rectangle(0.1)), 0.1
    ),
}

FACTORS = {
    "An undamped mass at rest is struck by a very short pulse. The mass is made four times as "
    "large, on the same spring. By what factor is the peak displacement multiplied?": lambda: (
        peak(rectangle(0.02), m=4) / peak(rectangle(0.02))
    ),
    "A constant force is applied suddenly to an undamped mass at rest. The mass is made four "
    "times as large and the stiffness is halved. By what factor is the peak displacement "
    "multiplied?": lambda: peak(step, m=4, k=0.5) / peak(step),
    "A rectangular pulse on an undamped mass at rest is lengthened from a sixth of the natural "
    "period to a whole period. By what factor is the peak displacement multiplied?": lambda: (
        peak(rectangle(1)) / peak(rectangle(1 / 6))
    ),
    "An undamped mass at rest is struck by a very short pulse. The spring is made four times as "
    "stiff, with the same mass. By what factor is the greatest force in the spring multiplied?": lambda: (
        4 * peak(rectangle(0.005), k=4) / peak(rectangle(0.005))
    ),
    "A constant force is applied suddenly to an undamped mass at rest. The force is doubled and the "
    "spring is made four times as stiff. By what factor is the time to the first peak "
    "multiplied?": lambda: first_peak(motion(2 * step, k=4)) / first_peak(motion(step)),
}
