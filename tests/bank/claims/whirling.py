"""What each statement of whirling-concepts claims, and each scaling factor, worked out."""

import numpy as np

from tests.references.concepts import continuum, one_mass
from tests.references.concepts.compare import close, rising
from vibexam.mechanics import harmonic

CLAIMS = {
    "Ignoring gyroscopic effects, an undamped shaft’s critical speed equals its transverse "
    "natural frequency.": lambda: close(one_mass.peak_of(one_mass.unbalance, 1e-6), one_mass.omega_n()),
    "Balancing a disc more accurately raises the critical speed of the shaft that carries it.": lambda: (
        one_mass.peak_of(lambda r, z: 0.1 * one_mass.unbalance(r, z), 0.01)
        > one_mass.peak_of(one_mass.unbalance, 0.01)
    ),
    "At a given speed, the whirl amplitude of a disc is proportional to its eccentricity.": lambda: close(
        abs(np.linalg.solve([[1 - 0.25]], [3 * 0.25])), 3 * harmonic.relative_amplitude(0.5, 0)
    ),
    "For a given eccentricity and fraction of the critical speed, the whirl amplitude is"
    " proportional to the shaft’s sag under the disc’s weight.": lambda: close(
        0.25**2 * abs(one_mass.response(0.25, k=0.25)), 4 * one_mass.unbalance(0.5, 0)
    ),
    "Far above the critical speed, a disc on a light shaft turns almost about its own centre of"
    " mass.": lambda: abs(1 + 30**2 * one_mass.response(30, 0.1)) < 0.01,
    "Above the critical speed, the whirl of a single disc on a light shaft keeps growing with "
    "the speed.": lambda: rising(one_mass.unbalance(one_mass.ABOVE, 0.05)),
    "Below the critical speed, an undamped shaft bends towards the heavy side of its disc.": lambda: all(
        close(one_mass.lag(r, 0), 0) for r in (0.1, 0.9)
    ),
    r"At the critical speed $\omega_n$, a damped shaft deflects directly towards the heavy side "
    "of its disc.": lambda: close(one_mass.lag(1, 0.05), 0),
    "Any amount of external viscous damping keeps the whirl amplitude finite at the critical "
    "speed.": lambda: all(close(one_mass.unbalance(1, z), 0.5 / z) for z in one_mass.ZETAS),
    "At twice the critical speed, more external viscous damping makes the whirl larger.": lambda: (
        one_mass.unbalance(2, 0.3) > one_mass.unbalance(2, 0.1)
    ),
    "Long bearings, which clamp the ends of a shaft, give a higher critical speed than short ones.": lambda: (
        all(continuum.loaded(continuum.CLAMPED, [x]) > continuum.loaded(at=[x]) for x in (0.125, 0.5))
    ),
    "A uniform shaft with distributed mass and no discs has only one critical speed.": lambda: (
        len(set(continuum.beam())) == 1
    ),
}

FACTORS = {
    "The eccentricity of a disc on a light shaft is halved. By what factor is the critical "
    "speed multiplied?": lambda: (
        one_mass.peak_of(lambda r, z: 0.5 * one_mass.unbalance(r, z), 0.01)
        / one_mass.peak_of(one_mass.unbalance, 0.01)
    ),
    "An undamped shaft with one disc is taken from half its critical speed to twice its "
    "critical speed. By what factor is the whirl amplitude multiplied?": lambda: (
        one_mass.unbalance(2, 0) / one_mass.unbalance(0.5, 0)
    ),
    "The diameter of a bare, solid, slender shaft is doubled, with the same length and "
    "bearings. By what factor is its first critical speed multiplied?": lambda: (
        continuum.beam(**continuum.circle(2))[0] / continuum.beam(**continuum.circle())[0]
    ),
    "The disc on a light shaft is replaced by one of four times the mass. By what factor is the"
    " critical speed multiplied?": lambda: continuum.loaded(masses=[4]) / continuum.loaded(),
}
