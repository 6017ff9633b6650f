"""Independently calculated cases, with published hand calculations and published errors."""

import json
from pathlib import Path

import numpy as np
import pytest

import vibexam

CASES = json.loads((Path(__file__).parents[1] / "data" / "reference-cases.json").read_text("utf-8"))


@pytest.mark.parametrize("case", CASES, ids=[f"{case['template']}-{i}" for i, case in enumerate(CASES)])
@pytest.mark.parametrize("seed", [1, 2])
def test_case(case, seed):
    solution = vibexam.solve(case["template"], given=case["given"], seed=seed)
    for name, value in case["given"].items():
        assert solution.given[name] == (value if isinstance(value, str) else pytest.approx(value))
    for name, exact in case["exact"].items():
        assert np.shape(solution.values[name]) == np.shape(exact)
        np.testing.assert_allclose(solution.values[name], exact, rtol=1e-3, atol=1e-9 * np.abs(exact).max())
        assert solution.accepts(name, exact)
    for name, value in case.get("printed", {}).items():
        assert solution.accepts(name, value), name
    for name, value in case.get("misprinted", {}).items():
        assert not solution.accepts(name, value), name
    assert solution.problem.solution
