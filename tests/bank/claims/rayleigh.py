"""What each statement of rayleigh-concepts claims, and each scaling factor, worked out."""

import numpy as np

from tests.references.concepts import chain, continuum, one_mass
from tests.references.concepts.compare import close

CLAIMS = {
    "With a shape that meets the geometric boundary conditions, Rayleigh’s estimate is never "
    "below the fundamental.": lambda: all(chain.rayleigh(x) >= chain.omegas()[0] for x in chain.SHAPES),
    "Of two admissible shapes, the one with the higher Rayleigh quotient better estimates the "
    "fundamental.": lambda: (
        abs(continuum.rayleigh([0, 0, 1]) - continuum.beam(continuum.CANTILEVER)[0])
        < abs(continuum.rayleigh([0, 0, 3, -1]) - continuum.beam(continuum.CANTILEVER)[0])
    ),
    "Rayleigh’s method equates the greatest kinetic energy in a cycle to the greatest potential"
    " energy.": lambda: close(
        max(one_mass.free(m=2.0, k=3.0).v ** 2) * 2, max(one_mass.free(m=2.0, k=3.0).x ** 2) * 3
    ),
    "Rayleigh’s method rests on the kinetic and potential energies being equal at every instant.": lambda: (
        close(one_mass.free().v ** 2, one_mass.free().x ** 2)
    ),
    "If the assumed shape is exactly a mode, Rayleigh’s quotient gives that mode’s frequency "
    "exactly.": lambda: close([chain.rayleigh(x) for x in chain.modes()], chain.omegas()),
    "The error in Rayleigh’s frequency is proportional to the first power of a small error"
    " in the assumed shape.": lambda: close(
        np.divide(
            *[
                chain.rayleigh(chain.modes()[0] + e * chain.modes()[1]) - chain.omegas()[0]
                for e in (0.02, 0.01)
            ]
        ),
        2,
        0.2,
    ),
    "Adding a term to a Rayleigh–Ritz series can never raise the estimate of the fundamental.": lambda: all(
        chain.ritz([a, b])[0] <= chain.ritz([a])[0] for a, b in chain.SHAPES.reshape(-1, 2, 3)
    ),
    "A second Rayleigh–Ritz term lowers the estimate of the fundamental, even if the first term"
    " is the exact mode.": lambda: (
        chain.ritz([chain.modes()[0], chain.SHAPES[0]])[0] < 0.9999 * chain.omegas()[0]
    ),
    "A shape assumed for a cantilever in Rayleigh’s method must have zero deflection and slope "
    "at the root.": lambda: (
        max(continuum.rayleigh([1, 0, 1]), continuum.rayleigh([0, 1, 1]))
        < continuum.beam(continuum.CANTILEVER)[0]
        < continuum.rayleigh([0, 0, 1])
    ),
    "Any curve with zero deflection at the root is an admissible shape for a cantilever in "
    "Rayleigh’s method.": lambda: continuum.rayleigh([0, 1, 1]) >= continuum.beam(continuum.CANTILEVER)[0],
    "For discs on a supported shaft, the true fundamental lies between Dunkerley’s and "
    "Rayleigh’s estimates.": lambda: all(
        chain.dunkerley(m, k) < chain.omegas(m, k)[0] < chain.rayleigh(chain.flexibility(k) @ m, m, k)
        for m, k in chain.SYSTEMS
    ),
    "Rayleigh’s estimate of the frequency rises with the amplitude of the assumed shape.": lambda: close(
        chain.rayleigh(2 * chain.M), 2 * chain.rayleigh(chain.M)
    ),
    "A Rayleigh–Ritz series of two terms gives estimates of two natural frequencies.": lambda: (
        sum(chain.ritz(chain.SHAPES[:2]) >= chain.omegas()[:2]) == 2
    ),
    "The static deflection curve of a uniform beam under its own weight is exactly its first "
    "mode shape.": lambda: close(
        continuum.rayleigh([0, 0, 6, -4, 1]), continuum.beam(continuum.CANTILEVER)[0]
    ),
}

FACTORS = {
    "The shape assumed in Rayleigh’s method is multiplied by 2 throughout. By what factor is "
    "the estimated frequency multiplied?": lambda: (
        continuum.rayleigh([0, 0, 2]) / continuum.rayleigh([0, 0, 1])
    ),
    "A light shaft carries several discs. A more flexible shaft makes every static deflection "
    "four times as large. By what factor is Rayleigh’s estimate of the frequency multiplied?": lambda: (
        chain.rayleigh(chain.flexibility(chain.K / 4) @ chain.M, k=chain.K / 4)
        / chain.rayleigh(chain.flexibility() @ chain.M)
    ),
    "An assumed shape is the first mode with a very small share of the second. That share is "
    "halved. By about what factor is the error in Rayleigh’s frequency multiplied?": lambda: np.divide(
        *[chain.rayleigh(chain.modes()[0] + e * chain.modes()[1]) - chain.omegas()[0] for e in (0.001, 0.002)]
    ),
}
