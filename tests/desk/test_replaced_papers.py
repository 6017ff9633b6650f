"""Answers belong to the papers that they were given for."""

import pytest

import vibexam


@pytest.mark.parametrize(("seed", "kept"), [("resit", False), ("desk", True)])
def test_collected_answers_are_not_marked_against_other_papers(tab, home, graded, seed, kept):
    desk, before = home.parents[1], graded(tab)[0]
    vibexam.generate(desk / "test.toml", desk / "class.csv", seed=seed, out=home, solutions=False, force=True)
    assert ("No answers" not in tab.text("/exam/test/results/")) == kept
    if not kept:
        backup = home / "instructor" / "backups" / "1"
        answers = vibexam.grade(backup, backup / "submissions", dry_run=True).answers.dropna(subset="marks")
        assert {(row.student_id, row.part): row.marks for row in answers.itertuples()} == before
