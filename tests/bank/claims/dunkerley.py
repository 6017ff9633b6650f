"""What each statement of dunkerley-concepts claims, and each scaling factor, worked out."""

import numpy as np

from tests.references.concepts import chain, continuum
from tests.references.concepts.compare import close, rising

CLAIMS = {
    "For a supported system, Dunkerley’s estimate never exceeds the true fundamental.": lambda: all(
        chain.dunkerley(*s) <= chain.omegas(*s)[0] for s in chain.SYSTEMS
    ),
    "Dunkerley’s estimate for a shaft with several discs lies above the true fundamental "
    "frequency.": lambda: continuum.dunkerley() > continuum.loaded(at=(0.25, 0.5), masses=(1, 2)),
    "Dunkerley’s method can be applied to the torsional vibration of discs on a shaft fixed at "
    "one end.": lambda: all(0.8 < chain.dunkerley(*s) / chain.omegas(*s)[0] < 1 for s in chain.SYSTEMS),
    "Dunkerley’s equation holds only for shafts in bending, and not for chains of masses and "
    "springs.": lambda: not 0.9 < chain.dunkerley() / chain.omegas()[0] < 1,
    "Dunkerley’s estimate is best when the higher natural frequencies lie far above the "
    "fundamental.": lambda: rising(
        chain.dunkerley([1, 1], [1, k]) / chain.omegas([1, 1], [1, k])[0] for k in (1, 10, 100)
    ),
    "Dunkerley’s estimate is most accurate when the first two natural frequencies are close "
    "together.": lambda: (
        chain.dunkerley([1, 0.01], [1, 0.01]) / chain.omegas([1, 0.01], [1, 0.01])[0]
        > chain.dunkerley([1, 1], [1, 100]) / chain.omegas([1, 1], [1, 100])[0]
    ),
    "For several masses on a light shaft, Dunkerley’s estimate is below the frequency that"
    " any one of them would have alone.": lambda: all(
        chain.dunkerley(*s) < chain.alone(*s).min() for s in chain.SYSTEMS
    ),
    "Dunkerley’s method adds the squares of the frequencies that the masses would have one at a"
    " time.": lambda: close(np.sum(chain.alone() ** 2), chain.omegas()[0] ** 2, 0.3),
    "Of the flexibility coefficients, Dunkerley’s equation uses only the direct ones, $a_{ii}$.": lambda: (
        close(np.diag(chain.flexibility()) @ chain.M, np.sum(chain.omegas() ** -2))
    ),
    "Each deflection in Dunkerley’s sum is found with all the loads on the shaft together.": lambda: close(
        np.sum(chain.flexibility() @ chain.M), np.sum(chain.omegas() ** -2), 0.1
    ),
    "For one point mass on a shaft of negligible mass, Dunkerley’s equation gives the exact "
    "frequency.": lambda: close(continuum.flexibility().item() ** -0.5, continuum.loaded()),
    "Including a term for the shaft’s own mass in Dunkerley’s sum raises the estimate of the "
    "fundamental frequency.": lambda: (
        (continuum.loaded() ** -2 + continuum.beam()[0] ** -2) ** -0.5 > continuum.loaded()
    ),
    "On a simply supported uniform shaft, a disc adds most to Dunkerley’s sum when it is at "
    "midspan.": lambda: np.argmax(np.diag(continuum.flexibility(at=np.arange(1, 8) / 8))) == 3,
    "The largest term of Dunkerley’s sum always belongs to the heaviest disc on the shaft.": lambda: (
        continuum.loaded(at=[0.125], masses=[2]) < continuum.loaded()
    ),
}

FACTORS = {
    "Every disc on a shaft of negligible mass is replaced by one of twice the mass. By what "
    "factor is Dunkerley’s estimate of the frequency multiplied?": lambda: (
        continuum.dunkerley(masses=(2, 4)) / continuum.dunkerley()
    ),
    "The diameter of a solid shaft of negligible mass is doubled. It carries the same discs. By"
    " what factor is Dunkerley’s estimate of the transverse frequency multiplied?": lambda: (
        continuum.dunkerley(EI=continuum.circle(2)["EI"]) / continuum.dunkerley(EI=continuum.circle()["EI"])
    ),
    "A shaft of negligible mass carries one disc. A second is added which, alone, would give "
    "the same frequency as the first. By what factor is Dunkerley’s estimate multiplied?": lambda: (
        continuum.dunkerley((0.25, 0.75), (1, 1)) / continuum.dunkerley([0.25], [1])
    ),
}
