from io import BytesIO

import pytest
from msgspec.structs import replace
from pypdf import PdfReader

from vibexam.documents.printing import handout_pdf, paper_pdf
from vibexam.exams.paper import Rules
from vibexam.exams.plan import Plan
from vibexam.marking.judging.judge import mark_problem
from vibexam.worksheet.blocks import Text


def test_a_paper_says_what_a_student_needs(samples):
    paper = samples.paper()
    exam = samples.exam(paper.problems, formula_sheet=(Text("Static deflection"),))
    pages = samples.pages(paper_pdf(exam, paper))
    text = " ".join(pages)
    for words in (
        "Invented Institute ME 340 Mechanical Vibrations Midterm",
        "Date: 3 March 2027 Duration: 90 minutes Total marks: 19",
        "Name: Asha Rao ID: 007",
        "Calculators under $50 are allowed.",
        "three significant figures",
        "decimals with a point, as in 12.3",
        "A machine of mass m = 250 kg stands on mounts of total stiffness 1.2 × 10⁵ N/m. It runs at a steady",
        "Answer any 2 of these 3 questions.",
        "CO2 · L3",
        "−0.5 if wrong",
        "Select all that apply.",
        "Formula sheet Static deflection",
    ):
        assert words in text
    assert text.count("g = 9.81 m/s²") == 1
    for number, page in enumerate(pages, 1):
        assert page.endswith(f"ID 007 · Midterm Page {number} of {len(pages)}")


def test_rules_that_do_not_apply_are_not_stated(samples):
    paper = samples.paper()
    exam = samples.exam(paper.problems, rules=Rules(decimal_mark=","))
    text = " ".join(samples.pages(paper_pdf(exam, paper)))
    assert "with a comma, as in 12,3" in text
    assert "wrong" not in text


def test_a_constant_with_two_values_stays_with_its_questions(samples):
    first, second, *_ = samples.problems()
    problems = (replace(first, constants=("$E$ = 200 GPa",)), replace(second, constants=("$E$ = 70 GPa",)))
    text = " ".join(samples.pages(paper_pdf(samples.exam(problems), samples.paper(questions=problems))))
    assert text.index("Fig1") < text.index("200 GPa") < text.index("Fig2") < text.index("70 GPa")


@pytest.mark.parametrize("fillable", [False, True])
def test_not_one_byte_of_a_paper_depends_on_its_key(samples, fillable):
    def other_key(part):
        return replace(
            part,
            values=tuple(3 * value for value in part.values),
            tolerances=tuple(2 * value for value in part.tolerances),
            options=tuple(replace(each, right=not each.right, why="?") for each in part.options),
            scheme=(),
            factor="Z" if part.kind == "expression" else part.factor,
        )

    paper = samples.paper()
    exam = samples.exam(paper.problems, fillable=fillable)
    others = tuple(replace(p, parts=tuple(map(other_key, p.parts)), solution=()) for p in paper.problems)
    assert paper_pdf(exam, paper) == paper_pdf(exam, replace(paper, problems=others))


@pytest.mark.parametrize("page", ["A4", "Letter"])
@pytest.mark.parametrize("height", [40, 150, 290, 900])
def test_a_question_is_never_torn_from_its_figure(samples, page, height):
    problems = tuple(
        replace(
            samples.problems()[0],
            statement=(Text(f"Start{n}. " + "More words. " * 9 * n), samples.figure(f"Fig{n}.", 300, height)),
        )
        for n in range(9)
    )
    pages = samples.pages(paper_pdf(samples.exam(problems, page=page), samples.paper(questions=problems)))
    for n in range(9):
        (holder,) = [text for text in pages if f"Start{n}." in text]
        assert f"Fig{n}." in holder
        assert f"{n + 1}a" in holder


def test_printed_papers_start_on_fresh_sheets(samples):
    first = samples.problems()[0]
    exam = samples.exam((first,), fillable=True)
    long = replace(first, statement=(Text("Many words. " * 1000),))
    papers = [
        samples.paper(id, questions=(each,)) for id, each in zip("abc", (first, long, first), strict=True)
    ]
    pdf = b"".join(handout_pdf(Plan(exam, "", ()), iter(papers)))
    pages = samples.pages(pdf)
    assert [n for n, page in enumerate(pages) if "Page 1 of" in page] == [0, 2, 6]
    assert pages[4].endswith("ID b · Midterm Page 3 of 3")
    assert len(pages) == 8
    assert not PdfReader(BytesIO(pdf)).get_fields()


@pytest.mark.parametrize("id", ["007", r"ME/21(7\\", "छात्र-७", "طالب١"])
def test_a_form_has_one_field_a_part_and_says_whose_it_is(samples, id):
    paper = samples.paper(id)
    exam = samples.exam(paper.problems, fillable=True)
    fields = PdfReader(BytesIO(paper_pdf(exam, paper))).get_fields()
    expected = dict.fromkeys(exam.labels, "") | {"student_id": id, "exam": "abc123", "paper": paper.code}
    assert {name: field["/V"] for name, field in fields.items()} == expected
    assert {name for name, field in fields.items() if field["/Ff"] & 1} == {"student_id", "exam", "paper"}


def test_the_form_of_a_set_asks_for_name_and_id(samples):
    paper = samples.paper("B", "")
    pdf = paper_pdf(samples.exam(paper.problems, fillable=True, sets=True), paper)
    fields = PdfReader(BytesIO(pdf)).get_fields()
    assert [fields[name]["/V"] for name in ("set", "student_id", "name")] == ["B", "", ""]
    assert {name for name, field in fields.items() if field["/Ff"] & 1} == {"set", "exam", "paper"}
    assert all("Set B" in page for page in samples.pages(pdf))


@pytest.mark.parametrize("mark", [".", ","])
def test_answers_typed_as_the_form_hints_are_marked_correct(samples, mark):
    paper = samples.paper()
    text = " ".join(samples.pages(paper_pdf(samples.exam(paper.problems, fillable=True), paper)))
    assert "[a; b; …]" in text
    assert "[a b; c d]" in text
    problem = replace(paper.problems[1], parts=paper.problems[1].parts[:2])
    typed = [each.replace(".", mark) for each in ("[1; 1.8; -2.25]", "[1.01 2.01; 2.01 5]")]
    assert [each.verdict for each in mark_problem(problem, typed, Rules(decimal_mark=mark))] == [
        "correct"
    ] * 2
