"""A uniform beam as cubic finite elements, which share no formula with the solver core."""

import numpy as np
from scipy.linalg import eigh

HELD = {"simply-supported": [0, -2], "cantilever": [0, 1], "fixed-fixed": [0, 1, -2, -1]}


class Beam:
    """Has a node at each station. Deflections and loads are positive downward; `mu` is mass per length."""

    def __init__(self, support, L, EI, stations=(), mu=0.0, elements=24):
        even = np.linspace(0, L, elements + 1)
        clear = [x for x in even[1:-1] if all(abs(x - s) > L / elements / 4 for s in stations)]
        self.x = np.unique([0, L, *clear, *stations])
        self.EI, self.stations = EI, [2 * int(np.searchsorted(self.x, s)) for s in stations]
        size = 2 * len(self.x)
        self.K, self.M, self.uniform = np.zeros((size, size)), np.zeros((size, size)), np.zeros(size)
        for i, h in enumerate(np.diff(self.x)):
            own, scale = slice(2 * i, 2 * i + 4), np.outer([1, h, 1, h], [1, h, 1, h])
            bending = [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]
            inertia = [[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]]
            self.K[own, own] += EI / h**3 * scale * bending
            self.M[own, own] += mu * h / 420 * scale * inertia
            self.uniform[own] += [h / 2, h**2 / 12, h / 2, -(h**2) / 12]
        self.free = np.delete(np.arange(size), HELD[support])

    def _displaced(self, loads, w):
        forces, u = w * self.uniform, np.zeros(len(self.K))
        forces[self.stations[: len(loads)]] += loads
        u[self.free] = np.linalg.solve(self.K[np.ix_(self.free, self.free)], forces[self.free])
        return u

    def deflections(self, loads=(), w=0.0):
        """At every node `x`, under a load at each station and a uniform load."""
        return self._displaced(loads, w)[::2]

    def flexibility(self):
        """The influence coefficients of the stations."""
        return np.array([self._displaced(unit, 0.0)[self.stations] for unit in np.eye(len(self.stations))])

    def moments(self, loads=(), w=0.0):
        """Sagging moments at every node but the last."""
        u, h = self._displaced(loads, w), np.diff(self.x)
        y, slope = u[::2], u[1::2]
        return -self.EI * (6 * np.diff(y) / h**2 - (4 * slope[:-1] + 2 * slope[1:]) / h) - w * h**2 / 12

    def modes(self, masses=(), count=1):
        """The lowest frequencies in rad/s, with a mass at each station, and each one's deflections at `x`."""
        M, free = self.M.copy(), np.ix_(self.free, self.free)
        loaded = self.stations[: len(masses)]
        M[loaded, loaded] += masses
        inverse_squares, vectors = eigh(M[free], self.K[free])  # this way round, M may be singular
        shapes = np.zeros((count, len(M)))
        shapes[:, self.free] = vectors.T[::-1][:count]
        return inverse_squares[::-1][:count] ** -0.5, shapes[:, ::2]

    def frequencies(self, masses=(), count=1):
        return self.modes(masses, count)[0]
