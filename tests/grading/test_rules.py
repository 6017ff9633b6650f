"""The exam's rules, alone and together; and answers that a spreadsheet may have rewritten."""

import pytest

from vibexam.exams.paper import Rules, Section


def wrong(sat, label):
    return next(letter for letter in "ABCD" if letter != sat.part("001", label).answer)


def test_under_any_n_a_question_left_blank_hides_no_penalty(sit):
    sat = sit(("concept", "concept", "concept"), sections=(Section(answer_any=2),), rules=Rules(negative=0.5))
    assert sat.totals([sat.key("001", q2=wrong(sat, "2"), q3="")])[0] == 1
    assert sat.totals([sat.key("001", q2=wrong(sat, "2"))])[0] == 4
    assert sat.totals([sat.key("001", q2="", q3="")])[0] == 2


@pytest.mark.parametrize(
    ("answers", "dropped"),
    [(("", "7", ""), (1, 3)), (("7", "7", "7"), (2, 3)), (("", "", ""), (2, 3)), (("7", "", "key"), (1, 2))],
)
def test_under_any_n_a_tie_goes_to_the_first_question_attempted(sit, answers, dropped):
    sat = sit(("wire", "wire", "wire"), sections=(Section(answer_any=1),))
    row = sat.key("001", **{f"q{n}": text for n, text in enumerate(answers, 1) if text != "key"})
    assert sat.cohort([row]).scripts[0].dropped == dropped


def test_under_any_n_each_section_keeps_its_own_best_and_marks_added_count(sit):
    sections = Section(answer_any=1), Section(answer_any=1)
    sat = sit(
        ("spring", "wire", "wire", "wire"), slots={3: {"section": 1}, 4: {"section": 1}}, sections=sections
    )
    sat.adjust("001,1,add,1,Sketch")
    assert sat.totals([sat.key("001", q1a="", q1b="", q2="7")])[0] == 4


def test_a_whole_number_a_thousand_times_the_key_is_queried(sat):
    keys = [f"{sat.part(id, '1a').values[0]:.3f}".replace(".", "") for id in sat.ids]
    rows = [sat.key("001", q1a=keys[0]), sat.key("002", q1a=f"{keys[1]}.0"), sat.key("003", q1a="123456")]
    results = sat.grade(rows, dry_run=True)
    assert list(results.grades["Q1"]) == [1, 1, 1]
    (query,) = results.queries
    assert (query.kind.name, query.student_id, query.part, query.row) == ("other_reading", "001", "1a", 2)
    sat.adjust(f"001,1a,read,{query.readings[0]},")
    assert sat.totals(rows)[0] == 8


def test_a_files_decimal_commas_settle_three_digits_after_a_comma_and_grouping_still_counts(sat):
    omega, f, k = (sat.part("001", label).values[0] for label in ("1a", "1b", "2"))
    assert 1 < omega < 1000 < k < 1e6
    cells = [f"{omega:.3f}".replace(".", ","), f"{f:.4f}".replace(".", ","), f"{k:,.0f}", ""]
    (file := sat.root / "in.csv").write_text(f"student_id;1a;1b;2;3\n001;{';'.join(cells)}\n")
    results = sat.grade(file, dry_run=True)
    assert results.grades["total"][0] == 6 and results.review.empty
