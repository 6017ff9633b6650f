"""One mass under any force, by integrating its equation of motion or by complex amplitudes."""

import numpy as np
from scipy.integrate import solve_ivp


def integrated(m, c, k, force, t, x_0=0.0, v_0=0.0):
    """The displacement and the velocity at t."""

    def rates(time, state):
        x, v = state
        return v, (force(time) - c * v - k * x) / m

    return solve_ivp(rates, (0, t), [x_0, v_0], "DOP853", rtol=1e-9, atol=1e-13).y[:, -1]


def receptance(m, c, k, omega):
    """The complex displacement for a unit force."""
    return 1 / (k + 1j * omega * c - m * omega**2)


def transmitted(m, zeta, k, omega):
    """The complex force on the floor for a unit force, which is also the motion for a unit floor motion."""
    c = 2 * zeta * (k * m) ** 0.5
    return (k + 1j * omega * c) * receptance(m, c, k, omega)


def spectrum(force, count, samples=2**14):
    """Harmonics 0 to `count` of force(share of the period), as amplitudes of exp(i n omega t), by FFT."""
    n = np.arange(count + 1)
    found = np.fft.rfft(force((np.arange(samples) + 0.5) / samples))[: count + 1] / samples
    return found * np.exp(-1j * np.pi * n / samples) * np.where(n, 2, 1)


def bar_motion(m, L, masses=(), springs=(), dampers=(), hanging=False):
    """The inertia, damping and stiffness about the pivot of a bar cut into beads, from their energies.

    Each fitting is a pair: its size, and its distance from the pivot.
    """
    beads = [(m / 2000, L * (i + 0.5) / 2000) for i in range(2000)] + list(masses)
    angle = 1e-4
    energy = sum(k * (a * np.sin(angle)) ** 2 / 2 for k, a in springs)
    if hanging:
        energy += sum(9.81 * mass * a * (1 - np.cos(angle)) for mass, a in beads)
    return sum(mass * a**2 for mass, a in beads), sum(c * b**2 for c, b in dampers), 2 * energy / angle**2
