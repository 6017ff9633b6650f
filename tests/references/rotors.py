"""Rigid rotors and a slider-crank, with vectors as complex numbers."""

import numpy as np


def bearing_loads(unbalances, z, omega=1.0, span=1.0):
    """The rotating forces on bearings at 0 and `span`, from the equations of force and moment."""
    forces = omega**2 * np.asarray(unbalances, complex)
    return np.linalg.solve([[1, 1], [0, span]], [forces.sum(), forces @ np.asarray(z)])


def corrections(unbalances, z, planes):
    """The unbalances in those planes that leave the least load on the bearings."""
    effects = np.transpose([bearing_loads([1], [plane]) for plane in planes])
    return np.linalg.lstsq(effects, -bearing_loads(unbalances, z), rcond=None)[0]


def engine_force(share=0.0, rod=4.0, count=720):
    """Through one turn, by differences of the positions of a unit piston and a mass opposite a unit crank."""
    step = 2 * np.pi / count
    theta = step * np.arange(count)
    moment = np.cos(theta) + np.sqrt(rod**2 - np.sin(theta) ** 2) - share * np.exp(1j * theta)
    return -(np.roll(moment, 1) - 2 * moment + np.roll(moment, -1)) / step**2


def harmonic(samples, order):
    return 2 * np.fft.fft(samples)[order] / len(samples)
