"""What each statement of matrix-iteration-concepts claims, and each scaling factor, worked out."""

import numpy as np

from tests.references.concepts import chain
from tests.references.concepts.compare import close, falling

CLAIMS = {
    "Iterating on a general vector with the matrix $K^{-1}M$ converges to the lowest mode.": lambda: (
        chain.parallel(chain.iterated(chain.dynamic())[0], chain.modes()[0])
    ),
    "Iterating on a general vector with the matrix $M^{-1}K$ converges to the fundamental mode.": lambda: (
        chain.parallel(chain.iterated(np.linalg.inv(chain.dynamic()))[0], chain.modes()[0])
    ),
    "When iteration with $K^{-1}M$ has converged, each further step multiplies the vector"
    r" by $1/\omega^2$.": lambda: close(chain.iterated(chain.dynamic())[1], chain.omegas()[0] ** -2),
    "The largest eigenvalue of $K^{-1}M$ belongs to the mode with the highest natural frequency.": lambda: (
        close(np.linalg.eigvals(chain.dynamic()).max(), chain.omegas()[-1] ** -2)
    ),
    "Two modes of different frequency always satisfy $x_1^T M x_2 = 0$.": lambda: all(
        close(chain.modes(m, k)[0] @ (m * chain.modes(m, k)[1]), 0) for m, k in chain.SYSTEMS
    ),
    "Two modes of different frequency satisfy $x_1^T x_2 = 0$, whatever the masses.": lambda: close(
        chain.modes()[0] @ chain.modes()[1], 0
    ),
    "A sweeping matrix uses orthogonality to remove a known mode from each trial vector.": lambda: (
        chain.parallel(
            chain.iterated(chain.dynamic() @ chain.sweeping(chain.modes()[0]))[0], chain.modes()[1]
        )
    ),
    "To find the third mode by iteration with $K^{-1}M$, it is enough to sweep out the second "
    "mode.": lambda: chain.parallel(
        chain.iterated(chain.dynamic() @ chain.sweeping(chain.modes()[1]))[0], chain.modes()[2]
    ),
    "Iteration for the lowest mode converges faster when the second frequency is far above the "
    "first.": lambda: falling(chain.trials_needed(ratio) for ratio in (1.1, 2, 5)),
    "Multiplying the starting vector by a large number makes matrix iteration converge in fewer"
    " steps.": lambda: (
        not close(
            chain.iterated(chain.dynamic(), (100, 100, 100), 2)[0],
            chain.iterated(chain.dynamic(), (1, 1, 1), 2)[0],
        )
    ),
    "An error in the first mode shape carries into the second mode found by sweeping.": lambda: (
        not chain.parallel(
            chain.iterated(chain.dynamic() @ chain.sweeping(chain.modes()[0] + [0, 0.1, 0]))[0],
            chain.modes()[1],
        )
    ),
    "In matrix iteration with rounded numbers, sweeping the first mode out of the starting"
    " vector keeps it out for good.": lambda: chain.parallel(
        chain.iterated(chain.dynamic(), np.round(chain.sweeping(chain.modes()[0]) @ [1, 0, -1], 3))[0],
        chain.modes()[1],
    ),
    "A mode shape multiplied by any non-zero constant is still the same mode, at the same "
    "frequency.": lambda: all(
        close(chain.dynamic() @ (-3 * x), -3 * x / w**2)
        for x, w in zip(chain.modes(), chain.omegas(), strict=True)
    ),
    "The product $K^{-1}M$ is always symmetric, because both of its factors are.": lambda: close(
        chain.dynamic(), chain.dynamic().T
    ),
}

FACTORS = {
    "Every mass of a system is doubled and every stiffness is halved. By what factor is the "
    "largest eigenvalue of $K^{-1}M$ multiplied?": lambda: (
        chain.iterated(chain.dynamic(2 * chain.M, chain.K / 2))[1] / chain.iterated(chain.dynamic())[1]
    ),
    "A system’s second natural frequency is three times its first. By what factor does one "
    "iteration with $K^{-1}M$ multiply the second mode’s share of a vector, relative to the "
    "first mode’s?": lambda: chain.iterated(np.linalg.inv(np.diag([1, 3**2])), (1, 1), 1)[0][1],
    "A change of design makes the largest eigenvalue of $K^{-1}M$ four times as large. By what "
    "factor is the fundamental frequency multiplied?": lambda: (
        chain.omegas(4 * chain.M)[0] / chain.omegas()[0]
    ),
}
