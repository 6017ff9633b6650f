"""Generating an exam, and generating into it again."""

import io
import math
import re

import pandas as pd
import pytest
from pypdf import PdfReader

import vibexam
from vibexam import InputError
from vibexam.exams.record import Record


def text_of(pdf):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages).split())


def key(out):
    return (
        pd.read_csv(out / "instructor" / "key.csv", dtype=str).set_index(["student_id", "part"]).sort_index()
    )


def pdfs(files):
    return {name: data for name, data in files.items() if name.endswith(".pdf")}


def test_the_key_answers_the_printed_paper(course):
    course.generate(print_all=True)
    files = course.files()
    assert sorted(files) == [
        *("handout/all-papers.pdf", "handout/answer-sheet.csv", "handout/answer-sheet.xlsx"),
        *("handout/papers/a1.pdf", "handout/papers/b2.pdf", "instructor/exam.sqlite", "instructor/key.csv"),
        *("instructor/solutions/a1.pdf", "instructor/solutions/b2.pdf"),
    ]
    for id in ("a1", "b2"):
        m, k = re.search(r"of (\d+) kg .* of (\d+) N", text_of(files[f"handout/papers/{id}.pdf"])).groups()
        assert float(key(course.out).answer[id, "1"]) == pytest.approx(math.sqrt(int(k) / int(m)), rel=1e-5)


def test_the_default_seed_is_random_and_stays_out_of_the_handout(course):
    course.head += "\nfillable = true"
    seeds = [Record.open(course.generate(out=course.root / name).folder).seed for name in ("out", "other")]
    assert seeds[0] != seeds[1] and len(seeds[0]) >= 32
    for name, data in course.files().items():
        if name.startswith("handout"):
            assert seeds[0].encode() not in data
            assert not name.endswith(".pdf") or seeds[0] not in text_of(data)


def test_the_default_folder_is_named_after_the_exam_file(course, monkeypatch):
    monkeypatch.chdir(course.root)
    course.generate(out=None, solutions=False)
    assert Record.open("output/exam").exam.title == "Quiz"
    assert not (course.root / "output/exam/instructor/solutions").exists()


def test_a_paper_does_not_depend_on_the_rest_of_the_roster(course):
    course.generate(seed=7)
    course.enrol("c3,Cy", "b2,Bo", "a1,Ann")
    course.generate(seed="7", out=course.root / "other")
    assert pdfs(course.files()).items() <= course.files(course.root / "other").items()
    assert key(course.out).equals(key(course.root / "other").drop("c3"))


def test_workers_make_the_same_bytes(course):
    course.questions += '\n[[question]]\ntemplate = "transmissibility"\nformat = "choice"'
    course.generate(fake=9, seed=1, jobs=1)
    course.generate(fake=9, seed=1, jobs=2, out=course.root / "other")
    assert course.files() == course.files(course.root / "other")


def test_a_late_student_is_added_and_a_dropped_one_kept(course):
    course.generate(print_all=True)
    before, paper = course.files(), course.out / "handout/papers/a1.pdf"
    written = paper.stat().st_mtime_ns
    course.enrol("c3,Cy", "a1,Ann")
    done = course.generate()
    after = course.files()
    assert (done.students, done.added, done.backup) == (["a1", "b2", "c3"], ["c3"], None)
    assert done.warnings == ["no longer listed, but their papers are kept: b2."]
    assert "Cy" in text_of(after["handout/all-papers.pdf"]) and b"c3,Cy" in after["handout/answer-sheet.csv"]
    del before["handout/all-papers.pdf"]
    assert pdfs(before).items() <= after.items() and paper.stat().st_mtime_ns == written


def test_missing_files_are_made_again(course):
    course.generate()
    before = course.files()
    for name in ("handout/papers/a1.pdf", "instructor/solutions/b2.pdf", "instructor/key.csv"):
        (course.out / name).unlink()
    course.generate()
    assert course.files() == before


def test_answers_typed_into_the_sheet_are_kept(course):
    course.generate()
    sheet = course.out / "handout/answer-sheet.csv"
    sheet.write_bytes(typed := sheet.read_bytes().replace(b"Bo,", b"Bo,12.5"))
    course.enrol("a1,Ann", "b2,Bo", "c3,Cy")
    assert "Add rows for: c3" in course.generate().warnings[0]
    assert sheet.read_bytes() == typed


def test_a_topic_that_has_grown_keeps_its_questions(course):
    course.questions = '[[question]]\ntopic = "trial"'
    course.generate(seed=1)
    course.set_bank("spring", *"abcdefghij")
    course.enrol("a1,Ann", "b2,Bo", "c3,Cy")
    assert course.generate().exam.slots[0].template == "spring"
    assert course.generate(seed=1, out=course.root / "other").exam.slots[0].template != "spring"


CHANGES = {
    "title would change from 'Quiz' to 'Test'": lambda c: setattr(c, "head", 'title = "Test"'),
    "negative would change": lambda c: setattr(c, "head", c.head + "\nnegative = 0.5"),
    "the seed is not": lambda c: setattr(c, "head", c.head + "\nseed = 2"),
    "question 1 would have another 'given'": lambda c: setattr(c, "questions", c.questions + "\ngiven.m = 2"),
    "number of questions": lambda c: setattr(c, "questions", c.questions + "\ncount = 2"),
}


