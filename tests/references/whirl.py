"""Whirl by integration in fixed axes, and by beam elements with a gyroscopic disc."""

import numpy as np
from scipy.integrate import solve_ivp
from scipy.linalg import eigvals

from .beam_elements import Beam


def circling(m, k, c, e, omega):
    """Once the start has died away: the radius, its lag, and the power that the drive supplies."""

    def rates(t, state):
        z, v = state
        return [v, e * omega**2 * np.exp(1j * omega * t) - (c * v + k * z) / m]

    end = 24 * m / c
    z, v = solve_ivp(rates, (0, end), [0j, 0j], method="DOP853", rtol=1e-7, atol=1e-12).y[:, -1]
    arm = e * np.exp(1j * omega * end)
    torque = (np.conj(arm) * (k * z + c * v)).imag  # of the shaft and the drag, about the centre of mass
    return abs(z), np.angle(arm / z), -torque * omega


def overhung_speeds(L, EI, m, polar, diametral):
    """The speeds at which a disc on a light cantilever whirls forward as fast as it spins."""
    model = Beam("cantilever", L, EI, [L], elements=4)
    M = np.zeros_like(model.K)
    M[-2, -2], M[-1, -1] = m, diametral - polar
    free = np.ix_(model.free, model.free)
    inverse_squares = eigvals(M[free], model.K[free]).real
    return np.sort(inverse_squares[inverse_squares > 1e-12 * inverse_squares.max()] ** -0.5)
