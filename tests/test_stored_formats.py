"""What users stored with any release opens whole in this one."""

import shutil
from dataclasses import replace
from functools import partial
from pathlib import Path

import pandas as pd
import pytest

import vibexam
from vibexam.documents.printing import paper_pdf
from vibexam.exams.bank import Bank
from vibexam.exams.paper import Paper
from vibexam.exams.record import VERSION, Record

DATA = Path(__file__).parent / "data"
# Those of the stored exam whose draws were changed, so that papers are equally hard and fairly marked.
REDRAWN = {"dunkerley-shaft", "stodola-chain"}


@pytest.fixture(params=range(1, VERSION + 1))
def stored(request, tmp_path):
    return Path(shutil.copytree(DATA / "formats" / str(request.param), tmp_path / "stored"))


def table(path, columns=None):
    frame = pd.read_csv(path, dtype=str, keep_default_na=False)
    return frame[columns] if columns else frame


def test_a_stored_record_and_its_adjustments_give_the_same_marks(stored):
    vibexam.grade(stored, stored / "submission.csv", feedback=False)
    columns = ["student_id", "part", "response", "verdict", "marks", "max_marks"]
    assert table(stored / "results/answers.csv", columns).equals(table(stored / "marked.csv", columns))
    assert table(stored / "results/grades.csv").equals(table(stored / "grades.csv"))


def test_a_stored_record_still_prints(stored):
    record = Record.open(stored)
    assert paper_pdf(record.exam, record.paper("ME/21/008")).startswith(b"%PDF")


def issued(folder):
    return list(Record.open(folder).packed())


def enrol_late(stored):
    with (stored / "roster.csv").open("a", encoding="utf-8") as roster:
        roster.write("012,Late Student\n")


def outline(paper):
    return [(label, q.template, p.name, p.kind, p.unit, p.shape, p.marks) for label, q, p in paper.parts()]


def test_a_stored_exam_file_gives_the_same_questions_and_keys(stored, tmp_path):
    """A topic that has grown may give a fresh exam other templates."""
    vibexam.generate(stored / "exam.toml", stored / "roster.csv", out=tmp_path / "again", solutions=False)
    old, new = Record.open(stored), Record.open(tmp_path / "again")
    assert (new.students, new.exam.total, new.exam.rules) == (old.students, old.exam.total, old.exam.rules)
    for before, after in zip(old.papers(), new.papers(), strict=True):
        for source, was, now in zip(old.plan.sources, before.problems, after.problems, strict=True):
            assert (now.topic, now.marks) == (was.topic, was.marks)
            if source != was.template and now.template != was.template:
                continue
            assert outline(Paper(after.student, (now,))) == outline(Paper(before.student, (was,)))
            if was.template not in REDRAWN:
                assert {name: now.given[name] for name in was.given} == was.given
                assert [p.values for p in now.parts] == [pytest.approx(p.values) for p in was.parts]


def test_generating_into_a_stored_exam_leaves_what_was_issued_and_adds_a_late_student(stored):
    before, key = issued(stored), table(stored / "instructor/key.csv")
    enrol_late(stored)
    done = vibexam.generate(stored / "exam.toml", stored / "roster.csv", out=stored, solutions=False)
    assert (done.added, done.replaced) == (["012"], [])
    *kept, late = issued(stored)
    assert kept == before and table(stored / "instructor/key.csv")[: len(key)].equals(key)
    assert outline(late.paper()) == outline(before[0].paper())


@pytest.fixture
def upgrade(monkeypatch):
    """Change a built-in template, as a later release might."""

    def upgrade(id, build):
        usual = Bank.get
        changed = replace(Bank().get(id), build=partial(build, Bank().get(id).build))
        monkeypatch.setattr(Bank, "get", lambda bank, name: changed if name == id else usual(bank, name))

    return upgrade


def with_a_new_range(build, q):
    usual = q.given

    def given(name, unit, values, **how):
        return usual(name, unit, (1.234, 1.357) if name == "L" else values, **how)

    q.given = given
    build(q)


def with_a_new_choice(build, q):
    if q.choice("shafts", ["one", "two", "three"], usual=["two", "three"]) != "one":
        q.text("There are 77 more.")
    build(q)


def with_new_rules(build, q):
    build(q)
    q.require(False, "no issued paper meets this")
    q.prefer(False, "nor this")


def test_a_stored_exam_grades_and_takes_a_late_student_after_a_template_has_a_new_range(stored, upgrade):
    upgrade("dunkerley-shaft", with_a_new_range)
    before = issued(stored)
    enrol_late(stored)
    vibexam.generate(stored / "exam.toml", stored / "roster.csv", out=stored, solutions=False)
    *kept, late = issued(stored)
    assert kept == before and late.paper().problems[0].given["L"] in (1.234, 1.357)
    key = {label: part.answer for label, _, part in late.paper().parts() if part.kind != "written"}
    pd.DataFrame([{"student_id": "012", **key}]).to_csv(stored / "late.csv", index=False)
    answers = vibexam.grade(stored, [stored / "submission.csv", stored / "late.csv"], feedback=False).answers
    assert set(answers[(answers.student_id == "012") & answers.part.isin(key)].verdict) == {"correct"}
    columns = ["student_id", "part", "marks"]
    marked = table(stored / "marked.csv", columns)
    assert table(stored / "results/answers.csv", columns)[: len(marked)].equals(marked)


@pytest.mark.parametrize("change", [with_a_new_range, with_a_new_choice, with_new_rules])
def test_a_stored_exam_is_recomputed_after_a_template_has_changed(stored, upgrade, change):
    upgrade("dunkerley-shaft", change)
    key = table(stored / "instructor/key.csv", ["answer"])
    before = [paper.code for paper in Record.open(stored).papers()]
    results = vibexam.grade(stored, stored / "submission.csv", recompute=True, feedback=False)
    assert not [note for note in results.notes if note.startswith("Question 1:")]
    assert [paper.code for paper in Record.open(stored).papers()] == before
    was, now = table(stored / "marked.csv"), table(stored / "results/answers.csv")
    assert set(now[was.verdict == "correct"].verdict) == {"correct"}
    assert table(stored / "instructor/key.csv", ["answer"]).equals(key)


def test_stored_templates_of_a_users_own_still_work(stored, tmp_path):
    done = vibexam.generate(stored / "own.toml", fake=2, out=tmp_path / "own")
    assert done.exam.labels == ["1a", "1b", "2a", "2b", "3", "4"]
    door = vibexam.solve("door-closer", {"m": 30, "b": 1, "k_t": 10}, banks=[stored / "questions"])
    assert door.values == pytest.approx({"J": 10, "omega_n": 1, "c_c": 20})


def test_a_sheet_printed_with_format_2_is_still_read(tmp_path):
    stored = Path(shutil.copytree(DATA / "formats" / "2", tmp_path / "stored"))
    (stored / "instructor/adjustments.csv").unlink()
    answers = vibexam.grade(stored, stored / "scan.jpg", dry_run=True).answers
    assert set(answers.student_id) == {"009"}
    assert list(answers[answers.verdict == "correct"].part) == ["1a", "1b", "1c", "2a", "2b", "3a"]


def test_a_question_file_of_format_2_still_works():
    banks = [DATA / "formats" / "2" / "questions"]
    solution = vibexam.solve("marker-float", {"m": 41, "A": 0.16}, banks=banks)
    assert solution.values["omega_n"] == pytest.approx(6.264, abs=1e-3)
