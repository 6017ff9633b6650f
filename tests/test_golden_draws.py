"""The same seed draws the same paper. Pin a new template, or one changed for a reason, with

python tests/test_golden_draws.py [ID ...]
"""

import json
import sys
from pathlib import Path

import pytest

from vibexam.exams.bank import Bank
from vibexam.worksheet.draw import draw
from vibexam.worksheet.request import Request

GOLDEN = Path(__file__).parent / "data" / "golden-draws"
SEEDS = ("1", "2", "midterm")
IDS = [template.id for template in Bank().templates()]


def draws(id):
    problems = {seed: draw(Bank().get(id), Request(seed, "007", "1"), solution=False) for seed in SEEDS}
    return {
        seed: [problem.given, [part.answer for part in problem.parts if part.kind != "written"]]
        for seed, problem in problems.items()
    }


@pytest.mark.parametrize("id", IDS)
def test_golden_draws(id):
    assert draws(id) == json.loads((GOLDEN / f"{id}.json").read_text("utf-8"))


def test_no_template_is_withdrawn():
    assert {file.stem for file in GOLDEN.iterdir()} <= set(IDS)


if __name__ == "__main__":
    for id in sys.argv[1:] or [id for id in IDS if not (GOLDEN / f"{id}.json").exists()]:
        (GOLDEN / f"{id}.json").write_text(json.dumps(draws(id)) + "\n", "utf-8")
