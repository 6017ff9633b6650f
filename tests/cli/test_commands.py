import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from pypdf import PdfReader
from typer.testing import CliRunner

from vibexam.cli import app
from vibexam.exams.record import Record
from vibexam.jobs import demo
from vibexam.jobs.setting.init import READY


@pytest.fixture(autouse=True)
def _in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(*words, status=0):
    result = CliRunner().invoke(app, words, catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result


def python(*words, **env):
    root = str(Path(__file__).parents[2])
    env = os.environ | {"PYTHONPATH": root, **env}
    return subprocess.run([sys.executable, *words], env=env, capture_output=True, check=True)


def test_help_imports_no_slow_library():
    result = python("-X", "importtime", "-m", "vibexam", "--help")
    imported = {line.rpartition("|")[2].strip() for line in result.stderr.decode().splitlines()}
    assert b"generate" in result.stdout and "typer" in imported
    assert not imported & {"sympy", "pandas", "numpy", "reportlab", "faker", "pydantic", "flask"}


def test_output_survives_a_windows_code_page():
    text = python("-m", "vibexam", "solve", "transmissibility", PYTHONIOENCODING="cp1252").stdout
    assert "omega_n = sqrt(k/m)" in text.decode("cp1252")


@pytest.mark.parametrize("name", READY)
def test_each_ready_exam_generates(name):
    run("init", "--from", name)
    result = run("generate", "exam.toml", "--fake", "1", "--seed", "1", "--no-solutions")
    assert "invented" in result.stdout and not result.stderr
    assert Record.open("output/exam").exam.total in (10, 20, 40, 50, 100)
    assert name in run("init", "--help").stdout


def test_init_never_overwrites():
    Path("exam.toml").write_text("mine")
    assert "is there already" in run("init", status=2).stderr
    assert Path("exam.toml").read_text() == "mine"


def test_generate_takes_named_columns_and_prints_text_as_it_stands():
    Path("e.toml").write_text('title = "[bold]Quiz[/x]"\n[[question]]\ntemplate = "transmissibility"')
    Path("r.csv").write_text("Badge,Called\n007,Ann\n")
    result = run(
        "generate", "e.toml", "--roster", "r.csv", "--column", "Badge=student_id", "--column", "Called=name"
    )
    assert result.stdout.startswith("[bold]Quiz[/x]: 1 question")
    assert Record.open("output/e").paper("007").student.name == "Ann"


def test_demo_can_be_run_again_but_replaces_no_other_exam(monkeypatch):
    monkeypatch.setattr(demo, "STUDENTS", 3)
    for _ in range(2):
        places = [line.split()[-1] for line in run("demo").stdout.splitlines() if line.startswith("  ")]
        assert len(places) == 8 and all(Path(place).is_file() for place in places)
    run("generate", "output/demo/demo.toml", "--sets", "1", "--no-solutions", "--out", "mine")
    assert "not the demo" in run("demo", "--out", "mine", status=2).stderr


def test_list():
    found = json.loads(run("list", "--topic", "stodola", "--json").stdout)
    assert {each["topic"] for each in found} == {"stodola"} and all(each["title"] for each in found)
    assert "stodola-chain" in [each["id"] for each in found]
    assert "dunkerley-shaft" in run("list").stdout


def test_catalogue():
    run("catalogue", "--topic", "dunkerley", "--out", "c.pdf")
    text = " ".join(" ".join(page.extract_text() for page in PdfReader("c.pdf").pages).split())
    for words in (
        "dunkerley-shaft",
        "support (simply-supported, cantilever, fixed-fixed)",
        "omega_n (rad/s)",
    ):
        assert words in text


def test_solve():
    words = ("solve", "stodola-chain", "m=1,2,3", "k=3,2,1 kN/m")
    found = json.loads(run(*words, "--json", "--pdf", "s.pdf").stdout)
    assert found["given"]["k"] == [3000, 2000, 1000]
    assert found["values"]["omega_1"] == pytest.approx(12.43, abs=0.01)
    assert "Stodola" in PdfReader("s.pdf").pages[0].extract_text()
    text = run(*words).stdout
    assert "Trial 1" in text and "omega_1 = 12.43 rad/s" in text and "--seed" in text


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["solve", "stodola-chian", "--json"], "Did you mean 'stodola-chain'"),
        (["solve", "transmissibility", "k=2", "kN/m"], "Quote a value"),
        (["solve", "transmissibility", "m=1", "m=2"], "given twice"),
        (["list", "--topic", "[/x]"], "no topic '[/x]'"),
        (["init", "--from", "finale"], "Did you mean 'final'"),
        (["generate", "absent.toml", "--fake", "1"], "absent.toml: there is no such file"),
        (["generate", ".", "--fake", "1"], "cannot be read"),
    ],
)
def test_bad_input_has_status_2_and_a_message(words, message):
    result = run(*words, status=2)
    assert message in result.stderr and not result.stdout


def test_a_remade_pdf_is_not_counted_as_unchanged():
    run("init", "--from", "quiz")
    words = ("generate", "exam.toml", "--fake", "2", "--no-solutions")
    run(*words)
    Path("output/exam/handout/papers/S002.pdf").unlink()
    assert "(1 with a PDF remade, 1 unchanged)" in run(*words).output


def test_the_manuals_adjustments_and_recompute_work_on_its_exam():
    manual = (Path(__file__).parents[2] / "docs" / "grading.md").read_text("utf-8")
    run("init", "midterm.toml")
    run("generate", "midterm.toml", "--fake", "3", "--no-solutions")
    run("simulate", "output/midterm", "--out", "answers.csv")
    Path("output/midterm/instructor/adjustments.csv").write_text(manual.split("```csv\n")[1].split("```")[0])
    preview = next(line for line in manual.splitlines() if line.endswith("--recompute --dry-run"))
    grades = json.loads(run(*preview.split()[1:], "--json").stdout)["grades"]
    assert {row["max_total"] for row in grades} == {38}


def test_a_practice_set_has_no_instructor_name_or_id():
    run("practice", "--topic", "dunkerley", "--count", "1", "--seed", "1", "--out", "set")
    label = Record.open(Path("set")).exam.labels[0]
    Path("mine.csv").write_text(f"student_id,{label}\nme,twelve or so\n")
    said = run("grade", "set", "mine.csv").output
    assert "Your marks: 0 of" in said and "could not be read" in said
    pdfs = ("problems.pdf", "solutions.pdf", "results/feedback/me.pdf")
    said += " ".join(page.extract_text() for name in pdfs for page in PdfReader(Path("set", name)).pages)
    assert "Type them more plainly" in said
    assert not [word for word in ("instructor", "adjustments", "Name:", "ID:", "ID me") if word in said]


def test_a_form_lists_only_the_symbols_of_each_answer():
    question = '[[question]]\ntemplate = "spring-network"\nsymbolic = true'
    Path("exam.toml").write_text(f'title = "Quiz"\nfillable = true\n{question}')
    run("generate", "exam.toml", "--fake", "1", "--no-solutions")
    pages = PdfReader("output/exam/handout/papers/S001.pdf").pages
    assert "and the symbol k." in " ".join(page.extract_text() for page in pages)
