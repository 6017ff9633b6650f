"""The bands, against hand solutions that know nothing of the worksheets."""

from random import Random

import pytest

import vibexam
from tests.references import hand_chains


@pytest.mark.parametrize("template", ["stodola-chain", "holzer-chain", "matrix-iteration"])
def test_three_figure_work_is_accepted(template):
    by_hand, chance = getattr(hand_chains, template.replace("-", "_")), Random(template)
    for seed in range(25):
        solution = vibexam.solve(template, seed=seed)
        text = " ".join(getattr(block, "text", "") for block in solution.problem.statement)
        for read in (text, text, text, ""):
            answers = by_hand(solution.given, chance, read)
            assert list(answers) == [part.name for part in solution.problem.parts]
            assert [name for name, answer in answers.items() if not solution.accepts(name, answer)] == []
