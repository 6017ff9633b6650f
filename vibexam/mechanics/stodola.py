"""Stodola's method for the fundamental mode of a fixed-free chain.

Forces and deflections are per unit omega squared, as they are tabulated by hand.
"""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from .elementary import sqrt

MOST_TRIALS = 30


class Trial(NamedTuple):
    assumed: Sequence[float]
    inertia_forces: list[float]
    spring_forces: list[float]
    extensions: list[float]
    deflections: list[float]

    @property
    def shape(self) -> list[float]:
        """The calculated deflections, scaled so that the first is 1."""
        return [1.0, *(y / self.deflections[0] for y in self.deflections[1:])]

    @property
    def omega(self) -> float:
        """The frequency at which the calculated deflections add up to the assumed ones."""
        return sqrt(sum(self.assumed) / sum(self.deflections))


def trial(m: Sequence[float], k: Sequence[float], assumed: Sequence[float]) -> Trial:
    """The deflections that the inertia forces of an assumed shape cause, all positive the same way.

    Three equal masses on equal springs, from equal deflections, move by (3, 5, 6) m ω² / k:

    >>> trial([1, 1, 1], [1, 1, 1], [1, 1, 1]).deflections
    [3.0, 5.0, 6.0]
    """
    inertia_forces = [mass * x for mass, x in zip(m, assumed, strict=True)]
    spring_forces = list(accumulate(reversed(inertia_forces)))[::-1]  # each carries all that lies beyond it
    extensions = [force / spring for force, spring in zip(spring_forces, k, strict=True)]
    return Trial(assumed, inertia_forces, spring_forces, extensions, list(accumulate(extensions)))


def iterate(m: Sequence[float], k: Sequence[float], change: float) -> list[Trial]:
    """Trials from equal deflections, until no entry of the shape changes by more than that fraction.

    Three equal masses on equal springs have ω₁ = 2 sin(π/14) √(k/m):

    >>> round(iterate([1, 1, 1], [1, 1, 1], change=1e-4)[-1].omega, 3)
    0.445
    """
    return iterate_from(m, k, [1.0] * len(m), change)


def iterate_from(
    m: Sequence[float], k: Sequence[float], start: Sequence[float], change: float
) -> list[Trial]:
    """As `iterate`, from any assumed shape.

    Two equal masses on equal springs move in the golden ratio:

    >>> round(iterate_from([1, 1], [1, 1], start=[1, 2], change=1e-6)[-1].shape[1], 3)
    1.618
    """
    trials = [trial(m, k, start)]
    while len(trials) < MOST_TRIALS:
        assumed, shape = trials[-1].assumed, trials[-1].shape
        if all(abs(float(new) / float(old) - 1) <= change for old, new in zip(assumed, shape, strict=True)):
            break
        trials.append(trial(m, k, shape))
    return trials
