"""The tutorial, followed as it is written."""

import re
import shlex
from pathlib import Path

import pandas as pd
import pytest
from typer.testing import CliRunner

from vibexam.cli import app
from vibexam.exams.bank import Bank

DOCS = Path(__file__).parents[1] / "docs"
PAGES = ("own-questions.md", "reference/python-templates.md")
TUTORIAL = "".join((DOCS / page).read_text("utf-8") for page in PAGES)


def run(*words):
    result = CliRunner().invoke(app, words)
    assert result.exit_code == 0, result.output
    return result.output


def test_a_new_question_reaches_a_graded_exam(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for language, text in re.findall(r"```(\w+)\n(.*?)```", TUTORIAL, re.DOTALL):
        if language != "sh":
            Path(text.split()[1]).write_text(text, "utf-8")
            continue
        for line in text.splitlines():
            words = shlex.split(line)[1:]
            run(*words, *(["--draws", "10"] if words[0] == "check" else []))
    answers = pd.read_csv("output/quiz/results/answers.csv")
    assert set(answers.part) == {"1a", "1b"}
    assert "correct" in set(answers.verdict)
    assert set(Bank(["questions"]).own) == {"buoy", "lathe-mounts", "door-closer"}


@pytest.mark.parametrize(
    ("words", "file"),
    [
        (["Fan mount"], "fan_mount.py"),
        (["fan-mount", "--toml"], "fan_mount.toml"),
        (["fan-mount.toml"], "fan_mount.toml"),
        (["fan-mount", "--from", "damping-concepts"], "fan_mount.toml"),
    ],
)
def test_the_template_that_new_writes_works_and_is_never_overwritten(tmp_path, monkeypatch, words, file):
    monkeypatch.chdir(tmp_path)
    run("new", *words)
    assert "No faults" in run("check", "questions", "--draws", "5")
    assert "No faults" in run("check", "questions", "--draws", "2", "--units", "us")
    assert set(Bank(["questions"]).own) == {"fan-mount"}
    assert CliRunner().invoke(app, ["new", "fan-mount"]).exit_code == 2
    assert [each.name for each in Path("questions").iterdir()] == [file]


def test_a_template_that_does_not_load_is_a_fault_with_its_line(tmp_path):
    (tmp_path / "broken.py").write_text("import vibexam.kit\n\ndef f(:\n")
    run("new", "sound", "--bank", str(tmp_path))
    result = CliRunner().invoke(app, ["check", str(tmp_path), "--draws", "3"])
    assert "Faults in 1 of 3" in result.output
    assert result.exit_code == 1
    assert "broken.py, line 3: SyntaxError" in result.output
