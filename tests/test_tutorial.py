"""The tutorial, followed as it is written."""

import re
import shlex
from pathlib import Path

import pandas as pd
from typer.testing import CliRunner

from vibexam.cli import app

TUTORIAL = (Path(__file__).parents[1] / "docs" / "own-questions.md").read_text("utf-8")
FILES = {"python": "questions/door_closer.py", "toml": "doors.toml"}


def run(*words):
    result = CliRunner().invoke(app, words)
    assert result.exit_code == 0, result.output
    return result.output


def test_a_new_question_reaches_a_graded_exam_in_under_40_lines(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```(\w+)\n(.*?)```", TUTORIAL, re.DOTALL)
    assert sum(len(text.splitlines()) for _, text in blocks) < 40
    for language, text in blocks:
        if language in FILES:
            Path(FILES[language]).write_text(text, "utf-8")
            continue
        for line in text.splitlines():
            run(*shlex.split(line)[1:])
    answers = pd.read_csv("output/doors/results/answers.csv")
    assert set(answers.part) == {"1a", "1b"}
    assert "correct" in set(answers.verdict)


def test_the_template_that_new_writes_works_and_is_never_overwritten(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run("new", "Fan mount")
    assert "No faults" in run("check", "questions", "--draws", "5")
    assert "fan-mount" in run("list", "--bank", "questions")
    assert CliRunner().invoke(app, ["new", "fan-mount"]).exit_code == 2


def test_a_template_that_does_not_load_is_a_fault_with_its_line(tmp_path):
    (tmp_path / "broken.py").write_text("import vibexam.kit\n\ndef f(:\n")
    run("new", "sound", "--bank", str(tmp_path))
    result = CliRunner().invoke(app, ["check", str(tmp_path), "--draws", "3"])
    assert "Faults in 1 of 3" in result.output
    assert result.exit_code == 1
    assert "broken.py, line 3: SyntaxError" in result.output
