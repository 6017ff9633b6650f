"""The comparisons in which concept statements are put."""

import numpy as np


def close(a, b, within=1e-3):
    return np.allclose(a, b, rtol=within, atol=1e-9)


def rising(values):
    return bool(np.all(np.diff(list(values)) > 0))


def falling(values):
    return bool(np.all(np.diff(list(values)) < 0))
