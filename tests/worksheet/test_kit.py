"""What a template can learn of the exam, and the constants that its paper states."""

import pytest

from vibexam.kit import sqrt, steps, template
from vibexam.worksheet.draw import draw
from vibexam.worksheet.request import Request


@template("hanging", topic="test")
def hanging(q):
    m, k = q.given("m", "kg", steps(2, 40)), q.given("k", "kN/m", steps(1, 90))
    q.text("A mass of {m} hangs on {whose} spring of {k}.", whose="your" if q.sets("c", "k") else "a")
    q.ask(q.step("omega", sqrt(k / m), "rad/s"))
    q.ask(q.step("delta", m * q.g / k, "mm"))
    q.step("W", m * q.g, "N", show=False)


@pytest.mark.parametrize(
    ("asked", "yours"),
    [
        ({}, False),
        ({"given": {"m": 3}}, False),
        ({"given": {"k": 3000}}, True),
        ({"ranges": {"k": {"from": "2 kN/m", "to": "9 kN/m"}}}, True),
    ],
)
def test_a_template_can_tell_what_the_exam_sets(asked, yours):
    assert ("your" in draw(hanging, Request("1", **asked)).statement[0].text) == yours


@pytest.mark.parametrize("solution", [False, True])
@pytest.mark.parametrize(("ask", "stated"), [((), 1), (["omega"], 0), (["delta"], 1), (["omega", "W"], 1)])
def test_gravity_is_stated_only_where_it_is_needed(ask, stated, solution):
    assert len(draw(hanging, Request("1", ask=ask), solution).constants) == stated
