"""Values of one given or step that would lead to a student's answers, found by many replays at once."""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

import numpy as np

from vibexam.units import unit
from vibexam.worksheet.acceptance import NARROWEST
from vibexam.worksheet.tape.formula import Formula
from vibexam.worksheet.tape.sweeps import each_changed

from .answer import Answer
from .band import near_zero

_COMMON = (
    2,
    4,
    10,
    100,
    1e3,
    1e4,
    1e6,
    1e9,
    1e12,
    math.tau,
    60,
    60 / math.tau,
    9.81,
    180 / math.pi,
    1e3**0.5,
)
_FACTORS = np.array([-1, *_COMMON, *(1 / factor for factor in _COMMON)])
# Any other value is sought within a factor of a hundred of the right one, most finely near it.
_RATIOS = np.exp(0.5 * np.sinh(np.linspace(-2.92, 2.92, 49)))
_FINER = np.linspace(0, 1, 11)


class Fits(NamedTuple):
    """A column for each supposed slip."""

    nodes: Any
    values: Any
    common: Any  # whether the value is a common factor of the right one, rather than solved for
    centres: list[Any]  # for each answer, what the slip gives: a row for each entry, in the part's unit


def fits(formula: Formula, suspects: Sequence[int], answers: Sequence[Answer], off: Sequence[int]) -> Fits:
    """Each common factor on each suspect, and each value of it that gives one of the `off` answers."""
    wanted = [node for answer in answers for node in answer.part.nodes]
    sizes = np.array([[unit(answer.part.unit).factor] for answer in answers for _ in answer.part.nodes])
    ends = list(accumulate((len(answer.part.nodes) for answer in answers), initial=0))

    def replay(nodes: Any, values: Any) -> Any:
        """By entry, and then laid out like the values, which have a row for each node."""
        found = each_changed(formula, np.repeat(nodes, values.shape[1]), values.ravel(), wanted) / sizes
        return found.reshape(len(wanted), *values.shape)

    def by_answer(found: Any) -> list[Any]:
        return [found[start:end].reshape(end - start, -1) for start, end in pairwise(ends)]

    def gaps(found: Any) -> Any:
        centres = by_answer(found)
        return np.array([_gap(answers[i], centres[i]).reshape(found.shape[1:]) for i in off])

    nodes = np.array(suspects)
    right = np.array([[formula[node].value] for node in suspects])
    coarse, common = right * _RATIOS, right * _FACTORS
    first = replay(nodes, np.hstack([coarse, common]))  # it is the same whatever the answers
    centres = first[..., len(_RATIOS) :].reshape(len(wanted), -1)
    promising = _promising(gaps(first[..., : len(_RATIOS)]))
    solved, values = nodes[:0], np.empty(0)
    if promising.any():
        cells = promising.any(axis=0)  # each is searched once, for all the answers that point to it
        row, cell = np.nonzero(cells)
        low, high = coarse[row, cell, None], coarse[row, cell + 1, None]
        fine = low * (high / low) ** _FINER
        gap = gaps(replay(nodes[row], fine))
        anchor, place, step = np.nonzero(_crossed(gap) & promising[:, cells, None])
        before, after = gap[anchor, place, step], gap[anchor, place, step + 1]
        low, high = fine[place, step], fine[place, step + 1]
        solved, values = nodes[row[place]], low + before / (before - after) * (high - low)
    if len(solved):
        centres = np.hstack([centres, replay(solved, values[:, None])[..., 0]])

    every = np.concatenate([np.repeat(nodes, len(_FACTORS)), solved])
    is_common = np.arange(len(every)) < common.size
    return Fits(every, np.concatenate([common.ravel(), values]), is_common, by_answer(centres))


def _crossed(gap: Any) -> Any:
    """The cells in which the gap changes sign."""
    before, after = gap[..., :-1], gap[..., 1:]
    return (before * after <= 0) & (before != after)


def _promising(gap: Any) -> Any:
    """Those cells, and any that may hide a root: beside a resonance, or an impossible step."""
    found = _crossed(gap) | np.diff(np.isnan(gap))
    slope = np.diff(gap)
    turns = slope[..., :-1] * slope[..., 1:] < -1e-6 * gap[..., 1:-1] ** 2
    found[..., :-1] |= turns
    found[..., 1:] |= turns
    return found


def _gap(answer: Answer, centres: Any) -> Any:
    """How far the centres are from the answer, in the entry that is furthest from the key."""
    part, keys = answer.part, np.array(answer.part.values)[:, None]
    entry = np.abs(_errors(answer, keys)[:, 0] / part.tolerances).argmax()
    return _errors(answer, centres)[entry]


def _errors(answer: Answer, centres: Any) -> Any:
    """Each entry less its centre. A mode shape is first brought to the centres' scale by least squares."""
    values = np.array(answer.values)[:, None]
    if not answer.part.mode:
        return values - centres
    width = answer.part.shape[-1]
    values, rows = values.reshape(-1, width, 1), centres.reshape(-1, width, centres.shape[-1])
    scale = (values * rows).sum(axis=1, keepdims=True) / (values**2).sum(axis=1, keepdims=True)
    return (values * scale - rows).reshape(centres.shape)


def misfit(answer: Answer, centres: Any) -> Any:
    """The answer's distance from each column of centres, in bands as `tolerances_about` moves them."""
    part = answer.part
    keys, tolerances = np.abs(part.values)[:, None], np.array(part.tolerances)[:, None]
    scale = np.abs(centres).max(axis=0) / (keys.max() or np.nan)
    if part.mode:
        widths = tolerances * scale
    else:
        fixed = np.maximum(tolerances * np.fmin(scale, 1), NARROWEST * np.abs(centres))
        widths = np.where(tolerances >= keys * near_zero(part), fixed, tolerances * np.abs(centres) / keys)
    distance = (np.abs(_errors(answer, centres)) / (widths + 1e-300)).max(axis=0)
    return np.where(np.isnan(distance), np.inf, distance)
