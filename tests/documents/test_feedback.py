"""What a student is shown of the working, from the record alone."""

from io import BytesIO
from pathlib import Path

import pytest
from msgspec.structs import replace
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


def feedback(samples, problem, *marked):
    """The words of one question's feedback, from a response and a mark for each part."""
    paper = Paper(Student("1", "Ann"), (problem,))
    exam = samples.exam(paper.problems)
    responses, marks = (dict(zip(exam.labels, each, strict=True)) for each in zip(*marked, strict=True))
    script = Script(paper.student, "1", "graded", responses, marks, total=0)
    return " ".join(" ".join(samples.pages(feedback_pdf(exam, paper, script))).split())


def chain(*ask):
    given = {"m": [1, 2, 1], "k": [10, 20, 10]}
    return draw(Bank(()).get("stodola-chain"), Request("1", given=given, ask=ask))


def test_a_shape_is_shown_at_the_scale_that_earned_its_marks(samples):
    problem = chain("trial_1")  # 0.4, 0.55 and 0.65, which is 1, 1.375 and 1.625
    text = feedback(samples, problem, ("1, 2.75, 3.25", Mark("partial", 1)))
    assert "which is [0.5, 1.375, 1.625] with its entry 2 as 1.375" in text
    assert "which is [1, 2, 3] with its first entry as 1" in feedback(samples, problem, ("2, 4, 6", WRONG))
    assert "which is" not in feedback(samples, problem, ("1, 1.375, 9", Mark("partial", 1)))


def test_a_slip_in_one_entry_of_an_iterated_shape_shows_the_whole_shape():
    problem = draw(Bank(()).get("stodola-chain"), Request("1"))
    part = [part for part in problem.parts if part.mode][-1]
    assert "scales to [1, " in plain(Recalled(problem).at(part.nodes[1], part)[-1].text)


def test_a_column_of_angles_can_be_typeset(samples):
    @template("twists", topic="test")
    def twists(q):
        a = q.given("a", "rad", [0.1])
        q.text("It turns through {a}.")
        q.ask(q.step("theta", [a, 2 * a], "deg", "twists", exact=[0.1, 0.2]))

    problem = draw(twists, Request("1"))
    assert "the trials give" in feedback(samples, problem, ("", WRONG))


def test_a_follow_through_points_to_the_part_that_was_charged_for_the_slip(samples):
    problem = draw(fan, Request("1"))
    marked = ("1", Mark("wrong", 0, slip=node("k"))), ("1", WRONG), ("1 2", Mark("follow_through", 1))
    assert "See (a)." in feedback(samples, problem, *marked)


def test_a_void_part_is_not_called_wrong(samples):
    problem = chain("trial_1")
    problem = replace(problem, parts=(replace(problem.parts[0], marks=0.0),))
    text = feedback(samples, problem, ("1, 2, 3", Mark("wrong", 0, "Misprinted.")))
    assert "Left out of the total. Misprinted." in text
    assert "Wrong" not in text and "Right answer" not in text


def test_the_points_of_a_scheme_have_the_numbers_that_ticks_name(samples):
    problem = draw(Bank(()).get("dunkerley-derivation"), Request("1"))
    text = feedback(samples, problem, ("", Mark("partial", 1)))
    places = [text.index(words) for words in ("2.", "Obtains the frequency", "3.", "Takes the sum")]
    assert places == sorted(places)
