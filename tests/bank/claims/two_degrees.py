"""What each statement of two-degrees-concepts claims, and each scaling factor, worked out."""

import numpy as np
from scipy.linalg import expm

from tests.references.concepts import chain, one_mass
from tests.references.concepts.compare import close, rising

CLAIMS = {
    "In a normal mode of an undamped system, both masses move harmonically at the same frequency.": lambda: (
        close(
            expm(
                np.block(
                    [
                        [np.zeros((2, 2)), np.eye(2)],
                        [-np.linalg.inv(chain.dynamic([1, 2], [3, 2])), np.zeros((2, 2))],
                    ]
                )
            )[:2, :2]
            @ chain.modes([1, 2], [3, 2])[1],
            np.cos(chain.omegas([1, 2], [3, 2])[1]) * chain.modes([1, 2], [3, 2])[1],
        )
    ),
    "However it is started, an undamped two-mass system vibrates freely at just one of its "
    "natural frequencies.": lambda: (
        np.linalg.matrix_rank(chain.released([1, 0], np.arange(9), [1, 2], [3, 2])) == 1
    ),
    "Whether the equations of motion are coupled depends on the coordinates chosen.": lambda: (
        close(chain.rigid_bar(origin=2 / 3)[1][0, 1], 0) and not close(chain.rigid_bar()[1][0, 1], 0)
    ),
    "The natural frequencies of a system change when different coordinates are used to describe"
    " it.": lambda: not close(chain.bar_omegas(origin=0.7), chain.bar_omegas()),
    "An undamped absorber tuned to the forcing frequency holds the main mass still in the "
    "steady state.": lambda: close(chain.forced(2, [1, 0.2], [3, 0.8])[0], 0),
    "When a tuned, undamped absorber is doing its job, the absorber’s own mass stays at rest.": lambda: close(
        chain.forced(2, [1, 0.2], [3, 0.8])[1], 0
    ),
    "Fitting an undamped absorber replaces one resonance by two, one on each side of it.": lambda: all(
        chain.omegas([1, 0.2], [1, k])[0] < 1 < chain.omegas([1, 0.2], [1, k])[1] for k in (0.02, 0.2, 2)
    ),
    "A tuned, undamped absorber reduces the main mass’s vibration at every forcing frequency.": lambda: (
        abs(chain.forced(0.8, [1, 0.2], [1, 0.2])[0]) < one_mass.amplitude(0.8, 0)
    ),
    "For the same tuning, a heavier undamped absorber spreads the two natural frequencies "
    "further apart.": lambda: all(
        rising(np.ptp(chain.omegas([1, mu], [1, mu * tuning])) for mu in (0.05, 0.1, 0.5))
        for tuning in (0.5, 1, 2)
    ),
    "With damping added to a tuned absorber, the main mass still stays perfectly at rest at the"
    " tuned frequency.": lambda: close(chain.forced(1, [1, 0.2], [1, 0.2], c=0.05)[0], 0),
    "In the higher mode of a chain of two masses, the masses always move in opposite directions.": lambda: (
        all(chain.modes(m[:2], k[:2])[1][1] < 0 for m, k in chain.SYSTEMS)
    ),
    "The ratio of the amplitudes in a normal mode depends on how the motion is started.": lambda: (
        np.linalg.matrix_rank(
            chain.stiffness([3, 2]) - chain.omegas([1, 2], [3, 2])[0] ** 2 * np.diag([1, 2]), 1e-9
        )
        == 0
    ),
    "A rigid bar on two springs can bounce without pitching if its centre of mass lies midway "
    "between equal springs.": lambda: all(
        close(matrix[0, 1], 0) for matrix in chain.rigid_bar((2, 2), (-1, 1))
    ),
    "Stiffening the spring that couples two identical spring–mass systems raises their lower "
    "frequency.": lambda: (
        not close(
            chain.omegas([1, 1], [1, 5, 1], wall=True)[0], chain.omegas([1, 1], [1, 1, 1], wall=True)[0]
        )
    ),
}

FACTORS = {
    "The mass and the stiffness of a tuned, undamped absorber are both doubled. The exciting "
    "force is unchanged. By what factor is the absorber’s amplitude multiplied?": lambda: abs(
        chain.forced(1, [1, 0.4], [1, 0.4])[1] / chain.forced(1, [1, 0.2], [1, 0.2])[1]
    ),
    "An undamped absorber of the same mass must be retuned for twice the forcing frequency. By "
    "what factor must its stiffness be multiplied?": lambda: next(
        n for n in (0.5, 2**0.5, 2, 4) if close(chain.forced(2, [1, 0.2], [1, 0.2 * n])[0], 0)
    ),
    "Two equal masses lie between two walls, joined to the walls and to each other by three "
    "equal springs. The middle spring is made four times as stiff. By what factor is the higher"
    " natural frequency multiplied?": lambda: (
        chain.omegas([1, 1], [1, 4, 1], wall=True)[1] / chain.omegas([1, 1], [1, 1, 1], wall=True)[1]
    ),
}
