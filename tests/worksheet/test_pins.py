"""A value that has no short decimal in the template's unit prints as the exam wrote it."""

from math import pi

import pytest

from vibexam.kit import steps, template
from vibexam.markup import plain
from vibexam.worksheet.blocks import Text
from vibexam.worksheet.draw import work
from vibexam.worksheet.request import Request


def printed(unit, count=0, **how):
    """The question, the words of its solution, and the value."""

    @template("echo", topic="test")
    def echo(q):
        x = q.givens("x", unit, steps(2, 90), count)[0] if count else q.given("x", unit, steps(2, 90))
        q.text("{x}")
        q.ask(q.step("y", 2 * x, unit))

    problem = work(echo, Request("seed", **how)).problem()
    question, solution = (
        " ".join(word for block in blocks if isinstance(block, Text) for word in plain(block.text).split())
        for blocks in (problem.statement, problem.solution)
    )
    return question, solution, problem.given["x"]


@pytest.mark.parametrize(
    ("unit", "pin", "text", "value"),
    [
        ("%", "1/12", "1/12", 1 / 12),
        ("%", "33 1/3 %", "33 1/3 %", 1 / 3),
        ("%", "1/8", "12.5 %", 1 / 8),
        ("kN/m", "10/3 kN/m", "10/3 kN/m", 10000 / 3),
        ("mm", "1/3 in", "1/3 in", 0.0254 / 3),
        ("rad/s", "4 Hz", "4 Hz", 8 * pi),
        ("rad/s", "4.5 hertz", "4.5 Hz", 9 * pi),
        ("rad/s", "3000 RPM", "3000 rpm", 100 * pi),
        ("Hz", "1000 rpm", "1000 rpm", 50 / 3),
        ("Hz", "25 rad/s", "25 rad/s", 12.5 / pi),
        ("rad", "30 deg", "30°", pi / 6),
        ("m/s", "50 km/h", "50 km/h", 50 / 3.6),
        ("rpm", "4 Hz", "240 rpm", 8 * pi),
        ("rpm", "300 rad/s", "300 rad/s", 300),
    ],
)
def test_a_pin_prints_briefly_and_keeps_its_value(unit, pin, text, value):
    question, _, found = printed(unit, given={"x": pin})
    assert (question, found) == (text, pytest.approx(value, rel=1e-11))


def test_the_solution_converts_it():
    assert printed("rad/s", given={"x": "4 Hz"})[1] == "In SI units, x = 25.133 rad/s."


def test_lists_and_ranges_print_as_written():
    assert printed("rad/s", 2, given={"x": "4, 5 Hz"})[0] == "4 Hz and 5 Hz"
    question, _, value = printed("rad/s", ranges={"x": {"from": "4 Hz", "to": "9 Hz", "step": "1 Hz"}})
    assert question == f"{round(value / (2 * pi))} Hz"
