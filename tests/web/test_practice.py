"""Printable sets, and the wall between practice and exams."""

import csv
from collections import Counter
from pathlib import Path

import pytest
from pypdf import PdfReader
from typer.testing import CliRunner

import vibexam
from vibexam import cli
from vibexam.exams.record import Record
from vibexam.jobs.practising.practice import practice


def problems(folder):
    return [problem for paper in Record.open(folder).papers() for problem in paper.problems]


def text(path):
    return " ".join(page.extract_text() for page in PdfReader(path).pages)


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_a_set_is_made_answered_and_graded(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = CliRunner().invoke(cli.app, ["practice", "--topic=damping", "--topic=torsion", "--count=4"])
    folder = Path("output", "practice-1")
    sheet = folder / "my-answers.csv"
    assert f'vibexam grade "{folder}" "{sheet}"' in result.output
    assert Counter(problem.topic for problem in problems(folder)) == {"damping": 2, "torsion": 2}
    assert "Accepted" in text(folder / "solutions.pdf") and "Accepted" not in text(folder / "problems.pdf")

    (row,) = rows(sheet)
    row |= {key["part"]: key["answer"] for key in rows(folder / "instructor" / "key.csv")}
    with sheet.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([row.keys(), row.values()])
    assert vibexam.grade(folder, sheet, feedback=False).grades["percent"].tolist() == [100]


def test_running_it_again_destroys_nothing(tmp_path, monkeypatch, own_bank):
    monkeypatch.chdir(tmp_path)
    options = {"topics": ["own-springs"], "count": 1, "banks": [own_bank]}
    first = practice(**options)
    first.answers.write_text("work in progress")
    paper = first.problems.read_bytes()
    assert practice(**options).folder == Path("output", "practice-2")
    with pytest.raises(vibexam.InputError, match="already holds"):
        practice(**options, out=first.folder)
    first.problems.unlink()
    practice(**options, out=first.folder, seed=first.seed)  # supplies what is missing
    assert (first.answers.read_text(), first.problems.read_bytes()) == ("work in progress", paper)


def test_levels_are_kept_and_no_template_repeats_early(tmp_path):
    found = problems(practice(["free vibration"], levels=[2], count=6, seed=1, out=tmp_path).folder)
    assert {problem.level for problem in found} == {2}
    assert len({problem.template for problem in found}) == 6


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"topics": ["dampin"]}, "Did you mean 'damping'"),
        ({"count": 0}, "from 1 to 100"),
        ({"count": 101}, "from 1 to 100"),
        ({"seed": " "}, "seed is empty"),
        ({"levels": [4]}, "--level is 4"),
        ({"topics": ["own-springs"], "levels": [3]}, "no problem of level 3"),
        ({"topics": ["own-essays"]}, "no problem that 'grade' can mark"),
    ],
)
def test_bad_options_write_nothing(tmp_path, own_bank, options, message):
    with pytest.raises(vibexam.InputError, match=message):
        practice(**options, banks=[own_bank], out=tmp_path / "set")
    assert not (tmp_path / "set").exists()


def test_an_exams_seed_gives_no_exam_paper(tmp_path, own_bank, problem_at):
    """Even for an exam with the same seed, the same question in the same place, and the same student's ID."""
    exam, roster, out = tmp_path / "exam.toml", tmp_path / "roster.csv", tmp_path / "exam"
    exam.write_text(f"title = 'Exam'\nbanks = ['{own_bank}']\n[[question]]\ntemplate = 'own-spring'\n")
    roster.write_text("student_id,name\nme,A\npractice,B\n")
    vibexam.generate(exam, roster, seed="known", out=out, solutions=False)
    issued = [problem.given for problem in problems(out)]

    options = {"topics": ["own-springs"], "count": 1, "seed": "known", "banks": [own_bank]}
    assert problems(practice(**options, out=tmp_path / "set").folder)[0].given not in issued
    assert problem_at("/problem/own-spring/standard/known").given not in issued
    with pytest.raises(vibexam.InputError, match="already holds"):
        practice(**options, out=out)
