"""What each statement of holzer-concepts claims, and each scaling factor, worked out."""

import numpy as np

from tests.references.concepts import chain
from tests.references.concepts.compare import close

CLAIMS = {
    "For a shaft free at both ends, the inertia torques in Holzer’s table sum to zero at a "
    "natural frequency.": lambda: all(
        close(chain.residual(w), 0) for w in chain.omegas(k=chain.K[:2], free=True)
    ),
    "For a shaft free at both ends, the last disc in Holzer’s table has zero amplitude at a "
    "natural frequency.": lambda: close(chain.holzer_shape(chain.holzer_roots()[0])[-1], 0),
    "When Holzer’s table ends at a fixed support, the amplitude there is zero at a natural "
    "frequency.": lambda: all(
        close(chain.residual(w, k=chain.K, wall=True), 0) for w in chain.omegas(free=True, wall=True)
    ),
    "When Holzer’s table ends at a fixed support, the torque there is zero at a natural frequency.": lambda: (
        close(chain.holzer_rows(chain.omegas(free=True, wall=True)[0], k=chain.K, wall=True)[-1].total, 0)
    ),
    "Holzer’s method can find a higher natural frequency without first finding any lower one.": lambda: close(
        chain.holzer_roots()[1], chain.omegas(k=chain.K[:2], free=True)[2]
    ),
    "Holzer’s method finds the fundamental frequency, but needs a sweeping matrix for the "
    "higher ones.": lambda: len(chain.holzer_roots(k=chain.K, wall=True)) == 1,
    "If Holzer’s residual has opposite signs at two trial frequencies, a natural frequency lies"
    " between them.": lambda: close(chain.holzer_roots(), chain.omegas(k=chain.K[:2], free=True)[1:]),
    "If Holzer’s residual has the same sign at two trial frequencies, no natural frequency can "
    "lie between them.": lambda: (
        chain.residual(0.9 * chain.holzer_roots()[0]) * chain.residual(1.1 * chain.holzer_roots()[1]) < 0
    ),
    "At a natural frequency, the amplitude column of Holzer’s table is the mode shape.": lambda: close(
        [chain.holzer_shape(w) for w in chain.holzer_roots()], chain.modes(k=chain.K[:2], free=True)[1:]
    ),
    "Holzer’s method gives the right frequencies only if the first amplitude is taken as 1.": lambda: (
        not close(
            (chain.stiffness(chain.K[:2], free=True) - chain.holzer_roots()[0] ** 2 * np.diag(chain.M))
            @ (5 * chain.holzer_shape(chain.holzer_roots()[0])),
            0,
        )
    ),
    "Holzer’s table for a shaft free at both ends gives the same frequencies from whichever end"
    " it starts.": lambda: close(chain.holzer_roots(m=chain.M[::-1], k=chain.K[1::-1]), chain.holzer_roots()),
    r"Starting from a free end with $\theta_1 = 1$, Holzer’s second amplitude is $\theta_2 = 1 +"
    r" J_1\omega^2/k_1$.": lambda: close(
        chain.modes([1, 2], [3], free=True)[1][1], 1 + chain.omegas([1, 2], [3], free=True)[1] ** 2 / 3
    ),
    "For discs on a straight, light shaft, each mode has one more change of sign in"
    " Holzer’s amplitude column than the mode just below it.": lambda: all(
        [chain.nodes(x) for x in chain.modes(*s)] == list(range(len(s[0]))) for s in chain.SYSTEMS
    ),
    "Holzer’s method gives four non-zero natural frequencies for four discs on a light shaft "
    "free at both ends.": lambda: len(chain.holzer_roots(m=[1, 2, 3, 1], k=chain.K)) == 4,
}

FACTORS = {
    "The trial frequency in a Holzer table is doubled. The first disc keeps its unit amplitude."
    " By what factor is its inertia torque multiplied?": lambda: (
        chain.holzer_rows(2)[0].inertia_force / chain.holzer_rows(1)[0].inertia_force
    ),
    "Every inertia and every shaft stiffness of a torsional system is doubled. By what factor "
    "is each natural frequency found by Holzer’s method multiplied?": lambda: (
        chain.holzer_roots(m=2 * chain.M, k=2 * chain.K[:2])[1] / chain.holzer_roots()[1]
    ),
    "A Holzer table starts from a free end with unit amplitude. The trial frequency is halved "
    "and the first shaft is made twice as stiff. By what factor is the twist of that shaft "
    "multiplied?": lambda: (
        chain.holzer_rows(0.5, k=2 * chain.K[:2])[0].change / chain.holzer_rows(1)[0].change
    ),
}
