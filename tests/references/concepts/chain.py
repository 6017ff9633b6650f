"""Masses and springs in a line (or discs and shafts), by matrices. Unless given, the left end is fixed."""

import numpy as np
from scipy.linalg import eigh
from scipy.optimize import brentq

from vibexam.mechanics import holzer, stodola

M, K = np.array([1.0, 2.0, 3.0]), np.array([3.0, 2.0, 1.5])
_chance = np.random.default_rng(1)
SYSTEMS = [(M, K), *((_chance.uniform(0.5, 5, n), _chance.uniform(0.5, 5, n)) for n in (2, 3, 3, 4, 4, 5))]
SHAPES = _chance.normal(size=(200, 3))


def stiffness(k=K, free=False, wall=False):
    """`free` frees the left end, and `wall` fixes the last spring's right end."""
    stretch = np.diff(np.eye(len(k) + 1), axis=0)[:, int(not free) : len(k) + (not wall)]
    return stretch.T @ np.diag(k) @ stretch


def flexibility(k=K, **ends):
    return np.linalg.inv(stiffness(k, **ends))


def omegas(m=M, k=K, **ends):
    return np.sqrt(abs(eigh(stiffness(k, **ends), np.diag(m))[0]))


def modes(m=M, k=K, **ends):
    """One a row, each with first entry 1."""
    vectors = eigh(stiffness(k, **ends), np.diag(m))[1].T
    return vectors / vectors[:, :1]


def nodes(shape):
    return int(np.sum(np.diff(np.sign(shape)) != 0))


def parallel(a, b):
    return abs(a @ b) > (1 - 1e-8) * np.linalg.norm(a) * np.linalg.norm(b)


def forced(omega, m=M, k=K, c=0.0, **ends):
    """The amplitudes under a unit force on the first mass; `c` is a damper beside the last spring."""
    springs = np.array(k, complex)
    springs[-1] += 1j * omega * c
    return np.linalg.inv(stiffness(springs, **ends) - omega**2 * np.diag(m))[0]


def released(x, t, m=M, k=K):
    """The displacements, a row for each time, after release from rest at x."""
    shapes = modes(m, k)
    return np.cos(np.outer(t, omegas(m, k))) * np.linalg.solve(shapes.T, x) @ shapes


def alone(m=M, k=K):
    """Each mass's frequency with the others taken off."""
    return (np.diag(flexibility(k)) * m) ** -0.5


def dunkerley(m=M, k=K):
    return np.sum(alone(m, k) ** -2) ** -0.5


def rayleigh(x, m=M, k=K):
    return np.sqrt(x @ stiffness(k) @ x / (x @ np.diag(m) @ x))


def ritz(shapes):
    shapes = np.array(shapes)
    return np.sqrt(eigh(shapes @ stiffness() @ shapes.T, shapes @ np.diag(M) @ shapes.T)[0])


def dynamic(m=M, k=K):
    return flexibility(k) @ np.diag(m)


def iterated(matrix, start=(1.0, 0.3, 0.7), trials=200):
    """The last vector, and the last factor taken out of it."""
    x = np.array(start, float)
    for _ in range(trials):
        x = matrix @ x
        x, factor = x / x[0], x[0]
    return x, factor


def sweeping(*shapes):
    """The matrix that takes those shapes out of a vector, by orthogonality."""
    return np.eye(3) - sum(np.outer(x, M * x) / (x @ (M * x)) for x in shapes)


def trials_needed(ratio):
    """To bring the second mode's share below a millionth, when its frequency is `ratio` times the first."""
    return next(n for n in range(1, 999) if iterated(np.diag([1, ratio**-2.0]), (1, 1), n)[0][1] < 1e-6)


def stodola_trial(start=(1.0, 1.0, 1.0), trials=1, m=M, k=K):
    for _ in range(trials):
        trial = stodola.trial(m, k, list(start))
        start = trial.shape
    return trial


def holzer_rows(omega, m=M, k=K[:2], wall=False):
    """From a free end to a free one, or to a wall."""
    return holzer.table(m, [0, *k, *[0] * (not wall)], omega)


def residual(omega, **system):
    return holzer.residual(holzer_rows(omega, **system))


def holzer_roots(**system):
    trials = np.linspace(0.011, 8, 400)
    changes = np.flatnonzero(np.diff(np.sign([residual(w, **system) for w in trials])))
    return [brentq(lambda w: residual(w, **system), trials[i], trials[i + 1]) for i in changes]


def holzer_shape(omega, **system):
    return np.array([row.amplitude for row in holzer_rows(omega, **system)])


def twist(d=1.0, L=1.0, G=1.0, bore=0.0):
    """A shaft's torsional stiffness, by summing over rings."""
    radii = np.linspace(bore / 2, d / 2, 2001)
    return G * np.sum(2 * np.pi * ((radii[1:] + radii[:-1]) / 2) ** 3 * np.diff(radii)) / L


def node_place(m):
    """Between two free rotors, as a share of the shaft from the first."""
    first, second = modes(m, [1], free=True)[1]
    return first / (first - second)


def geared(inertias, k, n):
    """The frequency of two grounded rotors whose very stiff teeth turn the second n times as fast."""
    return np.sqrt(eigh(np.diag(k) + 1e8 * np.outer([n, -1], [n, -1]), np.diag(inertias))[0][0])


def rigid_bar(k=(1.0, 2.0), arms=(-1.0, 1.5), origin=0.0):
    """Mass and stiffness matrices of a bar on two springs. Distances are from its centre of mass."""
    centre, ends = np.array([1, -origin]), np.array([[1, arm - origin] for arm in arms])
    return np.outer(centre, centre) + np.diag([0, 0.6]), ends.T @ np.diag(k) @ ends


def bar_omegas(**bar):
    return np.sqrt(eigh(*rigid_bar(**bar)[::-1])[0])
