import re
from collections import Counter
from random import Random
from statistics import correlation, covariance, fmean

import pandas as pd
import pytest

import vibexam
from vibexam.exams.paper import Exam, Paper, Slot, Student
from vibexam.marking.attempts import Attempt
from vibexam.marking.cohort import Cohort
from vibexam.marking.decisions.adjustments import Adjustments
from vibexam.marking.judging.mark import Mark
from vibexam.marking.script import Script
from vibexam.marking.statistics.analysis import analyse
from vibexam.worksheet.problem import Part, Problem


def words(sat):
    page = (sat.results / "report.html").read_text(encoding="utf-8")
    assert not re.search(r"<script|<link|src=|url\(|href=\"[^#]|\bnan\b", page)
    return " ".join(re.sub(r"<style>.*</style>|<[^>]+>", " ", page, flags=re.DOTALL).split())


def test_item_statistics_agree_with_an_independent_calculation(sit, tmp_path):
    sat = sit(("spring", "wire", "concept", "spring?"), 40, slots={1: {"outcome": "CO1"}})
    vibexam.simulate(sat.folder, tmp_path / "sample.csv")
    answers = sat.grade(tmp_path / "sample.csv").answers
    marks = {label: list(rows["marks"]) for label, rows in answers.groupby("part")}
    parts = pd.read_excel(sat.results / "results.xlsx", "Parts", dtype={"part": str}, engine="calamine")
    for item in parts.itertuples():
        rest = [sum(row) for row in zip(*(m for k, m in marks.items() if k != item.part), strict=True)]
        assert item.mean_score == pytest.approx(fmean(marks[item.part]) / item.max_marks, abs=1e-4)
        assert item.discrimination == pytest.approx(correlation(marks[item.part], rest), abs=1e-4)
    # Alpha from the mean variance and the mean covariance, a form that the code does not use.
    variance = fmean(covariance(m, m) for m in marks.values())
    between = fmean(covariance(marks[a], marks[b]) for a in marks for b in marks if a != b)
    page = words(sat)
    assert f"α is {6 * between / (variance + 5 * between):.2f}" in page
    assert f"CO1 1 {100 * (fmean(marks['1a']) + fmean(marks['1b'])) / 3:.0f}%" in page
    chose = answers[answers["part"] == "3"]
    gravity = sum(sat.letter(row.student_id, "3", "Gravity") == row.response for row in chose.itertuples())
    assert f"Gravity 39 {gravity} " in page
    notes = answers[(answers["part"] == "1a") & (answers["verdict"] == "wrong")]["note"]
    mistake, count = Counter(filter(None, notes)).most_common(1)[0]
    assert f"1a {mistake} {count} " in page


def test_a_question_not_chosen_is_not_counted_as_failed():
    exam = Exam("", tuple(Slot(n, "", "beams", "", (str(n),), (2,)) for n in (1, 2)))
    right, blank = Mark("correct", 2), Mark("blank", 0)
    scripts = [
        Script(Student("a"), "a", "graded", {}, {"1": right, "2": blank}, dropped=(2,), total=2),
        Script(Student("b"), "b", "graded", {}, {"1": blank, "2": right}, dropped=(1,), total=2),
    ]
    analysis = analyse(exam, scripts)
    assert [(item.students, item.facility) for item in analysis.items] == [(1, 1), (1, 1)]
    assert analysis.topics[0].share == 1


@pytest.mark.parametrize(
    ("ids", "says"),
    [(["001"], "α needs"), (["001", "002", "003"], "α needs"), (["999"], "Nobody has marks")],
)
def test_the_report_is_sound_for_one_student_no_spread_and_nobody(sat, ids, says):
    sat.grade([sat.key(id, "001" if id == "999" else id) for id in ids])
    assert says in words(sat)


def test_the_report_is_sound_when_every_part_is_void(sat):
    sat.adjust("all,1,void,,", "all,2,void,,", "all,3,void,,")
    assert sat.grade([sat.key("001")]).grades["max_total"][0] == 0 and "Mean, of 0" in words(sat)


def test_those_who_copied_three_questions_are_listed_and_nobody_else():
    random, size = Random(1), 400
    exam = Exam("", tuple(Slot(n, "", "", "", (f"{n}a", f"{n}b"), (1, 1)) for n in range(1, 9)))

    def problem():
        keys = (random.lognormvariate(3, 0.5) for _ in "ab")
        parts = (Part("x", "number", "", 1, values=(key,), tolerances=(key / 100,)) for key in keys)
        return Problem("", "", "", 1, tuple(parts))

    papers = [Paper(Student(str(n)), tuple(problem() for _ in exam.slots)) for n in range(size)]
    attempts = []
    for n, paper in enumerate(papers):
        slips = (random.uniform(0.6, 1.5) if random.random() < 0.35 else 1 for _ in exam.labels)
        typed = {k: f"{p.values[0] * slip:.3g}" for (k, _, p), slip in zip(paper.parts(), slips, strict=True)}
        if n < 10:
            typed |= {k: p.typed(p.values, 3) for k, _, p in papers[n + 100].parts() if k[0] in "247"}
        attempts.append(Attempt(paper.student, paper.student.id, typed))
    cohort = Cohort(exam, Adjustments(), attempts, [])
    for paper in papers:
        cohort.mark(paper.student, [paper])
    listed = {(int(each.student), int(each.source)) for each in cohort.comparison.suspicions()}
    assert listed <= {(n, n + 100) for n in range(10)} and len(listed) >= 9


def test_copying_is_reported_and_changes_no_mark_or_status(sit):
    sat = sit(("spring", "wire") * 2, 40)
    results = sat.grade([sat.key("001", "002"), *map(sat.key, sat.ids[1:])])
    assert list(results.copying.loc[0, ["student_id", "right_for"]]) == ["001", "002"]
    assert "Student 1 (001) Student 2 (002) 1, 2, 3, 4 less than 1 in" in words(sat)
    assert set(results.grades["status"]) == {"graded"} and results.grades["total"][1] == 12
