"""What each statement of harmonics-concepts claims, and each scaling factor, from sampled motions."""

import numpy as np
from numpy import pi, sin

from tests.references.concepts.compare import close

N = 3600
t = 2 * pi * (np.arange(N) + 0.5) / N
PHASES = np.radians(range(0, 360, 30))
SQUARE, TRIANGLE, SAW = np.sign(sin(t)), abs(t - pi), t - pi


def spectrum(x):
    """The amplitudes of harmonics 1 to 20."""
    return 2 * abs(np.fft.rfft(x))[1:21] / N


def rate(x, omega=1):
    return omega * (np.roll(x, -1) - np.roll(x, 1)) / (2 * (t[1] - t[0]))


def power(force, x, omega=1):
    return np.mean(force * rate(x, omega))


def overshoot(terms):
    return np.fft.irfft(np.fft.rfft(SQUARE)[:terms], N).max() - 1


CLAIMS = {
    "Two harmonic motions of one frequency always add up to a harmonic motion, or cancel.": lambda: all(
        close(spectrum(sin(t) + size * sin(t + phi))[1:], 0) for phi in PHASES for size in (1, 2)
    ),
    "Harmonic motions at 2 Hz and at 3 Hz add up to a harmonic motion at 5 Hz.": lambda: (
        spectrum(sin(2 * t) + sin(3 * t))[4] > 1e-6
    ),
    "Motions of one frequency with amplitudes 3 and 4, a quarter of a cycle apart, add to amplitude "
    "5.": lambda: close(max(3 * sin(t) + 4 * sin(t + pi / 2)), 5),
    "The sum of two harmonic motions of one frequency is always larger than either of them.": lambda: all(
        max(sin(t) + 2 * sin(t + phi)) > 2 for phi in PHASES
    ),
    "In harmonic motion, the velocity leads the displacement by a quarter of a cycle.": lambda: close(
        np.roll(rate(sin(t)), N // 4), sin(t)
    ),
    "In harmonic motion, the acceleration is in phase with the displacement.": lambda: (
        rate(rate(sin(t))) @ sin(t) > 0
    ),
    "A harmonic force in phase with the displacement does no net work in a cycle.": lambda: close(
        power(3 * sin(t), sin(t)), 0
    ),
    "A harmonic force does the most work in a cycle when it is opposite in phase to the "
    "displacement.": lambda: close(max(PHASES, key=lambda phi: power(sin(t + phi), sin(t))), pi),
    "The Fourier series of an odd periodic function has only sine terms.": lambda: all(
        close(np.mean(x * np.cos(n * t)), 0) for x in (SQUARE, SAW, SAW**3) for n in range(8)
    ),
    "A square wave with equal halves contains every multiple of its fundamental frequency.": lambda: all(
        spectrum(SQUARE) > 1e-6
    ),
    "Adding a constant to a periodic motion leaves the amplitudes of its harmonics unchanged.": lambda: close(
        spectrum(SAW + 2), spectrum(SAW)
    ),
    "Delaying a periodic motion in time changes the amplitudes of its harmonics.": lambda: (
        not close(spectrum(np.roll(SAW, 500)), spectrum(SAW))
    ),
    "The harmonics of a triangular wave die away faster than those of a square wave.": lambda: all(
        spectrum(TRIANGLE)[2::2] / spectrum(TRIANGLE)[0] < spectrum(SQUARE)[2::2] / spectrum(SQUARE)[0]
    ),
    "With enough terms, the Fourier series of a square wave stops overshooting beside its jumps.": lambda: (
        overshoot(200) < overshoot(10) / 2
    ),
    "A harmonic force does no net work on a motion at twice its frequency, over a cycle of the "
    "force.": lambda: all(close(power(sin(t + phi), sin(2 * t)), 0) for phi in PHASES),
    "The root-mean-square value of a harmonic motion is half its amplitude.": lambda: close(
        sin(t).std(), 0.5
    ),
}

FACTORS = {
    "The frequency of a harmonic motion is tripled and its amplitude is halved. By what factor is its "
    "greatest acceleration multiplied?": lambda: max(rate(rate(sin(3 * t) / 2))) / max(rate(rate(sin(t)))),
    "Two equal harmonic motions are in phase. One is then delayed by a third of a cycle. By what factor is "
    "the amplitude of their sum multiplied?": lambda: max(sin(t) + np.roll(sin(t), N // 3)) / max(2 * sin(t)),
    "A harmonic force drives a harmonic motion. Both amplitudes and the frequency are doubled, and the phase "
    "lag stays the same. By what factor is the mean power multiplied?": lambda: (
        power(2 * sin(t), 2 * sin(t - 1), 2) / power(sin(t), sin(t - 1))
    ),
}
