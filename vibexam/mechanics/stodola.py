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
    inertia_forces = [mass * x for mass, x in zip(m, assumed, strict=True)]
    spring_forces = list(accumulate(reversed(inertia_forces)))[::-1]  # each carries all that lies beyond it
    extensions = [force / spring for force, spring in zip(spring_forces, k, strict=True)]
    return Trial(assumed, inertia_forces, spring_forces, extensions, list(accumulate(extensions)))


def iterate(m: Sequence[float], k: Sequence[float], change: float) -> list[Trial]:
    """Trials from equal deflections, until no entry of the shape changes by more than that fraction."""
    trials = [trial(m, k, [1.0] * len(m))]
    while len(trials) < MOST_TRIALS:
        assumed, shape = trials[-1].assumed, trials[-1].shape
        if all(abs(float(new) / float(old) - 1) <= change for old, new in zip(assumed, shape, strict=True)):
            break
        trials.append(trial(m, k, shape))
    return trials
