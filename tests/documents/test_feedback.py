"""What a student is shown of the working, from the record alone."""

from io import BytesIO
from pathlib import Path

import pytest
from PIL import Image
from pypdf import PdfReader

from vibexam.documents.printing import feedback_pdf
from vibexam.exams.bank import Bank
from vibexam.exams.paper import Paper, Student
from vibexam.exams.record import Packed, Record
from vibexam.kit import sqrt, template
from vibexam.marking.judging.mark import Mark
from vibexam.marking.script import Added, Script
from vibexam.markup import plain
from vibexam.worksheet.blocks import Equation
from vibexam.worksheet.draw import draw
from vibexam.worksheet.replays.recalled import Recalled
from vibexam.worksheet.request import Request

RIGHT, WRONG = Mark("correct", 1), Mark("wrong", 0)


@template("fan", topic="test")
def fan(q):
    m, k, F = (
        q.given("m", "kg", [5]),
        q.given("k", "kN/m", [2]),
        q.givens("F", "N", [40, 60], 2, increasing=True),
    )
    q.text("A fan of mass {m} stands on mounts of {k}.")
    omega_n = q.step("omega_n", sqrt(k / m), "rad/s", "natural frequency")
    c_c = q.step("c_c", 2 * m * omega_n, "N s/m", "critical damping")
    q.ask(omega_n, prompt="First?")
    q.ask(q.step("c", c_c / 4, "N s/m", "damping wanted"), prompt="Second?")
    q.ask(q.step("x", [each / k for each in F], "mm", "sags"), prompt="Third?")


@pytest.fixture
def sheet(samples):
    def text(*marks, typed=("20", "50", "20 30"), written=()):
        paper = Packed.of(Paper(Student("1", "Ann"), (draw(fan, Request("1")),))).paper()
        exam = samples.exam(paper.problems)
        responses, marked = (dict(zip(exam.labels, each, strict=True)) for each in (typed, marks))
        script = Script(paper.student, "1", "graded", responses, marked, total=0)
        text.pdf = feedback_pdf(exam, paper, script, dict(written))
        return " ".join(samples.pages(text.pdf))

    return text


def node(symbol):
    return next(step.node for step in draw(fan, Request("1")).steps if step.symbol == symbol)


def test_a_right_question_takes_a_line_a_part(sheet):
    text = sheet(RIGHT, RIGHT, RIGHT)
    assert text.count("Correct.") == 3
    assert not any(words in text for words in ("A fan of mass", "First?", "Natural frequency"))


def test_a_wrong_part_shows_the_question_and_its_own_steps_alone(sheet):
    text = sheet(RIGHT, WRONG, RIGHT)
    assert all(words in text for words in ("A fan of mass 5 kg", "Critical damping", "Damping wanted"))
    assert "Natural frequency" not in text


def test_a_certain_slip_shows_that_step_alone(sheet):
    text = sheet(RIGHT, Mark("wrong", 0, slip=node("c_{c}")), RIGHT)
    assert "Critical damping" in text
    assert "Damping wanted" not in text


def test_a_slip_in_a_given_shows_it_as_printed_and_where_it_goes(sheet):
    text = sheet(Mark("wrong", 0, slip=node("k")), RIGHT, RIGHT)
    places = [
        text.index(words) for words in ("The question gives", "= 2 kN/m", "2000 N/m", "Natural frequency")
    ]
    assert places == sorted(places)


def test_a_follow_through_names_its_source_and_is_not_worked_again(sheet):
    text = sheet(WRONG, Mark("follow_through", 1, "It follows."), WRONG)
    assert "Your method is right. It follows. See (a)." in text
    assert "Critical damping" not in text


def test_only_the_entries_that_were_missed_are_worked(sheet):
    text = sheet(RIGHT, RIGHT, WRONG, typed=("20", "50", "20 33"))
    assert "0.03" in text
    assert "0.02" not in text


def test_handwriting_stands_beside_its_reading(sheet):
    file = BytesIO()
    Image.new("L", (600, 80)).save(file, "PNG")
    text = sheet(RIGHT, WRONG, RIGHT, typed=("20", "58", "20 30"), written={"1b": file.getvalue()})
    assert "What you wrote: Read as: 58" in text
    assert [each.image.size for each in PdfReader(BytesIO(sheet.pdf)).pages[0].images] == [(600, 80)]


@pytest.mark.parametrize("id", ["rotating-unbalance", "dunkerley-shaft", "tuned-absorber"])
def test_a_step_reads_as_it_does_in_the_solution(id):
    problem = draw(Bank(()).get(id), Request("1"))
    solved = {block.sides[:3] for block in problem.solution if isinstance(block, Equation)}
    shown = [
        b.sides[:3] for p in problem.parts for b in Recalled(problem).working(p) if isinstance(b, Equation)
    ]
    assert len(shown) >= len(problem.parts)
    assert {sides for sides in shown if len(sides) == 3} <= solved


@pytest.mark.parametrize("symbolic", [False, True])
@pytest.mark.parametrize("id", ["stodola-chain", "holzer-torsional", "matrix-iteration"])
def test_an_iteration_is_never_written_out_as_a_formula(id, symbolic):
    problem = draw(Bank(()).get(id), Request("1", symbolic=symbolic))
    for part in problem.parts:
        blocks = Recalled(problem).working(part)
        assert len(blocks) < 20
        assert all(len(plain(f"${s}$")) < 250 for b in blocks if isinstance(b, Equation) for s in b.sides)


def test_a_scaled_shape_is_worked_before_it_is_scaled():
    given = {"m": [1, 2], "k": [10, 20]}
    problem = draw(Bank(()).get("stodola-chain"), Request("1", given=given, ask=["trial_1"]))
    blocks = Recalled(problem).working(problem.parts[0])
    assert [block.sides[-1] for block in blocks if isinstance(block, Equation)] == ["0.3", "0.4"]
    assert "scales to [1, 1.333]" in plain(blocks[-1].text)


def test_marks_added_and_taken_off_are_shown_with_their_reasons(samples):
    paper = samples.paper()
    added = (Added(1, 1.5, "For the misprint."), Added(None, -2, "Handed in late."))
    script = Script(paper.student, "007", "graded", total=0, added=added)
    text = " ".join(samples.pages(feedback_pdf(samples.exam(paper.problems), paper, script)))
    order = ("Sample 1", "+1.5", "For the misprint.", "Sample 2", "−2", "Handed in late.", "Total: 0")
    places = [text.index(words) for words in order]
    assert places == sorted(places)


def test_a_record_without_steps_still_shows_the_question_and_the_key(samples):
    record = Record.open(Path(__file__).parents[1] / "data/formats/1")
    paper = record.paper(record.students[0].id)
    script = Script(paper.student, paper.student.id, "graded", total=0)
    text = " ".join(samples.pages(feedback_pdf(record.exam, paper, script)))
    assert text.count("Not answered.") == len(record.exam.labels)
    assert " ".join(plain(paper.problems[0].statement[0].text).split()[:4]) in text
