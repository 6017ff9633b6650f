"""Templates change; issued papers don't."""

import math
import shutil

import pytest
from msgspec.structs import replace
from pypdf import PdfReader

import vibexam
from vibexam import InputError
from vibexam.exams.record import Record

LATE = ("a1,Ann", "b2,Bo", "c3,Cy")
TEXT = "    q.text("
ASK = '    q.ask(q.step("omega_n"'
SPRINGS = (
    '    n = q.choice("springs", ["one", "two"], usual=["{}"])\n    k_1, k = k, k * (1 + (n == "two"))\n'
)
EDITS = {
    "range": ("steps(1, 400, 1)", "steps(500, 900, 1)"),
    "wording": ("block", "box"),
    "key": ("sqrt(k / m)", "sqrt(2 * k / m)"),
}


def problem(course, id):
    return Record.open(course.out).paper(id).problems[0]


def text(path):
    return " ".join(page.extract_text() for page in PdfReader(path).pages)


def answers(course):
    return course.out / "handout/answer-sheet.csv"


@pytest.mark.parametrize("edit", EDITS)
def test_an_edit_gives_a_notice_and_only_force_draws_again(course, edit):
    course.generate(seed=1)
    before, code = course.files(), Record.open(course.out).paper("a1").code
    course.edit(*EDITS[edit])
    (notice,) = course.generate().warnings
    assert ("--recompute" if edit == "key" else "--force") in notice and course.files() == before

    done = course.generate(force=True)
    assert done.replaced == ["a1", "b2"] and not done.warnings
    assert course.files(done.backup)["instructor/exam.sqlite"] == before["instructor/exam.sqlite"]
    course.generate(seed=1, out=course.root / "far" / "fresh")
    assert list(Record.open(course.out).packed()) == list(Record.open(course.root / "far" / "fresh").packed())
    # A form of the old paper still answers the new one, unless the numbers changed.
    record = Record.open(course.out)
    assert record.is_current("a1", code) == record.is_current("a1", "") == (edit != "range")
    assert record.is_current("a1", record.paper("a1").code) and not record.is_current("b2", code)


def test_the_same_numbers_with_another_meaning_are_another_paper(course):
    course.generate()
    code = Record.open(course.out).paper("a1").code
    course.edit("a spring of", "two springs, each of")
    course.edit(*EDITS["key"])
    course.generate(force=True)
    new = Record.open(course.out).paper("a1").code
    course.enrol("a1,Anne", *LATE[1:])
    course.generate()
    assert not course.generate(force=True).replaced
    assert [Record.open(course.out).is_current("a1", each) for each in (code, "", new)] == [
        False,
        False,
        True,
    ]


def test_a_papers_code_follows_its_options_and_not_its_name_or_key(course):
    course.head += "\nfillable = true"
    course.questions += '\nformat = "choice"'
    course.generate()
    paper = Record.open(course.out).paper("a1")
    course.enrol("a1,Anne", "b2,Bo")
    course.generate()
    course.edit(*EDITS["key"])
    vibexam.grade(course.out, answers(course), recompute=True, feedback=False)
    assert Record.open(course.out).is_current("a1", paper.code)
    assert PdfReader(course.out / "handout/papers/a1.pdf").get_fields()["paper"]["/V"] == paper.code
    (part,) = paper.problems[0].parts
    turned = replace(paper.problems[0], parts=(replace(part, options=part.options[::-1]),))
    assert replace(paper, problems=(turned,)).code != paper.code


def test_a_late_student_gets_the_new_range_with_the_issued_parts_marks_and_structure(course):
    course.edit(TEXT, SPRINGS.format("two").replace("k_1, k = k, k *", "n =") + TEXT)
    course.generate()
    course.edit('usual=["two"]', 'usual=["one"]')
    course.edit(*EDITS["range"])
    course.edit("), 2)", "), 7)")
    course.edit(ASK, f'    q.ask(q.step("W", m * q.g, "N"))\n{ASK}')
    course.enrol(*LATE)
    assert course.generate().added == ["c3"]
    late = problem(course, "c3")
    assert [(part.name, part.marks) for part in late.parts] == [("omega_n", 2)]
    assert late.given["m"] >= 500 and late.given["springs"] == "two"


