"""Results that no hand formula gives. Marking finds them afresh for a student who miscopied a value."""

import math
from collections.abc import Sequence

from vibexam.mechanics import chains, waves
from vibexam.worksheet.tape.trace import Solved, Traced


def natural_modes(
    m: Sequence[float], k: Sequence[float], ends: chains.Ends = "fixed-free"
) -> tuple[list[float], chains.Matrix]:
    """A chain's frequencies, ascending and without a rigid-body zero, and its modes with first entry 1."""
    roots, shapes = chains.natural_modes(m, k, ends)
    chain, first = (*m, *chains.padded(k, ends)), len(m) - len(roots)
    return (
        [Solved(root, "frequency", mode, *chain) for mode, root in enumerate(roots, first)],
        [
            [Solved(x, "amplitude", mode, body, *chain) for body, x in enumerate(shape)]
            for mode, shape in enumerate(shapes, first)
        ],
    )


def end_mass_root(ratio: float) -> float:
    """The least root of x tan x = ratio."""
    return Solved(waves.end_mass_root(float(ratio)), "end_mass_root", ratio)


def ceil(x: float) -> float:
    """The next whole number up."""
    return _taped(Solved(math.ceil(float(x) - 1e-9), "ceil", x))


def piecewise(x: float, limit: float, below: float, otherwise: float) -> float:
    """`below` if x < limit, else `otherwise`. Unlike an `if`, it chooses afresh for a student's values."""
    return _taped(Solved(below if x < limit else otherwise, "piecewise", x, limit, below, otherwise))


def _taped(result: Solved) -> float:
    """On its inputs' tape, so that any arithmetic on it is recorded."""
    tape = next((each.tape for each in result.inputs if isinstance(each, Traced)), None)
    return result if tape is None or tape.closed else Traced(tape, tape.index(result))
