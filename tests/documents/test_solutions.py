import re
from io import BytesIO

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace
from PIL import Image
from pypdf import PdfReader

from vibexam.documents.compose.solutions import band_markup, key_markup
from vibexam.documents.printing import catalogue_pdf, feedback_pdf, problems_pdf, solution_pdf
from vibexam.marking.judging.mark import Mark
from vibexam.marking.script import Script
from vibexam.worksheet.blocks import Picture
from vibexam.worksheet.problem import Part


def test_a_solution_gives_question_answers_and_working_in_order(samples):
    paper = samples.paper()
    text = " ".join(samples.pages(solution_pdf(samples.exam(paper.problems), paper)))
    places = [
        text.index(words)
        for words in (
            "A machine of mass",
            "Answer: 48.31 rad/s. Accepted: 47.83 to 48.79.",
            "By formula",
            "Trial 1",
            "[1, 1.802, −2.247]",
            "Right. The reason for 7.",
            "Names the cause.",
        )
    ]
    assert places == sorted(places)


@settings(derandomize=True, deadline=None, database=None)
@given(st.floats(0.002, 9e4), st.sampled_from([1, -1]), st.floats(1e-5, 0.05))
def test_the_printed_edges_of_a_band_lie_just_inside_it(size, sign, share):
    part = Part("x", "number", "", 1, values=(sign * size,), tolerances=(size * share,))
    low, high = map(float, re.findall(r"-?\d+(?:\.\d+)?", band_markup(part).replace("−", "-")))
    for inward in (low - part.low[0], part.high[0] - high):
        assert -1e-11 * size <= inward <= 0.11 * part.tolerances[0]


def test_feedback_shows_each_answer_with_its_marks_and_reason(samples):
    paper = samples.paper()
    marks = {
        "1a": Mark("wrong", 0, "That is in hertz."),
        "1b": Mark("follow_through", 2),
        "3": Mark("wrong", -0.5),
    }
    typed = {"1a": r"7.69 $\oops$ **x**", "1b": "15.4", "3": "A"}
    script = Script(paper.student, "007", "graded", typed, marks, {1: 2, 3: -0.5}, (3,), 2, 19)
    text = " ".join(samples.pages(feedback_pdf(samples.exam(paper.problems), paper, script)))
    for words in (
        r"Your answer: 7.69 $\oops$ **x**",
        "48.31 rad/s",
        "Wrong. That is in hertz.",
        "Follow-through.",
        "Your answer: (A) 3 Hz Right answer: (B) 7 Hz",
        "Not counted in the total",
        "Total: 2 / 19",
    ):
        assert words in text


def test_an_absent_student_has_no_total_and_sees_no_key(samples):
    paper = samples.paper()
    script = Script(paper.student, "007", "absent")
    (page,) = samples.pages(feedback_pdf(samples.exam(paper.problems), paper, script))
    assert "Absent" in page
    assert "48.31" not in page


@pytest.mark.parametrize("solutions", [False, True])
def test_problems_print_with_or_without_solutions(samples, solutions):
    text = " ".join(samples.pages(problems_pdf("Sheet *3*", samples.problems(), solutions)))
    assert text.startswith("Sheet *3*")
    assert ("48.31" in text) == solutions


def test_the_contents_of_the_catalogue_give_true_pages(samples):
    problems = [replace(p, title=f"Kind{n}x") for n, p in enumerate(samples.problems() * 3)]
    contents, *pages = samples.pages(catalogue_pdf(problems, {"sample-1": ["**Givens:** mass"]}))
    for problem in problems:
        page = int(re.search(rf"{problem.title} \(.*?\) (\d+)", contents)[1])
        assert problem.title in pages[page - 2]
    assert " ".join(pages).count("Givens: mass") == 3


@pytest.mark.parametrize(("format", "mode"), [("PNG", "RGBA"), ("PNG", "P"), ("JPEG", "RGB")])
def test_a_picture_is_embedded(samples, format, mode):
    file = BytesIO()
    Image.new(mode, (30, 20)).save(file, format)
    problem = replace(samples.problems()[0], statement=(Picture(file.getvalue(), 900, 600, "A rig"),))
    pdf = problems_pdf("Pictures", [problem])
    assert [each.image.size for page in PdfReader(BytesIO(pdf)).pages for each in page.images] == [(30, 20)]
    assert pdf == problems_pdf("Pictures", [problem])


@pytest.mark.parametrize(
    ("typed", "reading", "shown"),
    [
        ("-1.50", "−1.5 mm", False),
        ("1 -2.5  3", "[1, −2.5, 3]", False),
        ("(1;2)", "[1, 2]", False),
        ("1,500", "1500 mm", True),
        ("1/4", "0.25 mm", True),
        ("2 m", "2 m = 2000 mm", True),
    ],
)
def test_feedback_gives_a_reading_only_where_it_differs(samples, typed, reading, shown):
    paper = samples.paper()
    marks = {"1a": Mark("wrong", 0, reading=reading)}
    script = Script(paper.student, "007", "graded", {"1a": typed}, marks, total=0)
    assert ("read as" in samples.pages(feedback_pdf(samples.exam(paper.problems), paper, script))[0]) == shown


@pytest.mark.parametrize(
    ("value", "shown"),
    [(0.194444444444, r"\frac{7}{36}"), (-1.33333333333, r"-\frac{4}{3}"), (0.445041867913, "0.4450")],
)
def test_a_symbolic_key_is_a_fraction_if_it_can_be(value, shown):
    assert shown in key_markup(Part("x", "expression", "", 1, values=(value,), factor="mL^2"))