def test_a_new_choice_falls_as_the_class_had_it(course):
    course.generate()
    course.edit(TEXT, SPRINGS.format("two") + TEXT)
    course.edit('a spring of {k}.")', '{some} of {k}.", some="a spring" if n == "one" else "springs, each")')
    course.enrol(*LATE)
    course.generate()
    late = problem(course, "c3")
    assert late.parts[0].values[0] == pytest.approx(math.sqrt(late.given["k"] / late.given["m"]))
    notes = vibexam.grade(course.out, answers(course), recompute=True, dry_run=True).notes
    assert notes[0] == "Recomputing changed no key."

    course.edit("sqrt(k / m)", "sqrt(3 * k / m)")
    course.edit("block", "box")
    with pytest.raises(InputError, match="new choice, 'springs'"):
        vibexam.grade(course.out, answers(course), recompute=True, dry_run=True)


def test_a_template_that_has_lost_a_part_cannot_serve_a_late_student(course):
    course.generate()
    before = course.files()
    course.edit('"omega_n"', '"omega"')
    course.enrol(*LATE)
    with pytest.raises(InputError, match=r"Question 1 \(spring\) cannot be set for c3.*'omega_n'"):
        course.generate()
    assert course.files() == before


def test_a_question_keeps_a_template_that_has_left_its_topic(course):
    course.questions = '[[question]]\ntopic = "trial"'
    course.generate()
    course.edit('topic="trial"', 'topic="other"')
    course.enrol(*LATE)
    assert course.generate().exam.slots[0].topic == "trial"


def test_missing_files_come_from_the_record_and_never_show_another_key(course):
    course.generate()
    before, solution = course.files(), course.out / "instructor/solutions/a1.pdf"
    course.edit(*EDITS["range"])
    for path in course.out.rglob("*.pdf"):
        path.unlink()
    course.generate()
    assert course.files() == before and "Solution" in text(solution)

    course.edit(*EDITS["key"])
    solution.unlink()
    assert "no working" in course.generate().warnings[-1]
    assert "Solution" not in text(solution) and "Accepted" in text(solution)


def test_a_new_tolerance_is_worked_from_the_printed_values_and_never_changes_a_key(course):
    course.generate()
    before = problem(course, "a1")
    course.edit(*EDITS["range"])
    course.head += '\ntolerance = "4%"'
    course.generate()
    (part,) = problem(course, "a1").parts
    assert part.values == before.parts[0].values
    assert part.tolerances[0] == pytest.approx(0.04 * part.values[0])
    course.edit(*EDITS["key"])
    course.head = course.head.replace("4%", "5%")
    with pytest.raises(InputError, match=r"new tolerance.*--recompute"):
        course.generate()


def test_a_name_is_corrected_without_force(course):
    course.generate(print_all=True)
    before = course.files()
    course.edit(*EDITS["range"])
    course.enrol("a1,Ann", "b2,Beau")
    done = course.generate(solutions=False)
    assert (done.remade, done.replaced, done.backup) == (["b2"], [], None)
    for name in ("handout/papers/b2.pdf", "instructor/solutions/b2.pdf", "handout/all-papers.pdf"):
        assert "Beau" in text(course.out / name)
    assert b"Beau" in answers(course).read_bytes()
    for name in ("instructor/key.csv", "handout/papers/a1.pdf"):
        assert course.files()[name] == before[name]


@pytest.mark.parametrize("carry", [shutil.copytree, shutil.move])
def test_a_copied_or_moved_project_is_recomputed_from_its_own_bank(course, tmp_path_factory, carry):
    course.generate(solutions=False)
    copy = tmp_path_factory.mktemp("copies") / "project"
    carry(course.root, copy)
    course.out, course.bank = copy / "out", copy / course.bank.name
    course.edit(*EDITS["key"])
    notes = vibexam.grade(course.out, answers(course), recompute=True, dry_run=True).notes
    assert notes[0].startswith("Question 1 has a new key")
