"""What each statement of modal-concepts claims, and each scaling factor, worked out."""

import numpy as np

from tests.references.concepts import chain
from tests.references.concepts.compare import close

M, K, X, OMEGAS = np.diag(chain.M), chain.stiffness(), chain.modes(), chain.omegas()
TIMES = np.linspace(0, 9, 12)


def diagonal(matrix):
    return close(matrix, np.diag(np.diag(matrix)))


def coordinates(x):
    return np.linalg.solve(X.T, np.transpose(x))


def normalised(m):
    first = chain.modes(m)[0]
    return first / np.sqrt(first @ (m * first))


def zetas(C, M=M, K=K):
    """From the roots of the damped system, lowest frequency first."""
    state = np.block([[0 * M, np.eye(3)], [-np.linalg.solve(M, K), -np.linalg.solve(M, C)]])
    roots = sorted((root for root in np.linalg.eigvals(state) if root.imag > 0), key=abs)
    return -np.real(roots) / np.abs(roots)


def energies(start):
    """Of each mode at a few times, by differences of the motion."""
    before, now, after = (coordinates(chain.released(start, TIMES + shift)) for shift in (-1e-5, 0, 1e-5))
    return np.diag(X @ M @ X.T) * ((after - before).T / 2e-5) ** 2 + np.diag(X @ K @ X.T) * now.T**2


CLAIMS = {
    "In modal coordinates, the undamped equations of motion are independent of one another.": lambda: (
        diagonal(X @ M @ X.T) and diagonal(X @ K @ X.T)
    ),
    "The undamped modes uncouple the equations wherever dampers are fitted.": lambda: diagonal(
        X @ np.diag([1, 0, 0]) @ X.T
    ),
    "The generalised mass of a mode depends on the scale that has been chosen for its shape.": lambda: (
        not close(2 * X[0] @ M @ (2 * X[0]), X[0] @ M @ X[0])
    ),
    "Normalising a mode shape changes the natural frequency that is calculated from it.": lambda: (
        not close(chain.rayleigh(normalised(chain.M)), chain.rayleigh(X[0]))
    ),
    "Released from rest in the shape of one mode, an undamped system moves in that mode alone.": lambda: (
        close(coordinates(chain.released(X[1], TIMES))[[0, 2]], 0)
    ),
    "In undamped free vibration, energy passes gradually from the higher modes to the lowest.": lambda: (
        not close(energies([1, 0, 0]), energies([1, 0, 0])[0])
    ),
    "A force that is applied at a node of one of the modes of a system does not excite that mode.": lambda: (
        close(
            chain.modes([1] * 3, [1] * 4, wall=True)[1]
            @ np.linalg.solve(chain.stiffness([1] * 4, wall=True) - 1.9 * np.eye(3), [0, 1, 0]),
            0,
        )
    ),
    "A harmonic force excites only the mode whose natural frequency is nearest to its own.": lambda: (
        np.count_nonzero(abs(coordinates(chain.forced(1.1 * OMEGAS[0]))) > 1e-6) == 1
    ),
    "Any displacement of a chain of masses can be written as a sum of its mode shapes.": lambda: all(
        np.linalg.matrix_rank(chain.modes(m, k)) == len(m) for m, k in chain.SYSTEMS
    ),
    "The plain dot product of two different mode shapes is zero, even with unequal masses.": lambda: close(
        X[0] @ X[1], 0
    ),
    "Damping that is proportional to stiffness gives the higher modes larger damping ratios.": lambda: all(
        np.diff(zetas(0.02 * K)) > 0
    ),
    "Damping that is proportional to mass gives the same damping ratio to each of the modes.": lambda: close(
        zetas(0.02 * M), zetas(0.02 * M)[0]
    ),
    "The effective masses of all the modes of a shear building add up to its total mass.": lambda: close(
        sum((X @ chain.M) ** 2 / (X**2 @ chain.M)), sum(chain.M)
    ),
    "In the lowest mode of a shear building, the top and bottom floors sway opposite ways.": lambda: any(
        chain.modes(m, k)[0][-1] < 0 for m, k in chain.SYSTEMS
    ),
    "A chain of masses that is tied to no wall has a mode whose frequency is zero.": lambda: (
        chain.omegas(k=[3, 2], free=True)[0] < 1e-6
    ),
    "A free vibration made up of two undamped modes always repeats at the lower frequency.": lambda: close(
        chain.released(X[0] + X[1], [2 * np.pi / OMEGAS[0]]), X[0] + X[1]
    ),
}

FACTORS = {
    "Every entry of a mode shape is doubled. By what factor is its generalised mass multiplied?": lambda: (
        2 * X[0] @ M @ (2 * X[0]) / (X[0] @ M @ X[0])
    ),
    "Every mass of a chain is made four times as large. By what factor are the entries of a mass-"
    "normalised mode multiplied?": lambda: normalised(4 * chain.M)[0] / normalised(chain.M)[0],
    "The damping matrix of a structure is a fixed multiple of its mass matrix. Every stiffness is "
    "made four times as large. By what factor is each damping ratio multiplied?": lambda: (
        zetas(0.02 * M, K=4 * K)[0] / zetas(0.02 * M)[0]
    ),
}
