"""The few operations on pixels that reading needs."""

from typing import NamedTuple

import numpy as np

from vibexam.documents.sheets.geometry import Rect

SCALE = 2  # pixels a point, on a straightened page
Window = tuple[slice, slice]


def window(box: Rect, pad: int = 0, shift: tuple[int, int] = (0, 0)) -> Window:
    """The rows and columns of a box, with `pad` pixels more all round, moved down and across by `shift`."""
    top, bottom = (round(SCALE * y) + shift[0] for y in (box.y, box.bottom))
    left, right = (round(SCALE * x) + shift[1] for x in (box.x, box.right))
    return slice(max(top - pad, 0), bottom + pad), slice(max(left - pad, 0), right + pad)


def spread(values: np.ndarray, reach: int) -> np.ndarray:
    """The greatest value within so many pixels, across and down."""
    values = values.copy()
    for view in (values, values.T):
        for _ in range(reach):
            view[1:] = np.maximum(view[1:], view[:-1])
            view[:-1] = np.maximum(view[:-1], view[1:])
    return values


def level(values: np.ndarray, share: float) -> float:
    """What this share of the values lie below. numpy's quantile is ten times as slow on so few."""
    return float(np.sort(values)[int(share * len(values))])


class Blot(NamedTuple):
    """Pixels of ink that touch, from the top down."""

    rows: np.ndarray
    columns: np.ndarray

    def where(self, kept: np.ndarray) -> "Blot":
        """Those of its pixels for which this is true."""
        return Blot(self.rows[kept], self.columns[kept])

    @property
    def width(self) -> int:
        return int(self.columns.max() - self.columns.min()) + 1

    @property
    def height(self) -> int:
        return int(self.rows[-1] - self.rows[0]) + 1

    @property
    def extent(self) -> int:
        return max(self.width, self.height) if len(self.rows) else 0


def blots(inked: np.ndarray, least: int) -> list[Blot]:
    """The connected components of at least so many pixels. Corners connect."""
    stride = inked.shape[1] + 2
    flat = np.pad(inked, ((0, 0), (1, 1))).ravel()
    edges = np.flatnonzero(flat[1:] != flat[:-1]) + 1
    starts, ends = edges[::2], edges[1::2]  # of each run of ink along a row
    first = np.searchsorted(ends, starts + stride)  # of the runs that it touches in the next row
    counts = np.searchsorted(starts, ends + stride, "right") - first
    upper, lower = np.repeat(np.arange(len(starts)), counts), _ranges(first, counts)
    roots = np.arange(len(starts))
    while (roots[upper] != roots[lower]).any():
        a, b = roots[upper], roots[lower]
        np.minimum.at(roots, np.maximum(a, b), np.minimum(a, b))
        while (roots != roots[roots]).any():
            roots = roots[roots]
    sizes = np.bincount(roots, ends - starts).astype(int)
    order = np.argsort(roots, kind="stable")
    order = order[sizes[roots[order]] >= least]
    rows, columns = np.divmod(_ranges(starts[order], (ends - starts)[order]) - 1, stride)
    cuts = np.cumsum(sizes[sizes >= least])
    return list(map(Blot, np.split(rows, cuts)[:-1], np.split(columns, cuts)[:-1]))


def _ranges(starts: np.ndarray, lengths: np.ndarray) -> np.ndarray:
    """Each range in turn, in one array."""
    return np.arange(lengths.sum()) + np.repeat(starts - np.cumsum(lengths) + lengths, lengths)
