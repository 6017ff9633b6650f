import pytest

import vibexam
from vibexam.documents.printing import problems_pdf


@pytest.mark.parametrize(
    ("template", "given"),
    [
        ("harmonic-work", {"phi": "1e-6 deg"}),
        ("harmonic-work", {"phi": "2e6 deg"}),
        ("harmonic-sum", {"X": [0.01, 0.02], "phi": ["1e-6 deg", "3e-6 deg"]}),
    ],
)
def test_an_angle_with_a_power_of_ten_can_be_typeset(template, given):
    problem = vibexam.solve(template, given, seed=1).problem
    assert r"}}^{\circ}" in repr(problem.solution).replace("\\\\", "\\")
    assert problems_pdf("Angles", [problem], solutions=True).startswith(b"%PDF")
