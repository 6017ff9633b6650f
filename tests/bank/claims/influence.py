"""What each statement of influence-concepts claims, and each scaling factor, worked out."""

import numpy as np

from tests.references.concepts import chain, continuum
from tests.references.concepts.compare import close
from vibexam.mechanics import influence

CLAIMS = {
    "The flexibility coefficient $a_{ij}$ is the deflection at $i$ under a unit force at $j$, "
    "with no other load.": lambda: close(
        chain.stiffness()
        @ np.array([[influence.chain(chain.K, "fixed-free", i, j) for j in range(3)] for i in range(3)]),
        np.eye(3),
    ),
    "The stiffness coefficient $k_{ij}$ is the force at $i$ for a unit deflection at $j$, with "
    "all other points left free.": lambda: close(chain.stiffness()[1, 1], 1 / chain.flexibility()[1, 1]),
    "The flexibility matrix of a supported, linear elastic structure is always symmetric.": lambda: all(
        close(a := continuum.flexibility(s, (0.25, 0.5, 0.625)), a.T) for s in continuum.SUPPORTS
    ),
    "Maxwell’s reciprocal theorem applies only to structures of symmetrical shape.": lambda: (
        not close(a := continuum.flexibility(continuum.CANTILEVER, (0.25, 1)), a.T)
    ),
    "For a supported structure, the stiffness matrix is the inverse of the flexibility matrix.": lambda: (
        close(
            np.linalg.inv(
                [[influence.chain(chain.K, "fixed-fixed", i, j) for j in range(2)] for i in range(2)]
            ),
            chain.stiffness(wall=True),
        )
    ),
    "Each stiffness coefficient $k_{ij}$ is the reciprocal of the flexibility coefficient "
    "$a_{ij}$.": lambda: close(chain.stiffness() * chain.flexibility(), 1),
    "The flexibility coefficients of a light elastic beam do not depend on the masses that it "
    "carries.": lambda: close(
        np.linalg.solve(chain.stiffness(), 9.81 * chain.M + np.eye(3)[0])
        - chain.flexibility() @ (9.81 * chain.M),
        chain.flexibility()[0],
    ),
    "For small horizontal displacements, the flexibility coefficients of a hanging double"
    " pendulum are independent of the masses of its bobs.": lambda: close(
        chain.flexibility([2, 1]), chain.flexibility([4, 2])
    ),
    "A chain of masses and springs that is not tied to the ground has no flexibility matrix.": lambda: (
        np.linalg.matrix_rank(chain.stiffness(free=True)) < 4
    ),
    "No entry in the stiffness matrix of a chain of masses and springs is negative.": lambda: (
        chain.stiffness().min() >= 0
    ),
    "In a spring chain fixed at one end only, a force on one mass moves all the masses beyond "
    "it equally.": lambda: all(close(chain.flexibility(k)[0], 1 / k[0]) for _, k in chain.SYSTEMS),
    "In a spring chain fixed at one end only, a force on the end mass deflects every mass equally.": lambda: (
        close(chain.flexibility()[2], chain.flexibility()[2, 2])
    ),
    "In a supported spring chain, every direct flexibility coefficient $a_{ii}$ is positive.": lambda: all(
        np.diag(chain.flexibility(k)).min() > 0 for _, k in chain.SYSTEMS
    ),
    "The flexibility matrix of a spring chain has zeros wherever two masses are not directly "
    "joined.": lambda: close(chain.flexibility()[0, 2], 0),
}

FACTORS = {
    "Every spring of a supported chain is made twice as stiff, and every mass is doubled. By "
    "what factor is each flexibility coefficient multiplied?": lambda: (
        chain.flexibility(2 * chain.K)[0, 2] / chain.flexibility()[0, 2]
    ),
    "The length of a uniform cantilever is doubled, with the same section. By what factor is "
    "the flexibility coefficient at its tip multiplied?": lambda: (
        continuum.flexibility(continuum.CANTILEVER, [1], L=2).item()
        / continuum.flexibility(continuum.CANTILEVER, [1]).item()
    ),
    "The diameter of a solid, simply supported shaft is doubled. By what factor is each "
    "flexibility coefficient in bending multiplied?": lambda: (
        continuum.flexibility(EI=continuum.circle(2)["EI"]).item()
        / continuum.flexibility(EI=continuum.circle()["EI"]).item()
    ),
    "Both ends of a uniform, simply supported beam are clamped. By what factor is the "
    "flexibility coefficient at midspan multiplied?": lambda: (
        continuum.flexibility(continuum.CLAMPED).item() / continuum.flexibility().item()
    ),
}
