import html
import re
from pathlib import Path

import pytest
from PIL import Image
from typer.testing import CliRunner

from tests.lms import canvas_reader, moodle_reader
from vibexam import InputError, generate
from vibexam.cli import app
from vibexam.exams.record import Record
from vibexam.jobs.setting.export import export
from vibexam.lms.entries import Band
from vibexam.lms.numbers import range_ends

OWN = r"""
from vibexam.kit import Worksheet, picture, steps, template

@template("tiny", topic="own")
def tiny(q: Worksheet) -> None:
    F = q.given("F", "N", steps(11, 18, 1))
    k = q.given("k", "MN/m", [7])
    q.text("A force of {F} acts on a spring of {k}.")
    x = q.step("x", F / k, "m", "deflection")
    q.step("e", x / q.given("L", "m", [2]), "", "strain")
    q.ask(x)
    q.mistake(x, 2 * x, "Half.")

@template("mixed", topic="own")
def mixed(q: Worksheet) -> None:
    m = q.given("m", "kg", steps(11, 99, 1))
    q.text("A mass of {m}, {words}.", words="{#1} {1:NUMERICAL:=3} ]]> <b> \x01")
    q.figure(picture("rig.jpg", description='The "rig"'))
    q.ask(q.step("M", 2 * m, "kg", "double"), 1.5)
    q.ask_choice("c", "Pick.", {r"=a~b #1 $\{x\}$ & <i>": r"$\frac{1}{2}$ ~ \\"}, {"%50%'": ""})
    q.ask_choice("s", "Tick.", {"a": "", "b": ""}, {"c": ""}, select_all=True)
    q.ask_written("w", "Explain.", [("A reason", 2)])
"""


@pytest.fixture(autouse=True)
def _in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("bank").mkdir()
    Path("bank/own.py").write_text(OWN, "utf-8")
    Image.new("RGB", (40, 30), "red").save("bank/rig.jpg")


def exam(*questions, top='title = "Quiz"\nbanks = ["bank"]'):
    Path("exam.toml").write_text(top + "".join(f"\n[[question]]\n{each}" for each in questions), "utf-8")
    return "exam.toml"


def moodle(done):
    return [questions for questions in moodle_reader.read(done.file.read_bytes()).values() if questions]


def canvas(done):
    return canvas_reader.read(done.file.read_bytes())


