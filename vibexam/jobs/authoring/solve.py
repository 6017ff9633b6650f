"""`solve`: one problem, worked for an instructor's own numbers."""

import secrets
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from vibexam.errors import InputError
from vibexam.exams.bank import Bank
from vibexam.units import has_system, is_customary
from vibexam.worksheet.authoring import pins
from vibexam.worksheet.draw import Worked, work
from vibexam.worksheet.problem import Problem
from vibexam.worksheet.replays.us_fitness import OnlySI
from vibexam.worksheet.request import Request, Units


class Solution:
    """A worked problem. Values are in coherent SI; in the symbolic form, multiples of its symbols."""

    def __init__(self, worked: Worked) -> None:
        self._worked = worked
        self.template: str = worked.template.id
        self.seed: str = worked.request.seed  # draws the same again
        self.given: dict[str, Any] = worked.given  # every given by name, drawn or pinned
        self.values: dict[str, Any] = worked.values  # every named result

    @cached_property
    def problem(self) -> Problem:
        """The question, its keys and its working, as they would be printed."""
        return self._worked.problem()

    @property
    def warnings(self) -> list[str]:
        """What would make these values a poor exam question."""
        return list(self.problem.warnings)

    def accepts(self, name: str, value: object) -> bool:
        """Whether the value lies in the result's band. A mode shape may have any scale or sign."""
        shape = self._worked.key(name).shape
        try:
            numbers = np.asarray(value, dtype=float)
        except (TypeError, ValueError, OverflowError):
            return False
        return numbers.shape == shape and self._worked.accepts(name, numbers.ravel().tolist())

    def __repr__(self) -> str:
        return f"Solution({self.template!r}, given={self.given}, values={self.values})"


def solve(
    template: str,
    given: Mapping[str, Any] | None = None,
    seed: int | str | None = None,
    *,
    symbolic: bool = False,
    units: Units | None = None,
    banks: Iterable[str | Path] = (),
) -> Solution:
    """Work a template. A bare number is SI and a string may carry a unit; the seed draws what is not given.

    `units` are those printed: by default US, if the values are written in them. `given` and `values` are SI.

    >>> round(solve("stodola-chain", {"m": [1, 2, 3], "k": [3, 2, 1]}).values["omega_1"], 3)
    0.393
    """
    if not isinstance(given, Mapping | None):
        raise InputError('`given` must map names to values, like {"m": 2.5}.')
    if units not in (None, "SI", "US"):
        raise InputError(f'`units` is {str(units)[:20]!r}. Give "SI" or "US".')
    seed = secrets.randbelow(10**6) if seed is None else seed
    bank = Bank([banks] if isinstance(banks, str | Path) else banks)
    chosen, request = bank.get(template), Request(str(seed), given=dict(given or {}), symbolic=symbolic)
    if units is None and _is_us(request.given):
        with suppress(OnlySI):
            solution = Solution(work(chosen, replace(request, units="US")))
            if solution.problem:  # which is where it shows that a template keeps to SI
                return solution
    return Solution(work(chosen, replace(request, units=units or "SI")))


def _is_us(given: Mapping[str, Any]) -> bool:
    """Whether more of the values are written in US units than in SI."""
    written = [unit for pin in given.values() for unit in pins.written(pin) if has_system(unit)]
    return 2 * sum(map(is_customary, written)) > len(written)
