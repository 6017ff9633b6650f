"""Results that no hand formula gives, such as the limit of an iteration, as operations of a formula.

Each takes numbers or arrays of them, and gives NaN where there is no result.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np


@lru_cache(maxsize=2)  # every frequency and amplitude of a chain comes from one solution
def _modes(data: bytes, bodies: int) -> tuple[Any, Any]:
    chains = np.frombuffer(data).reshape(-1, 2 * bodies + 1)
    m, k = chains[:, :bodies], chains[:, bodies:]
    sound: Any = np.isfinite(chains).all(axis=1) & (m > 0).all(axis=1) & (k >= 0).all(axis=1)
    scale, k = np.where(sound[:, None], m, 1.0) ** -0.5, np.where(sound[:, None], k, 1.0)
    K, i = np.zeros((len(chains), bodies, bodies)), np.arange(bodies)
    K[:, i, i] = k[:, :-1] + k[:, 1:]
    K[:, i[1:], i[:-1]] = -k[:, 1:-1]  # only the lower triangle is read
    squares, vectors = np.linalg.eigh(K * scale[:, :, None] * scale[:, None, :])
    squares[~sound] = vectors[~sound] = np.nan
    shapes = vectors * scale[:, :, None]
    with np.errstate(all="ignore"):
        return np.sqrt(np.abs(squares)), shapes / shapes[:, :1]


def _solved(chain: tuple[Any, ...]) -> tuple[Any, Any]:
    """The chain is its n masses, then the n + 1 springs beside them, with 0 at a free end."""
    if lengths := [values.size for values in chain if isinstance(values, np.ndarray)]:
        rows = np.empty((max(lengths), len(chain)))
        for column, values in enumerate(chain):
            rows[:, column] = values
    else:
        rows = np.array(chain, dtype=float)
    return _modes(rows.tobytes(), len(chain) // 2)


def _frequency(mode: float, *chain: Any) -> Any:
    return _solved(chain)[0][:, int(mode)]


def _amplitude(mode: float, body: float, *chain: Any) -> Any:
    return _solved(chain)[1][:, int(body), int(mode)]


def _end_mass_root(ratio: Any) -> Any:
    """The least root of x tan x = ratio, by Newton's method on x = atan(ratio / x)."""
    ratio = np.where(ratio > 0, ratio, np.nan)
    x = np.sqrt(ratio / (1 + 0.4 * ratio))
    for _ in range(4):
        x = x - (x - np.arctan(ratio / x)) / (1 + ratio / (x**2 + ratio**2))
    return x


def _piecewise(x: Any, limit: Any, below: Any, otherwise: Any) -> Any:
    return np.where(x < limit, below, np.where(x >= limit, otherwise, np.nan))


SOLVERS: dict[str, Callable[..., Any]] = {
    "frequency": _frequency,
    "amplitude": _amplitude,
    "end_mass_root": _end_mass_root,
    "piecewise": _piecewise,
    "ceil": lambda x: np.ceil(x - 1e-9),
}
