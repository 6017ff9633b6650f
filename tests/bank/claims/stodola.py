"""What each statement of stodola-concepts claims, and each scaling factor, worked out."""

import numpy as np

from tests.references.concepts import chain
from tests.references.concepts.compare import close

CLAIMS = {
    "From equal assumed deflections, Stodola’s method for a fixed–free chain converges to the "
    "lowest mode.": lambda: all(
        close(chain.stodola_trial([1] * len(m), 60, m, k).shape, chain.modes(m, k)[0])
        for m, k in chain.SYSTEMS
    ),
    "Repeated without any sweeping, Stodola’s trials converge to the mode with the highest "
    "frequency.": lambda: close(chain.stodola_trial(trials=40).omega, chain.omegas()[-1]),
    "In Stodola’s method, a better first guess saves trials but leads to the same frequency.": lambda: close(
        chain.stodola_trial((1, 2, 3), 30).omega, chain.stodola_trial(trials=30).omega
    ),
    "Doubling the assumed deflections in a Stodola trial changes the frequency that it gives.": lambda: (
        not close(chain.stodola_trial((2, 2, 2)).omega, chain.stodola_trial().omega)
    ),
    "In a fixed–free chain, the spring at the support carries the sum of all the inertia forces.": lambda: (
        close(chain.K[0] * chain.modes()[0][0], chain.omegas()[0] ** 2 * chain.M @ chain.modes()[0])
    ),
    "In Stodola’s table for a fixed–free chain, each spring carries the inertia force of just "
    "one mass.": lambda: close(chain.stodola_trial().spring_forces, chain.stodola_trial().inertia_forces),
    "In a fixed–free chain, a mass’s deflection is the sum of the spring extensions between it "
    "and the support.": lambda: close(
        np.cumsum(chain.stodola_trial().extensions), chain.flexibility() @ chain.M
    ),
    "In the fundamental mode of a fixed–free chain, the heaviest mass always has the largest "
    "amplitude.": lambda: np.argmax(chain.modes([9, 1, 1])[0]) == 0,
    "If the assumed shape is exactly a mode, one Stodola trial returns the same shape.": lambda: all(
        close(chain.stodola_trial(x).shape, x) for x in chain.modes()
    ),
    "Stodola’s table for a fixed–free chain can be used unchanged when both ends are free.": lambda: (
        np.linalg.matrix_rank(chain.stiffness(chain.K[:2], free=True)) == 3
    ),
    "Stodola’s method does the same arithmetic as matrix iteration with the flexibility matrix.": lambda: all(
        close(chain.stodola_trial(x).deflections, chain.dynamic() @ x) for x in chain.SHAPES
    ),
    "A slip in the shape from an early Stodola trial spoils the result, however many trials "
    "follow.": lambda: not close(chain.stodola_trial((1, 7, 0.2), 30).omega, chain.omegas()[0]),
    "In the fundamental mode of a fixed–free chain, all the masses move in the same direction "
    "at once.": lambda: all(chain.modes(*s)[0].min() > 0 for s in chain.SYSTEMS),
    "Stodola’s method gives the true size of a free vibration as well as its shape.": lambda: (
        not close(chain.stodola_trial((5, 5, 5), 9).shape, chain.stodola_trial(trials=9).shape)
    ),
}

FACTORS = {
    "Every stiffness of a fixed–free chain is halved and every mass is doubled. By what factor "
    "is the frequency found by Stodola’s method multiplied?": lambda: (
        chain.omegas(2 * chain.M, chain.K / 2)[0] / chain.omegas()[0]
    ),
    "Every mass of a fixed–free chain is tripled. By what factor is the ratio of the last "
    "amplitude to the first, in the fundamental mode, multiplied?": lambda: (
        chain.modes(3 * chain.M)[0][-1] / chain.modes()[0][-1]
    ),
    "A Stodola trial is repeated with the same assumed deflections, but with every mass doubled"
    " and every stiffness halved. By what factor are the calculated deflections, per unit "
    r"$\omega^2$, multiplied?": lambda: (
        chain.stodola_trial(m=2 * chain.M, k=chain.K / 2).deflections[2]
        / chain.stodola_trial().deflections[2]
    ),
}
