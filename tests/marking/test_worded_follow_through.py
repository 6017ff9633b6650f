"""An option in words that suits the student's own number follows through."""

import pytest

from vibexam import solve
from vibexam.exams.paper import Rules
from vibexam.marking.judging.judge import mark_problem

PROBLEM = solve("damping-ratio", {"m": 10, "k": 1000, "c": 100}, seed=1).problem  # c_c = 200, zeta = 0.5


@pytest.mark.parametrize(
    ("responses", "verdict", "marks"),
    [
        (["6.32", "15.8", "overdamped"], "follow_through", 1),
        (["6.32", "", "overdamped"], "follow_through", 1),
        (["200", "2", "overdamped"], "follow_through", 1),
        (["6.32", "15.8", "underdamped"], "correct", 1),
        (["6.32", "15.8", "critically damped"], "wrong", -0.25),
        (["6.32", "0.5", "overdamped"], "wrong", -0.25),
        (["200", "0.5", "overdamped"], "wrong", -0.25),
        (["200", "1", "critically damped"], "wrong", -0.25),
    ],
)
def test_the_kind_of_damping(responses, verdict, marks):
    mark = mark_problem(PROBLEM, responses, Rules(negative=0.25))[-1]
    assert (mark.verdict, mark.marks) == (verdict, marks)


def test_a_prefix_left_under_a_root_is_named():
    assert r"\sqrt{1000}" in mark_problem(PROBLEM, ["6.32", "", ""])[0].mistake
