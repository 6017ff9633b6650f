"""`check` finds what an author gets wrong, and says where."""

import json
import math
import re
import shlex

import pytest
from typer.testing import CliRunner

from vibexam.cli import app
from vibexam.exams.paper import Rules
from vibexam.jobs.authoring.check import check_template
from vibexam.jobs.authoring.students import question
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
            "line 24: step 'omega' is said to be in 'rad/s', but its formula gives s",
        ),
        ({"formula": lambda k, m: sqrt(k + m)}, "combines kg s^-2 with kg"),
        ({"formula": lambda k, m: math.sqrt(k / m)}, "worked out elsewhere"),
        ({"formula": lambda k, m: 1e9 * sqrt(k / m)}, "absurdly"),
        ({"formula": lambda k, m: sqrt(-k / m)}, "no finite result"),
        ({"formula": lambda k, m: k.nothing}, "test_check.py, line"),
        ({"unit": "furlongs"}, "not a known unit"),
        ({"text": "{mass} on {k}"}, "line 23: {mass} names no given"),
        ({"text": "{m} on a spring"}, "never states 'k'"),
        ({"text": r"{m} on {k}, $\frak{1}{$"}, r"\frak"),
        ({"text": r"{m} on {k} at \omega"}, "outside $...$"),
        ({"least": 100}, "the mass must be large"),
    ],
)
def test_each_kind_of_flaw_is_named(flaw, message):
    assert message in faults_of(**flaw)


OWN = """
from vibexam.kit import sqrt, steps, template

@template("own", topic="test")
def own(q):
    m, k = q.given("m", "kg", steps(12, 48)), q.given("k", "kN/m", steps(12, 98))
    q.text("{m} on {k}" if m > LEAST else "{m} on a spring")
    omega = q.step("omega", sqrt(k / m), "rad/s")
    q.ask(omega)
    q.ask(q.step("f", omega / 6.283, "Hz"))
"""


def run(*words):
    return CliRunner().invoke(app, list(words))


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "my questions").mkdir()
    return tmp_path / "my questions"


@pytest.fixture
def harsh(monkeypatch, folder):
    """A sound template, and students who get no follow-through."""
    (folder / "own.py").write_text(OWN.replace("LEAST", "0"))
    mark = question.mark_problem
    monkeypatch.setattr(question, "mark_problem", lambda p, typed, _: mark(p, typed, Rules(follow_through=0)))
    return "check", str(folder), "--draws", "4", "--jobs", "1"


def test_a_fault_comes_with_a_command_that_shows_its_draw(folder, monkeypatch):
    (folder / "own.py").write_text(OWN.replace("LEAST", "20"))
    result = run("check", str(folder), "--draws", "20", "--jobs", "1")
    assert result.exit_code == 1
    monkeypatch.chdir(folder)
    _, *words = shlex.split(re.search("never states 'k'.*\n +see it: (.*)", result.stdout)[1])
    assert "on a spring" in run(*words).stdout
    assert (folder / "draw.pdf").exists()


def test_an_own_template_that_misses_a_target_is_warned_of_and_passes(harsh):
    result = run(*harsh, "--examples")
    assert result.exit_code == 0
    assert "Warning: 0% of miscopied givens cost one part only" in result.stdout
    assert re.search(r'On seed "check \d", a student copies .*\n +omega = .*: wrong, 0 of 1', result.stdout)


def test_strict_makes_that_warning_a_fault(harsh):
    result = run(*harsh, "--strict", "--json")
    [report] = json.loads(result.stdout)
    assert (result.exit_code, report["warnings"]) == (1, [])
    assert {report["seeds"][fault] for fault in report["faults"]} == {"check 0"}


def test_a_built_in_template_is_held_to_the_targets(harsh):
    result = run("check", "stodola-chain", "--draws", "4", "--jobs", "1")
    assert result.exit_code == 1
    assert "of miscopied givens cost one part only" in result.stdout


def test_json_keeps_its_keys_and_gains_the_students(harsh):
    [report] = json.loads(run(*harsh, "--json").stdout)
    released = (
        "template symbolic draws distinct variants redrawn median_band widest_band fair mistaken faults"
    )
    assert set(released.split()) <= set(report)
    assert report["fair"]["accepted"]["derived"] == report["fair"]["tried"] == 12
    miscopy = report["students"]["miscopy"]
    assert (miscopy["share"], miscopy["target"]) == (0, 0.98)
    assert [answer["verdict"] for answer in miscopy["examples"][0]["answers"]] == ["wrong", "wrong"]
