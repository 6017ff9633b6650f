"""Finite elements for a string, a rod or a shaft."""

import numpy as np
from scipy.linalg import eigh


def assembled(values, element):
    matrix = np.zeros((len(values) + 1,) * 2)
    for i, value in enumerate(values):
        matrix[i : i + 2, i : i + 2] += value * np.array(element)
    return matrix


def modes(k, ends, lumps=None, inertias=None):
    """Frequencies in hertz and their shapes at every joint, without any rigid-body mode.

    `k` and `inertias` have an entry for each element, and `lumps` one for each joint.
    """
    K = assembled(k, [[1, -1], [-1, 1]])
    M = np.diag(np.zeros(len(K)) if lumps is None else np.array(lumps, dtype=float))
    if inertias is not None:  # midway between lumped and consistent, whose errors cancel
        M += assembled(inertias, [[5 / 12, 1 / 12], [1 / 12, 5 / 12]])
    free = slice(int(ends != "free-free"), -1 if ends == "fixed-fixed" else None)
    squares, vectors = eigh(K[free, free], M[free, free])
    shapes = np.zeros((len(squares), len(K)))
    shapes[:, free] = vectors.T
    first = int(ends == "free-free")
    return np.sqrt(squares[first:]) / (2 * np.pi), shapes[first:]


def uniform(stiffness, inertia, L, ends, end_load=0, n=60):
    """From EA and the mass per unit length, or their like."""
    return modes([stiffness * n / L] * n, ends, [0] * n + [end_load], [inertia * L / n] * n)


def nodes(shape, lengths):
    """Where the shape changes sign, measured from the left."""
    x = np.cumsum([0, *lengths])
    moving = np.abs(shape) > 1e-9 * np.abs(shape).max()
    x, y = x[moving], shape[moving]
    return [x[i] + (x[i + 1] - x[i]) * y[i] / (y[i] - y[i + 1]) for i in np.flatnonzero(y[:-1] * y[1:] < 0)]