def run(*words, status=0):
    result = CliRunner().invoke(app, ["export", *words], catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result


@pytest.mark.parametrize("to", ["moodle", "canvas"])
def test_the_seed_that_is_printed_makes_the_same_bytes_with_any_jobs(to):
    file = exam('template = "transmissibility"', 'template = "tiny"', top='title = "Quiz"')
    words = file, "--to", to, "--variants", "2", "--bank", "bank"
    seed = re.search(r"--seed (\w+)", run(*words, "--out", "a").stdout)[1]
    run(*words, "--out", "b", "--seed", seed, "--jobs", "2" if to == "canvas" else "1")
    run(*words, "--out", "c", "--seed", "other")
    assert Path("a").read_bytes() == Path("b").read_bytes() != Path("c").read_bytes()


def test_each_question_is_a_category_or_a_group_of_distinct_variants():
    file = exam('template = "dunkerley-shaft"\nmarks = 10', 'template = "tiny"', top='title = "A/B/"')
    categories = moodle_reader.read(
        export(file, "moodle", variants=3, seed=1, banks=["bank"]).file.read_bytes()
    )
    paths = [path for path, questions in categories.items() if len({q.text for q in questions}) == 3]
    assert [path[:3] for path in paths] == [("$course$", "top", "A/B/")] * 2
    assert paths[0][3].endswith("(10 marks)")
    file = exam('template = "transmissibility"\nask = "TR"\nmarks = 10', 'template = "tiny"')
    (quiz,) = canvas(export(file, "canvas", variants=3, seed=1))
    assert [(g.points, len({item.text for item in g.items})) for g in quiz.contents] == [(10, 3), (1, 3)]


def test_variants_have_the_structure_of_the_papers_and_none_of_their_numbers():
    file = exam('template = "tiny"', 'topic = "damping"')
    record = Record.open(generate(file, sets=4, solutions=False).folder)
    done = export(file, "moodle", variants=8)
    printed = {paper.problems[0].given["F"] for paper in record.papers()}
    exported = {float(re.search(r"(\d+)\sN", question.text)[1]) for question in moodle(done)[0]}
    assert exported == set(range(11, 19)) - printed
    assert done.exam.slots == record.exam.slots and not done.new_seed
    assert any(each.startswith("question 1: fewer than 8") for each in done.warnings)


def test_a_question_pinned_to_what_was_printed_is_warned_of():
    file = exam('template = "tiny"\ngiven = { F = 12 }')
    generate(file, sets=1, solutions=False, out="elsewhere")
    assert "also on an issued paper" in export(file, "moodle", papers="elsewhere").warnings[0]


def test_awkward_text_stays_text_in_a_cloze():
    done = export(exam('template = "mixed"'), "moodle", variants=1, seed=1)
    (cloze,), (essay,) = moodle(done)
    assert "{#1} {1:NUMERICAL:=3} ]]> <b>" in html.unescape(cloze.text) and "<b>" not in cloze.text
    assert [each.weight for each in cloze.fields] == [3, 2, 2] and cloze.images == essay.images == 1
    options = {html.unescape(each.text)[4:]: each for each in cloze.fields[1].answers}
    assert {text: each.share for text, each in options.items()} == {r"=a~b #1 \(\{x\}\) & <i>": 1, "%50%'": 0}
    assert r"\(\frac{1}{2}\) ~ " + "\\" in [html.unescape(each.feedback) for each in options.values()]
    assert cloze.fields[2].ticked([0, 1, 2]) == 0
    assert essay.worth == 2 and "A reason" in essay.grader and "A reason" not in cloze.feedback
    assert all(words in " ".join(done.warnings) for words in ("scaled", "written part", "select-all"))


def test_canvas_marks_every_number_by_a_range_and_keeps_parts_on_the_same_numbers():
    done = export(exam('template = "mixed"', 'template = "tiny"\ngiven = { F = 14 }'), "canvas", variants=3)
    quizzes = canvas(done)
    assert len({quiz.contents[0].text for quiz in quizzes}) == 3
    for quiz in quizzes:
        statement, double, *others = quiz.contents
        mass = float(re.search(r"(\d+)\skg", statement.text)[1])
        assert double.in_range(2.0123 * mass) and not double.in_range(2.05 * mass) and double.points == 1.5
        kinds = [item.kind.removesuffix("_question") for item in others]
        assert kinds == ["multiple_choice", "multiple_answers", "essay", "numerical"]
    assert [each[:11] for each in done.warnings if "a whole quiz for each" in each] == ["question 1:"]


@pytest.mark.parametrize("to", ["moodle", "canvas"])
@pytest.mark.parametrize(("mark", "words"), [(".", "Use a decimal point"), (",", "1250,5 if")])
def test_a_question_says_which_decimal_mark_to_type_and_a_comma_is_warned_of(to, mark, words):
    file = exam('template = "tiny"', top=f'title = "Q"\nbanks = "bank"\ndecimal_mark = "{mark}"')
    done = export(file, to, variants=1, seed=1)
    (question,) = moodle(done)[0] if to == "moodle" else canvas(done)[0].contents[0].items
    assert words in question.text
    assert any("decimal comma scores zero" in each for each in done.warnings) == (mark == ",")


def test_feedback_on_a_number_field_is_plain_text():
    why = r'r"Use $\omega_n = \sqrt{k/m}$, as $r < 1$."'
    Path("bank/own.py").write_text(OWN.replace('"Half."', why), "utf-8")
    ((question,),) = moodle(export(exam('template = "tiny"'), "moodle", variants=1, seed=1))
    assert question.fields[0].answers[1].feedback == "Use ω_n = √(k/m), as r &lt; 1."


def test_versions_are_whole_quizzes_on_different_numbers():
    quizzes = canvas(export(exam('template = "tiny"'), "canvas", variants=3, seed=1, versions=True))
    assert [quiz.title for quiz in quizzes] == [f"Quiz, version {n}" for n in (1, 2, 3)]
    assert len({quiz.contents[0].text for quiz in quizzes}) == 3
    assert {item.kind for quiz in quizzes for item in quiz.contents} == {"numerical_question"}


@pytest.mark.parametrize(("ask", "shown", "key"), [("x", "µm", 2), ("e", "10^{-6}", 1)])
def test_a_small_answer_is_asked_in_a_unit_that_survives_four_decimals(ask, shown, key):
    file = exam(f'template = "tiny"\ngiven = {{ F = 14 }}\nask = "{ask}"')
    (item,) = canvas(export(file, "canvas", variants=1, seed=1))[0].contents[0].items
    assert shown in item.text.partition("?")[2]
    assert item.in_range(0.99 * key) and item.in_range(1.01 * key) and not item.in_range(1.03 * key)


def test_range_ends_are_rounded_outward():
    assert range_ends(Band(0.123456, 0.00123)) == ("0.1222", "0.1247")
    assert range_ends(Band(-0.123456, 0.00123)) == ("-0.1247", "-0.1222")


def test_negative_marking_is_kept_on_moodle_and_warned_of_once_on_canvas():
    choices = 'template = "transmissibility"\nformat = "choice"', 'template = "tiny"\nformat = "choice"'
    file = exam(*choices, top='title = "Q"\nbanks = "bank"\nnegative = "1/3"')
    done = export(file, "moodle", variants=1, seed=1)
    shares = [min(answer.share for answer in each[0].fields[0].answers) for each in moodle(done)]
    assert shares == pytest.approx([-0.33, -1 / 3])
    assert done.warnings == ["question 1: Moodle cannot take a share of 33.33 %, so it is 33 %."]
    warnings = export(file, "canvas", variants=1, seed=1).warnings
    assert [each[:15] for each in warnings if "negative" in each] == ["questions 1, 2:"]


def test_instructions_and_sections_are_carried_and_any_n_is_warned_of():
    top = 'title = "Q"\nbanks = "bank"\ninstructions = ["No <phones>."]\n[[section]]\ntitle = "Part A"\n'
    file = exam(top=top + 'answer_any = 1\n[[section.question]]\ntemplate = "tiny"\ncount = 2')
    done = export(file, "canvas", variants=1, seed=1)
    (quiz,) = canvas(done)
    assert "No &lt;phones&gt;." in quiz.description and "Part A" in quiz.contents[0].text
    assert ["answer_any" in each for each in done.warnings] == [True]
    instructions, section = moodle(export(file, "moodle", variants=1, seed=1))[0]
    assert "No &lt;phones&gt;." in instructions.text and "Part A" in section.text


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--to", "moodel"], "Did you mean 'moodle'"),
        (["--to", "moodle", "--variants", "0"], "from 1 to 100"),
        (["--to", "moodle", "--variants", "101"], "from 1 to 100"),
        (["--to", "moodle", "--versions"], "is for Canvas"),
        (["--to", "moodle", "--seed", " "], "seed is empty"),
        (["--to", "moodle", "--out", "exam.toml"], "the exam's own file"),
        (["--to", "moodle", "--papers", "nowhere"], "there is no exam here"),
        (["--to", "moodle", "--bank", "nowhere"], "no such folder"),
        (["--to", "moodle", "--variants", "100"], "--variants 95 or fewer"),
    ],
)
def test_bad_input_is_refused_and_writes_nothing(words, message):
    assert message in run(exam('template = "tiny"\ncount = 21'), *words, status=2).stderr
    assert not Path("output").exists() and Path("exam.toml").read_text().startswith("title")


def test_a_text_too_long_for_canvas_is_refused_by_name():
    Path("bank/own.py").write_text(OWN.replace("A force of", "word " * 4000), "utf-8")
    with pytest.raises(InputError, match=r"Question 1 \(tiny\): its text is over"):
        export(exam('template = "tiny"'), "canvas", variants=1)
