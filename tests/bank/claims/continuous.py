"""What each statement of continuous-concepts claims, and each scaling factor, worked out."""

import numpy as np

from tests.references.concepts import continuum
from tests.references.concepts.compare import close

CLAIMS = {
    "The natural frequencies of an ideal uniform string with fixed ends are all whole multiples"
    " of the lowest.": lambda: close(continuum.rod() / continuum.rod()[0], [1, 2, 3, 4]),
    "A uniform fixed–free rod has an axial mode at every whole multiple of its fundamental.": lambda: close(
        continuum.rod("fixed-free")[:3] / continuum.rod("fixed-free")[0], [1, 2, 3], 0.05
    ),
    "The axial frequencies of a slender, uniform, unloaded rod do not depend on its "
    "cross-sectional area.": lambda: close(continuum.rod(stiffness=3, mu=3), continuum.rod()),
    "A bare, uniform, circular shaft has higher torsional frequencies if its diameter is made "
    "larger.": lambda: continuum.rod(stiffness=16, mu=16)[0] > 1.001 * continuum.rod()[0],
    "At the same tension and length, a heavier string has a lower fundamental frequency.": lambda: (
        continuum.rod(mu=2)[0] < continuum.rod()[0]
    ),
    "The fundamental frequency of a taut string is proportional to its tension.": lambda: close(
        continuum.rod(stiffness=2)[0], 2 * continuum.rod()[0], 0.05
    ),
    "A uniform rod has the same non-zero axial frequencies with both ends free as with both "
    "ends fixed.": lambda: close(continuum.rod("free-free")[1:], continuum.rod()[:3]),
    "Freeing one end of a uniform rod that was fixed at both ends raises its fundamental axial "
    "frequency.": lambda: continuum.rod("fixed-free")[0] > continuum.rod()[0],
    "The third mode of a uniform string with fixed ends has two nodes between the ends.": lambda: (
        continuum.rod_nodes(3) == 2
    ),
    "In the fundamental mode of a uniform string with fixed ends, one whole wavelength fits "
    "between the ends.": lambda: close(2 * np.pi / continuum.rod()[0], 1, 0.05),
    "Adding a mass to the free end of a fixed–free rod lowers each of its axial frequencies.": lambda: all(
        continuum.rod("fixed-free", tip=0.2) < continuum.rod("fixed-free")
    ),
    "In a slender steel rod of circular section, torsional waves travel faster than axial waves.": lambda: (
        continuum.rod(stiffness=80)[0] > continuum.rod(stiffness=207)[0]
    ),
}

FACTORS = {
    "The tension in a string is made four times as large, and its vibrating length is doubled. "
    "Its mass per length is unchanged. By what factor is its fundamental frequency multiplied?": lambda: (
        continuum.rod(L=2, stiffness=4)[0] / continuum.rod()[0]
    ),
    "The length and the diameter of a slender, unloaded rod are both doubled. By what factor is"
    " its fundamental axial frequency multiplied?": lambda: (
        continuum.rod(L=2, stiffness=4, mu=4)[0] / continuum.rod()[0]
    ),
    "A wire is replaced by one of the same material and length, but half the diameter, at the "
    "same tension. By what factor is its fundamental frequency multiplied?": lambda: (
        continuum.rod(mu=0.25)[0] / continuum.rod()[0]
    ),
}
