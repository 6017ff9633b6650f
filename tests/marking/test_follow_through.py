"""Later parts that are right given the student's own earlier answers."""

from math import pi, sqrt

import pytest
from msgspec.structs import replace

from vibexam.exams.paper import Rules
from vibexam.marking.judging.judge import mark_problem
from vibexam.units import unit
from vibexam.worksheet.problem import Node, Part, Problem
from vibexam.worksheet.tape.formula import OPERATIONS


class Sheet:
    """A formula built node by node, with parts that ask for some of them."""

    def __init__(self):
        self.nodes, self.parts = [], []

    def number(self, value):
        self.nodes.append(Node("number", value))
        return len(self.nodes) - 1

    def do(self, op, *args):
        self.nodes.append(Node(op, OPERATIONS[op](*(self.nodes[arg].value for arg in args)), args))
        return len(self.nodes) - 1

    def ask(self, *nodes, units="", **more):
        values = tuple(self.nodes[node].value / unit(units).factor for node in nodes)
        kind, shape = ("vector", (len(nodes),)) if len(nodes) > 1 else ("number", ())
        tolerances = tuple(0.01 * abs(value) for value in values)
        self.parts.append(Part("x", kind, "", 2, "", units, shape, values, tolerances, nodes=nodes, **more))
        return nodes[0]

    def mark(self, *responses, **rules):
        problem = Problem("t", "T", "topic", 1, tuple(self.parts), formula=tuple(self.nodes))
        return mark_problem(problem, responses, Rules(**rules))

    def verdicts(self, *responses, **rules):
        return " ".join(mark.verdict for mark in self.mark(*responses, **rules))


@pytest.fixture
def period():
    s = Sheet()
    omega = s.ask(s.number(20.0), units="rad/s")
    f = s.ask(s.do("div", omega, s.number(2 * pi)), units="Hz")
    s.ask(s.do("div", s.number(1.0), f), units="ms")
    return s


@pytest.mark.parametrize(
    ("responses", "verdicts"),
    [
        (("25", "3.979", "251.3"), "wrong follow_through follow_through"),
        (("25", "25 rad/s", "0.2513 s"), "wrong follow_through follow_through"),
        (("25", "9", "251.3"), "wrong wrong follow_through"),  # worked from the first, not the second
        (("25", "9.2", "109"), "wrong wrong follow_through"),
        (("25", "9", "111"), "wrong wrong wrong"),  # a small whole number shows no working
        (("25", "", "251.3"), "wrong blank follow_through"),
        (("25", "3.183", "251.3"), "wrong correct follow_through"),
        (("25", "3.183", "314"), "wrong correct correct"),
        (("25", "4.3", "500"), "wrong wrong wrong"),
        (("20", "3.979", "251.3"), "correct wrong follow_through"),
        (("20.19", "3.24", "314"), "correct follow_through correct"),  # an accepted answer is carried too
        (("", "3.979", ""), "blank wrong blank"),
        (("25 kg", "3.979", ""), "wrong wrong blank"),
        (("0", "0", "0"), "wrong wrong wrong"),
        (("1", "0.159", "6283"), "wrong wrong wrong"),  # nor is the second a ground for the third
    ],
)
def test_period(period, responses, verdicts):
    assert period.verdicts(*responses) == verdicts


def test_the_share(period):
    answers = ("25", "3.979", "251.3")
    assert [mark.marks for mark in period.mark(*answers)] == [0, 2, 2]
    assert [mark.marks for mark in period.mark(*answers, follow_through=0.5)] == [0, 1, 1]
    assert period.verdicts(*answers, follow_through=0) == "wrong wrong wrong"


def test_a_mistake_is_paid_for_once(period):
    first, second, _ = period.mark("200", "31.83", "")
    assert "power of ten" in first.mistake
    assert (second.verdict, second.mistake) == ("follow_through", "")


def test_parts_may_be_asked_in_any_order(period):
    period.parts.reverse()
    assert period.verdicts("251.3", "3.979", "25") == "follow_through follow_through wrong"


def test_a_doubtful_reading_that_would_follow_is_reviewed(period):
    assert period.mark("25", "3,979", "")[1].doubt


def test_two_parts_that_ask_one_thing_do_not_excuse_each_other():
    s = Sheet()
    s.ask(s.ask(s.number(20.0), units="rad/s"), units="rpm")
    assert s.verdicts("25", "238.7") == "wrong follow_through"


@pytest.fixture
def damped():
    s = Sheet()
    zeta = s.ask(s.number(0.2))
    s.ask(s.do("mul", s.number(20.0), s.do("sqrt", s.do("sub", s.number(1.0), s.do("mul", zeta, zeta)))))
    return s


def test_an_impossible_step_earns_nothing(damped):
    got = damped.mark("1.2", "13.27")[1]
    assert (got.verdict, got.marks) == ("wrong", 0)
    assert "impossible" in got.note


def test_the_carried_band_allows_for_rounding_unless_the_exam_set_it(damped):
    exact = 20 * sqrt(1 - 0.9931**2)
    by_hand = f"{20 * sqrt(1 - 0.986):.4f}"  # the square kept to three figures
    assert damped.verdicts("0.9931", f"{exact * 1.017}") == "wrong follow_through"
    assert damped.verdicts("0.9931", by_hand) == "wrong follow_through"
    assert damped.verdicts("0.99991", f"{20 * sqrt(1 - 0.99991**2) * 1.06}") == "wrong wrong"
    damped.parts[1] = replace(damped.parts[1], derived=False)
    assert damped.verdicts("0.9931", f"{exact * 1.017}") == "wrong wrong"


def test_a_mode_shape_is_carried_on_the_keys_scale():
    s = Sheet()
    a, b = s.number(1.0), s.number(2.0)
    s.ask(a, b, mode=True)
    s.ask(s.do("add", a, b))
    assert s.verdicts("-2, -6.4", "4.2") == "wrong follow_through"
    assert s.verdicts("1, 1", "2") == "wrong wrong"
    assert s.verdicts("5, 5", "2") == "wrong wrong"


def test_each_entry_is_right_by_the_key_or_by_follow_through():
    s = Sheet()
    a = s.ask(s.number(3.0))
    s.ask(*(s.do("mul", a, s.number(n)) for n in (2.0, 3.0)))
    got = [s.mark("5", typed, follow_through=0.5)[1] for typed in ("10, 15", "6, 15", "10, 1")]
    assert [(m.verdict, m.marks) for m in got] == [
        ("follow_through", 1),
        ("follow_through", 1.5),
        ("partial", 0.5),
    ]