@pytest.mark.parametrize("message", CHANGES)
def test_a_change_to_an_issued_paper_needs_force(course, message):
    course.generate(seed=1, print_all=True)
    (course.out / "results").mkdir()
    (course.out / "results/grades.csv").write_text("old")
    before = course.files()
    CHANGES[message](course)
    with pytest.raises(InputError, match=message):
        course.generate()
    assert course.files() == before

    done = course.generate(force=True)
    backup = course.files(done.backup)
    assert backup["instructor/exam.sqlite"] == before["instructor/exam.sqlite"]
    assert backup["results/grades.csv"] == b"old"
    course.generate(seed=Record.open(course.out).seed, print_all=True, out=course.root / "fresh")
    assert course.contents() == course.contents(course.root / "fresh")


def test_force_removes_dropped_students_and_replaces_no_more_than_it_must(course):
    course.generate()
    assert course.generate(force=True).backup is None
    course.enrol("a1,Ann")
    done = course.generate(force=True)
    assert (done.students, done.replaced, done.removed) == (["a1"], [], ["b2"])
    assert not [name for name in course.files() if "b2" in name]


def test_adjustments_go_to_the_backup_with_the_questions_they_were_for(course):
    course.generate(seed=1)
    (course.out / "instructor/adjustments.csv").write_text("mine")
    course.head = 'title = "Test"'
    course.generate(force=True)
    assert course.files()["instructor/adjustments.csv"] == b"mine"
    done = course.generate(seed=2, force=True)
    assert "instructor/adjustments.csv" not in course.files()
    assert course.files(done.backup)["instructor/adjustments.csv"] == b"mine"


def test_a_backup_can_still_be_graded(course):
    course.generate(seed=1)
    answers = course.root / "answers.csv"
    answers.write_text(f"student_id,1\na1,{key(course.out).answer['a1', '1']}\n")
    backup = course.generate(seed=2, force=True).backup
    assert vibexam.grade(backup, answers, feedback=False).grades.percent[0] == 100


def test_noise_in_the_last_digits_is_no_change(course):
    course.generate()
    before = key(course.out)
    course.set_bank(formula="sqrt(k / m * (1 + 1e-10))")
    assert not course.generate().replaced
    assert key(course.out).equals(before)


def test_marking_that_is_not_printed_changes_without_force(course):
    course.generate(seed=1)
    before = course.files()
    course.head += '\nfollow_through = "50%"\nattempt = "best"\ntolerance = "4%"'
    course.generate()
    after, record = course.files(), Record.open(course.out)
    assert (record.exam.rules.follow_through, record.exam.rules.attempt) == (0.5, "best")
    (part,) = record.paper("a1").problems[0].parts
    assert part.tolerances[0] == pytest.approx(0.04 * part.values[0])
    assert after["handout/papers/a1.pdf"] == before["handout/papers/a1.pdf"]
    assert after["instructor/solutions/a1.pdf"] != before["instructor/solutions/a1.pdf"]
    course.generate()
    assert course.files() == after


def test_a_late_student_is_added_after_keys_were_recomputed(course):
    course.set_bank(formula="sqrt(2 * k / m)")
    course.generate()
    for file in course.bank.glob("*.py"):
        file.write_text(file.read_text().replace("2 * k", "k"))
    vibexam.grade(course.out, course.out / "handout/answer-sheet.csv", recompute=True, jobs=2, feedback=False)
    course.set_bank()
    course.enrol("a1,Ann", "b2,Bo", "c3,Cy")
    assert course.generate().added == ["c3"]
    for paper in Record.open(course.out).papers():
        given = paper.problems[0].given
        assert paper.problems[0].parts[0].values[0] == pytest.approx(math.sqrt(given["k"] / given["m"]))


def test_papers_whose_record_is_lost_are_not_overwritten(course):
    course.generate()
    (course.out / "instructor/exam.sqlite").unlink()
    with pytest.raises(InputError, match=r"exam\.sqlite, is missing"):
        course.generate()


def test_sets_are_lettered_and_can_be_added_to(course):
    course.generate(sets=2)
    assert course.generate(sets=3).added == ["C"]
    assert "Set C" in text_of(course.files()["handout/papers/C.pdf"])


def test_awkward_ids_stay_inside_the_folder(course):
    course.enrol("ME/21/007,Ann", "ME-21-007,Bo", "../x,Cy", "CON,Di")
    course.generate(solutions=False)
    assert len(list((course.out / "handout/papers").iterdir())) == len(pdfs(course.files())) == 4


def test_warnings_come_once_each(course):
    course.questions += "\ngiven = { m = 2, k = 200 }\ncount = 2"
    course.enrol("a1,Ann", "b2,\ue123\U000f0000")
    glyph, repeated, twins = course.generate().warnings
    assert "name or ID of b2" in glyph
    assert repeated == "question 2 (spring): it is the same as question 1 (2 of 2 papers)."
    assert "2 papers have the same questions" in twins


@pytest.mark.parametrize(
    ("how", "message"),
    [
        ({"roster": None}, "exactly one of"),
        ({"sets": 2, "fake": 2}, "exactly one of"),
        ({"sets": 27}, "from 1 to 26"),
        ({"fake": 0}, "from 1 to 100,000"),
        ({"jobs": 0}, "--jobs is 0"),
        ({"seed": " "}, "seed is empty"),
        ({"roster": "absent.csv"}, "absent.csv"),
    ],
)
def test_bad_input_writes_nothing(course, how, message):
    with pytest.raises(InputError, match=message):
        course.generate(**how)
    assert not course.out.exists()


def test_a_blank_sheet_gains_its_byte_order_mark_with_the_first_name_that_needs_it(course):
    course.generate()
    assert all(data.isascii() for name, data in course.files().items() if name.endswith(".csv"))
    course.enrol("a1,Ann", "b2,Bo", "c3,Zoë")
    assert not course.generate().warnings
    sheet = course.files()["handout/answer-sheet.csv"].decode()
    assert sheet.startswith("\ufeffstudent_id") and "c3,Zoë" in sheet
