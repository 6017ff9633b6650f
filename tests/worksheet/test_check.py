"""`check` finds what an author gets wrong, and says where."""

import math

import pytest

from vibexam.jobs.authoring.check import check_template
from vibexam.kit import sqrt, steps, template


def faults_of(text="{m} on {k}", formula=lambda k, m: sqrt(k / m), unit="rad/s", least=0):
    @template("flawed", topic="test")
    def flawed(q):
        m, k = q.given("m", "kg", steps(2, 40)), q.given("k", "kN/m", steps(1, 90))
        q.require(m > least, "the mass must be large")
        q.text(text)
        q.ask(q.step("omega", formula(k, m), unit))

    return " ".join(check_template(flawed, 5).faults)


def test_a_sound_template_has_no_fault():
    assert faults_of() == ""


@pytest.mark.parametrize(
    ("flaw", "message"),
    [
        (
            {"formula": lambda k, m: sqrt(m / k)},
            "line 17: step 'omega' is said to be in 'rad/s', but its formula gives s",
        ),
        ({"formula": lambda k, m: sqrt(k + m)}, "combines kg s^-2 with kg"),
        ({"formula": lambda k, m: math.sqrt(k / m)}, "worked out elsewhere"),
        ({"formula": lambda k, m: 1e9 * sqrt(k / m)}, "absurdly"),
        ({"formula": lambda k, m: sqrt(-k / m)}, "no finite result"),
        ({"formula": lambda k, m: k.nothing}, "test_check.py, line"),
        ({"unit": "furlongs"}, "not a known unit"),
        ({"text": "{mass} on {k}"}, "line 16: {mass} names no given"),
        ({"text": "{m} on a spring"}, "never states 'k'"),
        ({"text": r"{m} on {k}, $\frak{1}{$"}, r"\frak"),
        ({"text": r"{m} on {k} at \omega"}, "outside $...$"),
        ({"least": 100}, "the mass must be large"),
    ],
)
def test_each_kind_of_flaw_is_named(flaw, message):
    assert message in faults_of(**flaw)
