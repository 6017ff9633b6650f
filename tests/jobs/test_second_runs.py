"""Another roster, a preview and then the real class, a resit; and rules that combine badly."""

import openpyxl
import pytest

import vibexam
from vibexam import InputError
from vibexam.exams.record import Record
from vibexam.jobs.setting.generate import coming_seed


def generate(course, roster=None, **how):
    if roster:
        course.roster.write_text(roster.replace(" / ", "\n"), "utf-8")
    return course.generate(solutions=False, **how)


@pytest.mark.parametrize(
    ("first", "then"),
    [
        ("student_id,name / 00101,Mira Holt", "student_id,name / 101,Mira Holt"),
        ("student_id,name / 00101,Mira Holt", "student_id / 101.0"),
        ("student_id,name / 101,Mira Holt", "student_id,name / 00101,Mira Holt"),
        ("student_id,name / me21b,Mira Holt", "student_id,name / ME21B,Mira Holt"),
        ("student_id,name / ME/21/007,Mira Holt", "student_id,name / me-21-7,Mira Holt"),
        ("student_id,name / 1234567,Mira Holt", 'student_id,name / "1,234,567",Mira Holt'),
        ("email,name / m@example.edu,Mira Holt", "student_id,email,name / 101,M@example.edu,Mira Holt"),
    ],
)
def test_a_respelled_id_keeps_its_paper(course, first, then):
    (id,) = generate(course, first).students
    key = course.files()["instructor/key.csv"]
    done = generate(course, then)
    assert (done.students, done.added, done.remade) == ([id], [], [])
    assert f"as {id}." in done.warnings[-1] and course.files()["instructor/key.csv"] == key


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("1.01E+2,Mira Holt / 00102,Tomas Reyes", "rounded the ID"),
        ("101,Jonas Weber / 00102,Tomas Reyes", r"101 \(Jonas Weber\) may be 00101"),
        ('00110,"Holt, Mira" / 00102,Tomas Reyes', "may be 00101"),
        ("00101,Mira Holt / 101,Mira Holt", "may be 00101"),
        ("0101,Mira Holt / 101,Mira Holt", "two rows are 00101"),
        ("00101,Tomas Reyes / 00102,Mira Holt", "00101 is Mira Holt, and Tomas Reyes is 00102"),
    ],
)
def test_a_row_that_may_have_a_paper_gets_no_second(course, rows, message):
    generate(course, "student_id,name / 00101,Mira Holt / 00102,Tomas Reyes")
    before = course.files()
    with pytest.raises(InputError, match=message):
        generate(course, f"student_id,name / {rows}")
    assert course.files() == before


def test_a_namesake_and_a_twin_id_are_new_students_beside_the_first(course):
    generate(course, "student_id,name / 007,Wei Li")
    assert generate(course, "student_id,name / 007,Wei Li / 9,Wei Li / 7,Bo").added == ["9", "7"]


@pytest.mark.parametrize("attempt", ["latest", "first"])
def test_answers_typed_into_the_workbook_are_kept_and_graded_beside_the_blank_csv(course, attempt):
    course.head += f'\nattempt = "{attempt}"'
    generate(course)
    path = course.out / "handout/answer-sheet.xlsx"
    openpyxl.load_workbook(path).save(path)  # opened and saved, with nothing typed
    assert not generate(course, "student_id,name / a1,Ann / b2,Bo / c3,Cy").warnings
    book = openpyxl.load_workbook(path)
    assert book.active["A4"].value == "c3"
    book.active["C4"] = Record.open(course.out).paper("c3").problems[0].parts[0].answer
    book.save(path)
    typed = path.read_bytes()
    (warning,) = generate(course, "student_id,name / a1,Ann / b2,Bo / c3,Cy / d4,Di").warnings
    assert "answer-sheet.xlsx has been edited" in warning and path.read_bytes() == typed
    sheets = course.root / "sheets"
    sheets.mkdir()
    for each in (path, path.with_suffix(".csv")):
        (sheets / each.name).write_bytes(each.read_bytes())
    results = vibexam.grade(course.out, sheets, dry_run=True)
    assert results.grades.total[2] == 2 and results.review.empty


def seed_of(course, name, **how):
    return Record.open(generate(course, out=course.root / name, **how).folder).seed


def test_the_real_run_has_the_previews_seed_and_a_resit_never_does(course):
    course.save()
    coming = coming_seed(course.exam, course.out)
    assert seed_of(course, "trial", fake=1) == seed_of(course, "other", fake=1) == coming
    assert seed_of(course, "out") == coming_seed(course.exam, course.out) == coming
    resit = seed_of(course, "resit-trial", fake=1)
    assert len({coming, resit}) == 2 and seed_of(course, "trial") == resit
    assert seed_of(course, "other") not in (coming, resit)


def test_a_real_class_takes_the_place_of_an_invented_one_and_never_the_reverse(course):
    seed = seed_of(course, "out", fake=2)
    (course.out / "instructor/adjustments.csv").write_text("student_id\nS001")
    course.head = 'title = "Test"'
    done = generate(course)
    assert (done.students, done.removed, Record.open(course.out).seed) == (
        ["a1", "b2"],
        ["S001", "S002"],
        seed,
    )
    assert "instructor/adjustments.csv" in course.files(done.backup).keys() - course.files().keys()
    with pytest.raises(InputError, match="for a roster, and would be for an invented class"):
        generate(course, fake=2)


def test_a_resit_with_the_same_seed_is_warned_of(course):
    generate(course, seed=1)
    assert not generate(course, "student_id,name / c3,Cy", seed=1, out=course.root / "evening").warnings
    (warning,) = generate(course, "student_id,name / b2,Bo", seed=1, out=course.root / "resit").warnings
    assert "same seed, so b2 had the same numbers" in warning
    assert not generate(course, seed=2, out=course.root / "fair").warnings


CHOICE = '\nformat = "choice"'


@pytest.mark.parametrize(
    ("head", "question", "message"),
    [
        ("negative = 0.25\nmistake_credit = 0.5", CHOICE, "instead of losing them"),
        ("mistake_credit = 0.5", CHOICE, "a wrong guess can earn marks."),
        ("mistake_credit = 0.5\nfollow_through = 0.25", "", "above follow_through"),
        ('attempt = "best"', CHOICE, "each option in turn"),
        ("negative = 0.25", "", "this exam has none"),
        ("", "\nnegative = 0.25", "question 1: negative applies only to options"),
        ('tolerance = "0.1%"', "", "three figures"),
    ],
)
def test_rules_that_combine_badly_are_warned_of(course, head, question, message):
    course.head += f"\n{head}"
    course.questions += question
    (warning,) = generate(course, sets=1).warnings
    assert message in warning


def test_a_tolerance_that_lets_a_mistake_or_a_wrong_option_pass_is_warned_of(course):
    course.edit("    q.text(", '    q.mistake(k, 1.3 * k, "Too stiff.")\n    q.text(')
    course.questions += CHOICE
    assert not generate(course, seed=1).warnings
    course.head += '\ntolerance = "20%"'
    warnings = " ".join(generate(course).warnings)
    assert "a mistake would pass for the key" in warnings and "lies within the tolerance" in warnings
