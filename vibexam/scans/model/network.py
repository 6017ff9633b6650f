"""How likely each class is, for the ink of one cell. `training/characters.py` makes the weights."""

from functools import cache
from pathlib import Path

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from PIL import Image

from vibexam.scans.raster import level

CLASSES = (*"0123456789", "-", "+", "blank", "crossed", "overwritten")
MINUS, PLUS, BLANK, CROSSED, OVERWRITTEN = range(10, 15)
STRIDES = (1, 2, 2, 1, 2)  # of the 3 × 3 convolutions, which two dense layers follow
WEIGHTS = Path(__file__).with_name("weights.npz")
SIDE = 28
_INNER = 20  # the longer side of the ink, in the frame
_PEN = 0.105  # thinner strokes are thickened to this share of that side


def framed(ink: np.ndarray, smallest: float = 1) -> np.ndarray:
    """Ink from 0 to 1, scaled to one size and centred on its centre of mass, as MNIST's digits are.

    Ink that is less than `smallest` pixels across stays small, so that a speck is not taken for a figure.
    """
    frame = np.zeros((SIDE, SIDE), np.float32)
    solid = ink > 0.4 * ink.max()
    if not solid.any():
        return frame
    rows, columns = np.flatnonzero(solid.any(1)), np.flatnonzero(solid.any(0))
    ink = np.minimum(ink / level(ink[solid], 0.75), 1)[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1]
    solid = _bordered(solid)
    outline = 0.8 * (np.count_nonzero(np.diff(solid, axis=0)) + np.count_nonzero(np.diff(solid, axis=1)))
    for _ in range(round(_PEN * max(*ink.shape, smallest) - 2 * solid.sum() / outline)):
        wide = _bordered(ink)
        ink = np.maximum.reduce([wide[1:, 1:], wide[:-1, 1:], wide[1:, :-1], wide[:-1, :-1]])
    height, width = (max(1, round(n * _INNER / max(*ink.shape, smallest))) for n in ink.shape)
    small = np.asarray(
        Image.fromarray(ink.astype(np.float32)).resize((width, height), Image.Resampling.HAMMING)
    )
    top, left = (
        min(max(round(SIDE / 2 - np.arange(len(mass)) @ mass / mass.sum()), 0), SIDE - len(mass))
        for mass in (small.sum(1), small.sum(0))
    )
    frame[top : top + height, left : left + width] = small / small.max()
    return frame


def _bordered(values: np.ndarray) -> np.ndarray:
    """With zeros all round; `np.pad` is slow on so few."""
    wide = np.zeros((values.shape[0] + 2, values.shape[1] + 2), values.dtype)
    wide[1:-1, 1:-1] = values
    return wide


def classify(frames: np.ndarray) -> np.ndarray:
    """For each frame, the probability of each of `CLASSES`."""
    *convolutions, hidden, last = _layers()
    x = frames[..., None].astype(np.float32)
    for (weight, bias), stride in zip(convolutions, STRIDES, strict=True):
        windows = sliding_window_view(np.pad(x, ((0, 0), (1, 1), (1, 1), (0, 0))), (3, 3), (1, 2))
        windows = windows[:, ::stride, ::stride].transpose(0, 1, 2, 4, 5, 3)
        x = np.maximum(windows.reshape(-1, len(weight)) @ weight + bias, 0)
        x = x.reshape(*windows.shape[:3], len(bias))
    x = np.maximum(x.reshape(-1, len(hidden[0])) @ hidden[0] + hidden[1], 0)
    scores = (x @ last[0] + last[1]).astype(float)
    odds = np.exp(scores - scores.max(1, keepdims=True))
    return odds / odds.sum(1, keepdims=True)


@cache
def _layers() -> list[tuple[np.ndarray, np.ndarray]]:
    with np.load(WEIGHTS) as stored:
        return [
            (stored[f"weight{n}"].astype(np.float32), stored[f"bias{n}"].astype(np.float32))
            for n in range(len(STRIDES) + 2)
        ]
