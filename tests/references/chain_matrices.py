"""Chains assembled spring by spring, and solved as generalised eigenvalue problems."""

import numpy as np
from scipy.linalg import eigh


def stiffness(k, ends):
    """Of the chain with a station at each end of every spring, less the stations that are walls."""
    K = np.zeros((len(k) + 1, len(k) + 1))
    for i, spring in enumerate(k):
        K[i : i + 2, i : i + 2] += spring * np.array([[1, -1], [-1, 1]])
    moving = slice(int(ends != "free-free"), -1 if ends == "fixed-fixed" else None)
    return K[moving, moving]


def modes(m, k, ends="fixed-free"):
    """The frequencies above zero, and a row for each mode, with its first entry 1."""
    squares, vectors = eigh(stiffness(k, ends), np.diag(m))
    elastic = slice(int(ends == "free-free"), None)
    return np.sqrt(squares[elastic]), (vectors / vectors[0]).T[elastic]
